import type { Plan } from '../../models/model.ts';
import type { Elasticity } from './schema.ts';

/** The first is far above the search's noise; the second steps aside from a jump that is near but not here. */
const STEPS = [1e-2, 1e-4];
/** Slopes to the left and right that differ by more than this, relatively, straddle a jump or a corner. */
const MOST_DISAGREEMENT = 0.05;
const SLOPE_NOISE = 2e-3;

/** By central differences; one-sided where the parameter sits at the edge of its range. */
export function elasticities(base: Plan, solveAtFactor: (factor: number) => Plan | undefined): Elasticity | undefined {
  const measures = {
    orderQuantity: (plan: Plan): number => plan.policy.orderQuantity,
    objective: (plan: Plan): number => plan.objective.value,
  };
  const found: Elasticity = {};
  for (const step of STEPS) {
    const sides = [-step, step].map((change) => ({ change, plan: solveAtFactor(1 + change) }));
    for (const name of ['orderQuantity', 'objective'] as const) {
      const measure = measures[name];
      const slopes = sides.flatMap(({ change, plan }) => (plan ? [(measure(plan) / measure(base) - 1) / change] : []));
      const [left = NaN, right = left] = slopes;
      const mean = (left + right) / 2;
      const isSmooth = Math.abs(left - right) <= MOST_DISAGREEMENT * Math.abs(mean) + SLOPE_NOISE;
      if (isSmooth && Number.isFinite(mean)) found[name] ??= mean + 0;
    }
    if (found.orderQuantity !== undefined && found.objective !== undefined) break;
  }
  return Object.keys(found).length > 0 ? found : undefined;
}

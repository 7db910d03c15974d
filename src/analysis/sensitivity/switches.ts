import type { Plan, Problem } from '../../models/model.ts';
import type { Switch } from './schema.ts';

/** The problem with one parameter at `value`, and its best plan. */
export interface Solved {
  readonly value: number;
  readonly problem: Problem;
  readonly best: Plan;
}

interface Fineness {
  readonly isWhole: boolean;
  /** Relative to the value. */
  readonly tolerance: number | undefined;
}

const RELATIVE_TOLERANCE = 1e-8;
const MOST_HALVINGS = 60;

/** Bisects between neighbouring points whose options differ. A change that is undone between two points is not seen. */
export function switchesAmong(
  points: readonly Solved[],
  solveAt: (value: number) => Solved | undefined,
  { isWhole, tolerance = RELATIVE_TOLERANCE }: Fineness,
): Switch[] {
  const between = (low: Solved, high: Solved, halvings: number): Switch[] => {
    if (low.best.option === high.best.option) return [];
    const middleValue = (low.value + high.value) / 2;
    const value = isWhole ? Math.min(Math.ceil(middleValue), high.value) : middleValue;
    if (high.value - low.value <= (isWhole ? 1 : tolerance * Math.abs(value)) || halvings === MOST_HALVINGS) {
      return [{ value, from: low.problem.label(low.best), to: high.problem.label(high.best) }];
    }
    const middle = solveAt(value);
    return middle ? [...between(low, middle, halvings + 1), ...between(middle, high, halvings + 1)] : [];
  };
  const rising = points.filter(({ best }) => best.option !== undefined).sort((one, other) => one.value - other.value);
  return rising.flatMap((high, index) => {
    const low = rising[index - 1];
    return low ? between(low, high, 0) : [];
  });
}

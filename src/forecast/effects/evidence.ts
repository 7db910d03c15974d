import type { CleanHistory } from '../history/item-history.ts';
import type { SeriesModel } from '../model.ts';
import { doubtsOf, type Fit, levelsAround, trustOf } from './fit.ts';
import { type KindName, kindOf } from './kinds.ts';
import { type Effect, factorAt } from './slot.ts';

/** What one series' own sales say of one term. */
export type Evidence = [
  key: number,
  family: number,
  /** Its factor or slope. */
  estimate: number,
  /** The variance of that from the days' noise: for a factor, of its log if it were 1. */
  noise: number,
  /** How many occurrences it rests on, the old ones counting less. */
  occasions: number,
];

/** On a plain day, sales beyond this many times the expected, and this many deviations more, are cut there. */
const CLIP = { times: 2, deviations: 6 };
/** The variance that the days at one price share, which limits what a large seller's few prices can show. */
const PRICE_LUCK = 0.05;

/** By past step: what it counts for, by its age and by the doubt in its other effects. */
function weightsOf(model: SeriesModel, { trusts, expected, dispersion }: Fit, name: KindName): Float64Array {
  const weights = doubtsOf(model, name);
  const fading = 0.5 ** (model.timeline.stepDays / kindOf(name).halfLife);
  for (let step = weights.length - 1, weight = 1; step >= 0; step--, weight *= fading)
    weights[step] =
      trusts[step] === 0 ? 0 : weight * trustOf(weights[step] as number, (expected[step] as number) / dispersion);
  return weights;
}

function factorEvidence(
  { values, first }: CleanHistory,
  fit: Fit,
  effect: Effect,
  weights: Float64Array,
  { isPlain, stepDays }: { isPlain: boolean; stepDays: number },
): Evidence[] {
  const { terms, places, amounts } = effect.slot;
  const sums = terms.map(() => ({ excess: 0, mass: 0, squares: 0, runs: 0, runSquares: 0, last: -2 }));
  for (let step = first; step < weights.length; step++) {
    const sum = sums[places[step] as number];
    const weight = weights[step] as number;
    if (!sum || weight === 0) continue;
    const expected = fit.expected[step] as number;
    const without = expected / factorAt(effect, step);
    const most = isPlain
      ? CLIP.times * expected + CLIP.deviations * Math.sqrt(fit.dispersion * (expected + fit.dispersion))
      : Infinity;
    const share = amounts ? (amounts[step] as number) : 1;
    sum.excess += weight * share * (Math.min(values[step] as number, most) - without);
    sum.mass += weight * share * share * without;
    sum.squares +=
      (weight * share) ** 2 * without * (isPlain ? 1 : ((fit.worths[step] as number) / stepDays) ** (fit.power - 1));
    // A closed day within a promotion does not make two of it.
    if (step - sum.last > 2 || sum.last < 0) {
      sum.runs += weight;
      sum.runSquares += weight * weight;
    }
    sum.last = step;
  }
  return terms.map(({ key, family = -1 }, place) => {
    const { excess, mass, squares, runs, runSquares } = sums[place] as (typeof sums)[number];
    if (!(mass > 0)) return [key, family, 1, Infinity, 0];
    return [
      key,
      family,
      Math.max(1 + excess / mass, 0),
      (fit.dispersion * squares) / mass / mass,
      (runs * runs) / runSquares,
    ];
  });
}

/** One Newton step of a Poisson regression, on what the prices differ from `centres`. */
function slopeEvidence(
  { values, first }: CleanHistory,
  fit: Fit,
  effect: Effect,
  weights: Float64Array,
  name: KindName,
): Evidence {
  const { places, amounts = new Float32Array(places.length).fill(1) } = effect.slot;
  const precisions = weights.map((weight, step) =>
    places[step] === -1 || weight === 0 ? 0 : weight / (fit.dispersion / (fit.expected[step] as number) + PRICE_LUCK),
  );
  const ratioAt = (step: number): number => (values[step] as number) / (fit.expected[step] as number);
  let [mass, meanAmount, meanRatio] = [0, 0, 0];
  for (let step = first; step < weights.length; step++) {
    const precision = precisions[step] as number;
    if (!(precision > 0)) continue;
    mass += precision;
    meanAmount += precision * (amounts[step] as number);
    meanRatio += precision * ratioAt(step);
  }
  // The level takes up a lasting price, and a promotion's own factor its usual depth.
  const around =
    name === 'price'
      ? levelsAround(
          amounts,
          fit.trusts.map(() => 1),
          fit.trusts,
          fit.halfLife,
        )
      : undefined;
  let [score, information] = [0, 0];
  for (let step = first; step < weights.length; step++) {
    const precision = precisions[step] as number;
    if (!(precision > 0)) continue;
    const contrast = (amounts[step] as number) - (around ? (around[step] as number) : meanAmount / mass);
    score += precision * contrast * (ratioAt(step) / (meanRatio / mass) - 1);
    information += precision * contrast * contrast;
  }
  if (!(information > 1e-6 && meanRatio > 0)) return [0, -1, 0, Infinity, 0];
  return [0, -1, (effect.values[0] as number) + score / information, 1 / information, 1];
}

/** One for each term that the series has of that kind, past or future. */
export function evidenceOf(model: SeriesModel, fit: Fit | undefined, name: KindName): Evidence[] {
  const { history, effects } = model;
  const effect = effects[name];
  if (!effect) return [];
  if (!history || !fit) return effect.slot.terms.map(({ key, family = -1 }) => [key, family, 1, Infinity, 0]);
  const weights = weightsOf(model, fit, name);
  if (effect.isSlope) return [slopeEvidence(history, fit, effect, weights, name)];
  return factorEvidence(history, fit, effect, weights, {
    isPlain: kindOf(name).occasion === 0,
    stepDays: model.timeline.stepDays,
  });
}

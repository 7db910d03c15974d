import type { SeriesModel } from '../model.ts';
import { stepsBack } from '../timeline.ts';
import type { Fit } from './fit.ts';

/* The variance that all series share on one day, as from the weather: a hundred stores on one Easter are not a hundred Easters. */

/** Before any evidence, and the days that this counts for. */
export const USUAL_LUCK = 0.01;
const USUAL_DAYS = 10;
const STEPS = 365;
/** Added to each step's variance, so that a large seller does not speak for all. */
const OWN_LUCK = 0.05;

/** Sums over some series, by steps back. With w a weight and g the sales over the expected, less 1: w, w², wg and (wg)². */
export type DayErrors = Float64Array;

export const noDayErrors = (): DayErrors => new Float64Array(4 * STEPS);

export function addDayErrors(sums: DayErrors, model: SeriesModel, { expected, trusts, dispersion }: Fit): void {
  for (let step = trusts.length - 1, back = stepsBack(model, step); step >= 0 && back < STEPS; step--, back++) {
    const mean = expected[step] as number;
    if (trusts[step] === 0 || !(mean > 0)) continue;
    const weight = (trusts[step] as number) / (dispersion / mean + OWN_LUCK);
    const error = weight * Math.min((model.history?.values[step] as number) / mean - 1, 3 * (1 + dispersion / mean));
    (sums[4 * back] as number) += weight;
    (sums[4 * back + 1] as number) += weight * weight;
    (sums[4 * back + 2] as number) += error;
    (sums[4 * back + 3] as number) += error * error;
  }
}

/** The mean product of two different series' errors on one day. */
export function sharedLuck(batches: readonly DayErrors[]): number {
  const sums = batches.reduce((total, more) => total.map((sum, at) => sum + (more[at] as number)));
  let [products, days] = [USUAL_DAYS * USUAL_LUCK, USUAL_DAYS];
  for (let back = 0; back < STEPS; back++) {
    const [weight = 0, squaredWeight = 0, error = 0, squaredError = 0] = sums.subarray(4 * back, 4 * back + 4);
    const pairs = weight * weight - squaredWeight;
    // A day with few sales shows little.
    const share = pairs / (pairs + 1 / OWN_LUCK ** 2);
    if (pairs < 1e-9) continue;
    products += (share * (error * error - squaredError)) / pairs;
    days += share;
  }
  return Math.max(products / days, USUAL_LUCK / 10);
}

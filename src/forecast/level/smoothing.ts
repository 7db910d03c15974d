import { scratch } from '../../numerics/scratch.ts';
import { fadingOver, percentile, sumOf } from '../../numerics/statistics.ts';
import { type Fit, fitOf } from '../effects/fit.ts';
import type { CleanHistory } from '../history/item-history.ts';
import type { SeriesModel } from '../model.ts';

/* A series' level after each past step, from the steps up to it alone, by exponential smoothing. */

/** In days. Each makes its own forecasts of the past, and counts by how good they were. */
const HALF_LIVES = [1.5, 3, 6, 12, 24, 48, 120, 1000];
/** Days after which a past error counts half in that choice. */
const CHOICE_HALF_LIFE = 180;
/** The forecasts that are judged were made this many days ahead, as an order's are. */
export const LEAD = 3;
/** The odds for a memory over one half as long, before any evidence. Most changes in a short history are noise. */
const STEADINESS = 3;
/** Days with a sale in a half-life. A shorter memory would only jump with each of them. */
const FEWEST_SALES_REMEMBERED = 6;
/** Deviations above the usual at which a high day is cut. */
const CLIP = 3.5;
/** But no day is cut below so many times this quantile of the days with a sale. */
const BUSY_DAY = { quantile: 0.9, times: 1.5 };
/** Errors are scaled by at least this share of the mean step, so that quiet steps do not decide the choice. */
const LEAST_SCALE = 0.7;
/** Steps between two weighings of the memories. */
const REWEIGHED = 4;

/** All arrays go by past step, and the next series uses them again. */
export interface Smoothed extends Fit {
  /** The sales, with the highest cut. */
  readonly values: Float64Array;
  /** The level by each of the half-lives, and by their blend. */
  readonly paths: readonly Float64Array[];
  readonly levels: Float64Array;
  /** The first step that was seen, how many were, and how many of those had a sale. */
  readonly first: number;
  readonly seen: number;
  readonly selling: number;
}

const [valuesFor, levelsFor] = [scratch(), scratch()];
const pathsFor = HALF_LIVES.map(scratch);

function clipped({ values }: CleanHistory, { expected, levelWeights, dispersion }: Fit): Float64Array {
  const sells = (step: number): boolean => (values[step] as number) > 0 && (levelWeights[step] as number) > 0;
  const spared = BUSY_DAY.times * percentile(values, BUSY_DAY.quantile, sells) || 0;
  const cut = valuesFor(values.length);
  for (let step = 0; step < cut.length; step++) {
    if (levelWeights[step] === 0) continue;
    const value = values[step] as number;
    const mean = expected[step] as number;
    cut[step] = value > spared ? Math.min(value, Math.max(mean + CLIP * Math.sqrt(dispersion * mean), spared)) : value;
  }
  return cut;
}

/** Fills `levels`. Time passes only as far as steps have weight, so a long gap or a promotion does not erase the past. */
function smoothed(
  values: Float64Array,
  { exposures, levelWeights }: Fit,
  first: number,
  halfLife: number,
  levels: Float64Array,
): Float64Array {
  const lost = 1 - fadingOver(halfLife);
  let sold = 0;
  let exposure = 0;
  for (let step = first; step < values.length; step++) {
    const levelWeight = levelWeights[step] as number;
    const kept = 1 - levelWeight * lost;
    sold = kept * sold + levelWeight * (values[step] as number);
    exposure = kept * exposure + levelWeight * (exposures[step] as number);
    levels[step] = sold / exposure;
  }
  return levels;
}

/** Gives each path its share of the blend, by the likelihood of its score. */
function reweigh(shares: Float64Array, scores: Float64Array): void {
  let best = Infinity;
  for (let which = 0; which < scores.length; which++) best = Math.min(best, scores[which] as number);
  for (let which = 0, odds = 1; which < scores.length; which++, odds *= STEADINESS)
    shares[which] = odds * Math.exp((best - (scores[which] as number)) / 2);
  const total = sumOf(shares);
  for (let which = 0; which < shares.length; which++) (shares[which] as number) /= total;
}

/** Fills in its levels: those of the paths, each weighted by the likelihood of its errors so far. */
function blend(series: Smoothed, paths: readonly Float64Array[], stepDays: number): void {
  const { levels, values, exposures, expected, levelWeights, dispersion, first, seen } = series;
  const lead = stepDays > 1 ? 1 : LEAD;
  const lost = 1 - fadingOver(CHOICE_HALF_LIFE / stepDays);
  let floor = 0;
  for (let step = first; step < values.length; step++)
    if (levelWeights[step] !== 0) floor += (LEAST_SCALE / seen) * (expected[step] as number);
  const [scores, shares] = [new Float64Array(paths.length), new Float64Array(paths.length)];
  for (let step = first; step < values.length; step++) {
    const levelWeight = levelWeights[step] as number;
    if (levelWeight > 0 && step >= first + lead) {
      const value = values[step] as number;
      const exposure = exposures[step] as number;
      const weight = levelWeight / (dispersion * Math.max(expected[step] as number, floor));
      const kept = 1 - levelWeight * lost;
      for (let which = 0; which < paths.length; which++) {
        const error = value - ((paths[which] as Float64Array)[step - lead] as number) * exposure;
        scores[which] = kept * (scores[which] as number) + (weight * error * error || 0);
      }
    }
    if (step === first || (values.length - 1 - step) % REWEIGHED === 0) reweigh(shares, scores);
    let level = 0;
    for (let which = 0; which < paths.length; which++)
      level += (shares[which] as number) * ((paths[which] as Float64Array)[step] as number);
    levels[step] = level;
  }
}

function countAboveZero(values: Float64Array): number {
  let count = 0;
  for (let step = 0; step < values.length; step++) if ((values[step] as number) > 0) count++;
  return count;
}

/** Nothing if no step with a sale was seen. */
export function smoothedOf(model: SeriesModel): Smoothed | undefined {
  const { history, timeline } = model;
  if (!history) return undefined;
  const fit = fitOf(model, history);
  const values = clipped(history, fit);
  const first = fit.levelWeights.findIndex((levelWeight) => levelWeight > 0);
  const [seen, selling] = [countAboveZero(fit.levelWeights), countAboveZero(values)];
  if (selling === 0) return undefined;
  const { stepDays, isDaily } = timeline;
  const paths = pathsFor.map((pathFor, which) =>
    smoothed(values, fit, first, (HALF_LIVES[which] as number) / stepDays, pathFor(values.length)),
  );
  const shortest = Math.min(
    isDaily ? (FEWEST_SALES_REMEMBERED * seen) / selling : stepDays / 2,
    Math.max(...HALF_LIVES),
  );
  const series = Object.assign(fit, { values, paths, first, seen, selling, levels: levelsFor(values.length) });
  const usable = paths.filter((_path, which) => (HALF_LIVES[which] as number) >= shortest);
  blend(series, usable, stepDays);
  return series;
}

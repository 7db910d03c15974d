import { scratch } from '../../numerics/scratch.ts';
import { fadingOver } from '../../numerics/statistics.ts';
import type { CleanHistory } from '../history/item-history.ts';
import { usualDispersion } from '../history/pattern.ts';
import { isSeen } from '../history/series.ts';
import type { SeriesModel } from '../model.ts';
import { imputeCensored } from './censored.ts';
import { type KindName, kindOf } from './kinds.ts';
import type { Effect } from './regressor.ts';
import { logVarianceAt, multiplyBy } from './regressor.ts';
import { fillSeasonalDays } from './weeks.ts';

/* What a series was expected to sell in each past step, seen with hindsight, under what it has learned so far. */

/** By past step. Those that were not seen have no weight. The next fit uses its arrays again. */
export interface Fit {
  /** How many plain days' demand it has: the exposure of a Poisson regression. */
  readonly exposures: Float64Array;
  readonly expected: Float64Array;
  /** The variance of the log of its special effects. */
  readonly logVariances: Float64Array;
  /** From 0 to 1: how much it says of the level. A step whose effects are uncertain says little. */
  readonly levelWeights: Float64Array;
  /** The variance over the mean. */
  readonly dispersion: number;
  /** The variance of a busier day goes with this power of its mean. */
  readonly power: number;
  /** Steps after which one counts half towards the level. */
  readonly halfLife: number;
}

/** The level's memory is the longest of these. A small seller's is longer, up to twice, to hold so many units. */
const HALF_LIFE = { days: 14, steps: 2, sales: 8, units: 100 };
/** The variance grows with this power of the mean: between Poisson's 1 and a fixed percentage's 2. */
export const VARIANCE_POWER = 1.5;
/** The days of one promotion share the error in its uplift, so its variance counts this many times. */
const SHARED_BY = 3;
/** Passes of expectation–maximisation. Censored sales look steadier than demand is, so the first `wide` take at least the usual spread. */
const IMPUTATIONS = { wide: 3, eachRound: 6 };
/** Sold-out steps hide the tail, so each counts in part as a step with the spread that slow sellers in real shops have at least. */
const TAIL = { weight: 0.5, dispersion: 1.7 };
/** So many steps of the usual spread stand in for what a short history cannot show. */
const PRIOR_STEPS = 2;
/** The share of all sales by which a last imputation may move them. */
const SETTLED = 3e-4;

const [exposuresFor, expectedFor, logVariancesFor, levelWeightsFor] = [scratch(), scratch(), scratch(), scratch()];
const beforeFor = scratch();

/** Fills `levels` with the weighted mean of the other steps around each. Time passes only in steps that have a weight. */
export function levelsAround(
  values: Float32Array,
  exposures: Float64Array,
  levelWeights: Float64Array,
  halfLife: number,
  levels: Float64Array,
): Float64Array {
  const count = levelWeights.length;
  const lost = 1 - fadingOver(halfLife);
  const before = beforeFor(count);
  let sold = 0;
  let exposure = 0;
  for (let step = 0; step < count; step++) {
    const levelWeight = levelWeights[step] as number;
    const kept = 1 - levelWeight * lost;
    levels[step] = sold;
    before[step] = exposure;
    sold = kept * sold + levelWeight * (values[step] as number);
    exposure = kept * exposure + levelWeight * (exposures[step] as number);
  }
  sold = exposure = 0;
  for (let step = count - 1; step >= 0; step--) {
    const levelWeight = levelWeights[step] as number;
    const kept = 1 - levelWeight * lost;
    const around = (before[step] as number) + exposure;
    levels[step] =
      around > 0 ? ((levels[step] as number) + sold) / around : (values[step] as number) / (exposures[step] as number);
    sold = kept * sold + levelWeight * (values[step] as number);
    exposure = kept * exposure + levelWeight * (exposures[step] as number);
  }
  return levels;
}

function exposuresOf(model: SeriesModel, first: number): Float64Array {
  const exposures = exposuresFor(model.timeline.past).fill(1);
  fillSeasonalDays(model, exposures, first);
  for (const effect of Object.values(model.effects)) multiplyBy(effect, exposures, first);
  return exposures;
}

function logVariancesOf({ timeline, effects }: SeriesModel): Float64Array {
  const logVariances = logVariancesFor(timeline.past);
  for (const [name, effect] of Object.entries(effects)) {
    if (kindOf(name as KindName).occasion === 0) continue;
    const { places } = effect.regressor;
    for (let step = 0; step < logVariances.length; step++)
      if (places[step] !== -1) (logVariances[step] as number) += logVarianceAt(effect, step);
  }
  return logVariances;
}

/** That of a step's special effects but for one of them. */
export const otherLogVarianceAt = ({ logVariances }: Fit, effect: Effect, step: number): number =>
  Math.max((logVariances[step] as number) - logVarianceAt(effect, step), 0);

export const levelWeightOf = (logVariance: number, precision: number): number =>
  logVariance > 0 ? 1 / (1 + SHARED_BY * logVariance * precision) : 1;

function dispersionOf(
  { values, soldOut, isWhole }: CleanHistory,
  expected: Float64Array,
  levelWeights: Float64Array,
): number {
  let squares = 0;
  let total = 0;
  let seen = 0;
  let hidden = 0;
  for (let step = 0; step < levelWeights.length; step++) {
    const levelWeight = levelWeights[step] as number;
    if (levelWeight === 0) continue;
    const mean = expected[step] as number;
    const unseen = soldOut ? (soldOut.variances[step] as number) : 0;
    squares += levelWeight * (((values[step] as number) - mean) ** 2 + unseen);
    total += levelWeight * mean;
    seen += levelWeight;
    if (unseen > 0) hidden += levelWeight;
  }
  if (!(total > 0)) return 1;
  const usual = usualDispersion(total / seen, isWhole);
  const ofTail = TAIL.weight * hidden;
  const sum =
    ((seen - 1) * squares) / total +
    PRIOR_STEPS * usual +
    ofTail * (isWhole ? Math.max(usual, TAIL.dispersion) : usual);
  return sum / (seen + (PRIOR_STEPS - 1) + ofTail);
}

function fillExpected({ values, first }: CleanHistory, fit: Omit<Fit, 'dispersion' | 'power'>): void {
  const { exposures, expected, levelWeights, halfLife } = fit;
  levelsAround(values, exposures, levelWeights, halfLife, expected);
  for (let step = first; step < expected.length; step++) (expected[step] as number) *= exposures[step] as number;
}

/** Of the steps that were seen. */
function countsOf({ values, states, first }: CleanHistory): { seen: number; selling: number; sold: number } {
  const counts = { seen: 0, selling: 0, sold: 0 };
  for (let step = first; step < values.length; step++) {
    if (!isSeen(states[step])) continue;
    counts.seen++;
    counts.sold += values[step] as number;
    if ((values[step] as number) > 0) counts.selling++;
  }
  return counts;
}

function levelWeightsOf({ states, first }: CleanHistory, logVariances: Float64Array, precision: number): Float64Array {
  const levelWeights = levelWeightsFor(states.length);
  for (let step = first; step < states.length; step++)
    if (isSeen(states[step])) levelWeights[step] = levelWeightOf(logVariances[step] as number, precision);
  return levelWeights;
}

/** Also imputes the history's censored steps again. */
export function fitOf(model: SeriesModel, history: CleanHistory): Fit {
  const { first, isWhole } = history;
  const { seen, selling, sold } = countsOf(history);
  const mean = sold / seen || 0;
  const usual = HALF_LIFE.days / model.timeline.stepDays;
  const forUnits = isWhole ? Math.min(HALF_LIFE.units / mean, 2 * usual) : 0;
  const halfLife = Math.max(usual, forUnits, HALF_LIFE.steps, HALF_LIFE.sales * (seen / (selling || 1) - 1));
  let dispersion = model.dispersion ?? usualDispersion(mean, isWhole);
  const exposures = exposuresOf(model, first);
  const logVariances = logVariancesOf(model);
  const levelWeights = levelWeightsOf(history, logVariances, mean / dispersion);
  const expected = expectedFor(exposures.length);
  const fit = { exposures, expected, logVariances, levelWeights, halfLife };
  fillExpected(history, fit);
  dispersion = dispersionOf(history, expected, levelWeights);
  for (let round = 0; history.soldOut && round < IMPUTATIONS.eachRound; round++) {
    const moved = imputeCensored(
      history,
      expected,
      model.imputations++ < IMPUTATIONS.wide ? Math.max(dispersion, usualDispersion(mean, isWhole)) : dispersion,
    );
    fillExpected(history, fit);
    dispersion = dispersionOf(history, expected, levelWeights);
    if (model.imputations > IMPUTATIONS.wide && moved < SETTLED * sold) break;
  }
  model.dispersion = dispersion;
  // Counts near Poisson's spread keep to it on a busy day too.
  const power = 1 + (VARIANCE_POWER - 1) * (isWhole ? Math.max(1 - 1 / dispersion, 0) : 1);
  return { exposures, expected, logVariances, levelWeights, halfLife, dispersion, power };
}

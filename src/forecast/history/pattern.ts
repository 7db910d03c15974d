import { weekdayOf } from '../../contract/dates.ts';
import { scratch } from '../../numerics/scratch.ts';
import { fadingOver, sumOf } from '../../numerics/statistics.ts';
import type { Series } from './series.ts';
import { countWhere, isSeen } from './series.ts';

/* What a series usually does, seen with hindsight: its week, its level around each day, and its spread. */

export interface Pattern {
  /** Monday first, with a mean of 1. */
  readonly factors: readonly number[];
  /** By step: how many average days it is worth, and the demand to expect in it. */
  readonly weights: Float64Array;
  readonly expected: Float64Array;
  /** The variance over the mean. */
  readonly dispersion: number;
}

/** Days on either side that make a level; for a slow seller, enough to hold some sales. */
const REACH = 14;
const SALES_IN_REACH = 10;
const UNITS_IN_REACH = 150;
/** Days after which a sale counts half towards the weekday factors. */
const FACTOR_HALF_LIFE = 140;
/** Before any evidence, weekdays are taken to differ by about this much, squared. */
const USUAL_FACTOR_VARIANCE = 0.01;

/** Noise counts for this much more before weekdays are believed to differ, so that chance alone seldom makes a pattern. */
const NOISE_MARGIN = 1.3;
/** Squared: by how much of its mean a day's demand varies beside Poisson's spread, and for goods sold by weight. */
const USUAL_VARIATION = { counted: 0.04, weighed: 0.09 };
const EVEN = [1, 1, 1, 1, 1, 1, 1];

const [soldFor, worthFor, levelsFor] = [scratch(), scratch(), scratch()];

/** The mean of an average day around each step. The next call uses the array again. */
function levelsOf({ values, states, starts }: Series, weights: Float64Array, reach: number): Float64Array {
  const count = values.length;
  const [sold, worth] = [soldFor(count + 1), worthFor(count + 1)];
  for (let at = 0; at < count; at++) {
    const isUsed = isSeen(states[at]);
    sold[at + 1] = (sold[at] as number) + (isUsed ? (values[at] as number) : 0);
    worth[at + 1] = (worth[at] as number) + (isUsed ? (weights[at] as number) : 0);
  }
  const overall = (sold[count] as number) / (worth[count] as number) || 0;
  const steps = Math.max(Math.ceil((reach * count) / ((starts[count] as number) - (starts[0] as number))), 2);
  const levels = levelsFor(count);
  for (let at = 0; at < count; at++) {
    const from = Math.max(at - steps, 0);
    const to = Math.min(at + steps + 1, count);
    const days = (worth[to] as number) - (worth[from] as number);
    levels[at] = days > 1e-9 ? ((sold[to] as number) - (sold[from] as number)) / days : overall;
  }
  return levels;
}

/** Each weekday's sales over its level, drawn towards 1 as far as noise could explain them. */
function factorsOf(
  { values, states, starts }: Series,
  levels: Float64Array,
  dispersion: number,
  shut: readonly boolean[],
): number[] {
  const [sold, usual, squared] = [0, 0, 0].map(() => new Float64Array(7)) as [Float64Array, Float64Array, Float64Array];
  const fading = fadingOver(FACTOR_HALF_LIFE);
  for (let at = values.length - 1, weight = 1; at >= 0; at--, weight *= fading) {
    if (!isSeen(states[at])) continue;
    const weekday = weekdayOf(starts[at] as number);
    (sold[weekday] as number) += weight * (values[at] as number);
    (usual[weekday] as number) += weight * (levels[at] as number);
    (squared[weekday] as number) += weight * weight * (levels[at] as number);
  }
  const seen = EVEN.flatMap((_one, day) => ((usual[day] as number) > 0 && !shut[day] ? [day] : []));
  const centre = sumOf(seen.map((day) => sold[day] as number)) / sumOf(seen.map((day) => usual[day] as number)) || 1;
  const raw = (day: number): number => (sold[day] as number) / (usual[day] as number) / centre;
  const noise = (day: number): number => (dispersion * (squared[day] as number)) / (usual[day] as number) ** 2 / centre;
  const excess =
    sumOf(seen.map((day) => (raw(day) - 1) ** 2 - NOISE_MARGIN * noise(day))) / Math.max(seen.length - 1, 1);
  const spread = Math.max(excess, USUAL_FACTOR_VARIANCE / 4);
  const shrunk = EVEN.map((_one, day) =>
    shut[day] ? 0 : seen.includes(day) ? 1 + ((raw(day) - 1) * spread) / (spread + noise(day)) : 1,
  );
  const total = sumOf(shrunk);
  return total > 0 ? shrunk.map((factor) => (7 * factor) / total) : EVEN;
}

/** `shut` marks the weekdays on which the business is now always closed. `hiddenVariance` is variance that the values hide. */
export function patternOf(series: Series, shut: readonly boolean[], hiddenVariance?: Float64Array): Pattern {
  const { values, states, starts, isDaily, isWhole } = series;
  const count = values.length;
  const seen = countWhere(count, (at) => isSeen(states[at]));
  const selling = countWhere(count, (at) => isSeen(states[at]) && (values[at] as number) > 0);
  const forUnits = isWhole && isDaily ? Math.min((UNITS_IN_REACH * seen) / sumOf(values), 4 * REACH) || 0 : 0;
  const reach = Math.max(REACH, forUnits, (SALES_IN_REACH * seen) / Math.max(selling, 1));
  const weights = new Float64Array(count);
  const expected = new Float64Array(count);
  let [factors, dispersion] = [EVEN, 1];
  // The factors need the spread, which needs the factors.
  for (let round = 0; ; round++) {
    for (let at = 0; at < count; at++) {
      const start = starts[at] as number;
      weights[at] = isDaily ? (factors[weekdayOf(start)] as number) : (starts[at + 1] as number) - start;
    }
    const levels = levelsOf(series, weights, reach);
    let squares = 0;
    let total = 0;
    for (let at = 0; at < count; at++) {
      expected[at] = (levels[at] as number) * (weights[at] as number);
      if (!isSeen(states[at]) || weights[at] === 0) continue;
      squares += ((values[at] as number) - (expected[at] as number)) ** 2 + (hiddenVariance?.[at] ?? 0);
      total += expected[at] as number;
    }
    // Each figure that was fitted hides a little of the spread, and a few days' worth of the usual spread stands in.
    const fitted = Math.min((round > 0 ? 6 : 0) + 1 + seen / (2 * reach), seen / 2);
    dispersion =
      total > 0 ? ((seen * squares) / total + 2 * usualDispersion(total / seen, isWhole)) / (seen - fitted + 2) : 1;
    if (!isDaily || round === 2) return { factors, weights, expected, dispersion };
    factors = factorsOf(series, levels, dispersion, shut);
  }
}

/** Of shops at large: Poisson's spread, and a fifth of the mean beside it. */
export function usualDispersion(mean: number, isWhole: boolean): number {
  return isWhole ? 1 + USUAL_VARIATION.counted * mean : USUAL_VARIATION.weighed * mean;
}

/** The log of the chance that a step sells nothing. */
export function logChanceOfNone(mean: number, dispersion: number, isWhole: boolean): number {
  if (!isWhole) return -mean / dispersion;
  return dispersion > 1.001 ? (-mean * Math.log(dispersion)) / (dispersion - 1) : -mean;
}

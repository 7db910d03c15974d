import type { CleanHistory } from '../history/item-history.ts';
import { usualDispersion } from '../history/pattern.ts';
import { isSeen } from '../history/series.ts';
import type { SeriesModel } from '../model.ts';
import { daysIn } from '../timeline.ts';
import { type KindName, kindOf } from './kinds.ts';
import { doubtAt, multiplyBy } from './slot.ts';
import { fillSoldOut } from './sold-out.ts';
import { seasonAt } from './weeks.ts';

/* What a series was expected to sell in each past step, seen with hindsight, under what it has learned so far. */

/** By past step. Those that were not seen have no trust. */
export interface Fit {
  /** How many plain days' demand it has. */
  readonly worths: Float64Array;
  readonly expected: Float64Array;
  /** From 0 to 1: how much it says of the level. A step whose effects are in doubt says little. */
  readonly trusts: Float64Array;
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
export const GROWTH = 1.5;
/** The days of one promotion share their doubt, so it counts as if for this many. */
const SHARED_BY = 3;
/** Sales that are cut off look steadier than demand is, so the first fills take at least the usual spread. */
const FILLS = { wide: 3, eachRound: 6 };
/** Sold-out steps hide the tail, so each counts in part as a step with the spread that slow sellers in real shops have at least. */
const TAIL = { weight: 0.5, dispersion: 1.7 };
/** The share of all sales by which a last fill may move them. */
const SETTLED = 3e-4;

/** For each step, the weighted mean of the others around it. Time passes only in steps that have a trust. */
export function levelsAround(
  values: ArrayLike<number>,
  worths: ArrayLike<number>,
  trusts: Float64Array,
  halfLife: number,
): Float64Array {
  const count = trusts.length;
  const lost = 1 - 0.5 ** (1 / halfLife);
  const [levels, before] = [new Float64Array(count), new Float64Array(count)];
  let [sold, worth] = [0, 0];
  for (let step = 0; step < count; step++) {
    const trust = trusts[step] as number;
    levels[step] = sold;
    before[step] = worth;
    sold += trust * ((values[step] as number) - lost * sold);
    worth += trust * ((worths[step] as number) - lost * worth);
  }
  [sold, worth] = [0, 0];
  for (let step = count - 1; step >= 0; step--) {
    const trust = trusts[step] as number;
    const around = (before[step] as number) + worth;
    levels[step] =
      around > 0 ? ((levels[step] as number) + sold) / around : (values[step] as number) / (worths[step] as number);
    sold += trust * ((values[step] as number) - lost * sold);
    worth += trust * ((worths[step] as number) - lost * worth);
  }
  return levels;
}

function worthsOf(model: SeriesModel, first: number): Float64Array {
  const { timeline, effects } = model;
  const worths = new Float64Array(timeline.past).fill(1);
  if (model.season || !timeline.isDaily)
    for (let step = first; step < worths.length; step++) worths[step] = daysIn(timeline, step) * seasonAt(model, step);
  for (const effect of Object.values(effects)) multiplyBy(effect, worths, first);
  return worths;
}

/** By past step: the variance of the log of its special effects, but for those of one kind. */
export function doubtsOf({ timeline, effects }: SeriesModel, except?: KindName): Float64Array {
  const doubts = new Float64Array(timeline.past);
  for (const [name, effect] of Object.entries(effects)) {
    if (name === except || kindOf(name as KindName).occasion === 0) continue;
    for (let step = 0; step < doubts.length; step++) (doubts[step] as number) += doubtAt(effect, step);
  }
  return doubts;
}

export const trustOf = (doubt: number, precision: number): number => 1 / (1 + SHARED_BY * doubt * precision);

function dispersionOf(
  { values, soldOut, isWhole }: CleanHistory,
  expected: Float64Array,
  trusts: Float64Array,
): number {
  let [squares, total, seen, hidden] = [0, 0, 0, 0];
  for (let step = 0; step < trusts.length; step++) {
    const [trust, mean] = [trusts[step] as number, expected[step] as number];
    if (trust === 0) continue;
    const square = ((values[step] as number) - mean) ** 2;
    squares += trust * (square + (soldOut?.variances[step] ?? 0));
    total += trust * mean;
    seen += trust;
    if ((soldOut?.variances[step] ?? 0) > 0) hidden += trust;
  }
  // A few steps' worth of the usual spread stands in for what a short history cannot show.
  if (!(total > 0)) return 1;
  const usual = usualDispersion(total / seen, isWhole);
  const ofTail = TAIL.weight * hidden;
  const sum =
    ((seen - 1) * squares) / total + 2 * usual + ofTail * (isWhole ? Math.max(usual, TAIL.dispersion) : usual);
  return sum / (seen + 1 + ofTail);
}

/** Also fills the history's sold-out steps again. */
export function fitOf(model: SeriesModel, history: CleanHistory): Fit {
  const { values, states, first, isWhole } = history;
  const worths = worthsOf(model, first);
  const trusts = new Float64Array(worths.length);
  let [seen, selling, sold] = [0, 0, 0];
  for (let step = first; step < worths.length; step++) {
    if (!isSeen(states[step])) continue;
    trusts[step] = 1;
    seen++;
    sold += values[step] as number;
    if ((values[step] as number) > 0) selling++;
  }
  const mean = sold / seen || 0;
  const usual = HALF_LIFE.days / model.timeline.stepDays;
  const forUnits = isWhole ? Math.min(HALF_LIFE.units / mean, 2 * usual) : 0;
  const halfLife = Math.max(usual, forUnits, HALF_LIFE.steps, HALF_LIFE.sales * (seen / (selling || 1) - 1));
  const expectedNow = (): Float64Array => {
    const expected = levelsAround(values, worths, trusts, halfLife);
    for (let step = first; step < expected.length; step++) (expected[step] as number) *= worths[step] as number;
    return expected;
  };

  let dispersion = model.dispersion ?? usualDispersion(mean, isWhole);
  const doubts = doubtsOf(model);
  for (let step = first; step < worths.length; step++)
    if ((doubts[step] as number) > 0) (trusts[step] as number) *= trustOf(doubts[step] as number, mean / dispersion);
  let expected = expectedNow();
  dispersion = dispersionOf(history, expected, trusts);
  for (let round = 0; history.soldOut && round < FILLS.eachRound; round++) {
    const moved = fillSoldOut(
      history,
      expected,
      model.fills++ < FILLS.wide ? Math.max(dispersion, usualDispersion(mean, isWhole)) : dispersion,
    );
    expected = expectedNow();
    dispersion = dispersionOf(history, expected, trusts);
    if (model.fills > FILLS.wide && moved < SETTLED * sold) break;
  }
  model.dispersion = dispersion;
  // Counts near Poisson's spread keep to it on a busy day too.
  const power = 1 + (GROWTH - 1) * (isWhole ? Math.max(1 - 1 / dispersion, 0) : 1);
  return { worths, expected, trusts, dispersion, power, halfLife };
}

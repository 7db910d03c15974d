import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { median, percentile, sumOf } from '../../numerics/statistics.ts';
import { logChanceOfNone, patternOf } from './pattern.ts';
import type { Series } from './series.ts';
import { countWhere, emptyRuns, isSeen, KNOWN, stepsWhere, UNKNOWN } from './series.ts';

/* Finds the steps of a series that say nothing of usual demand, and marks them unknown. */

/** An outlier is this many times a busy day nearby, and for counts also this many units more. */
const OUTLIER_FACTOR = 3;
/** On a promotion or an event it is this many times, and then only if that event has no other such day. */
const SPECIAL_FACTOR = 12;
const OUTLIER_UNITS = 6;
const OUTLIER_REACH = 45;
/** A high total is the season's if one half as high stands a year from it, give or take these days. */
const YEARLY_LEEWAY = 10;
/** The share of selling days that count as busy. Every weekly peak is among them. */
const BUSY = 0.05;
/** A day within the factor of this quantile of the selling days has rivals enough, and need not be looked at. */
const QUIET_QUANTILE = 0.3;
/** Selling days to compare a day with: as many as are sought, and the fewest that can show it to be an outlier. */
const COMPARED = { sought: 8, fewest: 3 };

/** With so many rivals a day is no outlier, however many more days sell within reach. */
const ENOUGH_RIVALS = BUSY * 2 * OUTLIER_REACH;

/** Returns the steps that it set aside. `termAt` gives the days of one event the same number, and plain days −1. */
export function setAsideOutliers(
  { values, states, isWhole, isDaily, starts }: Series,
  termAt = (_step: number): number => -1,
): number[] {
  const sells = (value: number, at: number): boolean => value > 0 && isSeen(states[at]);
  const suspect = OUTLIER_FACTOR * percentile(values, QUIET_QUANTILE, (at) => sells(values[at] as number, at));
  const outliers: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const value = values[at] as number;
    if (!(value > suspect) || !isSeen(states[at])) continue;
    const term = termAt(at);
    const factor = term < 0 ? OUTLIER_FACTOR : SPECIAL_FACTOR;
    let selling = 0;
    let rivals = 0;
    // A slow seller needs a longer look to find enough days to compare with.
    for (let away = 1; away < values.length && (away <= OUTLIER_REACH || selling < COMPARED.sought); away++) {
      for (let other = at - away; other <= at + away; other += 2 * away) {
        const sold = other >= 0 && other < values.length ? (values[other] as number) : 0;
        if (!sells(sold, other)) continue;
        selling++;
        if (value <= factor * sold || (isWhole && value < sold + OUTLIER_UNITS)) rivals++;
      }
      if (rivals >= ENOUGH_RIVALS) break;
    }
    if (selling < COMPARED.fewest || rivals >= Math.max(BUSY * selling, 1)) continue;
    const isMatched = (sold: number, other: number): boolean =>
      other !== at && value <= OUTLIER_FACTOR * sold && termAt(other) === term;
    const isYearly = (sold: number, other: number): boolean =>
      Math.abs(Math.abs((starts[other] as number) - (starts[at] as number)) - DAYS_PER_YEAR) <= YEARLY_LEEWAY &&
      value <= 2 * sold;
    if (!isDaily && values.some(isYearly)) continue;
    if (term < 0 || !values.some(isMatched)) outliers.push(at);
  }
  for (const at of outliers) states[at] = UNKNOWN;
  return outliers;
}

/** Significance level: a run of zero sales is a stock-out if its chance anywhere in the history is below 1%. */
const UNLIKELY_IN_HISTORY = 0.01;
/** Fewer days with sales show no rate to hold a run against. */
const FEWEST_SALES = 4;
const UNLIKELY_RUN = Math.log(3e-4);
/** With more empty steps than this, a series is lumpy, and its other steps do not tell how likely an empty one is. */
const MOST_EMPTY_SHARE = 0.15;
/** Up to this share, empty steps are left out of the spread. */
const RARE = 0.04;
/** On a day that is worth less than this share of an average one, selling nothing is no surprise. */
const LEAST_DAY_WEIGHT = 0.3;

export interface Run {
  readonly start: number;
  readonly end: number;
  readonly length: number;
}

/** Steps with sales that a restocked shelf would soon show, and the share that they would reach of so many earlier ones. */
const RECOVERY = { steps: 3, share: 0.4, earlierSteps: 28 };

/** Leaves out the runs after which sales did not recover. Those are a lower rate, as at a season's end, not an empty shelf. */
function withoutDecline(runs: readonly Run[], { values }: Series): Run[] {
  const sales = runs.length > 0 ? stepsWhere(values.length, (at) => (values[at] as number) > 0) : [];
  const size = (steps: readonly number[]): number => median(steps.map((at) => values[at] as number));
  let [before, hasDeclined, earlier] = [0, false, Number.NaN];
  return runs.filter(({ end }) => {
    while (before < sales.length && (sales[before] as number) < end) before++;
    if (!hasDeclined) earlier = size(sales.slice(Math.max(before - RECOVERY.earlierSteps, 0), before));
    const after = sales.slice(before, before + RECOVERY.steps);
    const isSparse = after.length > 1 && (after.at(-1) as number) - (after[0] as number) >= after.length;
    if (after.length > 0) hasDeclined = size(after) < RECOVERY.share * earlier && (isSparse || hasDeclined);
    return !hasDeclined;
  });
}

/** Marks the runs of empty steps that are very unlikely at the series' own rate, and returns them. */
export function markUnlikelyRuns(series: Series, shut: readonly boolean[], mark: number): Run[] {
  const { values, states, isWhole } = series;
  const runs = withoutDecline(emptyRuns(series), series).sort((one, other) => other.length - one.length);
  const marked: Run[] = [];
  const markRun = (run: Run, state: number): void => {
    for (let at = run.start; at < run.end; at++) if (states[at] === KNOWN) states[at] = state;
  };

  // By how often the rest of it is empty. The longest first, since each would make the next look likelier.
  const selling = countWhere(values.length, (at) => isSeen(states[at]) && (values[at] as number) > 0);
  let empty = sumOf(runs.map(({ length }) => length));
  for (let run = runs[0]; run && selling >= FEWEST_SALES; run = runs[0]) {
    let chance = selling;
    for (let step = 0; step < run.length && chance > UNLIKELY_IN_HISTORY; step++)
      chance *= (empty - run.length + step + 0.5) / (empty - run.length + step + selling + 1);
    if (chance > UNLIKELY_IN_HISTORY) break;
    empty -= run.length;
    markRun(run, mark);
    marked.push(runs.shift() as Run);
  }
  if (runs.length === 0 || selling < FEWEST_SALES) return marked;

  // By how much it sells on its other days. An item that is never sold on some weekday has a factor to show for it.
  // A few empty steps would widen the very spread that they are held against.
  const others = states.slice();
  for (let at = 0; empty < RARE * selling && at < others.length; at++)
    if (others[at] === KNOWN && values[at] === 0) others[at] = UNKNOWN;
  const { expected, dispersion, weights } = patternOf({ ...series, states: others }, shut);
  const surprises = sumOf(
    runs.map(({ start, end }) =>
      countWhere(
        end - start,
        (at) => states[start + at] === KNOWN && (weights[start + at] as number) > LEAST_DAY_WEIGHT,
      ),
    ),
  );
  if (surprises > MOST_EMPTY_SHARE * (selling + surprises)) return marked;
  for (const run of runs) {
    let logChance = 0;
    for (let at = run.start; at < run.end; at++)
      if (states[at] === KNOWN) logChance += logChanceOfNone(expected[at] as number, dispersion, isWhole);
    if (logChance > UNLIKELY_RUN) continue;
    markRun(run, mark);
    marked.push(run);
  }
  return marked;
}

import { percentile, sumOf } from '../../numerics/statistics.ts';
import type { Pattern } from '../history/pattern.ts';
import type { Series } from '../history/series.ts';
import { isSeen } from '../history/series.ts';

/* Today's level of demand and the spread of its errors, by exponential smoothing. */

/** In days. Each makes its own forecasts of the past, and counts by how good they were. */
const HALF_LIVES = [3, 6, 12, 24, 48, 120, 1000];
/** Days after which a past error counts half: in that choice, and in the spread. */
const CHOICE_HALF_LIFE = 180;
const SPREAD_HALF_LIFE = 90;
/** The forecasts that are judged were made this many days ahead, as an order's are. */
const LEAD = 3;

/** The odds for a memory over one half as long, before any evidence. Most changes in a short history are noise. */
const STEADINESS = 2;
const FEWEST_SALES_REMEMBERED = 6;
/** Deviations above the usual at which a high day is cut. */
const CLIP = 3.5;
/** The variance grows with this power of the level: between Poisson's 1 and a fixed percentage's 2. */
const GROWTH = 1.5;
/** How far the spread leans from that of single days towards that of whole weeks, where those err by more. */
const WEEK_SHARE = 0.4;
const PRIOR_STEPS = 4;

export interface Level {
  /** Both of an average day. */
  readonly mean: number;
  readonly variance: number;
}

/** The steps that were seen, one after the other. */
interface Seen {
  readonly values: number[];
  readonly weights: number[];
  readonly hiddenVariances: number[];
  readonly variances: number[];
}

function recordOf(
  { values, states }: Series,
  { expected, weights, dispersion }: Pattern,
  hiddenVariance: Float64Array | undefined,
): Seen {
  const record: Seen = { values: [], weights: [], hiddenVariances: [], variances: [] };
  const busy =
    percentile(
      values.filter((value, at) => value > 0 && isSeen(states[at])),
      0.9,
    ) || 0;
  for (let at = 0; at < values.length; at++) {
    if (!isSeen(states[at]) || weights[at] === 0) continue;
    const variance = dispersion * (expected[at] as number);
    record.values.push(
      Math.min(values[at] as number, Math.max((expected[at] as number) + CLIP * Math.sqrt(variance), 1.5 * busy)),
    );
    record.weights.push(weights[at] as number);
    record.hiddenVariances.push(hiddenVariance?.[at] ?? 0);
    record.variances.push(variance);
  }
  return record;
}

/** The level after each step. Time passes only in steps that were seen, so a long gap does not erase the past. */
function smoothed({ values, weights }: Seen, halfLife: number): Float64Array {
  const levels = new Float64Array(values.length);
  const fading = 0.5 ** (1 / halfLife);
  let [sold, worth] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    sold = fading * sold + (values[at] as number);
    worth = fading * worth + (weights[at] as number);
    levels[at] = sold / worth;
  }
  return levels;
}

/** The smoothers' levels, each weighted by the likelihood of its past errors. */
function blended(record: Seen, stepDays: number, lead: number, salesGap: number): Float64Array {
  const { values, weights, variances } = record;
  const count = values.length;
  // A memory shorter than a few sales would only jump with each of them.
  const usable = HALF_LIVES.filter(
    (days) => days >= Math.min(Math.max(FEWEST_SALES_REMEMBERED * salesGap, stepDays / 2), 1000),
  );
  const paths = usable.map((days) => smoothed(record, days / stepDays));
  const fading = 0.5 ** (stepDays / CHOICE_HALF_LIFE);
  const floor = (0.7 * sumOf(variances)) / count;
  const scores = paths.map((levels) => {
    let score = 0;
    for (let at = lead; at < count; at++) {
      const error = (values[at] as number) - (levels[at - lead] as number) * (weights[at] as number);
      score = fading * score + (error * error) / Math.max(variances[at] as number, floor);
    }
    return score || 0;
  });
  const shares = scores.map((score, at) => STEADINESS ** at * Math.exp((Math.min(...scores) - score) / 2));
  const total = sumOf(shares);
  const blend = new Float64Array(count);
  for (const [which, levels] of paths.entries()) {
    const share = (shares[which] as number) / total;
    for (let at = 0; at < count; at++) (blend[at] as number) += share * (levels[at] as number);
  }
  return blend;
}

/** The variance of an average day's error, from errors summed over `span` steps, scaled to today's level. */
function errorVariance(
  record: Seen,
  levels: Float64Array,
  { span, lead, halfLife }: { span: number; lead: number; halfLife: number },
  prior: number,
): number {
  const { values, weights, hiddenVariances } = record;
  const count = values.length;
  const now = levels[count - 1] as number;
  const fading = 0.5 ** (1 / halfLife);
  const stepWorth = sumOf(weights) / count;
  let [squares, worth] = [0, 0];
  for (let start = Math.max(lead, Math.min(count >> 2, 7)); start + span <= count; start++) {
    const level = levels[start - lead] as number;
    let [error, weight, hiddenVariance] = [0, 0, 0];
    for (let at = start; at < start + span; at++) {
      error += (values[at] as number) - level * (weights[at] as number);
      weight += weights[at] as number;
      hiddenVariance += hiddenVariances[at] as number;
    }
    // A change of level is one event, and must not pass for weeks of noise once it has been followed.
    const most =
      9 * weight * Math.max(prior, (record.variances[start] as number) / (weights[start] as number)) +
      9 * weight * level;
    squares =
      fading * squares +
      Math.min(error * error, most + (values[start] as number) ** 2 * Number(level * weight < 1)) +
      hiddenVariance;
    worth = fading * worth + weight * (level / now) ** GROWTH;
  }
  const priorWorth = PRIOR_STEPS * span * stepWorth;
  return (squares + priorWorth * prior) / (worth + priorWorth);
}

export function levelOf(series: Series, pattern: Pattern, hiddenVariance: Float64Array | undefined): Level {
  const record = recordOf(series, pattern, hiddenVariance);
  const { values, weights } = record;
  const count = values.length;
  const selling = values.filter((value) => value > 0).length;
  if (selling === 0) return { mean: 0, variance: 0 };
  const stepDays = series.isDaily ? 1 : sumOf(weights) / count;
  const lead = series.isDaily ? LEAD : 1;
  const salesGap = (stepDays * count) / selling;
  const levels = blended(record, stepDays, lead, series.isDaily ? salesGap : 0);
  const mean = levels[count - 1] as number;

  // With few steps, the level itself is the larger doubt.
  const prior = mean * pattern.dispersion * (1 + 1 / count);
  const halfLife = Math.max(SPREAD_HALF_LIFE / stepDays, (20 * count) / selling);
  const ofDays = errorVariance(record, levels, { span: 1, lead, halfLife }, prior);
  const ofWeeks = series.isDaily
    ? errorVariance(record, levels, { span: 7, lead: 1, halfLife: 2 * halfLife }, ofDays)
    : 0;
  return { mean, variance: ofDays + WEEK_SHARE * Math.max(ofWeeks - 1.2 * ofDays, 0) };
}

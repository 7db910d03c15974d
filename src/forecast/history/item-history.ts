import { dateOf, dayOf, weekdayOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { ItemPlan } from '../../shop/plans.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { rowsBefore } from '../../shop/sales.ts';
import type { Regressor } from '../effects/regressor.ts';
import type { Estimate } from '../schema.ts';
import type { Timeline } from '../timeline.ts';
import { markUnlikelyRuns, type Run, setAsideOutliers } from './cleaning.ts';
import { type FalseMarks, falseMarksIn } from './false-marks.ts';
import { AT_LEAST, CLOSED, countWhere, isSeen, KNOWN, lastSteps, type Series, UNKNOWN } from './series.ts';
import { type Seasons, SILENCE, seasonsOf } from './spells.ts';
import type { TradingDays } from './trading-days.ts';
import { SHORT, setAsideWarnings, stoppedWarning, thinWarnings } from './warnings.ts';

/** An item's sales on its store's past steps, with those that say nothing of its demand marked. */
export interface CleanHistory extends Seasons {
  /** A sold-out step has the demand to expect in it. */
  readonly values: Float32Array;
  readonly states: Uint8Array;
  /** The step of its first sale. */
  readonly first: number;
  /** Where any step sold out: what was sold, the variance that the values hide, and the chance that a mark is false. */
  readonly soldOut:
    | { readonly sold: Float32Array; readonly variances: Float32Array; readonly falseMarks: FalseMarks }
    | undefined;
  readonly isWhole: boolean;
  /** The share of its own rate that it is given, if it has sold only a unit or two. */
  readonly thinning: number;
  readonly read: Estimate['history'];
  readonly warnings: readonly Warning[];
  /** Those of them that are only about days long past. */
  readonly pastWarnings: readonly Warning[];
}

type SpecialDays = Partial<Record<'promotion' | 'event' | 'longEvent', Regressor | undefined>>;

const FRACTIONAL_SHARE = 0.1;
/** A first sale of so few units may be a slow seller's, and not a new item's. */
const FEW_UNITS = 3;
/** A total from less than this share of its days is too little to scale up. */
const LEAST_IN_STOCK = 0.2;
/** An empty run of at most so many days that falls on events is their doing. */
const SHORT_RUN = 3;

/** The item's own part of the store's history, from its first sale. */
function seriesOf(sales: SalesHistory, { starts, states, period }: TradingDays): Series | undefined {
  const values = new Float64Array(states.length);
  const own = states.slice();
  const daysOut = new Map<number, number>();
  const end = starts.at(-1) as number;
  let step = 0;
  let first = -1;
  for (let at = 0; at < sales.days.length; at++) {
    const day = sales.days[at] as number;
    if (day < (starts[0] as number) || day >= end) continue;
    while ((starts[step + 1] as number) <= day) step++;
    (values[step] as number) += sales.quantities[at] as number;
    if (sales.soldOut?.[at] && own[step] === KNOWN) own[step] = AT_LEAST;
    if (sales.unreadable?.[at] && isSeen(own[step])) own[step] = UNKNOWN;
    if (sales.daysOutOfStock?.[at]) daysOut.set(step, sales.daysOutOfStock[at] as number);
    if (first < 0 && (values[step] as number) > 0) first = step;
  }
  if (first < 0) return undefined;
  let selling = 0;
  let fractional = 0;
  for (let at = first; at < values.length; at++) {
    const value = Math.max(values[at] as number, 0);
    values[at] = value;
    if (value > 0) selling++;
    if (!Number.isInteger(value)) fractional++;
  }
  for (const [at, days] of daysOut) {
    const inStock = 1 - days / ((starts[at + 1] as number) - (starts[at] as number));
    if (!isSeen(own[at])) continue;
    if (inStock >= LEAST_IN_STOCK) (values[at] as number) /= inStock;
    own[at] = inStock >= LEAST_IN_STOCK ? KNOWN : AT_LEAST;
  }
  return {
    starts: starts.slice(first),
    values: values.subarray(first),
    states: own.subarray(first),
    isDaily: period === 'day',
    isWhole: fractional < FRACTIONAL_SHARE * selling,
  };
}

function historyOf({ starts, states, values }: Series, sales: SalesHistory, trading: TradingDays): Estimate['history'] {
  const [first, end] = [trading.starts[0] as number, trading.starts.at(-1) as number];
  const quantity = sumOf(sales.quantities.subarray(rowsBefore(sales, first), rowsBefore(sales, end)));
  const known = trading.states.at(-1) === UNKNOWN && values.length > 1 ? values.length - 1 : values.length;
  let openDays = 0;
  let soldOutDays = 0;
  for (let at = 0; at < values.length; at++) {
    const days = (starts[at + 1] as number) - (starts[at] as number);
    if (at < known && states[at] !== CLOSED) openDays += days;
    if (states[at] === AT_LEAST) soldOutDays += days;
  }
  return {
    firstDate: dateOf(starts[0] as number),
    lastDate: dateOf((starts[known] as number) - 1),
    openDays,
    soldOutDays,
    quantity: tidy(quantity),
  };
}

/** Marks the freak days and the stock-outs, and returns them. `termAt` says what is special about a step, if anything. */
function clean(
  series: Series,
  shut: readonly boolean[],
  termAt: (step: number) => number,
): { outliers: number[]; gaps: Run[] } {
  const { values, states } = series;
  // Better a closed or an unfinished day than none at all.
  if (!values.some((value, at) => value > 0 && isSeen(states[at])))
    for (const at of values.keys()) if ((values[at] as number) > 0) states[at] = KNOWN;
  const outliers = setAsideOutliers(series, termAt);
  const before = states.slice();
  const gaps = markUnlikelyRuns(series, shut, UNKNOWN).filter(({ start, end, length }) => {
    const onEvents = countWhere(end - start, (at) => before[start + at] === KNOWN && termAt(start + at) > 0);
    if (length > SHORT_RUN || onEvents < length) return true;
    states.set(before.subarray(start, end), start);
    return false;
  });
  return { outliers, gaps };
}

/** For a promotion 0, for an event a number of its own, and −1 for a plain day. */
function termsOn({ promotion, event, longEvent }: SpecialDays, first: number): (step: number) => number {
  const placeIn = (regressor: Regressor | undefined, step: number): number => regressor?.places[first + step] ?? -1;
  return (step) => {
    if (placeIn(event, step) >= 0) return 1 + placeIn(event, step);
    return placeIn(promotion, step) >= 0 || placeIn(longEvent, step) >= 0 ? 0 : -1;
  };
}

/** Nothing if the item never sold. */
export function cleanHistoryOf(
  sales: SalesHistory,
  trading: TradingDays,
  { past, shut }: Timeline,
  special: SpecialDays,
  { lastSaleOn }: ItemPlan,
): CleanHistory | undefined {
  const whole = seriesOf(sales, trading);
  if (!whole) return undefined;
  const read = historyOf(whole, sales, trading);
  const seasons = seasonsOf(whole, trading.starts[0] as number);
  const series = lastSteps(whole, past);
  const { values, states, starts, isDaily, isWhole } = series;
  const first = past - values.length;
  const lastSale = values.findLastIndex((value) => value > 0);
  const end = Math.min(
    lastSaleOn ? dayOf(lastSaleOn) + 1 : Infinity,
    (seasons.isDormant && seasons.silentSince) || Infinity,
  );
  for (let at = 0; at < values.length; at++) {
    if ((starts[at] as number) >= end && at > lastSale) states[at] = UNKNOWN;
    if (isDaily && shut[weekdayOf(starts[at] as number)]) states[at] = CLOSED;
  }

  const { outliers, gaps } = clean(series, shut, termsOn(special, first));
  const stop = gaps.find(({ start, length }) => start > lastSale && (length >= 3 || !isDaily));
  const isDormant = seasons.isDormant || (seasons.silentSince !== undefined && (stop !== undefined || lastSale < 0));
  const otherGaps = gaps.filter((run) => run !== stop);
  const isRecent = (step: number): boolean => (starts[values.length] as number) - (starts[step] as number) <= SILENCE;
  const [ofOutliers, ofGaps] = [setAsideWarnings(series, outliers, []), setAsideWarnings(series, [], otherGaps)];
  const pastWarnings = [
    ...(outliers.some(isRecent) ? [] : ofOutliers),
    ...(otherGaps.some((run) => isRecent(run.end - 1)) ? [] : ofGaps),
  ];
  const warnings = [
    ...(stop && !isDormant ? [stoppedWarning(starts[lastSale] as number)] : []),
    ...thinWarnings(series),
    ...ofOutliers,
    ...ofGaps,
  ];

  // A history starts with a sale, which would flatter a slow seller.
  const selling = countWhere(values.length, (at) => (values[at] as number) > 0 && isSeen(states[at]));
  if (selling > 2 && 2 * selling < values.length && values.length === whole.values.length) states[0] = UNKNOWN;
  const daysBefore = Math.min(trading.states.length - whole.values.length, SHORT.days);
  const thinning = isDaily && isWhole && read.quantity <= FEW_UNITS ? values.length / (values.length + daysBefore) : 1;

  const aligned = { values: new Float32Array(past), states: new Uint8Array(past).fill(UNKNOWN) };
  aligned.values.set(values, first);
  aligned.states.set(states, first);
  const soldOut = states.includes(AT_LEAST)
    ? { sold: aligned.values.slice(), variances: new Float32Array(past), falseMarks: falseMarksIn(series, shut) }
    : undefined;
  return {
    values: aligned.values,
    states: aligned.states,
    silentSince: seasons.silentSince,
    lastYear: seasons.lastYear,
    isDormant,
    first,
    soldOut,
    isWhole,
    thinning,
    read,
    warnings,
    pastWarnings,
  };
}

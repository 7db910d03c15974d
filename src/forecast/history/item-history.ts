import { dateOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, precise, someOf } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { fillSoldOut } from '../effects/sold-out.ts';
import type { Level } from '../level/smoothing.ts';
import { levelOf } from '../level/smoothing.ts';
import type { Estimate } from '../schema.ts';
import type { Run } from './cleaning.ts';
import { markUnlikelyRuns, setAsideOutliers } from './cleaning.ts';
import type { SalesHistory } from './sales-book.ts';
import type { Series } from './series.ts';
import { AT_LEAST, CLOSED, countWhere, isSeen, KNOWN, UNKNOWN } from './series.ts';
import type { TradingDays } from './trading-days.ts';

/** What an item's sales say of its demand. */
export interface DemandEstimate extends Level {
  /** Monday first, with a mean of 1. None from weekly or monthly totals. */
  readonly factors: readonly number[] | undefined;
  readonly isWhole: boolean;
  readonly history: Estimate['history'];
  /** It has sold nothing since this day, for an unlikely while. */
  readonly stoppedOn: number | undefined;
  readonly warnings: Warning[];
}

/** Older days no longer move a forecast, and are not worth their time. */
const MOST_STEPS_FITTED = 735;
const FRACTIONAL_SHARE = 0.1;
const SHORT = { days: 28, periods: 8, sales: 5 };
/** A first sale of so few units may be a slow seller's, and not a new item's. */
const FEW_UNITS = 3;

/** The item's own part of the request's history, from its first sale. */
function seriesOf(sales: SalesHistory, { starts, states, period }: TradingDays): Series | undefined {
  const values = new Float64Array(states.length);
  const own = states.slice();
  const end = starts.at(-1) as number;
  let [step, first] = [0, -1];
  for (const [at, day] of sales.days.entries()) {
    if (day < (starts[0] as number) || day >= end) continue;
    if (period === 'day') step = day - (starts[0] as number);
    else while ((starts[step + 1] as number) <= day) step++;
    (values[step] as number) += sales.quantities[at] as number;
    const isSoldOut = sales.soldOut?.has(day);
    if (isSoldOut && own[step] === KNOWN) own[step] = AT_LEAST;
    if (sales.unreadable?.has(day) && isSeen(own[step])) own[step] = UNKNOWN;
    if (first < 0 && (values[step] as number) > 0) first = step;
  }
  if (first < 0) return undefined;
  const netted = values.subarray(first).map((value) => Math.max(value, 0));
  const selling = countWhere(netted.length, (at) => (netted[at] as number) > 0);
  const fractional = countWhere(netted.length, (at) => !Number.isInteger(netted[at]));
  return {
    starts: starts.slice(first),
    values: netted,
    states: own.subarray(first),
    isDaily: period === 'day',
    isWhole: fractional < FRACTIONAL_SHARE * selling,
  };
}

function lastSteps(series: Series, count: number): Series {
  const { values, states, starts } = series;
  const lastSale = values.findLastIndex((value) => value > 0);
  const from = Math.max(Math.min(values.length - count, lastSale - count / 4) | 0, 0);
  return {
    ...series,
    values: values.slice(from),
    states: states.slice(from),
    starts: Array.prototype.slice.call(starts, from),
  };
}

function historyOf({ starts, states, values }: Series, sales: SalesHistory, trading: TradingDays): Estimate['history'] {
  const daysIn = (holds: (at: number) => boolean): number =>
    sumOf(
      Float64Array.from(values, (_value, at) => (holds(at) ? (starts[at + 1] as number) - (starts[at] as number) : 0)),
    );
  const [first, end] = [trading.starts[0] as number, trading.starts.at(-1) as number];
  const quantity = sumOf(
    sales.quantities.filter((_quantity, at) => (sales.days[at] as number) >= first && (sales.days[at] as number) < end),
  );
  const known = trading.states.at(-1) === UNKNOWN && values.length > 1 ? values.length - 1 : values.length;
  return {
    firstDate: dateOf(starts[0] as number),
    lastDate: dateOf((starts[known] as number) - 1),
    openDays: daysIn((at) => at < known && states[at] !== CLOSED),
    soldOutDays: daysIn((at) => states[at] === AT_LEAST),
    quantity: tidy(quantity),
  };
}

function setAsideWarnings({ starts, values }: Series, outliers: readonly number[], gaps: readonly Run[]): Warning[] {
  const warnings: Warning[] = [];
  const dateAt = (step: number): string => dateOf(starts[step] as number);
  if (outliers.length > 0) {
    const days = someOf(outliers.toReversed().map((at) => `${precise(values[at] as number)} on ${dateAt(at)}`));
    warnings.push(
      warning(
        'days-set-aside',
        `Sales far above the usual were set aside: ${days}. If such days will come again, order for them yourself.`,
      ),
    );
  }
  if (gaps.length > 0) {
    const spans = gaps
      .toSorted((one, other) => other.start - one.start)
      .map(({ start, end }) => (end - start > 1 ? `${dateAt(start)} to ${dateAt(end - 1)}` : dateAt(start)));
    warnings.push(
      warning(
        'days-set-aside',
        `Nothing sold on ${someOf(spans)}, which is very unlikely at this rate. Those days were set aside as out of stock.`,
      ),
    );
  }
  return warnings;
}

function thinWarnings({ values, states, isDaily }: Series): Warning[] {
  const seen = countWhere(values.length, (at) => isSeen(states[at]));
  const selling = countWhere(values.length, (at) => (values[at] as number) > 0);
  const warnings: Warning[] = [];
  if (seen < (isDaily ? SHORT.days : SHORT.periods) || selling < SHORT.sales) {
    const steps = counted(String(seen), isDaily ? 'day' : 'period');
    warnings.push(
      warning(
        'short-history',
        `The estimate rests on ${steps}, ${selling} with sales, so it is rough. Check it against what you know.`,
      ),
    );
  }
  if (countWhere(values.length, (at) => states[at] === AT_LEAST) > 0.7 * seen) {
    warnings.push(
      warning(
        'mostly-sold-out',
        'It sold out on most days, so the sales show only a floor under its demand. Order more for a while to find the rest.',
      ),
    );
  }
  return warnings;
}

/** Nothing if the item never sold. */
export function estimateFrom(sales: SalesHistory, trading: TradingDays): DemandEstimate | undefined {
  const whole = seriesOf(sales, trading);
  if (!whole) return undefined;
  const history = historyOf(whole, sales, trading);
  const series = lastSteps(whole, MOST_STEPS_FITTED);
  const { values, states, starts, isDaily, isWhole } = series;
  // Better a closed or an unfinished day than none at all.
  if (!values.some((value, at) => value > 0 && isSeen(states[at])))
    for (const at of values.keys()) if ((values[at] as number) > 0) states[at] = KNOWN;

  const outliers = setAsideOutliers(series);
  const gaps = markUnlikelyRuns(series, trading.shut, UNKNOWN);
  const lastSale = values.findLastIndex((value) => value > 0);
  const stop = gaps.find(({ start, length }) => start > lastSale && (length >= 3 || !isDaily));
  const warnings = [
    ...thinWarnings(series),
    ...setAsideWarnings(
      series,
      outliers,
      gaps.filter((run) => run !== stop),
    ),
  ];
  if (stop) {
    const message = `Nothing has sold since ${dateOf(starts[lastSale] as number)}, which is very unlikely at its earlier rate. It was taken as sold out, and that rate is given. If it is delisted, leave it out.`;
    warnings.unshift(warning('stopped-selling', message));
  }

  // A history starts with a sale, which would flatter a slow seller.
  const selling = countWhere(values.length, (at) => (values[at] as number) > 0 && isSeen(states[at]));
  if (selling > 2 && 2 * selling < values.length && values.length === whole.values.length) states[0] = UNKNOWN;
  const { pattern, hiddenVariance } = fillSoldOut(series, trading.shut);
  const level = levelOf(series, pattern, hiddenVariance);
  const daysBefore = Math.min(trading.states.length - whole.values.length, SHORT.days);
  const thinning =
    isDaily && isWhole && history.quantity <= FEW_UNITS ? values.length / (values.length + daysBefore) : 1;
  return {
    mean: level.mean * thinning,
    variance: level.variance * thinning,
    factors: isDaily ? pattern.factors : undefined,
    isWhole,
    history,
    stoppedOn: stop && (starts[stop.start] as number),
    warnings,
  };
}

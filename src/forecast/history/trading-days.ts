import { dateOf, dayOf, weekdayOf } from '../../contract/dates.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import { someOf } from '../../contract/wording.ts';
import type { SalesPeriod } from '../../shop/records.ts';
import type { LastMinutes, SalesHistory } from '../../shop/sales.ts';
import { setAsideOutliers } from './cleaning.ts';
import { isUnfinished, markClosures } from './closures.ts';
import { CLOSED, KNOWN, UNKNOWN } from './series.ts';
import { periodShownBy, stepStarts, withoutStrays } from './span.ts';

/** What all the items of one store share: the span of its history, and when it was open. */
export interface TradingDays {
  readonly today: number;
  readonly period: SalesPeriod;
  /** The first day of each step of the history, and then the day after it. */
  readonly starts: readonly number[];
  /** By step. */
  readonly states: Uint8Array;
  /** Monday first: the weekdays on which it is always closed. */
  readonly shut: readonly boolean[];
  /** Those that were given and those that were found, in order. */
  readonly closedDays: readonly number[];
  /** The chance of selling nothing at all in a step on which it is open. */
  readonly emptyChance: number;
  readonly warnings: readonly Warning[];
}

export interface TradingSettings {
  readonly today?: string;
  readonly closedDates?: readonly string[];
  readonly period?: SalesPeriod;
}

/** One store's sales. */
interface SalesBook {
  readonly items: readonly SalesHistory[];
  readonly lastMinutes?: LastMinutes;
}

/** Days from the last sale to today beyond which a forecast is stale. */
const STALE = 14;

const datesListed = (days: readonly number[]): string => someOf(days.map(dateOf));

/** Each day's units, and how many items sold on it. */
function totalsByDay({ items }: SalesBook): Map<number, { units: number; items: number }> {
  const totals = new Map<number, { units: number; items: number }>();
  for (const { days, quantities, soldOut } of items) {
    for (let at = 0; at < days.length; at++) {
      const quantity = quantities[at] as number;
      let total = totals.get(days[at] as number);
      if (!total) {
        total = { units: 0, items: 0 };
        totals.set(days[at] as number, total);
      }
      total.units += Math.max(quantity, 0);
      if (quantity > 0 || soldOut?.[at]) total.items++;
    }
  }
  return totals;
}

function spanWarnings(all: readonly number[], before: readonly number[], kept: readonly number[]): Warning[] {
  const warnings: Warning[] = [];
  const strays = before.filter((day) => day < (kept[0] as number) || day > (kept.at(-1) as number));
  if (strays.length > 0) {
    warnings.push(
      warning(
        'dates-left-out',
        `Sales on ${datesListed(strays)} lie far from all the others, and were left out. Correct any year that is a slip.`,
      ),
    );
  }
  if (all.length > before.length) {
    warnings.push(
      warning(
        'dates-left-out',
        `Sales on ${datesListed(all.slice(before.length))} are not before today, and were left out.`,
      ),
    );
  }
  return warnings;
}

/** Settles, once for a store, which days count. */
export function tradingDaysOf(book: SalesBook, settings: TradingSettings): TradingDays {
  const givenToday = settings.today === undefined ? undefined : dayOf(settings.today);
  const closed = new Set(settings.closedDates?.map(dayOf));
  const byDay = totalsByDay(book);
  const all = [...byDay.keys()].sort((one, other) => one - other);
  const before = all.filter((day) => day < (givenToday ?? Infinity));
  const days = withoutStrays(before, givenToday);
  const warnings = spanWarnings(all, before, days);
  const period = settings.period ?? periodShownBy(days);
  const starts = days.length > 0 ? stepStarts(days, period) : [givenToday ?? Number.NaN];
  const end = starts.at(-1) as number;
  const today = givenToday ?? end;
  const states = new Uint8Array(starts.length - 1);
  let shut = WEEKDAYS.map(() => false);

  if (period !== 'day' && days.length > 0) {
    const message = advised(
      `The sales were taken as totals of a ${period}${(starts[1] as number) - (starts[0] as number) > (period === 'week' ? 7 : 31) ? ' or, by their dates, several' : ''}, so there are no weekday factors, and the daily deviation is a guess.`,
      advice`If each is one day's, add ${setting('period', 'day')}.`,
    );
    warnings.push(warning('period-totals', message));
    if (end > today && states.length > 1) states[states.length - 1] = UNKNOWN;
  } else if (days.length > 0) {
    const steps = starts.slice(0, -1);
    const values = new Float64Array(steps.map((day) => byDay.get(day)?.units ?? 0));
    const itemsSelling = new Float64Array(steps.map((day) => byDay.get(day)?.items ?? 0));
    for (const [at, day] of steps.entries()) {
      // A day on which all was sold out is no closed day.
      if (values[at] === 0 && (itemsSelling[at] as number) > 0) states[at] = UNKNOWN;
      if (closed.has(day)) states[at] = CLOSED;
    }
    const totals = { starts, values, states, isDaily: true, isWhole: values.every(Number.isInteger) };
    const outliers = setAsideOutliers(totals);
    shut = markClosures(totals, itemsSelling);
    const isCutOff =
      isUnfinished(totals, shut, book.lastMinutes) &&
      !book.items.some(({ days, soldOut }) => soldOut?.[days.lastIndexOf(end - 1)]);
    for (const [at, day] of steps.entries()) {
      if (states[at] === CLOSED) closed.add(day);
      else if (outliers.includes(at) || values[at] === 0) states[at] = KNOWN;
    }
    if (isCutOff) {
      states[states.length - 1] = UNKNOWN;
      warnings.push(
        warning(
          'day-unfinished',
          `The last day, ${dateOf(end - 1)}, looks unfinished by its times or its total, and was left out.`,
        ),
      );
    }
  }
  if (today - end >= STALE) {
    warnings.push(
      warning(
        'history-is-old',
        `The sales end ${today - end} days before today, on ${dateOf(end - 1)}. Demand was taken to be as it was then.`,
      ),
    );
  }
  const open = Math.max(states.filter((state) => state !== CLOSED).length, days.length);
  const emptyChance = (open - days.length + 0.5) / (open + 1);
  const closedDays = [...closed].sort((one, other) => one - other);
  return { today, period, starts, states, shut, closedDays, emptyChance, warnings };
}

export const isOpenOn = (day: number, { shut, closedDays }: Pick<TradingDays, 'shut' | 'closedDays'>): boolean =>
  !closedDays.includes(day) && !(shut[weekdayOf(day)] && shut.includes(false));

/** The day after a store's sales, and after any closed days that follow them. */
export function endOfSales({ starts, shut, closedDays, today }: TradingDays): number {
  const last = starts.at(-1) as number;
  let end = last;
  while (end < today && (closedDays.includes(end) || (shut[weekdayOf(end)] && end < last + 7))) end++;
  return end;
}

import { dateOf } from '../../contract/dates.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import { daysCovered } from '../../inventory/daily/search/following.ts';
import { leastForBookings, missedBookings } from '../../inventory/daily/today/bookings.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { ForecastLine } from '../line.ts';
import { type LineState, lineStateOf } from './line-state.ts';

/* A line's customer orders in today's answer. They go by every day on which it may be ordered, whatever its usual calendar. */

/** Of a line's missed days, the first so many get a warning. */
const MOST_WARNINGS = 5;

export const promisedBy = (input: ForecastLine): number =>
  input.customerOrders ? leastForBookings(lineStateOf(input, undefined)) : 0;

export interface BrokenPromise {
  readonly date: string;
  readonly quantity: number;
  readonly summary: string;
}

/** The days whose customer orders cannot be met, with `ordered` today. */
export function brokenPromisesOf(input: ForecastLine, ordered: number): BrokenPromise[] {
  const { customerOrders, group } = input;
  if (!customerOrders) return [];
  const state = lineStateOf(input, undefined);
  return missedBookings(state, ordered).flatMap((missed, day) => {
    if (missed === 0) return [];
    const date = dateOf(group.today + day);
    const quantity = state.product.goods.isWhole ? Math.ceil(tidy(missed)) : Number(missed.toPrecision(6));
    const names = customerOrders.flatMap((order) => (order.date === date && order.reference) || []);
    const which = names.length > 0 ? ` (${someOf([...new Set(names)].map(quoted))})` : '';
    const summary = `Customers have ordered ${precise(state.timetable.bookedOn(day))} for ${date}${which}, and ${precise(quantity)} of that will not be here in time. Fetch it elsewhere, or tell them.`;
    return { date, quantity, summary };
  });
}

export const promiseWarnings = (input: ForecastLine, ordered: number): Warning[] =>
  brokenPromisesOf(input, ordered)
    .slice(0, MOST_WARNINGS)
    .map(({ summary }) => warning('customer-order-short', summary));

export function promisesInWords({ product, timetable }: LineState, today: number): string | false {
  const end = daysCovered(product.goods, timetable, 0);
  const booked = tidy(timetable.bookedOver(0, end));
  const last = timetable.booked?.findLastIndex((units, day) => units > 0 && day < end) ?? 0;
  return booked > 0 && `Set aside ${precise(booked)} for customer orders up to ${dateOf(today + last)}.`;
}

import { weekdayOf } from '../../contract/dates.ts';
import { unlessRefused } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { WEEKDAYS, type Weekday, weekdayAt } from '../../contract/weekdays.ts';
import { counted, precise } from '../../contract/wording.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { clamp } from '../../numerics/interval.ts';
import { median, percentile } from '../../numerics/statistics.ts';
import type { Line, SupplierTerms } from '../../shop/shop.ts';
import { LONGEST_ORDER_LEAD_TIME } from '../../shop/terms.ts';
import { leadsOf, withSupplierDays } from '../lead-times.ts';
import { lifeIn } from '../ledger/journal.ts';
import type { PastOrder } from './past-orders.ts';
import { pastOrdersOf } from './past-orders.ts';

/* A stated lead time or shelf life gives way to deliveries that contradict it as a rule. What they do now and then is a fault. */

/** Of the latest deliveries, at least so many and this share must differ in one direction. */
const CONTRADICTING = { latest: 20, fewest: 5, share: 0.85 };
/** From so many deliveries a lead time is learned where none is stated. */
const FEWEST_FOR_LEAD = 3;

/** With the day on which it could be expected, where that is known. */
export type SuppliedOrder = PastOrder & { readonly expectedOn: number | undefined };

/** A line with its deliveries, and with the terms that it is really supplied on. */
export interface SuppliedLine {
  readonly line: Line;
  readonly supplier: SupplierTerms;
  readonly life: number;
  readonly orders: readonly SuppliedOrder[];
  readonly usualDelay: number;
}

/** By how much the good deliveries among them are worse than stated, or 0. Lower differences are better. */
function usualDifference(differences: readonly number[], fewest = CONTRADICTING.fewest): number {
  const latest = differences.slice(-CONTRADICTING.latest);
  const inOneDirection = Math.max(...[1, -1].map((sign) => latest.filter((one) => sign * one > 0).length));
  if (latest.length < fewest || inOneDirection < CONTRADICTING.share * latest.length) return 0;
  return median(latest) > 0 ? percentile(latest, 0.25) : median(latest);
}

const days = (count: number): string => counted(precise(count), 'day');

function contradicted(field: string, stated: number | undefined, real: number, what: string): Warning {
  const said = stated === undefined ? 'is not given' : `is ${precise(stated)}`;
  return warning(
    'terms-contradicted',
    `${field} ${said}, but its deliveries ${what} ${days(real)} as a rule, and that was used.`,
  );
}

/** Infinity for goods that keep. */
function realLifeOf(orders: readonly PastOrder[], stated: SomeParameters): number {
  const lives = orders.flatMap(({ life }) => life ?? []);
  if (stated.shelfLifeDays === undefined) return percentile(lives.slice(-CONTRADICTING.latest), 0.75) || Infinity;
  const life = lifeIn(stated);
  return life - usualDifference(lives.map((one) => life - one));
}

/** The days on which a line's goods can come. */
interface DeliveryCalendar {
  readonly deliveryDays: readonly Weekday[];
  /** Lead times that go by the order's day. They never give way. */
  readonly byWeekday: readonly number[] | undefined;
  isClosed(day: number): boolean;
}

/** Goods that wait for the store or the supplier to open are not late. `came` is their real day. */
function firstDayFrom(due: number, came: number, isOpen: (day: number) => boolean): number {
  let day = due;
  while (day < came && !isOpen(day)) day++;
  return day;
}

function arrivalOf(orderedOn: number, lead: number, came: number, calendar: DeliveryCalendar): number {
  const isDeliveryDay = (day: number): boolean => calendar.deliveryDays.includes(weekdayAt(weekdayOf(day)));
  const earliest = orderedOn + (calendar.byWeekday?.[weekdayOf(orderedOn)] ?? Math.ceil(lead));
  const due = firstDayFrom(earliest, Infinity, isDeliveryDay);
  return firstDayFrom(due, came, (day) => isDeliveryDay(day) && !calendar.isClosed(day));
}

function realTimingOf(
  orders: readonly PastOrder[],
  stated: number | undefined,
  calendar: DeliveryCalendar,
): Pick<SuppliedLine, 'orders' | 'usualDelay'> & { lead: number | undefined } {
  const { byWeekday, isClosed } = calendar;
  const came = orders.filter(({ share }) => share !== 0);
  const delays = came.flatMap(({ day, orderedOn }) =>
    orderedOn === undefined ? [] : day - arrivalOf(orderedOn, stated ?? 0, day, calendar),
  );
  const shift = byWeekday ? 0 : usualDifference(delays, stated === undefined ? FEWEST_FOR_LEAD : undefined);
  const lead = shift === 0 ? stated : clamp(Math.ceil(stated ?? 0) + shift, 0, LONGEST_ORDER_LEAD_TIME);
  const promised = came.flatMap(({ day, dueOn }) => (dueOn === undefined ? [] : day - dueOn));
  const usualDelay = shift > 0 ? Math.max(usualDifference(promised), 0) : 0;
  const expectedOn = ({ day, dueOn, orderedOn }: PastOrder): number | undefined => {
    if (dueOn !== undefined) return firstDayFrom(dueOn + usualDelay, day, (one) => !isClosed(one));
    if (orderedOn === undefined || (lead ?? byWeekday) === undefined) return undefined;
    return arrivalOf(orderedOn, lead ?? 0, day, calendar);
  };
  return { lead, usualDelay, orders: orders.map((order) => ({ ...order, expectedOn: expectedOn(order) })) };
}

/** `isClosed` holds for the days on which its store or its supplier was. */
export function suppliedLineOf(given: Line, supplier: SupplierTerms, isClosed: (day: number) => boolean): SuppliedLine {
  const past = pastOrdersOf(given);
  const stated = { ...withSupplierDays(supplier.defaults, supplier), ...given.parameters };
  const { deliveryDays = WEEKDAYS, leadTimeDays, shelfLifeDays } = stated;
  const byWeekday = unlessRefused(() => leadsOf(given, supplier))?.byWeekday;
  const life = realLifeOf(past, stated);
  const { lead, orders, usualDelay } = realTimingOf(past, leadTimeDays, { deliveryDays, byWeekday, isClosed });
  const parameters = { ...given.parameters };
  const warnings = [...given.warnings];
  if (life !== lifeIn(stated)) {
    parameters.shelfLifeDays = life;
    warnings.push(contradicted('shelfLifeDays', shelfLifeDays, life, 'keep for'));
  }
  if (lead !== undefined && lead !== leadTimeDays) {
    parameters.leadTimeDays = lead;
    warnings.push(contradicted('leadTimeDays', leadTimeDays, lead, 'take'));
  }
  return { line: { ...given, parameters, warnings }, supplier, life, orders, usualDelay };
}

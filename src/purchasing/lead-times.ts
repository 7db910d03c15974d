import { refusal } from '../contract/errors.ts';
import { WEEKDAYS, type Weekday } from '../contract/weekdays.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { Line, SupplierTerms } from '../shop/shop.ts';
import type { ScheduledOrder } from '../shop/terms.ts';

/* Lead times that depend on the order's day: working days, and a supplier's schedule. */

export type SupplierDays = Pick<SupplierTerms, 'schedule' | 'leadTimeWorkingDays'>;

const WORKING_DAYS = WEEKDAYS.slice(0, 5);

/** The calendar days that it takes to pass so many working days, after a day that counts from a Monday. */
export function daysToWork(workingDays: number, day: number, isClosed = (_day: number): boolean => false): number {
  let later = day;
  for (let left = workingDays; left > 0; ) if (++later % 7 < 5 && !isClosed(later)) left--;
  return later - day;
}

const leadOf = ({ order, arrives, weeksLater = 0 }: ScheduledOrder): number =>
  ((WEEKDAYS.indexOf(arrives) - WEEKDAYS.indexOf(order) + 6) % 7) + 1 + 7 * weeksLater;

/** The defaults, with the order days and delivery days that the supplier's kind of lead time implies. */
export function withSupplierDays(
  defaults: SomeParameters,
  { schedule, leadTimeWorkingDays }: SupplierDays,
): SomeParameters {
  const daysOf = (field: 'order' | 'arrives'): Weekday[] =>
    WEEKDAYS.filter((day) => schedule?.some((one) => one[field] === day));
  if (schedule) return { ...defaults, orderDays: daysOf('order'), deliveryDays: daysOf('arrives') };
  return leadTimeWorkingDays === undefined
    ? defaults
    : { orderDays: WORKING_DAYS, deliveryDays: WORKING_DAYS, ...defaults };
}

export interface Leads {
  /** Monday first, in a week without closures. */
  readonly byWeekday: readonly number[];
  readonly workingDays?: number;
}

/** Nothing where `leadTimeDays` holds: the item's own, or for want of any other the default. */
export function leadsOf(
  item: Pick<Line, 'parameters' | 'leadTimeWorkingDays'>,
  supplier: SupplierDays,
): Leads | undefined {
  const { schedule } = supplier;
  if (item.parameters.leadTimeDays !== undefined) {
    if (item.leadTimeWorkingDays === undefined) return undefined;
    throw refusal(
      'invalid-request',
      'It has both leadTimeDays and leadTimeWorkingDays. Keep one.',
      '/leadTimeWorkingDays',
    );
  }
  const workingDays = item.leadTimeWorkingDays ?? (schedule ? undefined : supplier.leadTimeWorkingDays);
  if (workingDays !== undefined)
    return { workingDays, byWeekday: WEEKDAYS.map((_name, day) => daysToWork(workingDays, day)) };
  const scheduledOn = (day: Weekday): ScheduledOrder | undefined =>
    schedule?.find(({ order }) => order === day) ?? schedule?.[0];
  return schedule && { byWeekday: WEEKDAYS.map((day) => leadOf(scheduledOn(day) as ScheduledOrder)) };
}

/** The longest that any order day's can be, for how far to forecast. */
export function longestLeadOf(item: Line, { schedule = [], leadTimeWorkingDays = 0 }: SupplierDays): number {
  const workingDays = item.leadTimeWorkingDays ?? leadTimeWorkingDays;
  return Math.max(workingDays && daysToWork(workingDays, 4), ...schedule.map(leadOf));
}

export const meanLeadOn = ({ byWeekday }: Leads, orderDays: readonly Weekday[]): number =>
  Math.round(sumOf(orderDays.map((day) => byWeekday[WEEKDAYS.indexOf(day)] as number)) / orderDays.length);

import { dateOf, dayOf } from '../contract/dates.ts';
import { doubt } from '../contract/doubts.ts';
import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { percent, precise } from '../contract/wording.ts';
import type { SupplierFaults } from '../inventory/daily/faults.ts';
import { missedChanceAfter } from '../inventory/daily/faults.ts';
import type { OpenOrder } from './records.ts';
import type { ComingOrder } from './shop.ts';
import { about } from './source.ts';
import { LONGEST_ORDER_LEAD_TIME } from './terms.ts';

/* When an open order is taken to come, if at all. Days count from today. */

export interface DeliveryDays {
  readonly today: number;
  /** An overdue order never comes. */
  readonly cancelsRemainder: boolean;
  readonly leadTimeDays: number;
  readonly shelfLifeDays: number;
  /** The days by which the supplier's deliveries follow their promised day as a rule. */
  readonly usualDelay?: number;
  /** Where it is known how late the supplier is. */
  readonly faults?: SupplierFaults;
  mayDeliver(day: number): boolean;
  isClosed(day: number): boolean;
}

export const isOverdue = ({ arrivesOn }: OpenOrder, today: number): boolean =>
  arrivesOn !== undefined && dayOf(arrivesOn) < today;

/** With a longer lead time than this, and than half the shelf life, it matters on which day an undated order comes. */
const SHORT_LEAD_DAYS = 3;

/** An overdue order that is less likely to come is not counted. */
const LEAST_CHANCE = 0.25;

/** No `day` if it does not count. The warning says what had to be assumed. */
export function arrivalOf(
  order: ComingOrder,
  days: DeliveryDays,
): { day?: number; daysOverdue?: number; warning?: Warning } {
  const { quantity, arrivesOn, orderedOn, source } = order;
  const { today, leadTimeDays, shelfLifeDays, usualDelay = 0, faults } = days;
  const deliveryFrom = (day: number): number => (days.mayDeliver(day) ? day : deliveryFrom(day + 1));
  const subject = `An open order of ${precise(quantity)}`;
  const nextDelivery = (state: string): { day: number; warning: Warning } => {
    const day = deliveryFrom(0);
    const message = `${subject} ${state}, and was taken to come on ${dateOf(today + day)}. If it has come or will not, remove it.`;
    return { day, warning: about(source, warning('arrival-assumed', message)) };
  };
  const notComing = (state: string): { warning: Warning } => ({
    warning: about(source, doubt('order-overdue', `${subject} ${state}. If it is still coming, give it its day.`)),
  });
  if (order.isLate) return { day: deliveryFrom(0) };
  const dated = arrivesOn ?? orderedOn;
  if (!dated) {
    if (leadTimeDays <= Math.max(SHORT_LEAD_DAYS, shelfLifeDays / 2)) return nextDelivery('has no date');
    const message = `${subject} has no date, and may come on any of ${leadTimeDays} days. Give its due date, or the day of its order.`;
    return { day: deliveryFrom(0), warning: about(source, doubt('arrival-assumed', message)) };
  }
  const due = arrivesOn ? dayOf(dated) + usualDelay - today : deliveryFrom(dayOf(dated) - today + leadTimeDays);
  if (due > 2 * LONGEST_ORDER_LEAD_TIME) return notComing(`is due only on ${dateOf(today + due)}`);
  if (due >= 0) return { day: days.isClosed(due) ? deliveryFrom(due) : due };
  if (days.cancelsRemainder) return {};
  const state = `was due on ${dateOf(today + due)}`;
  if (faults) {
    const chance = 1 - missedChanceAfter(faults, -due);
    const isExpected = chance >= LEAST_CHANCE;
    const verdict = isExpected
      ? `it has a chance of ${percent(chance / faults.daysLate)} of coming today`
      : 'it will not come';
    const message = `${subject} ${state}. Going by how this supplier delivers, ${verdict}.`;
    const told = about(source, warning('arrival-assumed', message));
    return isExpected ? { day: 0, daysOverdue: -due, warning: told } : { warning: told };
  }
  // A day that is only reckoned from the lead time may be out by as much again.
  const isJustLate = deliveryFrom(due + 1) >= 0 || (!arrivesOn && -due <= leadTimeDays);
  return isJustLate ? nextDelivery(state) : notComing(state);
}

import type { Weekday } from '../../contract/weekdays.ts';
import { weekdaysListed } from '../../contract/weekdays.ts';
import type { Parameters } from '../../item/daily/parameters.ts';

/** The days on which a supplier gets an order. */
export interface OrderCalendar {
  readonly orderDays: Weekday[];
  readonly orderEveryWeeks: number;
}

export const ordersAWeek = ({ orderDays, orderEveryWeeks }: OrderCalendar): number =>
  orderDays.length / orderEveryWeeks;

/** The item's parameters under a calendar. One that has none of those days keeps its own. */
export function underCalendar(parameters: Parameters, calendar: OrderCalendar | undefined): Parameters {
  const orderDays = calendar?.orderDays.filter((day) => parameters.orderDays?.includes(day) ?? true) ?? [];
  return calendar && orderDays.length > 0
    ? { ...parameters, orderDays, orderEveryWeeks: calendar.orderEveryWeeks }
    : parameters;
}

export function calendarInWords({ orderDays, orderEveryWeeks }: OrderCalendar): string {
  if (orderDays.length === 7) return 'every day';
  return `on ${weekdaysListed(orderDays)}${orderEveryWeeks > 1 ? `, every ${orderEveryWeeks} weeks` : ''}`;
}

import { weekdayOf } from '../../contract/dates.ts';
import type { Weekday } from '../../contract/weekdays.ts';
import { WEEKDAYS, weekdayAt } from '../../contract/weekdays.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import type { CheckedItem } from '../../item/daily/checked-item.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import type { OrderCalendar } from '../calendar/candidates.ts';
import type { LineTask } from '../shop.ts';

/* An item's real days: from today, with its forecast, the holidays and its supplier's order schedule. */

/** The days on which later orders are taken to come. */
export interface OrderSchedule extends OrderCalendar {
  /** Counted from today: the day of the next order, where the calendar is a single day that may start on any. */
  readonly next?: number;
}

export interface Days {
  readonly timetable: Timetable;
  readonly canOrderToday: boolean;
  mayDeliver(day: number): boolean;
  isClosed(day: number): boolean;
}

/** The item's parameters under a calendar. One that has none of those days keeps its own. */
export function underCalendar(parameters: Parameters, calendar: OrderCalendar | undefined): Parameters {
  const orderDays = calendar?.orderDays.filter((day) => parameters.orderDays?.includes(day) ?? true) ?? [];
  return calendar && orderDays.length > 0
    ? { ...parameters, orderDays, orderEveryWeeks: calendar.orderEveryWeeks }
    : parameters;
}

export function daysOf(task: LineTask, { parameters, demand }: CheckedItem, schedule: OrderSchedule | undefined): Days {
  const { today, closures, forecast, daySoldShare } = task;
  const { deliveryDays = [...WEEKDAYS], leadTimeDays = 0 } = parameters;
  const [shopClosed, closed] = [new Set(closures.shop), new Set([...closures.shop, ...closures.supplier])];
  const weekday = (day: number): Weekday => weekdayAt(weekdayOf(today + day));
  const isOrderDayOf =
    ({ orderDays = [...WEEKDAYS], orderEveryWeeks = 1 }: Parameters, orderWeek: number) =>
    (day: number): boolean =>
      !closed.has(day) &&
      orderDays.includes(weekday(day)) &&
      Math.floor((today + day - orderWeek) / 7) % orderEveryWeeks === 0;
  const demandOn = (day: number): Lattice => {
    const usual = demand.week[weekdayOf(today + day)] as Lattice;
    const share = shopClosed.has(day) ? 0 : day === 0 ? 1 - daySoldShare : 1;
    return share === 1 && forecast[day] === undefined ? usual : demand.withMean(share * (forecast[day] ?? usual.mean));
  };
  const mayDeliver = (day: number): boolean => !closed.has(day) && deliveryDays.includes(weekday(day));
  const loopStart = Math.max(1, forecast.length, ...[...closed].map((day) => day + 1));
  const timetableFor = ({ orderEveryWeeks = 1 }: Parameters, mayOrder: (day: number) => boolean): Timetable =>
    new Timetable({ loopStart, period: 7 * orderEveryWeeks, demandOn, mayOrder, mayDeliver }, leadTimeDays);

  const allowed = timetableFor(parameters, isOrderDayOf(parameters, task.orderWeek));
  const canOrderToday = allowed.isOrderDay[0] === 1;
  const days = { canOrderToday, mayDeliver, isClosed: (day: number) => closed.has(day) };
  const later = underCalendar(parameters, schedule);
  if (later === parameters || !canOrderToday) return { ...days, timetable: allowed };
  const next = today + (schedule?.next ?? 0);
  const isScheduled = isOrderDayOf(later, next - weekdayOf(next));
  return { ...days, timetable: timetableFor(later, (day) => day === 0 || isScheduled(day)) };
}

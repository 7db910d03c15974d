import { weekdayOf } from '../../contract/dates.ts';
import type { Weekday } from '../../contract/weekdays.ts';
import { WEEKDAYS, weekdayAt } from '../../contract/weekdays.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import type { CheckedItem } from '../../item/daily/checked-item.ts';
import { type Moments, momentsOf } from '../../item/daily/demand.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { orderDaysOf } from '../../item/daily/product.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import type { OrderCalendar } from '../calendar/calendar.ts';
import { underCalendar } from '../calendar/calendar.ts';
import { bookedByDay } from '../customer-orders.ts';
import { daysToWork } from '../lead-times.ts';
import type { ForecastLine } from '../line.ts';
import { premiumsOf } from '../selling-prices.ts';

/* An item's real days: from today, with its forecast, the holidays and its supplier's order schedule. */

/** The days on which later orders are taken to come. */
export interface OrderSchedule extends OrderCalendar {
  /** Counted from today: the day of the next order, where the calendar is a single day that may start on any. */
  readonly next?: number;
  /** Those among which its days were picked. The calendar route's advice holds them. */
  readonly planned?: OrderCalendar;
  /** Where today is none of its days: the loss for each unit of money that today's order takes from the next. */
  readonly displacement?: number;
}

export interface Days {
  readonly timetable: Timetable;
  readonly canOrderToday: boolean;
  mayDeliver(day: number): boolean;
  isClosed(day: number): boolean;
}

/** `prices` end with the item's own. With `hasExtraDays`, an order may go out on any allowed day, and not only today. */
export function daysOf(
  input: ForecastLine,
  { parameters, demand }: CheckedItem,
  schedule: OrderSchedule | undefined,
  prices: readonly number[] | undefined,
  hasExtraDays = false,
): Days {
  const { today, closures, daySoldShare, isPastCutOff, orderWeek = today - weekdayOf(today) } = input.group;
  const { days: forecast, lastDay: lastOnSale } = input.forecast;
  const booked = input.customerOrders && bookedByDay(input.customerOrders, parameters, today);
  // Stock is kept for a customer order after the last day of sale.
  const lastDay = booked && lastOnSale !== undefined ? Math.max(lastOnSale, booked.length - 1) : lastOnSale;
  const { week } = momentsOf(parameters);
  const { deliveryDays = [...WEEKDAYS], leadTimeDays = 0 } = parameters;
  const [storeClosed, closed] = [new Set(closures.store), new Set([...closures.store, ...closures.supplier])];
  const weekday = (day: number): Weekday => weekdayAt(weekdayOf(today + day));
  const isOrderDayOf = (terms: Parameters, monday: number): ((day: number) => boolean) => {
    const { orderEveryWeeks = 1 } = terms;
    // The timetable keeps the last open day for each delivery, so a closure brings the order forward.
    const orderDays = terms.orderDays || orderEveryWeeks > 1 ? orderDaysOf(terms) : WEEKDAYS;
    return (day) =>
      !closed.has(day) &&
      !(day === 0 && isPastCutOff) &&
      orderDays.includes(weekday(day)) &&
      Math.floor((today + day - monday) / 7) % orderEveryWeeks === 0;
  };
  const demandOn = (day: number): Lattice => {
    const { mean, variance } = forecast[day] ?? (week[weekdayOf(today + day)] as Moments);
    const share = storeClosed.has(day) || day > (lastOnSale ?? Infinity) ? 0 : day === 0 ? 1 - daySoldShare : 1;
    return demand.distributionOf({ mean: share * mean, variance: share * variance });
  };
  const mayDeliver = (day: number): boolean => !closed.has(day) && deliveryDays.includes(weekday(day));
  const premiums = input.sellingPrices && premiumsOf(input.sellingPrices, parameters.sellingPrice);
  const premiumOn = premiums && ((day: number): number => premiums[day] ?? premiums.at(-1) ?? 0);
  const loopStart = Math.max(
    1,
    forecast.length,
    prices?.length ?? 0,
    premiums?.length ?? 0,
    input.room?.length ?? 0,
    (lastDay ?? 0) + 1,
    ...[...closed].map((day) => day + 1),
  );
  const [{ workingDays }, { leadsByWeekday }, first] = [input, input.parameters, weekdayOf(today)];
  const supplierClosed = new Set(closures.supplier);
  const leadOn = (day: number): number =>
    workingDays === undefined
      ? (leadsByWeekday?.[(first + day) % 7] ?? leadTimeDays)
      : daysToWork(workingDays, first + day, (later) => supplierClosed.has(later - first));
  const priceOn = prices && ((day: number): number => (prices[day] ?? parameters.unitCost) / parameters.unitCost);
  const timetableFor = (
    { orderEveryWeeks = 1 }: Parameters,
    mayOrder: (day: number) => boolean,
    isExtra?: typeof mayOrder,
  ): Timetable =>
    new Timetable(
      {
        loopStart,
        lastDay,
        booked,
        room: input.room,
        period: 7 * orderEveryWeeks,
        demandOn,
        mayOrder,
        isExtra,
        mayDeliver,
        leadOn,
        priceOn,
        premiumOn,
      },
      leadTimeDays,
    );

  const allowed = timetableFor(parameters, isOrderDayOf(parameters, orderWeek));
  const canOrderToday = allowed.isOrderDay[0] === 1;
  const days = { canOrderToday, mayDeliver, isClosed: (day: number) => closed.has(day) };
  const later = underCalendar(parameters, schedule);
  if (later === parameters || !(canOrderToday || hasExtraDays)) return { ...days, timetable: allowed };
  const next = today + (schedule?.next ?? 0);
  const isScheduled = isOrderDayOf(later, next - weekdayOf(next));
  if (hasExtraDays)
    return { ...days, timetable: timetableFor(later, isScheduled, isOrderDayOf(parameters, orderWeek)) };
  return { ...days, timetable: timetableFor(later, (day) => day === 0 || isScheduled(day)) };
}

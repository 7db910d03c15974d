import { weekdayOf } from '../../contract/dates.ts';
import { unlessRefused } from '../../contract/errors.ts';
import type { Weekday } from '../../contract/weekdays.ts';
import { weekdayAt } from '../../contract/weekdays.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { thresholdOf, tiesLines } from '../../inventory/daily/joint/terms.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { marginOn } from '../../inventory/daily/today/margins.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { gamma } from '../../numerics/distributions.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { type CalendarLine, calendarLinesOf, sampleOf } from '../calendar/lines.ts';
import type { CalendarScore } from '../calendar/score.ts';
import { fittingCalendars } from '../calendar/shelves.ts';
import { followsStock, plannedCalendarAmong } from '../calendar/usual.ts';
import type { OrderGroup } from '../groups.ts';
import { orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { termsInPlay } from './ample.ts';
import type { OrderSchedule } from './days.ts';
import type { LineState } from './line-state.ts';
import { lineStateOf } from './line-state.ts';
import { roomsOf } from './room.ts';

/* The days for which an order's later ones are planned. */

/** A rough price for a lost sale under a target fill rate: this share of a cycle's holding cost, over the share that may be lost. */
const TARGET_PRICE_SHARE = 0.3;

/** What one day costs an item that orders nothing more, `day` days from now. */
function costOfWaiting(
  line: CalendarLine,
  { product, timetable, opening }: LineState,
  cycle: number,
): (day: number) => number {
  const { goods, money } = product;
  const price = lowestPriceOf(goods);
  const holding = (money.holdingCost + price * (money.holdingRate + money.chargedRate)) / DAYS_PER_YEAR;
  const { targetFillRate } = line.item.parameters;
  const lostOn = (day: number): number =>
    Math.max(
      (1 - goods.backlogFraction) * marginOn(product, timetable, day),
      targetFillRate ? (TARGET_PRICE_SHARE * holding * cycle) / (1 - targetFillRate) : 0,
    );
  const shortBy = (day: number, stock: number): number => {
    const { mean, variance } = timetable.momentsOver(0, day);
    const sums = { short: 0, shortChance: 0 };
    gamma(mean, variance).addShortfall({ units: stock }, 1, sums);
    return sums.short;
  };
  return (day) => {
    const lots = [...opening.shelf, ...opening.coming].filter((lot) => lot.day <= day);
    const units = sumOf(lots.map(({ quantity }) => quantity)) - opening.waiting;
    const hasExpired = lots.every((lot) => lot.day + goods.life <= day);
    const short = shortBy(day + 1, units);
    const shortToday = hasExpired ? timetable.demandOn(day).mean : short - shortBy(day, units);
    const left = hasExpired ? 0 : units - timetable.momentsOver(0, day + 1).mean + short;
    return (
      line.weight *
      (lostOn(day) * shortToday +
        holding * left +
        (goods.backlogFraction * money.backorderCost * short) / DAYS_PER_YEAR)
    );
  };
}

/** The first allowed day after which waiting for the next would cost more than an average day does. */
function dayDue(
  lines: readonly CalendarLine[],
  { usual, cost }: UsualCalendar,
  mayOrder: (day: number) => boolean,
): number {
  const cycle = 7 * usual.orderEveryWeeks;
  const states = lines.flatMap(
    (line) => unlessRefused(() => ({ line, state: lineStateOf(line.input, undefined) })) ?? [],
  );
  const waits = states.map(({ line, state }) => ({
    timetable: state.timetable,
    costOn: costOfWaiting(line, state, cycle),
  }));
  const isDue = (day: number): boolean => {
    const costs = waits.map(({ timetable, costOn }) => {
      const { arrival, nextArrival } = timetable.coverOf(day);
      const days = Array.from({ length: Math.max(nextArrival - arrival, 1) }, (_, ahead) => arrival + ahead);
      return sumOf(days.map(costOn)) / days.length;
    });
    return sumOf(costs) > cost / DAYS_PER_YEAR;
  };
  const allowed = Array.from({ length: cycle + 1 }, (_, day) => day).filter(
    (day) => mayOrder(day) && waits.some(({ timetable }) => timetable.isOrderDay[timetable.slotOf(day)]),
  );
  // Once due, it stays due, so halving finds the first such day.
  let [low, high] = [0, allowed.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isDue(allowed[middle] as number)) high = middle;
    else low = middle + 1;
  }
  return allowed[low] ?? 0;
}

/** The calendar that later orders keep to. It does not depend on the stock. */
export type UsualCalendar = Pick<CalendarScore, 'calendar' | 'usual' | 'cost' | 'service'>;

export function usualCalendarOf(group: OrderGroup, inputs: readonly ForecastLine[]): UsualCalendar | undefined {
  const terms = termsInPlay(group, inputs);
  if (!tiesLines(terms) || inputs.some(({ parameters }) => (parameters.orderEveryWeeks ?? 1) > 1)) return undefined;
  const lines = calendarLinesOf(inputs);
  const sample = sampleOf(lines);
  return plannedCalendarAmong(sample, terms, fittingCalendars(lines, sample));
}

/** An extra order of the threshold's value is taken to cost the next one this share of a cycle's avoidable cost. */
const DISPLACED_SHARE = 0.5;

/** What is bought on an extra day is missing from the next order, which must then be padded, or pay for its delivery. */
function displacementOf({ cost, service }: UsualCalendar, terms: OrderTerms): number {
  const most = terms.minOrderValue > 0 ? Infinity : terms.deliveryCost;
  const displacement = Math.min((DISPLACED_SHARE * cost) / service.ordersPerYear, most) / thresholdOf(terms);
  return Number.isFinite(displacement) ? Math.max(displacement, 0) : 0;
}

export function scheduleUnder(
  found: UsualCalendar,
  { today, limits }: OrderGroup,
  inputs: readonly ForecastLine[],
): OrderSchedule {
  const { usual, calendar: planned } = found;
  const lines = usual.orderDays.length > 1 ? [] : sampleOf(calendarLinesOf(inputs));
  const weekday = (day: number): Weekday => weekdayAt(weekdayOf(today + day));
  const isPlanned = (day: number): boolean => planned.orderDays.includes(weekday(day));
  if (!followsStock(usual, lines))
    return { ...usual, planned, displacement: isPlanned(0) ? 0 : displacementOf(found, orderTermsOf(limits)) };
  const next = dayDue(lines, found, isPlanned);
  return { orderDays: [weekday(next)], orderEveryWeeks: usual.orderEveryWeeks, next, planned };
}

/**
 * What the orders after today's are taken to be: held to the supplier's maximum, or else on its usual calendar. Full
 * orders pay for their delivery, so with those every allowed day counts.
 */
export function laterOrdersFor(
  group: OrderGroup,
  inputs: readonly ForecastLine[],
  scheduleFor = scheduleOf,
): { schedule: OrderSchedule | undefined; rooms: ReadonlyMap<ForecastLine, readonly number[]> } {
  const rooms = roomsOf(group, inputs);
  return { rooms, schedule: rooms.size > 0 ? undefined : scheduleFor(group, inputs) };
}

export function scheduleOf(group: OrderGroup, inputs: readonly ForecastLine[]): OrderSchedule | undefined {
  const usual = usualCalendarOf(group, inputs);
  return usual && scheduleUnder(usual, group, inputs);
}

import { type Warning, warning } from '../../contract/warnings.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import { precise } from '../../contract/wording.ts';
import type { Product } from '../../inventory/daily/product.ts';
import { minMaxRule, type Rule } from '../../inventory/daily/rule.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import { goodsOf, orderDaysOf, usualCalendar } from '../../item/daily/product.ts';
import { type OrderCalendar, underCalendar } from './calendar.ts';
import { everyCalendarOn } from './candidates.ts';
import { allowedDays, type CalendarLine } from './lines.ts';

/* What the items' `maxStock` allows of a calendar. Like an order's, it goes by mean demand. */

/** Sums of days leave a tail, which must not rule a calendar out. */
const SLACK = 1e-9;

/** The most that one delivery must bring, to last until the next. */
function largestDeliveryOf({ item: { parameters, demand } }: CalendarLine): (calendar: OrderCalendar) => number {
  const timetable = new Timetable(usualCalendar(parameters, demand), parameters.leadTimeDays ?? 0);
  const { shelfLifeDays: life = Infinity } = parameters;
  return (calendar) => {
    const under = underCalendar(parameters, calendar);
    const days = orderDaysOf(under).map((day) => WEEKDAYS.indexOf(day));
    const arrivals = [...days, (days[0] as number) + 7 * (under.orderEveryWeeks ?? 1)].map((day) =>
      timetable.arrival(day),
    );
    const sizes = arrivals.map(
      (arrival, at) =>
        timetable.meanBefore(Math.min(arrivals[at + 1] ?? arrival, arrival + life)) - timetable.meanBefore(arrival),
    );
    return Math.max(...sizes);
  };
}

/** Those on the sample's days whose deliveries fit every line's shelf. Where none does, they come as near as any. */
export function fittingCalendars(lines: readonly CalendarLine[], sample: readonly CalendarLine[]): OrderCalendar[] {
  const orderDays = allowedDays(sample);
  const shelves = lines.flatMap((line) => {
    const { maxStock } = line.input.shelf;
    // No calendar helps an item whose smallest order never fits.
    if (maxStock === undefined || goodsOf(line.item.parameters).limits.least > maxStock) return [];
    const largestUnder = largestDeliveryOf(line);
    return { largestUnder, most: Math.max(maxStock, largestUnder({ orderDays, orderEveryWeeks: 1 })) * (1 + SLACK) };
  });
  return everyCalendarOn(orderDays).filter((calendar) =>
    shelves.every(({ largestUnder, most }) => largestUnder(calendar) <= most),
  );
}

/** The rule, lowered until its orders fit, though packs round them up. */
export function heldToShelf(
  rule: Rule,
  { goods, daily }: Product,
  timetable: Timetable,
  maxStock: number | undefined,
): Rule {
  const { least, multiple } = goods.limits;
  if (maxStock === undefined || least > maxStock) return rule;
  const unit = goods.isWhole ? 1 : daily / 1000;
  return minMaxRule(
    timetable,
    (slot) => {
      const room = maxStock + timetable.meanBefore(timetable.arrival(slot)) - timetable.meanBefore(slot);
      const top = goods.isWhole ? Math.floor(room + SLACK) : Math.floor(100 * room) / 100;
      const orderUpTo = Math.min(rule.orderUpTos[slot] as number, top - Math.max(multiple - unit, 0));
      return { orderUpTo, reorderPoint: Math.min(rule.reorderPoints[slot] as number, top - Math.max(least, unit)) };
    },
    rule.lookahead,
  );
}

export function overfullWarnings(line: CalendarLine, calendar: OrderCalendar): Warning[] {
  const { maxStock } = line.input.shelf;
  if (maxStock === undefined || line.item.demand.annual === 0) return [];
  const { least } = goodsOf(line.item.parameters).limits;
  const largest = largestDeliveryOf(line)(calendar);
  if (Math.max(least, largest) <= maxStock * (1 + SLACK)) return [];
  const message =
    least > maxStock
      ? `Its smallest order, ${precise(least)}, never fits under its maxStock of ${precise(maxStock)}. Raise that.`
      : `No calendar fits its maxStock of ${precise(maxStock)}. This one comes nearest, but about ${precise(Number(largest.toPrecision(3)))} sell between two deliveries. Raise that, or ask for more order days.`;
  return [warning('shelf-too-small', message)];
}

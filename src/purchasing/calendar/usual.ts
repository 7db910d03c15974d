import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { tiesLines } from '../../inventory/daily/joint/terms.ts';
import { lowest } from '../../numerics/lowest.ts';
import type { OrderCalendar } from './calendar.ts';
import { ordersAWeek } from './calendar.ts';
import { everyCalendarOn, likeliestCalendars } from './candidates.ts';
import type { CalendarLine } from './lines.ts';
import { allowedDays } from './lines.ts';
import type { CalendarScore } from './score.ts';
import { byValue, scoresOf } from './score.ts';
import { fewestDaysAmong, isPastTheBest } from './search.ts';

/*
 * A delivery cost or a minimum comes again with every order. If tomorrow's order looked free, waiting would always seem
 * cheap. So the order route plans later orders only for the days of a calendar that pays, and any other is an extra chance.
 * The calendar route makes this same search, and advises days that hold these, so that the two agree.
 */

/** Calendars that are scored for each frequency. */
const BREADTH = 2;
/** A calendar is given up once its items alone cost this many times the best so far. Extra days do not mend so much. */
const HOPELESS = 1.5;

/** `usual` with ever more of the allowed days, each time the likeliest. */
export function widenings(usual: OrderCalendar, lines: readonly CalendarLine[]): OrderCalendar[] {
  const wider = everyCalendarOn(allowedDays(lines)).filter(
    (one) =>
      one.orderEveryWeeks === 1 &&
      ordersAWeek(one) > ordersAWeek(usual) &&
      usual.orderDays.every((day) => one.orderDays.includes(day)),
  );
  return likeliestCalendars(wider, lines, 1).flat();
}

/** Goods that keep so many weeks do not mind on which weekday a cycle starts. */
const KEEPING_WEEKS = 2;

/** A calendar of one day, for goods that keep, starts on the day on which a morning's stock calls for an order. */
export const followsStock = ({ orderDays, orderEveryWeeks }: OrderCalendar, lines: readonly CalendarLine[]): boolean =>
  orderDays.length === 1 &&
  (orderEveryWeeks > 1 || lines.every(({ item }) => (item.parameters.shelfLifeDays ?? Infinity) >= 7 * KEEPING_WEEKS));

/**
 * Later orders are planned for its `usual` days or, where they follow the stock, for any day of its `calendar`. Nothing
 * where an order costs nothing as a whole, or the caller has set the weeks.
 */
export function plannedCalendarAmong(
  lines: readonly CalendarLine[],
  terms: OrderTerms,
  fitting: readonly OrderCalendar[],
): CalendarScore | undefined {
  const hasWeeks = lines.some(({ item }) => (item.parameters.orderEveryWeeks ?? 1) > 1);
  if (!tiesLines(terms) || hasWeeks || lines.length === 0) return undefined;
  const everyDay = { orderDays: allowedDays(lines), orderEveryWeeks: 1 };
  const frequencies: CalendarScore[][] = [];
  for (const calendars of likeliestCalendars(fitting, lines, BREADTH)) {
    const ceiling = HOPELESS * Math.abs(lowest(frequencies.flat())?.value ?? Infinity);
    const scores = calendars.flatMap((usual) =>
      scoresOf(
        usual,
        ordersAWeek(usual) < ordersAWeek(everyDay) ? [usual, everyDay] : [usual],
        lines,
        terms,
        'rough',
        ceiling,
      ),
    );
    frequencies.push(scores.sort(byValue));
    if (isPastTheBest(frequencies)) break;
  }
  const best = fewestDaysAmong(frequencies.flat());
  if (!best || best.calendar === best.usual) return best;
  if (!followsStock(best.usual, lines)) return { ...best, calendar: best.usual };
  return fewestDaysAmong([best, ...scoresOf(best.usual, widenings(best.usual, lines).slice(1), lines, terms, 'rough')]);
}

import type { OrderTerms } from '../../inventory/daily/joint-orders.ts';
import { ordersAWeek } from './calendar.ts';
import { calendarsOn, waitUnder } from './candidates.ts';
import type { CalendarLine, CalendarRun } from './simulation.ts';
import { allowedDays, simulateCalendar } from './simulation.ts';

export const byValue = (one: CalendarRun, other: CalendarRun): number => one.value - other.value;

/** Frequencies in a row that must each be worse than the last before a quick search gives up. */
const PATIENCE = 2;

/**
 * Simulates the `breadth` likeliest calendars of each frequency, with rough rules. Returns a list for each
 * frequency, best first. The search for a day's order is quicker, and stops once rarer orders keep getting worse.
 */
export function screened(
  lines: readonly CalendarLine[],
  terms: OrderTerms,
  breadth: number,
  fit: 'rough' | 'daily',
): CalendarRun[][] {
  const found: CalendarRun[][] = [];
  let worseInARow = 0;
  for (const calendars of calendarsOn(allowedDays(lines))) {
    const waits = new Map(
      calendars.map((calendar) => [calendar, calendars.length > breadth ? waitUnder(calendar, lines) : 0]),
    );
    const likeliest = calendars.toSorted((one, other) => (waits.get(one) as number) - (waits.get(other) as number));
    // Weeks apart, the weekday hardly matters.
    const tried = likeliest.slice(0, (calendars[0]?.orderEveryWeeks ?? 1) > 1 ? Math.ceil(breadth / 8) : breadth);
    const runs = tried.flatMap((calendar) => simulateCalendar(calendar, lines, terms, fit) ?? []).sort(byValue);
    const [best, before] = [runs[0], found.at(-1)?.[0]];
    if (!best) break;
    found.push(runs);
    worseInARow =
      before &&
      best.value > 1.03 * Math.min(...found.map(([one]) => one?.value ?? Infinity)) &&
      best.value > before.value
        ? worseInARow + 1
        : 0;
    if (worseInARow >= PATIENCE && (fit === 'daily' || ordersAWeek(best.calendar) < 1)) break;
  }
  return found;
}

import type { OrderTerms } from '../../inventory/daily/joint-orders.ts';
import { calendarsOn, ordersAWeek, waitUnder } from './candidates.ts';
import type { Lived, Stake } from './trial.ts';
import { allowedDays, livedUnder } from './trial.ts';

export const byValue = (one: Lived, other: Lived): number => one.value - other.value;

/** Frequencies in a row that must each be worse than the last before a quick search gives up. */
const PATIENCE = 2;

/**
 * Lives through the `breadth` likeliest calendars of each frequency, with rough rules. Returns a list for each
 * frequency, best first. The search for a day's order is quicker, and stops once rarer orders keep getting worse.
 */
export function screened(
  stakes: readonly Stake[],
  terms: OrderTerms,
  breadth: number,
  fit: 'rough' | 'daily',
): Lived[][] {
  const found: Lived[][] = [];
  let worseInARow = 0;
  for (const calendars of calendarsOn(allowedDays(stakes))) {
    const waits = new Map(
      calendars.map((calendar) => [calendar, calendars.length > breadth ? waitUnder(calendar, stakes) : 0]),
    );
    const likeliest = calendars.toSorted((one, other) => (waits.get(one) as number) - (waits.get(other) as number));
    // Weeks apart, the weekday hardly matters.
    const tried = likeliest.slice(0, (calendars[0]?.orderEveryWeeks ?? 1) > 1 ? Math.ceil(breadth / 8) : breadth);
    const lived = tried.flatMap((calendar) => livedUnder(calendar, stakes, terms, fit) ?? []).sort(byValue);
    const [best, before] = [lived[0], found.at(-1)?.[0]];
    if (!best) break;
    found.push(lived);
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

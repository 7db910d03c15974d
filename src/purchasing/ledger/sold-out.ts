import { CLOSED, KNOWN } from '../../forecast/history/series.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { joinedSales, SalesBuilder } from '../../shop/sales-builder.ts';
import type { DayEntry } from './ledger.ts';
import type { CountCheck, Journal, Roll } from './roll.ts';

/* The days on which a shelf was empty, going by its ledger. */

/** A day ended with next to nothing if less was left than half a grain, this share of its sales and this part of a deviation. */
const NEXT_TO_NOTHING = { ofSales: 0.03, ofDeviation: 0.3 };
/** Days. A shelf that stays empty for longer is no longer stocked. */
const LONGEST_SELL_OUT = 14;

/** However unsure the ledger is, a whole day's sales are more than nothing. */
const nextToNothing = ({ grain, usualSales }: Journal, sold: number, variance = 0): number =>
  grain / 2 + NEXT_TO_NOTHING.ofSales * sold + Math.min(NEXT_TO_NOTHING.ofDeviation * Math.sqrt(variance), usualSales);

/** For each day of the roll. */
export function soldOutIn(journal: Journal, { days, checks }: Roll, life: number): boolean[] {
  const { entries, grain, hasDeliveries } = journal;
  const soldOut = days.map(() => false);
  const checksByDay = new Map(checks.map((check) => [check.at, check]));
  let [lastCount, lastFilled] = [-1, 0];
  let lastStocked = entries.some(({ sold }) => sold > 0) ? 0 : -Infinity;

  function settleBy({ at, shortfall, tolerance }: CountCheck): void {
    // What the ledger lacked was on the shelf on the days on which that seemed empty. It may be from before the first record.
    const mayHaveOpeningStock = lastCount < 0 && at < life;
    if (-shortfall > (mayHaveOpeningStock ? grain : tolerance))
      soldOut.fill(false, Math.max(lastCount, at - life, 0), at);
    const yesterday = days[at - 1];
    if (!yesterday || life === 1 || at - lastStocked > LONGEST_SELL_OUT) return;
    const { sold, waste } = entries[at - 1] as DayEntry;
    const counted = sumOf(entries[at]?.count?.map(({ quantity }) => quantity) ?? []);
    soldOut[at - 1] = counted + Math.max(yesterday.moves.due, waste) < nextToNothing(journal, sold);
  }

  for (const [at, { sold, deliveries }] of entries.entries()) {
    const [check, day] = [checksByDay.get(at), days[at]];
    if (check) {
      settleBy(check);
      lastCount = at;
    }
    if (!day) break;
    const { moves, morning, variance, lacksRecords } = day;
    if (check || moves.delivered > 0) lastFilled = at;
    if (morning > 0 || sold > 0 || deliveries.length > 0) lastStocked = at;
    // Nothing says since when the goods that no record explains were on the shelf.
    if (lacksRecords) soldOut.fill(false, lastFilled, at);
    else if (hasDeliveries && at - lastStocked < LONGEST_SELL_OUT)
      soldOut[at] = moves.left < nextToNothing(journal, sold, variance);
  }
  return soldOut;
}

/** A line's sold-out days, as `soldOutIn` gives them. */
export interface EmptyShelf {
  readonly journal: Journal;
  readonly soldOut: readonly boolean[];
}

/** Those that a sale or a failed delivery began. Goods that all expire leave an empty shelf on a closed day too. */
function daysLetDown({ journal: { first, entries }, soldOut }: EmptyShelf): Set<number> {
  const days = new Set<number>();
  for (const [at, isSoldOut] of soldOut.entries()) {
    const { sold, deliveries } = entries[at] as DayEntry;
    if (isSoldOut && (sold > 0 || deliveries.length > 0 || days.has(first + at - 1))) days.add(first + at);
  }
  return days;
}

/** The days on which a store had nothing to sell. `shelves` are all that it has, as far as they have a ledger. */
export function daysWithNothing(shelves: readonly (EmptyShelf | undefined)[]): Set<number> {
  let days: number[] | undefined;
  for (const shelf of shelves) {
    if (!shelf || days?.length === 0) return new Set();
    const own = daysLetDown(shelf);
    days = (days ?? [...own]).filter((day) => own.has(day));
  }
  return new Set(days);
}

/** Only from its first sale on, and on days on which the store traded, or only `seemsClosed` for want of goods. */
export function withSoldOutDays(
  sales: SalesHistory,
  { journal: { first, entries }, soldOut }: EmptyShelf,
  { period, states, starts }: TradingDays,
  seemsClosed: (day: number) => boolean,
): SalesHistory {
  const marks = new SalesBuilder();
  for (const [at, isSoldOut] of soldOut.entries()) {
    const day = first + at;
    if (!isSoldOut || entries[at]?.isGuess || day < (sales.days[0] as number)) continue;
    const state = states[day - (starts[0] as number)];
    if (state === KNOWN || (state === CLOSED && seemsClosed(day))) marks.add(day, 0, { soldOut: true });
  }
  return period === 'day' && !marks.isEmpty ? joinedSales([sales, marks.build()]) : sales;
}

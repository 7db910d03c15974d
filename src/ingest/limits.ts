import { dayOf } from '../contract/dates.ts';
import { refusal } from '../contract/errors.ts';
import { advice, advised } from '../contract/message.ts';
import { periodShownBy, stepStarts, withoutStrays } from '../forecast/history/span.ts';
import { MOST_ITEMS_ESTIMATED } from '../forecast/schema.ts';
import { sortedDistinct } from '../numerics/interval.ts';
import { sumOf } from '../numerics/statistics.ts';
import { MOST_ITEMS_ORDERED } from '../purchasing/schema.ts';
import { soundIn } from '../shop/failures.ts';
import type { Shop } from '../shop/shop.ts';

/* How much of a shop one request may hold. */

export function requireFewEnoughLines(lines: number): void {
  if (lines <= MOST_ITEMS_ORDERED) return;
  const cause = `The request is over the limit of ${MOST_ITEMS_ORDERED.toLocaleString('en')} items, each counted once in each store.`;
  throw refusal('too-large', advised(cause, advice`Send a store or a supplier at a time.`), '/items');
}

/** With those of the stores that only teach the forecast. They fit a heap of 1 GiB. */
const MOST_SERIES_READ = 300_000;

export function requireFewEnoughSeries(asked: number, all = asked): void {
  if (asked <= MOST_ITEMS_ESTIMATED && all <= MOST_SERIES_READ) return;
  const most = asked > MOST_ITEMS_ESTIMATED ? MOST_ITEMS_ESTIMATED : MOST_SERIES_READ;
  const limit = `${most.toLocaleString('en')} items, each counted once in each store`;
  throw refusal('too-large', `The request is over the limit of ${limit}. Split it.`);
}

/** 50,000 lines that sold nothing for 1,000 days. */
const MOST_DAYS_UNRECORDED = 50_000_000;

/**
 * The forecast holds every day from a line's first sale on. Days with a record are paid for in bytes, but two rows may
 * stand for ten years.
 */
export function requireDenseEnough({ lines, today, period }: Shop): void {
  const histories = soundIn(lines).flatMap(({ sales }) => (sales?.days.length ? [sales.days] : []));
  const latest = histories.reduce((last, days) => Math.max(last, days.at(-1) as number), -Infinity);
  if (sumOf(histories.map((days) => latest + 1 - (days[0] as number) - days.length)) <= MOST_DAYS_UNRECORDED) return;

  // That may be for a slip in one date, or for totals by the week.
  const end = today === undefined ? undefined : dayOf(today);
  const all = new Set<number>();
  for (const days of histories) for (const day of days) if (day < (end ?? Infinity)) all.add(day);
  const kept = withoutStrays(sortedDistinct([...all]), end);
  if (kept.length === 0) return;
  const [first, last] = [kept[0] as number, kept.at(-1) as number];
  const stepsPerDay = (stepStarts(kept, period ?? periodShownBy(kept)).length - 1) / (last + 1 - first);
  const unrecorded = (days: Int32Array): number =>
    Math.max(stepsPerDay * (last + 1 - Math.max(days[0] as number, first)) - days.length, 0);
  if (sumOf(histories.map(unrecorded)) <= MOST_DAYS_UNRECORDED) return;
  const limit = `${MOST_DAYS_UNRECORDED.toLocaleString('en')} line-days with no record`;
  throw refusal(
    'too-large',
    `The sales are over the limit of ${limit}. Send fewer years, or leave out the items that no longer sell.`,
  );
}

/** Of one file. Each is held at some 2 kB, and these fit a heap of 1 GiB. */
const MOST_MOVES = 300_000;

export function requireFewEnoughMoves(rows: number): void {
  if (rows <= MOST_MOVES) return;
  const message = `The file is over the limit of ${MOST_MOVES.toLocaleString('en')} moves. Send fewer months, or the sales as a table of their own.`;
  throw refusal('too-large', message);
}

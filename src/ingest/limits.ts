import { refusal } from '../contract/errors.ts';
import { advice, advised } from '../contract/message.ts';
import { MOST_ITEMS_ESTIMATED } from '../forecast/schema.ts';
import { MOST_ITEMS_ORDERED } from '../purchasing/schema.ts';

/* How much of a shop one request may hold. */

export function requireFewEnoughLines(lines: number): void {
  if (lines <= MOST_ITEMS_ORDERED) return;
  const cause = `The request is over the limit of ${MOST_ITEMS_ORDERED.toLocaleString('en')} items.`;
  throw refusal('too-large', advised(cause, advice`Send a store or a supplier at a time.`), '/items');
}

/** With those of the stores that only teach the forecast. They fit a heap of 1 GiB. */
const MOST_SERIES_READ = 300_000;

export function requireFewEnoughSeries(asked: number, all = asked): void {
  if (asked <= MOST_ITEMS_ESTIMATED && all <= MOST_SERIES_READ) return;
  const most = asked > MOST_ITEMS_ESTIMATED ? MOST_ITEMS_ESTIMATED : MOST_SERIES_READ;
  const limit = `${most.toLocaleString('en')} items, each counted once in each store`;
  throw refusal('too-large', `The sales are over the limit of ${limit}. Split them.`);
}

/** Of one file. Each is held at some 2 kB, and these fit a heap of 1 GiB. */
const MOST_MOVES = 300_000;

export function requireFewEnoughMoves(rows: number): void {
  if (rows <= MOST_MOVES) return;
  const message = `The file is over the limit of ${MOST_MOVES.toLocaleString('en')} moves. Send fewer months, or the sales as a table of their own.`;
  throw refusal('too-large', message);
}

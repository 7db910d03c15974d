import type { Backlog, Shortage } from './shortage.ts';
import type { Shelf, Stock } from './stock.ts';

/** Stock on hand less backorders at `time` in the cycle. At the stock time it is the level before any write-off. */
export function netLevel(shelf: Shelf, backlog: Backlog, stock: Stock, shortage: Shortage, time: number): number {
  if (time <= stock.time) return time === stock.time && stock.surplus === 0 ? 0 : shelf.levelAt(stock, time);
  const stillToCome = backlog(time, Math.max(stock.time + shortage.time - time, 0));
  return stillToCome.backorders - shortage.backorders;
}

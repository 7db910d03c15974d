import { dateOf, dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { OrderItem } from '../../purchasing/schema.ts';
import { netted } from '../../shop/netted.ts';
import type { Count, Delivery } from '../../shop/records.ts';

/* From a product's moves in one warehouse to its stock, sales, deliveries, waste and counts. */

interface Lot {
  readonly quantity: number;
  readonly expiresOn?: string;
}

/** What leaves is negative. */
export interface Move extends Lot {
  readonly date: string;
  readonly kind: 'use' | 'supply' | 'loss' | 'correction';
  readonly origin?: string;
}

export interface Book {
  readonly opening: Lot[];
  readonly moves: Move[];
  /** Their days. */
  readonly inventories: string[];
}

export type Asked = Pick<Delivery, 'ordered' | 'orderedOn' | 'dueOn'>;

/** Sums of decimals leave dust, which would pass for stock. */
const unitsIn = (lots: readonly Lot[]): number => Number(sumOf(lots.map(({ quantity }) => quantity)).toFixed(6)) + 0;

/** Where goods come by lot and are sold without, the lots are too full and the rest is negative. Only the total is true then. */
function lotsOf(entries: readonly Lot[]): Lot[] {
  const lots = [...groupedBy(entries, ({ expiresOn }) => expiresOn)]
    .map(([expiresOn, same]) => ({ quantity: unitsIn(same), expiresOn }))
    .filter(({ quantity }) => quantity !== 0);
  return lots.length > 0 && lots.every(({ quantity }) => quantity > 0) ? lots : [{ quantity: unitsIn(lots) }];
}

/** What has left, by day. */
const outByDay = (moves: readonly Pick<Move, 'date' | 'quantity'>[]): { date: string; quantity: number }[] =>
  [...groupedBy(moves, ({ date }) => date)].map(([date, same]) => ({ date, quantity: 0 - unitsIn(same) }));

const isDelivery = ({ kind, quantity }: Move): boolean => (kind === 'supply' || kind === 'loss') && quantity >= 0;

/** Without today's deliveries, which an order adds to it. What has already been sold of those is left to today's forecast. */
function stockOf({ opening, moves }: Book, today: string): Lot[] {
  const isFresh = (move: Move): boolean => move.date === today && isDelivery(move);
  const now = lotsOf([...opening, ...moves]);
  const fresh = moves.filter(isFresh);
  if (fresh.length === 0) return now;
  const isDated = now.some(({ expiresOn }) => expiresOn);
  const less = (lot: Lot): Lot => {
    const came = fresh.filter(({ expiresOn }) => !isDated || expiresOn === lot.expiresOn);
    return { ...lot, quantity: Math.max(unitsIn([lot, { quantity: -unitsIn(came) }]), 0) };
  };
  return lotsOf(now.map(less));
}

/**
 * Tryton holds an inventory against the stock at the end of its day, so its stock then is the next morning's count.
 * Where sales are booked by dated lot, it knows the ages better than a ledger could reckon them, and has the last word.
 */
function countsOf({ opening, moves, inventories }: Book, stock: readonly Lot[], today: string): Count[] {
  const mornings = inventories.map((date) => (date < today ? dateOf(dayOf(date) + 1) : today));
  if (mornings.length > 0 && moves.findLast(({ kind }) => kind === 'use')?.expiresOn) mornings.push(today);
  return [...new Set(mornings)].sort().flatMap((date) => {
    const lots = date === today ? stock : lotsOf([...opening, ...moves.filter((move) => move.date < date)]);
    return lots.map(({ quantity, expiresOn }) => ({ date, quantity: Math.max(quantity, 0), expiresOn }));
  });
}

/** `orders` has what each delivery's origin asked for. */
export function recordsOf(
  book: Book,
  orders: (origin: string) => Asked | undefined,
  today: string,
): Required<Pick<OrderItem, 'stock' | 'counts' | 'sales' | 'deliveries' | 'waste'>> {
  const moves = book.moves.toSorted((one, other) => one.date.localeCompare(other.date));
  const stock = stockOf(book, today);
  const counts = countsOf({ ...book, moves }, stock, today);
  const isReturn = ({ kind, quantity, date }: Move): boolean => kind === 'supply' && quantity < 0 && date < today;
  const came = moves
    .filter((move) => isDelivery(move) || isReturn(move))
    .map(({ date, quantity, expiresOn = '', origin = '' }): Delivery => {
      const asked = quantity >= 0 ? orders(origin) : undefined;
      const delivery = { date, quantity, expiresOn: expiresOn >= date ? expiresOn : undefined };
      // Tryton has taken it off its order already. With a reference that no open order has, it closes none again.
      return asked && date >= (asked.orderedOn ?? date)
        ? { ...delivery, ...asked, reference: origin }
        : { ...delivery, reference: `stock.move,${date}` };
    });
  const { kept, unmet } = netted(came, [...new Set(counts.map(({ date }) => date))]);
  const lost = moves.filter(({ kind }) => kind === 'loss' || kind === 'supply').filter((move) => move.quantity < 0);
  return {
    stock,
    counts,
    sales: outByDay(moves.filter(({ kind, date }) => kind === 'use' && date < today)),
    deliveries: kept,
    waste: outByDay([...lost.filter((move) => !isReturn(move)), ...unmet]),
  };
}

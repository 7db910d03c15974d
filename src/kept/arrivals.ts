import { tidy } from '../numerics/tidy.ts';
import { isDate } from './dates.ts';
import { type DeliveryEntry, shelfKey, withLedger } from './entries.ts';
import { type Expected, withAnswers } from './on-order.ts';
import type { KeptShop } from './shop.ts';

/* What the buyer says of an open line: what came is a delivery in the ledger, and what is still to come stays on order. */

export interface Arrival {
  /** Left out if nothing is to be entered: it has not come yet, or was cancelled. */
  readonly came?: { readonly date: string; readonly quantity: number };
  /** Left out until the buyer has said whether the rest is coming. */
  readonly toCome?: number;
}

/** Our own references start with it. */
export function orderDayOf({ orderedOn, reference }: Pick<Expected, 'orderedOn' | 'reference'>): string | undefined {
  const named = reference.replace(/^(\d{4})(\d\d)(\d\d)-.*/, '$1-$2-$3');
  return orderedOn ?? (named !== reference && isDate(named) ? named : undefined);
}

function deliveryOf(line: Expected, { date, quantity }: NonNullable<Arrival['came']>, shop: KeptShop): DeliveryEntry {
  const { id, location, reference, key, arrivesOn: dueOn, expiresOn } = line;
  const ofOrder = shop.ledger.deliveries.filter(
    (one) => one.reference === reference && one.dueOn === dueOn && shelfKey(one) === shelfKey(line),
  );
  const orderedOn = orderDayOf(line);
  return {
    ...ofOrder.find((one) => one.line === key),
    id,
    location,
    date,
    quantity,
    // Each part of an order repeats all that it asked for.
    ordered: ofOrder.find((one) => !one.line)?.ordered ?? tidy(line.quantity + (line.delivered ?? 0)),
    orderedOn: orderedOn && orderedOn <= date && orderedOn <= (dueOn ?? date) ? orderedOn : undefined,
    dueOn,
    expiresOn: expiresOn && expiresOn >= date ? expiresOn : undefined,
    reference,
    line: key,
  };
}

export function withArrivals<Line extends Expected>(
  shop: KeptShop,
  lines: readonly Line[],
  of: (line: Line) => Arrival,
): KeptShop {
  const said = lines.map((line) => ({ line, ...of(line) }));
  const keys = new Set<string | undefined>(lines.map(({ key }) => key));
  const deliveries = [
    ...shop.ledger.deliveries.filter(({ line }) => !keys.has(line)),
    ...said.flatMap(({ line, came }) => (came ? deliveryOf(line, came, shop) : [])),
  ];
  return withAnswers(
    withLedger(shop, { deliveries }),
    said.map(({ line, toCome }) => [line.key, toCome]),
  );
}

/** A delivery of 0 never came, so there is none while the goods may yet come. */
export function settledDeliveries({ ledger, arrivals }: KeptShop): DeliveryEntry[] {
  const closed = new Set(arrivals.flatMap(({ line, toCome }) => (toCome === 0 ? line : [])));
  return ledger.deliveries.filter(({ quantity, line }) => quantity > 0 || line === undefined || closed.has(line));
}

/** One of this morning's is asked about again, once it is removed. */
export function withDeliveryCorrected(shop: KeptShop, entry: DeliveryEntry, quantity: number | undefined): KeptShop {
  const deliveries = shop.ledger.deliveries.flatMap((one) =>
    one !== entry ? one : quantity === undefined ? [] : { ...one, quantity },
  );
  const corrected = withLedger(shop, { deliveries });
  const { toCome } = shop.arrivals.find(({ line }) => line === entry.line) ?? {};
  if (!entry.line) return corrected;
  const rest = quantity === undefined ? undefined : toCome && Math.max(tidy(toCome + entry.quantity - quantity), 0);
  return withAnswers(corrected, [[entry.line, rest]]);
}

import { refusal } from '../contract/errors.ts';
import { groupedBy } from '../contract/lists.ts';
import { sumOf } from '../numerics/statistics.ts';
import { tidy } from '../numerics/tidy.ts';
import type { OpenLine } from './open-lines.ts';
import type { Delivery, OpenOrder } from './records.ts';
import { MOST_LOTS } from './records.ts';
import type { Line } from './shop.ts';
import type { Sourced } from './source.ts';

/*
 * The one rule for what is on order. Several lists may speak of a line's orders, and each order must count once: a later
 * list restates an earlier one's order by its reference, or one of ours by its quantity and day.
 */

/**
 * A caller's `record`; an order file that we have `written`; an `export` from the buyer's system; or the `total` in an
 * item's own row.
 */
export type ListKind = 'record' | 'written' | 'export' | 'total';

export interface OrderList {
  readonly kind: ListKind;
  /** Its place in time among the request's lists. */
  readonly place: number;
}

export interface ListedOrder extends Sourced<OpenOrder>, Pick<OpenLine, 'doubt' | 'toCome' | 'isNewer'> {
  readonly list: OrderList;
  /** What its list says has come, and has left out of `quantity` already. Infinity for all that has. */
  readonly received?: number;
}

export interface CountedOrder extends ListedOrder {
  readonly key: string;
  /** The part of what is to come that the line's deliveries have closed. */
  readonly delivered?: number;
}

export interface OrderingMorning {
  readonly today: string | undefined;
  /** The place of the last export, which speaks of every line, if only by leaving it out. −1 if there is none. */
  readonly lastExport: number;
  /** What the buyer says is still to come, by key. */
  readonly toCome: ReadonlyMap<string, number>;
}

/** The places of the lists that are no files. */
export const PLACES = { doubted: -2, record: -1, total: 1e6, newer: 1e6 + 1 };

const isOurs = ({ list }: ListedOrder): boolean => list.kind === 'record' || list.kind === 'written';
const unitsIn = (orders: readonly ListedOrder[]): number => tidy(sumOf(orders.map(({ quantity }) => quantity)));
const latestFirst = (orders: readonly ListedOrder[]): ListedOrder[] =>
  orders.toSorted((one, other) => (other.arrivesOn ?? '').localeCompare(one.arrivesOn ?? ''));

/** The later list knows better, as far as it knows at all. */
const restated = (earlier: ListedOrder, later: ListedOrder): ListedOrder => ({
  ...later,
  arrivesOn: later.arrivesOn ?? earlier.arrivesOn,
  expiresOn: later.expiresOn ?? earlier.expiresOn,
  reference: later.reference || earlier.reference,
  supplier: later.supplier ?? earlier.supplier,
});

/** An item's orders, one list after the other. */
class OrderBook {
  orders: ListedOrder[] = [];
  /** Those of exports that restate none of ours, and so may be one of ours in disguise. */
  readonly unmatched = new Set<ListedOrder>();
  /** Ours that an export has. */
  readonly confirmed = new Set<ListedOrder>();

  add(list: readonly ListedOrder[]): void {
    const byReference = new Map(this.orders.map((order) => [order.reference || undefined, order]));
    const references = new Set(list.map(({ reference }) => reference));
    this.orders = this.orders.filter(({ reference }) => !reference || !references.has(reference));
    const news = list.filter(({ reference }) => !reference || !byReference.has(reference));
    for (const order of list.filter((one) => !news.includes(one)))
      this.orders.push(restated(byReference.get(order.reference) as ListedOrder, order));
    const [only, other] = list;
    if (only && !other && news.length === 1 && !isOurs(only) && (only.list.kind === 'total' || !only.arrivesOn))
      this.addTotal(only);
    else this.addByFigures(news);
  }

  private get unconfirmed(): ListedOrder[] {
    return latestFirst(this.orders.filter((order) => isOurs(order) && !this.confirmed.has(order)));
  }

  /** A lone figure with no date takes in our orders: the latest of them, if they add up to it. */
  private addTotal(total: ListedOrder): void {
    const ours = this.unconfirmed;
    const count = ours.findIndex((_order, at) => unitsIn(ours.slice(0, at + 1)) === total.quantity) + 1;
    for (const order of ours.slice(0, count)) this.confirmed.add(order);
    if (count > 0) return;
    const rest = ours.length > 0 ? { ...total, toCome: Math.max(tidy(total.quantity - unitsIn(ours)), 0) } : total;
    this.orders.push(rest);
    this.unmatched.add(rest);
  }

  private addByFigures(news: readonly ListedOrder[]): void {
    const ours = new Set(this.unconfirmed);
    // An order of ours with a reference of its own is another one.
    const left = new Set(news.filter((order) => !isOurs(order) || !order.reference));
    const merged = new Map<ListedOrder, ListedOrder>();
    for (const mayLackDay of [false, true])
      for (const earlier of ours) {
        const isSame = ({ quantity, arrivesOn }: ListedOrder): boolean =>
          quantity === earlier.quantity &&
          (arrivesOn === earlier.arrivesOn || (mayLackDay && !(arrivesOn && earlier.arrivesOn)));
        const twin = [...left].find(isSame);
        if (twin && left.delete(twin) && ours.delete(earlier)) merged.set(twin, earlier);
      }
    const gone = new Set(merged.values());
    this.orders = this.orders.filter((order) => !gone.has(order));
    for (const order of news) {
      const earlier = merged.get(order);
      this.orders.push(earlier ? restated(earlier, order) : order);
      if (!earlier && !isOurs(order)) this.unmatched.add(order);
    }
  }
}

function doubtOf(order: ListedOrder, book: OrderBook, lastExport: number): OpenLine['doubt'] {
  if (!isOurs(order) || book.confirmed.has(order)) return undefined;
  const isLater = ({ list }: ListedOrder): boolean => list.place > order.list.place;
  const rivals = order.doubt === 'twice' ? book.orders : [...book.unmatched];
  if (rivals.some((rival) => rival.quantity > 0 && isLater(rival))) return 'twice';
  return order.list.place < lastExport ? 'missing' : undefined;
}

/** Each order of one line once, with any doubt about it and what the buyer has said of it. */
export function countedOrders(
  { id, location }: Pick<OpenLine, 'id' | 'location'>,
  listed: readonly ListedOrder[],
  { today = '', lastExport, toCome }: OrderingMorning,
): CountedOrder[] {
  // An order file cannot say what has come, so what was due before today is taken to be in the count.
  const open = listed.filter(({ list, arrivesOn = today }) => list.kind !== 'written' || arrivesOn >= today);
  if (open.length > MOST_LOTS)
    throw refusal(
      'too-large',
      `An item is over the limit of ${MOST_LOTS} open orders. Leave out those that have come.`,
    );
  const book = new OrderBook();
  for (const [, list] of [...groupedBy(open, ({ list }) => list.place)].sort(([one], [other]) => one - other))
    book.add(list);
  const lastWord = open.some(({ list }) => list.kind === 'total') ? PLACES.total : lastExport;
  const copies = new Map<string, number>();
  return book.orders
    .filter(({ quantity }) => quantity > 0)
    .map((order) => {
      const { reference = '', arrivesOn, quantity } = order;
      const doubt = doubtOf(order, book, lastWord);
      // Kept shops hold these keys, so their form is fixed.
      const stem = JSON.stringify([
        String(id),
        location?.toString(),
        reference,
        arrivesOn,
        quantity,
        doubt === 'twice',
      ]);
      copies.set(stem, (copies.get(stem) ?? 0) + 1);
      const key = `${stem}${copies.get(stem)}`;
      return { ...order, doubt, key, toCome: toCome.get(key) ?? order.toCome };
    });
}

/** By its reference or, where either has none, by its day and its quantity. A standing reference fits earlier orders too. */
function isDeliveryOf(
  order: OpenOrder,
  { reference, date, dueOn = date, quantity, ordered = quantity }: Delivery,
): boolean {
  if (order.orderedOn && date < order.orderedOn) return false;
  return reference && order.reference
    ? reference === order.reference
    : dueOn === order.arrivesOn && ordered === order.quantity;
}

/** A list of what is outstanding was made before a delivery if it still has all that was ordered for that day. */
const isStillWhole = (order: OpenOrder, { date, dueOn = date, ordered }: Delivery): boolean =>
  dueOn === order.arrivesOn && ordered === order.quantity;

/** A delivery closes that much of its order, unless the list has allowed for it. One that never came closes the rest. */
export function lessDeliveries(
  orders: readonly CountedOrder[],
  deliveries: readonly Delivery[],
  today?: string,
): CountedOrder[] {
  const unused = new Map(deliveries.filter(({ date }) => date <= (today ?? date)).map((one) => [one, one.quantity]));
  if (unused.size === 0) return [...orders];
  return orders
    .toSorted((one, other) => (one.arrivesOn ?? '').localeCompare(other.arrivesOn ?? ''))
    .map((order) => {
      const { quantity, toCome = quantity, received = 0 } = order;
      const isNet = received === Infinity;
      const own = [...unused.keys()].filter((one) => isDeliveryOf(order, one) && (!isNet || isStillWhole(order, one)));
      if (own.length === 0) return order;
      const whole = Math.max(quantity + (isNet ? 0 : received), ...own.map(({ ordered = 0 }) => ordered));
      let left = own.some((one) => one.quantity === 0) ? 0 : whole;
      for (const one of own) {
        const used = Math.min(unused.get(one) ?? 0, left);
        left -= used;
        if (used < (unused.get(one) ?? 0)) unused.set(one, (unused.get(one) ?? 0) - used);
        else unused.delete(one);
      }
      return left < toCome ? { ...order, delivered: tidy(toCome - left), doubt: undefined } : order;
    });
}

/** What an order must allow for. A late one that the buyer still expects has no day. */
export function comingOf(orders: readonly CountedOrder[], { today = '', toCome }: OrderingMorning): Line['openOrders'] {
  return orders.flatMap(({ key, arrivesOn, orderedOn, expiresOn, reference, supplier, source, ...order }) => {
    const isLate = toCome.has(key) && arrivesOn !== undefined && arrivesOn < today;
    const quantity = tidy((order.toCome ?? order.quantity) - (order.delivered ?? 0));
    const days = isLate ? { isLate } : { arrivesOn, orderedOn };
    return quantity > 0 ? { quantity, ...days, expiresOn, reference, supplier, source } : [];
  });
}

/** Two files have the same quantity for the same day, and nothing else says that it is one order. */
export function hasLookalikes(orders: readonly CountedOrder[]): boolean {
  const filed = orders.filter(({ list }) => list.kind !== 'record');
  const alike = groupedBy(filed, ({ quantity, arrivesOn }) => `${quantity} ${arrivesOn}`);
  return [...alike.values()].some((same) => new Set(same.map(({ list }) => list.place)).size > 1);
}

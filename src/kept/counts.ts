import { groupedBy } from '../contract/lists.ts';
import { tidy } from '../numerics/tidy.ts';
import type { Orders } from '../purchasing/answers.ts';
import {
  type CountEntry,
  type DeliveryEntry,
  dayKey,
  type OfShelf,
  shelfKey,
  type WasteEntry,
  withLedger,
  withOneOfDay,
} from './entries.ts';
import type { Shelf } from './shelves.ts';
import type { AskedShelf, KeptShop } from './shop.ts';

/* Counts that are typed, and how they stand to the files' counts and to the goods that came or went on their day. */

const unitsIn = (lots: readonly { quantity: number }[]): number =>
  tidy(lots.reduce((sum, { quantity }) => sum + quantity, 0));

/** What the files count of a shelf this morning, and which files those are. */
export function filedCountOf({ counts }: Shelf, morning: string): { quantity: number; files: string } | undefined {
  const lots = counts.filter(({ date }) => date === morning);
  const files = [...new Set(lots.map(({ file }) => file))].join();
  return lots.length > 0 ? { quantity: unitsIn(lots), files } : undefined;
}

export const shelvesByKey = ({ readShelves }: KeptShop): Map<string, Shelf> =>
  new Map(readShelves?.shelves.map((shelf) => [shelfKey(shelf), shelf]));

/** Without this morning's that a later file has counted again. */
export function standingCounts(shop: KeptShop): CountEntry[] {
  const { ledger, morning } = shop;
  const shelves = shelvesByKey(shop);
  return ledger.counts.filter((count) => {
    const shelf = count.date === morning ? shelves.get(shelfKey(count)) : undefined;
    const filed = shelf && filedCountOf(shelf, morning);
    return !filed || filed.files === count.over;
  });
}

export function withCount(shop: KeptShop, of: OfShelf, date: string, quantity: number | undefined): KeptShop {
  const shelf = date === shop.morning ? shelvesByKey(shop).get(shelfKey(of)) : undefined;
  const count = { id: of.id, location: of.location, date, over: shelf && filedCountOf(shelf, date)?.files };
  return withLedger(shop, { counts: withOneOfDay(shop.ledger.counts, count, quantity) });
}

export const withWaste = (shop: KeptShop, { id, location }: OfShelf, date: string, quantity?: number): KeptShop =>
  withLedger(shop, { waste: withOneOfDay(shop.ledger.waste, { id, location, date }, quantity || undefined) });

export interface DayCount {
  readonly quantity: number;
  readonly isTyped: boolean;
}

/** Each count that the page knows, by `dayKey`. */
export function countsByDay(shop: KeptShop): Map<string, DayCount> {
  const { morning: date, readShelves } = shop;
  const counts = new Map<string, DayCount>();
  for (const shelf of readShelves?.shelves ?? []) {
    const filed = filedCountOf(shelf, date);
    if (filed) counts.set(dayKey({ ...shelf, date }), { quantity: filed.quantity, isTyped: false });
  }
  for (const [key, lots] of groupedBy(standingCounts(shop), dayKey))
    counts.set(key, { quantity: unitsIn(lots), isTyped: !lots[0]?.isFiled });
  return counts;
}

export type Movement = DeliveryEntry | WasteEntry;
export const isDelivery = (entry: Movement): entry is DeliveryEntry => 'reference' in entry;

/** A count may be short of a delivery that it has, by what sold or was miscounted, but not by more than this share. */
const MOST_SHORT = 0.5;

/** Goods that came or went on the day of a count. Only the buyer knows which was first. */
export function inCountQuestions(shop: KeptShop): { entry: Movement; count: DayCount }[] {
  const counts = countsByDay(shop);
  return [...shop.ledger.deliveries, ...shop.ledger.waste].flatMap((entry) => {
    const count = counts.get(dayKey(entry));
    const mayBeIn = count && entry.quantity > 0 && count.quantity >= (1 - MOST_SHORT) * entry.quantity;
    return mayBeIn ? { entry, count } : [];
  });
}

export const isAnswered = ({ entry, count }: { entry: Movement; count: DayCount }): boolean =>
  entry.counted === count.quantity;

export function withInCount(shop: KeptShop, entries: readonly Movement[], isInCount: boolean): KeptShop {
  const counts = countsByDay(shop);
  const told = <Entry extends Movement>(entry: Entry): Entry =>
    entries.includes(entry) ? { ...entry, isInCount, counted: counts.get(dayKey(entry))?.quantity } : entry;
  return withLedger(shop, { deliveries: shop.ledger.deliveries.map(told), waste: shop.ledger.waste.map(told) });
}

const NEEDS_COUNT: readonly string[] = ['empty-shelves', 'count-is-old'];

/** With the shelves that an answer asks for. Once the buyer is counting in a store, its list only gains those that hold an order. */
export function withAsked(shop: KeptShop, { actions, orders }: Orders): KeptShop {
  const { asked = [], dismissed = [], ledger, morning } = shop;
  const named = (id: unknown, location: unknown, why: string): AskedShelf => ({
    id: String(id),
    location: location?.toString(),
    why,
  });
  const held = orders.flatMap(({ lines, location }) =>
    lines.flatMap((line) =>
      'error' in line && NEEDS_COUNT.includes(line.error.code)
        ? named(line.id, location, 'It cannot be ordered without a count.')
        : [],
    ),
  );
  const begun = new Set(ledger.counts.filter(({ date }) => date === morning).map(({ location }) => location));
  const resting = new Set(dismissed.filter(({ on }) => on < morning).map(shelfKey));
  const worth = actions
    .flatMap(({ kind, id, location, summary }) => (kind === 'count' ? named(id, location, summary) : []))
    .filter((shelf) => !begun.has(shelf.location) && !resting.has(shelfKey(shelf)));
  const all = [...asked.filter(({ location }) => begun.has(location)), ...held, ...worth];
  return { ...shop, asked: [...new Map(all.map((shelf) => [shelfKey(shelf), shelf])).values()] };
}

export function withDismissed(shop: KeptShop, { id, location }: OfShelf, isDismissed: boolean): KeptShop {
  const others = (shop.dismissed ?? []).filter((one) => shelfKey(one) !== shelfKey({ id, location }));
  return { ...shop, dismissed: isDismissed ? [...others, { id, location, on: shop.morning }] : others };
}

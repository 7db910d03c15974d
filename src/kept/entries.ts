import { type Static, Type } from 'typebox';
import { day, text, units } from './fields.ts';

/* The ledger as the page keeps it: what was counted, what came and what was thrown away. The service rolls the stock from it. */

const { Optional } = Type;

export const shelfFields = { id: Type.String(), location: text };
const recordFields = { ...shelfFields, date: day, quantity: units };
const besideCount = {
  /** That day's count, when the buyer said whether it has these goods. Another count is asked about again. */
  counted: Optional(units),
  isInCount: Optional(Type.Boolean()),
};

export const lotFields = { date: day, quantity: units, expiresOn: Optional(day), receivedOn: Optional(day) };

const CountEntry = Type.Object({
  ...shelfFields,
  ...lotFields,
  /** It was taken from a file, and not typed. */
  isFiled: Optional(Type.Boolean()),
  /** Of this morning's: the files whose count it overruled. A later file overrules it in turn. */
  over: text,
});
export type CountEntry = Static<typeof CountEntry>;

const DeliveryEntry = Type.Object({
  ...recordFields,
  ...besideCount,
  ordered: units,
  orderedOn: Optional(day),
  dueOn: Optional(day),
  expiresOn: Optional(day),
  reference: Type.String(),
  /** Of this morning's: the key of its open line. */
  line: text,
});
export type DeliveryEntry = Static<typeof DeliveryEntry>;

const WasteEntry = Type.Object({ ...recordFields, ...besideCount });
export type WasteEntry = Static<typeof WasteEntry>;

export const storeDayFields = { location: text, date: day };
const DayEntry = Type.Object({ ...storeDayFields, wasOpen: Type.Boolean() });
/** What the buyer said of a day with no sales. */
export type DayEntry = Static<typeof DayEntry>;

export const Ledger = Type.Object({
  counts: Type.Array(CountEntry),
  deliveries: Type.Array(DeliveryEntry),
  waste: Type.Array(WasteEntry),
  days: Type.Array(DayEntry),
});
export type Ledger = Static<typeof Ledger>;

export const NO_ENTRIES: Ledger = { counts: [], deliveries: [], waste: [], days: [] };

/** An item in a store. */
export interface OfShelf {
  readonly id: string;
  readonly location?: string | undefined;
}

export const shelfKey = ({ id, location = '' }: OfShelf): string => `${location}\n${id}`;
export const dayKey = (entry: OfShelf & { readonly date: string }): string => `${entry.date}${shelfKey(entry)}`;

export const withLedger = <Shop extends { readonly ledger: Ledger }>(shop: Shop, changes: Partial<Ledger>): Shop => ({
  ...shop,
  ledger: { ...shop.ledger, ...changes },
});

/** With one entry in place of the shelf's others of that day. Without a quantity, it has none. */
export function withOneOfDay<Entry extends WasteEntry>(
  entries: readonly Entry[],
  entry: Omit<Entry, 'quantity'> & Omit<WasteEntry, 'quantity'>,
  quantity: number | undefined,
): Entry[] {
  const others = entries.filter((one) => dayKey(one) !== dayKey(entry));
  return quantity === undefined ? others : [...others, { ...entry, quantity } as Entry];
}

import { type Static, Type } from 'typebox';
import type { OpenOrders } from '../jobs/open-orders.ts';
import type { ShelfAccount } from '../shop/entries.ts';
import { lotFields, shelfFields, storeDayFields } from './entries.ts';
import { day, text } from './fields.ts';

const { Optional } = Type;

const Shelf = Type.Object({
  ...shelfFields,
  name: text,
  unit: text,
  supplier: text,
  counts: Type.Array(Type.Object({ ...lotFields, file: text })),
  isEmpty: Optional(Type.Boolean()),
  countedOn: Optional(day),
});
/** One of an answer's `shelves`. */
export type Shelf = Static<typeof Shelf>;

/** What the last answer found in the files. */
export const ReadShelves = Type.Object({
  /** The checksum of the files that it read, and of their morning. */
  basis: Type.Number(),
  shelves: Type.Array(Shelf),
  stores: Type.Array(Type.Object({ id: Type.String(), name: text })),
  missingDays: Type.Array(Type.Object(storeDayFields)),
});
export type ReadShelves = Static<typeof ReadShelves>;

export type ShelvesAnswer = ShelfAccount & Pick<OpenOrders, 'locations'>;

export function shelvesIn({ shelves = [], missingDays = [], locations }: ShelvesAnswer): Omit<ReadShelves, 'basis'> {
  const stores = [...new Set(shelves.flatMap(({ location }) => location ?? []))];
  return {
    shelves: shelves.map(({ id, location, supplier, ...shelf }) => ({
      ...shelf,
      id: String(id),
      location: location?.toString(),
      supplier: supplier?.toString(),
    })),
    stores: stores.map((id) => ({ id: String(id), name: locations?.find((store) => store.id === id)?.name })),
    missingDays: missingDays.map(({ location, date }) => ({ location: location?.toString(), date })),
  };
}

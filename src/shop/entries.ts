import { type Static, type TObject, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { closed, component, open } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { LocationId } from './locations.ts';
import { Count, Delivery, StockLot, Waste } from './records.ts';

/* The ledger of a caller that keeps no ERP, sent beside its files, and what the files show that it should enter. */

const { Optional } = Type;

/** Its part in a form. There may be several, which add up. */
export const ENTRIES_PART = 'entries';

const ofLine = { id: ItemId, location: Optional(LocationId) };
const countFields = { ...Count.properties, receivedOn: StockLot.properties.receivedOn };
const isInCount = Optional(Type.Boolean({ description: "That day's count was made with these goods on the shelf." }));
const storeDay = { location: ofLine.location, date: dateField('A day with no sales in any file.') };

export const Entries = closed({
  since: Optional(dateField('The first morning from which every delivery is entered.')),
  countedOn: Optional(
    Type.Unsafe<Record<string, string>>({
      type: 'object',
      additionalProperties: dateField("By a file's name: the earlier morning whose stock it has."),
    }),
  ),
  counts: Optional(Type.Array(closed({ ...ofLine, ...countFields }))),
  deliveries: Optional(Type.Array(closed({ ...ofLine, ...Delivery.properties, isInCount }))),
  waste: Optional(Type.Array(closed({ ...ofLine, ...Waste.properties, isInCount }))),
  days: Optional(
    Type.Array(
      closed({ ...storeDay, wasOpen: Type.Boolean({ description: 'Its sales are taken to have been as usual.' }) }),
    ),
  ),
});
export type Entries = Static<typeof Entries>;

const FiledCount = open({
  ...countFields,
  file: Optional(Type.String({ description: 'Its name in the form.' })),
});
export type FiledCount = Static<typeof FiledCount>;

export const Shelf = open(
  {
    ...ofLine,
    name: Optional(Type.String()),
    unit: Optional(Type.String()),
    supplier: Optional(ItemId),
    counts: Type.Array(FiledCount, { description: "The files' stock, as counts, and their counts of today." }),
    isEmpty: Optional(Type.Boolean({ description: 'Its stock is below 0, or left out as an empty shelf would be.' })),
    countedOn: Optional(dateField('Its last count, in the files or the entries.')),
  },
  component('Shelf', 'An item in a store, as the files count it.'),
);
export type Shelf = Static<typeof Shelf>;

export const shelfFields = {
  shelves: Optional(Type.Array(Shelf, { description: `With a part \`${ENTRIES_PART}\`: every line.` })),
  missingDays: Optional(
    Type.Array(open(storeDay), {
      description: 'Likewise: the days from `since` on for which a store has no sales, and is not known to be closed.',
    }),
  ),
};
export type ShelfAccount = Static<TObject<typeof shelfFields>>;

import type { TObject } from 'typebox';
import { type Static, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { choiceOf, closed, component, LARGEST_NUMBER } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { sumOf } from '../numerics/statistics.ts';
import { priceField } from './plans.ts';
import type { SourcedLists } from './source.ts';

/* A line's records as a request gives them: its sales, its stock, what is on order, and what came. */

const { Optional } = Type;

export const MOST_LOTS = 400;
/** Of one item's counts, deliveries or waste. */
export const MOST_RECORDS = 10_000;

export const units = (description: string, minimum = 0) =>
  Type.Number({ description, minimum, maximum: LARGEST_NUMBER });

/** Of lots, orders or any other records. */
export const unitsIn = (records: readonly { readonly quantity: number }[] = []): number =>
  sumOf(records.map(({ quantity }) => quantity));

export const Sales = Type.Array(
  closed(
    {
      date: dateField('The day of the sale. Lines of one day are added up.'),
      quantity: Type.Number({
        description: 'Negative for a return.',
        minimum: -LARGEST_NUMBER,
        maximum: LARGEST_NUMBER,
      }),
      soldOut: Optional(
        Type.Boolean({ description: 'The shelf ran empty that day, so demand was at least the sales.' }),
      ),
      promotion: Optional(Type.Boolean({ description: 'The item was on promotion that day.' })),
      price: Optional(priceField('What a unit sold for.')),
      markdown: Optional(
        Type.Boolean({ description: 'It was a clearance. Its units count, and its `promotion` and `price` do not.' }),
      ),
    },
    component('Sale'),
  ),
  { description: 'In any order. A date with no line is a day with no demand, unless the business was closed.' },
);
export type Sale = Static<typeof Sales>[number];

export const SalesPeriod = choiceOf(['day', 'week', 'month'], {
  description: "What each date's sales cover, where the dates do not show it. A total's date starts its period.",
});
export type SalesPeriod = Static<typeof SalesPeriod>;

export const StockLot = closed(
  {
    quantity: units('Negative stock is taken as backorders if demand waits, else as none.', -LARGEST_NUMBER),
    expiresOn: Optional(dateField('Its last selling day.')),
    receivedOn: Optional(dateField('In place of expiresOn: the day of its delivery.')),
    countedOn: Optional(dateField('Default: this morning. Last night is as good.')),
  },
  component('StockLot'),
);
export type StockLot = Static<typeof StockLot>;

export const OpenOrder = closed(
  {
    quantity: units('Still to come. A delivery that is in the count is no open order.'),
    arrivesOn: Optional(dateField('Default: by orderedOn and the lead time, or else the next delivery day.')),
    orderedOn: Optional(dateField('The day of its order.')),
    expiresOn: Optional(dateField('Its last selling day, where that is known.')),
    reference: Optional(
      Type.String({
        description: 'Of the order that it is from, so that a second order on that day gets another.',
        maxLength: 500,
      }),
    ),
    supplier: Optional(
      Type.Unsafe<ItemId>({
        ...ItemId,
        description: "Where it is from one of the item's `offers`, it has that one's days, life and faults.",
      }),
    ),
  },
  component('OpenOrder'),
);
export type OpenOrder = Static<typeof OpenOrder>;

export const PresentRule = closed(
  {
    reorderPoint: units('The minimum: order when the stock and what is on order are at or under it.', -LARGEST_NUMBER),
    orderUpTo: units('The maximum.'),
  },
  component('PresentRule', 'For a replay: the min–max rule that the item is ordered by now.'),
);
export type PresentRule = Static<typeof PresentRule>;

export const Count = closed(
  {
    date: dateField("The morning of the count, before that day's deliveries. Rows of one day add up."),
    quantity: units('What was on the shelf.'),
    expiresOn: Optional(dateField('Its last selling day.')),
  },
  component('Count'),
);
export type Count = Static<typeof Count>;

export const Delivery = closed(
  {
    date: dateField('The first day on which it could be sold.'),
    quantity: units("In the item's units. 0 if it never came."),
    expiresOn: Optional(dateField('Its last selling day. Default: by the shelf life.')),
    ordered: Optional(units('What its order asked for.')),
    orderedOn: Optional(dateField('The day of its order.')),
    dueOn: Optional(dateField('The day for which it was promised.')),
    reference: Optional(
      Type.String({ description: 'Of its order. It closes that much of an open order with the same.', maxLength: 500 }),
    ),
  },
  component('Delivery'),
);
export type Delivery = Static<typeof Delivery>;

export const Waste = closed(
  { date: dateField('The day on which it was written down.'), quantity: units('Thrown away, broken or given away.') },
  component('Waste'),
);
export type Waste = Static<typeof Waste>;

export const CustomerOrder = closed(
  {
    date: dateField("The day on which it is handed over. One before today is taken to be in that day's sales."),
    quantity: units("In the item's units."),
    reference: Optional(Type.String({ description: 'Names it in a warning.', maxLength: 500 })),
  },
  component('CustomerOrder'),
);
export type CustomerOrder = Static<typeof CustomerOrder>;

/** An item's lists of records. One that is added here is read from JSON, and is on each `Line` with its sources. */
export const recordFields = {
  stock: Optional(Type.Array(StockLot, { description: "Counted before today's deliveries.", maxItems: MOST_LOTS })),
  openOrders: Optional(Type.Array(OpenOrder, { maxItems: MOST_LOTS })),
  counts: Optional(
    Type.Array(Count, {
      description: "However seldom. This morning's stock is rolled forward from the last.",
      maxItems: MOST_RECORDS,
    }),
  ),
  deliveries: Optional(Type.Array(Delivery, { description: 'What was really received.', maxItems: MOST_RECORDS })),
  waste: Optional(Type.Array(Waste, { description: 'What was written down.', maxItems: MOST_RECORDS })),
  customerOrders: Optional(
    Type.Array(CustomerOrder, {
      description: 'Sure demand on top of the forecast, served first on its day.',
      maxItems: MOST_RECORDS,
    }),
  ),
};
export const RECORD_LISTS = Object.keys(recordFields) as (keyof typeof recordFields)[];

/** A list that is left out says nothing, where an empty one says that there is none. */
export type Records = SourcedLists<Static<TObject<typeof recordFields>>>;

import type { TObject } from 'typebox';
import { type Static, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { closed, component, LARGEST_NUMBER, nonNegative } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { DayOfWeek, SomeParameters } from '../item/daily/parameters.ts';
import { ExternalIds } from './erp-fields.ts';
import { Markdown } from './markdown.ts';
import { Reliability } from './reliability.ts';

/* What a supplier or a shelf asks of an order, beyond any model's parameters. */

const { Optional } = Type;

export const LONGEST_ORDER_LEAD_TIME = 365;

export const timeField = (description: string) => Type.String({ description, pattern: '^([01]\\d|2[0-3]):[0-5]\\d$' });

export const WorkingDays = Type.Integer({
  title: 'Lead time in working days',
  description: "Counted on Mon–Fri without the supplier's closed dates. Orders and deliveries then default to Mon–Fri.",
  minimum: 0,
  maximum: 260,
  'x-unit': 'number',
});

const ScheduledOrder = closed(
  {
    order: DayOfWeek,
    by: Optional(timeField('The cut-off, as HH:MM.')),
    arrives: DayOfWeek,
    weeksLater: Optional(
      Type.Integer({ description: 'Added to the first such day after the order.', minimum: 0, maximum: 51 }),
    ),
  },
  component('ScheduledOrder', 'An order day, and the day on which its goods come.'),
);
export type ScheduledOrder = Static<typeof ScheduledOrder>;

const supplierTermFields = {
  leadTimeWorkingDays: Optional(WorkingDays),
  schedule: Optional(
    Type.Array(ScheduledOrder, {
      description: 'In place of order days, delivery days and lead time.',
      minItems: 1,
      maxItems: 7,
    }),
  ),
  cancelsRemainder: Optional(Type.Boolean({ description: 'An overdue open order never comes.' })),
  reliability: Optional(Reliability),
};

const PurchasePrice = closed(
  {
    from: Optional(dateField('The first order day at this price. Default: until now.')),
    to: Optional(dateField('The last. Default: from then on.')),
    unitCost: Type.Number({
      description: 'In place of the list price. Breaks keep their percentage.',
      exclusiveMinimum: 0,
      maximum: LARGEST_NUMBER,
    }),
  },
  component('PurchasePrice', 'A deal, or a change of the price. Where several hold, the one that starts last counts.'),
);
export type PurchasePrice = Static<typeof PurchasePrice>;

export const itemTermFields = {
  leadTimeWorkingDays: Optional(WorkingDays),
  displayMinimum: Optional(
    nonNegative({
      title: 'Display minimum',
      meaning: 'To be left on the last night before the next delivery, at mean demand.',
      unit: 'units',
    }),
  ),
  maxStock: Optional(
    nonNegative({
      title: 'Shelf capacity',
      meaning: 'The most that fits just after a delivery, at mean demand.',
      unit: 'units',
    }),
  ),
  purchasePrices: Optional(Type.Array(PurchasePrice, { maxItems: 400 })),
  reliability: Optional(Reliability),
  markdown: Optional(Markdown),
};

export type ItemTerms = Static<TObject<typeof itemTermFields>>;

export const amount = (title: string, meaning: string, unit = 'money') =>
  Optional(nonNegative({ title, meaning, unit }));

export const limitFields = {
  deliveryCost: amount('Delivery cost', 'Paid on an order whose value is above 0 and under freeDeliveryFrom.'),
  freeDeliveryFrom: amount('Free delivery from', 'The order value from which delivery is free.'),
  minOrderValue: amount('Minimum order value', 'An order is worth 0 or at least this.'),
  maxOrderValue: amount('Maximum order value', 'The most that an order may be worth.'),
  maxLoad: amount('Maximum load', "The most that the items' loads may add up to.", 'number'),
};

export type SupplierLimits = Static<TObject<typeof limitFields>>;

export const Supplier = closed(
  {
    id: ItemId,
    location: Optional(
      Type.Unsafe<ItemId>({
        ...ItemId,
        description: 'In this store, the entry overrides the plain one, field by field.',
      }),
    ),
    externalIds: Optional(ExternalIds),
    defaults: Optional(SomeParameters),
    ...limitFields,
    closedDates: Optional(
      Type.Array(dateField('A day on which nothing is ordered or delivered.'), { maxItems: 10_000 }),
    ),
    orderWeekOf: Optional(dateField('Any date in an ordering week, for orderEveryWeeks.')),
    ...supplierTermFields,
  },
  component('Supplier'),
);
export type Supplier = Static<typeof Supplier>;

const text = (description: string) => Optional(Type.String({ description, maxLength: 500 }));

export const documentFields = {
  buyer: Optional(closed({ name: text('On each order.'), address: text('On each order.') }, component('Buyer'))),
  currency: Optional(
    Type.String({ description: 'A label for the amounts, such as "EUR". Nothing is converted.', maxLength: 20 }),
  ),
};
export type DocumentLabels = Static<TObject<typeof documentFields>>;

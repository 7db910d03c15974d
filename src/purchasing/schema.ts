import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { Assume } from '../contract/doubts.ts';
import { closed, component } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { estimateFields, LONGEST_FORECAST } from '../forecast/schema.ts';
import { SomeParameters } from '../item/daily/parameters.ts';
import { ExternalIds, PurchaseUnit } from '../shop/erp-fields.ts';
import { ClosedDates, LocationId } from '../shop/locations.ts';
import { Offers } from '../shop/offers.ts';
import { OrderRecord } from '../shop/open-lines.ts';
import { planFields, shopListFields } from '../shop/plans.ts';
import { MOST_RECIPE_ROWS, RecipeRow } from '../shop/recipes.ts';
import { PresentRule, recordFields, Sales, units } from '../shop/records.ts';
import { amount, documentFields, itemTermFields, Supplier, timeField } from '../shop/terms.ts';

const { Optional } = Type;

export const MOST_ITEMS_ORDERED = 50_000;
export const MOST_ITEMS_IN_CALENDARS = 300;

const text = (description: string) => Type.String({ description, maxLength: 500 });

export const echoFields = {
  name: Optional(text('Echoed on the line.')),
  supplierCode: Optional(text("The supplier's own number for it. Echoed.")),
  unit: Optional(text('Such as "bottle". Echoed.')),
  externalIds: Optional(ExternalIds),
};

export const OrderItem = closed(
  {
    id: ItemId,
    location: Optional(LocationId),
    supplier: Optional(ItemId),
    ...echoFields,
    purchaseUnit: Optional(PurchaseUnit),
    offers: Optional(Offers),
    loadPerUnit: amount(
      'Load per unit',
      "Its weight or volume, in the unit of the supplier's maxLoad. Default: 1.",
      'number',
    ),
    quantity: Optional(units('Fixes the line. The others are chosen around it.')),
    parameters: Optional(SomeParameters),
    ...recordFields,
    backorders: Optional(units('Units that customers are waiting for.')),
    sales: Optional(Sales),
    forecast: Optional(
      Type.Array(units('Mean demand.'), {
        description: 'From today on. After its end the sales or the usual week take over.',
        maxItems: LONGEST_FORECAST,
      }),
    ),
    forecastStdDev: Optional(
      Type.Array(units("The deviation of that day's error."), {
        description: 'Beside forecast. Default: the spread of the usual week.',
        maxItems: LONGEST_FORECAST,
      }),
    ),
    ...planFields,
    ...itemTermFields,
    presentRule: Optional(PresentRule),
  },
  component('ShopItem'),
);
export type OrderItem = Static<typeof OrderItem>;

export const requestFields = {
  today: dateField('The day of the order. The service never reads the clock.'),
  closedDates: Optional(ClosedDates),
  period: estimateFields.period,
  daySoldShare: Optional(
    Type.Number({
      description: "The share of today's demand already past when the stock was counted.",
      minimum: 0,
      maximum: 1,
    }),
  ),
  detail: Optional(
    Type.Boolean({
      description: "Adds each line's last eight weeks of sales, its forecast, its prices, and more options.",
    }),
  ),
  defaults: Optional(SomeParameters),
  locations: estimateFields.locations,
  suppliers: Optional(Type.Array(Supplier, { maxItems: MOST_ITEMS_ORDERED })),
  holidays: estimateFields.holidays,
  ...shopListFields,
  recipes: Optional(Type.Array(RecipeRow, { maxItems: MOST_RECIPE_ROWS })),
  horizonDays: Optional(
    Type.Integer({
      description: 'The fewest days to forecast. By default each line looks as far as it needs, and at least 28 days.',
      minimum: 1,
      maximum: LONGEST_FORECAST,
    }),
  ),
  timeNow: Optional(timeField("As HH:MM. A supplier's cut-off that has passed closes today.")),
  stockCountedOn: Optional(
    dateField("Of any `stock` with no `countedOn`. Beside `counts`, it is else the ERP's book."),
  ),
  maxCounts: Optional(
    Type.Integer({
      description: 'The most shelves that a store is asked to count. Default: 10.',
      minimum: 0,
      maximum: MOST_ITEMS_ORDERED,
    }),
  ),
  markdown: itemTermFields.markdown,
  ...documentFields,
  orderRecord: Optional(OrderRecord),
  assume: Optional(Assume),
};

export const OrderRequest = closed({ ...requestFields, items: Type.Array(OrderItem) }, component('OrderRequest'));
export type OrderRequest = Static<typeof OrderRequest>;

export const CalendarRequest = closed(
  { ...OrderRequest.properties, today: Optional(requestFields.today) },
  component('CalendarRequest'),
);
export type CalendarRequest = Static<typeof CalendarRequest>;

export const ReplayRequest = closed(
  {
    ...OrderRequest.properties,
    today: dateField('The day after the last one to replay.'),
    from: Optional(dateField('The first day that counts. Default: 84 days before today.')),
    detail: Optional(Type.Boolean({ description: 'Adds every order of each line.' })),
  },
  component('ReplayRequest'),
);
export type ReplayRequest = Static<typeof ReplayRequest>;

export const PlanRequest = closed(
  {
    ...OrderRequest.properties,
    weeks: Optional(
      Type.Integer({ description: 'How many to plan, from today. Default: 6.', minimum: 1, maximum: 26 }),
    ),
  },
  component('PlanRequest'),
);
export type PlanRequest = Static<typeof PlanRequest>;

/** A request without its items. */
export type RequestSettings = Omit<CalendarRequest, 'items'> & Pick<ReplayRequest, 'from'> & Pick<PlanRequest, 'weeks'>;

import { type Static, type TObject, Type } from 'typebox';
import { definedIn } from '../contract/bag.ts';
import { dateField } from '../contract/dates.ts';
import { type FieldError, invalidRequest } from '../contract/errors.ts';
import { closed, component, LARGEST_NUMBER } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { Payables } from './payables.ts';
import type { SourcedLists } from './source.ts';

/* What a buyer knows that the sales do not show: events, promotions, prices, and which items belong together. */

const { Optional } = Type;

export const LARGEST_UPLIFT = 1000;
const MOST_SPANS = 10_000;

const span = { from: dateField('Its first day.'), to: Optional(dateField('Its last day. Default: the first.')) };
const uplift = Optional(
  Type.Number({
    description: 'Your own factor on demand, such as 1.3 for 30% more. It wins over a learned one.',
    minimum: 0,
    maximum: LARGEST_UPLIFT,
  }),
);
const idOf = (description: string) => Type.Unsafe<ItemId>({ ...ItemId, description });
const scope = (what: string) =>
  Optional(Type.Array(ItemId, { description: `The ${what} that it is for. Default: all.` }));

export const priceField = (description: string) =>
  Type.Number({
    description: `${description} It moves the demand and that day's margin, by its ratio to the regular price, or else to sellingPrice.`,
    minimum: 0,
    maximum: LARGEST_NUMBER,
  });

export const HolidayCalendar = Type.String({
  description:
    'A country or region, such as "GB" or "DE-BY": its public holidays and shopping days. They close no store.',
  maxLength: 50,
});

export const ShopEvent = closed(
  {
    name: Type.String({ description: 'Days of one name teach each other.', minLength: 1, maxLength: 500 }),
    ...span,
    locations: scope('stores'),
    groups: scope('groups'),
    items: scope('items, beside those of its groups,'),
    uplift,
  },
  component('Event', 'Days that sell differently, past or future.'),
);
export type ShopEvent = Static<typeof ShopEvent>;

/** Lists about the whole shop. One that is added here is on the `Shop` with its sources. */
export const shopListFields = {
  events: Optional(Type.Array(ShopEvent, { maxItems: MOST_SPANS })),
  payables: Optional(Payables),
};
export type ShopLists = Required<SourcedLists<Static<TObject<typeof shopListFields>>>>;

export const Promotion = closed(
  { ...span, price: Optional(priceField("The offer's price.")), uplift },
  component('Promotion', 'Past or future.'),
);
export type Promotion = Static<typeof Promotion>;

const SellingPrice = closed(
  { from: dateField('The first day at this price.'), price: priceField('The regular price.') },
  component('SellingPrice', 'A change of the regular price, past or future.'),
);

export const planFields = {
  group: Optional(idOf('Items of one group learn from each other.')),
  promotions: Optional(Type.Array(Promotion, { maxItems: MOST_SPANS })),
  sellingPrices: Optional(Type.Array(SellingPrice, { maxItems: MOST_SPANS })),
  like: Optional(idOf('The item whose level, week and uplifts it borrows, until its own sales take over.')),
  replaces: Optional(
    idOf("The item whose sales become its history, and whose stock is sold first. That item's line is 0."),
  ),
  firstSaleOn: Optional(dateField('It has no demand before this day.')),
  lastSaleOn: Optional(dateField('It has no demand after this day, and stock that is left then is waste.')),
};
export type ItemPlan = Static<TObject<typeof planFields>>;

function reversedAmong(spans: readonly Promotion[], list: string): FieldError[] {
  return spans.flatMap(({ from, to = from }, at) =>
    to < from
      ? {
          pointer: `/${list}/${at}/to`,
          message: `${list}.${at} ends on ${to}, before it starts on ${from}. Correct one of the dates.`,
        }
      : [],
  );
}

export function checkEvents(events: readonly ShopEvent[]): void {
  const errors = reversedAmong(events, 'events');
  if (errors.length > 0) throw invalidRequest(errors);
}

/** Of a plan that has passed its schema. */
export function checkedPlan(plan: ItemPlan): ItemPlan {
  const { promotions, firstSaleOn, lastSaleOn } = plan;
  const errors = reversedAmong(promotions ?? [], 'promotions');
  if (firstSaleOn && lastSaleOn && lastSaleOn < firstSaleOn) {
    const message = `lastSaleOn, ${lastSaleOn}, is before firstSaleOn, ${firstSaleOn}. Give the two ends of one season.`;
    errors.push({ pointer: '/lastSaleOn', message });
  }
  if (errors.length > 0) throw invalidRequest(errors);
  return definedIn(plan);
}

import { type Static, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { closed, component, LARGEST_NUMBER } from '../contract/fields.ts';

/* How the buyer orders an item without lotwise. Only a replay uses it, and the other routes let it pass. */

const units = (description: string, minimum = 0) => Type.Number({ description, minimum, maximum: LARGEST_NUMBER });

export const PresentRule = closed(
  {
    reorderPoint: units('The minimum: order when the stock and what is on order are at or under it.', -LARGEST_NUMBER),
    orderUpTo: units('The maximum.'),
  },
  component('PresentRule', 'For a replay: the min–max rule that the item is ordered by now.'),
);
export type PresentRule = Static<typeof PresentRule>;

export const Delivery = closed(
  { date: dateField('The first day on which it could be sold.'), quantity: units("In the item's units.") },
  component('Delivery'),
);
export type Delivery = Static<typeof Delivery>;

export const practiceFields = {
  presentRule: Type.Optional(PresentRule),
  deliveries: Type.Optional(
    Type.Array(Delivery, { description: 'For a replay: what was really received.', maxItems: 10_000 }),
  ),
};

import { type Static, Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { closed, component, LARGEST_NUMBER } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';

const Payable = closed(
  {
    payOn: dateField('One that has passed is taken as today.'),
    amount: Type.Number({
      description: 'Negative for a credit note.',
      'x-unit': 'money',
      minimum: -LARGEST_NUMBER,
      maximum: LARGEST_NUMBER,
    }),
    reference: Type.Optional(
      Type.String({
        description: "An open order with the same is taken to be this invoice's, and is not paid twice.",
        maxLength: 500,
      }),
    ),
    supplier: Type.Optional(ItemId),
    location: Type.Optional(ItemId),
  },
  component('Payable'),
);
export type Payable = Static<typeof Payable>;

export const Payables = Type.Array(Payable, {
  description: 'For a plan: invoices that are still owed.',
  maxItems: 100_000,
});

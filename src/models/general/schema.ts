import type { Static } from 'typebox';
import { Type } from 'typebox';
import { bounded, closed, component, nonNegative, positive } from '../../contract/fields.ts';
import { itemFields, PaymentDays } from '../../item/fields.ts';
import { PER_UNIT } from '../../item/schema-parts.ts';

const { Optional } = Type;

const Shortage = closed(
  {
    backorderCostPerUnitYear: Optional(
      nonNegative({
        title: 'Backorder cost',
        meaning: 'The cost of keeping a customer waiting.',
        unit: 'money per unit per year',
      }),
    ),
    stockoutCostPerUnit: Optional(
      nonNegative({
        title: 'Stock-out cost',
        meaning: 'The cost of each unit demanded while out of stock.',
        unit: PER_UNIT,
      }),
    ),
    lostSaleCostPerUnit: Optional(
      nonNegative({
        title: 'Lost-sale cost',
        meaning: 'Goodwill lost with a sale, on top of its margin.',
        unit: PER_UNIT,
      }),
    ),
    backlogFraction: Optional(
      bounded(
        {
          title: 'Share who wait',
          meaning: 'Of customers facing a short wait. Default: 1. Below 1, it needs sellingPrice.',
          unit: 'fraction',
        },
        { minimum: 0, maximum: 1 },
      ),
    ),
    impatiencePerDay: Optional(
      nonNegative({
        title: 'Impatience',
        meaning: 'The share who wait w days shrinks by exp(−this × w). Needs sellingPrice.',
        unit: 'fraction per day',
      }),
    ),
    maxDays: Optional(
      nonNegative({ title: 'Longest stock-out', meaning: 'The most time out of stock in a cycle.', unit: 'days' }),
    ),
  },
  { title: 'Planned stock-outs', ...component('Shortage', 'Give this to allow planned stock-outs.') },
);

export const Parameters = closed({
  ...itemFields,
  holdingCostGrowthPerYear: Optional(
    nonNegative({
      title: 'Holding cost growth',
      meaning: "What the holding cost gains with each year of the stock's age.",
      unit: 'money per unit per year²',
      symbol: 'h₂',
    }),
  ),
  demandDecayPerDay: Optional(
    nonNegative({
      title: 'Demand decay',
      meaning:
        'The share of demand lost with each day since delivery. After 1/g days, what is left is written off. Needs sellingPrice.',
      unit: 'fraction per day',
      symbol: 'g',
    }),
  ),
  shortage: Optional(Shortage),
});
export type Parameters = Static<typeof Parameters>;

export const Decision = closed({
  orderQuantity: positive({ title: 'Order quantity', meaning: 'The size of each order.', unit: 'units' }),
  shortageTime: Optional(
    nonNegative({
      title: 'Shortage time',
      meaning: 'Time out of stock before each delivery. Default: 0.',
      unit: 'days',
    }),
  ),
  paymentDays: PaymentDays,
});
export type Decision = Static<typeof Decision>;

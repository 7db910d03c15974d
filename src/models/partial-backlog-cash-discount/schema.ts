import type { Static } from 'typebox';
import { Type } from 'typebox';
import { bounded, closed, nonNegative, positive } from '../../contract/fields.ts';
import * as field from '../paper/fields.ts';

export const Parameters = closed({
  demandScale: positive({
    title: 'Demand scale',
    meaning: 'Demand at a selling price of 1.',
    unit: 'units per day',
    symbol: 'α',
  }),
  priceElasticity: nonNegative({
    title: 'Price elasticity',
    meaning: 'How fast demand falls with the selling price: D = α·p^−β.',
    unit: 'number',
    symbol: 'β',
  }),
  sellingPrice: positive({
    title: 'Selling price',
    meaning: 'What a customer pays.',
    unit: 'money per unit',
    symbol: 'p',
  }),
  unitCost: field.unitCost('c'),
  deteriorationRate: field.deteriorationRate('K', 'day'),
  deteriorationCost: nonNegative({
    title: 'Deterioration cost',
    meaning: 'The cost of a spoiled unit, on top of its purchase.',
    unit: 'money per unit',
    symbol: 'd',
  }),
  holdingCost: field.holdingCost('h₁', 'day'),
  holdingCostGrowth: field.holdingCostGrowth('h₂', 'day'),
  stockoutCost: nonNegative({
    title: 'Stock-out cost',
    meaning: 'The cost of each unit demanded while out of stock.',
    unit: 'money per unit',
    symbol: 's',
  }),
  lostSaleCost: nonNegative({
    title: 'Lost-sale cost',
    meaning: 'The cost of each unit whose buyer does not wait.',
    unit: 'money per unit',
    symbol: 'l',
  }),
  orderCost: field.orderCost('O'),
  cycleTime: positive({
    title: 'Cycle time',
    meaning: 'The fixed time between deliveries.',
    unit: 'days',
    symbol: 'T',
  }),
  interestEarnedRate: field.interestEarnedRate('Ie', 'day'),
  cashDiscountPercent: Type.Optional(
    bounded(
      {
        title: 'Cash discount',
        meaning: 'The discount for paying on delivery; 2 is 2%. Give this, creditPeriod or both.',
        unit: 'percent',
        symbol: 'x',
        common: true,
      },
      { minimum: 0, exclusiveMaximum: 100 },
    ),
  ),
  creditPeriod: Type.Optional(field.creditPeriod('M', 'day')),
  interestChargedRate: Type.Optional(field.interestChargedRate('Ic', 'day')),
});
export type Parameters = Static<typeof Parameters>;

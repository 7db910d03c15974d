import type { Static } from 'typebox';
import { bounded, closed, nonNegative, positive } from '../../contract/fields.ts';
import * as field from '../paper/fields.ts';

export const Parameters = closed({
  baseDemand: positive({ title: 'Demand', meaning: 'The steady demand rate.', unit: 'units per year', symbol: 'R' }),
  weibullScale: nonNegative({
    title: 'Weibull scale',
    meaning: 'The cumulative hazard one year after spoilage starts.',
    unit: 'number',
    symbol: 'α',
  }),
  weibullShape: positive({
    title: 'Weibull shape',
    meaning: 'Above 1, spoilage speeds up with age; below 1, it slows down.',
    unit: 'number',
    symbol: 'β',
  }),
  weibullLocation: nonNegative({
    title: 'Weibull location',
    meaning: 'The age at which spoilage starts.',
    unit: 'years',
    symbol: 'γ',
  }),
  salvageFraction: bounded(
    { title: 'Salvage', meaning: 'The share of its cost that a spoiled unit fetches.', unit: 'fraction', symbol: 'a' },
    { minimum: 0, maximum: 1 },
  ),
  orderCost: field.orderCost('A'),
  unitCost: field.unitCost('C'),
  sellingPrice: field.sellingPrice('P'),
  holdingCost: field.holdingCost('h'),
  creditPeriod: field.creditPeriod('M'),
  interestChargedRate: field.interestChargedRate('Ic'),
  interestEarnedRate: field.interestEarnedRate('Ie'),
});
export type Parameters = Static<typeof Parameters>;

import type { Static } from 'typebox';
import { Type } from 'typebox';
import { bounded, closed, positive } from '../../contract/fields.ts';
import * as field from '../paper/fields.ts';

export const DEFAULT_MARKDOWN_RATE = 0.9;

export const Parameters = closed({
  baseDemand: positive({ ...field.BASE_DEMAND, symbol: 'a' }),
  demandGrowth: field.demandGrowth('b'),
  deteriorationRate: field.deteriorationRate('θ'),
  orderCost: field.orderCost('A'),
  unitCost: field.unitCost('P'),
  sellingPrice: field.sellingPrice('s'),
  holdingCost: field.holdingCost('h'),
  shortageCost: field.shortageCost('c₁'),
  creditPeriod: field.creditPeriod('M'),
  interestChargedRate: field.interestChargedRate('Ip'),
  interestEarnedRate: field.interestEarnedRate('Ie'),
  markdownRate: Type.Optional(
    bounded(
      {
        title: 'Markdown',
        meaning: `The share of the selling price lost on each spoiled unit. Default: ${DEFAULT_MARKDOWN_RATE}, as in the paper.`,
        unit: 'fraction',
      },
      { minimum: 0, maximum: 1 },
    ),
  ),
});
export type Parameters = Static<typeof Parameters>;

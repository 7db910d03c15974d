import type { Static } from 'typebox';
import { closed, positive } from '../../contract/fields.ts';
import * as field from '../paper/fields.ts';

export const Parameters = closed({
  baseDemand: positive({ ...field.BASE_DEMAND, symbol: 'a' }),
  demandGrowth: field.demandGrowth('b'),
  orderCost: field.orderCost('A'),
  unitCost: field.unitCost('p'),
  holdingCostGrowth: field.holdingCostGrowth('h'),
  shortageCost: field.shortageCost('s'),
  creditPeriod: field.creditPeriod('m'),
  interestChargedRate: field.interestChargedRate('Ir'),
  interestEarnedRate: field.interestEarnedRate('Ie'),
});
export type Parameters = Static<typeof Parameters>;

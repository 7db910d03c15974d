import type { Static } from 'typebox';
import { closed, nonNegative, positive } from '../../contract/fields.ts';
import * as field from '../paper/fields.ts';

export const Parameters = closed({
  baseDemand: positive({ ...field.BASE_DEMAND, symbol: 'a' }),
  demandDecline: nonNegative({
    title: 'Demand decline',
    meaning: 'What the demand rate loses through the cycle.',
    unit: 'units per year²',
    symbol: 'b',
  }),
  shelfLife: positive({
    title: 'Shelf life',
    meaning: 'The time from delivery to expiry.',
    unit: 'years',
    symbol: 'm',
  }),
  orderCost: field.orderCost('A'),
  unitCost: field.unitCost('c'),
  sellingPrice: field.sellingPrice('s'),
  holdingCost: field.holdingCost('h'),
  creditPeriod: field.creditPeriod('M'),
  customerCreditPeriod: nonNegative({
    title: 'Customer credit period',
    meaning: 'The time from a sale until the customer pays.',
    unit: 'years',
    symbol: 'N',
  }),
  interestChargedRate: field.interestChargedRate('Ic'),
  interestEarnedRate: field.interestEarnedRate('Ie'),
});
export type Parameters = Static<typeof Parameters>;

import { printedExamples } from '../paper/examples.ts';
import type { Parameters } from './schema.ts';

const first: Parameters = {
  baseDemand: 5,
  demandDecline: 0.5,
  shelfLife: 1,
  orderCost: 50,
  unitCost: 10,
  sellingPrice: 15,
  holdingCost: 2,
  creditPeriod: 100 / 365,
  customerCreditPeriod: 50 / 365,
  interestChargedRate: 0.17,
  interestEarnedRate: 0.1,
};

export const examples = printedExamples([
  { title: 'Example 1', parameters: first, policy: { cycleTime: 0.322129 }, publishedCase: '1.1' },
  { title: 'Example 2', parameters: { ...first, creditPeriod: 375 / 365 }, policy: { cycleTime: 0.619185 } },
  {
    title: 'Example 3',
    parameters: { ...first, creditPeriod: 50 / 365, customerCreditPeriod: 100 / 365 },
    policy: { cycleTime: 0.290311 },
    publishedCase: '2',
  },
]);

import { printedExamples } from '../paper/examples.ts';
import type { Parameters } from './schema.ts';

const first: Parameters = {
  baseDemand: 1000,
  weibullScale: 0.4,
  weibullShape: 20,
  weibullLocation: 0.6,
  salvageFraction: 0.4,
  orderCost: 500,
  unitCost: 40,
  sellingPrice: 100,
  holdingCost: 4,
  // Printed as 0.0548.
  creditPeriod: 20 / 365,
  interestChargedRate: 0.16,
  interestEarnedRate: 0.04,
};

export const examples = printedExamples([
  { title: 'Example 1', parameters: first, policy: { cycleTime: 0.311205 }, publishedCase: 'I' },
  {
    title: 'Example 2',
    parameters: { ...first, creditPeriod: 0.4, interestEarnedRate: 0.01 },
    policy: { cycleTime: 0.223618 },
    publishedCase: 'II',
  },
]);

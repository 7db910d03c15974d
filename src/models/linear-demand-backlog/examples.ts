import { printedExamples } from '../paper/examples.ts';
import type { Parameters } from './schema.ts';

const first: Parameters = {
  baseDemand: 3600,
  demandGrowth: 2400,
  orderCost: 100,
  unitCost: 100,
  holdingCostGrowth: 30,
  shortageCost: 50,
  creditPeriod: 90 / 365,
  interestChargedRate: 0.2,
  interestEarnedRate: 0.1,
};

export const examples = printedExamples([
  { title: 'Example 1', parameters: first, policy: { stockTime: 1.32973, cycleTime: 1.5323 }, publishedCase: 'I' },
  {
    title: 'Example 2',
    // The text says 100, but its figures belong to 10.
    parameters: { ...first, unitCost: 10 },
    policy: { stockTime: 0.123279, cycleTime: 0.125372 },
    publishedCase: 'II',
  },
]);

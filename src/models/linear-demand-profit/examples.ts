import { printedExamples } from '../paper/examples.ts';
import type { Parameters } from './schema.ts';

const first: Parameters = {
  baseDemand: 200,
  demandGrowth: 0.05,
  deteriorationRate: 0.02,
  orderCost: 85,
  unitCost: 20,
  sellingPrice: 30,
  holdingCost: 0.16,
  shortageCost: 4,
  creditPeriod: 0.14,
  interestChargedRate: 0.15,
  interestEarnedRate: 0.12,
};

export const examples = printedExamples([
  { title: 'Example I', parameters: first, policy: { stockTime: 0.41, cycleTime: 0.8 } },
  { title: 'Example II', parameters: { ...first, creditPeriod: 0.35 }, policy: { stockTime: 0.4, cycleTime: 0.8 } },
]);

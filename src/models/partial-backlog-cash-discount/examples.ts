import { printedExamples } from '../paper/examples.ts';
import type { Parameters } from './schema.ts';

const item: Parameters = {
  demandScale: 500,
  priceElasticity: 1.5,
  sellingPrice: 25,
  unitCost: 14,
  deteriorationRate: 0.001,
  deteriorationCost: 14,
  holdingCost: 0.5,
  holdingCostGrowth: 0.05,
  stockoutCost: 5,
  lostSaleCost: 6,
  orderCost: 500,
  cycleTime: 35,
  interestEarnedRate: 0.05,
};

export const examples = printedExamples<Parameters>([
  {
    title: 'Cash discount (case 1)',
    parameters: { ...item, cashDiscountPercent: 2 },
    policy: { stockTime: 34.1795 },
    publishedCase: '1',
  },
  {
    title: 'Long credit (case 2.1)',
    parameters: { ...item, creditPeriod: 35, interestChargedRate: 0.07 },
    policy: { stockTime: 19.8665 },
    publishedCase: '2.1',
  },
  {
    title: 'Short credit (case 2.2)',
    parameters: { ...item, creditPeriod: 15, interestChargedRate: 0.07 },
    policy: { stockTime: 34.1587 },
    publishedCase: '2.2.1',
  },
]);

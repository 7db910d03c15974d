import { economicCycleTime } from '../../inventory/cycle/search.ts';
import { CREDIT_CASES, creditCaseRanges } from '../paper/cases.ts';
import { paperModel } from '../paper/model.ts';
import type { CaseMap } from '../paper/paper.ts';
import { exact } from './exact.ts';
import { examples } from './examples.ts';
import { published } from './published.ts';
import { DEFAULT_MARKDOWN_RATE, Parameters } from './schema.ts';

function caseMap(parameters: Parameters): CaseMap {
  const { baseDemand, orderCost, unitCost, sellingPrice, deteriorationRate } = parameters;
  const interest = Math.max(unitCost * parameters.interestChargedRate, sellingPrice * parameters.interestEarnedRate);
  const holding = parameters.holdingCost + interest + Math.max(unitCost, sellingPrice) * deteriorationRate;
  return {
    cases: creditCaseRanges(parameters.creditPeriod),
    likelyCycleTime: economicCycleTime(orderCost, baseDemand, holding, parameters.demandGrowth),
  };
}

export const linearDemandProfit = paperModel({
  id: 'linear-demand-profit',
  title: 'Linear demand, markdowns and trade credit',
  summary:
    'Most profit from an item that spoils at a constant rate, with growing demand, backorders and supplier credit.',
  source:
    'Maragatham and Gnanavel (2018), "Deterministic inventory control model for deteriorating items under permissible delay in payments".',
  assumptions: [
    'Demand grows through the whole cycle: D = a + b·t.',
    'Stock spoils at the constant rate θ, and each spoiled unit is marked down.',
    'Every customer who meets an empty shelf waits.',
    'The supplier is paid at M. Interest is earned on the selling price.',
    'The profit is sales and interest earned, less ordering, purchase, holding, shortage, markdowns and interest charged.',
  ],
  cases: CREDIT_CASES,
  units: { time: 'year', amountsPer: 'year' },
  objective: 'profit',
  decides: ['stockTime', 'cycleTime'],
  parameters: Parameters,
  defaults: { markdownRate: DEFAULT_MARKDOWN_RATE },
  examples,
  holdingField: 'holdingCost',
  publishedFaults:
    'The published formula gives the shortage cost the wrong sign, so its profit grows without bound, and its interest earned is not an amount over time.',
  caseMap,
  exact,
  published,
});

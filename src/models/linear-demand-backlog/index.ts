import { economicCycleTime } from '../../inventory/cycle/search.ts';
import { CREDIT_CASES, creditCaseRanges } from '../paper/cases.ts';
import { paperModel } from '../paper/model.ts';
import type { CaseMap } from '../paper/paper.ts';
import { exact } from './exact.ts';
import { examples } from './examples.ts';
import { published } from './published.ts';
import { Parameters } from './schema.ts';

function caseMap(parameters: Parameters): CaseMap {
  const { baseDemand, orderCost, unitCost, holdingCostGrowth, interestChargedRate } = parameters;
  const ageOfStock = Math.cbrt(orderCost / (baseDemand * holdingCostGrowth));
  const holding = unitCost * interestChargedRate + (holdingCostGrowth * ageOfStock || 0);
  return {
    cases: creditCaseRanges(parameters.creditPeriod),
    likelyCycleTime: economicCycleTime(orderCost, baseDemand, holding, parameters.demandGrowth),
  };
}

export const linearDemandBacklog = paperModel({
  id: 'linear-demand-backlog',
  title: 'Linear demand with backorders and trade credit',
  summary:
    'Least cost for an item with growing demand, a holding cost that grows with age, backorders and supplier credit.',
  source: 'Tripathi, Singh and Mishra (2015), Journal of Mathematics and Statistics 11(1), 21–28.',
  assumptions: [
    'Demand grows through the whole cycle: D = a + b·t. Nothing spoils.',
    'Holding a unit costs h·t a year at age t.',
    'Every customer who meets an empty shelf waits.',
    "The supplier is paid at m. Interest is earned on the unit cost, by the paper's own rule.",
    'The cost is ordering, holding, shortage and interest. It has no purchase line, so it can be negative.',
  ],
  cases: CREDIT_CASES,
  units: { time: 'year', amountsPer: 'year' },
  objective: 'cost',
  decides: ['stockTime', 'cycleTime'],
  parameters: Parameters,
  examples,
  holdingField: 'holdingCostGrowth',
  publishedFaults: 'The published formula has algebra slips in the interest terms of both cases.',
  caseMap,
  exact,
  published,
});

import { economicCycleTime } from '../../inventory/cycle/search.ts';
import { paperModel } from '../paper/model.ts';
import type { CaseMap } from '../paper/paper.ts';
import { exact } from './exact.ts';
import { examples } from './examples.ts';
import { published } from './published.ts';
import { Parameters } from './schema.ts';

function caseMap({
  baseDemand,
  orderCost,
  unitCost,
  holdingCost,
  creditPeriod,
  interestChargedRate,
}: Parameters): CaseMap {
  return {
    cases: { I: { from: creditPeriod, to: Infinity, excludes: 'from' }, II: { from: 0, to: creditPeriod } },
    likelyCycleTime: economicCycleTime(orderCost, baseDemand, holdingCost + unitCost * interestChargedRate),
  };
}

export const weibullSalvage = paperModel({
  id: 'weibull-salvage',
  title: 'Weibull deterioration with salvage value',
  summary: 'Least cost for an item that starts to spoil after a while, with salvage value and supplier credit.',
  source: 'A paper on three-parameter Weibull deterioration with salvage value and delay in payments.',
  assumptions: [
    'Demand is steady, and there are no shortages.',
    'Stock spoils at the rate α·β·(t − γ)^(β−1) after γ, and not at all before.',
    'A spoiled unit costs its price and fetches a share of it.',
    'The supplier is paid at M. Interest is earned on the selling price.',
    'The cost is ordering, holding, spoilage less salvage, and interest. It has no purchase line.',
  ],
  cases: [
    { id: 'I', description: 'The supplier is paid before the cycle ends (M < T).' },
    { id: 'II', description: 'The credit covers the whole cycle (M ≥ T).' },
  ],
  units: { time: 'year', amountsPer: 'year' },
  objective: 'cost',
  decides: ['cycleTime'],
  parameters: Parameters,
  examples,
  holdingField: 'holdingCost',
  publishedFaults:
    'The published formula keeps only the first order in the Weibull scale, applies the law before its onset, where it makes goods un-spoil, and in case II divides the interest by the cycle time twice.',
  caseMap,
  exact,
  published,
});

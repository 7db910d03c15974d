import { economicCycleTime } from '../../inventory/cycle/search.ts';
import { paperModel } from '../paper/model.ts';
import type { CaseMap } from '../paper/paper.ts';
import { exact } from './exact.ts';
import { examples } from './examples.ts';
import { published } from './published.ts';
import { Parameters } from './schema.ts';

function caseMap(parameters: Parameters): CaseMap {
  const { baseDemand, demandDecline, shelfLife, orderCost, unitCost, holdingCost } = parameters;
  const headStart = parameters.creditPeriod - parameters.customerCreditPeriod;
  const demandEnds = baseDemand / demandDecline;
  return {
    cases:
      headStart > 0
        ? { '1.1': { from: headStart, to: Infinity }, '1.2': { from: 0, to: headStart } }
        : { '2': { from: 0, to: Infinity } },
    limit:
      demandEnds < shelfLife ? { time: demandEnds, field: 'demandDecline' } : { time: shelfLife, field: 'shelfLife' },
    likelyCycleTime: economicCycleTime(orderCost, baseDemand, holdingCost + unitCost / (1 + shelfLife)),
  };
}

export const expiryTwoLevelCredit = paperModel({
  id: 'expiry-two-level-credit',
  title: 'Expiry date and two-level trade credit',
  summary:
    'Least cost for an item that spoils faster as it nears expiry, bought and sold on credit, with falling demand.',
  source: 'Kaur, Pareek and Tripathi (2016), International Journal of Operations Research 13(2), 35–46.',
  assumptions: [
    'Demand falls through the cycle: D = a − b·t.',
    'Stock spoils at the rate 1 / (1 + m − t), and a cycle ends by the expiry date m and before demand reaches zero.',
    'There are no shortages.',
    'The supplier is paid at M, and customers pay N after each sale. Interest is earned on the selling price.',
    'The cost is ordering, purchase, holding and interest.',
  ],
  cases: [
    { id: '1.1', description: 'The supplier is paid between the first and the last customer payment (N < M ≤ T + N).' },
    { id: '1.2', description: 'Every customer has paid before the supplier is paid (T + N ≤ M).' },
    { id: '2', description: 'The supplier is paid before any customer pays (N ≥ M).' },
  ],
  units: { time: 'year', amountsPer: 'year' },
  objective: 'cost',
  decides: ['cycleTime'],
  parameters: Parameters,
  examples,
  holdingField: 'holdingCost',
  publishedFaults:
    'The published formula approximates a logarithm with the wrong sign, so purchasing comes out negative. It also uses 0.16 for 1/6 and 0.33 for 1/3, and its interest terms have slips.',
  caseMap,
  exact,
  published,
});

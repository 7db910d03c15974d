import { parameterPointer, refusal } from '../../contract/errors.ts';
import { warning } from '../../contract/warnings.ts';
import type { Ledger } from '../../inventory/ledger.ts';
import type { CycleCurves } from '../cycle/curves.ts';
import { cycleCurves } from '../cycle/curves.ts';
import type { Problem } from '../model.ts';
import type { Terms } from './payment.ts';
import type { ShownPlan } from './report.ts';
import type { Decision, Parameters } from './schema.ts';
import { inputWarnings } from './warnings.ts';

const LABEL = 'order nothing';

function nothingToCost(): never {
  const message = 'annualDemand is 0, so an order would never be used up and has no yearly cost. Order nothing.';
  throw refusal('infeasible', message, parameterPointer('annualDemand'));
}

/** An item that nobody buys: every figure is zero. */
export function noDemandProblem(parameters: Parameters, terms: Terms): Problem<Decision, ShownPlan, CycleCurves> {
  const ledger: Ledger = {
    costs: { ordering: 0, purchase: 0, holding: 0, spoilage: 0, shortage: 0, lostSales: 0, interestCharged: 0 },
    income: { sales: 0, salvage: 0, interestEarned: 0 },
  };
  const best: ShownPlan = {
    policy: {
      orderQuantity: 0,
      cycleTime: 0,
      stockTime: 0,
      shortageTime: 0,
      peakStock: 0,
      spoiledQuantity: 0,
      reorderPoint: 0,
      orderUpTo: 0,
    },
    objective: { kind: parameters.sellingPrice === undefined ? 'cost' : 'profit', value: 0 },
    ledger,
    payment: { days: 0, discountPercent: 0 },
    terms: terms.asRead,
    option: undefined,
  };
  return {
    solve: () => ({ best, alternatives: () => [], binding: () => [] }),
    cost: nothingToCost,
    label: () => LABEL,
    summary: () => 'Order nothing: there is no demand.',
    warnings: () => [
      warning('no-demand', 'annualDemand is 0, so there is nothing to order.'),
      ...inputWarnings(parameters, terms),
    ],
    curves: () => cycleCurves({ best, label: LABEL, paymentTime: 0, levelAt: () => 0, neighbourhood: [] }),
  };
}

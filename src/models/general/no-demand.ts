import { warning } from '../../contract/warnings.ts';
import { emptyLedger } from '../../inventory/ledger.ts';
import type { Terms } from '../../item/payment.ts';
import { nothingToCost } from '../../item/refusals.ts';
import { inputWarnings } from '../../item/warnings.ts';
import type { CycleCurves } from '../cycle/curves.ts';
import { cycleCurves } from '../cycle/curves.ts';
import type { Problem } from '../model.ts';
import type { ShownPlan } from './report.ts';
import type { Decision, Parameters } from './schema.ts';

const LABEL = 'order nothing';

/** An item that nobody buys: every figure is zero. */
export function noDemandProblem(parameters: Parameters, terms: Terms): Problem<Decision, ShownPlan, CycleCurves> {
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
    ledger: emptyLedger(),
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

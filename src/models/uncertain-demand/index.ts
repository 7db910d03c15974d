import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { checkedItem } from '../../item/daily/checked-item.ts';
import { backlogFractionOf } from '../../item/daily/checks.ts';
import { dailyTables } from '../../item/daily/columns.ts';
import { Decision } from '../../item/daily/decision.ts';
import { Parameters } from '../../item/daily/parameters.ts';
import type { DailyPlan } from '../../item/daily/plan.ts';
import { emptyPlan } from '../../item/daily/plan.ts';
import { freshestFirstShareOf, lostSaleCostOf, productOf } from '../../item/daily/product.ts';
import { spellOutItem } from '../../item/parts.ts';
import { paymentOptions, termsOf } from '../../item/payment.ts';
import { nothingToCost } from '../../item/refusals.ts';
import type { Model, ModelRequest, Problem } from '../model.ts';
import type { DailyCurves } from './curves.ts';
import { dailyCurveFields, dailyCurves } from './curves.ts';
import { examples } from './examples.ts';
import { DailyProblem } from './problem.ts';
import { dearestPart } from './refusals.ts';
import { report } from './report.ts';
import { options } from './schema.ts';

type AnyProblem = Problem<Decision, DailyPlan, DailyCurves>;

function withoutDemand(best: DailyPlan, notes: readonly Warning[]): AnyProblem {
  const label = 'order nothing';
  return {
    solve: () => ({ best, alternatives: () => [], binding: () => [] }),
    cost: nothingToCost,
    label: () => label,
    summary: () => 'Order nothing: there is no demand.',
    warnings: () => [warning('no-demand', 'Demand is 0, so there is nothing to order.'), ...notes],
    curves: () => dailyCurves(best, label),
  };
}

function problemOf({ parameters: given, simulatedYears = 0 }: ModelRequest<Parameters>): AnyProblem {
  const { parameters, terms, demand, notes } = checkedItem(given);
  if (demand.annual === 0) return withoutDemand(emptyPlan(parameters, terms.asRead, demand), notes);
  const payments = paymentOptions(terms.asRead);
  const product = productOf(parameters, terms.asRead, payments, demand);
  return new DailyProblem({ parameters, terms, options: payments, product }, demand, simulatedYears, notes);
}

function spellOut(parameters: Parameters): Parameters {
  const { annualDemand } = parameters;
  return {
    orderCost: 0,
    ...(annualDemand !== undefined && { dailyDemandStdDev: Math.sqrt(annualDemand / DAYS_PER_YEAR) }),
    orderEveryWeeks: 1,
    leadTimeStdDevDays: 0,
    freshestFirstShare: freshestFirstShareOf(parameters),
    backlogFraction: backlogFractionOf(parameters),
    lostSaleCostPerUnit: lostSaleCostOf(parameters, termsOf(parameters).asRead),
    ...spellOutItem(parameters),
  };
}

export const uncertainDemand: Model<{
  id: 'uncertain-demand';
  parameters: Parameters;
  decision: Decision;
  plan: DailyPlan;
  report: typeof report;
  curves: DailyCurves;
}> = {
  id: 'uncertain-demand',
  title: 'A real item, with uncertain demand',
  summary:
    'The best min–max rule and payment day when daily demand is random: safety stock that spoils, on real order and delivery days.',
  source: "lotwise's own: the item of `general`, lived through day by day in a simulation.",
  assumptions: [
    "Each day's demand is independent, and the weeks are alike. Whole units are Poisson, negative binomial or binomial by their variance; a weight is gamma.",
    'A day runs: order, deliveries, backorders, demand, and at night expiry, spoilage and holding.',
    'A shelf life is rounded down to whole days, and a lead time up.',
    'The rule sees only on hand + on order − backorders, not the age of the stock.',
    'Figures come from a simulation with fixed draws, so the same request gets the same answer, and the objective has a standard error.',
    'Costs, prices and interest are those of `general`.',
  ],
  cases: [],
  units: { time: 'day', amountsPer: 'year' },
  examples,
  schemas: { parameters: Parameters, options, decision: Decision, curves: dailyCurveFields },
  report,
  tables: dailyTables,
  effort: () => 30_000,
  dearestPart,
  noise: {
    step: 0.1,
    wholeParameters: ({ soldByWeight }: Parameters) => [
      'shelfLifeDays',
      'leadTimeDays',
      'orderEveryWeeks',
      ...(soldByWeight ? [] : ['orderMultiple']),
    ],
  },
  spellOut,
  problem: problemOf,
};

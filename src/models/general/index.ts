import { type FieldError, invalidRequest, LotwiseError } from '../../contract/errors.ts';
import { orderable } from '../../inventory/packs.ts';
import type { CycleCurves } from '../cycle/curves.ts';
import { cycleCurveFields } from '../cycle/curves.ts';
import type { Model, Problem } from '../model.ts';
import { contradictions } from './checks.ts';
import { examples } from './examples.ts';
import { limitsOf } from './item.ts';
import { noDemandProblem } from './no-demand.ts';
import { type Terms, termsOf } from './payment.ts';
import { GeneralProblem } from './problem.ts';
import type { ShownPlan } from './report.ts';
import { report } from './report.ts';
import { Decision, Parameters } from './schema.ts';
import { tables } from './tables.ts';

function problemOf(parameters: Parameters): Problem<Decision, ShownPlan, CycleCurves> {
  let terms: Terms | undefined;
  let unreadable: readonly FieldError[] = [];
  try {
    terms = termsOf(parameters);
  } catch (error) {
    if (!(error instanceof LotwiseError)) throw error;
    unreadable = error.errors;
  }
  const errors = contradictions(parameters, terms?.asRead);
  if (!terms || errors.length > 0) throw invalidRequest([...unreadable, ...errors]);
  return parameters.annualDemand === 0 ? noDemandProblem(parameters, terms) : new GeneralProblem(parameters, terms);
}

function spellOut(parameters: Parameters): Parameters {
  const { costOfCapital = 0, shortage, deterioration } = parameters;
  const freeShortage = {
    backorderCostPerUnitYear: 0,
    stockoutCostPerUnit: 0,
    lostSaleCostPerUnit: 0,
    impatiencePerDay: 0,
  };
  return {
    holdingCostPerUnitYear: 0,
    holdingRatePerYear: 0,
    holdingCostGrowthPerYear: 0,
    costOfCapital,
    interestEarnedRate: costOfCapital,
    customerCreditDays: 0,
    demandDecayPerDay: 0,
    salvagePerUnit: 0,
    disposalCostPerUnit: 0,
    supplierDiscountPercent: 0,
    minOrderQuantity: 0,
    leadTimeDays: 0,
    ...parameters,
    paymentTerms: termsOf(parameters).asRead,
    ...(shortage && { shortage: { ...freeShortage, backlogFraction: 1, ...shortage } }),
    ...(deterioration && deterioration.type !== 'expiry' && { deterioration: { onsetDays: 0, ...deterioration } }),
  };
}

function withoutSteps({ orderMultiple, ...parameters }: Parameters): Parameters | undefined {
  const packs = orderMultiple && orderable(limitsOf(parameters), orderMultiple);
  if (!packs) return undefined;
  return {
    ...parameters,
    minOrderQuantity: packs.least,
    ...(packs.most < Infinity && { maxOrderQuantity: packs.most }),
  };
}

function effort(parameters: Parameters): number {
  const { priceBreaks = [], priceBreakType, shortage } = parameters;
  const deals = (priceBreaks.length + 1) * (termsOf(parameters).asRead.discounts.length + 1);
  if (!shortage) return 15 * deals;
  return (priceBreakType === 'incremental' && shortage.impatiencePerDay ? 250 : 50) * deals;
}

export const general: Model<{
  id: 'general';
  parameters: Parameters;
  decision: Decision;
  plan: ShownPlan;
  report: typeof report;
  curves: CycleCurves;
}> = {
  id: 'general',
  title: 'A real item',
  summary:
    'How much to order, when, and when to pay, with spoilage, shelf life, packs, order limits, price breaks, payment terms and planned stock-outs.',
  source:
    "lotwise's own combination of the five papers' ideas, with the interest rule of Goyal (1985) and Teng (2002).",
  assumptions: [
    'Demand and lead time are certain, so the reorder point holds no safety stock.',
    'The item is ordered on its own, in identical cycles, and each order arrives whole.',
    'Durations are in days, rates are fractions per year, and a year is 365 days.',
    'A field that is left out is zero, or no limit, unless it names a default.',
    'Interest is simple. A unit is financed from the day the supplier is paid until its money comes in or it spoils.',
    'Stock that is still on the shelf at the end of its life is written off.',
  ],
  cases: [],
  units: { time: 'day', amountsPer: 'year' },
  examples,
  schemas: { parameters: Parameters, options: {}, decision: Decision, curves: cycleCurveFields },
  report,
  tables,
  effort,
  withoutSteps,
  spellOut,
  problem: ({ parameters }) => problemOf(parameters),
};

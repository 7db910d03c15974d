import { orderable } from '../../inventory/packs.ts';
import type { Refuse } from '../../item/checks.ts';
import { contradictions } from '../../item/checks.ts';
import { limitsOf, spellOutItem } from '../../item/parts.ts';
import { soundTerms, termsOf } from '../../item/payment.ts';
import type { CycleCurves } from '../cycle/curves.ts';
import { cycleCurveFields } from '../cycle/curves.ts';
import type { Model, Problem } from '../model.ts';
import { examples } from './examples.ts';
import { noDemandProblem } from './no-demand.ts';
import { GeneralProblem } from './problem.ts';
import type { ShownPlan } from './report.ts';
import { report } from './report.ts';
import { Decision, Parameters } from './schema.ts';
import { tables } from './tables.ts';

function checkLostSales({ sellingPrice, demandDecayPerDay = 0, shortage }: Parameters, refuse: Refuse): void {
  if (sellingPrice !== undefined) return;
  const losesSales =
    'loses sales, and their worth is unknown without sellingPrice. Give sellingPrice, or leave this out.';
  if (demandDecayPerDay > 0) refuse('demandDecayPerDay', losesSales);
  if ((shortage?.backlogFraction ?? 1) < 1) refuse('shortage.backlogFraction', losesSales);
  if ((shortage?.impatiencePerDay ?? 0) > 0) refuse('shortage.impatiencePerDay', losesSales);
}

function problemOf(parameters: Parameters): Problem<Decision, ShownPlan, CycleCurves> {
  const terms = soundTerms(parameters, (asRead) =>
    contradictions(parameters, asRead, (refuse) => checkLostSales(parameters, refuse)),
  );
  return parameters.annualDemand === 0 ? noDemandProblem(parameters, terms) : new GeneralProblem(parameters, terms);
}

function spellOut(parameters: Parameters): Parameters {
  const { shortage } = parameters;
  const freeShortage = {
    backorderCostPerUnitYear: 0,
    stockoutCostPerUnit: 0,
    lostSaleCostPerUnit: 0,
    impatiencePerDay: 0,
  };
  return {
    holdingCostGrowthPerYear: 0,
    demandDecayPerDay: 0,
    ...spellOutItem(parameters),
    ...(shortage && { shortage: { ...freeShortage, backlogFraction: 1, ...shortage } }),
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

import { readFileSync } from 'node:fs';

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), 'utf8'));

export const uncertainCases = fixture('uncertain-cases');
export const publishedCases = fixture('uncertain-published');

/** 20 a day, with a week's life, ordered three days a week. */
export const MILK = {
  annualDemand: 7300,
  dailyDemandStdDev: 7,
  unitCost: 1.2,
  sellingPrice: 2,
  orderCost: 3,
  holdingRatePerYear: 0.25,
  costOfCapital: 0.12,
  paymentTerms: '2/10 net 30',
  shelfLifeDays: 7,
  leadTimeDays: 1,
  orderMultiple: 6,
  orderDays: ['mon', 'wed', 'fri'],
  freshestFirstShare: 0.4,
};

/** By how much `value` is worse than `reference`, as a share of the case's avoidable cost. */
export function gap({ parameters, avoidableCost }, value, reference) {
  return ((parameters.sellingPrice === undefined ? 1 : -1) * (value - reference)) / avoidableCost;
}

/** An answer's rule, as `evaluate` takes it. */
export function ruleIn({ policy: { reorderPoint, orderUpTo, levels }, payment }) {
  return { ...(levels ? { levels } : { reorderPoint, orderUpTo }), paymentDays: payment.days };
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

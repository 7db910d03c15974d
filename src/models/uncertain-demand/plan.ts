import { outOfRange } from '../../contract/errors.ts';
import { weekdayAt } from '../../contract/weekdays.ts';
import { flowsOf, yearlyLedger } from '../../inventory/daily/money.ts';
import type { Product } from '../../inventory/daily/product.ts';
import { fillRateOf } from '../../inventory/daily/product.ts';
import type { Levels, Rule } from '../../inventory/daily/rule.ts';
import { lotRule, minMaxRule, NO_ORDER } from '../../inventory/daily/rule.ts';
import type { Measurement } from '../../inventory/daily/runs.ts';
import type { Shape } from '../../inventory/daily/search/evaluator.ts';
import type { Tally } from '../../inventory/daily/tally.ts';
import { emptyLedger, netCost } from '../../inventory/ledger.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { TermsAsRead } from '../../item/answer.ts';
import type { DemandPattern } from '../../item/daily/demand.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { lostSaleCostOf } from '../../item/daily/product.ts';
import type { PaymentOption, Terms } from '../../item/payment.ts';
import { paymentOf } from '../../item/payment.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { DailyPlan, Service } from './report.ts';
import type { Decision } from './schema.ts';

/** A checked request, and the engine's view of it. */
export interface Situation {
  /** In whole days and units. */
  readonly parameters: Parameters;
  readonly terms: Terms;
  readonly options: readonly PaymentOption[];
  readonly product: Product;
}

export function objectiveOf({ sellingPrice }: Parameters, cost: number, standardError: number): DailyPlan['objective'] {
  return sellingPrice === undefined
    ? { kind: 'cost', value: cost, standardError }
    : { kind: 'profit', value: 0 - cost, standardError };
}

export function serviceOf(tally: Tally, { goods, annualDemand }: Product): Service {
  const { sold, spoiled } = flowsOf(tally, goods, annualDemand);
  const perYear = DAYS_PER_YEAR / tally.days;
  return {
    fillRate: fillRateOf(tally),
    wasteShare: spoiled / (sold + spoiled) || 0,
    averageStock: tally.stockNights / tally.days,
    ordersPerYear: tally.orders * perYear,
    stockOutDaysPerYear: tally.shortChance * perYear,
  };
}

/** A weight to four figures of the daily spread, so that it can be typed. */
export function typable(level: number, { goods, deviation, daily }: Product): number {
  if (goods.isWhole || deviation === 0) return level;
  const grain = 10 ** Math.floor(Math.log10(Math.min(deviation, daily) / 1000));
  return tidy(Math.round(level / grain) * grain);
}

export function decisionOf(product: Product, shapes: readonly Shape[], isByWeekday: boolean): Decision {
  const pairs = shapes.map(({ point, gap }) => ({
    reorderPoint: typable(point, product),
    orderUpTo: typable(point + gap, product),
  }));
  if (!isByWeekday) return { ...pairs[0] };
  return {
    levels: product.timetable.orderSlots.map((slot, at) => ({ orderDay: weekdayAt(slot), ...(pairs[at] as Levels) })),
  };
}

/** As the levels act: on whole units a position is never a fraction, and an order always a whole number. */
export function asItActs(
  { reorderPoint, orderUpTo, orderQuantity, levels }: Decision,
  { goods, timetable }: Product,
): Decision {
  const [down, up, near] = goods.isWhole ? [Math.floor, Math.ceil, Math.round] : [Number, Number, Number];
  const pair = (point: number, top: number): Levels => ({ reorderPoint: down(point) + 0, orderUpTo: up(top) + 0 });
  if (orderQuantity !== undefined) return { reorderPoint: down(reorderPoint ?? 0), orderQuantity: near(orderQuantity) };
  if (!levels) return pair(reorderPoint ?? 0, orderUpTo ?? 0);
  const used = timetable.orderSlots.flatMap((slot) => levels.filter(({ orderDay }) => orderDay === weekdayAt(slot)));
  return { levels: used.map((day) => ({ orderDay: day.orderDay, ...pair(day.reorderPoint, day.orderUpTo) })) };
}

export function ruleOf(
  { reorderPoint = 0, orderUpTo = 0, orderQuantity, levels }: Decision,
  { timetable }: Product,
): Rule {
  if (orderQuantity !== undefined) return lotRule(timetable, reorderPoint, orderQuantity);
  return minMaxRule(timetable, (slot) =>
    levels ? (levels.find(({ orderDay }) => orderDay === weekdayAt(slot)) ?? NO_ORDER) : { reorderPoint, orderUpTo },
  );
}

/** The rule under each payment option, the cheapest first. */
export function plansOf(
  { parameters, terms, options, product }: Situation,
  decision: Decision,
  { tally, costErrors }: Measurement,
): [DailyPlan, ...DailyPlan[]] {
  const { goods, money, annualDemand } = product;
  const { orderQuantity: lot, ...levels } = decision;
  const policy = {
    ...levels,
    ...(lot !== undefined && { orderUpTo: (decision.reorderPoint ?? 0) + lot }),
    orderQuantity: tally.ordered / tally.orders || 0,
    cycleTime: tally.orders > 0 ? tally.days / tally.orders : 0,
    safetyStock: tally.stockBeforeDeliveries / tally.deliveries || 0,
  };
  const service = serviceOf(tally, product);
  const costed = options.map((option, at) => {
    const ledger = yearlyLedger(tally, goods, money, option, annualDemand);
    const cost = netCost(ledger);
    const objective = objectiveOf(parameters, cost, costErrors[at] as number);
    if (!Number.isFinite(cost + objective.standardError + policy.safetyStock)) throw outOfRange();
    const payment = paymentOf(option, terms.asRead);
    return {
      cost,
      plan: { policy, objective, service, ledger, payment, terms: terms.asRead, option: option.id, decision, tally },
    };
  });
  return costed.sort((one, other) => one.cost - other.cost).map(({ plan }) => plan) as [DailyPlan, ...DailyPlan[]];
}

/** Buying nothing, and losing all of the demand. */
export function emptyPlan(parameters: Parameters, terms: TermsAsRead, { annual, week }: DemandPattern): DailyPlan {
  const empty = emptyLedger();
  const lostSales = annual * lostSaleCostOf(parameters, terms);
  const decision = { reorderPoint: 0, orderUpTo: 0 };
  const stockOutDaysPerYear = (DAYS_PER_YEAR * sumOf(week.map((demand) => demand.chanceAbove(0)))) / 7;
  return {
    policy: { ...decision, orderQuantity: 0, cycleTime: 0, safetyStock: 0 },
    objective: objectiveOf(parameters, lostSales, 0),
    service: { fillRate: annual > 0 ? 0 : 1, wasteShare: 0, averageStock: 0, ordersPerYear: 0, stockOutDaysPerYear },
    ledger: { ...empty, costs: { ...empty.costs, lostSales } },
    payment: { days: 0, discountPercent: 0 },
    terms,
    option: undefined,
    decision,
    tally: undefined,
  };
}

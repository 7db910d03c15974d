import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { WEEKDAYS, type Weekday, weekdayAt } from '../../contract/weekdays.ts';
import { Decay } from '../../inventory/daily/decay.ts';
import type { SupplierFaults } from '../../inventory/daily/faults.ts';
import type { Goods } from '../../inventory/daily/goods.ts';
import type { Money, PaymentDay } from '../../inventory/daily/money.ts';
import { Product } from '../../inventory/daily/product.ts';
import type { Calendar } from '../../inventory/daily/timetable.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import { orderable } from '../../inventory/packs.ts';
import type { PriceTier } from '../../inventory/price-tiers.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import type { TermsAsRead } from '../answer.ts';
import { lawOf, limitsOf, tiersOf } from '../parts.ts';
import { noQuantityFits } from '../refusals.ts';
import { backlogFractionOf } from './checks.ts';
import type { DemandPattern } from './demand.ts';
import type { Parameters, SomeParameters } from './parameters.ts';

/* The buyer's figures in the daily engine's terms. */

/** So that 2.0000000001 days, from a conversion, are 2. */
const down = (value: number): number => Math.floor(value * (1 + 1e-12));
const up = (value: number): number => Math.ceil(value * (1 - 1e-12));

/** The parameters in whole days and units, and a warning for each that this changed. */
export function inWholes(given: Parameters): { parameters: Parameters; warnings: Warning[] } {
  const parameters = { ...given };
  const warnings: Warning[] = [];
  const round = (
    field: 'shelfLifeDays' | 'leadTimeDays' | 'minOrderQuantity' | 'maxOrderQuantity',
    to: (value: number) => number,
    unit: string,
  ): void => {
    const value = given[field];
    if (value === undefined) return;
    parameters[field] = to(value);
    if (Math.abs(to(value) - value) <= 1e-12 * value) return;
    warnings.push(
      warning('rounded', `${field} is ${value}, and was taken as ${to(value)}: this model counts whole ${unit}.`),
    );
  };
  round('shelfLifeDays', (days) => Math.max(down(days), 1), 'days');
  round('leadTimeDays', up, 'days');
  if (!given.soldByWeight) {
    round('minOrderQuantity', up, 'units');
    round('maxOrderQuantity', down, 'units');
  }
  return { parameters, warnings };
}

export function decayOf(deterioration: Parameters['deterioration'], life: number): Decay | undefined {
  const decay = new Decay(lawOf(deterioration, life / DAYS_PER_YEAR));
  return decay.hazardBy(Math.min(life - 1, 1e6)) > 0 ? decay : undefined;
}

/** Shops measure 0.3 to 0.5. Goods with no shelf life carry no date to pick by. */
const SHOPPERS_WHO_PICK_BY_DATE = 0.4;

export const freshestFirstShareOf = ({ freshestFirstShare, shelfLifeDays }: SomeParameters): number =>
  freshestFirstShare ?? (shelfLifeDays === undefined ? 0 : SHOPPERS_WHO_PICK_BY_DATE);

export function goodsOf(parameters: AsSupplied): Goods {
  const { shelfLifeDays: life = Infinity, deterioration, soldByWeight = false } = parameters;
  const multiple = parameters.orderMultiple ?? (soldByWeight ? 0 : 1);
  const range = orderable(limitsOf(parameters), multiple);
  if (!range) throw noQuantityFits(parameters);
  return {
    isWhole: !soldByWeight,
    hasOwnChances: parameters.demandProbabilities !== undefined,
    life,
    decay: decayOf(deterioration, life),
    freshestFirstShare: freshestFirstShareOf(parameters),
    backlogFraction: backlogFractionOf(parameters),
    leadTime: parameters.leadTimeDays ?? 0,
    leadTimeDeviation: parameters.leadTimeStdDevDays ?? 0,
    faults: parameters.faults,
    limits: { least: range.least, most: range.most, multiple },
    tiers: tiersOf(parameters),
  };
}

export function lostSaleCostOf(parameters: Parameters, terms: TermsAsRead): number {
  if (parameters.lostSaleCostPerUnit !== undefined || parameters.sellingPrice !== undefined)
    return parameters.lostSaleCostPerUnit ?? 0;
  const deepest = Math.max(0, ...terms.discounts.map(({ percent }) => percent));
  return (tiersOf(parameters).at(-1) as PriceTier).unitCost * (1 - deepest / 100);
}

export function moneyOf(parameters: Parameters, terms: TermsAsRead, payments: readonly PaymentDay[]): Money {
  const { costOfCapital = 0 } = parameters;
  return {
    orderCost: parameters.orderCost ?? 0,
    sellingPrice: parameters.sellingPrice ?? 0,
    holdingCost: parameters.holdingCostPerUnitYear ?? 0,
    holdingRate: parameters.holdingRatePerYear ?? 0,
    chargedRate: costOfCapital,
    earnedRate: parameters.interestEarnedRate ?? costOfCapital,
    earnsOnRevenue: parameters.interestEarnedOn === 'revenue',
    customerCredit: parameters.customerCreditDays ?? 0,
    salvageValue: parameters.salvagePerUnit ?? 0,
    disposalCost: parameters.disposalCostPerUnit ?? 0,
    lostSaleCost: lostSaleCostOf(parameters, terms),
    backorderCost: parameters.backorderCostPerUnitYear ?? 0,
    payments,
  };
}

/** An order's item, with what only a supplier's terms and records can say. */
export type AsSupplied = Parameters & {
  /** Monday first. `leadTimeDays` is their mean. */
  readonly leadsByWeekday?: readonly number[];
  readonly faults?: SupplierFaults;
};

/** Where none are given, those that lead to the delivery days. */
export function orderDaysOf({ orderDays, deliveryDays, leadTimeDays = 0 }: Parameters): Weekday[] {
  return orderDays ?? WEEKDAYS.filter((_name, day) => deliveryDays?.includes(weekdayAt(day + leadTimeDays)) ?? true);
}

/** The usual weeks, from the Monday of one with orders. */
export function usualCalendar(parameters: AsSupplied, { week }: DemandPattern): Calendar {
  const { deliveryDays = [...WEEKDAYS], orderEveryWeeks = 1, leadsByWeekday } = parameters;
  const orderDays = orderDaysOf(parameters);
  const period = 7 * orderEveryWeeks;
  return {
    loopStart: 0,
    period,
    demandOn: (day) => week[day % 7] as Lattice,
    mayOrder: (day) => day % period < 7 && orderDays.includes(weekdayAt(day)),
    mayDeliver: (day) => deliveryDays.includes(weekdayAt(day)),
    ...(leadsByWeekday && { leadOn: (day: number) => leadsByWeekday[day % 7] as number }),
  };
}

/** The parameters are in wholes. With no demand, it is good only for its goods and days. */
export function productOf(
  parameters: Parameters,
  terms: TermsAsRead,
  payments: readonly PaymentDay[],
  demand: DemandPattern,
): Product {
  const goods = goodsOf(parameters);
  const timetable = new Timetable(usualCalendar(parameters, demand), goods.leadTime);
  return new Product(goods, moneyOf(parameters, terms, payments), timetable, demand.annual);
}

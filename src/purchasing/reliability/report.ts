import { unlessRefused } from '../../contract/errors.ts';
import type { SupplierFaults } from '../../inventory/daily/faults.ts';
import { Product } from '../../inventory/daily/product.ts';
import { basePolicyOf } from '../../inventory/daily/today/base-policy.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { SupplierReliability } from '../answers.ts';
import type { OrderCalendar } from '../calendar/calendar.ts';
import type { CalendarLine } from '../calendar/lines.ts';
import { calendarLinesOf, productUnder, sampleOf } from '../calendar/lines.ts';
import type { ForecastLine } from '../line.ts';
import { NO_FAULTS } from './faults.ts';

/** A year's cost of a line under its best rule, without the price that stands in for a target. */
function yearlyCost(line: CalendarLine, calendar: OrderCalendar, isFlawless: boolean): number {
  const { goods, money, timetable, annualDemand } = productUnder(line, calendar);
  const product = new Product(isFlawless ? { ...goods, faults: undefined } : goods, money, timetable, annualDemand);
  const { dailyCost, shortagePrice, fillRate } = basePolicyOf(product, line.item.parameters.targetFillRate ?? 0);
  return DAYS_PER_YEAR * (dailyCost - shortagePrice * product.daily * (1 - fillRate));
}

/** Against a supplier who never fails, with the best orders under each. */
function costOfFaults(inputs: readonly ForecastLine[], calendar: OrderCalendar): number {
  const sample = sampleOf(calendarLinesOf(inputs.filter(({ parameters }) => parameters.faults)));
  const costs = sample.map(
    (line) =>
      unlessRefused(() => line.weight * (yearlyCost(line, calendar, false) - yearlyCost(line, calendar, true))) ?? 0,
  );
  return Number(Math.max(sumOf(costs), 0).toPrecision(2));
}

/** Of an order's lines together. A size is the mean over the faults of its kind. */
export function reliabilityOf(
  inputs: readonly ForecastLine[],
  schedule: OrderCalendar | undefined,
): SupplierReliability {
  const supplies = inputs.flatMap(({ supply }) => supply ?? []);
  const all = inputs.length > 0 ? inputs.map(({ supply }) => supply?.faults ?? NO_FAULTS) : [NO_FAULTS];
  const mean = (name: keyof SupplierFaults, among?: keyof SupplierFaults): number => {
    const weights = all.map((faults) => (among ? faults[among] + Number.EPSILON : 1));
    return Number((sumOf(all.map((faults, at) => faults[name] * (weights[at] as number))) / sumOf(weights)).toFixed(3));
  };
  return {
    basis: supplies.find(({ basis }) => basis === 'stated')?.basis ?? supplies[0]?.basis ?? 'assumed',
    deliveries: supplies[0]?.deliveries ?? 0,
    lateShare: mean('lateShare'),
    daysLate: mean('daysLate', 'lateShare'),
    missedShare: mean('missedShare'),
    shortShare: mean('shortShare'),
    shortBy: mean('shortBy', 'shortShare'),
    shortDatedShare: mean('shortDatedShare'),
    daysShortDated: mean('daysShortDated', 'shortDatedShare'),
    costPerYear: costOfFaults(inputs, schedule ?? { orderDays: [], orderEveryWeeks: 1 }),
  };
}

import { WEEKDAYS } from '../../contract/weekdays.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { thresholdOf } from '../../inventory/daily/joint/terms.ts';
import { momentsOf } from '../../item/daily/demand.ts';
import { orderDaysOf } from '../../item/daily/product.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { type OrderGroup, orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';

/** A threshold is out of sight below this share of the mean order, less so many deviations. */
const AMPLE = { share: 0.5, deviations: 2 };

/** The fewest days from one order to the next. */
function shortestReviewOf(parameters: ForecastLine['parameters']): number {
  const days = orderDaysOf(parameters).map((day) => WEEKDAYS.indexOf(day));
  return parameters.orderDays ? Math.min(...days.map((day, at) => (days[at + 1] ?? (days[0] as number) + 7) - day)) : 1;
}

/** What a line adds to each order, on its quietest days. Nothing if it has a reason to pass order days by. */
function steadyValueOf({ parameters }: ForecastLine): { mean: number; variance: number } {
  const {
    unitCost,
    sellingPrice = Infinity,
    orderCost,
    priceBreaks,
    minOrderQuantity = 0,
    orderMultiple = 1,
  } = parameters;
  const review = shortestReviewOf(parameters);
  const days = Math.min(review, parameters.shelfLifeDays ?? Infinity);
  const quietest = momentsOf(parameters)
    .week.toSorted((one, other) => one.mean - other.mean)
    .slice(0, days);
  const units = sumOf(quietest.map(({ mean }) => mean));
  const pack = Math.max(minOrderQuantity, orderMultiple);
  if (orderCost || priceBreaks || pack > units || sellingPrice <= unitCost) return { mean: 0, variance: 0 };
  const variance = sumOf(quietest.map((day) => day.variance)) + pack ** 2 / 6;
  return { mean: unitCost * units, variance: unitCost ** 2 * variance };
}

/**
 * The group without its minimum and its delivery cost, if an order on every allowed day still comes far above what
 * they ask. A chain's orders mostly do, and then need no calendar, and no losses for quantities to pad them with.
 */
export function asAmple(group: OrderGroup, inputs: readonly ForecastLine[]): OrderGroup | undefined {
  const { minOrderValue: _minimum, deliveryCost, freeDeliveryFrom, ...maxima } = group.limits;
  const threshold = thresholdOf(orderTermsOf(group.limits));
  if (threshold === 0 || (deliveryCost && freeDeliveryFrom === undefined)) return undefined;
  const values = inputs.map(steadyValueOf);
  const deviation = Math.sqrt(sumOf(values.map(({ variance }) => variance)));
  const sure = AMPLE.share * sumOf(values.map(({ mean }) => mean)) - AMPLE.deviations * deviation;
  return sure >= threshold ? { ...group, limits: maxima } : undefined;
}

/** Those that a choice of order days must allow for. */
export const termsInPlay = (group: OrderGroup, inputs: readonly ForecastLine[]): OrderTerms =>
  orderTermsOf((asAmple(group, inputs) ?? group).limits);

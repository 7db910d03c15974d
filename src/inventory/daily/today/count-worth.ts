import { evenlySpaced } from '../../../numerics/interval.ts';
import { lowest } from '../../../numerics/lowest.ts';
import { normalQuantile } from '../../../numerics/random.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import { reviewOf } from '../review.ts';
import { eoqOf } from '../search/starts.ts';
import type { DecisionPoint } from './scenarios.ts';
import { positionOf } from './scenarios.ts';

/** Equally likely errors of the stock, in deviations. */
const ERRORS = Array.from({ length: 9 }, (_, at) => normalQuantile((at + 0.5) / 9));
/** Positions that are tried, in the search for the best. */
const POSITIONS = 48;
/** Days. What a count shows is of use for about so long, or for half a shelf life. */
const LONGEST_USE = 14;

/**
 * What it saves to know a stock with this deviation before the next order: that order's cost at the best position for
 * a guess, less its cost at the best for each stock that may be there. No order can lower a position.
 */
export function worthOfCounting(
  { product, timetable, opening }: DecisionPoint,
  deviation: number,
  target: number,
): number {
  const day = timetable.isOrderDay[0] ? 0 : timetable.orderDayFrom(0);
  const review = reviewOf(product, timetable, day, target);
  const { untilNext, untilExpiry, daysToNext, shortageCost, holdingCost, wasteCost } = review;
  const costAt = (units: number): number =>
    Math.max(shortageCost, 0) * untilNext.excessOver(units) +
    holdingCost * daysToNext * units +
    wasteCost * (untilExpiry?.leftOf(units) ?? 0);
  const meanOf = (cost: (error: number) => number): number =>
    sumOf(ERRORS.map((error) => cost(deviation * error))) / ERRORS.length;
  const { mean, variance } = timetable.momentsOver(day, timetable.coverOf(day).nextArrival);
  const reach = 5 * Math.sqrt(variance + product.deviation ** 2 + deviation ** 2);
  const positions = evenlySpaced(Math.max(mean - reach, 0), mean + reach, POSITIONS);
  const best = lowest(positions.map((units) => ({ units, value: costAt(units) })))?.units ?? mean;
  const now = Math.max(positionOf(opening) - timetable.meanBefore(day), 0);
  const guessing = Math.min(
    ...[best, ...positions].map((units) => meanOf((error) => costAt(Math.max(units, now) + error))),
  );
  const knowing = meanOf((error) => costAt(Math.max(best, now + error)));
  const orders = Math.max(Math.min(product.goods.life / 2, LONGEST_USE) / product.daysLasted(eoqOf(product)), 1);
  return Math.max(guessing - knowing, 0) * orders;
}

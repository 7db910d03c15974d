import { DAYS_PER_YEAR } from '../year.ts';
import { supplyDeviation } from './goods.ts';
import { LogisticDemand } from './logistic-demand.ts';
import { lowestPriceOf } from './money.ts';
import type { Product } from './product.ts';
import { daysCovered } from './search/following.ts';
import { holdingCostOf } from './search/starts.ts';
import type { Timetable } from './timetable.ts';

/** One order day, for costing a position by formula: the demand until its delivery, until the next, and until its units expire. */
export interface Review {
  readonly untilOwn: LogisticDemand;
  readonly untilNext: LogisticDemand;
  readonly untilExpiry: LogisticDemand | undefined;
  readonly daysToNext: number;
  /** The units by which the next order can shrink, on average. */
  readonly nextNeed: number;
  /** Of a unit: that is not served, for a night, and that expires. */
  readonly shortageCost: number;
  readonly holdingCost: number;
  readonly wasteCost: number;
}

/** `target` is a fill rate or 0, and `level` that of the rule which keeps it. */
export function reviewOf(
  product: Product,
  timetable: Timetable,
  day: number,
  target: number,
  level = Infinity,
): Review {
  const { goods, money, baseline, daily, review } = product;
  const price = lowestPriceOf(goods);
  const holdingCost = holdingCostOf(product, price, review) / DAYS_PER_YEAR;
  const wasteCost = Math.max(price + money.disposalCost - money.salvageValue, 0);
  const { arrival, nextOrder, nextArrival } = timetable.coverOf(day);
  const nextNeed = timetable.meanBefore(timetable.coverOf(nextOrder).nextArrival) - timetable.meanBefore(nextArrival);
  const until = (end: number): LogisticDemand => {
    const { variance } = timetable.momentsOver(day, Math.min(end, day + 400));
    const mean = timetable.meanBefore(end) - timetable.meanBefore(day);
    return new LogisticDemand({ mean, variance: variance + (daily * supplyDeviation(goods, review)) ** 2 });
  };
  const daysToNext = nextArrival - arrival;
  // Those who take the freshest turn to the next delivery, and leave the rest of this one to fewer customers.
  const selling = goods.life - goods.freshestFirstShare * Math.max(goods.life - 2 * daysToNext, 0);
  const untilNext = until(day + daysCovered(goods, timetable, day));
  const waiting = (goods.backlogFraction * money.backorderCost * daysToNext) / 2 / DAYS_PER_YEAR;
  const own = (1 - goods.backlogFraction) * (money.lostSaleCost - baseline) + waiting;
  // A target's price is the one at which the rule's level would be the best.
  const risk = Math.max(untilNext.chanceAbove(level), 1 - target);
  const forTarget = target > 0 ? (holdingCost * daysToNext + wasteCost * Number(goods.life < Infinity)) / risk : 0;
  return {
    untilNext,
    daysToNext,
    nextNeed,
    holdingCost,
    wasteCost,
    untilOwn: until(arrival),
    shortageCost: Math.max(own, forTarget),
    untilExpiry: goods.life < Infinity ? until(arrival + Math.round(selling)) : undefined,
  };
}

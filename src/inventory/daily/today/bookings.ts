import { sumOf } from '../../../numerics/statistics.ts';
import { tidy } from '../../../numerics/tidy.ts';
import { exactCosts } from '../exact/costs.ts';
import { orderFor } from '../goods.ts';
import type { Rule } from '../rule.ts';
import { daysCovered } from '../search/following.ts';
import type { BasePolicy } from './base-policy.ts';
import { meanFlow } from './mean-flow.ts';
import { type DecisionPoint, ruleFor } from './scenarios.ts';

/* Customer orders: what today's order must bring for them, and which of them no order can serve. */

/** Units. Less is lacking only through rounding. */
const SLACK = 1e-7;
const HALVINGS = 60;
/** The step of an order by weight with no pack. */
const GRAM = 0.001;

/** For the days that today's order covers. */
export const bookedInCover = ({ product, timetable }: DecisionPoint): number =>
  timetable.bookedOver(timetable.arrival(0), daysCovered(product.goods, timetable, 0));

/** By day: what the customer orders lack if `quantity` is ordered today and nothing later, and all is set aside for them. */
function lackingWith(today: DecisionPoint, quantity: number, days: number): number[] {
  return meanFlow(today, quantity, days, false).map(({ morning }, day) => {
    const lacking = today.timetable.bookedOn(day) - morning;
    return lacking > SLACK ? lacking : 0;
  });
}

/** The least order that keeps the promises of the days that only it can serve. */
export function leastForBookings(today: DecisionPoint): number {
  const { product, timetable, opening } = today;
  const { limits } = product.goods;
  const [arrival, end] = [timetable.arrival(0), daysCovered(product.goods, timetable, 0)];
  const isEnough = (quantity: number): boolean => sumOf(lackingWith(today, quantity, end).slice(arrival)) === 0;
  if (bookedInCover(today) === 0 || isEnough(0)) return 0;
  let [low, high] = [0, 4 * (timetable.bookedOver(0, end) + opening.waiting)];
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (low + high) / 2;
    [low, high] = isEnough(middle) ? [low, middle] : [middle, high];
  }
  return tidy(orderFor(high, { ...limits, multiple: limits.multiple || GRAM }));
}

/** By day: what its customer orders lack with `quantity` today, and with every later order at its largest. */
export function missedBookings(today: DecisionPoint, quantity: number): number[] {
  const { product, timetable } = today;
  const { life, limits } = product.goods;
  const arrivals = (timetable.booked ?? []).flatMap((_booked, day) =>
    day > 0 && timetable.isOrderDay[day] ? timetable.arrival(day) : [],
  );
  return lackingWith(today, quantity, timetable.booked?.length ?? 0).map((lacking, day) => {
    const orders = lacking > 0 ? arrivals.filter((arrival) => arrival <= day && day < arrival + life).length : 0;
    return orders > 0 ? Math.max(lacking - orders * limits.most, 0) : lacking;
  });
}

/**
 * As `exactCosts`, where the customer orders only add to today's order: they come after it has expired, or the goods keep
 * for one day. Nothing for any other item with some.
 */
export function exactCostsWithBookings(
  today: DecisionPoint,
  policy: BasePolicy,
  rule: Rule,
  usual: number,
): Map<number, number> | undefined {
  const { product, timetable } = today;
  if (!timetable.booked) return exactCosts(today, policy, rule, usual);
  const { life, limits } = product.goods;
  const arrival = timetable.arrival(0);
  const added = timetable.bookedOver(life === 1 ? arrival : 0, Math.max(arrival + life, rule.peakEnd ?? 0));
  if (added > 0 && (life > 1 || limits.least > limits.multiple)) return undefined;
  const plain = { ...today, timetable: timetable.walkIn };
  const costs = exactCosts(plain, policy, ruleFor(plain, policy), Math.max(usual - added, limits.least));
  const orderCost = added > 0 ? product.money.orderCost : 0;
  return costs && new Map([...costs].map(([units, cost]) => [units + added, units > 0 ? cost : cost + orderCost]));
}

import { type DecisionPoint, positionOf } from '../../inventory/daily/today/scenarios.ts';

/* How far ahead today's order reaches. */

type Line = Omit<DecisionPoint, 'weekday'>;

/** The days that the stock lasts with `quantity` more: through the forecast, and then at the usual rate. */
export function daysLasted({ product, timetable, opening }: Line, quantity: number): number {
  let [left, day] = [Math.max(positionOf(opening), 0) + quantity, 0];
  for (; left > 0 && day < timetable.loopStart; day++) left -= timetable.demandOn(day).mean;
  return Math.min(day + (left > 0 ? left / product.daily : 0), product.daysLasted(1e300));
}

/** The day after the last that it is for: that of the next delivery, or later for an order that lasts several cycles. */
export function coverEnd(line: Line, quantity: number): number {
  const { arrival, nextArrival } = line.timetable.coverOf(0);
  const lasts = quantity > 0 ? daysLasted(line, quantity) : 0;
  const end = lasts > 2 * nextArrival + 7 ? Math.min(lasts, line.timetable.slots) : nextArrival;
  return Math.ceil(Math.min(end, arrival + line.product.goods.life));
}

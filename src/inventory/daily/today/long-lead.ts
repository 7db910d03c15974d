import type { Lot } from '../lots.ts';
import { Product } from '../product.ts';
import type { OpeningStock } from '../stock.ts';
import { Timetable } from '../timetable.ts';
import type { DecisionPoint } from './scenarios.ts';

/*
 * What is known of goods that keep only days says nothing of the shelf a life later. So a longer lead time is no worse
 * than one of about that life, and the order is worked out as if it were placed that much later, on the stock to expect
 * by then. That is quicker, and far steadier than following a year of orders that are under way.
 */

/** Days. No lead time is cut to less. */
const SHORTEST_LEAD = 7;
/** Days. Goods that keep longer keep their whole lead time. */
const LONGEST_LIFE = 30;

/** Demand and deliveries come `skipped` days sooner, and the order days stay. */
function broughtForward(timetable: Timetable, skipped: number, leadTime: number): Timetable {
  const { walkIn, booked } = timetable;
  const { loopStart, slots, lastDay, isOrderDay } = walkIn;
  return new Timetable(
    {
      loopStart,
      period: slots - loopStart,
      lastDay: lastDay - skipped,
      room: timetable.room,
      booked: booked?.slice(skipped),
      demandOn: (day) => walkIn.demandOn(day + skipped),
      leadOn: (day) => Math.max(timetable.leadOn(day) - skipped, 0),
      ...(timetable.prices && { priceOn: (day: number) => timetable.priceOn(day) }),
      ...(timetable.premiums && { premiumOn: (day: number) => timetable.premiumOn(day + skipped) }),
      mayOrder: (day) => isOrderDay[walkIn.slotOf(day)] === 1,
      mayDeliver: (day) => timetable.arrival(day + skipped, 0) === day + skipped,
    },
    leadTime,
  );
}

/** At mean demand, with the oldest sold first. */
function stockAfter({ product: { goods }, timetable, opening }: DecisionPoint, skipped: number): OpeningStock {
  let passed = -opening.waiting;
  const left = [...opening.shelf, ...opening.coming]
    .sort((one, other) => one.day - other.day)
    .flatMap(({ day, quantity, price, freshOn = day }): Lot[] => {
      const demandBefore = (end: number): number => timetable.meanBefore(Math.min(Math.max(end, 0), skipped));
      if (day > 0 && passed >= 0) passed = Math.max(passed, demandBefore(day));
      const sold = day < skipped ? Math.min(Math.max(demandBefore(freshOn + goods.life) - passed, 0), quantity) : 0;
      passed += sold;
      const rest = goods.isWhole ? Math.round(quantity - sold) : quantity - sold;
      if (!(rest > 0 && freshOn + goods.life > skipped)) return [];
      if (day < skipped || freshOn === day) return [{ day: freshOn - skipped, quantity: rest, price }];
      return [{ day: day - skipped, freshOn: freshOn - skipped, quantity: rest, price }];
    });
  return {
    day: 0,
    shelf: left.filter(({ day }) => day < 0),
    coming: left.filter(({ day }) => day >= 0),
    waiting: Math.max(-passed, 0),
  };
}

/** The same point, unless its lead time is far longer than its life. */
export function withShorterLead<Point extends DecisionPoint>(today: Point): Point {
  const { goods, money, annualDemand, timetable } = today.product;
  const leadTime = Math.max(SHORTEST_LEAD, goods.life, Math.ceil(3 * goods.leadTimeDeviation));
  const skipped = goods.leadTime - leadTime;
  if (skipped <= 0 || goods.life > LONGEST_LIFE || goods.backlogFraction > 0) return today;
  return {
    ...today,
    product: new Product({ ...goods, leadTime }, money, broughtForward(timetable, skipped, leadTime), annualDemand),
    timetable: broughtForward(today.timetable, skipped, leadTime),
    opening: stockAfter(today, skipped),
  };
}

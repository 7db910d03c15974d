import { sumOf } from '../../../numerics/statistics.ts';
import { drawFutures } from '../draws.ts';
import { SEEDS } from '../search/tune.ts';
import { Shop } from '../simulator.ts';
import { Tally } from '../tally.ts';
import type { Today } from './scenarios.ts';

/** What to expect of a day. */
export interface DayAhead {
  readonly demand: number;
  /** At night. */
  readonly stock: number;
  readonly waste: number;
  readonly stockOutChance: number;
  /** The part of the waste that reached its date. */
  readonly expired: number;
}

const STEPS = 6000;
const FEWEST_FUTURES = 100;

/** Each of the next `days` days, if `quantity` is ordered today and nothing more. */
export function outlookOf({ product, timetable, morning }: Today, quantity: number, days: number): DayAhead[] {
  const count = Math.max(Math.ceil(STEPS / days), FEWEST_FUTURES);
  const tallies = Array.from({ length: days }, () => new Tally(1));
  const shop = new Shop(product.goods, timetable, new Tally(1));
  for (const draws of drawFutures(product.goods, timetable, { first: 0, end: days, seed: SEEDS.sample }, count)) {
    shop.open(morning);
    shop.face(draws);
    if (quantity > 0) shop.order(quantity);
    for (const tally of tallies) {
      shop.tally = tally;
      shop.passDay();
    }
  }
  return tallies.map((tally, day) => ({
    demand: timetable.demandOn(day).mean,
    stock: Math.max(tally.stockNights, 0) / count,
    waste: sumOf(tally.spoiled.units) / count,
    stockOutChance: Math.min(tally.shortChance / count, 1),
    expired: tally.expired / count,
  }));
}

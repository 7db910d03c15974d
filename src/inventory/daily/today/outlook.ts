import { sumOf } from '../../../numerics/statistics.ts';
import { drawScenarios } from '../draws.ts';
import { SEEDS } from '../search/tune.ts';
import { ItemSimulator } from '../simulator.ts';
import { shelfAt } from '../stock.ts';
import { Tally } from '../tally.ts';
import type { DecisionPoint } from './scenarios.ts';

/** What to expect of a day. */
export interface DayAhead {
  readonly demand: number;
  /** At night. */
  readonly stock: number;
  readonly waste: number;
  readonly stockOutChance: number;
  /** The demand that is not served at once. */
  readonly short: number;
  /** The part of the waste that reached its date. */
  readonly expired: number;
}

/** Simulated days over all scenarios, of which there are at least FEWEST_SCENARIOS. */
const STEPS = 2000;
const FEWEST_SCENARIOS = 100;

/** Each of the next `days` days, if `quantity` is ordered today and nothing more. */
export function outlookOf({ product, timetable, opening }: DecisionPoint, quantity: number, days: number): DayAhead[] {
  const count = Math.max(Math.ceil(STEPS / days), FEWEST_SCENARIOS);
  const tallies = Array.from({ length: days }, () => new Tally(1));
  const simulator = new ItemSimulator(product.goods, timetable, new Tally(1));
  const scenarios = drawScenarios(product.goods, timetable, { first: 0, end: days, seed: SEEDS.sample }, count);
  for (const [at, draws] of scenarios.entries()) {
    simulator.open(shelfAt(opening, (at + 0.5) / count, product.goods.isWhole));
    simulator.face(draws);
    if (quantity > 0) simulator.order(quantity);
    for (const tally of tallies) {
      simulator.tally = tally;
      simulator.passDay();
    }
  }
  return tallies.map((tally, day) => ({
    demand: timetable.demandOn(day).mean,
    stock: Math.max(tally.stockNights, 0) / count,
    waste: sumOf(tally.spoiled.units) / count,
    stockOutChance: Math.min(tally.shortChance / count, 1),
    short: tally.short / count,
    expired: tally.expired / count,
  }));
}

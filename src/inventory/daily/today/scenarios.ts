import { subSeed } from '../../../numerics/random.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import type { Draws } from '../draws.ts';
import { drawFutures } from '../draws.ts';
import type { Product } from '../product.ts';
import type { Rule } from '../rule.ts';
import { minMaxRule, NO_ORDER } from '../rule.ts';
import { followingFamily } from '../search/following.ts';
import { SEEDS } from '../search/tune.ts';
import type { Morning } from '../simulator.ts';
import { Shop } from '../simulator.ts';
import type { Timetable } from '../timetable.ts';
import type { Habit } from './base-policy.ts';
import { costBeyondHabit } from './base-policy.ts';

/** An item this morning. Day 0 is today. */
export interface Today {
  /** In its usual week. */
  readonly product: Product;
  /** The days as they will really be. */
  readonly timetable: Timetable;
  /** 0 for Monday. */
  readonly weekday: number;
  readonly morning: Morning;
}

/** Futures come in groups, whose differences show how sure a comparison is. */
export const GROUPS = 16;

const MOST_STEPS_IN_A_FUTURE = 100_000;

export function positionOf({ shelf, coming, waiting }: Morning): number {
  return sumOf([...shelf, ...coming].map(({ quantity }) => quantity)) - waiting;
}

/** Whether some of the stock would reach its date at mean demand, even if the oldest sold first. */
function hasSurplus({ product, timetable, morning }: Today): boolean {
  let units = -morning.waiting;
  return [...morning.shelf, ...morning.coming]
    .sort((one, other) => one.day - other.day)
    .some(({ day, quantity }) => {
      units += quantity;
      const end = day + product.goods.life;
      const near = Math.min(end, timetable.slots);
      return units > timetable.momentsOver(0, near).mean + product.daily * (end - near);
    });
}

export function ruleFor(today: Today, { shape, hasForesight, offsets, inSeason }: Habit): Rule {
  const { product, timetable, morning, weekday } = today;
  if (!shape) return inSeason ?? minMaxRule(timetable, () => NO_ORDER);
  const { nextArrival } = timetable.coverOf(0);
  // Neither an open order that comes late nor stock that will expire may pass for cover.
  return followingFamily(
    product,
    hasForesight || morning.coming.some(({ day }) => day >= nextArrival) || hasSurplus(today),
    timetable,
  ).ruleOf(shape, (slot) => offsets[(weekday + slot) % 7] as number);
}

/** The same ways in which the coming days may go, lived through after each candidate for today's order. */
export class Futures {
  private readonly today: Today;
  private readonly habit: Habit;
  private readonly shop: Shop;
  private readonly horizon: number;
  private readonly end: number;
  private readonly perGroup: number;
  private readonly groups: Draws[][] = [];
  private readonly costs = new Map<number, number[]>();

  /** `steps` is the work to spend on one candidate. */
  constructor(today: Today, habit: Habit, rule: Rule, horizon: number, steps: number) {
    const { product, timetable } = today;
    this.today = today;
    this.habit = habit;
    this.horizon = horizon;
    this.end = horizon + (habit.shape ? Math.ceil(product.review + 2 * product.daysLasted(habit.quantity)) : 0);
    this.perGroup = Math.ceil(
      steps / GROUPS / (Math.min(horizon, timetable.loopStart) + horizon * product.busyShare + 4),
    );
    this.shop = new Shop(product.goods, timetable, product.newTally());
    this.shop.follow(rule);
  }

  /** What an order costs over all the future, but for a constant, in each of the first `count` groups. */
  costsOf(quantity: number, count: number): number[] {
    const costs = this.costs.get(quantity) ?? [];
    this.costs.set(quantity, costs);
    while (costs.length < count) costs.push(this.costIn(costs.length, quantity));
    return costs.slice(0, count);
  }

  /**
   * Each future runs on to a morning with an order, and is credited the usual cost of its days. So a large order, whose
   * future ends later, is neither blamed for those days nor let off the stock that it leaves.
   */
  private costIn(group: number, quantity: number): number {
    const { shop, habit, end } = this;
    const { product, timetable, morning } = this.today;
    this.groups[group] ??= drawFutures(
      product.goods,
      timetable,
      { first: 0, end, seed: subSeed(SEEDS.futures, group) },
      this.perGroup,
    );
    const tally = product.newTally();
    shop.tally = tally;
    for (const draws of this.groups[group]) {
      shop.open(morning);
      shop.face(draws);
      shop.stepsLeft = MOST_STEPS_IN_A_FUTURE;
      if (quantity > 0) shop.order(quantity);
      shop.passDay();
      shop.liveUntil(this.horizon);
      shop.liveUntilOrder(end);
    }
    return costBeyondHabit(product, habit, tally) / this.perGroup;
  }
}

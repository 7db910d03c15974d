import { subSeed, uniformAt } from '../../../numerics/random.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import type { Draws } from '../draws.ts';
import { drawScenarios } from '../draws.ts';
import type { Product } from '../product.ts';
import type { Levels, Rule } from '../rule.ts';
import { minMaxRule, NO_ORDER } from '../rule.ts';
import { daysCovered, followingFamily } from '../search/following.ts';
import { SEEDS } from '../search/tune.ts';
import { ItemSimulator } from '../simulator.ts';
import type { OpeningStock } from '../stock.ts';
import { shelfAt } from '../stock.ts';
import type { Timetable } from '../timetable.ts';
import type { BasePolicy } from './base-policy.ts';
import { relativeCost } from './base-policy.ts';
import { builtUp } from './build-up.ts';
import { aroundDeals } from './deals.ts';
import { runningDown } from './last-day.ts';
import { atDaysMargins } from './margins.ts';

/** All that today's decision about one item rests on. Day 0 is today. */
export interface DecisionPoint {
  /** In its usual week. */
  readonly product: Product;
  /** The days as they will really be. */
  readonly timetable: Timetable;
  /** 0 for Monday. */
  readonly weekday: number;
  readonly opening: OpeningStock;
  /** A loss for each unit of money in today's order, that the item's own days do not show. */
  readonly displacement?: number;
}

/** In the steps of budget.ts. It ends a scenario that would run on and on. */
const MOST_STEPS_IN_A_SCENARIO = 100_000;
/** Scenarios in a group under a long lead time, as far as that many times the usual work allows. */
const FEWEST_IN_A_GROUP = 8;
/** With a longer lead time, a scenario ends on a delivery, and so need not last for a second lead time. */
export const LONG_LEAD = 7;

export function positionOf({ shelf, coming, waiting }: OpeningStock): number {
  return sumOf([...shelf, ...coming].map(({ quantity }) => quantity)) - waiting;
}

/** Whether some of the stock would reach its date at mean demand, even if the oldest sold first. */
function hasSurplus({ product, timetable, opening }: DecisionPoint): boolean {
  let units = -opening.waiting;
  return [...opening.shelf, ...opening.coming]
    .sort((one, other) => one.day - other.day)
    .some(({ day, quantity, freshOn = day }) => {
      units += quantity;
      const end = freshOn + product.goods.life;
      return end < Infinity && units > timetable.meanBefore(Math.max(end, 0));
    });
}

/** Whether the stock would run out at mean demand before today's order comes, and those sales be lost. */
function hasGap({ product, timetable, opening }: DecisionPoint): boolean {
  const arrival = timetable.arrival(0);
  let units = positionOf({ ...opening, coming: [] });
  const lots = [...opening.coming.filter(({ day }) => day < arrival), { day: arrival, quantity: 0 }];
  const runsOut = lots
    .sort((one, other) => one.day - other.day)
    .some(({ day, quantity }) => {
      units += quantity;
      return units - quantity < timetable.meanBefore(day);
    });
  return runsOut && product.goods.backlogFraction < 1;
}

/** A smaller share of a customer order is lacking only through rounding. */
const BOOKED_SLACK = 1e-6;

/** Demand is steady if its deviation is under this share of a review's, and the shelf is then meant never to be empty. */
const STEADY = { deviation: 0.2, fillRate: 0.99 };

/**
 * Steady demand meets only a few positions, so a search leaves the reorder point anywhere between them. Today's stock may
 * lie in between too, so the point is raised, in place, to where the stock would not last.
 */
function orderInTime(
  { reorderPoints, orderUpTos }: Rule,
  { product: { goods, daily }, timetable }: DecisionPoint,
): void {
  const least = goods.isWhole ? 0.5 : daily / 1000;
  for (const [slot, isOrderDay] of timetable.isOrderDay.entries()) {
    if (!isOrderDay) continue;
    const need = timetable.meanBefore(slot + daysCovered(goods, timetable, slot)) - timetable.meanBefore(slot);
    reorderPoints[slot] = Math.max(reorderPoints[slot] as number, Math.min(need, orderUpTos[slot] as number) - least);
  }
}

/** For an item that is not kept in stock: `rule` on the days on which it orders, and else just what customers have ordered. */
export function orderingForBookings({ product: { goods }, timetable }: DecisionPoint, rule?: Rule): Rule {
  if (!timetable.booked) return rule ?? minMaxRule(timetable, () => NO_ORDER);
  const lookahead = Int32Array.from(timetable.isOrderDay, (_isOrderDay, slot) => daysCovered(goods, timetable, slot));
  const levelsAt = (slot: number): Levels => {
    const reorderPoint = rule?.reorderPoints[slot] ?? NO_ORDER.reorderPoint;
    if (reorderPoint > NO_ORDER.reorderPoint) return { reorderPoint, orderUpTo: rule?.orderUpTos[slot] as number };
    const arrival = timetable.arrival(slot);
    const booked = timetable.bookedOver(arrival, slot + (lookahead[slot] as number));
    // Looking ahead adds the sales that are lost until then to the position.
    const level = booked + timetable.meanBefore(arrival) - timetable.meanBefore(slot);
    return booked > 0 ? { reorderPoint: level - booked * BOOKED_SLACK, orderUpTo: level } : NO_ORDER;
  };
  return minMaxRule(timetable, levelsAt, lookahead);
}

export function ruleFor(
  today: DecisionPoint,
  { levels, hasLookahead, offsets, inSeason, fillRate, shortagePrice }: BasePolicy,
  ignoresDeals = false,
): Rule {
  const { product, timetable, opening, weekday } = today;
  if (!levels) return orderingForBookings(today, inSeason);
  const { arrival, nextArrival } = timetable.coverOf(0);
  // Neither an open order that comes late nor stock that will expire may pass for cover.
  const mayOverbuy = (timetable.prices ?? timetable.room) !== undefined && product.goods.life < Infinity;
  const alwaysLooks =
    hasLookahead || mayOverbuy || opening.coming.some(({ day }) => day >= nextArrival) || hasSurplus(today);
  const family = followingFamily(product, alwaysLooks || hasGap(today), timetable);
  const usual = family.ruleOf(levels, (slot) => offsets[(weekday + slot) % 7] as number);
  if (fillRate >= STEADY.fillRate && product.deviation < STEADY.deviation * product.daily * product.review)
    orderInTime(usual, today);
  const rule = atDaysMargins(usual, product, timetable, shortagePrice);
  const ahead = builtUp(
    ignoresDeals ? rule : aroundDeals(rule, product, timetable),
    rule,
    product,
    timetable,
    shortagePrice,
  );
  const { reorderPoints, orderUpTos, lot, mostLots, lookahead } = runningDown(ahead, product, timetable);
  const looksUntil = alwaysLooks ? undefined : arrival;
  return { reorderPoints, orderUpTos, lot, mostLots, lookahead, looksUntil, peakEnd: ahead.peakEnd };
}

/** Passes today in another way than `passDay` alone, and gives what that earns beyond the tally. */
export type OtherToday = (simulator: ItemSimulator, draws: Draws) => number;

/** Demand scenarios, the same for each candidate for today's order: common random numbers. */
export class Scenarios {
  readonly perGroup: number;
  private readonly today: DecisionPoint;
  private readonly policy: BasePolicy;
  private readonly simulator: ItemSimulator;
  private readonly horizon: number;
  private readonly end: number;
  private readonly shortestLead: number;
  private readonly groups: Draws[][] = [];
  private readonly costs = new Map<number, number[]>();

  /** `steps` is the work to spend on one group of them, whose means give a comparison its standard error. */
  constructor(today: DecisionPoint, policy: BasePolicy, rule: Rule, horizon: number, steps: number) {
    const { product, timetable } = today;
    this.today = today;
    this.policy = policy;
    const end = horizon + (policy.levels ? Math.ceil(product.review + 2 * product.daysLasted(policy.quantity)) : 0);
    // Where the item's last day is in sight, every scenario runs to just that day.
    [this.horizon, this.end] =
      timetable.lastDay < end ? [timetable.lastDay + 1, timetable.lastDay + 1] : [horizon, end];
    const busyDays = Math.min(horizon, timetable.walkIn.loopStart) + horizon * product.busyShare + 4;
    const fewest = timetable.arrival(0) > LONG_LEAD ? FEWEST_IN_A_GROUP : 1;
    this.perGroup = Math.max(
      Math.ceil(steps / busyDays),
      Math.min(fewest, Math.floor((FEWEST_IN_A_GROUP * steps) / busyDays)),
    );
    this.shortestLead = product.goods.leadTime - Math.ceil(3 * product.goods.leadTimeDeviation);
    this.simulator = new ItemSimulator(product.goods, timetable, product.newTally());
    this.simulator.follow(rule);
  }

  /** What an order costs over all the future, but for a constant, in each of the first `count` groups. */
  costsOf(quantity: number, count: number): number[] {
    const costs = this.costs.get(quantity) ?? [];
    this.costs.set(quantity, costs);
    while (costs.length < count) costs.push(this.costIn(costs.length, quantity));
    return costs.slice(0, count);
  }

  /**
   * Each scenario runs on to a morning with an order, and is credited the usual cost of its days. So a large order, whose
   * scenario ends later, is neither blamed for those days nor let off the stock that it leaves.
   */
  costIn(group: number, quantity: number, otherToday?: OtherToday): number {
    const { simulator, policy, end } = this;
    const { product, timetable, opening } = this.today;
    this.groups[group] ??= drawScenarios(
      product.goods,
      timetable,
      { first: 0, end, seed: subSeed(SEEDS.scenarios, group) },
      this.perGroup,
    );
    const tally = product.newTally();
    simulator.tally = tally;
    let earned = 0;
    for (const [at, draws] of this.groups[group].entries()) {
      simulator.open(shelfAt(opening, (at + uniformAt(draws.seed, group)) / this.perGroup, product.goods.isWhole));
      simulator.face(draws);
      simulator.allow(MOST_STEPS_IN_A_SCENARIO);
      if (quantity > 0) simulator.order(quantity);
      if (otherToday) earned += otherToday(simulator, draws);
      else simulator.passDay();
      this.runOn();
      product.budget.spend(simulator.stepsTaken);
    }
    return (relativeCost(product, policy, tally) - earned) / this.perGroup;
  }

  private runOn(): void {
    const { simulator, horizon, end } = this;
    const lead = this.today.timetable.arrival(0);
    if (lead <= LONG_LEAD) {
      simulator.runUntil(horizon);
      simulator.runUntilOrder(end);
      return;
    }
    // Later orders would come after the end.
    const lastOrder = end - this.shortestLead;
    simulator.runUntil(Math.min(lastOrder, horizon));
    while (simulator.day < end && (simulator.day < horizon || simulator.coming.firstDay > simulator.day)) {
      if (simulator.day < lastOrder) simulator.runUntil(simulator.day + 1);
      else simulator.passDay();
      if (simulator.stepsLeft <= 0) return;
    }
  }
}

import { clamp } from '../../../numerics/interval.ts';
import { standardError, sumOf } from '../../../numerics/statistics.ts';
import { tidy } from '../../../numerics/tidy.ts';
import { exactCosts } from '../exact/costs.ts';
import { NEVER } from '../lots.ts';
import type { Rule } from '../rule.ts';
import { Shop } from '../simulator.ts';
import type { Habit } from './base-policy.ts';
import type { Today } from './scenarios.ts';
import { Futures, GROUPS, positionOf, ruleFor } from './scenarios.ts';

/** Days to live through for one candidate: near the best, and each doubling of the horizon beyond. */
const STEPS = { near: 38_000, far: 20_000 };
const SHORTEST_HORIZON = 10;
/** No order is weighed that lasts longer, in the days that must be gone through. */
const LONGEST_COVER = 2000;

export interface Difference {
  readonly mean: number;
  readonly error: number;
}

/** Compares quantities for today's order: exactly where that is affordable, else each over a horizon that outlasts it. */
export class Weighing {
  /** What the habit would order today, and what it would if it had to order something. */
  readonly byHabit: number;
  readonly ifOrdering: number;
  /** Between two candidates that differ enough to tell apart. */
  readonly step: number;
  /** The largest quantity that can be weighed. */
  readonly most: number;
  private readonly today: Today;
  private readonly habit: Habit;
  private readonly rule: Rule;
  private readonly nearHorizon: number;
  private readonly exact: ReadonlyMap<number, number> | undefined;
  private readonly futures = new Map<number, Futures>();

  constructor(today: Today, habit: Habit) {
    const { product, timetable, morning } = today;
    const { goods, deviation, daily } = product;
    this.today = today;
    this.habit = habit;
    this.rule = ruleFor(today, habit);
    const wantedBy = (rule: Rule): number => {
      const shop = new Shop(goods, timetable, product.newTally());
      shop.follow(rule);
      shop.open(morning);
      return shop.wanted();
    };
    const finest = goods.limits.multiple || daily / 1000;
    const wanted = Math.max(deviation / 6, habit.quantity / 30, daily / 50);
    this.step = finest * Math.max(Math.round(wanted / finest), 1);
    this.byHabit = this.allowed(wantedBy(this.rule));
    this.ifOrdering =
      this.byHabit ||
      this.allowed(Math.max(wantedBy({ ...this.rule, reorderPoints: this.rule.orderUpTos }), this.step / 2));
    this.most =
      product.daysLasted(1e300) * product.busyShare < LONGEST_COVER
        ? goods.limits.most
        : Math.min(goods.limits.most, Math.max((daily * LONGEST_COVER) / product.busyShare, this.ifOrdering));
    this.nearHorizon = this.horizonFor(this.ifOrdering + 3 * this.step);
    this.exact = exactCosts(today, habit, this.rule, this.ifOrdering);
  }

  /** The nearest quantity that can be ordered. */
  allowed(quantity: number): number {
    const { limits } = this.today.product.goods;
    if (!(quantity > 0)) return 0;
    const packed =
      limits.multiple > 0
        ? tidy(Math.max(Math.round(quantity / limits.multiple), 1) * limits.multiple)
        : Number(quantity.toPrecision(4));
    return clamp(packed, limits.least, limits.most);
  }

  /** What ordering `quantity` costs more than ordering `other`. What is not known exactly is lived through, on `groups` of the futures. */
  difference(quantity: number, other: number, groups = GROUPS): Difference {
    const { exact } = this;
    if (!exact) return this.simulated(quantity, other, groups);
    const costOf = (wanted: number): Difference => {
      const nearest = [...exact.keys()].reduce((best, one) =>
        Math.abs(one - wanted) < Math.abs(best - wanted) ? one : best,
      );
      const { mean, error } = nearest === wanted ? { mean: 0, error: 0 } : this.simulated(wanted, nearest, groups);
      return { mean: (exact.get(nearest) as number) + mean, error };
    };
    const [one, two] = [costOf(quantity), costOf(other)];
    return { mean: one.mean - two.mean, error: Math.hypot(one.error, two.error) };
  }

  private simulated(quantity: number, other: number, groups: number): Difference {
    const doublings = Math.max(Math.ceil(Math.log2(this.horizonFor(Math.max(quantity, other)) / this.nearHorizon)), 0);
    const futures =
      this.futures.get(doublings) ??
      new Futures(
        this.today,
        this.habit,
        this.rule,
        this.nearHorizon * 2 ** doublings,
        doublings > 0 ? STEPS.far : STEPS.near,
      );
    this.futures.set(doublings, futures);
    const others = futures.costsOf(other, groups);
    const differences = futures.costsOf(quantity, groups).map((cost, at) => cost - (others[at] as number));
    return { mean: sumOf(differences) / groups, error: standardError(differences) };
  }

  /** Until the order is gone, and the orders after it have fallen back into step. */
  private horizonFor(quantity: number): number {
    const { product, timetable, morning } = this.today;
    const { goods, review, busyShare } = product;
    const { arrival, nextArrival } = timetable.coverOf(0);
    const lasts = Math.min(
      product.daysLasted(Math.max(positionOf(morning), 0) + quantity),
      arrival + goods.life,
      (2 * LONGEST_COVER) / busyShare,
    );
    const cycle = product.daysLasted(this.habit.quantity);
    const days =
      Math.max(lasts, nextArrival) +
      arrival +
      review +
      cycle +
      (this.habit.hasForesight ? Math.min(goods.life, 2 * cycle + 2) : 0);
    return Math.ceil(clamp(days, SHORTEST_HORIZON, NEVER / 64));
  }
}

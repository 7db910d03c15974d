import { clamp } from '../../../numerics/interval.ts';
import { standardError, sumOf } from '../../../numerics/statistics.ts';
import { tidy } from '../../../numerics/tidy.ts';
import { invoiceFor } from '../goods.ts';
import { NEVER } from '../lots.ts';
import type { Rule } from '../rule.ts';
import { ItemSimulator } from '../simulator.ts';
import type { BasePolicy } from './base-policy.ts';
import { bookedInCover, exactCostsWithBookings } from './bookings.ts';
import { dealsOverBy, rivalsAroundDeals } from './deals.ts';
import { mostToSell } from './last-day.ts';
import type { DecisionPoint } from './scenarios.ts';
import { LONG_LEAD, positionOf, ruleFor, Scenarios } from './scenarios.ts';

/** Days in one group of scenarios. */
export const GROUP_STEPS = 450;
/** The groups on which two quantities are first compared, and on which at most. */
export const GROUPS = { rough: 4, most: 32 };
/** A comparison is sure enough once its error is this share of the difference, or of what an order's cycle costs. */
const SURE = { ofDifference: 0.3, ofCycle: 0.02 };
/** The fewest days that a scenario lasts. */
const SHORTEST_HORIZON = 10;
/** No order is considered that lasts longer, in simulated days. */
const LONGEST_COVER = 2000;

/** Candidates are a sixth of a deviation apart, but at least these parts of a usual order and of a day's demand. */
const STEP = { perDeviation: 6, perOrder: 30, perDay: 50 };

/** Deviations by which a line that can wait is above its reorder point, beyond the demand until its next order day. */
const WAITING_MARGIN = 3;

/** A price that changes, or a maximum, can make it pay to order early. */
function canWait({ product, timetable, opening }: DecisionPoint, rule: Rule, position: number): boolean {
  const { goods, deviation } = product;
  const { nextOrder } = timetable.coverOf(0);
  const margin = position - timetable.meanBefore(nextOrder) - (rule.reorderPoints[0] as number);
  return (
    !timetable.prices &&
    !timetable.room &&
    goods.limits.most === Infinity &&
    margin > WAITING_MARGIN * Math.hypot(deviation, opening.deviation ?? 0)
  );
}

export interface Difference {
  readonly mean: number;
  readonly error: number;
}

/**
 * Rollout: each quantity for today is simulated, followed by the base policy, over a horizon that outlasts it. A small
 * item is solved exactly instead.
 */
export class Rollout {
  /** What the base policy would order today, and what it would if it had to order something. */
  readonly byPolicy: number;
  readonly ifOrdering: number;
  /** The stock lasts so far beyond the next order day that whatever is ordered today is better ordered then. */
  readonly canWait: boolean;
  /** Between two candidates that differ enough to tell apart. */
  readonly step: number;
  /** The same near the best. Steady demand for goods that spoil has a sharp one. */
  readonly finest: number;
  /** Quantities in other valleys, where prices change. */
  readonly rivals: readonly number[];
  /** The largest quantity that can be compared. */
  readonly most: number;
  private readonly today: DecisionPoint;
  private readonly policy: BasePolicy;
  private readonly rule: Rule;
  private readonly nearHorizon: number;
  private readonly booked: number;
  /** Money too small to go on comparing for. */
  private readonly negligible: number;
  private readonly exact: ReadonlyMap<number, number> | undefined;
  private readonly scenarios = new Map<number, Scenarios>();

  constructor(today: DecisionPoint, policy: BasePolicy) {
    const { product, timetable, opening } = today;
    const { goods, deviation, daily } = product;
    this.today = today;
    this.policy = policy;
    this.rule = ruleFor(today, policy);
    this.booked = bookedInCover(today);
    const toSell =
      mostToSell(product, timetable, goods.backlogFraction > 0 ? 0 : timetable.arrival(0)) + opening.waiting;
    const simulator = new ItemSimulator(goods, timetable, product.newTally());
    simulator.open(opening);
    const wantedBy = (rule: Rule): number => {
      simulator.follow(rule);
      return Math.min(simulator.wanted(), toSell);
    };
    const finest = goods.limits.multiple || daily / 1000;
    const wanted = Math.max(
      deviation / STEP.perDeviation,
      Math.min(policy.quantity, toSell) / STEP.perOrder,
      daily / STEP.perDay,
    );
    this.step = finest * Math.max(Math.round(wanted / finest), 1);
    this.finest =
      policy.hasLookahead || timetable.prices
        ? clamp(finest * Math.round(deviation / finest), finest, this.step)
        : this.step;
    this.byPolicy = this.allowed(wantedBy(this.rule));
    this.canWait =
      policy.levels !== undefined &&
      !policy.hasLookahead &&
      this.byPolicy === 0 &&
      canWait(today, this.rule, simulator.position());
    this.ifOrdering =
      this.byPolicy ||
      this.allowed(Math.max(wantedBy({ ...this.rule, reorderPoints: this.rule.orderUpTos }), this.step / 2));
    this.most =
      product.daysLasted(1e300) * product.busyShare < LONGEST_COVER
        ? goods.limits.most
        : Math.min(goods.limits.most, Math.max((daily * LONGEST_COVER) / product.busyShare, this.ifOrdering));
    const plain = timetable.prices && ruleFor(today, policy, true);
    const rivals = plain
      ? rivalsAroundDeals(product, timetable, plain, wantedBy({ ...plain, reorderPoints: plain.orderUpTos }))
      : [];
    this.rivals = rivals.map((quantity) => this.allowed(Math.min(quantity, this.most)));
    this.nearHorizon = this.horizonFor(this.ifOrdering + 3 * this.step);
    this.negligible = SURE.ofCycle * policy.dailyCost * product.daysLasted(policy.quantity);
    this.exact = exactCostsWithBookings(today, policy, this.rule, this.ifOrdering);
  }

  /** The nearest quantity that can be ordered. */
  allowed(quantity: number): number {
    const { limits } = this.today.product.goods;
    if (!(quantity > 0)) return 0;
    const sure = quantity > this.booked ? this.booked : 0;
    const packed =
      limits.multiple > 0
        ? tidy(Math.max(Math.round(quantity / limits.multiple), 1) * limits.multiple)
        : tidy(sure + Number((quantity - sure).toPrecision(4)));
    return clamp(packed, limits.least, limits.most);
  }

  /** What ordering `quantity` costs more than ordering `other`. Without an exact value, it is simulated on up to `groups` of the scenarios. */
  difference(quantity: number, other: number, groups = GROUPS.most): Difference {
    const { displacement = 0, product } = this.today;
    const { mean, error } = this.ownDifference(quantity, other, groups);
    const { tiers } = product.goods;
    return { mean: mean + displacement * (invoiceFor(quantity, tiers) - invoiceFor(other, tiers)), error };
  }

  private ownDifference(quantity: number, other: number, groups: number): Difference {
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

  private simulated(quantity: number, other: number, mostGroups: number): Difference {
    const doublings = Math.max(Math.ceil(Math.log2(this.horizonFor(Math.max(quantity, other)) / this.nearHorizon)), 0);
    const scenarios =
      this.scenarios.get(doublings) ??
      new Scenarios(this.today, this.policy, this.rule, this.nearHorizon * 2 ** doublings, GROUP_STEPS);
    this.scenarios.set(doublings, scenarios);
    const { budget } = this.today.product;
    for (let groups = budget.allowsMore() ? GROUPS.rough : 2; ; groups *= 2) {
      const others = scenarios.costsOf(other, groups);
      const differences = scenarios.costsOf(quantity, groups).map((cost, at) => cost - (others[at] as number));
      const [mean, error] = [sumOf(differences) / groups, standardError(differences)];
      const isSure = !(error > Math.max(SURE.ofDifference * Math.abs(mean), this.negligible));
      if (isSure || 2 * groups > mostGroups || !budget.allowsMore()) return { mean, error };
    }
  }

  private horizonFor(quantity: number): number {
    return horizonOf(this.today, this.policy, this.rule, quantity);
  }
}

/** Until the order is gone, and the orders after it have fallen back into step. */
export function horizonOf(today: DecisionPoint, policy: BasePolicy, rule: Rule, quantity: number): number {
  const { product, timetable, opening } = today;
  const { goods, review, busyShare } = product;
  const { arrival, nextArrival } = timetable.coverOf(0);
  const lasts = Math.min(
    product.daysLasted(Math.max(Math.max(positionOf(opening), 0) + quantity - bookedInCover(today), 0)),
    arrival + goods.life,
    (2 * LONGEST_COVER) / busyShare,
  );
  const cycle = product.daysLasted(policy.quantity);
  const days =
    Math.max(lasts, nextArrival, dealsOverBy(product, timetable), rule.peakEnd ?? 0) +
    Math.min(arrival, LONG_LEAD) +
    review +
    cycle +
    (policy.hasLookahead ? Math.min(goods.life, 2 * cycle + 2) : 0);
  return Math.ceil(clamp(days, SHORTEST_HORIZON, NEVER / 64));
}

import { walk } from '../../../numerics/walk.ts';
import { netCost } from '../../ledger.ts';
import { DAYS_PER_YEAR } from '../../year.ts';
import { BUDGETS } from '../budget.ts';
import type { PaymentDay } from '../money.ts';
import { yearlyLedger } from '../money.ts';
import { fillRateOf, meanOrderOf, type Product } from '../product.ts';
import type { Rule } from '../rule.ts';
import type { Evaluator, LevelPair, Score, Tried } from '../search/evaluator.ts';
import type { FollowingFamily } from '../search/following.ts';
import { followingFamily } from '../search/following.ts';
import { quickRule, usualStayOf } from '../search/quick.ts';
import { tune } from '../search/tune.ts';
import type { Tally } from '../tally.ts';
import { keepingTarget } from './target.ts';

/** The (s, S) policy that a rollout follows after today. Its levels move with the forecast. */
export interface BasePolicy {
  /** Nothing if the item is not worth stocking. */
  readonly levels: LevelPair | undefined;
  /** Without levels: the rule for days on which a forecast makes it worth stocking all the same. */
  readonly inSeason?: Rule;
  /** Monday first: what each weekday adds to both levels. */
  readonly offsets: readonly number[];
  readonly hasLookahead: boolean;
  /** The best of the payment options. */
  readonly payment: PaymentDay;
  /** What a unit that is not served at once is charged, so that a target is met over time. */
  readonly shortagePrice: number;
  /** The avoidable cost of a day, that price included. */
  readonly dailyCost: number;
  readonly quantity: number;
  readonly fillRate: number;
  /** A target that the price alone may not keep. Today's order must then be no less than this policy's. */
  readonly isFloor: boolean;
}

/** What the tallied days cost above the policy's long-run average. */
export function relativeCost({ goods, money, baseline }: Product, policy: BasePolicy, tally: Tally): number {
  const years = tally.days / DAYS_PER_YEAR;
  const demand = tally.demand / years;
  const yearly = netCost(yearlyLedger(tally, goods, money, policy.payment, demand)) - baseline * demand;
  const lostPremium = (1 - goods.backlogFraction) * tally.shortPremium;
  return yearly * years + lostPremium + policy.shortagePrice * tally.short - policy.dailyCost * tally.days;
}

export function withShortagePrice({ daily }: Product, policy: BasePolicy, shortagePrice: number): BasePolicy {
  const added = (shortagePrice - policy.shortagePrice) * daily * (1 - policy.fillRate);
  return { ...policy, shortagePrice, dailyCost: policy.dailyCost + added };
}

/** Over a longer time, what decays is too unsure to look ahead to. */
const LONGEST_DECAY_SEEN = 16;
/** With lookahead the tuning runs are this many times shorter, since rollout mends what a rough policy gets wrong. */
const SHORTENING = 4;
/** Looking ahead pays above this hazard over the protection interval, or for a life of under so many usual stays on the shelf. */
const LOOKAHEAD = { hazard: 0.05, stays: 1.5 };
const NO_OFFSETS: readonly number[] = Array<number>(7).fill(0);

export function gainsFromLookahead(product: Product): boolean {
  const { goods, protection } = product;
  const decays = protection <= LONGEST_DECAY_SEEN && (goods.decay?.hazardBy(protection) ?? 0) > LOOKAHEAD.hazard;
  return decays || goods.life < LOOKAHEAD.stays * usualStayOf(product);
}

function isEveryDayAlike({ timetable: { orderSlots, demand, waits } }: Product): boolean {
  return (
    orderSlots.length === 1 ||
    (orderSlots.length === 7 && demand.every((day, slot) => day === demand[0] && waits[slot] === waits[0]))
  );
}

/** Stock for a quiet day is likelier to spoil than stock for a busy one, so the same safety does not suit every weekday. */
function byWeekday(
  evaluator: Evaluator,
  family: FollowingFamily,
  start: Tried,
  isNeeded: boolean,
): Score & { offsets: readonly number[] } {
  let best = { ...start, offsets: NO_OFFSETS };
  const step = Math.max(evaluator.product.deviation / 4, family.grain);
  for (const slot of isNeeded ? evaluator.product.timetable.orderSlots : []) {
    best = walk(best, { first: step, finest: step }, (from, distance) => {
      if (!evaluator.product.budget.allowsMore()) return from;
      const offsets = from.offsets.with(slot, (from.offsets[slot] as number) + distance);
      const score = evaluator.scoreOf(family.ruleOf(start, (one) => offsets[one % 7] as number));
      return { ...start, ...score, offsets };
    });
  }
  return best;
}

/** A year's cost of losing all demand. */
export const costWithoutAny = ({ money, baseline, annualDemand }: Product): number =>
  (money.lostSaleCost - baseline) * annualDemand;

export function isWorthStocking(product: Product, target: number, yearlyCost: number): boolean {
  return target > 0 || product.goods.backlogFraction > 0 || yearlyCost < costWithoutAny(product);
}

const cheapestOf = ({ money }: Product, costs: readonly number[]): PaymentDay =>
  money.payments[costs.indexOf(Math.min(...costs))] ?? (money.payments[0] as PaymentDay);

function tunedPolicy(product: Product, target: number): BasePolicy {
  const hasLookahead = gainsFromLookahead(product);
  const family = followingFamily(product, hasLookahead);
  const tuned = tune(product, family, target, hasLookahead ? SHORTENING : 1);
  const { evaluator, best, shortagePrice, isFloor } = keepingTarget(tuned, costWithoutAny(product));
  const isUneven = hasLookahead && !isEveryDayAlike(product);
  const { offsets, cost, fillRate, quantity } = byWeekday(evaluator, family, best, isUneven);
  return {
    offsets,
    hasLookahead,
    shortagePrice,
    quantity,
    fillRate,
    isFloor,
    levels: { point: best.point, gap: best.gap },
    payment: cheapestOf(product, tuned.pilot.costs),
    dailyCost: cost / DAYS_PER_YEAR + shortagePrice * product.daily * (1 - fillRate),
  };
}

function quickPolicy(product: Product): BasePolicy | undefined {
  const quick = quickRule(product, gainsFromLookahead(product));
  if (!quick) return undefined;
  const { levels, hasLookahead, tally } = quick;
  const costs = product.avoidableCosts(tally);
  return {
    levels,
    hasLookahead,
    offsets: NO_OFFSETS,
    shortagePrice: 0,
    isFloor: false,
    payment: cheapestOf(product, costs),
    dailyCost: Math.min(...costs) / DAYS_PER_YEAR,
    quantity: meanOrderOf(tally),
    fillRate: fillRateOf(tally),
  };
}

export function basePolicyOf(product: Product, target: number): BasePolicy {
  product.budget.allow(BUDGETS.basePolicy);
  const policy = (target === 0 && quickPolicy(product)) || tunedPolicy(product, target);
  if (isWorthStocking(product, target, policy.dailyCost * DAYS_PER_YEAR)) return policy;
  return { ...policy, levels: undefined, dailyCost: costWithoutAny(product) / DAYS_PER_YEAR, quantity: 0, fillRate: 0 };
}

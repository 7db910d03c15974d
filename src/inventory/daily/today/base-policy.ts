import { walk } from '../../../numerics/walk.ts';
import { netCost } from '../../ledger.ts';
import { DAYS_PER_YEAR } from '../../year.ts';
import type { PaymentDay } from '../money.ts';
import { yearlyLedger } from '../money.ts';
import type { Product } from '../product.ts';
import type { Rule } from '../rule.ts';
import type { Evaluator, Score, Shape, Tried } from '../search/evaluator.ts';
import type { FollowingFamily } from '../search/following.ts';
import { followingFamily } from '../search/following.ts';
import { classicOrders } from '../search/starts.ts';
import { tune } from '../search/tune.ts';
import type { Tally } from '../tally.ts';
import { keepingTarget } from './target.ts';

/** The (s, S) policy that a rollout follows after today. Its levels move with the forecast. */
export interface BasePolicy {
  /** Nothing if the item is not worth stocking. */
  readonly shape: Shape | undefined;
  /** Without a shape: the rule for days on which a forecast makes it worth stocking all the same. */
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
  return yearly * years + policy.shortagePrice * tally.short - policy.dailyCost * tally.days;
}

export function withShortagePrice({ daily }: Product, policy: BasePolicy, shortagePrice: number): BasePolicy {
  const added = (shortagePrice - policy.shortagePrice) * daily * (1 - policy.fillRate);
  return { ...policy, shortagePrice, dailyCost: policy.dailyCost + added };
}

/** Looking further ahead on mean demand tells little, and takes long. */
const LONGEST_LOOKAHEAD = 16;
/** With lookahead the tuning runs are this many times shorter, since rollout mends what a rough policy gets wrong. */
const SHORTENING = 4;

export function gainsFromLookahead(product: Product): boolean {
  const { goods, protection, daily, deviation } = product;
  const stay = product.daysLasted(classicOrders(product)[0]?.quantity ?? 0) + (3 * deviation) / daily;
  return (
    protection <= LONGEST_LOOKAHEAD && (goods.life < 1.5 * stay || (goods.decay?.hazardBy(protection) ?? 0) > 0.05)
  );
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
): Score & { offsets: number[] } {
  let best = { ...start, offsets: Array<number>(7).fill(0) };
  const step = Math.max(evaluator.product.deviation / 4, family.grain);
  for (const slot of isNeeded ? evaluator.product.timetable.orderSlots : []) {
    best = walk(best, { first: step, finest: step }, (from, distance) => {
      const offsets = from.offsets.with(slot, (from.offsets[slot] as number) + distance);
      const score = evaluator.scoreOf(family.ruleOf(start, (one) => offsets[one % 7] as number));
      return { ...start, ...score, offsets };
    });
  }
  return best;
}

export function basePolicyOf(product: Product, target: number): BasePolicy {
  const { money, annualDemand, goods } = product;
  const hasLookahead = gainsFromLookahead(product);
  const family = followingFamily(product, hasLookahead);
  const tuned = tune(product, family, target, hasLookahead ? SHORTENING : 1);
  const { costs } = tuned.pilot;
  const payment = money.payments[costs.indexOf(Math.min(...costs))] ?? (money.payments[0] as PaymentDay);
  const withoutAny = (money.lostSaleCost - product.baseline) * annualDemand;
  if (target === 0 && goods.backlogFraction === 0 && withoutAny <= tuned.best.cost) {
    return {
      shape: undefined,
      offsets: [],
      hasLookahead,
      payment,
      shortagePrice: 0,
      dailyCost: withoutAny / DAYS_PER_YEAR,
      quantity: 0,
      fillRate: 0,
      isFloor: false,
    };
  }
  const { evaluator, best, shortagePrice, isFloor } = keepingTarget(tuned, withoutAny);
  const { offsets, cost, fillRate, quantity } = byWeekday(
    evaluator,
    family,
    best,
    hasLookahead && !isEveryDayAlike(product),
  );
  return {
    shape: { point: best.point, gap: best.gap },
    offsets,
    hasLookahead,
    payment,
    shortagePrice,
    dailyCost: cost / DAYS_PER_YEAR + shortagePrice * product.daily * (1 - fillRate),
    quantity,
    fillRate,
    isFloor,
  };
}

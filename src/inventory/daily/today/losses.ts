import { outOfRange } from '../../../contract/errors.ts';
import { evenlySpaced, sortedDistinct } from '../../../numerics/interval.ts';
import { lowest } from '../../../numerics/lowest.ts';
import { walk } from '../../../numerics/walk.ts';
import { roundUpToPacks } from '../../packs.ts';
import { DAYS_PER_YEAR } from '../../year.ts';
import { BUDGETS } from '../budget.ts';
import { lowestPriceOf } from '../money.ts';
import { LONG_CYCLE_REVIEWS } from '../runs.ts';
import type { BasePolicy } from './base-policy.ts';
import { withShortagePrice } from './base-policy.ts';
import { coversAround } from './deals.ts';
import { GROUPS, Rollout } from './rollout.ts';
import { type DecisionPoint, positionOf } from './scenarios.ts';

/** What ordering a quantity today loses against the best. */
export interface LossPoint {
  readonly quantity: number;
  readonly loss: number;
}

export interface Losses {
  readonly best: number;
  /** In order, from 0. Between two, the loss is taken as a straight line. */
  readonly points: readonly LossPoint[];
  /** Those and more, which are only for show. An order that went by them would depend on what is shown. */
  readonly shownPoints: readonly LossPoint[];
  /** The best, 0, the best's neighbours and the breaks within reach. */
  readonly notable: readonly number[];
}

/** Standard errors by which a quantity must beat the base policy's. Asked daily, noise would else bring long orders forward. */
const SIGNIFICANCE = { shortCycle: 0.7, longCycle: 3 };
/** A standard error above this share of an order cycle's cost. A chance win would then do real harm. */
const NOISY = 0.25;
/** Price breaks that are tried as today's quantity. */
const MOST_BREAKS = 8;
/** Quantities that are priced far from the best: a third below it, and the rest above. */
const WIDE_POINTS = 12;
/** Quantities that are priced up to a full order, since the line may get any part of one. */
const POINTS_TO_FULL = 12;
/** Doublings of the price of a shortage, under a target. */
const MOST_RAISES = 5;

/** The first quantity at each price break that could be worth ordering, and the last one under it. */
function breaksWithin(
  { product: { goods } }: DecisionPoint,
  rollout: Rollout,
  reach: number,
): { at: number; under: number }[] {
  const { multiple, least } = goods.limits;
  return goods.tiers
    .filter((tier) => tier.least > least && tier.least <= Math.min(reach, rollout.most))
    .map((tier) => {
      const at = multiple > 0 ? roundUpToPacks(tier.least, multiple) : tier.least;
      return { at, under: rollout.allowed(at - (multiple || at * 1e-3)) };
    })
    .filter(({ at }) => at <= goods.limits.most);
}

function bestQuantity(today: DecisionPoint, policy: BasePolicy, rollout: Rollout, breaks: readonly number[]): number {
  const { product } = today;
  const { byPolicy, ifOrdering, step } = rollout;
  const start = { quantity: ifOrdering, value: 0 };
  // Each is held against its neighbour, since that difference is the surest.
  const tried = (wanted: number, from: typeof start): typeof start => {
    const quantity = rollout.allowed(Math.min(wanted, rollout.most));
    return quantity === from.quantity
      ? from
      : { quantity, value: from.value + rollout.difference(quantity, from.quantity).mean };
  };
  // Ordering nothing is compared below, since the cost jumps there.
  const descended = (from: typeof start): typeof start =>
    walk(from, { first: step, finest: rollout.finest }, (from, distance) =>
      product.budget.allowsMore()
        ? tried(
            from.quantity + distance > 0 ? from.quantity + distance : product.goods.limits.least || from.quantity,
            from,
          )
        : from,
    );
  const near = descended(start);
  const rival = lowest(rollout.rivals.filter((quantity) => quantity > 0).map((quantity) => tried(quantity, near)));
  const found = rival && rival.value < near.value ? descended(rival) : near;
  const covers = today.timetable.prices ? coversAround(today.timetable, positionOf(today.opening), found.quantity) : [];
  const bottom = lowest([found, ...covers.map((quantity) => tried(quantity, found))]) ?? found;
  const contenders = breaks.filter((quantity) => {
    const { mean, error } = rollout.difference(quantity, bottom.quantity, GROUPS.rough);
    return mean < 2 * error;
  });
  const best =
    [bottom, ...[0, ...contenders].map((quantity) => tried(quantity, bottom))].sort(
      (one, other) => one.value - other.value || one.quantity - other.quantity,
    )[0]?.quantity ?? 0;
  if (best === byPolicy) return best;
  const { mean, error } = rollout.difference(byPolicy, best);
  const isNoisy = error > NOISY * policy.dailyCost * product.daysLasted(policy.quantity);
  const isLong = !policy.hasLookahead && product.daysLasted(policy.quantity) > LONG_CYCLE_REVIEWS * product.review;
  return mean >= (isLong || isNoisy ? SIGNIFICANCE.longCycle : SIGNIFICANCE.shortCycle) * error ? best : byPolicy;
}

/** From 0 to `reach`, closer together near the best. */
function spread(rollout: Rollout, best: number, least: number, reach: number): number[] {
  const { step } = rollout;
  const side = (end: number, count: number): number[] => {
    const ratio = Math.max(Math.abs(end - best) / step, 1) ** (1 / count);
    return Array.from(
      { length: count },
      (_, at) =>
        best + Math.sign(end - best) * Math.min(step * Math.max(ratio ** (at + 1), at + 2), Math.abs(end - best)),
    );
  };
  return [
    ...(best > least ? side(least, WIDE_POINTS / 3) : []),
    ...(reach > best ? side(reach, (2 * WIDE_POINTS) / 3) : []),
    least,
  ].map((quantity) => rollout.allowed(quantity));
}

/** The quantities whose loss is wanted, beside those near the best. */
interface Wanted {
  /** From 0 up to this, and at least a little beyond the best. */
  readonly reach: number | undefined;
  /** The same for `shownPoints`. */
  readonly shownReach: number | undefined;
  readonly fixed: number | undefined;
  /** What fills an order alone, where the lines vie for its room. */
  readonly full: number | undefined;
  /** The least that serves the customer orders. They are promises, so it is the best even where it does not pay. */
  readonly promised?: number;
  /** Limits of the line's own, at which it may be held. */
  readonly least: number;
  readonly most: number;
}

/** Today's best order, and what others lose. */
export function lossesOf(today: DecisionPoint, policy: BasePolicy, wanted: Wanted, raises = 0): Losses {
  const { goods, money, daily, deviation, review } = today.product;
  if (raises === 0) today.product.budget.allow(BUDGETS.rollout);
  const rollout = new Rollout(today, policy);
  const { step, ifOrdering } = rollout;
  const inReach = Math.min(
    4 * Math.max(ifOrdering, policy.quantity) + 4 * deviation,
    daily * goods.life * 2 + 6 * deviation + ifOrdering,
  );
  const nearBreaks = breaksWithin(today, rollout, inReach).slice(0, MOST_BREAKS);
  const breaks = nearBreaks.map(({ at }) => at);
  const { promised = 0 } = wanted;
  const cheapest = Math.max(rollout.canWait ? 0 : bestQuantity(today, policy, rollout, breaks), promised);
  const best = policy.isFloor ? Math.max(cheapest, rollout.byPolicy) : cheapest;
  if (cheapest < best && raises < MOST_RAISES) {
    // A supplier's order goes by the losses, so they too must say that less is worse.
    const price = 2 * policy.shortagePrice || lowestPriceOf(goods) / 4;
    return lossesOf(today, withShortagePrice(today.product, policy, price), wanted, raises + 1);
  }

  const least = goods.limits.least || step;
  const near = (best > 0 ? [best - step, best + step] : [least, ifOrdering]).map((quantity) =>
    rollout.allowed(Math.min(quantity, rollout.most)),
  );
  const endOf = (reach: number): number =>
    rollout.allowed(Math.min(Math.max(reach, best + 4 * step, least), rollout.most));
  const upTo = (end: number): number[] => [
    ...spread(rollout, best, least, end),
    ...breaksWithin(today, rollout, end)
      .slice(0, 2 * MOST_BREAKS)
      .flatMap(({ at, under }) => [at, under]),
  ];
  const reach = wanted.reach === undefined ? 0 : endOf(wanted.reach);
  const wide = reach > 0 ? upTo(reach) : [];
  const shown =
    wanted.shownReach === undefined ? [] : upTo(endOf(wanted.shownReach)).filter((quantity) => quantity > reach);
  const fixed = wanted.fixed !== undefined && (wanted.fixed > reach || wanted.fixed < least) ? [wanted.fixed] : [];
  const bounds = [wanted.least, ...(wanted.most < Math.max(best, reach) ? [wanted.most] : [])];
  const parts = wanted.full ? evenlySpaced(0, Math.min(wanted.full, best), POINTS_TO_FULL + 1) : [];
  const sure = new Set([0, ...near, ...fixed, ...bounds, ...parts.map((quantity) => rollout.allowed(quantity))]);

  // A quantity that is not the best loses at least a little: some holding, or half of what the noise could hide.
  const holding =
    ((money.holdingCost + lowestPriceOf(goods) * (money.holdingRate + money.chargedRate)) * review) / DAYS_PER_YEAR;
  const lossOf = (quantity: number): number => {
    if (quantity === best) return 0;
    const groups = sure.has(quantity) && !rollout.canWait ? GROUPS.most : GROUPS.rough;
    const { mean, error } = rollout.difference(quantity, best, groups);
    if (!Number.isFinite(mean)) throw outOfRange();
    const broken = (promised - quantity) * (money.sellingPrice || lowestPriceOf(goods));
    return Math.max(mean, broken, error / 2, quantity > best ? (holding * (quantity - best)) / 10 : 1e-9);
  };
  const pointsAt = (quantities: readonly number[]): LossPoint[] =>
    sortedDistinct(quantities).map((quantity) => ({ quantity, loss: lossOf(quantity) }));
  // The loss jumps at a break, so no straight line may cross one.
  const quantities = [best, ...sure, ...nearBreaks.flatMap(({ at, under }) => [at, under]), ...wide];
  const { multiple } = goods.limits;
  const byPack =
    best > 0 && multiple > 0
      ? [best - multiple, best + multiple].map((quantity) => rollout.allowed(Math.min(quantity, near[1] ?? 0)))
      : [];
  return {
    best,
    points: pointsAt(quantities),
    shownPoints: pointsAt([...quantities, ...shown]),
    notable: sortedDistinct([0, best, ...near, ...byPack, ...breaks]),
  };
}

export function lossAt(points: readonly LossPoint[], quantity: number): number {
  const above = points.findIndex((point) => point.quantity >= quantity);
  const [low, high] = [points[above - 1], points.at(above) as LossPoint];
  if (!low || high.quantity === quantity) return high.loss;
  return low.loss + ((high.loss - low.loss) * (quantity - low.quantity)) / (high.quantity - low.quantity);
}

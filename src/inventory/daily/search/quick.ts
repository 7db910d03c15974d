import { lowest } from '../../../numerics/lowest.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import { walk } from '../../../numerics/walk.ts';
import { DAYS_PER_YEAR } from '../../year.ts';
import { lowestPriceOf } from '../money.ts';
import { fillRateOf, type Product } from '../product.ts';
import { Trial } from '../runs.ts';
import type { Tally } from '../tally.ts';
import { levelStride, settle, widened } from './descent.ts';
import { durableRule, hasPlainCosts } from './durable.ts';
import { Evaluator, type Family, type LevelPair, type Tried } from './evaluator.ts';
import { followingFamily } from './following.ts';
import { eoqOf, SHORT_LIFE_REVIEWS, startingPairs, usualCycleOf } from './starts.ts';
import { SEEDS } from './tune.ts';

/* A rule in a few milliseconds, for an item with no target. It is a few per cent behind the best, which rollout mends. */

export interface QuickRule {
  readonly levels: LevelPair;
  readonly hasLookahead: boolean;
  /** Of a short run of it. */
  readonly tally: Tally;
}

/** A trial has so many order cycles, days with demand and protection intervals, as far as the steps of budget.ts allow. */
const TRIAL = { cycles: 40, busyDays: 460, protections: 66, mostSteps: 4000 };
/** A rule that ignores spoilage holds while that is under this share of its cost, and it serves this share of demand. */
const DURABLE = { waste: 0.04, fillRate: 0.97 };

/** A start within this share of the best may lie in a deeper valley. */
const NEAR = 0.3;

/** Where most take the freshest, cycles of half a life and of a whole one cost nearly the same. Only a longer trial tells them apart. */
const LONGER_FOR_FRESHEST = 6;

/** Expiry is ignored only for a life of at least so many times a unit's usual stay on the shelf. */
const DURABLE_LIFE = 1.2;

const sellsFreshest = ({ goods }: Product): boolean => goods.freshestFirstShare > 0.5;

function trialOf(product: Product, length: number): Trial {
  const { protection, busyShare, timetable } = product;
  const cycle = usualCycleOf(product);
  const wanted = Math.max(TRIAL.cycles * cycle, TRIAL.busyDays / busyShare, TRIAL.protections * protection);
  const days = Math.min(
    length * wanted,
    Math.max((length * TRIAL.mostSteps) / busyShare, 8 * cycle, 12 * protection),
    2 ** 27,
  );
  return new Trial(product, timetable.inWholeLoops(days), SEEDS.descent);
}

/** The days that a unit may lie on the shelf under a usual rule. */
export function usualStayOf(product: Product): number {
  return product.daysLasted(eoqOf(product)) + (3 * product.deviation) / product.daily;
}

function asDurable(product: Product, trial: Trial): QuickRule | undefined {
  const { goods, money } = product;
  // A delivery that fails leaves a far longer tail than the formula has.
  if (goods.faults || !hasPlainCosts(product) || goods.life < DURABLE_LIFE * usualStayOf(product)) return undefined;
  const family = followingFamily(product, false);
  const { point, gap, shortShare } = durableRule(product, family, SEEDS.survey);
  const tally = trial.run(family.ruleOf({ point, gap }));
  const isServed = Math.min(fillRateOf(tally), 1 - shortShare) >= DURABLE.fillRate;
  tally.short = shortShare * tally.demand;
  const waste = (sumOf(tally.spoiled.units) * (lowestPriceOf(goods) + money.disposalCost) * DAYS_PER_YEAR) / tally.days;
  const holds = isServed && waste <= DURABLE.waste * product.avoidableCost(tally);
  return holds ? { levels: { point, gap }, hasLookahead: false, tally } : undefined;
}

/** Whether it can pay to pass an order day by. */
function mayBatch({ goods, money }: Product): boolean {
  return money.orderCost > 0 || goods.tiers.length > 1 || goods.freshestFirstShare > 0;
}

function searched(product: Product, family: Family, trial: Trial): LevelPair {
  const { daily, review, deviation, goods } = product;
  const evaluator = new Evaluator(product, family, 0, trial);
  const { first, finest } = levelStride(evaluator);
  // Within a pack, a level may change nothing.
  const wide = {
    first: Math.max(first, goods.limits.multiple),
    finest: Math.max(Math.min(first / 2, deviation / 2), finest),
  };
  const [narrowest, ...others] = startingPairs(product, 0) as [LevelPair, ...LevelPair[]];
  let best = settle(evaluator, narrowest, wide);
  if (!mayBatch(product)) return best;
  const correction = best.point - narrowest.point;
  // An empty shelf counts as the sales that it will lose in the lead time. A lower point never orders, and no step helps.
  const lowestUseful = sellsFreshest(product) ? daily * goods.leadTime + finest : -Infinity;
  const rivals = others.map(({ point, gap }) =>
    evaluator.evaluate({ point: Math.max(point + correction / 2, lowestUseful), gap }),
  );
  // Where the freshest sell first, it may pay to let the shelf run down, and the formula's level is then far too high.
  const isRival = (one: Tried): boolean =>
    sellsFreshest(product) || (one === lowest(rivals) && one.value < best.value + NEAR * Math.abs(best.value));
  best = lowest([best, ...rivals.filter(isRival).map((one) => settle(evaluator, one, wide))]) as Tried;
  const step = Math.max(best.gap / 5, deviation / 2, (daily * review) / 4, family.grain);
  const moved = walk(best, { first: step, finest: step }, (from, by) => evaluator.evaluate(widened(from, by)));
  return moved === best ? best : settle(evaluator, moved, { first: wide.finest, finest: wide.finest });
}

/**
 * Nothing for goods that hardly spoil and do not fit the formula, since only long trials see their rare shortages.
 * `length` makes the trial so many times longer.
 */
export function quickRule(product: Product, gainsFromLookahead: boolean, length = 1): QuickRule | undefined {
  const trial = trialOf(product, sellsFreshest(product) ? Math.max(length, LONGER_FOR_FRESHEST) : length);
  const durable = asDurable(product, trial);
  if (durable) return durable;
  if (!gainsFromLookahead && !(hasPlainCosts(product) && product.goods.life < SHORT_LIFE_REVIEWS * product.review))
    return undefined;
  const family = followingFamily(product, true);
  const { point, gap } = searched(product, family, trial);
  return { levels: { point, gap }, hasLookahead: true, tally: trial.run(family.ruleOf({ point, gap })) };
}

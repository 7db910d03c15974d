import { isHeldByTarget } from '../search/evaluator.ts';
import { pricedForTarget } from '../search/service-price.ts';
import type { Tuned } from '../search/tune.ts';

/** How many times a rule's shortage the target allows: when a price has missed its aim, and when the target is no concern. */
const [OVERSHOOT, AMPLE] = [1.07, 1.5];
/** Packs in a deviation of demand, below which one pack is a large step. */
const FINE_STEPS = 4;
/** How many times the price at which serving nobody is as cheap. */
const SAFELY_ABOVE = 1.5;

interface Keeping extends Pick<Tuned, 'evaluator' | 'best'> {
  readonly shortagePrice: number;
  readonly isFloor: boolean;
}

/**
 * The rule to go by under a target, and the price of a shortage. Where a pack is a large step, no price leads to just the
 * target; and near the price at which serving nobody is as cheap, a day's order could give the item up. `withoutAny`
 * is a year's cost of that.
 */
export function keepingTarget(tuned: Tuned, withoutAny: number): Keeping {
  const { product, target } = tuned.evaluator;
  const priced = isHeldByTarget(tuned.evaluator, tuned.best) ? pricedForTarget(tuned) : tuned;
  const { shortagePrice } = priced.evaluator;
  const { cost, fillRate } = tuned.best;
  const mayGiveUp = target > 0 && fillRate > 0 && product.goods.backlogFraction === 0;
  const breakEven = mayGiveUp ? (cost - withoutAny) / (product.annualDemand * fillRate) : 0;
  const spare = (1 - target) / (1 - priced.best.fillRate);
  const isCoarse = product.deviation < FINE_STEPS * product.goods.limits.multiple;
  const isUnsure = shortagePrice > 0 ? isCoarse || spare > OVERSHOOT : target > 0 && isCoarse && spare < AMPLE;
  return isUnsure || shortagePrice < SAFELY_ABOVE * breakEven
    ? { ...tuned, shortagePrice: Math.max(shortagePrice, breakEven), isFloor: true }
    : { ...priced, shortagePrice, isFloor: false };
}

import { Lots } from '../lots.ts';
import { lowestPriceOf } from '../money.ts';
import type { Product } from '../product.ts';
import type { Tally } from '../tally.ts';
import type { BasePolicy } from '../today/base-policy.ts';
import { relativeCost } from '../today/base-policy.ts';

/** What each single event costs, beyond the baseline. */
export interface Prices {
  readonly order: number;
  readonly lostSale: number;
  /** Of one unit on the shelf. */
  readonly night: number;
  /** These two go by the unit's age. */
  readonly sale: readonly number[];
  readonly spoilage: readonly number[];
}

/** Read off the ledger, so that money is reckoned in one place. The goods must have one price. */
export function pricesOf(product: Product, policy: BasePolicy): Prices {
  const price = lowestPriceOf(product.goods);
  const unit = new Lots();
  unit.add(0, 1, price);
  const priceOf = (counts: Partial<Tally>, record?: (tally: Tally) => void): number => {
    const tally = Object.assign(product.newTally(), { days: 1 }, counts);
    record?.(tally);
    return relativeCost(product, { ...policy, dailyCost: 0 }, tally);
  };
  const ages = Array.from({ length: product.goods.life }, (_, age) => age);
  return {
    order: priceOf({ orders: 1 }),
    lostSale: priceOf({ demand: 1, short: 1 }),
    night: priceOf({ stockNights: 1, valueNights: price }),
    sale: ages.map((age) => priceOf({ demand: 1 }, ({ sold }) => sold.add(unit, 0, 1, age))),
    spoilage: ages.map((age) => priceOf({}, ({ spoiled }) => spoiled.add(unit, 0, 1, age))),
  };
}

import { dayOf } from '../../contract/dates.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { ItemPlan } from '../../shop/plans.ts';
import type { Timeline } from '../timeline.ts';
import type { Offers } from './promotion-days.ts';
import { promotedIn } from './promotion-days.ts';

/** What an item sells for, on the scale of the prices that were given, which may have tax in it. NaN where unknown. */
export interface DayPrices {
  /** The regular price before today. */
  readonly latest: number;
  readonly regular: Float64Array;
  /** NaN on a day with no promotion, too. */
  readonly offered: Float64Array;
}

const meanOf = (values: readonly number[]): number => {
  const known = values.filter((value) => !Number.isNaN(value));
  return sumOf(known) / known.length;
};

/** From the step `first` on. `logs` are those of the regular price, which reach back to before it was first seen. */
export function dayPricesOf(
  { past, today }: Timeline,
  { shares, prices }: Offers,
  logs: { byStep: Float64Array; now: number },
  { sellingPrices = [] }: ItemPlan,
  first: number,
): DayPrices {
  const firstSeen = prices.findIndex((price, step) => shares[step] === 0 && !Number.isNaN(price));
  const listed = sellingPrices
    .filter(({ from, price }) => price > 0 && dayOf(from) < today)
    .sort((one, other) => dayOf(one.from) - dayOf(other.from) || one.price - other.price);
  const isSeen = firstSeen >= 0 && firstSeen < past;
  const latest = isSeen ? logs.now : Math.log(listed.at(-1)?.price ?? Number.NaN);
  const before = isSeen ? (logs.byStep[0] as number) : latest;
  const regular = logs.byStep.slice().fill(before, 0, firstSeen < 0 ? undefined : firstSeen);
  // A promotion without a price is like the item's earlier ones, as it is for the demand.
  const earlier = promotedIn(shares.subarray(0, past));
  const usualPrice = meanOf(earlier.map((step) => prices[step] as number));
  const usualCut = meanOf(earlier.map((step) => (prices[step] as number) - (regular[step] as number)));
  const offerOn = (step: number): number =>
    Math.exp(prices[step] as number) || Math.exp((regular[step] as number) + usualCut) || Math.exp(usualPrice);
  return {
    latest: Math.exp(latest),
    regular: regular.subarray(first).map(Math.exp),
    offered: shares.subarray(first).map((share, ahead) => (share > 0 ? offerOn(first + ahead) : Number.NaN)),
  };
}

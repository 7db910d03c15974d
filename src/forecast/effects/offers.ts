import { dayOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { clamp } from '../../numerics/interval.ts';
import { median, sumOf } from '../../numerics/statistics.ts';
import type { ItemPlan, Promotion } from '../../shop/plans.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { stepsWhere } from '../history/series.ts';
import { eachStepOf, firstDayOf, type Timeline } from '../timeline.ts';
import type { DayPrices } from './day-prices.ts';
import { dayPricesOf } from './day-prices.ts';
import { markPriceCuts, type Offers, promotedIn, RECENT_PRICES, widenOverEmptyDays } from './promotion-days.ts';
import { type Regressor, RegressorBuilder } from './regressor.ts';

/* The regressors that follow from one item's promotions and prices. */

export type OfferRegressors = Partial<Record<'promotion' | 'depth' | 'afterPromotion' | 'price', Regressor>>;

/** The days after a promotion that have a factor of their own. */
const DAYS_AFTER = 7;
/** The depth, as a log price ratio, at which a promotion has just its own factor. */
const USUAL_DEPTH = Math.log(0.8);
/** A price further than this from the rest is a slip or another unit, and tells no more. */
const WIDEST_RATIO = Math.log(4);

const ONLY_TERM = { key: 0 };

export const spanOf = ({ from, to = from }: Promotion): [from: number, to: number] => [dayOf(from), dayOf(to)];

function offersInSales(timeline: Timeline, sales: SalesHistory | undefined): Offers {
  const shares = new Float64Array(timeline.steps);
  const prices = new Float64Array(timeline.steps).fill(Number.NaN);
  const { days = [], promoted, prices: paid } = sales ?? {};
  if (!promoted && !paid) return { shares, prices };
  const { starts, past } = timeline;
  for (let at = 0, step = 0; at < days.length; at++) {
    const day = days[at] as number;
    while (step < past && (starts[step + 1] as number) <= day) step++;
    if (step === past || day < (starts[0] as number)) continue;
    if (promoted?.[at]) shares[step] = 1;
    if (paid?.[at]) prices[step] = Math.log(paid[at] as number);
  }
  return { shares, prices };
}

/** A listed regular price holds until the next, but not against what the sales show. */
function addListedPrices(timeline: Timeline, { prices }: Offers, { sellingPrices = [] }: ItemPlan): void {
  const lastShown = prices.findLastIndex((price) => !Number.isNaN(price));
  const lastShownOn = lastShown < 0 ? -Infinity : firstDayOf(timeline, lastShown);
  const firstShown = prices.findIndex((price) => !Number.isNaN(price));
  const changes = sellingPrices
    .filter(({ price }) => price > 0)
    .map(({ from, price }) => ({ from: dayOf(from), price: Math.log(price) }))
    .sort((one, other) => one.from - other.from || one.price - other.price);
  for (const [at, { from, price }] of changes.entries()) {
    eachStepOf(timeline, from, (changes[at + 1]?.from ?? Infinity) - 1, (step) => {
      if (step < firstShown || (step > lastShown && from > lastShownOn)) prices[step] = price;
    });
  }
}

/** How much the price moves from one plain step to the next, as where it is a day's takings over its units. */
function jitterOf({ past }: Timeline, { prices }: Offers, plain: readonly number[]): number {
  const known = plain.filter((step) => step < past).map((step) => prices[step] as number);
  return median(known.slice(1).map((price, at) => Math.abs(price - (known[at] as number)))) || 0;
}

/** Logs of the regular price, which holds until another is seen. NaN throughout if none is. */
interface RegularPrices {
  readonly byStep: Float64Array;
  /** At the history's end. */
  readonly now: number;
}

function regularPrices({ past, steps }: Timeline, { shares, prices }: Offers, jitter: number): RegularPrices {
  const plain = stepsWhere(steps, (step) => shares[step] === 0 && !Number.isNaN(prices[step]));
  const regular = new Float64Array(steps).fill(prices[plain[0] as number] ?? Number.NaN);
  for (let step = 1; step < steps; step++)
    regular[step] = (shares[step] === 0 && !Number.isNaN(prices[step]) ? prices[step] : regular[step - 1]) as number;
  if (jitter === 0) return { byStep: regular, now: regular[Math.max(past - 1, 0)] as number };
  const recent = plain.filter((step) => step < past).slice(-RECENT_PRICES);
  const now = sumOf(recent.map((step) => prices[step] as number)) / recent.length;
  return {
    byStep: regular.fill(
      now,
      past,
      plain.find((step) => step >= past),
    ),
    now,
  };
}

function depthRegressor(timeline: Timeline, { shares, prices }: Offers, regular: Float64Array): Regressor | undefined {
  const priced = promotedIn(shares).filter((step) => !Number.isNaN(prices[step]));
  const earlier = priced.filter((step) => step < timeline.past);
  // Where no regular price is known, the past promotions are taken to have been of the usual depth.
  const usual = sumOf(earlier.map((step) => prices[step] as number)) / earlier.length;
  const depthAt = (step: number): number => {
    const centre = Number.isNaN(regular[step]) ? usual : (regular[step] as number) + USUAL_DEPTH;
    return clamp((prices[step] as number) - centre, -WIDEST_RATIO, -USUAL_DEPTH);
  };
  const pastDepth = sumOf(earlier.map(depthAt)) / earlier.length;
  const regressor = new RegressorBuilder(timeline);
  for (const step of promotedIn(shares)) {
    // A promotion without a price is like the item's others.
    const depth = Number.isNaN(prices[step]) ? pastDepth : depthAt(step);
    if (!Number.isNaN(depth)) regressor.claim(step, ONLY_TERM, (shares[step] as number) * depth);
  }
  return regressor.finish();
}

function priceRegressor(timeline: Timeline, { byStep: regular, now }: RegularPrices): Regressor | undefined {
  if (!regular.some((price) => Math.abs(price - now) > 1e-6)) return undefined;
  const regressor = new RegressorBuilder(timeline);
  for (let step = 0; step < regular.length; step++)
    regressor.claim(step, ONLY_TERM, clamp((regular[step] as number) - now, -WIDEST_RATIO, WIDEST_RATIO));
  return regressor.finish();
}

function promotionRegressors(timeline: Timeline, { shares }: Offers): OfferRegressors {
  const [during, after] = [new RegressorBuilder(timeline), new RegressorBuilder(timeline)];
  for (const step of promotedIn(shares)) {
    during.claim(step, ONLY_TERM, shares[step]);
    if (step + 1 === timeline.steps || shares[step + 1] !== 0) continue;
    const next = step < timeline.past ? (timeline.starts[step + 1] as number) : firstDayOf(timeline, step + 1);
    eachStepOf(timeline, next, next + DAYS_AFTER - 1, (later, part) => {
      if (shares[later] === 0) after.claim(later, ONLY_TERM, part);
    });
  }
  return { promotion: during.finish(), afterPromotion: after.finish() };
}

export function offersOf(
  timeline: Timeline,
  sales: SalesHistory | undefined,
  plan: ItemPlan,
  pricesFrom = timeline.past,
): { regressors: OfferRegressors; warnings: Warning[]; prices?: DayPrices } {
  const { promotions = [], sellingPrices = [] } = plan;
  if (!sales?.promoted && !sales?.prices && promotions.length + sellingPrices.length === 0)
    return { regressors: {}, warnings: [] };
  const offers = offersInSales(timeline, sales);
  const { shares, prices } = offers;
  const shown = prices.slice();
  addListedPrices(timeline, offers, plan);
  const offered = new Float64Array(timeline.steps).fill(Infinity);
  for (const promotion of promotions) {
    eachStepOf(timeline, ...spanOf(promotion), (step, share) => {
      shares[step] = Math.min((shares[step] as number) + share, 1);
      offered[step] = Math.min(offered[step] as number, promotion.price ? Math.log(promotion.price) : Infinity);
    });
  }
  for (const step of promotedIn(shares)) {
    if (!Number.isNaN(shown[step])) continue;
    prices[step] = (offered[step] as number) < Infinity ? (offered[step] as number) : Number.NaN;
  }
  const plain = stepsWhere(timeline.steps, (step) => shares[step] === 0 && !Number.isNaN(prices[step]));
  const jitter = jitterOf(timeline, offers, plain);
  const warnings = markPriceCuts(timeline, offers, plain, { jitter, listed: sellingPrices });
  if (sales) widenOverEmptyDays(timeline, shares, sales, promotions.map(spanOf));
  const regular = regularPrices(timeline, offers, jitter);
  const regressors = {
    ...promotionRegressors(timeline, offers),
    depth: depthRegressor(timeline, offers, regular.byStep),
    price: priceRegressor(timeline, regular),
  };
  return { regressors, warnings, prices: dayPricesOf(timeline, offers, regular, plan, pricesFrom) };
}

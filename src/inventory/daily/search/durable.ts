import { counts, gamma } from '../../../numerics/distributions.ts';
import type { Lattice } from '../../../numerics/lattice.ts';
import { walk } from '../../../numerics/walk.ts';
import { DAYS_PER_YEAR } from '../../year.ts';
import { drawDays, drawnShare } from '../draws.ts';
import { invoiceFor, orderFor } from '../goods.ts';
import { lowestPriceOf } from '../money.ts';
import type { Product } from '../product.ts';
import type { Family, LevelPair } from './evaluator.ts';
import { holdingCostOf, startingPairs, usualCycleOf } from './starts.ts';

/*
 * The (s, S) rule for goods that hardly spoil and seldom run short. Only the position is simulated, and each order day is
 * charged the shortage to expect until the delivery after its own. A full simulation would need centuries to see as much.
 */

/** A trial has so many order cycles, within these numbers of days. */
const TRIAL = { cycles: 32, leastDays: 364, mostDays: 20_000 };
/** Deviations above the reorder point beyond which nothing runs short. */
const SAFE = 3;

export interface DurableRule extends LevelPair {
  readonly value: number;
  /** The share of demand that is lost. */
  readonly shortShare: number;
}

/** Whether lost sales, holding, ordering and the price are all that a rule moves, each at a fixed rate. */
export function hasPlainCosts({ goods, money, timetable }: Product): boolean {
  const isInterestEven =
    (money.chargedRate === money.earnedRate && !money.earnsOnRevenue) || money.payments.every(({ days }) => days <= 0);
  return isInterestEven && goods.backlogFraction === 0 && !goods.hasOwnChances && drawnShare(timetable) === 1;
}

/** One of the order days that repeat, with the demand from it until its delivery and until the next one. */
interface Review {
  readonly slot: number;
  readonly untilOwn: Lattice;
  readonly untilNext: Lattice;
  readonly daysCovered: number;
}

function reviewsOf({ goods, timetable, daily }: Product): Review[] {
  const demandOver = (first: number, end: number): Lattice => {
    const { mean, variance } = timetable.momentsOver(first, end);
    return (goods.isWhole ? counts : gamma)(mean, variance + (daily * goods.leadTimeDeviation) ** 2);
  };
  return timetable.orderSlots.map((slot) => {
    const { arrival, nextArrival } = timetable.coverOf(slot);
    const [untilOwn, untilNext] = [demandOver(slot, arrival), demandOver(slot, nextArrival)];
    return { slot, untilOwn, untilNext, daysCovered: nextArrival - arrival };
  });
}

/** The demand from each order day to the next, from the first one on. */
function demandBetweenReviews({ goods, timetable }: Product, days: number, seed: number): number[] {
  const first = timetable.orderSlots[0] as number;
  const { demand } = drawDays(goods, timetable, { first, end: first + days, seed });
  const totals: number[] = [];
  for (let day = 0, slot = first; day < days; day++, slot = timetable.slotAfter(slot)) {
    if (timetable.isOrderDay[slot]) totals.push(0);
    (totals[totals.length - 1] as number) += demand[day] as number;
  }
  return totals;
}

class PositionTrial {
  private readonly product: Product;
  private readonly family: Family;
  private readonly reviews: readonly Review[];
  private readonly demand: readonly number[];
  private readonly holdingCost: number;

  constructor(product: Product, family: Family, cycle: number, seed: number) {
    const days = Math.min(Math.max(TRIAL.cycles * cycle, TRIAL.leastDays), TRIAL.mostDays);
    [this.product, this.family, this.reviews] = [product, family, reviewsOf(product)];
    this.demand = demandBetweenReviews(product, product.timetable.inWholeLoops(days), seed);
    this.holdingCost = holdingCostOf(product, lowestPriceOf(product.goods), cycle) / DAYS_PER_YEAR;
  }

  /** The best level for a pair's gap. The positions keep their distance from the levels, so one run serves them all. */
  settled(start: LevelPair): DurableRule {
    const { product, family, reviews } = this;
    const { money, baseline, daily, deviation } = product;
    const { lows, ordersCost, meanAbove, days } = this.run(start);
    const at = (wanted: number): DurableRule => {
      const point = Math.max(family.grain > 0 ? Math.round(wanted) : wanted, family.lowestPoint);
      const { reorderPoints } = family.ruleOf({ point, gap: start.gap });
      const [sums, position] = [{ short: 0, shortChance: 0 }, { units: 0 }];
      let stock = meanAbove;
      for (const [place, { slot, untilOwn, untilNext, daysCovered }] of reviews.entries()) {
        const level = reorderPoints[slot] as number;
        stock += (level * daysCovered) / product.timetable.slots;
        const own = lows[place] as number[];
        for (let low = 0; low < own.length; low++) {
          position.units = level + (own[low] as number);
          untilNext.addShortfall(position, 1, sums);
          untilOwn.addShortfall(position, -1, sums);
        }
      }
      const short = Math.max(sums.short, 0) / days;
      const value = ordersCost + this.holdingCost * stock + (money.lostSaleCost - baseline) * short;
      return { point, gap: start.gap, value, shortShare: short / daily };
    };
    const finest = Math.max(deviation / 12, daily / 200, family.grain);
    return walk(at(start.point), { first: 3 * finest, finest }, ({ point }, distance) => at(point + distance));
  }

  /** Whole cycles only. The figures are a day's, and the positions are counted from the reorder point. */
  private run(pair: LevelPair): { lows: number[][]; ordersCost: number; meanAbove: number; days: number } {
    const { reviews, demand } = this;
    const { goods, money, deviation, daily } = this.product;
    const { reorderPoints, orderUpTos } = this.family.ruleOf(pair);
    const lows = reviews.map((): number[] => []);
    let position = reorderPoints[(reviews[0] as Review).slot] as number;
    let [orders, ordered, invoiced] = [0, 0, 0];
    let above = 0;
    let days = 0;
    const lastStart = demand.length * (1 - 2 / TRIAL.cycles);
    for (let at = 0, place = 0; at < demand.length; at++, place = place + 1 < reviews.length ? place + 1 : 0) {
      const { slot, daysCovered } = reviews[place] as Review;
      const point = reorderPoints[slot] as number;
      if (position <= point && position < (orderUpTos[slot] as number)) {
        if (at > lastStart && days > 1.5 * orders * this.product.review) break;
        const quantity = orderFor((orderUpTos[slot] as number) - position, goods.limits);
        position += quantity;
        orders++;
        ordered += quantity;
        invoiced += invoiceFor(quantity, goods.tiers);
      }
      if (position - point < SAFE * deviation + daily * daysCovered) lows[place]?.push(position - point);
      above += (position - point) * daysCovered;
      days += daysCovered;
      position -= demand[at] as number;
    }
    this.product.budget.spend(demand.length);
    const dearer = ordered > 0 ? invoiced / ordered - lowestPriceOf(goods) : 0;
    return { lows, ordersCost: (money.orderCost * orders) / days + dearer * daily, meanAbove: above / days, days };
  }
}

/** It takes no account of expiry, so run the rule before trusting it. */
export function durableRule(product: Product, family: Family, seed: number): DurableRule {
  const { daily, review, deviation, goods } = product;
  const starts = startingPairs(product, 0);
  const trial = new PositionTrial(product, family, usualCycleOf(product), seed);
  const settled = (point: number, gap: number): DurableRule => {
    const allowed = Math.max(Math.min(family.grain > 0 ? Math.round(gap) : gap, goods.limits.most), family.grain);
    return trial.settled({ point, gap: allowed });
  };
  const best = starts
    .map(({ point, gap }) => settled(point, gap))
    .reduce((least, one) => (one.value < least.value ? one : least));
  const finest = Math.max(best.gap / 12, deviation / 4, (daily * review) / 8, family.grain);
  return walk(best, { first: 2 * finest, finest }, ({ point, gap }, distance) => settled(point, gap + distance));
}

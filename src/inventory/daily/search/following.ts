import { sumOf } from '../../../numerics/statistics.ts';
import type { Goods } from '../goods.ts';
import { supplyDeviation } from '../goods.ts';
import type { Product } from '../product.ts';
import type { Levels, Rule } from '../rule.ts';
import { minMaxRule } from '../rule.ts';
import type { Timetable } from '../timetable.ts';
import type { Family, LevelPair } from './evaluator.ts';
import { plainFamily } from './evaluator.ts';

/** The days that an order on `day` must cover, but no more than it keeps for. */
export function daysCovered({ life }: Goods, timetable: Timetable, day: number): number {
  const { arrival, nextArrival } = timetable.coverOf(day);
  return Math.min(nextArrival, arrival + life) - day;
}

function coversOf(
  { goods, review }: Product,
  timetable: Timetable,
): { days: number; mean: number; deviation: number; booked: number }[] {
  const ofSupply = supplyDeviation(goods, review);
  return Array.from(timetable.isOrderDay, (isOrderDay, slot) => {
    const days = isOrderDay ? daysCovered(goods, timetable, slot) : 0;
    const { mean, variance } = timetable.walkIn.momentsOver(slot, slot + days);
    const booked = timetable.bookedOver(slot, slot + days);
    return { days, mean, booked, deviation: Math.sqrt(variance + ((mean / Math.max(days, 1)) * ofSupply) ** 2) };
  });
}

export interface FollowingFamily extends Family {
  /** `offsetAt` moves both levels of a slot. */
  ruleOf(pair: LevelPair, offsetAt?: (slot: number) => number): Rule;
}

/** Sums of days leave a tail, which must not move a level off a whole unit. */
const settled = (level: number): number => (Math.abs(level - Math.round(level)) < 1e-7 ? Math.round(level) : level);

/**
 * Rules whose levels follow the demand that each order must cover. A pair gives the levels of an average order day in
 * the usual week, and means the same on any other `timetable`, such as one with a forecast and holidays.
 */
export function followingFamily(
  product: Product,
  hasLookahead: boolean,
  timetable = product.timetable,
): FollowingFamily {
  const { daily, review } = product;
  const usualCovers = coversOf(product, product.timetable);
  const covers = timetable === product.timetable ? usualCovers : coversOf(product, timetable);
  const { orderSlots } = product.timetable;
  const usual = (name: 'mean' | 'deviation'): number =>
    sumOf(orderSlots.map((slot) => usualCovers[slot]?.[name] ?? 0)) / orderSlots.length;
  const [usualMean, usualDeviation] = [usual('mean'), usual('deviation')];
  const lookahead = hasLookahead ? Int32Array.from(covers, ({ days }) => days) : undefined;
  const plain = plainFamily(product);
  return {
    // With lookahead a position is no whole number, so neither need a level be.
    grain: hasLookahead ? plain.grain / 2 : plain.grain,
    lowestPoint: plain.lowestPoint,
    ruleOf({ point, gap }, offsetAt) {
      const safety = point + Math.min(gap, (daily * review) / 2) - usualMean;
      const levelsAt = (slot: number): Levels => {
        const { mean = 0, deviation = 0, booked = 0 } = covers[slot] ?? {};
        const level =
          point +
          (offsetAt?.(slot) ?? 0) +
          booked +
          mean -
          usualMean +
          safety * (usualDeviation > 0 ? deviation / usualDeviation - 1 : mean / usualMean - 1 || 0);
        return { reorderPoint: settled(level), orderUpTo: settled(level + gap) };
      };
      return minMaxRule(timetable, levelsAt, lookahead);
    },
  };
}

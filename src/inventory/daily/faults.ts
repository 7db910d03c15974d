import { uniformAt } from '../../numerics/random.ts';

/** How a supplier fails. Lateness is a delivery's, and the rest a line's. */
export interface SupplierFaults {
  readonly lateShare: number;
  /** Means, of those that have the fault. */
  readonly daysLate: number;
  readonly missedShare: number;
  /** This and `shortDatedShare` are of the lines that come. */
  readonly shortShare: number;
  readonly shortBy: number;
  readonly shortDatedShare: number;
  readonly daysShortDated: number;
}

/** Each day has its own random number for these. */
const [LATE, SHORT, SHORT_DATED] = [0x6a09e667, 0x3b67ae85, 0x254ff53a];

/** Geometric, from 1 on. */
const daysWithMean = (mean: number, uniform: number): number =>
  mean > 1 ? 1 + Math.floor(Math.log(uniform) / Math.log1p(-1 / mean)) : 1;

/** The days by which the delivery that is due on `day` is late. One that is overdue already waits as a late one does. */
export function delayOn({ lateShare, daysLate }: SupplierFaults, seed: number, day: number, isOverdue = false): number {
  const uniform = uniformAt(seed ^ LATE, day);
  if (isOverdue) return daysWithMean(daysLate, uniform) - 1;
  return uniform < lateShare ? daysWithMean(daysLate, uniform / lateShare) : 0;
}

/** The part of a line that comes. What a short one lacks is spread evenly around its mean. */
export function shareOn(faults: SupplierFaults, seed: number, day: number, missedShare = faults.missedShare): number {
  const { shortShare, shortBy } = faults;
  const uniform = (uniformAt(seed ^ SHORT, day) - missedShare) / (1 - missedShare);
  if (uniform < 0) return 0;
  return uniform < shortShare ? 1 - shortBy + Math.min(shortBy, 1 - shortBy) * (uniform / shortShare - 0.5) : 1;
}

/** The days of its life that a line lacks. It can still be sold on its first. */
export function daysLostOn(
  { shortDatedShare, daysShortDated }: SupplierFaults,
  seed: number,
  day: number,
  life: number,
): number {
  const uniform = uniformAt(seed ^ SHORT_DATED, day);
  if (uniform >= shortDatedShare || life === Infinity) return 0;
  return Math.min(Math.round(daysShortDated + (daysShortDated - 1) * (2 * (uniform / shortDatedShare) - 1)), life - 1);
}

/** However seldom a supplier fails, an order can be forgotten, or be later than any before. */
const LEAST = { missedShare: 0.02, stillLate: 0.25 };

/** The chance that an order never comes, once it is so many days overdue. */
export function missedChanceAfter({ missedShare, daysLate }: SupplierFaults, daysOverdue: number): number {
  const missed = Math.max(missedShare, LEAST.missedShare);
  return missed / (missed + (1 - missed) * Math.max(1 - 1 / daysLate, LEAST.stillLate) ** (daysOverdue - 1));
}

/** The variance of the days of demand that the faults take from a delivery, which is meant to last `review` days. */
export function varianceInDays(
  { lateShare, daysLate, missedShare, shortShare, shortBy }: SupplierFaults,
  review: number,
): number {
  const ofDelay = lateShare * daysLate * (2 * daysLate - 1) - (lateShare * daysLate) ** 2;
  const lacking = missedShare + (1 - missedShare) * shortShare * shortBy;
  return ofDelay + review ** 2 * (missedShare + (1 - missedShare) * shortShare * shortBy ** 2 - lacking ** 2);
}

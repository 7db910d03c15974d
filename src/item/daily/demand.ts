import { outOfRange } from '../../contract/errors.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { counts, gamma } from '../../numerics/distributions.ts';
import { Lattice } from '../../numerics/lattice.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Parameters } from './parameters.ts';

/** The fields that `demandProbabilities` takes the place of. */
export const DEMAND_FIELDS = ['annualDemand', 'dailyDemandStdDev', 'weekdayFactors', 'soldByWeight'] as const;

/** The parameters that describe demand in a usual week. */
export type UsualDemand = Pick<Parameters, (typeof DEMAND_FIELDS)[number] | 'demandProbabilities'>;

/** Of one day's demand. */
export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

export interface WeekMoments {
  /** The mean of an average day. */
  readonly daily: number;
  /** Monday first. */
  readonly week: readonly Moments[];
  /** Of a day with another mean. The variance keeps its ratio to the mean. */
  withMean(mean: number): Moments;
}

export function momentsOf({
  demandProbabilities,
  annualDemand = 0,
  dailyDemandStdDev,
  weekdayFactors,
}: UsualDemand): WeekMoments {
  const given = demandProbabilities && new Lattice(0, 1, demandProbabilities);
  const daily = given?.mean ?? annualDemand / DAYS_PER_YEAR;
  const variance = given?.variance ?? (dailyDemandStdDev === undefined ? daily : dailyDemandStdDev ** 2);
  const withMean = (mean: number): Moments => ({ mean, variance: daily > 0 ? variance * (mean / daily) : mean });
  const total = weekdayFactors ? sumOf(weekdayFactors) : 0;
  const week = WEEKDAYS.map((_day, at) =>
    withMean(total > 0 ? daily * 7 * ((weekdayFactors?.[at] ?? 0) / total) : daily),
  );
  return { daily, week, withMean };
}

/** An item's demand as distributions: in its usual week, and on any other day. */
export interface DemandPattern {
  readonly annual: number;
  /** Monday first. */
  readonly week: readonly Lattice[];
  distributionOf(moments: Moments): Lattice;
}

export function demandOf(usual: UsualDemand): DemandPattern {
  const { demandProbabilities, annualDemand = 0, soldByWeight } = usual;
  const { daily, week } = momentsOf(usual);
  const given = demandProbabilities && new Lattice(0, 1, demandProbabilities);
  // Equal days share one object, by which the engine knows that they are alike.
  const byMean = new Map(given ? [[given.mean, [{ variance: given.variance, lattice: given }]]] : []);
  const distributionOf = ({ mean, variance }: Moments): Lattice => {
    const alike = byMean.get(mean) ?? [];
    const known = alike.find((one) => one.variance === variance);
    if (known) return known.lattice;
    const lattice = (soldByWeight ? gamma : counts)(mean, variance);
    if (!Number.isFinite(lattice.mean + lattice.variance) || Math.abs(lattice.mean - mean) > 1e-3 * mean)
      throw outOfRange();
    byMean.set(mean, [...alike, { variance, lattice }]);
    return lattice;
  };
  return { annual: given ? daily * DAYS_PER_YEAR : annualDemand, week: week.map(distributionOf), distributionOf };
}

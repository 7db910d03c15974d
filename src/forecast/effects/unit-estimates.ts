import { groupsIn, type Partition } from '../../numerics/partition.ts';
import { scratch } from '../../numerics/scratch.ts';
import { median } from '../../numerics/statistics.ts';
import type { Kind } from './kinds.ts';

/* What the series of one unit, such as a store, say together of one term, with outliers held back. */

/** A member is one term of one series. All arrays go by member. */
export interface Members {
  readonly series: Int32Array;
  readonly keys: Float32Array;
  readonly estimates: Float32Array;
  readonly noises: Float32Array;
  readonly occasions: Float32Array;
  /** The variance of its log factor from one occasion to the next, beyond noise. */
  readonly scatters: Float32Array;
  /** The factor or slope so far, and its variance. */
  readonly values: Float32Array;
  readonly logVariances: Float32Array;
  /** What the past sales are taken to show so far: the value, and their common shock, which will not come again. */
  readonly fitted: Float32Array;
}

/** How far the values of a unit's members are off, as a share or a slope, and the variance of that. */
export interface UnitEstimate {
  readonly gap: number;
  readonly variance: number;
  /** The part of that variance that is their common shock. */
  readonly commonShock: number;
}

/** Deviations beyond which a member pulls ever less on its unit. */
const ROBUST_FROM = 2;
/** Passes of that reweighting. */
const ROBUST_PASSES = 3;
/** In squared deviations: the most that one member adds to its unit's overdispersion. */
const WIDEST_MISFIT = 9;
/** Terms from which a series can be seen to go its own way. */
const FEWEST_TERMS_TO_INFLATE = 3;
/** Occasions from which an event has been seen more than once. */
export const CONFIRMED_FROM = 1.5;
/**
 * What was seen only once may be an outlier, with a variance of this many times its square. With next to no sales, the
 * store was most likely shut, which says little of a year in which it is open.
 */
const OUTLIER = { usual: 0.15, shutBelow: 0.25, ofShut: 3 };
/** In judging outliers, a small count's variance gains up to this many times itself. */
const COMPOUND_DEMAND = 3;

const distancesFor = scratch();

export class UnitEstimator {
  private readonly members: Members;
  private readonly kind: Kind;
  private readonly isSlope: boolean;
  private readonly commonShock: number;
  /** Of the unit in hand, by member that has seen its term. */
  private readonly gaps: Float64Array;
  private readonly variances: Float64Array;
  private readonly distances: Float64Array;

  /** `commonShock` is the variance that all series share on one occasion. */
  constructor(members: Members, kind: Kind, commonShock: number, seriesCount: number) {
    this.members = members;
    this.kind = kind;
    this.isSlope = kind.slope !== undefined;
    this.commonShock = commonShock;
    this.gaps = new Float64Array(seriesCount);
    this.variances = new Float64Array(seriesCount);
    this.distances = new Float64Array(seriesCount);
  }

  /** The square-root transform, under which counts have an even spread, so that one sale of a slow item is no outlier. */
  stabilised(gap: number): number {
    return this.isSlope ? gap : 2 * (Math.sqrt(1 + gap) - 1);
  }

  /** By series: how many times less it counts, if it is far from the rest in term after term, as with a week of its own. */
  varianceInflationOf(terms: Partition, below: number): Float64Array {
    const { series, occasions } = this.members;
    const misfits = new Float64Array(this.gaps.length);
    const counts = new Int32Array(this.gaps.length);
    for (const term of groupsIn(terms)) {
      const distances = distancesFor(term.length);
      const isSeen = (at: number): boolean => (occasions[term[at] as number] as number) > 0;
      for (let at = 0; at < term.length; at++) distances[at] = this.stabilised(this.gapOf(term[at] as number));
      const middle = median(distances, isSeen);
      for (let at = 0; at < term.length; at++) {
        if (!isSeen(at)) continue;
        const member = term[at] as number;
        const variance = this.varianceOf(member) + below;
        (misfits[series[member] as number] as number) +=
          ((distances[at] as number) - middle) ** 2 / (variance * this.compoundDemandFactor(variance));
        (counts[series[member] as number] as number)++;
      }
    }
    return misfits.map((misfit, own) =>
      (counts[own] as number) < FEWEST_TERMS_TO_INFLATE
        ? 1
        : Math.max(misfit / (counts[own] as number) / ROBUST_FROM, 1),
    );
  }

  /** `below` is the variance of the members' own effects around their unit's. */
  estimateOf({ members, starts }: Partition, unit: number, below: number, inflation?: Float64Array): UnitEstimate {
    const { gaps, variances } = this;
    const { series, occasions } = this.members;
    let seen = 0;
    let mostOccasions = 0;
    for (let at = starts[unit] as number; at < (starts[unit + 1] as number); at++) {
      const member = members[at] as number;
      if (!((occasions[member] as number) > 0)) continue;
      gaps[seen] = this.gapOf(member);
      variances[seen++] =
        (this.varianceOf(member) + below) * (inflation ? (inflation[series[member] as number] as number) : 1);
      mostOccasions = Math.max(mostOccasions, occasions[member] as number);
    }
    if (seen === 0) return { gap: 0, variance: Infinity, commonShock: 0 };
    const { gap, variance } =
      seen > 1 ? this.robustMean(seen) : { gap: gaps[0] as number, variance: variances[0] as number };
    const commonShock =
      (seen > 1 ? this.commonShock / mostOccasions : 0) +
      (this.kind.isRare && mostOccasions < CONFIRMED_FROM ? this.outlierVariance(gap) : 0);
    return { gap, variance: variance + commonShock, commonShock };
  }

  private robustMean(count: number): { gap: number; variance: number } {
    const { gaps, variances, distances } = this;
    let sum = 0;
    let mass = 0;
    let misfit = 0;
    for (let at = 0; at < count; at++) {
      distances[at] = this.stabilised(gaps[at] as number);
      sum += (gaps[at] as number) / (variances[at] as number);
      mass += 1 / (variances[at] as number);
    }
    for (let pass = 0; pass < ROBUST_PASSES; pass++) {
      const centre = this.stabilised(sum / mass);
      sum = mass = misfit = 0;
      for (let at = 0; at < count; at++) {
        const precision = 1 / (variances[at] as number);
        const square = ((distances[at] as number) - centre) ** 2 * precision || 0;
        const tolerated = ROBUST_FROM ** 2 * this.compoundDemandFactor(variances[at] as number);
        const weight = square > tolerated ? (precision * tolerated) / square : precision;
        sum += weight * (gaps[at] as number);
        mass += weight;
        misfit += Math.min(square, WIDEST_MISFIT);
      }
    }
    return { gap: sum / mass, variance: Math.max(misfit / (count - 1), 1) / mass };
  }

  /** Widens a variance for judging outliers. Where less than a unit is due, two sales are far out, yet they are what makes the mean. */
  private compoundDemandFactor(variance: number): number {
    return this.isSlope ? 1 : 1 + COMPOUND_DEMAND * Math.min(variance, 1);
  }

  private gapOf(member: number): number {
    const estimate = this.members.estimates[member] as number;
    const fitted = this.members.fitted[member] as number;
    return this.isSlope ? estimate - fitted : estimate / fitted - 1;
  }

  private varianceOf(member: number): number {
    const { estimates, noises, fitted, occasions, scatters } = this.members;
    if (this.isSlope) return noises[member] as number;
    const scatter = ((scatters[member] as number) * (estimates[member] as number)) / (fitted[member] as number);
    return (
      (noises[member] as number) / (fitted[member] as number) +
      Math.max(this.kind.occasion, scatter) / (occasions[member] as number)
    );
  }

  private outlierVariance(gap: number): number {
    return (gap < OUTLIER.shutBelow - 1 ? OUTLIER.ofShut : OUTLIER.usual) * this.stabilised(gap) ** 2;
  }
}

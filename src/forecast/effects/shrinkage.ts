import { clamp } from '../../numerics/interval.ts';
import { allUpTo, groupCount, groupsIn, oneGroupOf, type Partition, split } from '../../numerics/partition.ts';
import { followersOf, hierarchyOf, type Kinship } from '../kinship.ts';
import type { Kind, Prior } from './kinds.ts';
import { type Mixture, Observations, USUAL_MIXTURE, varianceOf } from './mixture.ts';
import { type Members, UnitEstimator } from './unit-estimates.ts';

/*
 * Empirical Bayes. Each term starts from no effect, and is moved by the whole business, then by each group, store and
 * item, and last by each series: every time by as much of what is left as noise cannot explain.
 */

/** No effect is taken beyond these. */
const FACTORS = { least: 0.01, most: 100 };

/** What the units of one level say of each term. */
interface Findings {
  /** Split from the terms. */
  readonly units: Partition;
  readonly prior: number;
  /** These three go by unit, as in `UnitEstimate`. */
  readonly gaps: Float64Array;
  readonly variances: Float64Array;
  readonly commonShocks: Float64Array;
  /** Of the units that have seen their term; and by term, and one more, where those start. */
  readonly observations: Observations;
  readonly firstObservations: readonly number[];
}

export class Shrinkage {
  private readonly members: Members;
  private readonly kind: Kind;
  private readonly kinship: Kinship;
  private readonly estimator: UnitEstimator;

  /** `commonShock` is the variance that all series share on one occasion. */
  constructor(members: Members, kind: Kind, commonShock: number, kinship: Kinship) {
    this.members = members;
    this.kind = kind;
    this.kinship = kinship;
    this.estimator = new UnitEstimator(members, kind, commonShock, kinship.likes.length);
  }

  /** Moves each member's value from where it starts. */
  apply(): void {
    const { priors } = this.kind;
    const { series, keys } = this.members;
    const levels = hierarchyOf(this.kinship).filter((units) => units !== undefined);
    const placeOf = (member: number): number => (keys[member] as number) % priors.length;
    for (const alike of groupsIn(split(allUpTo(keys.length), placeOf))) {
      const prior = priors[placeOf(alike[0] as number)] as Prior;
      const terms = split(oneGroupOf(alike), (member) => keys[member] as number);
      const inflation = this.estimator.varianceInflationOf(terms, prior.below);
      for (const [depth, bySeries] of levels.entries()) {
        const units = split(terms, (member) => bySeries[series[member] as number] as number);
        const below = prior.below * (levels.length - depth);
        this.moveAll(this.findingsOf(units, depth === 0 ? prior.top : prior.below, below, inflation));
      }
      const alone = split(terms, (member) => series[member] as number);
      this.moveFollowers(terms, this.moveAll(this.findingsOf(alone, prior.below)), prior.below);
    }
  }

  /** A series that is like another starts from that one's value, in place of its units'. `mixtures` go by term. */
  private moveFollowers(terms: Partition, mixtures: readonly Mixture[], prior: number): void {
    const { series, values, logVariances, fitted } = this.members;
    const followers = followersOf(this.kinship);
    if (followers.length === 0) return;
    for (const [at, term] of groupsIn(terms).entries()) {
      const bySeries = new Map([...term].map((member) => [series[member], member]));
      for (const follower of followers) {
        const [member, model] = [bySeries.get(follower), bySeries.get(this.kinship.likes[follower])];
        if (member === undefined || model === undefined) continue;
        for (const figures of [values, logVariances, fitted]) figures[member] = figures[model] as number;
        this.moveTerm(this.findingsOf(oneGroupOf(Int32Array.of(member)), prior), 0, mixtures[at] as Mixture);
      }
    }
  }

  private findingsOf(units: Partition, prior: number, below = 0, inflation?: Float64Array): Findings {
    const count = groupCount(units);
    const [gaps, variances, commonShocks] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
    const observations = new Observations(count, prior);
    let unit = 0;
    const firstObservations = units.firstGroups.map((end) => {
      for (; unit < end; unit++) {
        const { gap, variance, commonShock } = this.estimator.estimateOf(units, unit, below, inflation);
        gaps[unit] = gap;
        variances[unit] = variance;
        commonShocks[unit] = commonShock;
        if (variance < Infinity) observations.add(this.estimator.stabilised(gap) ** 2, variance);
      }
      return observations.count;
    });
    return { units, prior, gaps, variances, commonShocks, observations, firstObservations };
  }

  /** Gives each term's mixture, which starts from that of them all. */
  private moveAll(findings: Findings): Mixture[] {
    const { observations, firstObservations, units } = findings;
    const overall = observations.mixtureOf(USUAL_MIXTURE);
    return units.firstGroups.slice(1).map((end, term) => {
      const hasSeveral = end - (units.firstGroups[term] as number) > 1;
      const mixture = hasSeveral
        ? observations.mixtureOf(overall, firstObservations[term], firstObservations[term + 1])
        : overall;
      this.moveTerm(findings, term, mixture);
      return mixture;
    });
  }

  private moveTerm(findings: Findings, term: number, mixture: Mixture): void {
    const { members, starts, firstGroups } = findings.units;
    const { values, logVariances, fitted } = this.members;
    const unseenVariance = varianceOf(mixture, findings.prior);
    let observation = findings.firstObservations[term] as number;
    for (let unit = firstGroups[term] as number; unit < (firstGroups[term + 1] as number); unit++) {
      const gap = findings.gaps[unit] as number;
      const variance = findings.variances[unit] as number;
      const commonShock = findings.commonShocks[unit] as number;
      const share = variance < Infinity ? findings.observations.posteriorShareOf(observation++, mixture) : 0;
      const left = variance < Infinity ? share * variance : unseenVariance;
      // What is put down to the common shock must not come back as each series' own effect.
      const fittedShare = commonShock > 0 ? share + ((1 - share) * commonShock) / variance : share;
      for (let at = starts[unit] as number; at < (starts[unit + 1] as number); at++) {
        const member = members[at] as number;
        values[member] = this.moved(values[member] as number, share * gap);
        fitted[member] = this.moved(fitted[member] as number, fittedShare * gap);
        logVariances[member] = (1 - share) ** 2 * (logVariances[member] as number) + left;
      }
    }
  }

  private moved(from: number, step: number): number {
    const { slope } = this.kind;
    return slope ? clamp(from + step, slope.least, 0) : clamp(from * (1 + step), FACTORS.least, FACTORS.most);
  }
}

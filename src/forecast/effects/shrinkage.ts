import { clamp } from '../../numerics/interval.ts';
import { percentile, sumOf } from '../../numerics/statistics.ts';
import { followersOf, gathered, hierarchyOf, type Kinship } from '../kinship.ts';
import type { Kind, Prior } from './kinds.ts';
import {
  fittedMixture,
  type Mixture,
  type Sighting,
  sightingOf,
  trueShareOf,
  USUAL_MIXTURE,
  varianceOf,
} from './mixture.ts';

/*
 * Empirical Bayes. Each term starts from no effect, and is moved by the whole business, then by each group, store and
 * item, and last by each series: every time by as much of what is left as noise cannot explain.
 */

/** One term of one series. */
export interface Member {
  readonly series: number;
  readonly key: number;
  readonly estimate: number;
  readonly noise: number;
  readonly occasions: number;
  /** The variance of its log factor from one occasion to the next, beyond noise. */
  readonly scatter: number;
  /** The factor or slope so far, and its variance. */
  value: number;
  doubt: number;
  /** What the past sales are taken to show so far: the value, and the luck that they shared, which will not come again. */
  fitted: number;
}

/** What the members of one unit say together: how far their values are off, as a share or a slope, and its variance. */
interface Finding {
  readonly members: readonly Member[];
  readonly gap: number;
  readonly variance: number;
  /** The part of that variance that is their shared luck. */
  readonly luck: number;
}

/** Deviations beyond which a member pulls ever less on its unit. */
const ROBUST_FROM = 2;
const WIDEST_MISFIT = 9;
/** Terms from which a series can be seen to go its own way. */
const ODD_FROM = 3;
/** Occasions from which an event has been seen more than once. */
const CONFIRMED_FROM = 1.5;
/**
 * What was seen only once may be a fluke, with a variance of this many times its square. With next to no sales, the
 * store was most likely shut, which says little of a year in which it is open.
 */
const FLUKE = { usual: 0.15, shutBelow: 0.25, ofShut: 3 };
const FACTORS = { least: 0.01, most: 100 };

export class Shrinkage {
  private readonly kind: Kind;
  private readonly isSlope: boolean;
  private readonly luck: number;

  /** `luck` is the variance that all series share on one occasion. */
  constructor(kind: Kind, luck: number) {
    this.kind = kind;
    this.isSlope = kind.slope !== undefined;
    this.luck = luck;
  }

  /** Moves each member's value from where it starts. */
  apply(members: readonly Member[], kinship: Kinship): void {
    const { priors } = this.kind;
    for (const [place, alike] of gathered(members, ({ key }) => key % priors.length)) {
      const prior = priors[place] as Prior;
      const terms = [...gathered(alike, ({ key }) => key).values()];
      const oddness = this.oddnessOf(terms, prior.below);
      const levels = hierarchyOf(kinship).filter((units) => units !== undefined);
      for (const [depth, units] of levels.entries()) {
        const below = prior.below * (levels.length - depth);
        const findings = terms.map((term) =>
          [...gathered(term, ({ series }) => units[series] as number).values()].map((unit) =>
            this.findingOf(unit, below, oddness),
          ),
        );
        this.moveAll(findings, depth === 0 ? prior.top : prior.below);
      }
      this.applyToSeries(terms, prior, kinship);
    }
  }

  /** A series that is like another starts from that one's value, in place of its units'. */
  private applyToSeries(terms: readonly Member[][], prior: Prior, kinship: Kinship): void {
    const findings = terms.map((term) => term.map((member) => this.findingOf([member], 0)));
    const followers = followersOf(kinship);
    for (const [at, mixture] of this.moveAll(findings, prior.below).entries()) {
      const bySeries = new Map(followers.length > 0 ? terms[at]?.map((member) => [member.series, member]) : []);
      for (const series of followers) {
        const [member, model] = [bySeries.get(series), bySeries.get(kinship.likes[series] as number)];
        if (!member || !model) continue;
        [member.value, member.doubt, member.fitted] = [model.value, model.doubt, model.fitted];
        const finding = this.findingOf([member], 0);
        this.move(finding, this.sightingOf(finding, prior.below), mixture, prior.below);
      }
    }
  }

  /** A gap on the scale on which counts have an even spread, so that one sale of a slow item is no outlier. */
  private distance(gap: number): number {
    return this.isSlope ? gap : 2 * (Math.sqrt(1 + gap) - 1);
  }

  /** For judging outliers. Where less than a unit is due, two sales are far out, yet they are what makes the mean. */
  private withLumps(variance: number): number {
    return this.isSlope ? variance : variance * (1 + 3 * Math.min(variance, 1));
  }

  private gapOf({ estimate, fitted }: Member): number {
    return this.isSlope ? estimate - fitted : estimate / fitted - 1;
  }

  private varianceOf({ estimate, noise, fitted, occasions, scatter }: Member): number {
    if (this.isSlope) return noise;
    return noise / fitted + Math.max(this.kind.occasion, (scatter * estimate) / fitted) / occasions;
  }

  /** By series: how many times less it counts, if it is far from the rest in term after term, as with a week of its own. */
  private oddnessOf(terms: readonly Member[][], below: number): Map<number, number> {
    const misfits = terms.flatMap((term) => {
      const seen = term.filter(({ occasions }) => occasions > 0);
      const distances = seen.map((member) => this.distance(this.gapOf(member)));
      const middle = percentile(distances, 0.5);
      return seen.map((member, at) => ({
        series: member.series,
        square: ((distances[at] as number) - middle) ** 2 / this.withLumps(this.varianceOf(member) + below),
      }));
    });
    const bySeries = [...gathered(misfits, ({ series }) => series)].filter(([, own]) => own.length >= ODD_FROM);
    const meanOf = (own: typeof misfits): number => sumOf(own.map(({ square }) => square)) / own.length;
    return new Map(bySeries.map(([series, own]) => [series, Math.max(meanOf(own) / ROBUST_FROM, 1)]));
  }

  /** `below` is the variance of the members' own effects around their unit's. */
  private findingOf(members: readonly Member[], below: number, oddness?: ReadonlyMap<number, number>): Finding {
    const seen = members.filter(({ occasions }) => occasions > 0);
    if (seen.length === 0) return { members, gap: 0, variance: Infinity, luck: 0 };
    const gaps = seen.map((member) => this.gapOf(member));
    const variances = seen.map((member) => (this.varianceOf(member) + below) * (oddness?.get(member.series) ?? 1));
    const occasions = seen.reduce((most, member) => Math.max(most, member.occasions), 0);
    const withLuck = (gap: number, variance: number, shared: number): Finding => {
      const luck = shared + (this.kind.isRare && occasions < CONFIRMED_FROM ? this.flukeIn(gap) : 0);
      return { members, gap, variance: variance + luck, luck };
    };
    if (seen.length === 1) return withLuck(gaps[0] as number, variances[0] as number, 0);
    let [gap, mass, misfit] = [Number.NaN, 0, 0];
    for (let round = 0; round < 4; round++) {
      let sum = 0;
      const centre = this.distance(gap);
      [mass, misfit] = [0, 0];
      for (const [at, own] of gaps.entries()) {
        const variance = variances[at] as number;
        const off = Math.abs(this.distance(own) - centre) / Math.sqrt(this.withLumps(variance)) || 0;
        const weight = Math.min(1, (ROBUST_FROM / off) ** 2) / variance;
        sum += weight * own;
        mass += weight;
        misfit += Math.min((off * off * this.withLumps(variance)) / variance, WIDEST_MISFIT);
      }
      gap = sum / mass;
    }
    return withLuck(gap, Math.max(misfit / (seen.length - 1), 1) / mass, this.luck / occasions);
  }

  private flukeIn(gap: number): number {
    return (gap < FLUKE.shutBelow - 1 ? FLUKE.ofShut : FLUKE.usual) * this.distance(gap) ** 2;
  }

  /** Moves the members of each unit. The findings go by term, and each term's mixture starts from that of them all. */
  private moveAll(findings: readonly Finding[][], prior: number): Mixture[] {
    const sightings = findings.map((ofTerm) => ofTerm.map((finding) => this.sightingOf(finding, prior)));
    const seenIn = (some: readonly (Sighting | undefined)[]): Sighting[] => some.filter((one) => one !== undefined);
    const overall = fittedMixture(seenIn(sightings.flat()), USUAL_MIXTURE);
    return findings.map((ofTerm, at) => {
      const own = sightings[at] ?? [];
      const mixture = own.length > 1 ? fittedMixture(seenIn(own), overall) : overall;
      for (const [unit, finding] of ofTerm.entries()) this.move(finding, own[unit], mixture, prior);
      return mixture;
    });
  }

  private sightingOf({ gap, variance }: Finding, prior: number): Sighting | undefined {
    return variance < Infinity ? sightingOf(this.distance(gap) ** 2, variance, prior) : undefined;
  }

  private moved(from: number, step: number): number {
    const { slope } = this.kind;
    return slope ? clamp(from + step, slope.least, 0) : clamp(from * (1 + step), FACTORS.least, FACTORS.most);
  }

  private move(finding: Finding, sighting: Sighting | undefined, mixture: Mixture, prior: number): void {
    const { members, gap, variance, luck } = finding;
    const share = sighting ? trueShareOf(sighting, mixture) : 0;
    const left = sighting ? share * variance : varianceOf(mixture, prior);
    // What is put down to shared luck must not come back as each series' own effect.
    const withLuck = luck > 0 ? share + ((1 - share) * luck) / variance : share;
    for (const member of members) {
      member.value = this.moved(member.value, share * gap);
      member.fitted = this.moved(member.fitted, withLuck * gap);
      member.doubt = (1 - share) ** 2 * member.doubt + left;
    }
  }
}

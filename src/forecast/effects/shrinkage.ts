import { clamp } from '../../numerics/interval.ts';
import { followersOf, gathered, hierarchyOf, type Kinship } from '../kinship.ts';
import type { Kind, Prior } from './kinds.ts';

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
  /** The factor or slope so far, and its variance. */
  value: number;
  doubt: number;
}

/** What the members of one unit say together: how far their values are off, as a share or a slope, and its variance. */
interface Finding {
  readonly members: readonly Member[];
  readonly gap: number;
  readonly variance: number;
}

/** A prior variance counts as this many units that were seen exactly. */
const PRIOR_UNITS = 3;
/** The chance that a unit is an exception, which may differ widely where the rest agree, and how many times as far at least. */
const EXCEPTION = { chance: 0.04, times: 3 };
/** Deviations beyond which a member pulls no harder on its unit (Huber). */
const ROBUST_FROM = 2.5;
const ITERATIONS = 6;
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
      const levels = hierarchyOf(kinship).filter((units) => units !== undefined);
      for (const [depth, units] of levels.entries()) {
        const below = prior.below * (levels.length - depth);
        const findings = terms.map((term) =>
          [...gathered(term, ({ series }) => units[series] as number).values()].map((unit) =>
            this.findingOf(unit, below),
          ),
        );
        const spread = this.spreadOf(findings.flat(), depth === 0 ? prior.top : prior.below);
        for (const ofTerm of findings) {
          const ownSpread = depth === 0 ? spread : this.spreadOf(ofTerm, spread);
          for (const finding of ofTerm) this.move(finding, ownSpread);
        }
      }
      this.applyToSeries(terms, prior, kinship);
    }
  }

  /** A series that is like another starts from that one's value, in place of its units'. */
  private applyToSeries(terms: readonly Member[][], prior: Prior, kinship: Kinship): void {
    const findings = terms.map((term) => term.map((member) => this.findingOf([member], 0)));
    const spread = this.spreadOf(findings.flat(), prior.below);
    const followers = followersOf(kinship);
    for (const [at, ofTerm] of findings.entries()) {
      const ownSpread = this.spreadOf(ofTerm, spread);
      for (const finding of ofTerm) this.move(finding, ownSpread);
      const bySeries = new Map(followers.length > 0 ? terms[at]?.map((member) => [member.series, member]) : []);
      for (const series of followers) {
        const [member, model] = [bySeries.get(series), bySeries.get(kinship.likes[series] as number)];
        if (!member || !model) continue;
        [member.value, member.doubt] = [model.value, model.doubt];
        this.move(this.findingOf([member], 0), ownSpread);
      }
    }
  }

  /** A gap on the scale on which counts have an even spread, so that one sale of a slow item is no outlier. */
  private distance(gap: number): number {
    return this.isSlope ? gap : 2 * (Math.sqrt(1 + gap) - 1);
  }

  /** `below` is the variance of the members' own effects around their unit's. */
  private findingOf(members: readonly Member[], below: number): Finding {
    const seen = members.filter(({ occasions }) => occasions > 0);
    if (seen.length === 0) return { members, gap: 0, variance: Infinity };
    const gaps = seen.map(({ estimate, value }) => (this.isSlope ? estimate - value : estimate / value - 1));
    const variances = seen.map(
      ({ noise, value, occasions }) => (this.isSlope ? noise : noise / value) + this.kind.occasion / occasions + below,
    );
    if (seen.length === 1) return { members, gap: gaps[0] as number, variance: variances[0] as number };
    let [gap, mass, misfit] = [Number.NaN, 0, 0];
    for (let round = 0; round < 3; round++) {
      let sum = 0;
      const centre = this.distance(gap);
      [mass, misfit] = [0, 0];
      for (const [at, own] of gaps.entries()) {
        const variance = variances[at] as number;
        const off = Math.abs(this.distance(own) - centre) / Math.sqrt(variance) || 0;
        const weight = Math.min(1, ROBUST_FROM / off) / variance;
        sum += weight * own;
        mass += weight;
        misfit += off * Math.min(off, ROBUST_FROM);
      }
      gap = sum / mass;
    }
    const occasions = seen.reduce((most, member) => Math.max(most, member.occasions), 0);
    return { members, gap, variance: Math.max(misfit / (seen.length - 1), 1) / mass + this.luck / occasions };
  }

  /** The variance of the units' true effects, by maximum likelihood, drawn towards `prior`. */
  private spreadOf(findings: readonly Finding[], prior: number): number {
    const seen = findings.filter(({ variance }) => variance < Infinity);
    const squares = seen.map(({ gap }) => this.distance(gap) ** 2);
    let spread = 4 * prior;
    for (let round = 0; round < ITERATIONS; round++) {
      let [sum, mass] = [PRIOR_UNITS * prior, PRIOR_UNITS];
      for (const [at, { variance }] of seen.entries()) {
        const weight = (spread / (spread + variance)) ** 2;
        sum += weight * (Math.min(squares[at] as number, 9 * (spread + variance)) - variance);
        mass += weight;
      }
      spread = Math.max(sum / mass, prior / 10);
    }
    return spread;
  }

  private move({ members, gap, variance }: Finding, spread: number): void {
    const square = this.distance(gap) ** 2;
    const wide = Math.max(EXCEPTION.times ** 2 * spread, square);
    const logLikelihood = (own: number): number => -(square / (own + variance) + Math.log(own + variance)) / 2;
    const odds = variance < Infinity ? Math.exp(logLikelihood(spread) - logLikelihood(wide)) : Infinity;
    const chance = EXCEPTION.chance / (EXCEPTION.chance + (1 - EXCEPTION.chance) * odds);
    const share = (chance * wide) / (wide + variance) + ((1 - chance) * spread) / (spread + variance);
    const left = variance < Infinity ? share * variance : spread;
    for (const member of members) {
      member.value = this.kind.slope
        ? clamp(member.value + share * gap, this.kind.slope.least, 0)
        : clamp(member.value * (1 + share * gap), FACTORS.least, FACTORS.most);
      member.doubt = (1 - share) ** 2 * member.doubt + left;
    }
  }
}

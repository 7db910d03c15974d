/*
 * Adaptive shrinkage. The true effects of some units are drawn from a mixture of normal distributions, from next to
 * nothing to very wide, and the units themselves show how common each is. So many events that do nothing keep each other
 * near 1, and one that does much still stands out.
 */

/** The chance of each width. */
export type Mixture = readonly number[];

/** The widths, as multiples of a prior variance. The last one stretches, so that no gap is more than WIDEST_FIT deviations. */
const WIDTHS = [0.02, 0.3, 1.5, 8, 50, 400];
/** The prior chances of those widths: most effects are small. */
export const USUAL_MIXTURE: Mixture = [0.43, 0.25, 0.25, 0.055, 0.012, 0.003];
/** The mixture to start from counts as this many units. */
const PRIOR_UNITS = 3;
const WIDEST_FIT = 4;
/** The widest width that counts towards an unseen unit's variance. Else the rare wide ones alone would set it. */
const WIDEST_UNSEEN = 8;
/** Of expectation–maximisation. */
const ITERATIONS = 8;

/** By expectation and maximisation. `likelihoods` has, unit by unit, one for each part of the mixture. */
export function fittedMixture(likelihoods: Float32Array, start: Mixture): Mixture {
  const parts = start.length;
  const mixture = [...start];
  const counts = [...start];
  for (let round = 0; round < ITERATIONS; round++) {
    for (let part = 0; part < parts; part++) counts[part] = 0;
    for (let row = 0; row < likelihoods.length; row += parts) {
      let total = 0;
      for (let part = 0; part < parts; part++) total += (mixture[part] as number) * (likelihoods[row + part] as number);
      const weight = 1 / total;
      for (let part = 0; part < parts; part++) (counts[part] as number) += weight * (likelihoods[row + part] as number);
    }
    for (let part = 0; part < parts; part++)
      mixture[part] =
        (PRIOR_UNITS * (start[part] as number) + (mixture[part] as number) * (counts[part] as number)) /
        (PRIOR_UNITS + likelihoods.length / parts);
  }
  return mixture;
}

/** Some units' gaps, each seen with some noise, as each width would have them. */
export class Observations {
  count = 0;
  private readonly prior: number;
  private readonly likelihoods: Float32Array;
  /** The part of the gap that is true. */
  private readonly shares: Float32Array;

  constructor(most: number, prior: number) {
    this.prior = prior;
    this.likelihoods = new Float32Array(most * WIDTHS.length);
    this.shares = new Float32Array(most * WIDTHS.length);
  }

  add(squaredGap: number, noise: number): void {
    const row = this.count++ * WIDTHS.length;
    for (let at = 0; at < WIDTHS.length; at++) {
      const stretched = at === WIDTHS.length - 1 ? squaredGap / WIDEST_FIT ** 2 : 0;
      const variance = Math.max((WIDTHS[at] as number) * this.prior, stretched);
      const precision = 1 / (variance + noise);
      this.likelihoods[row + at] = Math.exp((-squaredGap * precision) / 2) * Math.sqrt(precision);
      this.shares[row + at] = variance * precision;
    }
  }

  /** Of those from `first` up to `end`. */
  mixtureOf(start: Mixture, first = 0, end = this.count): Mixture {
    return fittedMixture(this.likelihoods.subarray(first * WIDTHS.length, end * WIDTHS.length), start);
  }

  /** The posterior mean of a unit's effect, as a share of its gap. */
  posteriorShareOf(observation: number, mixture: Mixture): number {
    const row = observation * WIDTHS.length;
    let share = 0;
    let total = 0;
    for (let at = 0; at < WIDTHS.length; at++) {
      const chance = (mixture[at] as number) * (this.likelihoods[row + at] as number);
      share += chance * (this.shares[row + at] as number);
      total += chance;
    }
    return share / total;
  }
}

/** The variance of the effect of a unit that has not been seen. */
export const varianceOf = (mixture: Mixture, prior: number): number =>
  prior * WIDTHS.reduce((sum, width, at) => sum + (mixture[at] as number) * Math.min(width, WIDEST_UNSEEN), 0);

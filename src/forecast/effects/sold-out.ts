import { counts, gamma } from '../../numerics/distributions.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Pattern } from '../history/pattern.ts';
import { patternOf, usualDispersion } from '../history/pattern.ts';
import type { Series } from '../history/series.ts';
import { AT_LEAST } from '../history/series.ts';

const ROUNDS = 10;
/** Means this close share one distribution. */
const STEP = Math.log(1.04);

/**
 * Puts in each sold-out step the demand to expect, given that it was at least the sales, and fits again until that
 * settles. Returns the pattern, and the variance that those guesses leave out.
 */
export function fillSoldOut(
  series: Series,
  shut: readonly boolean[],
): { pattern: Pattern; hiddenVariance: Float64Array | undefined } {
  const { values, states, isWhole } = series;
  let pattern = patternOf(series, shut);
  if (!states.includes(AT_LEAST)) return { pattern, hiddenVariance: undefined };
  const sold = values.slice();
  const hiddenVariance = new Float64Array(values.length);
  for (let round = 0; round < ROUNDS; round++) {
    // Sales that are cut off look steadier than demand is.
    const dispersion =
      round < 3
        ? Math.max(pattern.dispersion, usualDispersion(sumOf(pattern.expected) / values.length, isWhole))
        : pattern.dispersion;
    const made = new Map<number, Lattice>();
    for (let at = 0; at < values.length; at++) {
      const expected = pattern.expected[at] as number;
      if (states[at] !== AT_LEAST || expected <= 0) continue;
      const rung = Math.round(Math.log(expected) / STEP);
      const mean = Math.exp(rung * STEP);
      const demand = made.get(rung) ?? (isWhole ? counts : gamma)(mean, mean * dispersion);
      made.set(rung, demand);
      const below = (sold[at] as number) - Number(isWhole);
      const sums = { short: 0, shortChance: 0 };
      demand.addShortfall({ units: below }, 1, sums);
      const value = sums.shortChance > 1e-9 ? below + sums.short / sums.shortChance : (sold[at] as number);
      values[at] = value;
      hiddenVariance[at] = Math.min(0.8 * (value - below) * (value - (sold[at] as number)), demand.variance);
    }
    pattern = patternOf(series, shut, hiddenVariance);
  }
  return { pattern, hiddenVariance };
}

import { counts, gamma } from '../../numerics/distributions.ts';
import { clamp } from '../../numerics/interval.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import type { CleanHistory } from '../history/item-history.ts';
import { AT_LEAST } from '../history/series.ts';

/** Means, or spreads, this close share one distribution. */
const STEP = Math.log(1.04);
/** From this mean on, a count is as good as a weight. */
const MANY_UNITS = 40;

/** Gamma distributions with a mean of 1, by their variance. They are the same for every series, and a few hundred at most. */
const unitGammas = new Map<number, Lattice>();

function unitGammaFor(relativeVariance: number): Lattice {
  const rung = Math.round(Math.log(clamp(relativeVariance, 1e-6, 1e3)) / STEP);
  if (!unitGammas.has(rung)) unitGammas.set(rung, gamma(1, Math.exp(rung * STEP)));
  return unitGammas.get(rung) as Lattice;
}

/**
 * The E step for censored demand. Puts in each sold-out step the demand to expect, given that it was at least the sales
 * or, if the mark is false, just those; and the variance that this leaves out. Returns by how many units that moved them all.
 */
export function imputeCensored(
  { values, states, soldOut, isWhole }: CleanHistory,
  expected: Float64Array,
  dispersion: number,
): number {
  const made = new Map<number, Lattice>();
  const countsFor = (mean: number): Lattice => {
    const rung = Math.round(Math.log(mean) / STEP);
    if (!made.has(rung)) made.set(rung, counts(Math.exp(rung * STEP), Math.exp(rung * STEP) * dispersion));
    return made.get(rung) as Lattice;
  };
  let moved = 0;
  for (let at = 0; soldOut && at < values.length; at++) {
    const [mean, sold] = [expected[at] as number, soldOut.sold[at] as number];
    if (states[at] !== AT_LEAST || !(mean > 0)) continue;
    const isCount = isWhole && mean < MANY_UNITS;
    const scale = isCount ? 1 : mean;
    const demand = isCount ? countsFor(mean).above(sold - 1) : unitGammaFor(dispersion / mean).above(sold / mean);
    const falseChance = sold > 0 ? soldOut.falseMarks.withSales : soldOut.falseMarks.withNone;
    const lost = Math.max(scale * (demand?.mean ?? 0) - sold, 0);
    const value = sold + (1 - falseChance) * lost;
    const variance = (1 - falseChance) * (scale * scale * (demand?.variance ?? 0) + falseChance * lost * lost);
    moved += value - (values[at] as number);
    values[at] = value;
    soldOut.variances[at] = Math.min(variance, mean * dispersion);
  }
  return Math.abs(moved);
}

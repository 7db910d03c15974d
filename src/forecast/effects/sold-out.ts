import { counts, gamma } from '../../numerics/distributions.ts';
import { clamp } from '../../numerics/interval.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import type { CleanHistory } from '../history/item-history.ts';
import { AT_LEAST } from '../history/series.ts';

/** Means, or spreads, this close share one distribution. */
const STEP = Math.log(1.04);
/** From this mean on, a count is as good as a weight. */
const MANY_UNITS = 40;

/** The variance of a demand's tail, as a share of a geometric tail's with the same mean. */
const TAIL_VARIANCE = 0.78;

/** Gamma distributions with a mean of 1, by their variance. They are the same for every series, and a few hundred at most. */
const shapes = new Map<number, Lattice>();

function shapeFor(relativeVariance: number): Lattice {
  const rung = Math.round(Math.log(clamp(relativeVariance, 1e-6, 1e3)) / STEP);
  if (!shapes.has(rung)) shapes.set(rung, gamma(1, Math.exp(rung * STEP)));
  return shapes.get(rung) as Lattice;
}

/** The mean of a demand's excess over `units`, where there is one. */
function excessOver(demand: Lattice, units: number): number {
  const sums = { short: 0, shortChance: 0 };
  demand.addShortfall({ units }, 1, sums);
  return sums.shortChance > 1e-9 ? sums.short / sums.shortChance : 0;
}

/**
 * Puts in each sold-out step the demand to expect, given that it was at least the sales, and the variance that this
 * leaves out. Returns by how many units that moved them all.
 */
export function fillSoldOut(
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
    const below = isCount ? sold - 1 : sold;
    const excess = isCount
      ? excessOver(countsFor(mean), below)
      : mean * excessOver(shapeFor(dispersion / mean), below / mean);
    const value = Math.max(below + excess, sold);
    moved += value - (values[at] as number);
    values[at] = value;
    soldOut.variances[at] = Math.min(TAIL_VARIANCE * (value - below) * (value - sold), mean * dispersion);
  }
  return Math.abs(moved);
}

import { clamp } from './interval.ts';
import { Lattice } from './lattice.ts';

/* Distributions with a given mean and variance, as lattices. */

/** A count that spreads over more values than this is as good as continuous. */
const MOST_NODES = 4096;
/** Cells into which a gamma distribution is cut. */
const GAMMA_CELLS = 512;
/** Beside the likeliest value, or beside the mean if that is tiny. */
const NEGLIGIBLE = 1e-12;

export function certain(value: number): Lattice {
  return new Lattice(value, value || 1, [1]);
}

/** The values beyond which next to nothing lies. A long tail is measured in variance over mean, not in deviations. */
function reach(mean: number, variance: number): [low: number, high: number] {
  const deviation = Math.sqrt(variance);
  return [Math.max(mean - 7 * deviation, 0), mean + 7 * deviation + (16 * variance) / mean];
}

interface Counts {
  readonly least: number;
  readonly chances: Float64Array;
}

/** An order makes one for each day of its forecast, so they are put together here and not in growing lists. */
const scratch = new Float64Array(8 * MOST_NODES);

/** Outwards from `start`, where P(k + 1) / P(k) is (slope·k + offset) / (k + 1). The next call spoils the chances. */
function byRatios(start: number, mean: number, slope: number, offset: number): Counts {
  const middle = 2 * MOST_NODES;
  let first = middle;
  let end = middle + 1;
  let total = 1;
  scratch[middle] = 1;
  for (let count = start, weight = 1; count > 0 && weight > NEGLIGIBLE && first > 0; count--) {
    weight *= count / (slope * (count - 1) + offset);
    scratch[--first] = weight;
    total += weight;
  }
  const least = NEGLIGIBLE * Math.min(mean, 1);
  for (let count = start, weight = 1; end < scratch.length; count++) {
    weight *= (slope * count + offset) / (count + 1);
    if (!(weight > least)) break;
    scratch[end++] = weight;
    total += weight;
  }
  for (let at = first; at < end; at++) (scratch[at] as number) /= total;
  return { least: start - middle + first, chances: scratch.subarray(first, end) };
}

/** A binomial with this mean; or, with too few trials for it, the two whole numbers around the mean. */
function binomialOf(trials: number, mean: number): Counts & { readonly variance: number } {
  const whole = Math.floor(mean);
  const rest = mean - whole;
  if (trials <= mean)
    return { least: whole, chances: Float64Array.from(rest > 0 ? [1 - rest, rest] : [1]), variance: rest * (1 - rest) };
  const odds = mean / (trials - mean);
  const { least, chances } = byRatios(whole, mean, -odds, odds * trials);
  return { least, chances: chances.slice(), variance: (mean * (trials - mean)) / trials };
}

/** The two binomials whose variances lie on either side of the one wanted, mixed to hit it. */
function mixedBinomials(mean: number, variance: number): Lattice {
  const trials = Math.max(Math.floor((mean * mean) / (mean - variance) + 1e-9), Math.floor(mean));
  const [narrow, wide] = [binomialOf(trials, mean), binomialOf(trials + 1, mean)];
  const share =
    wide.variance > narrow.variance ? clamp((variance - narrow.variance) / (wide.variance - narrow.variance), 0, 1) : 0;
  if (share === 0) return new Lattice(narrow.least, 1, narrow.chances);
  const least = Math.min(narrow.least, wide.least);
  const end = Math.max(narrow.least + narrow.chances.length, wide.least + wide.chances.length);
  const chanceIn = ({ least: first, chances }: Counts, at: number): number => chances[least + at - first] ?? 0;
  return new Lattice(
    least,
    1,
    Array.from({ length: end - least }, (_, at) => (1 - share) * chanceIn(narrow, at) + share * chanceIn(wide, at)),
  );
}

/** Poisson, negative binomial above its variance, and a mix of binomials below. */
export function counts(mean: number, variance: number): Lattice {
  if (mean === 0) return certain(0);
  const [low, high] = reach(mean, variance);
  if (high - low > MOST_NODES) return gamma(mean, variance, Math.ceil((high - low) / MOST_NODES));
  if (variance < mean * (1 - 1e-9)) return mixedBinomials(mean, variance);
  const excess = Math.max(1 - mean / variance, 0);
  const mode = Math.max(Math.floor(mean - excess / (1 - excess)), 0);
  const { least, chances } = byRatios(mode, mean, excess, mean * (1 - excess));
  return new Lattice(least, 1, chances);
}

/** Where two-point Gauss quadrature looks, in a cell from 0 to 1. */
const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** Each cell's chance is split between its two ends so that its mean stays, and with it the expected excess at every node. */
export function gamma(mean: number, variance: number, wholeStep?: number): Lattice {
  if (mean === 0 || variance <= (1e-9 * mean) ** 2) return certain(mean);
  const [low, high] = reach(mean, variance);
  const least = wholeStep ? Math.floor(low) : low;
  const step = wholeStep ?? (high - low) / GAMMA_CELLS;
  const [shape, scale] = [(mean * mean) / variance, variance / mean];
  const weights = new Float64Array(Math.ceil((high - least) / step) + 1);
  const add = (cell: number, mass: number, centre: number): void => {
    weights[cell] = (weights[cell] as number) + mass * (1 - centre);
    weights[cell + 1] = (weights[cell + 1] as number) + mass * centre;
  };
  for (let cell = 0; cell < weights.length - 1; cell++) {
    if (cell === 0 && least === 0 && shape < 2) {
      // The density is steep or endless at 0, so this cell goes by the series of e^(−x).
      const width = step / scale;
      const moment = (power: number): number => 1 / power - width / (power + 1) + width ** 2 / (2 * (power + 2));
      add(0, (step / mean) ** (shape - 1) * Math.exp(shape) * moment(shape), moment(shape + 1) / moment(shape));
      continue;
    }
    for (const at of GAUSS) {
      const offset = (least - mean + (cell + at) * step) / mean;
      add(cell, Math.exp((shape - 1) * Math.log1p(offset) - shape * offset) / 2, at);
    }
  }
  return new Lattice(least, step, weights);
}

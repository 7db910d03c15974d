/*
 * Random numbers by their place, not in sequence. Two simulations that ask for the same day's number get the same one,
 * whatever else they have drawn, which no stateful generator gives.
 */

/** Wellons's lowbias32. */
function mixed(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** A seed of its own for each `index`. */
export function subSeed(seed: number, index: number): number {
  return mixed((mixed(seed + 0x3c6ef372) + Math.imul(index, 0x9e3779b9)) | 0);
}

/** A seed that is the same for a name, whatever its place in the request. */
export const seedOf = (name: string): number =>
  [...name].reduce((seed, letter) => subSeed(seed, letter.codePointAt(0) ?? 0), 0);

/** Uniform between 0 and 1, and never either. */
export function uniformAt(seed: number, index: number): number {
  return ((mixed(mixed(index) ^ seed) >>> 0) + 0.5) / 2 ** 32;
}

/** Shuffles the values from `start` up to `end`, in place. */
export function shuffle(values: Float64Array, start: number, end: number, seed: number): void {
  for (let at = end - 1; at > start; at--) {
    const other = start + Math.floor(uniformAt(seed, at) * (at - start + 1));
    const value = values[at] as number;
    values[at] = values[other] as number;
    values[other] = value;
  }
}

/** Of equal chance, in the table of normal quantiles. */
const SLICES = 4096;

/** The middle of each of many equally likely slices of the standard normal, by summing its density. */
function normalSlices(): Float64Array {
  const slices = new Float64Array(SLICES);
  const step = 1e-4;
  let [z, below] = [0, 0.5];
  for (let at = SLICES / 2; at < SLICES; at++) {
    for (; below < (at + 0.5) / SLICES; z += step)
      below += (step * Math.exp(-((z + step / 2) ** 2) / 2)) / Math.sqrt(2 * Math.PI);
    slices[at] = z;
    slices[SLICES - 1 - at] = -z;
  }
  return slices;
}

const NORMAL = normalSlices();

/** The standard normal value with this chance below it, to a 4,096th of a chance. */
export function normalQuantile(chance: number): number {
  return NORMAL[Math.min(Math.floor(chance * SLICES), SLICES - 1)] as number;
}

/** From this variance on, a rounded normal does for a binomial. */
const NORMAL_ENOUGH = 4;

function fewSuccesses(trials: number, chance: number, uniform: number): number {
  const odds = chance / (1 - chance);
  let term = Math.exp(trials * Math.log1p(-chance));
  let count = 0;
  for (let rest = uniform - term; rest > 0 && count < trials && term > 0; rest -= term) {
    term *= (odds * (trials - count)) / (count + 1);
    count++;
  }
  return count;
}

/** For a chance of at most a half. */
function successes(trials: number, chance: number, uniform: number): number {
  const mean = trials * chance;
  if (uniform < 1 - mean || chance === 0) return 0;
  const variance = mean * (1 - chance);
  if (variance < NORMAL_ENOUGH) return fewSuccesses(trials, chance, uniform);
  // Rounding adds a twelfth to the variance.
  const count = Math.floor(mean + Math.sqrt(variance - 1 / 12) * normalQuantile(uniform) + 0.5);
  return Math.min(Math.max(count, 0), trials);
}

/** How many of `trials` succeed, for a uniform draw. The work does not grow with the trials. */
export function binomial(trials: number, chance: number, uniform: number): number {
  return chance > 0.5 ? trials - successes(trials, 1 - chance, 1 - uniform) : successes(trials, chance, uniform);
}

/** Up to so many trials, a binomial is looked up, in this many equally likely slices. */
const TABLED = { trials: 24, slices: 256 };
/** For the latest chance, since most items share one. Each row is made on first use. */
let tabled: { chance: number; rows: Uint8Array[] } = { chance: 0, rows: [] };

/** As `binomial`, to a 256th of a chance, for long runs of draws at one chance. */
export function tabledBinomial(trials: number, chance: number, uniform: number): number {
  if (trials > TABLED.trials || !Number.isInteger(trials)) return binomial(trials, chance, uniform);
  if (chance !== tabled.chance) tabled = { chance, rows: Array(TABLED.trials + 1) };
  const row = tabled.rows[trials] ?? tabledRow(trials, chance);
  return row[Math.floor(uniform * TABLED.slices)] as number;
}

function tabledRow(trials: number, chance: number): Uint8Array {
  const row = new Uint8Array(TABLED.slices);
  for (let at = 0; at < row.length; at++) row[at] = binomial(trials, chance, (at + 0.5) / row.length);
  tabled.rows[trials] = row;
  return row;
}

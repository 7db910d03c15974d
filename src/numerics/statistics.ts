import { uniformAt } from './random.ts';
import { scratch } from './scratch.ts';

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] as number;
  return sum;
}

/** Hoare's selection: the value that would stand at `rank` if they were sorted. It shuffles them. */
function selected(values: Float64Array, count: number, rank: number): number {
  let low = 0;
  let high = count - 1;
  for (let round = 0; low < high; round++) {
    const pivot = values[low + Math.floor(uniformAt(count, round) * (high - low))] as number;
    let left = low;
    let right = high;
    while (left <= right) {
      while ((values[left] as number) < pivot) left++;
      while ((values[right] as number) > pivot) right--;
      if (left > right) break;
      const value = values[left] as number;
      values[left++] = values[right] as number;
      values[right--] = value;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank] as number;
}

const copyFor = scratch();

/** The value with this share of the others below it, among the numbers at the places that `counts`. NaN if there are none. */
export function percentile(values: ArrayLike<number>, share: number, counts?: (at: number) => boolean): number {
  const copy = copyFor(values.length);
  let count = 0;
  for (let at = 0; at < values.length; at++)
    if (!Number.isNaN(values[at]) && (!counts || counts(at))) copy[count++] = values[at] as number;
  return count > 0 ? selected(copy, count, Math.floor(share * (count - 1))) : Number.NaN;
}

/** Of an even number of values, the lower middle one. */
export const median = (values: ArrayLike<number>, counts?: (at: number) => boolean): number =>
  percentile(values, 0.5, counts);

/** For a base above 0. It is three times as quick as `**`, which takes care over the last digit. */
export const powerOf = (base: number, exponent: number): number => Math.exp(exponent * Math.log(base));

/** The share of a weight that is kept over one step, if it halves in so many. */
export const fadingOver = (halfLife: number): number => Math.exp(-Math.LN2 / halfLife);

/** Of the mean of values with these weights. */
export function standardError(values: readonly number[], weights?: readonly number[]): number {
  const shares = weights ?? values.map(() => 1);
  const total = sumOf(shares);
  const mean = sumOf(values.map((value, at) => value * (shares[at] as number))) / total;
  const squares = sumOf(values.map((value, at) => (((value - mean) * (shares[at] as number)) / total) ** 2));
  return Math.sqrt((squares * values.length) / (values.length - 1));
}

/** The weight that so many observations get against a prior: next to none for a few, half at `half`, and nearly all for many. */
export const trustIn = (count: number, half: number): number => count ** 2 / (count ** 2 + half ** 2);

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] as number;
  return sum;
}

/** The value with this share of the others below it. NaN if there are none. */
export function percentile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? Number.NaN;
}

/** Of an even number of values, the lower middle one. */
export const median = (values: ArrayLike<number>): number => percentile(values, 0.5);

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

/** Drops the tail that binary arithmetic leaves on a decimal: 7 × 0.3 is 2.1, not 2.0999999999999996. */
export function tidy(value: number): number {
  // Going through text is slow, and most values have no tail. Adding 0 turns −0 into 0, as text does.
  if (Math.abs(value) < 1e9 && Math.round(value * 1e6) / 1e6 === value) return value + 0;
  return Number(value.toPrecision(15));
}

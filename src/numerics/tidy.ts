/** Drops the tail that binary arithmetic leaves on a decimal: 7 × 0.3 is 2.1, not 2.0999999999999996. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

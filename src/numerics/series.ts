/** A term this small, relative to its sum, no longer changes it. */
export const NEGLIGIBLE = 1e-17;

/** ∫₀¹ (1 − e^(−y·s)) ds, accurate for y near zero. */
export function meanExponentialLoss(y: number): number {
  if (y > 0.5) return 1 + Math.expm1(-y) / y;
  let sum = 0;
  for (let n = 2, term = y / 2; Math.abs(term) > NEGLIGIBLE * sum; term *= -y / ++n) sum += term;
  return sum;
}

/** ∫₀¹ s³ / (1 − z·s) ds for 0 ≤ z < 1: the logarithm's series without its first three terms, over z⁴. */
export function logarithmTail(z: number): number {
  if (z > 0.3) return (-Math.log1p(-z) - z - (z * z) / 2 - z ** 3 / 3) / z ** 4;
  let sum = 0;
  for (let n = 4, power = 1; power > NEGLIGIBLE; n++, power *= z) sum += power / n;
  return sum;
}

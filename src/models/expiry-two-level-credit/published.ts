import type { Equations } from '../paper/paper.ts';
import { publishedEquations } from '../paper/published.ts';
import type { Parameters } from './schema.ts';

/** The authors computed with these for 1/6 and 1/3. */
const SIXTH = 0.16;
const THIRD = 0.33;

export function published(parameters: Parameters): Equations {
  const { baseDemand: a, demandDecline: b, shelfLife: m, orderCost: A, unitCost: c, sellingPrice: s } = parameters;
  const { holdingCost: h, creditPeriod: M, customerCreditPeriod: N } = parameters;
  const { interestChargedRate: Ic, interestEarnedRate: Ie } = parameters;
  const k = (m + 1) * b - a;

  /** Eq. 2 */
  const I = (t: number, T: number): number => (1 + m - t) * (b * (T - t) + k * Math.log1p((t - T) / (1 + m - t)));

  /** The terms that Eq. 10, 13 and 16 share, per cycle. */
  const beforeInterest = (T: number): number => {
    const q = m * m - T * T + 2 * m + 1;
    const purchase = c * ((1 + m) * b * T + (k * q) / (2 * (1 + m)));
    const cubes = SIXTH * b * ((1 + m - T) ** 3 - (1 + m) ** 3);
    const holding = h * ((b * T * (1 - m) ** 2) / 2 + cubes + (k * q) / 4 + (k * T * (1 + m)) / 2 - (k * T * T) / 4);
    return purchase + A + holding;
  };

  return publishedEquations({
    netCost(caseId, T) {
      if (caseId === '1.1') {
        // Eq. 10, which loses the factor b in the interest charged.
        const L = T + N - M;
        const charged = c * Ic * L * L * (a / 2 - THIRD * L);
        const earned = s * Ie * (M - N) ** 2 * (a / 2 - THIRD * b * (M - N));
        return (beforeInterest(T) + charged - earned) / T;
      }
      if (caseId === '1.2') {
        // Eq. 13
        const earned = s * Ie * ((a / 2) * (M * M - N * N) + THIRD * b * (N ** 3 - M ** 3) + T * N * (a + b * (T + N)));
        return (beforeInterest(T) - earned) / T;
      }
      // Eq. 16
      return beforeInterest(T) / T + c * Ic * ((N - M) * (a - b * T) + T * (a + (b * T) / 2 - b * N));
    },
    quantities: (T) => ({ peakStock: I(0, T), backorders: 0, spoiled: I(0, T) - (a * T - (b * T * T) / 2) }),
    level: I,
  });
}

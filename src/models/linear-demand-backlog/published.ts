import type { Equations } from '../paper/paper.ts';
import { publishedEquations } from '../paper/published.ts';
import type { Parameters } from './schema.ts';

export function published(parameters: Parameters): Equations {
  const { baseDemand: a, demandGrowth: b, orderCost: A, unitCost: p, holdingCostGrowth: h } = parameters;
  const { shortageCost: s, creditPeriod: m, interestChargedRate: Ir, interestEarnedRate: Ie } = parameters;

  /** Eq. 3 */
  const I = (t: number, T1: number): number => a * (T1 - t) + (b / 2) * (T1 * T1 - t * t);

  /** The interest terms of Eq. 10 and 13, per cycle. */
  const interest = (caseId: string, T1: number): number => {
    const cubic = (b * T1 ** 3) / 3 + (a * T1 * T1) / 2;
    if (caseId === 'II') return p * Ie * (cubic - a * m * T1 - (b / 2) * m * T1 * T1);
    const ofCredit =
      (-a / 2) * m * (2 * T1 - m) + (b / 6) * m * (m * m - T1 * T1 - 2 * m * T1) + (a / 2) * m * m + (b / 6) * m ** 3;
    return p * (Ir - Ie) * cubic + p * Ir * ofCredit;
  };

  return publishedEquations({
    // Eq. 10 and 13, with the terms in h and s gathered as in Eq. 5 and 6, where they do not cancel.
    netCost(caseId, T1, T) {
      const HC = ((h * T1 ** 3) / 2) * (a / 3 + (b * T1) / 4);
      const SC = ((s * (T - T1) ** 2) / 2) * (a + (b / 3) * (T + 2 * T1));
      return (A + HC + SC + interest(caseId, T1)) / T;
    },
    quantities: (T1, T) => ({ peakStock: I(0, T1), backorders: -I(T, T1), spoiled: 0 }),
    level: I,
  });
}

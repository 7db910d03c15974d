import { parameterPointer, refusal } from '../../contract/errors.ts';
import type { Equations } from '../paper/paper.ts';
import { publishedEquations } from '../paper/published.ts';
import type { Parameters } from './schema.ts';

export function published(parameters: Parameters): Equations {
  const { baseDemand: R, weibullScale: α, weibullShape: β, weibullLocation: γ, salvageFraction: a } = parameters;
  const { orderCost: A, unitCost: C, sellingPrice: P, holdingCost: h, creditPeriod: M } = parameters;
  const { interestChargedRate: Ic, interestEarnedRate: Ie } = parameters;
  if (γ > 0 && !Number.isInteger(β)) {
    const message = `The published formula raises a negative number to the power weibullShape, so it has no value at ${β}. Give a whole number, or use formulation "exact".`;
    throw refusal('infeasible', message, parameterPointer('weibullShape'));
  }

  const w = (t: number, j: number): number => (t - γ) ** (β + j);
  /** What Eq. 2 adds to the stock at t for spoilage. */
  const extra = (t: number, T: number): number => α * R * ((w(T, 1) - w(t, 1)) / (β + 1) - (T - t) * w(t, 0));
  /** The stock's integral from x to T, in Eq. 7 and 10. */
  const S = (x: number, T: number): number =>
    R *
    ((T - x) ** 2 / 2 +
      (α * (T - x) * (w(T, 1) + w(x, 1))) / (β + 1) +
      (2 * α * (w(x, 2) - w(T, 2))) / ((β + 1) * (β + 2)));

  return publishedEquations({
    netCost(caseId, T) {
      // Eq. 11 and 15. Case II's interest is a yearly amount already, and is divided by T again.
      const interest = caseId === 'I' ? C * Ic * S(M, T) - (P * Ie * R * M * M) / 2 : -P * Ie * R * (M - T / 2);
      return (A + h * S(0, T) + C * (1 - a) * extra(0, T) + interest) / T;
    },
    // Eq. 3 and 4
    quantities: (T) => ({ peakStock: R * T + extra(0, T), backorders: 0, spoiled: extra(0, T) }),
    level: (t, T) => R * (T - t) + extra(t, T),
  });
}

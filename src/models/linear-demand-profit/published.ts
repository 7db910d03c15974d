import type { Equations } from '../paper/paper.ts';
import { publishedEquations } from '../paper/published.ts';
import { DEFAULT_MARKDOWN_RATE, type Parameters } from './schema.ts';

export function published(parameters: Parameters): Equations {
  const { baseDemand: a, demandGrowth: b, deteriorationRate: θ, orderCost: A, unitCost: P } = parameters;
  const { sellingPrice: s, holdingCost: h, shortageCost: c1, creditPeriod: M } = parameters;
  const { interestChargedRate: Ip, interestEarnedRate: Ie, markdownRate = DEFAULT_MARKDOWN_RATE } = parameters;

  /** Eq. 4, which has a pole at θ·t0 = 1 and no meaning beyond it. */
  const peak = (t0: number): number => (θ * t0 < 1 ? (a * t0) / (1 - θ * t0) : NaN);
  /** Eq. 6 */
  const demanded = (t0: number, T: number): number => a * (T - t0) + (b / 2) * (T * T - t0 * t0);

  return publishedEquations({
    horizon: 1 / θ,
    netCost(caseId, t0, T) {
      const Q = peak(t0);
      const S = demanded(t0, T);
      const HC = h * ((-a * t0 * t0) / 2 + Q * (t0 - (θ * t0 * t0) / 2)); // Eq. 8
      // Eq. 9, with +t0³/3 as Eq. 19 has it.
      const SC =
        c1 * ((a / 2) * (T - t0) ** 2 + (b / 2) * ((2 * T ** 3) / 3 - T * T * t0 + t0 ** 3 / 3) - S * (T - t0));
      const PC = P * (Q + S); // Eq. 10
      const PD = markdownRate * s * θ * Q; // Eq. 11
      const SR = s * demanded(0, T); // Eq. 12
      const isCaseI = caseId === 'I';
      const IE = s * Ie * (isCaseI ? demanded(0, M) : demanded(0, t0) + (M - t0) * (a + b * t0)); // Eq. 13, 15
      const IP = isCaseI ? P * Ip * (Q * (t0 - M) - ((a + θ) / 2) * (t0 * t0 - M * M)) : 0; // Eq. 14, 16
      return -(SR - A - PC - HC - SC - PD - IP + IE) / T; // Eq. 17, 18
    },
    quantities: (t0, T) => ({ peakStock: peak(t0), backorders: demanded(t0, T), spoiled: peak(t0) - demanded(0, t0) }),
    // Eq. 3 and 5
    level: (t, t0) => (t <= t0 ? -a * t + peak(t0) * (1 - θ * t) : -demanded(t0, t)),
  });
}

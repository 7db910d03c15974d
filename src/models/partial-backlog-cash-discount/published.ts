import type { Equations } from '../paper/paper.ts';
import { publishedEquations } from '../paper/published.ts';
import { demandRate, interestOn, pricePaid } from './offers.ts';
import type { Parameters } from './schema.ts';

export function published(parameters: Parameters): Equations {
  const { deteriorationRate: K, deteriorationCost: d, holdingCost: h1, holdingCostGrowth: h2 } = parameters;
  const { stockoutCost: s, lostSaleCost: l, orderCost: O } = parameters;
  const D = demandRate(parameters);

  /* Eq. 3, 7 and 10, with the exponential's series cut where the authors cut it. */
  const I1 = (t: number, v: number): number => D * (v - t + (K * (v - t) ** 2) / 2);
  const Q2 = (v: number, t: number, T: number): number => (D * (t * t - v * v)) / (2 * T);
  const W = (v: number): number => D * ((K * v * v) / 2 + (K * K * v ** 3) / 6);

  return publishedEquations({
    // Eq. 16, 19, 22 and 26
    netCost(caseId, v, T) {
      const PC = (I1(0, v) + Q2(v, T, T)) * pricePaid(parameters, caseId);
      const HC = D * (h1 * ((v * v) / 2 + (K * v ** 3) / 6) + (h2 * v ** 3) / 6);
      const SC = s * D * (T - v);
      const LSC = (l * D * (T - v) ** 2) / (2 * T);
      const { charged, earned } = interestOn(parameters, { time: v, sold: D * v, peak: I1(0, v) }, caseId);
      return (PC + HC + d * W(v) + O + SC + LSC + charged - earned) / T;
    },
    quantities: (v, T) => ({ peakStock: I1(0, v), backorders: Q2(v, T, T), spoiled: W(v) }),
    level: (t, v, T) => (t <= v ? I1(t, v) : -Q2(v, t, T)),
  });
}

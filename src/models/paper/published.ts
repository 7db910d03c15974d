import type { Equations, Quantities } from './paper.ts';

/** A paper's closed forms, in its own variables: the stock time and the cycle time T. */
export interface ClosedForms {
  /** Costs less income per unit of time. */
  netCost(caseId: string, stockTime: number, T: number): number;
  quantities(stockTime: number, T: number): Quantities;
  level(t: number, stockTime: number, T: number): number;
  /** The stock time at which the formulas break down, if they do. */
  readonly horizon?: number;
}

export function publishedEquations(forms: ClosedForms): Equations {
  return {
    kinks: [],
    horizon: forms.horizon ?? Infinity,
    netCost: (caseId, stockTime) => (shortageTime) => forms.netCost(caseId, stockTime, stockTime + shortageTime),
    quantities: (stockTime, shortageTime) => forms.quantities(stockTime, stockTime + shortageTime),
    levelAt: (stockTime, shortageTime, time) => forms.level(time, stockTime, stockTime + shortageTime),
  };
}

import type { TNumber } from 'typebox';
import { nonNegative } from '../../contract/fields.ts';

type Period = 'day' | 'year';

/* Parameters that several papers share. Each paper has its own letter for them. */

export function orderCost(symbol: string): TNumber {
  return nonNegative({ title: 'Order cost', meaning: 'The fixed cost of an order.', unit: 'money per order', symbol });
}

export function unitCost(symbol: string): TNumber {
  return nonNegative({ title: 'Unit cost', meaning: 'The purchase price.', unit: 'money per unit', symbol });
}

export function sellingPrice(symbol: string): TNumber {
  return nonNegative({ title: 'Selling price', meaning: 'What a customer pays.', unit: 'money per unit', symbol });
}

export function holdingCost(symbol: string, period: Period = 'year'): TNumber {
  const meaning = 'The cost of keeping stock, without interest.';
  return nonNegative({ title: 'Holding cost', meaning, unit: `money per unit per ${period}`, symbol });
}

export function holdingCostGrowth(symbol: string, period: Period = 'year'): TNumber {
  const meaning = `What the holding cost gains with each ${period} since delivery.`;
  return nonNegative({ title: 'Holding cost growth', meaning, unit: `money per unit per ${period}²`, symbol });
}

export function shortageCost(symbol: string): TNumber {
  const meaning = 'The cost of keeping a backorder waiting.';
  return nonNegative({ title: 'Shortage cost', meaning, unit: 'money per unit per year', symbol });
}

export function demandGrowth(symbol: string): TNumber {
  const meaning = 'What the demand rate gains through the cycle.';
  return nonNegative({ title: 'Demand growth', meaning, unit: 'units per year²', symbol });
}

export function deteriorationRate(symbol: string, period: Period = 'year'): TNumber {
  const meaning = 'The continuous rate at which stock spoils.';
  return nonNegative({ title: 'Deterioration rate', meaning, unit: `per ${period}`, symbol });
}

export function creditPeriod(symbol: string, period: Period = 'year'): TNumber {
  const meaning = 'The time from delivery until the supplier is paid.';
  return nonNegative({ title: 'Credit period', meaning, unit: `${period}s`, symbol });
}

export function interestChargedRate(symbol: string, period: Period = 'year'): TNumber {
  const meaning = 'Interest paid after the credit period; 0.12 is 12%.';
  return nonNegative({ title: 'Interest charged', meaning, unit: `fraction per ${period}`, symbol });
}

export function interestEarnedRate(symbol: string, period: Period = 'year'): TNumber {
  const meaning = 'Interest earned on takings; 0.12 is 12%.';
  return nonNegative({ title: 'Interest earned', meaning, unit: `fraction per ${period}`, symbol });
}

export const BASE_DEMAND = {
  title: 'Base demand',
  meaning: 'The demand rate at the start of a cycle.',
  unit: 'units per year',
} as const;

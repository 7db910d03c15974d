import { bankedToEndOfStock } from '../../inventory/cycle/interest.ts';
import type { Stock } from '../../inventory/cycle/stock.ts';
import type { Interest } from '../../inventory/cycle/tariff.ts';
import type { Parameters } from './schema.ts';

/* What each of the supplier's offers costs. Both formulations share this: they differ only in the stock. */

export function demandRate({ demandScale, sellingPrice, priceElasticity }: Parameters): number {
  return demandScale * sellingPrice ** -priceElasticity;
}

/** Eq. 14 */
export function pricePaid({ unitCost, cashDiscountPercent = 0 }: Parameters, caseId: string): number {
  return caseId === '1' ? unitCost * (1 - cashDiscountPercent / 100) : unitCost;
}

/** Eq. 23: the bill for the stock, less the takings and their interest when the credit ends. */
export function unpaidBill(parameters: Parameters, peakStock: number): number {
  const { unitCost, sellingPrice, interestEarnedRate, creditPeriod = 0 } = parameters;
  const takings = sellingPrice * demandRate(parameters) * creditPeriod;
  return unitCost * peakStock - takings * (1 + (interestEarnedRate * creditPeriod) / 2);
}

/** Eq. 15 (with v where it prints T), 17, 20 and 25. */
export function interestOn(
  parameters: Parameters,
  stock: Pick<Stock, 'time' | 'sold' | 'peak'>,
  caseId: string,
): Interest {
  const { sellingPrice, interestEarnedRate, interestChargedRate = 0, creditPeriod = 0 } = parameters;
  const creditLeft = creditPeriod - stock.time;
  const banked = bankedToEndOfStock(
    { rate: demandRate(parameters), growth: 0 },
    stock,
    caseId === '2.1' ? creditLeft : 0,
  );
  return {
    charged: caseId === '2.2.2' ? unpaidBill(parameters, stock.peak) * -creditLeft * interestChargedRate : 0,
    earned: sellingPrice * interestEarnedRate * banked,
  };
}

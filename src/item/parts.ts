import { expiryDeterioration } from '../inventory/deterioration/expiry.ts';
import type { DeteriorationLaw } from '../inventory/deterioration/law.ts';
import { noDeterioration } from '../inventory/deterioration/law.ts';
import { constantDeterioration, weibullDeterioration } from '../inventory/deterioration/weibull.ts';
import type { QuantityRange } from '../inventory/packs.ts';
import type { PriceTier } from '../inventory/price-tiers.ts';
import { priceTiers } from '../inventory/price-tiers.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import { tidy } from '../numerics/tidy.ts';
import type { ItemParameters } from './fields.ts';
import { termsOf } from './payment.ts';
import type { Deterioration } from './schema-parts.ts';

/* An item's parameters as the engines take them. */

/** `shelfLife` is in years. */
export function lawOf(deterioration: Deterioration | undefined, shelfLife: number): DeteriorationLaw {
  if (!deterioration) return noDeterioration;
  if (deterioration.type === 'expiry') return expiryDeterioration(shelfLife);
  const onset = (deterioration.onsetDays ?? 0) / DAYS_PER_YEAR;
  return deterioration.type === 'constant'
    ? constantDeterioration(deterioration.ratePerYear, onset)
    : weibullDeterioration(deterioration.scale, deterioration.shape, onset);
}

/** A list price after the supplier's standing discount. */
export function netPrice(listPrice: number, { supplierDiscountPercent = 0 }: ItemParameters): number {
  return supplierDiscountPercent === 0 ? listPrice : tidy((listPrice * (100 - supplierDiscountPercent)) / 100);
}

export function tiersOf(parameters: ItemParameters): PriceTier[] {
  const { unitCost, priceBreaks = [], priceBreakType } = parameters;
  const rising = priceBreaks
    .map((step) => ({ minQuantity: step.minQuantity, unitCost: netPrice(step.unitCost, parameters) }))
    .sort((a, b) => a.minQuantity - b.minQuantity);
  return priceTiers(netPrice(unitCost, parameters), rising, priceBreakType === 'incremental');
}

export function limitsOf({ minOrderQuantity = 0, maxOrderQuantity = Infinity }: ItemParameters): QuantityRange {
  return { least: minOrderQuantity, most: maxOrderQuantity };
}

/** With every default that the models share filled in, and the terms as an object. */
export function spellOutItem<Item extends ItemParameters>(parameters: Item): Item {
  const { costOfCapital = 0, deterioration } = parameters;
  return {
    holdingCostPerUnitYear: 0,
    holdingRatePerYear: 0,
    costOfCapital,
    interestEarnedRate: costOfCapital,
    customerCreditDays: 0,
    salvagePerUnit: 0,
    disposalCostPerUnit: 0,
    supplierDiscountPercent: 0,
    minOrderQuantity: 0,
    leadTimeDays: 0,
    ...parameters,
    paymentTerms: termsOf(parameters).asRead,
    ...(deterioration && deterioration.type !== 'expiry' && { deterioration: { onsetDays: 0, ...deterioration } }),
  };
}

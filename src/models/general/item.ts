import type { Item } from '../../inventory/cycle/ordering/deal.ts';
import { ImpatientBacklog } from '../../inventory/cycle/shortage.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import { expiryDeterioration } from '../../inventory/deterioration/expiry.ts';
import { type DeteriorationLaw, noDeterioration } from '../../inventory/deterioration/law.ts';
import { constantDeterioration, weibullDeterioration } from '../../inventory/deterioration/weibull.ts';
import type { QuantityRange } from '../../inventory/packs.ts';
import { type PriceTier, priceTiers } from '../../inventory/price-tiers.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Parameters } from './schema.ts';
import type { Deterioration } from './schema-parts.ts';

export const DAYS_PER_YEAR = 365;

function lawOf(deterioration: Deterioration | undefined, shelfLife: number): DeteriorationLaw {
  if (!deterioration) return noDeterioration;
  if (deterioration.type === 'expiry') return expiryDeterioration(shelfLife);
  const onset = (deterioration.onsetDays ?? 0) / DAYS_PER_YEAR;
  return deterioration.type === 'constant'
    ? constantDeterioration(deterioration.ratePerYear, onset)
    : weibullDeterioration(deterioration.scale, deterioration.shape, onset);
}

/** The buyer's figures in the engine's terms, where every time is in years. */
export function itemOf(parameters: Parameters, annualDemand = parameters.annualDemand): Item {
  const { shortage, costOfCapital = 0, demandDecayPerDay = 0 } = parameters;
  const shelfLife = (parameters.shelfLifeDays ?? Infinity) / DAYS_PER_YEAR;
  const demand = { rate: annualDemand, growth: 0 - annualDemand * demandDecayPerDay * DAYS_PER_YEAR };
  const impatience = (shortage?.impatiencePerDay ?? 0) * DAYS_PER_YEAR;
  return {
    shelf: new Shelf(demand, lawOf(parameters.deterioration, shelfLife), shelfLife),
    backlog: new ImpatientBacklog(annualDemand, shortage?.backlogFraction ?? 1, impatience),
    longestShortage: shortage ? (shortage.maxDays ?? Infinity) / DAYS_PER_YEAR : 0,
    tariff: {
      orderCost: parameters.orderCost,
      purchaseCost: 0,
      sellingPrice: parameters.sellingPrice ?? 0,
      holdingCost: parameters.holdingCostPerUnitYear ?? 0,
      holdingCostGrowth: parameters.holdingCostGrowthPerYear ?? 0,
      spoilageCost: parameters.disposalCostPerUnit ?? 0,
      salvageValue: parameters.salvagePerUnit ?? 0,
      backorderCost: shortage?.backorderCostPerUnitYear ?? 0,
      stockoutCost: shortage?.stockoutCostPerUnit ?? 0,
      lostSaleCost: shortage?.lostSaleCostPerUnit ?? 0,
    },
    holdingRate: parameters.holdingRatePerYear ?? 0,
    chargedRate: costOfCapital,
    earnedRate: parameters.interestEarnedRate ?? costOfCapital,
    earnsOnRevenue: parameters.interestEarnedOn === 'revenue',
    customerCredit: (parameters.customerCreditDays ?? 0) / DAYS_PER_YEAR,
  };
}

/** A list price after the supplier's standing discount. */
export function netPrice(listPrice: number, { supplierDiscountPercent = 0 }: Parameters): number {
  return supplierDiscountPercent === 0 ? listPrice : tidy((listPrice * (100 - supplierDiscountPercent)) / 100);
}

export function tiersOf(parameters: Parameters): PriceTier[] {
  const { unitCost, priceBreaks = [], priceBreakType } = parameters;
  const rising = priceBreaks
    .map((step) => ({ minQuantity: step.minQuantity, unitCost: netPrice(step.unitCost, parameters) }))
    .sort((a, b) => a.minQuantity - b.minQuantity);
  return priceTiers(netPrice(unitCost, parameters), rising, priceBreakType === 'incremental');
}

export function limitsOf({ minOrderQuantity = 0, maxOrderQuantity = Infinity }: Parameters): QuantityRange {
  return { least: minOrderQuantity, most: maxOrderQuantity };
}

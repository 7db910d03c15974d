import type { Item } from '../../inventory/cycle/ordering/deal.ts';
import { ImpatientBacklog } from '../../inventory/cycle/shortage.ts';
import { Shelf } from '../../inventory/cycle/stock.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { lawOf } from '../../item/parts.ts';
import type { Parameters } from './schema.ts';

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

import type { Ledger } from '../ledger.ts';
import type { Shortage } from './shortage.ts';
import type { Stock } from './stock.ts';

/** The price of each thing that happens in a cycle. */
export interface Tariff {
  readonly orderCost: number;
  /** Per unit bought. */
  readonly purchaseCost: number;
  /** Per unit sold. */
  readonly sellingPrice: number;
  /** Per unit and unit of time, for fresh stock. */
  readonly holdingCost: number;
  /** What the holding cost gains per unit of age. */
  readonly holdingCostGrowth: number;
  /** Per unit spoiled. */
  readonly spoilageCost: number;
  readonly salvageValue: number;
  /** Per unit and unit of time waited. */
  readonly backorderCost: number;
  /** Per unit demanded while out of stock. */
  readonly stockoutCost: number;
  readonly lostSaleCost: number;
}

/** A tariff in which whatever is not named is free. */
export function tariffOf(prices: Partial<Tariff>): Tariff {
  return {
    orderCost: prices.orderCost ?? 0,
    purchaseCost: prices.purchaseCost ?? 0,
    sellingPrice: prices.sellingPrice ?? 0,
    holdingCost: prices.holdingCost ?? 0,
    holdingCostGrowth: prices.holdingCostGrowth ?? 0,
    spoilageCost: prices.spoilageCost ?? 0,
    salvageValue: prices.salvageValue ?? 0,
    backorderCost: prices.backorderCost ?? 0,
    stockoutCost: prices.stockoutCost ?? 0,
    lostSaleCost: prices.lostSaleCost ?? 0,
  };
}

/** Money per cycle. */
export interface Interest {
  readonly charged: number;
  readonly earned: number;
}

export function holdingCharge(tariff: Tariff, stock: Stock): number {
  return tariff.holdingCost * stock.area + tariff.holdingCostGrowth * stock.agedArea;
}

export function shortageCharge(tariff: Tariff, shortage: Shortage): number {
  return tariff.backorderCost * shortage.waiting + tariff.stockoutCost * (shortage.backorders + shortage.lost);
}

export function ledgerOf(tariff: Tariff, stock: Stock, shortage: Shortage, interest: Interest): Ledger {
  const cycleTime = stock.time + shortage.time;
  return {
    costs: {
      ordering: tariff.orderCost / cycleTime,
      purchase: (tariff.purchaseCost * (stock.peak + shortage.backorders)) / cycleTime,
      holding: holdingCharge(tariff, stock) / cycleTime,
      spoilage: (tariff.spoilageCost * stock.spoiled) / cycleTime,
      shortage: shortageCharge(tariff, shortage) / cycleTime,
      lostSales: (tariff.lostSaleCost * shortage.lost) / cycleTime,
      interestCharged: interest.charged / cycleTime,
    },
    income: {
      sales: (tariff.sellingPrice * (stock.sold + shortage.backorders)) / cycleTime,
      salvage: (tariff.salvageValue * stock.spoiled) / cycleTime,
      interestEarned: interest.earned / cycleTime,
    },
  };
}

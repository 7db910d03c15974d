import type { Ledger } from '../../ledger.ts';
import type { PriceTier } from '../../price-tiers.ts';
import { TradeCredit } from '../interest.ts';
import { economicCycleTime } from '../search.ts';
import type { ImpatientBacklog, Shortage } from '../shortage.ts';
import type { Shelf, Stock } from '../stock.ts';
import { ledgerOf, type Tariff } from '../tariff.ts';

/** Everything about an item that does not depend on the price paid or the day of payment. */
export interface Item {
  readonly shelf: Shelf;
  readonly backlog: ImpatientBacklog;
  /** Zero where stock-outs are not allowed. */
  readonly longestShortage: number;
  /** Without the purchase, and without the holding that is a rate on it. */
  readonly tariff: Tariff;
  readonly holdingRate: number;
  readonly chargedRate: number;
  readonly earnedRate: number;
  readonly earnsOnRevenue: boolean;
  readonly customerCredit: number;
}

export interface Settlement {
  /** M */
  readonly dueTime: number;
  /** The share taken off the invoice. */
  readonly discount: number;
}

/** An item bought in one price tier and paid for in one way. */
export class Deal {
  readonly item: Item;
  readonly tier: PriceTier;
  /** The net cost per unit of time if every unit demanded were bought at this price and sold on arrival. */
  readonly baseline: number;
  readonly credit: TradeCredit;
  /** Per unit, after the cash discount; and likewise the surcharge on an order. */
  readonly price: number;
  readonly surcharge: number;
  /** What a unit sold on arrival gains, interest included. Negative where nothing is sold for a price. */
  readonly margin: number;
  /** What that margin loses for each unit of money on the price. */
  readonly priceWeight: number;

  constructor(item: Item, tier: PriceTier, { dueTime, discount }: Settlement) {
    this.item = item;
    this.tier = tier;
    this.credit = new TradeCredit(item.shelf, dueTime, item.customerCredit);
    this.price = tier.unitCost * (1 - discount);
    this.surcharge = tier.surcharge * (1 - discount);
    const earned = item.earnedRate * this.credit.headStart;
    this.priceWeight = 1 + item.chargedRate * this.credit.arrears - (item.earnsOnRevenue ? 0 : earned);
    this.margin = item.tariff.sellingPrice * (item.earnsOnRevenue ? 1 + earned : 1) - this.price * this.priceWeight;
    this.baseline = -this.margin * item.shelf.demand.rate;
  }

  /** c: the invoice after its discount, per unit. */
  unitCost(quantity: number): number {
    return this.surcharge > 0 ? this.price + this.surcharge / quantity : this.price;
  }

  /** The lines that an answer reports. The search uses `avoidableCost` instead. */
  ledger(stock: Stock, shortage: Shortage): Ledger {
    const { item, credit } = this;
    const unitCost = this.unitCost(stock.peak + shortage.backorders);
    const holdingCost = item.tariff.holdingCost + item.holdingRate * unitCost;
    return ledgerOf({ ...item.tariff, purchaseCost: unitCost, holdingCost }, stock, shortage, {
      charged: unitCost * item.chargedRate * credit.financed(stock, shortage.backorders),
      earned: this.earningBase(unitCost) * item.earnedRate * credit.banked(stock, shortage.backorders),
    });
  }

  /**
   * The shortage time at which one more moment out of stock is dearest. Later, so few customers still wait that it
   * gets cheaper again: before this point the cost is a valley, and after it a hill.
   */
  shortageInflection(): number {
    const { backlog, tariff } = this.item;
    if (backlog.impatience === 0 || backlog.fraction === 0) return Infinity;
    const lossByLeaving = this.margin + tariff.lostSaleCost;
    if (lossByLeaving === 0) return 1 / backlog.impatience;
    return Math.max(1 / backlog.impatience + lossByLeaving / tariff.backorderCost, 0);
  }

  /** A guess at the best cycle time: the classic one, with interest and early spoilage counted as holding. */
  likelyCycleTime(): number {
    const { item, price } = this;
    const { tariff, shelf } = item;
    const orderCost = tariff.orderCost + this.surcharge;
    const interest = Math.max(price * item.chargedRate, this.earningBase(price) * item.earnedRate);
    const decay = (Math.max(this.margin, 0) * -shelf.demand.growth) / shelf.demand.rate;
    const holding = tariff.holdingCost + price * item.holdingRate + interest + decay;
    const first = Math.min(economicCycleTime(orderCost, shelf.demand.rate, holding), shelf.life);
    const spoilage = (price + tariff.spoilageCost - tariff.salvageValue) * Math.min(shelf.law.hazard(first), 1);
    return economicCycleTime(
      orderCost,
      shelf.demand.rate,
      holding + spoilage / first + tariff.holdingCostGrowth * first,
    );
  }

  private earningBase(unitCost: number): number {
    return this.item.earnsOnRevenue ? this.item.tariff.sellingPrice : unitCost;
  }
}

import type { RealFunction } from '../../../numerics/interval.ts';
import type { Ledger } from '../../ledger.ts';
import type { PriceTier } from '../../price-tiers.ts';
import { TradeCredit } from '../interest.ts';
import { economicCycleTime } from '../search.ts';
import type { ImpatientBacklog, Shortage } from '../shortage.ts';
import type { Shelf, Stock } from '../stock.ts';
import { holdingCharge, ledgerOf, shortageCharge, type Tariff } from '../tariff.ts';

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
  private readonly credit: TradeCredit;
  private readonly price: number;
  private readonly surcharge: number;
  /** What a unit sold on arrival gains, interest included. Negative where nothing is sold for a price. */
  private readonly margin: number;
  /** What that margin loses for each unit of money on the price. */
  private readonly priceWeight: number;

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
   * The ledger's net cost less the baseline, by shortage time. The search minimises this and not the whole:
   * purchases and sales can be a billion times the costs that a policy moves, and would drown them in rounding.
   */
  avoidableCost(stock: Stock): RealFunction {
    const { item, credit, margin } = this;
    const { tariff, shelf } = item;
    const unbanked = item.earnedRate * credit.unbankedForHolding(stock);
    const unsold = -(shelf.demand.growth * stock.time * stock.time) / 2;
    const perUnitCost =
      stock.spoiled +
      item.holdingRate * stock.area +
      item.chargedRate * credit.financedForHolding(stock) +
      (item.earnsOnRevenue ? 0 : unbanked);
    const ofStock =
      tariff.orderCost +
      holdingCharge(tariff, stock) +
      (tariff.spoilageCost - tariff.salvageValue) * stock.spoiled +
      (item.earnsOnRevenue ? tariff.sellingPrice * unbanked : 0) +
      this.price * perUnitCost +
      margin * unsold;

    return (shortageTime) => {
      let cost = ofStock;
      let backorders = 0;
      if (shortageTime > 0) {
        const shortage = item.backlog.lasting(shortageTime);
        cost += shortageCharge(tariff, shortage) + (tariff.lostSaleCost + margin) * shortage.lost;
        backorders = shortage.backorders;
      }
      if (this.surcharge > 0) {
        cost +=
          (this.surcharge * (perUnitCost + this.priceWeight * (stock.sold + backorders))) / (stock.peak + backorders);
      }
      return cost / (stock.time + shortageTime);
    };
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

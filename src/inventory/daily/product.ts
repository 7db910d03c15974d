import { clamp } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { netCost } from '../ledger.ts';
import { DAYS_PER_YEAR } from '../year.ts';
import { Budget } from './budget.ts';
import { drawnShare } from './draws.ts';
import type { Goods } from './goods.ts';
import { supplyDeviation } from './goods.ts';
import type { Money } from './money.ts';
import { agesFor, baselineOf, lowestPriceOf, yearlyLedger } from './money.ts';
import { Tally } from './tally.ts';
import type { Timetable } from './timetable.ts';

/** Of a year's purchases and sales together. */
const NEGLIGIBLE_SHARE = 1e-4;

/** An item in its usual week, with the sizes from which its searches and runs take their measure. */
export class Product {
  readonly goods: Goods;
  readonly money: Money;
  readonly timetable: Timetable;
  readonly annualDemand: number;
  readonly daily: number;
  /** The review period: the mean days between two order days. */
  readonly review: number;
  /** The protection interval: the mean days from an order until the delivery after its own, and the deviation of their demand. */
  readonly protection: number;
  readonly deviation: number;
  /** The net cost of a unit that no rule can avoid. */
  readonly baseline: number;
  /** Roughly the share of days that a run has to go through one by one. */
  readonly busyShare: number;
  readonly budget = new Budget();

  /** The timetable has only days that repeat. */
  constructor(goods: Goods, money: Money, timetable: Timetable, annualDemand: number) {
    this.goods = goods;
    this.money = money;
    this.timetable = timetable;
    this.annualDemand = annualDemand;
    this.daily = annualDemand / DAYS_PER_YEAR;
    const { orderSlots, slots } = timetable;
    this.review = slots / orderSlots.length;
    this.protection = sumOf(orderSlots.map((slot) => timetable.coverOf(slot).nextArrival - slot)) / orderSlots.length;
    const variance = timetable.momentsOver(0, 7).variance / 7;
    this.deviation = Math.sqrt(variance * this.protection + (this.daily * supplyDeviation(goods, this.review)) ** 2);
    this.baseline = baselineOf(goods, money);
    const events = drawnShare(timetable) + 1 / goods.life;
    this.busyShare = goods.decay ? 1 : Math.min(Math.max(events * (4 + this.review / 2), 1e-6), 1);
  }

  newTally(): Tally {
    return new Tally(agesFor(this.goods, this.money));
  }

  /** A year's net cost under each payment option, beyond the baseline. */
  avoidableCosts(tally: Tally): number[] {
    const { goods, money, annualDemand } = this;
    return money.payments.map(
      (payment) => netCost(yearlyLedger(tally, goods, money, payment, annualDemand)) - this.baseline * annualDemand,
    );
  }

  /** The same under the cheapest option. */
  avoidableCost(tally: Tally): number {
    return Math.min(...this.avoidableCosts(tally));
  }

  /** A cost so small beside the item's turnover that it need not be measured any closer. */
  get negligibleCost(): number {
    return NEGLIGIBLE_SHARE * this.annualDemand * (lowestPriceOf(this.goods) + this.money.sellingPrice);
  }

  /** Roughly how many days an order of this size lasts. */
  daysLasted(quantity: number): number {
    const { life, decay } = this.goods;
    let days = Math.min(quantity / this.daily, life + this.protection);
    while (decay && days > 2 && decay.hazardBy(days / 2) > 1 + Math.log1p(quantity / this.daily)) days /= 2;
    return Math.max(days, this.review);
  }
}

export const meanOrderOf = ({ ordered, orders }: Tally): number => ordered / orders || 0;

export function fillRateOf({ short, demand }: Tally): number {
  return demand > 0 ? clamp(1 - short / demand, 0, 1) : 1;
}

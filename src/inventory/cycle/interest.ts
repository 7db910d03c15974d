import { type Demand, salesLagAfter, unitsDemanded } from '../demand.ts';
import type { Shelf, Stock } from './stock.ts';

/**
 * The interest rule. The supplier is paid at M, and customers pay N after each sale. A unit is financed from M until
 * its money comes in or it spoils; money that comes in before M is banked until M. Results are in unit-time.
 */
export class TradeCredit {
  /** How long the money from a sale at the moment of delivery is banked: (M − N)⁺. */
  readonly headStart: number;
  /** How long such a sale is financed: (N − M)⁺. */
  readonly arrears: number;
  private readonly shelf: Shelf;
  private readonly dueTime: number;
  private atDueTime: { readonly used: Stock; readonly idleArea: number } | undefined;

  constructor(shelf: Shelf, dueTime: number, customerCredit = 0) {
    this.shelf = shelf;
    this.dueTime = dueTime;
    this.headStart = Math.max(dueTime - customerCredit, 0);
    this.arrears = Math.max(customerCredit - dueTime, 0);
    this.atDueTime = undefined;
  }

  financed(stock: Stock, backorders: number): number {
    return this.financedForHolding(stock) + (stock.sold + backorders) * this.arrears;
  }

  banked(stock: Stock, backorders: number): number {
    const { demand } = this.shelf;
    const until = Math.min(stock.time, this.headStart);
    return (unitsDemanded(demand, until) + backorders) * this.headStart - salesLagAfter(demand, 0, until);
  }

  /** The financing that there would not be if every unit sold on arrival. */
  financedForHolding(stock: Stock): number {
    const { demand } = this.shelf;
    const paidAt = Math.max(this.dueTime, 0);
    const customerLag = salesLagAfter(demand, this.headStart, stock.time) - salesLagAfter(demand, paidAt, stock.time);
    return this.areaAfterDueTime(stock) + customerLag + stock.spoiled * (paidAt - this.dueTime);
  }

  /** The banking that is missed because units do not sell on arrival. */
  unbankedForHolding(stock: Stock): number {
    const { demand } = this.shelf;
    const until = Math.min(stock.time, this.headStart);
    return salesLagAfter(demand, 0, until) + (stock.sold - unitsDemanded(demand, until)) * this.headStart;
  }

  /** Unit-time of stock still on the shelf after the supplier is paid. */
  private areaAfterDueTime(stock: Stock): number {
    const { shelf, dueTime } = this;
    if (dueTime <= 0) return stock.area;
    if (stock.time <= dueTime) return 0;
    this.atDueTime ??= { used: shelf.lasting(dueTime), idleArea: shelf.law.idle(dueTime).area };
    const { used, idleArea } = this.atDueTime;
    return Math.max(stock.area - used.area - (stock.peak - used.peak) * idleArea, 0);
  }
}

/** The rule of papers that count interest as ∫ t·D dt while stock lasts, and on all takings for a `further` time. */
export function bankedToEndOfStock(demand: Demand, stock: Pick<Stock, 'time' | 'sold'>, further: number): number {
  return salesLagAfter(demand, 0, stock.time) + further * stock.sold;
}

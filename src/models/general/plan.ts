import { outOfRange } from '../../contract/errors.ts';
import { netLevel } from '../../inventory/cycle/level.ts';
import type { Deal, Item } from '../../inventory/cycle/ordering/deal.ts';
import type { Order } from '../../inventory/cycle/ordering/order-search.ts';
import { isComputable } from '../../inventory/cycle/search.ts';
import type { Ledger } from '../../inventory/ledger.ts';
import { netCost } from '../../inventory/ledger.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { Payment, TermsAsRead } from '../../item/answer.ts';
import { type PaymentOption, paymentOf } from '../../item/payment.ts';
import type { CyclePolicy } from '../cycle/report.ts';
import type { Plan } from '../model.ts';
import type { Parameters } from './schema.ts';

/** An order, with the price and the payment option that it is placed under. */
export interface Purchase {
  readonly deal: Deal;
  readonly option: PaymentOption;
  readonly order: Order;
}

export interface GeneralPlan extends Plan {
  readonly policy: CyclePolicy;
  readonly ledger: Ledger;
  readonly payment: Payment;
  readonly terms: TermsAsRead;
  readonly purchase: Purchase;
}

/** Stock less backorders, `time` years into the cycle. */
export function levelIn({ shelf, backlog }: Item, { stock, shortage }: Order, time: number): number {
  return netLevel(shelf, (_start, length) => backlog.lasting(length), stock, shortage, time);
}

/** On hand + on order − backordered, one lead time before a delivery. Each whole cycle in it is one open order. */
function reorderPoint(item: Item, order: Order, leadTime: number): number {
  const cycleTime = order.stock.time + order.shortage.time;
  const cycles = leadTime / cycleTime;
  const whole = Math.round(cycles);
  // Placed just as a delivery is due, and after any write-off; rounding must not put it on the other side.
  if (Math.abs(cycles - whole) <= 1e-12 * cycles) return whole * order.quantity - order.shortage.backorders;
  const position = Math.floor(cycles) * order.quantity + levelIn(item, order, (Math.ceil(cycles) - cycles) * cycleTime);
  // An ERP that keeps whole units would cut 39.99999999999997 to 39.
  const units = Math.round(position);
  return units !== 0 && Math.abs(position - units) <= 1e-13 * (order.quantity + Math.abs(position)) ? units : position;
}

/** Years in days. A time that sits on a limit comes back as the very number that was given. */
function inDays(years: number, limitDays: number | undefined): number {
  return limitDays !== undefined && years === limitDays / DAYS_PER_YEAR ? limitDays : years * DAYS_PER_YEAR;
}

export function planOf(parameters: Parameters, terms: TermsAsRead, purchase: Purchase): GeneralPlan {
  const { deal, option, order } = purchase;
  const { quantity, stock, shortage } = order;
  const ledger = deal.ledger(stock, shortage);
  const cost = netCost(ledger);
  const stockTime = inDays(stock.time, parameters.shelfLifeDays);
  const shortageTime = inDays(shortage.time, parameters.shortage?.maxDays);
  const reorderAt = reorderPoint(deal.item, order, (parameters.leadTimeDays ?? 0) / DAYS_PER_YEAR);
  const isBalanced = Math.abs(stock.peak + shortage.backorders - quantity) <= 1e-9 * quantity;
  if (!isBalanced || !isComputable(stock.time + shortage.time) || !Number.isFinite(cost + reorderAt))
    throw outOfRange();
  return {
    policy: {
      orderQuantity: quantity,
      cycleTime: stockTime + shortageTime,
      stockTime,
      shortageTime,
      peakStock: shortage.backorders > 0 ? stock.peak : quantity,
      spoiledQuantity: stock.spoiled,
      reorderPoint: reorderAt,
      orderUpTo: reorderAt + quantity,
    },
    objective: parameters.sellingPrice === undefined ? { kind: 'cost', value: cost } : { kind: 'profit', value: -cost },
    ledger,
    payment: paymentOf(option, terms),
    terms,
    option: option.id,
    purchase,
  };
}

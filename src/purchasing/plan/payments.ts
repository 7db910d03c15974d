import { definedIn } from '../../contract/bag.ts';
import { dateOf, dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import { inCents } from '../../numerics/cents.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { soundIn } from '../../shop/failures.ts';
import type { Payable } from '../../shop/payables.ts';
import type { PurchaseOrder } from '../answers.ts';
import { dayAhead } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { lineStateOf } from '../order/line-state.ts';
import { paymentsOf } from '../order/payments.ts';
import type { DuePayment } from './answers.ts';

/* When a plan's purchases are paid. An invoice with no terms is paid on its delivery. */

export interface Invoicing {
  /** Counted from today. */
  readonly payOn: number;
  /** Of its value, after any cash discount. */
  readonly share: number;
}

/** Large enough for cents not to matter. */
const ANY_VALUE = 1e6;

/** By which a line's value and its part of a payment can differ. */
const ROUNDING = 0.011;

/** The earliest first. Both days count from today. */
function paymentsFor(
  { parameters, group }: ForecastLine,
  orderDay: number,
  arrival: number,
  value: number,
): { payOn: number; amount: number }[] {
  const payments = paymentsOf([{ parameters, arrival: dayAhead(group, arrival), value }], 0, group.today + orderDay);
  return payments.length > 0
    ? payments.map(({ payOn, amount }) => ({ payOn: dayOf(payOn) - group.today, amount }))
    : [{ payOn: arrival, amount: value }];
}

export const invoicingOf = (input: ForecastLine, orderDay: number, arrival: number): Invoicing[] =>
  paymentsFor(input, orderDay, arrival, ANY_VALUE).map(({ payOn, amount }) => ({ payOn, share: amount / ANY_VALUE }));

/** What was to be paid before today has been paid. `invoiced` are the references of the payables. */
export function dueForOpenOrders(input: ForecastLine, invoiced: ReadonlySet<string>): DuePayment[] {
  const { openOrders, group, parameters } = input;
  const { supplier, location, today } = group;
  return openOrders.flatMap((order): DuePayment[] => {
    const { reference } = order;
    const { opening, product } = lineStateOf({ ...input, stock: [], openOrders: [order] }, undefined);
    const [lot] = opening.coming;
    if (!lot || (reference && invoiced.has(reference))) return [];
    const orderDay = Math.min(lot.day - (parameters.leadTimeDays ?? 0), 0) - 1;
    return paymentsFor(input, orderDay, lot.day, invoiceFor(lot.quantity, product.goods.tiers))
      .filter(({ payOn }) => payOn >= 0)
      .map(({ payOn, amount }) => ({
        payOn: dateOf(today + payOn),
        amount,
        for: 'open-order',
        ...definedIn({ supplier, location, reference }),
      }));
  });
}

/** Its own payments, and on its delivery whatever has no terms. */
export function dueForOrder({
  payments,
  lines,
  value,
  deliveryCost,
  supplier,
  location,
  reference,
}: PurchaseOrder): DuePayment[] {
  const invoiced = sumOf(
    payments.map(
      ({ amount, discountPercent }, at) => (amount - (at === 0 ? deliveryCost : 0)) / (1 - discountPercent / 100),
    ),
  );
  const rest = value - invoiced + (payments.length === 0 ? deliveryCost : 0);
  const [arrival] = soundIn(lines)
    .flatMap(({ quantity, arrivesOn }) => (quantity > 0 && arrivesOn) || [])
    .sort();
  const onDelivery = arrival && rest > ROUNDING * lines.length ? [{ payOn: arrival, amount: rest }] : [];
  return [...payments, ...onDelivery].map(({ payOn, amount }) => ({
    payOn,
    amount,
    for: 'order',
    ...definedIn({ supplier, location, reference }),
  }));
}

export const dueForPayable = (
  { payOn, amount, supplier, location, reference }: Payable,
  today: string,
): DuePayment => ({
  payOn: payOn < today ? today : payOn,
  amount,
  for: 'payable',
  ...definedIn({ supplier, location, reference }),
});

/** One for each day and invoice. */
export function joinedPayments(due: readonly DuePayment[]): DuePayment[] {
  const invoices = groupedBy(due, ({ amount: _, ...rest }) => JSON.stringify(rest));
  return [...invoices]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, parts]) => ({ ...(parts[0] as DuePayment), amount: inCents(sumOf(parts.map(({ amount }) => amount))) }));
}

import { dateOf, dayOf } from '../contract/dates.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import { warning } from '../contract/warnings.ts';
import { precise } from '../contract/wording.ts';
import type { TradingDays } from '../forecast/history/trading-days.ts';
import { LONGEST_FORECAST } from '../forecast/schema.ts';
import type { TradingStore } from '../forecast/trading-stores.ts';
import type { Parameters } from '../item/daily/parameters.ts';
import { sumOf } from '../numerics/statistics.ts';
import { tidy } from '../numerics/tidy.ts';
import { soundIn } from '../shop/failures.ts';
import type { CustomerOrder } from '../shop/records.ts';
import { rowsBefore } from '../shop/sales.ts';
import type { Line, Shop } from '../shop/shop.ts';
import { withLines } from '../shop/shop.ts';

/* Customer orders: the past ones leave the sales, and the coming ones are booked by day. */

/** Days. An older order that no sale shows is not likely to be still owed. */
const RECENT_DAYS = 7;

const unitsIn = (orders: readonly CustomerOrder[]): number => tidy(sumOf(orders.map(({ quantity }) => quantity)));

/** Of its past orders it keeps those that its sales had. */
function withoutPastOrders(line: Line, { today, period, starts }: TradingDays): Line {
  const { sales, customerOrders = [] } = line;
  const past = customerOrders.filter(({ date }) => dayOf(date) < today);
  if (!sales || past.length === 0) return line;
  const stepOf = (day: number): number => (period === 'day' ? day : (starts.findLast((start) => start <= day) ?? day));
  const quantities = sales.quantities.slice();
  const unreadable = sales.unreadable?.slice() ?? new Uint8Array(quantities.length);
  const unsold = new Set<CustomerOrder>();
  const warnings = [...line.warnings];
  for (const [step, orders] of groupedBy(past, ({ date }) => stepOf(dayOf(date)))) {
    const row = rowsBefore(sales, step);
    const hasRow = row < quantities.length && stepOf(sales.days[row] as number) === step;
    const [sold, ordered] = [hasRow ? (quantities[row] as number) : 0, unitsIn(orders)];
    if (sold >= ordered) {
      if (hasRow) quantities[row] = tidy(sold - ordered);
      continue;
    }
    // How much of it was sold is not known, so the day teaches nothing.
    if (sold > 0) unreadable[row] = 1;
    for (const order of orders) unsold.add(order);
    const message = `Customers had ordered ${precise(ordered)} for ${dateOf(step)}, but the sales show only ${precise(sold)}. If an order is still owed, give it its new date.`;
    if (step >= today - RECENT_DAYS) warnings.push(warning('customer-order-past', message));
  }
  return {
    ...line,
    warnings,
    sales: { ...sales, quantities, unreadable: unreadable.includes(1) ? unreadable : undefined },
    customerOrders: customerOrders.filter((order) => !unsold.has(order)),
  };
}

/** The shop with only the sales that nobody had ordered, which are what the forecast is of. The ledger needs them all. */
export function withWalkInSales(shop: Shop, stores: readonly TradingStore[]): Shop {
  if (!soundIn(shop.lines).some(({ customerOrders }) => customerOrders?.length)) return shop;
  const tradings = new Map(stores.map(({ id, trading }) => [idKey(id), trading]));
  return withLines(shop, (line) => withoutPastOrders(line, tradings.get(idKey(line.location)) as TradingDays));
}

/** From today on, as far as any order looks. Nothing if there are none. */
export function comingOrdersOf({ customerOrders = [] }: Line, today: number): CustomerOrder[] | undefined {
  const coming = customerOrders.filter(
    ({ date, quantity }) => quantity > 0 && dayOf(date) >= today && dayOf(date) < today + 2 * LONGEST_FORECAST,
  );
  return coming.length > 0 ? coming : undefined;
}

/** By day from today. A part of a whole unit takes all of it. */
export function bookedByDay(orders: readonly CustomerOrder[], { soldByWeight }: Parameters, today: number): number[] {
  const booked: number[] = [];
  for (const [day, own] of groupedBy(orders, ({ date }) => dayOf(date) - today))
    booked[day] = soldByWeight ? unitsIn(own) : Math.ceil(unitsIn(own));
  return Array.from(booked, (units = 0) => units);
}

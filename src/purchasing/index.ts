import type { Calendars, FailedLine, Orders } from './answers.ts';
import { supplierCalendarOf } from './calendar/supplier-calendar.ts';
import type { Question } from './entries.ts';
import { ENVELOPES, entryOf, requireFewEnough } from './entries.ts';
import type { OrderSchedule } from './order/days.ts';
import type { PricedLine } from './order/pricing.ts';
import { priceLine } from './order/pricing.ts';
import { ordersOf, purchaseOrderOf } from './order/purchase-order.ts';
import { scheduleOf } from './order/schedule.ts';
import type { CalendarRequest, OrderRequest } from './schema.ts';
import type { LineTask, ShopTask, SupplierTask } from './shop.ts';
import { isFailed, orFailure, shopTaskOf } from './shop.ts';

function shopIn(question: Question, request: unknown): ShopTask {
  const { items, ...settings } = ENVELOPES[question](request);
  requireFewEnough(question, items.length);
  return shopTaskOf(items.map(entryOf), settings);
}

/** A line as it is weighed, or its failure. */
export function priced(
  line: LineTask | FailedLine,
  limits: SupplierTask['limits'],
  schedule: OrderSchedule | undefined,
): PricedLine | FailedLine {
  return isFailed(line) ? line : orFailure(line.id, () => priceLine(line, limits, schedule));
}

/** Today's order for each supplier. Takes the body of `POST /purchasing/order`, and throws a `LotwiseError`. */
export function planOrders(request: OrderRequest): Orders {
  const shop = shopIn('order', request);
  const orders = shop.suppliers.map((supplier) => {
    const schedule = scheduleOf(supplier);
    return purchaseOrderOf(
      supplier,
      supplier.lines.map((line) => priced(line, supplier.limits, schedule)),
      schedule,
    );
  });
  return ordersOf(shop, orders);
}

/** The best order days for each supplier. Takes the body of `POST /purchasing/calendar`, and throws a `LotwiseError`. */
export function planCalendars(request: CalendarRequest): Calendars {
  const { suppliers, warnings } = shopIn('calendar', request);
  return { suppliers: suppliers.map(supplierCalendarOf), warnings: [...warnings] };
}

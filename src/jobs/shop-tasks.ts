import { deserialize, serialize } from 'node:v8';
import type { Forms, Written } from '../files/documents.ts';
import { bytesOf, outcomesOf } from '../files/documents.ts';
import { estimateUpload } from '../files/estimate/answer.ts';
import { readShop } from '../files/purchasing/read.ts';
import type { Readings, ShopUpload } from '../files/purchasing/schema.ts';
import { calendarRows, orderRows, orderSheets } from '../files/purchasing/write.ts';
import type { FailedLine, PurchaseOrder, SupplierCalendar } from '../purchasing/answers.ts';
import { supplierCalendarOf } from '../purchasing/calendar/supplier-calendar.ts';
import { requireFewEnough } from '../purchasing/entries.ts';
import { priced } from '../purchasing/index.ts';
import type { OrderSchedule } from '../purchasing/order/days.ts';
import type { PricedLine } from '../purchasing/order/pricing.ts';
import { ordersOf, purchaseOrderOf } from '../purchasing/order/purchase-order.ts';
import { scheduleOf } from '../purchasing/order/schedule.ts';
import type { LineTask, ShopTask, SupplierTask } from '../purchasing/shop.ts';
import { shopTaskOf, suppliersAsked } from '../purchasing/shop.ts';
import type { Cell } from '../tables/cell.ts';
import type { Format } from '../tables/formats.ts';

/*
 * Demand from sales, and the steps of an order or a calendar. What passes between steps goes as bytes, which the event
 * loop only hands on: to copy thousands of lines as objects would hold it up.
 */

/** A `T`, serialised. */
export type Packed<T> = Uint8Array & { readonly holds?: T };

const packed = <T>(value: T): Packed<T> => Uint8Array.from(serialize(value));
const unpacked = <T>(bytes: Packed<T>): T => deserialize(bytes) as T;

type Head = Omit<SupplierTask, 'lines'>;
type Line = LineTask | FailedLine;
type Rest = Omit<ShopTask, 'suppliers'> & { readonly readings: Readings | undefined };

export interface SupplierWork {
  readonly head: Packed<Head>;
  readonly lines: readonly Packed<Line>[];
}

export interface ShopWork {
  readonly rest: Packed<Rest>;
  readonly suppliers: readonly SupplierWork[];
}

const supplierIn = ({ head, lines }: SupplierWork): SupplierTask => ({ ...unpacked(head), lines: lines.map(unpacked) });

async function written(
  output: Format,
  json: object,
  { readings }: Rest,
  results: readonly object[],
  tables: Pick<Forms, 'rows' | 'sheets'>,
): Promise<Written> {
  const bytes = await bytesOf(output, { json: { ...json, readings }, reading: readings?.items, ...tables });
  return { bytes, outcomes: outcomesOf(results) };
}

export const SHOP_TASKS = {
  estimate: estimateUpload,

  async readShop(upload: ShopUpload): Promise<ShopWork> {
    const { entries, settings, lastMinutes, readings, warnings } = await readShop(upload);
    const { suppliers: all, ...shop } = shopTaskOf(entries, settings, lastMinutes);
    const suppliers = suppliersAsked(all, upload.query.supplier);
    requireFewEnough(upload.question, suppliers.flatMap(({ lines }) => lines).length);
    return {
      rest: packed({ ...shop, warnings: [...warnings, ...shop.warnings], readings }),
      suppliers: suppliers.map(({ lines, ...head }) => ({ head: packed(head), lines: lines.map(packed) })),
    };
  },

  findSchedule: (supplier: SupplierWork): { schedule: OrderSchedule | undefined } => ({
    schedule: scheduleOf(supplierIn(supplier)),
  }),

  priceLine: ({
    head,
    line,
    schedule,
  }: {
    head: Packed<Head>;
    line: Packed<Line>;
    schedule: OrderSchedule | undefined;
  }): { line: Packed<PricedLine | FailedLine> } => ({
    line: packed(priced(unpacked(line), unpacked(head).limits, schedule)),
  }),

  chooseOrder: (work: {
    head: Packed<Head>;
    lines: Packed<PricedLine | FailedLine>[];
    schedule: OrderSchedule | undefined;
  }): { answer: Packed<PurchaseOrder> } => ({
    answer: packed(purchaseOrderOf(unpacked(work.head), work.lines.map(unpacked), work.schedule)),
  }),

  chooseCalendar: (supplier: SupplierWork): { answer: Packed<SupplierCalendar> } => ({
    answer: packed(supplierCalendarOf(supplierIn(supplier))),
  }),

  writeOrders(work: { rest: Packed<Rest>; answers: Packed<PurchaseOrder>[]; output: Format }): Promise<Written> {
    const rest = unpacked(work.rest);
    const answer = ordersOf(rest, work.answers.map(unpacked));
    return written(
      work.output,
      answer,
      rest,
      answer.orders.flatMap(({ lines }) => lines),
      { rows: () => orderRows(answer), sheets: () => orderSheets(answer) },
    );
  },

  writeCalendars(work: { rest: Packed<Rest>; answers: Packed<SupplierCalendar>[]; output: Format }): Promise<Written> {
    const rest = unpacked(work.rest);
    const answer = { suppliers: work.answers.map(unpacked), warnings: [...rest.warnings] };
    const rows = (): Cell[][] => calendarRows(answer);
    return written(
      work.output,
      answer,
      rest,
      answer.suppliers.flatMap(({ items }) => items),
      { rows, sheets: () => [{ name: 'Calendars', rows: rows() }] },
    );
  },
};

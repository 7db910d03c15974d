import { dayOf } from '../contract/dates.ts';
import type { ItemId } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Warning } from '../contract/warnings.ts';
import { warningsAt } from '../forecast/trading-stores.ts';
import { levelsInOneCell } from '../item/daily/answer.ts';
import { inCents } from '../numerics/cents.ts';
import { tidy } from '../numerics/tidy.ts';
import type { AnsweredLine, Calendars, Orders, PurchaseOrder } from '../purchasing/answers.ts';
import { requireComplete } from '../purchasing/doubts/hold.ts';
import { isFailed, soundIn } from '../shop/failures.ts';
import type { OpenLine } from '../shop/open-lines.ts';
import { keyInStore } from '../shop/shop.ts';
import type { Cell } from '../tables/cell.ts';
import { SERIAL_OF_1970 } from '../tables/dates.ts';
import { errorCell, inOneCell } from './documents.ts';

/* Orders and calendars as tables. */

export const cell = (value: ItemId | undefined): Cell => value ?? '';
/** An id is text even where it looks like a number. */
export const label = (id: ItemId | undefined): string => String(id ?? '');

export function dateCell(date: string | undefined): Cell {
  return date ? { format: 'date', value: dayOf(date) + SERIAL_OF_1970, text: date } : '';
}

const LINE_COLUMNS = [
  'name',
  'supplierCode',
  'quantity',
  'packs',
  'packSize',
  'unit',
  'value',
  'arrivesOn',
  'nextOrderOn',
  'bestQuantity',
  'loss',
  'summary',
] as const;

export function actionCells({
  actions,
}: Orders): (line: { id?: ItemId; isOffer?: boolean }, order: PurchaseOrder) => string {
  const byLine = groupedBy(actions, ({ id, location }) => keyInStore(id, location));
  return ({ id, isOffer }, { location }) =>
    (isOffer ? [] : (byLine.get(keyInStore(id, location)) ?? []))
      .map(({ kind, summary }) => `${kind}: ${summary}`)
      .join(' | ');
}

/** A line's own, and those of its order that do not repeat them. */
const withOrders = (own: readonly Warning[], order: PurchaseOrder): Warning[] => [
  ...own,
  ...order.warnings.filter(({ code }) => !own.some((one) => one.code === code)),
];

/** A row for each line, with all the warnings that bear on it. */
export function orderRows(answer: Orders): Cell[][] {
  const { orders, warnings } = answer;
  const actionsOn = actionCells(answer);
  const rows = orders.flatMap((order) =>
    order.lines.map((line) => [
      label(order.supplier),
      label(line.id),
      ...LINE_COLUMNS.map((name) => (isFailed(line) ? '' : cell(line[name]))),
      order.summary,
      inOneCell([...withOrders(isFailed(line) ? [] : line.warnings, order), ...warningsAt(warnings, order.location)]),
      errorCell(isFailed(line) ? line.error : undefined),
      label(order.location),
      order.reference,
      isFailed(line) ? '' : line.binding.join(' '),
      actionsOn(line, order),
      ...(isFailed(line) ? ['', '', ''] : [line.stock.quantity, line.stock.stdDev, line.stock.basis]),
    ]),
  );
  return [
    [
      'supplier',
      'id',
      ...LINE_COLUMNS,
      'orderSummary',
      'warnings',
      'error',
      'location',
      'reference',
      'binding',
      'actions',
      'stock',
      'stockStdDev',
      'stockBasis',
    ],
    ...rows,
  ];
}

export const orderedIn = ({ lines }: PurchaseOrder): AnsweredLine[] =>
  soundIn(lines).filter(({ quantity }) => quantity > 0);

export const unitPriceOf = ({ value, quantity }: Pick<AnsweredLine, 'value' | 'quantity'>): number =>
  tidy(Number((value / quantity).toFixed(4)));

const IMPORT_COLUMNS = [
  'reference location supplier id supplierCode name quantity packs unit unitPrice value currency orderedOn arrivesOn',
  'purchaseQuantity purchaseUnit purchasePrice',
  'orderReference orderSupplier orderDate orderLocation orderCurrency',
].flatMap((names) => names.split(' '));

function purchaseCells({ purchaseUnit, quantity, unit, value }: AnsweredLine): Cell[] {
  const bought = purchaseUnit ?? { name: unit, quantity };
  return [bought.quantity, label(bought.name), unitPriceOf({ value, quantity: bought.quantity })];
}

/**
 * One plain table for an ERP: the lines above 0, and no prose. The last columns are filled on an order's first row alone,
 * since the importers of Tryton and Odoo start a new purchase at each row that has one of a purchase's own fields.
 */
export function importRows(answer: Orders): Cell[][] {
  requireComplete(answer);
  const { today, currency, orders } = answer;
  const rows = orders.flatMap((order) => {
    const [location, supplier] = [label(order.location), label(order.supplier)];
    const head = [order.reference, supplier, dateCell(today), location, label(currency)];
    return orderedIn(order).map((line, at) => [
      ...[order.reference, location, supplier, label(line.id), label(line.supplierCode)],
      ...[label(line.name), line.quantity, cell(line.packs), label(line.unit), unitPriceOf(line), inCents(line.value)],
      ...[label(currency), dateCell(today), dateCell(line.arrivesOn)],
      ...purchaseCells(line),
      ...(at === 0 ? head : head.map(() => '')),
    ]);
  });
  return [IMPORT_COLUMNS, ...rows];
}

/** A row for each item, with its supplier's days. */
export function calendarRows({ suppliers, warnings }: Calendars): Cell[][] {
  const rows = suppliers.flatMap((calendar) =>
    calendar.items.map(({ id, policy, objective, service, error, warnings: own = [] }) => [
      ...[label(calendar.supplier), label(id), calendar.orderDays.join(' '), calendar.orderEveryWeeks],
      ...[levelsInOneCell(policy), service?.fillRate, service?.wasteShare, objective?.value, objective?.kind].map(cell),
      ...[
        calendar.summary,
        inOneCell([...own, ...calendar.warnings, ...warningsAt(warnings, calendar.location)]),
        errorCell(error),
      ],
      label(calendar.location),
    ]),
  );
  return [
    [
      'supplier',
      'id',
      'orderDays',
      'orderEveryWeeks',
      'levels',
      'fillRate',
      'wasteShare',
      'objective',
      'objectiveKind',
      'summary',
      'warnings',
      'error',
      'location',
    ],
    ...rows,
  ];
}

/** Under the headers of the template's sheet, with what counts of each order. */
export function openOrderRows(lines: readonly OpenLine[]): Cell[][] {
  const rows = lines.map((line) => [
    label(line.id),
    tidy((line.toCome ?? line.quantity) - (line.delivered ?? 0)),
    dateCell(line.arrivesOn),
    label(line.location),
    dateCell(line.expiresOn),
    label(line.reference),
    label(line.doubt),
  ]);
  return [['id', 'quantity', 'arrivesOn', 'Store', 'expiresOn', 'orderReference', 'doubt'], ...rows];
}

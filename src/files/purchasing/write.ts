import { dayOf } from '../../contract/dates.ts';
import type { ItemId } from '../../contract/items.ts';
import { warningsAt } from '../../forecast/stores.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Calendars, Orders, PurchaseOrder } from '../../purchasing/answers.ts';
import { levelsInOneCell } from '../../purchasing/answers.ts';
import { isFailed } from '../../purchasing/failures.ts';
import type { Cell } from '../../tables/cell.ts';
import { SERIAL_OF_1970 } from '../../tables/dates.ts';
import type { WholeSheet } from '../../tables/output/xlsx.ts';
import { errorCell, inOneCell } from '../documents.ts';

/* Orders and calendars as tables. */

const cell = (value: ItemId | undefined): Cell => value ?? '';
/** An id is text even where it looks like a number. */
const label = (id: ItemId | undefined): string => String(id ?? '');

function dateCell(date: string | undefined): Cell {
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

/** A row for each line, with all the warnings that bear on it. */
export function orderRows({ orders, warnings }: Orders): Cell[][] {
  const rows = orders.flatMap((order) =>
    order.lines.map((line) => [
      label(order.supplier),
      label(line.id),
      ...LINE_COLUMNS.map((name) => (isFailed(line) ? '' : cell(line[name]))),
      order.summary,
      inOneCell([...(isFailed(line) ? [] : line.warnings), ...order.warnings, ...warningsAt(warnings, order.location)]),
      errorCell(isFailed(line) ? line.error : undefined),
      label(order.location),
    ]),
  );
  return [['supplier', 'id', ...LINE_COLUMNS, 'orderSummary', 'warnings', 'error', 'location'], ...rows];
}

/** What a supplier needs, and none of the buyer's reasons. */
function sheetToSend(order: PurchaseOrder, { today, locations }: Orders, isOfChain: boolean): WholeSheet {
  const { supplier, location, lines, value, deliveryCost } = order;
  const store = locations?.find(({ id }) => id === location)?.name ?? location;
  const rows = lines.flatMap((line) =>
    isFailed(line) || line.quantity === 0
      ? []
      : [
          [
            line.supplierCode ?? label(line.id),
            line.name ?? label(line.id),
            cell(line.packs),
            line.quantity,
            cell(line.unit),
            tidy(Number((line.value / line.quantity).toFixed(4))),
            line.value,
            dateCell(line.arrivesOn),
          ],
        ],
  );
  const sum = (name: string, amount: number): Cell[] => ['', name, '', '', '', '', amount];
  const totals =
    rows.length === 0
      ? [['Nothing to order.']]
      : [...(deliveryCost > 0 ? [sum('Delivery', deliveryCost)] : []), sum('Total', tidy(value + deliveryCost))];
  return {
    name: [isOfChain ? location : undefined, supplier ?? 'Order'].filter((part) => part !== undefined).join(' - '),
    headerRow: 3,
    rows: [
      [
        `Purchase order of ${today}${supplier === undefined ? '' : `, to ${supplier}`}${store === undefined ? '' : `, for ${store}`}`,
      ],
      [],
      ['Code', 'Name', 'Packs', 'Units', 'Unit', 'Price', 'Value', 'Delivery date'],
      ...rows,
      [],
      ...totals,
    ],
  };
}

export function orderSheets(answer: Orders): WholeSheet[] {
  const { summary, warnings, orders } = answer;
  const isOfChain = new Set(orders.map(({ location }) => location)).size > 1;
  const notes = orders.flatMap((order) => [
    [label(order.supplier), '', '', order.summary, inOneCell(order.warnings), label(order.location)],
    ...order.lines.map((line) => [
      label(order.supplier),
      label(line.id),
      ...(isFailed(line) ? ['', '', errorCell(line.error)] : [line.quantity, line.summary, inOneCell(line.warnings)]),
      label(order.location),
    ]),
  ]);
  const rows = [
    ['Supplier', 'Item', 'Units', 'Reason', 'Warnings', 'Store'],
    ['', '', '', summary, inOneCell(warnings)],
    ...notes,
  ];
  return [...orders.map((order) => sheetToSend(order, answer, isOfChain)), { name: 'Reasons and warnings', rows }];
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

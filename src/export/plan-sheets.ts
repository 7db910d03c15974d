import { dayOf } from '../contract/dates.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Plan, PlannedOrder } from '../purchasing/plan/answers.ts';
import { keyInStore } from '../shop/shop.ts';
import type { Cell } from '../tables/cell.ts';
import type { WholeSheet } from '../tables/output/xlsx.ts';
import { errorCell, inOneCell } from './documents.ts';
import { dateCell, label } from './order-rows.ts';

/* A plan as tables. */

function weekRows({ weeks, summary, alerts, warnings, leftOut }: Plan): Cell[][] {
  return [
    ['Week from', 'Purchases', 'Low', 'High', 'Payments', 'Low', 'High', 'Sales', 'Waste', 'Lost sales', 'Stock value'],
    ...weeks.map(({ from, purchases, payments, low, high, sales, waste, lostSales, stockValue }) => [
      dateCell(from),
      purchases,
      low.purchases,
      high.purchases,
      payments,
      low.payments,
      high.payments,
      sales,
      waste,
      lostSales,
      stockValue,
    ]),
    [],
    [summary],
    ...alerts.map((alert) => [alert.summary]),
    ...leftOut.map(({ id, location, error }) => [
      `Left out: ${[id, location].filter((name) => name !== undefined).join(' at ')}. ${error.detail}`,
    ]),
    ...warnings.map((one) => [inOneCell([one])]),
  ];
}

interface ForecastRow {
  readonly order: PlannedOrder;
  readonly line: PlannedOrder['lines'][number];
  /** By the week of the order. */
  readonly quantities: number[];
}

function forecastRowsOf({ from, weeks }: Plan, orders: readonly PlannedOrder[]): ForecastRow[] {
  const entries = orders.flatMap((order) =>
    order.lines.map((line) => ({ order, line, week: Math.floor((dayOf(order.date) - dayOf(from)) / 7) })),
  );
  const byLine = groupedBy(entries, ({ order, line }) => idKey(order.supplier) + keyInStore(line.id, order.location));
  return [...byLine.values()].map((own) => {
    const quantities = weeks.map(() => 0);
    for (const { line, week } of own) (quantities[week] as number) += line.quantity;
    return {
      ...(own[0] as (typeof own)[number]),
      quantities: quantities.map((units) => Number(units.toFixed(units < 10 ? 1 : 0))),
    };
  });
}

/** What a supplier needs, and none of the buyer's own figures. */
function sheetToSend(plan: Plan, orders: readonly PlannedOrder[]): WholeSheet {
  const { supplier } = orders[0] as PlannedOrder;
  const rows = forecastRowsOf(plan, orders).map(({ order, line, quantities }) => [
    line.supplierCode ?? label(line.id),
    line.name ?? label(line.id),
    label(order.location),
    label(line.unit),
    ...quantities,
  ]);
  return {
    name: label(supplier ?? 'Forecast'),
    headerRow: 2,
    printsOnOnePage: true,
    rows: [
      [
        `Forecast of orders${supplier === undefined ? '' : ` to ${supplier}`}, in units for the week from each date. It is no order.`,
      ],
      ['Code', 'Item', 'Store', 'Unit', ...plan.weeks.map(({ from }) => dateCell(from))],
      ...rows,
      ...(plan.complete ? [] : [[], ['', 'Some items could not be planned, so this forecast may lack them.']]),
    ],
  };
}

export const planSheets = (plan: Plan): WholeSheet[] => [
  { name: 'Weeks', rows: weekRows(plan) },
  ...[...groupedBy(plan.orders, ({ supplier }) => idKey(supplier)).values()].map((orders) => sheetToSend(plan, orders)),
  {
    name: 'Payments due',
    rows: [
      ['Pay on', 'Amount', 'For', 'Supplier', 'Store', 'Reference'],
      ...plan.due.map((one) => [
        dateCell(one.payOn),
        one.amount,
        one.for,
        label(one.supplier),
        label(one.location),
        label(one.reference),
      ]),
    ],
  },
];

/** Items down, and weeks across. */
export const planRows = (plan: Plan): Cell[][] => [
  ['supplier', 'location', 'id', 'name', ...plan.weeks.map(({ from }) => from), 'error'],
  ...forecastRowsOf(plan, plan.orders).map(({ order, line, quantities }) => [
    label(order.supplier),
    label(order.location),
    label(line.id),
    label(line.name),
    ...quantities,
    '',
  ]),
  ...plan.leftOut.map(({ id, location, name, error }) => [
    '',
    label(location),
    label(id),
    label(name),
    ...plan.weeks.map(() => ''),
    errorCell(error),
  ]),
];

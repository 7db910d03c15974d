import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Plan } from '../purchasing/plan/answers.ts';
import type { Cell } from '../tables/cell.ts';
import type { WholeSheet } from '../tables/output/xlsx.ts';
import { errorCell, inOneCell } from './documents.ts';
import { forecastRowsOf, forecastSheet } from './forecast-sheet.ts';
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

export const planSheets = (plan: Plan): WholeSheet[] => [
  { name: 'Weeks', rows: weekRows(plan) },
  ...[...groupedBy(plan.orders, ({ supplier }) => idKey(supplier)).values()].map((orders) =>
    forecastSheet(plan, orders, dateCell, label),
  ),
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

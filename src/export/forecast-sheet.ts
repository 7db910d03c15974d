import type { Plan, PlannedOrder } from '../purchasing/plan/answers.ts';
import type { Cell } from '../tables/cell.ts';
import type { WholeSheet } from '../tables/output/xlsx.ts';

/* The page writes a supplier's forecast with this too, so it imports no other code of the service. */

interface ForecastRow {
  readonly order: PlannedOrder;
  readonly line: PlannedOrder['lines'][number];
  /** By the week of the order. */
  readonly quantities: number[];
}

export function forecastRowsOf({ weeks }: Plan, orders: readonly PlannedOrder[]): ForecastRow[] {
  const rows = new Map<string, ForecastRow>();
  for (const order of orders) {
    const week = weeks.findLastIndex(({ from }) => from <= order.date);
    for (const line of order.lines) {
      const key = JSON.stringify([order.supplier, order.location, line.id].map((id = '') => String(id)));
      const row = rows.get(key) ?? { order, line, quantities: weeks.map(() => 0) };
      (row.quantities[week] as number) += line.quantity;
      rows.set(key, row);
    }
  }
  return [...rows.values()].map((row) => ({
    ...row,
    quantities: row.quantities.map((units) => Number(units.toFixed(units < 10 ? 1 : 0))),
  }));
}

/** What one supplier needs, and none of the buyer's own figures. */
export function forecastSheet(
  plan: Plan,
  orders: readonly PlannedOrder[],
  dateCell: (date: string) => Cell,
  storeName: (location: PlannedOrder['location']) => string,
): WholeSheet {
  const { supplier } = orders[0] as PlannedOrder;
  const rows = forecastRowsOf(plan, orders).map(({ order, line, quantities }) => [
    line.supplierCode ?? String(line.id),
    line.name ?? String(line.id),
    storeName(order.location),
    line.unit ?? '',
    ...quantities,
  ]);
  return {
    name: String(supplier ?? 'Forecast'),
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

import { dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { ByStore } from '../dated/store-names.ts';
import type { PurchasingQuery } from '../specs/query.ts';
import type { Table, TableRecord, TableSpec } from '../specs/spec.ts';
import { placeOf } from './places.ts';

/* One table from the several files that were sent for it. */

export interface ReadPart {
  readonly table: Table;
  /** It is an order that we wrote. */
  readonly isSent: boolean;
}

export function joinedParts(spec: TableSpec, parts: readonly ReadPart[], query: PurchasingQuery): Table {
  const tables = parts.map(({ table }) => table);
  const first =
    tables.find(({ reading }) => reading.columns.some(({ field }) => field === 'location')) ?? (tables[0] as Table);
  if (tables.length === 1) return first;
  const { rows, warnings = [] } = spec.joinRows?.(
    tables.map((table) => table.rows),
    query,
  ) ?? { rows: tables.flatMap((table) => table.rows) };
  const minutes = groupedBy(
    tables.flatMap(({ lastMinutes = [] }) => [...lastMinutes]),
    ([store]) => store,
  );
  return {
    rows,
    reading: { ...first.reading, warnings: tables.flatMap(({ reading }) => reading.warnings) },
    dates: tables.flatMap(({ dates = [] }) => dates),
    dateOrder: tables.find(({ dateOrder }) => dateOrder)?.dateOrder,
    settings: Object.assign({}, ...tables.map(({ settings }) => settings)),
    lastMinutes: new Map([...minutes].map(([store, all]) => [store, new Map(all.flatMap(([, own]) => [...own]))])),
    warnings: [...tables.flatMap((table) => table.warnings ?? []), ...warnings],
  };
}

/**
 * The rows of open orders that count, once their dates are settled. An order's line counts once, from the last file that
 * has it. A line of ours that was due before today has come, and is in the stock.
 */
export function stillOpen(
  parts: readonly ReadPart[],
  today: string | undefined,
  byStore: ByStore | undefined,
): TableRecord[] {
  const rows = parts.flatMap(({ table, isSent }, part) =>
    (table.rows as TableRecord[]).map((row) => {
      // Our earliest files have no reference, but no item comes twice on one day.
      const order = row.fields.orderReference ?? (isSent ? row.fields.arrivesOn : undefined);
      const store = byStore?.names.of(placeOf(row)) ?? placeOf(row);
      return { row, part, isSent, key: order === undefined ? undefined : JSON.stringify([order, row.id, store]) };
    }),
  );
  const lastPartOf = new Map(rows.map(({ key, part }) => [key, part]));
  const isGone = ({ fields: { quantity, arrivesOn } }: TableRecord): boolean =>
    quantity === 0 || dayOf(String(arrivesOn)) < dayOf(today ?? '');
  return rows
    .filter(
      ({ row, key, part, isSent }) => (key === undefined || lastPartOf.get(key) === part) && !(isSent && isGone(row)),
    )
    .map(({ row }) => row);
}

import { dateOf } from '../contract/dates.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { DateOrder } from '../tables/mapping.ts';
import type { DatedEntry } from './dated/table.ts';
import type { JoinedRow, LotRecord } from './specs/record.ts';
import { inFile } from './specs/record.ts';
import type { FileRows, Table, TableInput, TableSpec } from './specs/spec.ts';
import { placeOf } from './stores/places.ts';

/* One table from the several files that were sent for it. */

/** What a file's own rows are of. A `SalesPile` keeps this, and moves the rows. */
export interface Contents {
  readonly ids: number;
  readonly lines: number;
  readonly hasPlaces: boolean;
  readonly firstDate?: string;
  readonly lastDate?: string;
}

export function contentsOf({ rows }: Table): Contents {
  let [first, last] = [Infinity, -Infinity];
  for (const { sales } of rows as readonly DatedEntry[])
    [first, last] = [Math.min(first, sales?.days[0] ?? first), Math.max(last, sales?.days.at(-1) ?? last)];
  const idsIn = (some: readonly JoinedRow[]): number => new Set(some.map(({ id }) => idKey(id))).size;
  return {
    ids: idsIn(rows),
    lines: sumOf([...groupedBy(rows, placeOf).values()].map(idsIn)),
    hasPlaces: rows.some(placeOf),
    ...(first <= last && { firstDate: dateOf(first), lastDate: dateOf(last) }),
  };
}

export interface ReadPart {
  readonly table: Table;
  readonly contents: Contents;
  /** It is an order that we wrote. */
  readonly isSent: boolean;
  readonly filename: string | undefined;
  readonly input: TableInput;
}

/** The table, with its file's name on all that may be said about it. */
export function fromFile(table: Table, filename: string | undefined): Table {
  if (!filename) return table;
  // In place, since the dates' cells refer to these rows.
  for (const row of table.rows) if (row.error) Object.assign(row, { error: inFile(filename, row.error) });
  return {
    ...table,
    reading: { ...table.reading, warnings: table.reading.warnings.map((one) => inFile(filename, one)) },
  };
}

/** One day's sales seldom show whether the day or the month comes first. */
export const orderOfEarlier = (parts: readonly ReadPart[]): DateOrder | undefined =>
  parts.findLast(({ table }) => table.dateOrder)?.table.dateOrder;

export const fileRowsOf = ({ table: { rows, mapping }, filename, contents }: ReadPart): FileRows<JoinedRow> => ({
  rows,
  filename,
  origin: mapping.origin,
  lastDate: contents.lastDate,
});

export function joinedParts(spec: TableSpec, parts: readonly ReadPart[]): Table {
  const tables = parts.map(({ table }) => table);
  const first =
    tables.find(({ reading }) => reading.columns.some(({ field }) => field === 'location')) ?? (tables[0] as Table);
  if (tables.length === 1) return first;
  const { rows, warnings = [] } = spec.joinRows?.(parts.map(fileRowsOf)) ?? {
    rows: tables.flatMap((table) => table.rows),
  };
  const minutes = groupedBy(
    tables.flatMap(({ lastMinutes = [] }) => [...lastMinutes]),
    ([store]) => store,
  );
  return {
    rows,
    mapping: first.mapping,
    reading: { ...first.reading, warnings: tables.flatMap(({ reading }) => reading.warnings) },
    dates: tables.flatMap(({ dates = [] }) => dates),
    dateOrder: tables.find(({ dateOrder }) => dateOrder)?.dateOrder,
    settings: Object.assign({}, ...tables.map(({ settings }) => settings)),
    lastMinutes: new Map([...minutes].map(([store, all]) => [store, new Map(all.flatMap(([, own]) => [...own]))])),
    warnings: [...tables.flatMap((table) => table.warnings ?? []), ...warnings],
  };
}

/** Says on each row of open orders which list it is of. Returns the place of the last export, or −1. */
export function noteLists(parts: readonly ReadPart[]): number {
  for (const [place, { table, isSent }] of parts.entries())
    for (const { fields } of table.rows as LotRecord[]) fields.list = { kind: isSent ? 'written' : 'export', place };
  return parts.findLastIndex(({ isSent }) => !isSent);
}

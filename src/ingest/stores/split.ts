import type { Bag } from '../../contract/bag.ts';
import { doubt } from '../../contract/doubts.ts';
import { refusal } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, placed, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import { withDefaults } from '../../item/daily/defaults.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { DatedEntry } from '../dated/table.ts';
import { requireFewEnoughSeries } from '../limits.ts';
import { storesByRecipes } from '../recipes/rows.ts';
import { items } from '../specs/items.ts';
import type { ItemRecord, JoinedRow } from '../specs/record.ts';
import { inTable, isRecord } from '../specs/record.ts';
import { recordsIn, type Table, type TableSpec, type Tables } from '../specs/spec.ts';

/* From tables of several stores to an item's row for each store, with every other row under the one that it belongs to. */

interface Split {
  readonly isPicked: boolean;
  /** The one store that all items are for, where no table says which stores an item is in. */
  readonly only: string | undefined;
}

/** Counts in an item's own row, which may be the sum of its stores, and the table that can take their place. */
const COUNTS = { onHand: 'stock', onOrder: 'openOrders', backorders: undefined };
/** Where one store is picked, these are more likely its own. */
const CHAIN_COUNTS = { ...COUNTS, fixedQuantity: undefined, annualDemand: undefined };

/** `tables` names those in which the item has a row. */
function inEachStore(
  general: ItemRecord,
  stores: readonly string[],
  tables: readonly string[],
  isPicked: boolean,
): ItemRecord {
  if (stores.length < 2) return general;
  const fields: ItemRecord['fields'] & Bag = { ...general.fields };
  const warnings = [...general.warnings];
  for (const [field, table] of Object.entries(isPicked ? COUNTS : CHAIN_COUNTS)) {
    if (table && tables.includes(table)) delete fields[field];
    const count = field === 'annualDemand' ? fields.parameters.annualDemand : fields[field];
    if (typeof count !== 'number' || count === 0) continue;
    const message = `Its row names no store, so its ${field} of ${precise(count)} may be each store's or their sum. Give each store a row.`;
    warnings.push(doubt('count-without-store', message));
  }
  return { ...general, fields, warnings };
}

function overridden(general: ItemRecord, own: ItemRecord): ItemRecord {
  const parameters = withDefaults(own.fields.parameters, general.fields.parameters);
  return {
    ...own,
    fields: { ...general.fields, ...own.fields, parameters },
    error: own.error ?? general.error,
    warnings: [...general.warnings, ...own.warnings],
  };
}

/** A row with no store holds for each store in which its item has a row, and one with a store overrides it there. */
function itemsByStore(tables: Tables, only: string | undefined): ItemRecord[] {
  const records = recordsIn(tables, items);
  const byId = groupedBy(records, ({ id }) => id);
  const rows = [...tables].flatMap(([spec, table]) =>
    (spec.joinToItem && !spec.holdsInEachStore) || spec.isMain ? table.rows : [],
  );
  const elsewhere = groupedBy(
    rows.filter(({ location }) => location),
    ({ id }) => idKey(id),
  );
  const idsIn = [...tables].map(([{ name }, table]) => [name, new Set(table.rows.map(({ id }) => idKey(id)))] as const);
  const storesOf = (id = ''): string[] => (elsewhere.get(id) ?? []).map(({ location }) => idKey(location));
  const usedIn = storesByRecipes(tables, storesOf);
  let lines = 0;
  return records.flatMap((record) => {
    const family = record.id === undefined ? [record] : (byId.get(record.id) ?? []);
    if (record.location) return family.every(({ location }) => location) ? [record] : [];
    const own = [...storesOf(record.id), ...storesOf(record.fields.replaces), ...(usedIn.get(record.id ?? '') ?? [])];
    // A new item with no row of its own goes to the stores of the one that it is like.
    const stores = [...new Set([only, ...(own.length > 0 ? own : storesOf(record.fields.like))])].filter(
      (store) => store !== undefined,
    );
    lines += stores.length;
    requireFewEnoughSeries(0, lines);
    const general = inEachStore(
      record,
      stores,
      idsIn.flatMap(([name, ids]) => (ids.has(record.id ?? '') ? name : [])),
      only !== undefined,
    );
    if (stores.length === 0) return [record];
    const byStore = groupedBy(family, ({ location }) => location);
    return stores.flatMap((location) => {
      const rows = byStore.get(location) ?? [];
      return rows.length > 0 ? rows.map((row) => overridden(general, row)) : [{ ...general, location }];
    });
  });
}

function strayRows(rows: readonly JoinedRow[], outcome: string): Warning {
  const named = rows.map((row) => `${quoted(idKey(row.id))}${isRecord(row) ? ` in row ${row.source.row}` : ''}`);
  return warning('location-missing', `Rows with no store ${outcome}: ${someOf(named)}. Give each its store.`);
}

const unitsIn = (row: JoinedRow): number =>
  isRecord(row) ? Number(row.fields.quantity ?? 0) : sumOf((row as DatedEntry).sales?.quantities ?? []);

/** By id. What has no store is only left out in silence where it is the total of the stores' rows. */
function doubtsAboutUnplaced(spec: TableSpec, { rows }: Table, kept: Table): [string, Warning][] {
  const unitsById = (some: readonly JoinedRow[]): Map<string, number> =>
    new Map([...groupedBy(some, ({ id }) => idKey(id))].map(([id, own]) => [id, sumOf(own.map(unitsIn))]));
  if (kept.rows.length >= rows.length) return [];
  const placed = unitsById(kept.rows);
  const note = inTable(spec.name, doubt('row-without-store', 'It has rows with no store. Give each its store.'));
  return [...unitsById(rows)].flatMap(([id, all]): [string, Warning][] => {
    const own = placed.get(id) ?? 0;
    return [own, 2 * own].some((sum) => Math.abs(all - sum) < 1e-6) ? [] : [[id, note]];
  });
}

/** Finds a store for the rows that name none, or leaves them out. `storesOf` has those of each item. */
function withStoresFilledIn(
  spec: TableSpec,
  table: Table,
  split: Split,
  storesOf: ReadonlyMap<string, readonly ItemRecord[]>,
  warnings: Warning[],
): Table {
  const lacksStore = (row: JoinedRow): boolean => !row.location && storesOf.has(idKey(row.id));
  const isMixed = table.rows.some(({ location }) => location);
  const strays = { counted: [] as JoinedRow[], leftOut: [] as JoinedRow[] };
  const rows = table.rows.flatMap((row) => {
    if (!lacksStore(row)) return [row];
    const lines = storesOf.get(idKey(row.id)) ?? [];
    if (spec.holdsInEachStore) return lines.map(({ location }) => ({ ...row, location }));
    const [first, second] = lines;
    if (!isMixed && second && split.only === undefined) {
      const cause = `No column names the store, but ${quoted(idKey(row.id))} is in several.`;
      const wayOut = advice`Add such a column, or name it with ${setting(`columns[${spec.name}.location]`, undefined, 'column')}; or add the stores up with ${setting('location', 'all')}.`;
      throw refusal(
        'invalid-request',
        placed(advised(cause, wayOut), `In ${spec.name}: `, {
          table: spec.name,
          locations: lines.map(({ location }) => idKey(location)),
        }),
        `/columns/${spec.name}.location`,
      );
    }
    // Among the rows of several stores, it may be their total.
    const isCounted = !isMixed || !first?.location || (split.only !== undefined && isRecord(row));
    const isOfOnlyStore = isCounted && split.only !== undefined && !split.isPicked;
    if (isMixed && !isOfOnlyStore) strays[isCounted ? 'counted' : 'leftOut'].push(row);
    return isCounted ? [{ ...row, location: split.only ?? first?.location }] : [];
  });
  if (strays.counted.length > 0) warnings.push(inTable(spec.name, strayRows(strays.counted, 'were counted')));
  if (strays.leftOut.length > 0) warnings.push(inTable(spec.name, strayRows(strays.leftOut, 'were left out')));
  return { ...table, rows };
}

/** A table whose stores stand in no table beside the picked one may be using other names for the same ones. */
function unknownStores(spec: TableSpec, tables: Tables, only: string): Warning[] {
  const storesIn = ({ rows }: Table): string[] => rows.flatMap(({ location }) => (location ? idKey(location) : []));
  const others = new Set([
    only,
    ...[...tables.values()].map(storesIn).flatMap((named) => (named.includes(only) ? named : [])),
  ]);
  const own = [...new Set(storesIn(tables.get(spec) as Table))];
  if (own.length === 0 || own.some((store) => others.has(store))) return [];
  const cause = `The rows of ${someOf(own.map(quoted))} were taken to be for another store than ${quoted(only)}, and left out.`;
  const wayOut = advice`If they are for this one, add ${setting(`columns[${spec.name}.location]`, '')}.`;
  return [inTable(spec.name, warning('rows-left-out', advised(cause, wayOut)))];
}

export function splitByStore(read: Tables, split: Split, warnings: Warning[]): Tables {
  const tables = new Map(read);
  const joined = [...tables].filter(([{ joinToItem }]) => joinToItem);
  const { only } = split;
  if (only !== undefined)
    warnings.push(...joined.flatMap(([spec]) => (spec.holdsInEachStore ? [] : unknownStores(spec, tables, only))));
  const lines = itemsByStore(tables, only);
  const storesOf = groupedBy(lines, ({ id }) => idKey(id));
  for (const [spec, table] of joined) tables.set(spec, withStoresFilledIn(spec, table, split, storesOf, warnings));
  const doubts = groupedBy(
    joined.flatMap(([spec, table]) => doubtsAboutUnplaced(spec, table, tables.get(spec) as Table)),
    ([id]) => id,
  );
  const rows = lines.map((line) => ({
    ...line,
    warnings: [...line.warnings, ...(doubts.get(idKey(line.id)) ?? []).map(([, note]) => note)],
  }));
  return tables.set(items, { ...(tables.get(items) as Table), rows });
}

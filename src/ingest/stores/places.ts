import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { keyOf } from '../../tables/words.ts';
import { TABLES } from '../specs/index.ts';
import { items } from '../specs/items.ts';
import { locations } from '../specs/locations.ts';
import { withOffersFolded } from '../specs/offer-rows.ts';
import type { ItemRecord, JoinedRow, TableRecord } from '../specs/record.ts';
import { inTable, isRecord } from '../specs/record.ts';
import type { Table, TableSpec, Tables } from '../specs/spec.ts';
import { recordsIn } from '../specs/spec.ts';
import type { StoreNames } from './names.ts';
import { STORE_HEADER } from './names.ts';
import { splitByStore } from './split.ts';

/* A column such as "Location" may hold stores, but as well shelves, aisles or a supplier's town. This tells which. */

/** As its table has it, or empty. */
export const placeOf = (row: JoinedRow): string =>
  (isRecord(row) ? (row.fields.location ?? '') : idKey(row.location)).trim();

export const placesIn = ({ rows }: Table): string[] => [...new Set(rows.map(placeOf).filter(Boolean))];

const headerIn = ({ reading }: Table): string | undefined =>
  reading.columns.find(({ field }) => field === 'location')?.column;

export const isHeadedAsStores = (table: Table): boolean =>
  Boolean(table.mapping.namesStores ?? table.mapping.location) || STORE_HEADER.test(keyOf(headerIn(table) ?? ''));

function hasIdInSeveralStores(items: readonly TableRecord[]): boolean {
  const stores = (rows: readonly TableRecord[]): Set<string> =>
    new Set(rows.map((row) => placeOf(row).toLowerCase()).filter(Boolean));
  return [...groupedBy(items, ({ id }) => id)].some(([id, rows]) => id !== undefined && stores(rows).size > 1);
}

/** The tables whose places are stores: by their kind, by their header, or since they share one with such a table. */
function tablesOfStores(tables: Tables, names: StoreNames): Set<TableSpec> {
  const { picked } = names;
  const placed = [...tables].filter(
    ([spec, table]) =>
      placesIn(table).length > 0 && (spec.mayBeOfStores?.(table.rows) !== false || isHeadedAsStores(table)),
  );
  const storesIn = new Map(placed.map(([spec, table]) => [spec, placesIn(table).map((place) => names.of(place))]));
  const known = new Set(tables.get(locations)?.rows.map(({ id }) => idKey(id)));
  const isPicked = (store: string): boolean => names.isPicked(store);
  // A store that no table names is more likely a slip than a store without stock.
  const isTrusted = picked === undefined || [...known, ...[...storesIn.values()].flat()].some(isPicked);
  const isSure = ([spec, table]: readonly [TableSpec, Table]): boolean => {
    const header = keyOf(headerIn(table) ?? '');
    return (
      !table.rows.every(isRecord) ||
      Boolean(table.mapping.namesStores ?? table.mapping.location) ||
      (spec.storeHeaders
        ? spec.storeHeaders.test(header) || STORE_HEADER.test(header)
        : isTrusted && STORE_HEADER.test(header)) ||
      (spec.isMain === true && hasIdInSeveralStores(table.rows as TableRecord[]))
    );
  };
  const found = new Set<TableSpec>();
  const take = (spec: TableSpec): void => {
    found.add(spec);
    for (const store of storesIn.get(spec) ?? []) known.add(store);
    for (const [other] of placed)
      if (!found.has(other) && storesIn.get(other)?.some((store) => known.has(store))) take(other);
  };
  for (const one of placed)
    if (isSure(one) || storesIn.get(one[0])?.some((store) => known.has(store) || isPicked(store))) take(one[0]);
  // The caller asked for each store, so the likeliest column holds them.
  const [likeliest] = placed.find(([{ joinToItem }]) => joinToItem) ?? placed.find(([{ isMain }]) => isMain) ?? [];
  if (known.size === 0 && picked === undefined && likeliest) take(likeliest);
  return found;
}

/** A table whose places are no stores. Rows that are joined to an item are added up, and any other column is not used. */
function withoutStores(spec: TableSpec, table: Table, names: StoreNames, warnings: Warning[]): Table {
  const location = names.isChain ? 'each' : names.setting;
  const [header, places] = [headerIn(table), placesIn(table)];
  if (header === undefined || !table.rows.every(isRecord)) return table;
  if (spec.holdsInEachStore && !names.areApart && places.length > 0) {
    const cause = `Some ${spec.title.toLowerCase()} name a store, but the stores are not kept apart, so each was taken to hold in all of them.`;
    warnings.push(
      inTable(spec.name, warning('unknown-location', advised(cause, advice`Add ${setting('location', 'each')}.`))),
    );
    return table;
  }
  if (spec.joinToItem) {
    const isPick = location !== undefined && location !== 'each';
    if (location === 'all' || places.length <= (isPick ? 0 : 1)) return table;
    const cause = isPick ? `No row has the location ${quoted(location)}, so those` : 'The rows';
    const wayOut = advice`Settle it with ${setting('location', 'all')} or ${setting('location', 'each')}, or name one.`;
    warnings.push(
      inTable(
        spec.name,
        warning('locations-added', advised(`${cause} of ${someOf(places.map(quoted))} were added up.`, wayOut)),
      ),
    );
    return table;
  }
  if (places.length === 0) return table;
  const { reading } = table;
  return {
    ...table,
    rows: (table.rows as TableRecord[]).map(({ fields: { location: _place, ...fields }, ...row }) => ({
      ...row,
      fields,
    })),
    reading: {
      ...reading,
      columns: reading.columns.filter(({ column }) => column !== header),
      ignored: [...reading.ignored, header],
    },
  };
}

function located(table: Table, names: StoreNames): Table {
  const rows = table.rows.map((row): JoinedRow => {
    const location = names.of(placeOf(row)) || undefined;
    return { ...row, location, ...(isRecord(row) && location && { fields: { ...row.fields, location } }) };
  });
  return { ...table, rows };
}

/** Learns from the tables of stores and of items whether there is a chain, and what its stores are called. */
export function noteStores(names: StoreNames, tables: Tables): void {
  const listed = recordsIn(tables, locations);
  // A store may be called by its name or another of its numbers, where no other store has that.
  const aliases = listed.flatMap(({ id = '', aliases: own }) => [...new Set(own)].map((alias) => ({ alias, id })));
  for (const [alias, [first, second]] of groupedBy(aliases, (one) => one.alias))
    if (alias && first && !second) names.add(alias, first.id);
  for (const { id } of listed) if (id) names.add(id, id);
  names.isChain = names.setting !== 'all' && (listed.length > 0 || hasIdInSeveralStores(recordsIn(tables, items)));
}

/** The tables with each row under its store, or under none where the stores are added up. */
export function withStores(read: Tables, names: StoreNames, warnings: Warning[]): Tables {
  const ofStores = names.areApart ? tablesOfStores(read, names) : new Set<TableSpec>();
  const tables = new Map(
    TABLES.flatMap((spec) => {
      const table = read.get(spec);
      // Stores that are added up have no closures or defaults of their own.
      if (!table || (spec === locations && !names.isChain)) return [];
      return [[spec, ofStores.has(spec) ? located(table, names) : withoutStores(spec, table, names, warnings)]];
    }),
  );
  // Only now is it known which rows are of one store.
  tables.set(items, withOffersFolded(tables.get(items) as Table<ItemRecord>));
  if (!names.areApart) return tables;
  // A list of one store, beside tables that name no other, describes the store that they are of.
  const [first, second] = recordsIn(tables, locations);
  const namesOther = (spec: TableSpec): boolean =>
    (tables.get(spec)?.rows ?? []).some(({ location }) => location !== undefined && location !== first?.id);
  const listedAlone = second || [...ofStores].some(namesOther) ? undefined : first?.id;
  const only = names.isChain ? listedAlone : names.picked && names.of(names.picked);
  return splitByStore(tables, { only, isPicked: names.picked !== undefined }, warnings);
}

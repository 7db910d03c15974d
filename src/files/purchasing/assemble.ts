import type { Bag } from '../../contract/bag.ts';
import { invalidRequest } from '../../contract/errors.ts';
import { nearestName } from '../../contract/field-errors.ts';
import type { ItemId } from '../../contract/items.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import type { SalesEntry } from '../../forecast/estimate.ts';
import type { SalesPeriod } from '../../forecast/schema.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { ShopEntry } from '../../purchasing/entries.ts';
import { entryOf } from '../../purchasing/entries.ts';
import { isFailed, orFailure } from '../../purchasing/shop.ts';
import { forecastOf } from './forecast.ts';
import type { LotPart } from './lots.ts';
import { lotsIn } from './lots.ts';
import type { PartName } from './parts.ts';
import type { ShopRecord } from './records.ts';
import { aboutTable } from './sources.ts';
import type { SHOP_TABLES } from './tables.ts';

/* From the rows of several tables to the items of one request. */

export interface ShopTables {
  readonly records: Partial<Record<keyof typeof SHOP_TABLES, ShopRecord[]>>;
  readonly sales: readonly SalesEntry[];
  readonly forecast: readonly SalesEntry[];
  readonly forecastPeriod: SalesPeriod;
}

const MOST_STRAYS_LISTED = 10;

/** The same for two ids that differ only as a spreadsheet or a hand would make them. */
const looseKey = (id: string): string =>
  id
    .toLowerCase()
    .replace(/\.0+$/, '')
    .replace(/[\s_-]/g, '')
    .replace(/^0+(?=.)/, '');

/** Each item's rows of one table. Those that match no item go into a warning. */
function byItem<Row extends { readonly id: ItemId | undefined }>(
  part: PartName,
  rows: readonly Row[],
  ids: readonly string[],
  warnings: Warning[],
): Map<string, Row[]> {
  const found = new Map<string, Row[]>(ids.map((id) => [id, []]));
  const strays = new Set<string>();
  for (const row of rows) if (!found.get(String(row.id))?.push(row)) strays.add(String(row.id ?? ''));
  if (strays.size === 0) return found;
  const loose = new Map(ids.map((id) => [looseKey(id), id]));
  // Those with a near id first, since they are the likeliest to matter.
  const ranked = [...strays].sort(
    (one, other) => Number(loose.has(looseKey(other))) - Number(loose.has(looseKey(one))),
  );
  const named = ranked.map((id, at) => {
    const near =
      at < MOST_STRAYS_LISTED
        ? (loose.get(looseKey(id)) ?? (id.length > 3 ? nearestName(id, ids) : undefined))
        : undefined;
    return near ? `${quoted(id)} (did you mean ${quoted(near)}?)` : quoted(id);
  });
  warnings.push(
    warning(
      'rows-left-out',
      aboutTable(part, `Rows that match no item were left out: ${someOf(named, MOST_STRAYS_LISTED)}.`),
    ),
  );
  return found;
}

function definedIn(fields: Bag): Bag {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** The rows of a table of their own, or else what the item's row says. */
function lotsOf(part: LotPart, rows: readonly ShopRecord[], item: ShopRecord, notes: Warning[]): Bag[] | undefined {
  const { onHand, onOrder, expiresOn, receivedOn, arrivesOn } = item.fields;
  const [name, total, dates] =
    part === 'stock' ? ['onHand', onHand, { expiresOn, receivedOn }] : ['onOrder', onOrder, { arrivesOn }];
  const lots = lotsIn(part, rows, item, notes).map(definedIn);
  if (lots.length === 0) return total === undefined ? undefined : [definedIn({ quantity: total, ...dates })];
  const sum = sumOf(lots.map(({ quantity }) => quantity as number));
  if (typeof total === 'number' && Math.abs(total - sum) > 1e-9 * Math.abs(sum))
    notes.push(
      warning(
        'stock-differs',
        `Its ${name} is ${precise(total)}, but its rows add up to ${precise(sum)}, and those were used.`,
      ),
    );
  return lots;
}

/** Items may name a supplier by its number, where its own table is read by name, or the other way round. */
function supplierFinder(suppliers: readonly ShopRecord[]): (name: string | undefined) => string | undefined {
  const ids = new Map<string | undefined, string | undefined>();
  for (const { id, aliases } of suppliers)
    for (const alias of new Set(aliases.filter(Boolean))) ids.set(alias, ids.has(alias) ? alias : id);
  for (const { id } of suppliers) ids.set(id, id);
  return (name) => ids.get(name) ?? name;
}

const BLOCKED = warning(
  'item-blocked',
  'It is marked as blocked or discontinued, so none is ordered. To order it, clear that mark.',
);

function itemOf(
  record: ShopRecord,
  stock: readonly ShopRecord[],
  openOrders: readonly ShopRecord[],
  notes: Warning[],
): Bag {
  const { id = '', name, fields } = record;
  const { parameters, supplierCode, unit, loadPerUnit, backorders, fixedQuantity, isBlocked } = fields;
  if (isBlocked && fixedQuantity === undefined) notes.push(BLOCKED);
  return {
    ...{ id, name, parameters, supplierCode, unit, loadPerUnit, backorders },
    quantity: fixedQuantity ?? (isBlocked ? 0 : undefined),
    stock: lotsOf('stock', stock, record, notes),
    openOrders: lotsOf('openOrders', openOrders, record, notes),
  };
}

export function entriesIn(
  { records, sales, forecast, forecastPeriod }: ShopTables,
  today: number,
  warnings: Warning[],
): ShopEntry[] {
  const { items = [], stock = [], openOrders = [], suppliers = [] } = records;
  const ids = items.flatMap(({ id }) => id ?? []);
  const [lots, orders] = [byItem('stock', stock, ids, warnings), byItem('openOrders', openOrders, ids, warnings)];
  const [sold, expected] = [byItem('sales', sales, ids, warnings), byItem('forecast', forecast, ids, warnings)];
  const supplierNamed = supplierFinder(suppliers);
  if (forecastPeriod !== 'day')
    warnings.push(
      warning(
        'period-totals',
        `Each row of the forecast was taken as a ${forecastPeriod}'s total, and spread over its days.`,
      ),
    );

  return items.map((record): ShopEntry => {
    const { id = '' } = record;
    const supplier = supplierNamed((record.fields.supplier as string | undefined) ?? record.supplier);
    const [ownLots, ownOrders] = [lots.get(id) ?? [], orders.get(id) ?? []];
    const [history, ahead] = [sold.get(id)?.[0], expected.get(id)?.[0]];
    const parts = [record, ...ownLots, ...ownOrders, history, ahead];
    const error = parts.find((part) => part?.error)?.error;
    if (error) return { id: record.id, supplier, error };

    const notes = parts.flatMap((part) => part?.warnings ?? []);
    const read = orFailure(id, () => ({ given: itemOf(record, ownLots, ownOrders, notes) }));
    if (isFailed(read)) return { id, supplier, error: read.error };
    const entry = entryOf(definedIn({ ...read.given, supplier }));
    if (entry.error)
      return {
        ...entry,
        error: { ...entry.error, detail: aboutTable('items', `Row ${record.row}: ${entry.error.detail}`) },
      };
    return {
      ...entry,
      item: entry.item && { ...entry.item, forecast: forecastOf(ahead?.sales, forecastPeriod, today) },
      isForecastEven: forecastPeriod !== 'day',
      sales: history?.sales,
      warnings: [...new Map(notes.map((note) => [note.message, note])).values()],
    };
  });
}

/** As a JSON request has them. A supplier that cannot be read stops the request: its limits decide money. */
export function suppliersIn({ records: { suppliers } }: ShopTables, warnings: Warning[]): Bag[] | undefined {
  const errors = (suppliers ?? []).flatMap(({ error }) =>
    error ? [{ pointer: '/suppliers', message: error.detail }] : [],
  );
  if (errors.length > 0) throw invalidRequest(errors);
  return suppliers?.map(({ id, row, fields: { parameters, ...own }, warnings: notes }) => {
    warnings.push(
      ...notes.map(({ code, message }) => ({ code, message: aboutTable('suppliers', `Row ${row}: ${message}`) })),
    );
    // An ERP writes 0 for no maximum.
    for (const field of ['maxOrderValue', 'maxLoad', 'freeDeliveryFrom']) if (own[field] === 0) delete own[field];
    return { id, ...own, defaults: parameters };
  });
}

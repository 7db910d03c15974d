import type { Bag } from '../../contract/bag.ts';
import { invalidRequest } from '../../contract/errors.ts';
import { nearestName } from '../../contract/field-errors.ts';
import type { ItemId } from '../../contract/items.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import type { SalesEntry } from '../../demand/estimate.ts';
import type { ItemSales } from '../../demand/sales-book.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { ShopEntry } from '../../purchasing/entries.ts';
import { entryOf } from '../../purchasing/entries.ts';
import { LONGEST_FORECAST } from '../../purchasing/schema.ts';
import type { ShopRecord } from './records.ts';
import { aboutTable } from './sources.ts';
import type { PartName, SHOP_TABLES } from './tables.ts';

/* From the rows of several tables to the items of one request. */

export interface ShopTables {
  readonly records: Partial<Record<keyof typeof SHOP_TABLES, ShopRecord[]>>;
  readonly sales: readonly SalesEntry[];
  readonly forecast: readonly SalesEntry[];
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
function lotsOf(
  rows: readonly ShopRecord[],
  total: unknown,
  dates: Bag,
  warn: (message: string) => void,
): Bag[] | undefined {
  const lots = rows
    .filter(({ fields }) => fields.parameters.quantity !== undefined)
    .map(({ fields: { parameters, ...own } }) => ({ ...own, ...parameters }));
  if (lots.length === 0) return total === undefined ? undefined : [definedIn({ quantity: total, ...dates })];
  const sum = sumOf(lots.map(({ quantity }) => quantity as number));
  if (typeof total === 'number' && Math.abs(total - sum) > 1e-9 * Math.abs(sum))
    warn(`is ${precise(total)}, but its rows add up to ${precise(sum)}, and those were used.`);
  return lots;
}

/** From today on, with a gap for each day that has no row. */
function forecastOf(rows: ItemSales | undefined, today: number): (number | undefined)[] | undefined {
  const forecast: (number | undefined)[] = [];
  for (const [at, day] of rows?.days.entries() ?? []) {
    if (day >= today && day < today + LONGEST_FORECAST && !rows?.unreadable?.has(day))
      forecast[day - today] = Math.max(rows?.quantities[at] as number, 0);
  }
  return forecast.length > 0 ? Array.from(forecast) : undefined;
}

export function entriesIn({ records, sales, forecast }: ShopTables, today: number, warnings: Warning[]): ShopEntry[] {
  const { items = [], stock = [], openOrders = [] } = records;
  const ids = items.flatMap(({ id }) => id ?? []);
  const [lots, orders] = [byItem('stock', stock, ids, warnings), byItem('openOrders', openOrders, ids, warnings)];
  const [sold, expected] = [byItem('sales', sales, ids, warnings), byItem('forecast', forecast, ids, warnings)];

  return items.map((record): ShopEntry => {
    const { id = '', name, supplier, fields } = record;
    const { onHand, onOrder, expiresOn, receivedOn, arrivesOn, fixedQuantity, ...own } = fields;
    const [ownLots, ownOrders] = [lots.get(id) ?? [], orders.get(id) ?? []];
    const [history, ahead] = [sold.get(id)?.[0], expected.get(id)?.[0]];
    const parts = [record, ...ownLots, ...ownOrders, history, ahead];
    const error = parts.find((part) => part?.error)?.error;
    if (error) return { id: record.id, supplier: supplier ?? (fields.supplier as string | undefined), error };

    const notes = parts.flatMap((part) => part?.warnings ?? []);
    const differs = (what: string) => (message: string) =>
      notes.push(warning('stock-differs', `Its ${what} ${message}`));
    const entry = entryOf(
      definedIn({
        ...{ id, name, ...own, quantity: fixedQuantity },
        stock: lotsOf(ownLots, onHand, { expiresOn, receivedOn }, differs('onHand')),
        openOrders: lotsOf(ownOrders, onOrder, { arrivesOn }, differs('onOrder')),
      }),
    );
    if (entry.error)
      return {
        ...entry,
        error: { ...entry.error, detail: aboutTable('items', `Row ${record.row}: ${entry.error.detail}`) },
      };
    return {
      ...entry,
      item: entry.item && { ...entry.item, forecast: forecastOf(ahead?.sales, today) },
      sales: history?.sales,
      warnings: notes,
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

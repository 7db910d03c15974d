import type { Bag } from '../contract/bag.ts';
import { failureOf } from '../contract/errors.ts';
import { LARGEST_NUMBER } from '../contract/fields.ts';
import { idKey } from '../contract/items.ts';
import type { Warning } from '../contract/warnings.ts';
import { isFailed, orFailure } from '../shop/failures.ts';
import type { OrderList } from '../shop/on-order.ts';
import type { PresentRule } from '../shop/records.ts';
import { RECORD_LISTS } from '../shop/records.ts';
import type { RejectedLine } from '../shop/shop.ts';
import { lineKey } from '../shop/shop.ts';
import type { Source } from '../shop/source.ts';
import type { ItemFacts, ShopFacts, StatedLine } from './assembly/facts.ts';
import { lineOf } from './assembly/facts.ts';
import { withUnlistedShelvesEmpty } from './empty-shelves.ts';
import { checkOrderItem } from './json/shop.ts';
import { TABLES } from './specs/index.ts';
import { isOutOfUse } from './specs/item-status.ts';
import { items } from './specs/items.ts';
import { markdownIn } from './specs/markdown.ts';
import { offersIn } from './specs/offer-rows.ts';
import { purchaseUnitIn } from './specs/purchase-units.ts';
import type { ItemRecord, JoinedRow, TableRecord } from './specs/record.ts';
import { rowFailure } from './specs/record.ts';
import { withReliability } from './specs/reliability.ts';
import { recordsIn, type TableSpec, type Tables } from './specs/spec.ts';
import { stock } from './specs/stock.ts';
import { suppliers } from './specs/suppliers.ts';
import type { Strays } from './strays.ts';
import { straysIn } from './strays.ts';

/* From the rows of several tables to the items of one request. */

/** One table's rows by their line. */
interface Index extends Strays {
  readonly spec: TableSpec;
  readonly byLine: ReadonlyMap<string, readonly JoinedRow[]>;
}

/** Nothing is said of stray rows whose store is not asked about. */
function indexOf(spec: TableSpec, tables: Tables, store: string | undefined): Index {
  const byLine = new Map<string, JoinedRow[]>(
    recordsIn(tables, items).flatMap((line) => (line.id === undefined ? [] : [[lineKey(line), []]])),
  );
  const isAsked = ({ location }: JoinedRow): boolean => store === undefined || !location || location === store;
  const strays = (tables.get(spec)?.rows ?? []).filter((row) => !byLine.get(lineKey(row))?.push(row) && isAsked(row));
  return { spec, byLine, ...straysIn(spec, strays, tables) };
}

/** A row may be named by its number, where its own table is read by name, or the other way round. */
function finderAmong(records: readonly TableRecord[]): (name: string | undefined) => string | undefined {
  const ids = new Map<string | undefined, string | undefined>();
  for (const { id, aliases } of records)
    for (const alias of new Set(aliases.filter(Boolean))) ids.set(alias, ids.has(alias) ? alias : id);
  for (const { id } of records) ids.set(id, id);
  return (name) => ids.get(name) ?? name;
}

/** Nothing unless both cells hold a figure that it could have. An ERP writes a maximum of 0 for no rule. */
function presentRuleIn({ presentMin, presentMax }: ItemRecord['fields']): PresentRule | undefined {
  const [reorderPoint, orderUpTo] = [Number(presentMin), Number(presentMax)];
  const isSound = orderUpTo > 0 && Math.max(Math.abs(reorderPoint), orderUpTo) <= LARGEST_NUMBER;
  return isSound ? { reorderPoint, orderUpTo } : undefined;
}

/** What an item's own row gives. */
function ownFactsOf(record: ItemRecord, notes: Warning[]): ItemFacts {
  const { id = '', location, fields } = record;
  return {
    id,
    location,
    name: fields.name,
    supplier: fields.supplier,
    supplierCode: fields.supplierCode,
    unit: fields.unit,
    purchaseUnit: purchaseUnitIn(fields),
    loadPerUnit: fields.loadPerUnit,
    parameters: fields.parameters,
    backorders: fields.backorders,
    group: fields.group,
    like: fields.like,
    replaces: fields.replaces,
    firstSaleOn: fields.firstSaleOn,
    lastSaleOn: fields.lastSaleOn,
    leadTimeWorkingDays: fields.leadTimeWorkingDays,
    displayMinimum: fields.displayMinimum,
    // An ERP writes 0 for no limit.
    maxStock: fields.shelfCapacity || undefined,
    presentRule: presentRuleIn(fields),
    offers: offersIn(fields),
    reliability: withReliability(fields).reliability,
    markdown: markdownIn(fields),
    quantity: fields.fixedQuantity ?? (isOutOfUse(record, notes) ? 0 : undefined),
  };
}

/** Holds what the rows make together to the limits of a JSON item. Our own order files may be years' worth. */
function check({ sales: _sales, forecast: _forecast, ...fields }: ItemFacts): void {
  const plain = (
    records: readonly { source: Source; list?: OrderList; received?: number }[] | undefined,
  ): object[] | undefined =>
    records?.flatMap(({ source: _source, received: _received, list, ...record }) =>
      list?.kind === 'written' ? [] : record,
    );
  checkOrderItem({ ...fields, ...Object.fromEntries(RECORD_LISTS.map((name) => [name, plain(fields[name])])) });
}

type Joined = readonly (readonly [TableSpec, readonly JoinedRow[]])[];

function lineFrom(record: ItemRecord, joined: Joined): StatedLine | RejectedLine {
  const { id, location, source, fields } = record;
  const names = { id, name: fields.name, location, supplier: fields.supplier, source };
  const parts = [record, ...joined.flatMap(([, rows]) => rows)];
  const error = parts.find((part) => part.error)?.error;
  if (error) return { ...names, error };
  const notes = parts.flatMap(({ warnings = [] }) => warnings);
  const facts = orFailure(
    { id },
    (): ItemFacts =>
      joined.reduce(
        (known, [spec, rows]) => Object.assign(known, spec.joinToItem?.(rows, record, notes, known)),
        ownFactsOf(record, notes),
      ),
  );
  if (isFailed(facts)) return { ...names, error: facts.error };
  try {
    check(facts);
    const warnings = [...new Map(notes.map((note) => [note.message, note])).values()];
    return { ...lineOf(facts, source, warnings), onlyLends: fields.onlyLends };
  } catch (fault) {
    return { ...names, error: rowFailure(source, failureOf(fault)) };
  }
}

/** `defaults` are for the items' own columns. Those for parameters apply later, after a supplier's. `store` is the one that is picked. */
export function linesIn(
  tables: Tables,
  defaults: Bag,
  store: string | undefined,
  warnings: Warning[],
): ShopFacts['lines'] {
  const indexes = TABLES.filter(({ joinToItem }) => joinToItem).map((spec) => indexOf(spec, tables, store));
  warnings.push(...indexes.flatMap((index) => index.warnings));
  const supplierNamed = finderAmong(recordsIn(tables, suppliers));
  const lines = recordsIn(tables, items).map((own) => {
    const fields = { ...defaults, ...own.fields };
    const joined = indexes.map(({ spec, byLine }) => [spec, byLine.get(lineKey(own)) ?? []] as const);
    const notes = [...own.warnings, ...indexes.flatMap(({ doubts }) => doubts.get(idKey(own.id)) ?? [])];
    const offers = fields.offers?.map((offer) => ({ ...offer, supplier: supplierNamed(offer.supplier) }));
    return lineFrom(
      { ...own, warnings: notes, fields: { ...fields, offers, supplier: supplierNamed(fields.supplier) } },
      joined,
    );
  });
  const isAllMatched = indexes.every((index) => index.spec !== stock || index.warnings.length === 0);
  return isAllMatched ? withUnlistedShelvesEmpty(lines, recordsIn(tables, stock)) : lines;
}

import { isDeepStrictEqual } from 'node:util';
import type { Bag } from '../../contract/bag.ts';
import { definedIn } from '../../contract/bag.ts';
import { lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { quoted } from '../../contract/wording.ts';
import type { Offer } from '../../shop/offers.ts';
import { offerFrom, SUPPLY_TERMS, termsAmong } from '../../shop/offers.ts';
import { lineKey } from '../../shop/shop.ts';
import { truthOf } from '../../tables/cell.ts';
import { spare, text } from './columns.ts';
import { isOutOfUse, STATUS_COLUMNS } from './item-status.ts';
import { purchaseUnitIn } from './purchase-units.ts';
import type { ItemRecord } from './record.ts';
import { rowFailure } from './record.ts';
import { RELIABILITY_COLUMNS, withReliability } from './reliability.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

/* Rows of one item with different suppliers: the usual one, and its offers. */

export const OFFER_COLUMNS = {
  isPreferred: text(
    'Preferred',
    "Of an item's rows with different suppliers, yes marks the usual one. Without a mark, it is the first.",
    spare(/^(?:is)?(?:preferred|primary|main|default|usual)(?:supplier|vendor|source)?$/),
  ),
  priority: text(
    'Priority',
    "Of an item's rows with different suppliers, the lowest is the usual one.",
    spare(/^(?:supplier|vendor|source)?(?:priority|rank|sequence)$/),
  ),
};

/** What is each row's own. All else is the item's, which the further rows may repeat or leave blank. */
const OF_ROW = new Set([
  ...SUPPLY_TERMS,
  ...Object.keys({ ...OFFER_COLUMNS, ...RELIABILITY_COLUMNS, ...STATUS_COLUMNS }),
  'supplier',
  'supplierCode',
  'purchaseUnit',
  'currency',
  'discount',
  'leadTimeWorkingDays',
  'isBlocked',
  'parameters',
]);

const FIRST_IN_WORDS = /^(?:preferred|primary|main|default|usual|first|high)/i;

const supplierOf = ({ fields }: ItemRecord): string => lookOf(fields.supplier ?? '');

/** The lowest is the usual one. A column such as "Preferred supplier" may have a mark or the name. */
function rankOf(row: ItemRecord): number {
  const { isPreferred = '', priority = '' } = row.fields;
  const isMarked = [isPreferred, priority].some((cell) => FIRST_IN_WORDS.test(cell));
  if (isMarked || truthOf(isPreferred) || lookOf(isPreferred) === supplierOf(row)) return -Number.MAX_VALUE;
  if (truthOf(isPreferred) === false) return Number.MAX_VALUE;
  return /^\d+(?:[.,]0+)?$/.test(priority) ? Number.parseInt(priority, 10) : Number.MAX_SAFE_INTEGER;
}

/** Fills the blanks of `own` in place, and returns a field in which the two differ. A system writes 0 for a blank. */
function fillFrom(own: Bag, other: Bag): string | undefined {
  for (const [field, value] of Object.entries(other)) {
    if (OF_ROW.has(field) || value === undefined) continue;
    if (own[field] === undefined || own[field] === 0) own[field] = value;
    else if (value !== 0 && !isDeepStrictEqual(own[field], value)) return field;
  }
  return undefined;
}

function folded(rows: readonly ItemRecord[], table: Table): ItemRecord {
  const [usual, ...others] = rows.toSorted((one, other) => rankOf(one) - rankOf(other)) as [
    ItemRecord,
    ...ItemRecord[],
  ];
  const parameters = { ...usual.fields.parameters };
  const fields = { ...usual.fields, parameters };
  // Without a ranking, another name may be another product that happens to have the same number.
  const isRanked = rows.some((row) => rankOf(row) !== Number.MAX_SAFE_INTEGER);
  let error = rows.find((row) => row.error)?.error;
  for (const { fields: own, source } of others) {
    const isAlike = isRanked || lookOf(own.name ?? '') === lookOf(fields.name ?? '');
    const name = isAlike ? (fields.name ?? own.name) : own.name;
    const field = fillFrom(fields, { ...own, name }) ?? fillFrom(parameters, own.parameters);
    parameters.shelfLifeDays ??= own.parameters.shelfLifeDays;
    if (!field) continue;
    const message = `It has the id of row ${usual.source.row} and another supplier, but differs in ${quoted(headerOf(table, field) || field)}. If it is the same item, leave that cell empty; if not, give it an id of its own.`;
    error ??= rowFailure(source, message);
  }
  const offers = others.filter((row) => !isOutOfUse(row, []));
  return {
    ...usual,
    fields: { ...fields, parameters: definedIn(parameters), offers: offers.map((row) => row.fields) },
    error,
    warnings: [usual, ...offers].flatMap(({ warnings }) => warnings),
  };
}

/** One row for each item and store, with the further ones in its `offers`. An id that repeats a supplier stays as it is. */
export function withOffersFolded(table: Table<ItemRecord>): Table<ItemRecord> {
  const families = groupedBy(table.rows, lineKey);
  if (families.size === table.rows.length) return table;
  const firsts = new Map<ItemRecord, ItemRecord[]>();
  for (const rows of families.values()) {
    const suppliers = new Set(rows.map(supplierOf).filter(Boolean));
    if (rows.length > 1 && suppliers.size === rows.length && rows[0]?.id !== undefined)
      for (const [at, row] of rows.entries()) firsts.set(row, at === 0 ? [folded(rows, table)] : []);
  }
  return { ...table, rows: table.rows.flatMap((row) => firsts.get(row) ?? row) };
}

/** As in JSON. A store's own row may have made an offer's supplier the usual one there. */
export function offersIn({ offers, supplier }: ItemRecord['fields']): Offer[] | undefined {
  const usual = offerFrom(offers, supplier);
  return offers
    ?.filter((row) => row !== usual)
    .map((row) => ({
      supplier: row.supplier ?? '',
      supplierItemId: row.supplierCode,
      purchaseUnit: purchaseUnitIn(row),
      parameters: termsAmong(row.parameters, SUPPLY_TERMS),
      leadTimeWorkingDays: row.leadTimeWorkingDays,
      reliability: withReliability(row).reliability,
    }));
}

/** The item in the packs of the supplier whom a row of another table names. */
export function asSuppliedBy(item: ItemRecord, supplier: string | undefined): ItemRecord {
  const offer = offerFrom(item.fields.offers, supplier);
  if (!offer) return item;
  const parameters = { ...item.fields.parameters, ...offer.parameters };
  return { ...item, fields: { ...item.fields, purchaseUnit: offer.purchaseUnit, parameters } };
}

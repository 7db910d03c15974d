import { failureOf } from '../../contract/errors.ts';
import { formsOf, idKey, lookalikesAmong } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { joinedSales } from '../../shop/sales-builder.ts';
import { keyInStore } from '../../shop/shop.ts';
import { conversion } from '../../tables/units/conversion.ts';
import { keyOf } from '../../tables/words.ts';
import type { SalesEntry } from '../estimate/entries.ts';
import { converterFor, type ItemUnit } from '../units.ts';
import type { DatedEntry, DatedTable } from './table.ts';

/* From an item's rows in several units or variants to its one history. */

export function scaledSales(sales: SalesHistory, factor: number): SalesHistory {
  if (factor === 1) return sales;
  const [prices, listedPrices] = [sales.prices, sales.listedPrices].map((own) => own?.map((price) => price / factor));
  return { ...sales, quantities: sales.quantities.map((quantity) => tidy(quantity * factor)), prices, listedPrices };
}

/** In the item's unit. Throws a question where that cannot be done. */
export function salesInOneUnit(
  entries: readonly DatedEntry[],
  item: ItemUnit,
  table: string | undefined,
  notes: Warning[],
): SalesHistory | undefined {
  const factorOf = converterFor(
    entries.map(({ unit }) => unit),
    item,
    table,
    notes,
  );
  const parts = entries.flatMap(({ sales, unit }) => (sales ? scaledSales(sales, factorOf(unit)) : []));
  return parts.length > 1 ? joinedSales(parts) : parts[0];
}

/** Lines of a receipt that are no goods. */
const NO_GOODS =
  /^(?:tips?|gratuity|trinkgeld|pourboire|propina|mancia|fooi|shipping|postage|versand(?:kosten)?|fraisdeport|verzendkosten|(?:shipping|delivery|service|card|handling|booking)(?:fee|charge|cost)s?|surcharge|rounding|donation|customamount|e?gift(?:card|voucher|certificate)|gutschein)$/;

function goodsAmong(all: readonly DatedEntry[]): { entries: readonly DatedEntry[]; leftOut: Warning[] } {
  const entries = all.filter(({ id }) => !NO_GOODS.test(keyOf(idKey(id))));
  if (entries.length === 0 || entries.length === all.length) return { entries: all, leftOut: [] };
  const names = new Set(all.map(({ id }) => idKey(id)).filter((id) => NO_GOODS.test(keyOf(id))));
  const message = `Lines that are no goods were left out: ${someOf([...names].map(quoted))}. If one is stocked, give it a code.`;
  return { entries, leftOut: [warning('rows-left-out', message)] };
}

function entryOf(parts: readonly DatedEntry[]): SalesEntry {
  const {
    aliases: _aliases,
    variant: _variant,
    dayCounts: _dayCounts,
    moneyColumn: _moneyColumn,
    unit,
    sales: _sales,
    ...entry
  } = parts.find(({ error }) => error) ?? (parts[0] as DatedEntry);
  if (entry.error) return entry;
  const warnings = parts.flatMap((part) => part.warnings ?? []);
  // What is only ever sold by the case is estimated in cases.
  const isByPack =
    unit !== undefined && parts.every((part) => part.unit === unit) && typeof conversion(unit, 'unit') === 'object';
  try {
    const sales = salesInOneUnit(parts, isByPack ? { unit } : {}, undefined, warnings);
    return { ...entry, sales, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    return { ...entry, error: failureOf(error) };
  }
}

/** With no list of items, nothing says whether they are one. */
function lookalikeWarnings(entries: readonly DatedEntry[]): Warning[] {
  const twins = lookalikesAmong(new Set(entries.map(({ id }) => idKey(id)))).flatMap((alike) => {
    const [first, ...others] = alike.map(quoted);
    return others.map((other) => `${first} beside ${other}`);
  });
  const message = `Ids that differ only in case, spacing, leading zeros or unseen characters were taken as separate items: ${someOf(twins)}. If they are one, spell them alike.`;
  return twins.length > 0 ? [warning('id-repeated', message)] : [];
}

/** For a table with no list of items beside it: an entry for each item, or for each variant of one that has several. */
export function estimatedEntries({ entries: all, reading }: DatedTable): {
  entries: SalesEntry[];
  warnings: Warning[];
} {
  const spelt = formsOf([]);
  const { entries, leftOut } = goodsAmong(
    all.map((one) => ({ ...one, id: spelt(one.id), variant: spelt(one.variant) })),
  );
  const split = [...groupedBy(entries, ({ id }) => idKey(id))]
    .filter(([, own]) => new Set(own.map(({ variant }) => variant)).size > 1)
    .map(([id]) => id);
  const isSplit = new Set(split);
  const named = entries.map((entry) =>
    entry.variant && isSplit.has(idKey(entry.id)) ? { ...entry, id: `${entry.id} ${entry.variant}` } : entry,
  );
  const column = reading.columns.find(({ field }) => field === 'variant')?.column ?? '';
  const cause = `The column ${quoted(column)} shows several variants of ${someOf(split.map(quoted))}, and each was taken as an item.`;
  const ofVariants = warning(
    'variants-found',
    advised(cause, advice`To add them up, add ${setting('columns[variant]', '')}.`),
  );
  return {
    entries: [...groupedBy(named, ({ id, location }) => keyInStore(id, location)).values()].map(entryOf),
    warnings: [...lookalikeWarnings(entries), ...(split.length > 0 ? [ofVariants] : []), ...leftOut],
  };
}

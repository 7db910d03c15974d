import { dayOf } from '../contract/dates.ts';
import { type Failure, type FieldError, failureOf, invalidRequest } from '../contract/errors.ts';
import { advice, advised, setting } from '../contract/message.ts';
import type { Warning } from '../contract/warnings.ts';
import type { DateOrder, Mapping } from '../tables/mapping.ts';
import { fieldFor } from './dated/headers.ts';
import type { DatedEntry } from './dated/table.ts';
import { orderIn, settleDates } from './dates.ts';
import { type Holding, holdingsOf } from './holdings.ts';
import type { PurchasingJob } from './json/shop.ts';
import { fitting } from './mappings.ts';
import { ItemFinder, withItemIds } from './matching.ts';
import { contentsOf, fromFile, joinedParts, noteLists, orderOfEarlier, type ReadPart } from './parts.ts';
import { finderWithDishes } from './recipes/rows.ts';
import { errorOf } from './refusal.ts';
import { SalesPile } from './sales-pile.ts';
import { sourceOfSent } from './sent-orders.ts';
import { withShorthand } from './shorthand.ts';
import type { Part, Sources } from './source-parts.ts';
import { dropBareNumbers } from './specs/bare-numbers.ts';
import { forecast } from './specs/forecast.ts';
import { TABLE_NAMES, TABLES } from './specs/index.ts';
import { items } from './specs/items.ts';
import { locations } from './specs/locations.ts';
import { openOrders } from './specs/open-orders.ts';
import type { PurchasingQuery } from './specs/query.ts';
import { recipes } from './specs/recipes.ts';
import { failureIn } from './specs/record.ts';
import { sales } from './specs/sales.ts';
import { isEmptyTable } from './specs/sheets.ts';
import {
  type DateCell,
  echoOf,
  recordsIn,
  type Table,
  type TableInput,
  type TableSpec,
  type Tables,
} from './specs/spec.ts';
import { unmatchedStoreDoubts, withEarlyEnds } from './stores/added-up.ts';
import { withStoresOfFiles } from './stores/by-file.ts';
import { StoreNames } from './stores/names.ts';
import { noteStores, withStores } from './stores/places.ts';
import { withUnlistedItems } from './unlisted.ts';
import { passedOverIn } from './unread-sheets.ts';

const DATED: readonly TableSpec[] = [sales, forecast];

const NO_TODAY: FieldError = {
  pointer: '/today',
  code: 'required',
  ...advised(
    'today is required, since the service never reads the clock.',
    advice`Add ${setting('today', undefined, 'YYYY-MM-DD')}.`,
  ),
};

export interface ReadTables {
  readonly tables: Tables;
  /** The store that is picked, as the tables spell it. */
  readonly location: string | undefined;
  readonly holdings: readonly Holding[];
  readonly mappings: readonly Mapping[];
  /** The place of the last export among the lists of open orders, or −1. */
  readonly lastExport: number;
}

/** Reads every table, and then throws one error with all that stands in the way. */
export function tablesIn(
  sources: Sources,
  job: PurchasingJob,
  query: PurchasingQuery,
  warnings: Warning[],
): ReadTables {
  const tables = new Map<TableSpec, Table>();
  const failures: Failure[] = [];
  const stores = new StoreNames(query.location);
  const holdings: Holding[] = [];
  const echoes: { mapping: Mapping; cells: readonly DateCell[] }[] = [];
  const salesFiles = (sources.get(sales) ?? []).flatMap(({ filename }) => filename ?? []);
  let salesParts: Table[] = [];
  let lastExport = -1;
  let finder = new ItemFinder([]);
  const cellsSoFar = (): DateCell[] => [...tables.values()].flatMap(({ dates = [] }) => dates);
  const orderOfDated = (): DateOrder | undefined => [...tables.values()].find(({ dateOrder }) => dateOrder)?.dateOrder;
  // The first two say whether the others are to be read by store, and the third which other products there are. The dated ones can be read only once, and so come last.
  for (const spec of new Set([locations, items, recipes, ...TABLES.filter((one) => !DATED.includes(one)), ...DATED])) {
    const datesElsewhere =
      DATED.includes(spec) && sources.has(spec) ? (orderOfDated() ?? orderIn(cellsSoFar())) : undefined;
    const pile = spec === sales ? new SalesPile() : undefined;
    const read: ReadPart[] = pile?.parts ?? [];
    const given = sources.get(spec) ?? [];
    const isRead = (part: Part): part is TableInput => !('sent' in part) && (spec === items || !isEmptyTable(part));
    const files = given.filter(isRead);
    const mapped = fitting(withShorthand(query, spec.name, files, TABLE_NAMES));
    for (const part of given) {
      const { filename } = part;
      const isSent = 'sent' in part;
      if (isSent && part.sent.length === 0) continue;
      const source = isSent ? sourceOfSent(part.sent, recordsIn(tables, items)) : mapped.sources[files.indexOf(part)];
      if (!source) continue;
      try {
        const own = isSent
          ? { today: query.today }
          : { ...query, datesElsewhere: orderOfEarlier(read) ?? datesElsewhere };
        const table = spec.read(source, own, stores);
        if (spec.joinToItem) dropBareNumbers(table, (text) => finder.find(text));
        const matched = fromFile(spec.joinToItem ? withItemIds(table, finder) : table, filename);
        const one = { table: matched, contents: contentsOf(matched), isSent, filename, input: source };
        if (pile) pile.add(one);
        else read.push(one);
      } catch (error) {
        const failure = failureOf(error);
        if (spec.mayBeOtherSheet && source.isFound) warnings.push(passedOverIn(spec, source, failure, sources));
        else failures.push(failureIn(spec.name, failure, filename));
      }
    }
    const parts = withStoresOfFiles(spec, read, stores, { tables, salesFiles });
    for (const { table, input, isSent } of parts)
      if (!isSent) echoes.push({ mapping: echoOf(spec.name, input, table), cells: table.dates ?? [] });
    if (spec === sales) salesParts = parts.map(({ table }) => table);
    if (mapped.misfits.length > 0) failures.push(failureIn(spec.name, failureOf(invalidRequest(mapped.misfits))));
    if (parts.length > 0) tables.set(spec, joinedParts(spec, parts));
    holdings.push(...holdingsOf(spec, parts));
    if (spec === recipes) finder = finderWithDishes(tables);
    if (spec === openOrders) lastExport = noteLists(parts);
    if (spec === locations || spec === items) noteStores(stores, tables);
  }
  const sold = salesParts.flatMap(({ rows }) => rows as DatedEntry[]);
  const unpicked = tables.has(sales) && stores.unpicked(sold, fieldFor(sales.fields, 'location'));
  if (unpicked)
    failures.push(failureIn(sales.name, failureOf(unpicked), salesFiles.length === 1 ? salesFiles[0] : undefined));
  const { doubts, warnings: ofDates, orderOf } = settleDates(cellsSoFar(), orderOfDated());
  warnings.push(...ofDates);
  const others = [job !== 'calendar' && !query.today ? NO_TODAY : [], doubts].flat();
  if (failures.length + others.length > 0) throw errorOf(failures, others);
  const mappings = echoes.map(({ mapping, cells }) => ({ ...mapping, dates: mapping.dates ?? orderOf(cells) }));
  warnings.push(...unmatchedStoreDoubts(tables, sold, stores));
  const ofSales = tables.get(sales);
  if (ofSales) tables.set(sales, withEarlyEnds(ofSales, salesParts, query.today ? dayOf(query.today) : Infinity));
  return {
    tables: withStores(withUnlistedItems(tables), stores, warnings),
    location: stores.picked && stores.of(stores.picked),
    holdings,
    mappings,
    lastExport,
  };
}

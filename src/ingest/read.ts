import { checkAsMeant } from '../contract/as-meant.ts';
import { type Bag, definedIn } from '../contract/bag.ts';
import { assumedBy, doubt } from '../contract/doubts.ts';
import { refusal } from '../contract/errors.ts';
import { closed } from '../contract/fields.ts';
import type { Warning } from '../contract/warnings.ts';
import { withDefaults } from '../item/daily/defaults.ts';
import type { RequestSettings } from '../purchasing/schema.ts';
import { ENTRIES_PART, type ShelfAccount } from '../shop/entries.ts';
import { soundIn } from '../shop/failures.ts';
import { OrderRecord } from '../shop/open-lines.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { defaultsOf } from '../tables/columns/settings.ts';
import type { NamedFile } from '../tables/input/open.ts';
import type { Mapping } from '../tables/mapping.ts';
import type { Reading } from '../tables/schema.ts';
import { assembled } from './assembly/assemble.ts';
import type { ShopFacts } from './assembly/facts.ts';
import { statedIn } from './assembly/facts.ts';
import { salesSettingsIn } from './dated/query.ts';
import { enteredRequest } from './entries/entered.ts';
import { withFixedLines } from './fixed-lines.ts';
import type { Holding } from './holdings.ts';
import { linesIn } from './join.ts';
import { jsonIn, readItemsOf, requireNoTableSettings, requireNotAddedUp } from './json/document.ts';
import { ENVELOPES, JsonItems, type PurchasingJob } from './json/shop.ts';
import { requireFewEnoughLines } from './limits.ts';
import { recipesIn } from './recipes/rows.ts';
import { tagFiller } from './rows/kind.ts';
import { sourcesOf } from './sources.ts';
import { items } from './specs/items.ts';
import { markdownSetIn } from './specs/markdown.ts';
import { openOrders } from './specs/open-orders.ts';
import type { PlanQuery, PurchasingQuery, ReplayQuery } from './specs/query.ts';
import { inTable, isRecord } from './specs/record.ts';
import { sales } from './specs/sales.ts';
import { recordsIn } from './specs/spec.ts';
import { pickedBy } from './stores/names.ts';
import { tablesIn } from './tables.ts';

/** By the table's name. */
export type Readings = Readonly<Record<string, Reading>>;

export interface ReadRequest extends ShopRequest, ShelfAccount {
  readonly readings?: Readings;
  readonly holdings?: readonly Holding[];
  readonly mappings?: readonly Mapping[];
}

function settingsOfQuery({
  daySoldShare,
  stockCountedOn,
  maxCounts,
  markdown,
  detail,
  defaults,
  decimal,
  timeNow,
  buyer,
  currency,
  from,
  weeks,
  ...query
}: ReplayQuery & PlanQuery): RequestSettings {
  const { parameters } = defaultsOf({ defaults, decimal }, items.fields);
  if (parameters) tagFiller(items.kind)(parameters as Bag);
  return {
    ...salesSettingsIn(query),
    ...(daySoldShare !== undefined && { daySoldShare }),
    ...(detail && { detail }),
    ...(markdown && { markdown: markdownSetIn(markdown) }),
    ...definedIn({ stockCountedOn, maxCounts, timeNow, buyer, currency, from, weeks }),
    ...(parameters ? { defaults: parameters } : {}),
  } as RequestSettings;
}

/** A shop's facts, the store that is picked as they spell it, and the account of its files. */
export type FilesRead = { readonly facts: ShopFacts; readonly location?: string } & Omit<
  ReadRequest,
  keyof ShopRequest
>;

/** Those that say how files are read, and mean nothing beside JSON. */
export const TABLE_SETTINGS: readonly string[] = [
  'mappings',
  'columns',
  'sheet',
  'decimal',
  'percent',
  'dates',
  'forecastPeriod',
  'overlap',
  'stockOverlap',
  'tills',
  'shelves',
  'tables',
  'dayEndsAt',
];

function readJson(job: PurchasingJob, file: NamedFile, query: PurchasingQuery): FilesRead {
  requireNoTableSettings(query, TABLE_SETTINGS);
  requireNotAddedUp(query);
  const fromQuery = settingsOfQuery(query);
  const lines = new JsonItems(job);
  const check = (body: unknown): RequestSettings & { items: unknown[] } => ENVELOPES[job](body, fromQuery);
  const { items: _read, ...settings } = readItemsOf(file, check, (item) => lines.add(item));
  const defaults = withDefaults({}, settings.defaults, fromQuery.defaults);
  return { facts: lines.factsWith({ ...settings, defaults }), location: pickedBy(query.location) };
}

async function readTables(job: PurchasingJob, files: readonly NamedFile[], query: PurchasingQuery): Promise<FilesRead> {
  const warnings: Warning[] = [];
  const { sources, skipped } = await sourcesOf(files, query, warnings);
  const fromQuery = settingsOfQuery(query);
  const { tables, location, holdings, mappings, lastExport } = tablesIn(sources, job, query, warnings);
  requireFewEnoughLines(
    recordsIn(tables, items).filter((row) => location === undefined || row.location === location).length,
  );

  const fromTables: Bag = {};
  for (const [spec, { rows, reading, settings, warnings: own = [] }] of tables) {
    // Further sheets of items only add lines, but those of stock, sales or orders change them.
    const weighed = (one: Warning): Warning =>
      spec.joinToItem && one.code === 'sheets-not-read' ? doubt(one.code, one) : one;
    warnings.push(...[...reading.warnings, ...own].map((one) => inTable(spec.name, weighed(one))));
    Object.assign(fromTables, settings, spec.joinToRequest?.(rows, warnings));
  }
  const { items: _none, ...settings } = ENVELOPES[job]({ ...fromTables, ...fromQuery, items: [] });
  const { parameters: _later, ...defaults } = defaultsOf(query, items.fields);
  const lines = linesIn(tables, defaults, location, warnings);
  const rows = [...tables].map(([{ name }, table]) => [name, table.rows.filter(isRecord).map(({ source }) => source)]);
  return {
    facts: {
      ...statedIn(settings, Object.fromEntries(rows)),
      lines,
      recipes: recipesIn(tables, warnings),
      lastExport:
        sources.has(openOrders) || soundIn(lines).some((line) => line.openOrders.length > 0) ? lastExport : undefined,
      lastMinutes: tables.get(sales)?.lastMinutes,
      warnings,
    },
    location,
    readings: Object.fromEntries([...tables].map(([{ name }, { reading }]) => [name, reading])),
    holdings,
    mappings: [...mappings, ...skipped],
  };
}

export const RECORD_PART = 'orderRecord';
const checkRecord = checkAsMeant<{ orderRecord: OrderRecord }>(closed({ orderRecord: OrderRecord }));

/** All the work on the files but the record of orders, which the command can make only once it has this. */
export async function readFiles(
  job: PurchasingJob,
  given: readonly NamedFile[],
  query: PurchasingQuery,
): Promise<FilesRead> {
  const files = given.filter(({ name }) => name !== RECORD_PART && name !== ENTRIES_PART);
  const [first, second] = files;
  return first?.input === 'json' && !second ? readJson(job, first, query) : readTables(job, files, query);
}

/** It may hold as many items as an order. A calendar's lower limit is for those that are asked about. */
export async function readRequest(
  job: PurchasingJob,
  given: readonly NamedFile[],
  query: PurchasingQuery,
  read?: FilesRead,
): Promise<ReadRequest> {
  const [recordFile, second] = given.filter(({ name }) => name === RECORD_PART);
  if (second) throw refusal('invalid-request', `The form has several parts named ${RECORD_PART}. Send one.`);
  const { facts, location, ...account } = read ?? (await readFiles(job, given, query));
  const lines = withFixedLines(facts.lines, query);
  const assume = [...(facts.settings.assume ?? []), ...assumedBy(query.assume)];
  const settings = { ...facts.settings, assume, ...(recordFile && checkRecord({ orderRecord: jsonIn(recordFile) })) };
  const assemble = (all: ShopFacts): ShopRequest => assembled(all, { location, supplier: query.supplier });
  const [stated, entries] = [{ ...facts, lines, settings }, given.filter(({ name }) => name === ENTRIES_PART)];
  return { ...(entries.length > 0 ? enteredRequest(stated, entries, assemble) : assemble(stated)), ...account };
}

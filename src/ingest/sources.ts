import { failureOf, refusal } from '../contract/errors.ts';
import { groupedBy } from '../contract/lists.ts';
import { advice, advised, setting } from '../contract/message.ts';
import type { Warning } from '../contract/warnings.ts';
import { listed, quoted, someOf } from '../contract/wording.ts';
import { textOf } from '../tables/cell.ts';
import { digestOf, isOnDisk } from '../tables/input/bytes.ts';
import { type NamedFile, type OpenFile, openFile } from '../tables/input/open.ts';
import { MOST_BATCH_BYTES } from '../tables/limits.ts';
import type { GivenMapping, Mapping } from '../tables/mapping.ts';
import { keyOf } from '../tables/words.ts';
import type { LabelledFile } from './mappings.ts';
import { labelsOf, namesFile, sentMappings } from './mappings.ts';
import type { PlacedTable, Slot } from './placement.ts';
import { requireSheets, tablesOfFile } from './placement.ts';
import { errorOf } from './refusal.ts';
import { type SentLine, sentLinesIn } from './sent-orders.ts';
import { placingShorthand } from './shorthand.ts';
import type { Part, Sources } from './source-parts.ts';
import { counts } from './specs/counts.ts';
import { TABLE_NAMES, TABLES, tableNamed } from './specs/index.ts';
import { items } from './specs/items.ts';
import { openOrders } from './specs/open-orders.ts';
import type { PurchasingQuery } from './specs/query.ts';
import { failureIn } from './specs/record.ts';
import { sales } from './specs/sales.ts';
import { withoutExamples } from './specs/sheets.ts';
import type { TableInput, TableSpec } from './specs/spec.ts';
import { stock } from './specs/stock.ts';
import { storeInName } from './stores/by-file.ts';
import { STORE_HEADER } from './stores/names.ts';
import type { UnreadSheet } from './unread-sheets.ts';
import { unreadSheetWarnings } from './unread-sheets.ts';

/* Which file or sheet holds which table. */

const specNamed = (table: string): TableSpec => TABLES.find(({ name }) => name === table) as TableSpec;

const NOTES = /^(?:columns|help|notes|readme|about|instructions)$/;

/** A sheet named "Locations" may as well list the shelves of one store, unless its header says more. */
function isOfShelves(file: OpenFile, sheet: string): boolean {
  if (keyOf(sheet) !== 'locations') return false;
  const headers = (file.tableIn(sheet, () => undefined).head[0]?.cells ?? []).map((cell) => keyOf(textOf(cell)));
  return !headers.some((header) => STORE_HEADER.test(header) || /address|closed|holiday/.test(header));
}

/** A workbook of items by the names of its sheets. Failing such a name, the items are on the first of the `others`. */
function sheetsByName(
  file: OpenFile,
  sheets: readonly string[],
  isOpen: (table: string) => boolean,
  { location }: PurchasingQuery,
): { slots: Slot[]; others: string[] } {
  const slots = new Map<string, Slot>();
  const others: string[] = [];
  for (const sheet of sheets) {
    const named = location !== 'each' && isOfShelves(file, sheet) ? undefined : tableNamed(sheet);
    const table = (file.sheets.length > 1 ? named : items)?.name;
    if (table && isOpen(table) && !slots.has(table)) slots.set(table, { table, sheet, isFound: true });
    else if (!NOTES.test(keyOf(sheet))) others.push(sheet);
  }
  if (isOpen(items.name) && !slots.has(items.name)) slots.set(items.name, { table: items.name, sheet: others.shift() });
  return { slots: [...slots.values()], others };
}

function requireSheetOfItems({ file, sheet }: TableInput): void {
  if (file.sheets.length === 0 || sheet !== undefined) return;
  const cause = `The workbook has no sheet of items, only ${someOf(file.sheets.map(quoted))}. Name one "Items".`;
  throw refusal('invalid-request', advised(cause, advice`Or choose it with ${setting('sheet', undefined)}.`), '/sheet');
}

function specOf(file: NamedFile, isAlone: boolean): TableSpec {
  const spec = isAlone || file.name === 'file' ? items : tableNamed(file.name);
  if (spec) return spec;
  throw refusal(
    'invalid-request',
    `The form's part ${quoted(file.name)} names no table. Send CSV or XLSX files for ${listed(TABLE_NAMES, 'and')}.`,
  );
}

/** The same bytes again are no more stock, orders or items. Two tills may sell just the same. */
function withoutRepeats(files: readonly NamedFile[], spec: TableSpec): readonly NamedFile[] {
  if (files.length === 1 || spec === sales) return files;
  // So may two stores' counts, where each file is named for its store.
  const stores = files.map(({ filename = '' }) =>
    spec === stock || spec === counts ? storeInName(filename, spec) : '',
  );
  const digests = files.map((file, at) => digestOf(file.blocks) + (stores.every(Boolean) ? stores[at] : ''));
  return files.filter((_file, at) => digests.lastIndexOf(digests[at] as string) === at);
}

async function opened(given: NamedFile, spec: TableSpec): Promise<OpenFile | SentLine[]> {
  try {
    const sent = spec === openOrders ? await sentLinesIn(given) : undefined;
    if (sent) return [...sent];
    if (given.input !== 'json') return withoutExamples(await openFile(given));
    throw refusal(
      'invalid-request',
      `The form's part ${quoted(given.name)} is JSON, which must come alone. Send it as CSV or XLSX.`,
    );
  } catch (error) {
    throw given.filename ? errorOf([failureIn(spec.name, failureOf(error), given.filename)]) : error;
  }
}

/** Its part's, unless its mappings know it only as another. A workbook of items may hold others too. */
function tableOf(file: OpenFile, { label, table }: LabelledFile, sent: readonly GivenMapping[]): string {
  const named = sent.flatMap(
    (one) => (one.file !== undefined && namesFile(one, label) && !one.skip && one.table) || [],
  );
  return named.includes(table) || (table === items.name && file.sheets.length > 1) ? table : (named[0] ?? table);
}

/**
 * The further sheets of the first workbook of items are read where no other file has their table. Any that a mapping names
 * is joined to the other files. `skipped` has a mapping for each table that was left out on request.
 */
export async function sourcesOf(
  files: readonly NamedFile[],
  query: PurchasingQuery,
  warnings: Warning[],
): Promise<{ sources: Sources; skipped: Mapping[] }> {
  const specFor = (file: NamedFile): TableSpec => specOf(file, files.length === 1);
  const uploads = labelsOf(files).map((label, at) => {
    const given = files[at] as NamedFile;
    return { given, label, table: specFor(given).name };
  });
  const sent = sentMappings(query.mappings, uploads, TABLE_NAMES, (sheet) => tableNamed(sheet)?.name);
  const ofItems = uploads.flatMap(({ label, table }) => (table === items.name ? label : []));
  const mappings = [...placingShorthand(query, ofItems, TABLE_NAMES), ...sent];
  const distinct = new Set([...groupedBy(files, specFor)].flatMap(([spec, own]) => withoutRepeats(own, spec)));
  const mayHold = TABLE_NAMES.filter((name) => !uploads.some(({ table }) => table === name));

  const sources = new Map<TableSpec, Part[]>();
  const add = (spec: TableSpec, part: Part): unknown => sources.get(spec)?.push(part) ?? sources.set(spec, [part]);
  const skipped: Mapping[] = [];
  const yielding: PlacedTable[] = [];
  const unread: UnreadSheet[] = [];
  let unpacked = 0;
  for (const upload of uploads.filter(({ given }) => distinct.has(given))) {
    const { given, label } = upload;
    const { filename } = given;
    const file = await opened(given, specFor(given));
    if (Array.isArray(file)) {
      add(openOrders, { sent: file, filename });
      continue;
    }
    if (!isOnDisk(given.blocks)) unpacked += file.unpackedBytes ?? 0;
    if (unpacked > MOST_BATCH_BYTES)
      throw refusal(
        'too-large',
        'Together, the workbooks and Parquet files are over the limit of 256 MiB unpacked. Send fewer.',
      );
    const table = tableOf(file, upload, sent);
    const isMain = table === items.name && !sources.has(items);
    const hasOthers =
      isMain ||
      (table === items.name && mappings.some((one) => namesFile(one, label) && (one.table ?? table) !== table));
    let others: string[] = [];
    const placed = tablesOfFile({ file, label, table, mayHold: isMain ? mayHold : [] }, mappings, (sheets, isOpen) => {
      if (!hasOthers) return [{ table, sheet: sheets.find((name) => tableNamed(name)?.name === table) }];
      const found = sheetsByName(file, sheets, isOpen, query);
      others = found.others;
      return found.slots;
    });
    const own = placed.find((one) => one.table === items.name && !one.isSkipped);
    for (const one of placed.map((source) => ({ ...source, filename }))) {
      if (one.isSkipped) skipped.push({ ...label, table: one.table, skip: true });
      else if (one.isNamed || one.table === table) add(specNamed(one.table), one);
      else if (isMain && own) yielding.push(one);
    }
    if (own && hasOthers) requireSheetOfItems(own);
    const isPlaced = (sheet: string): boolean =>
      mappings.some((one) => one.sheet?.toLowerCase() === sheet.toLowerCase());
    const hidden = (file.hiddenSheets ?? []).filter((sheet) => !isPlaced(sheet));
    if (own) unread.push(...[...others, ...hidden].map((sheet) => ({ file, sheet, filename })));
  }
  if (!sources.has(items))
    throw refusal('invalid-request', 'The form has no part for the items. Add one, as with curl -F items=@items.csv.');
  for (const one of yielding.filter(({ table }) => !sources.has(specNamed(table)))) add(specNamed(one.table), one);
  requireSheets(
    sent,
    [...sources.values()].flat().filter((part): part is TableInput => 'file' in part),
  );
  warnings.push(...unreadSheetWarnings(unread, sources));
  return { sources, skipped };
}

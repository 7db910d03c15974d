import { failureOf, invalidRequest, LotwiseError, refusal } from '../../contract/errors.ts';
import { formsOf, idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import type { ShopEvent } from '../../shop/plans.ts';
import { type NamedFile, type OpenFile, openFile } from '../../tables/input/open.ts';
import type { DateOrder, Mapping } from '../../tables/mapping.ts';
import type { SalesQuery } from '../dated/query.ts';
import { settleDates } from '../dates.ts';
import { labelsOf, sentMappings } from '../mappings.ts';
import type { PlacedTable, Slot } from '../placement.ts';
import { onlyOf, requireSheets, tablesOfFile } from '../placement.ts';
import { placingShorthand, withShorthand } from '../shorthand.ts';
import { events } from '../specs/events.ts';
import { tableNamed } from '../specs/index.ts';
import { promotions, promotionsOf } from '../specs/promotions.ts';
import type { TableRecord } from '../specs/record.ts';
import { failureIn, inTable } from '../specs/record.ts';
import { sales } from '../specs/sales.ts';
import { isEmptyTable, passedOver, withoutExamples } from '../specs/sheets.ts';
import type { SpanFields } from '../specs/spans.ts';
import { echoOf, type TableInput, type TableSpec } from '../specs/spec.ts';
import type { StoreNames } from '../stores/names.ts';
import type { SalesEntry } from './entries.ts';

/* The events and promotions that may come beside an estimate's sales, as parts of a form or sheets of its workbook. */

export const SIDE_TABLES: readonly TableSpec<TableRecord>[] = [events, promotions];

export const sideTableNamed = (name: string): TableSpec<TableRecord> | undefined =>
  SIDE_TABLES.find((spec) => spec === tableNamed(name));

/** The sales are the one file that is not named for another table. */
export function salesFileAmong(files: readonly NamedFile[]): NamedFile {
  const [sales, ...others] = files.length === 1 ? files : files.filter(({ name }) => !sideTableNamed(name));
  const isEachOnce = new Set(files.map(({ name }) => sideTableNamed(name))).size === files.length;
  if (!sales || others.length > 0 || !isEachOnce) {
    throw refusal(
      'invalid-request',
      `The form holds ${files.length} files. Send one file of sales, as with curl -F file=@sales.csv, and at most one each named events and promotions.`,
    );
  }
  if (files.length > 1 && files.some(({ input }) => input === 'json'))
    throw refusal('invalid-request', 'A JSON file must come alone. Put its events and promotions in it.');
  return sales;
}

const TABLE_NAMES = [sales, ...SIDE_TABLES].map(({ name }) => name);

/** The sales are on the sheet that is named for them, or else on the one whose header fits best. */
function sheetsByName(file: OpenFile, sheets: readonly string[]): Slot[] {
  const others = sheets.filter((name) => !sideTableNamed(name));
  const isShared = others.length < file.sheets.length;
  const sides = SIDE_TABLES.flatMap((spec) => {
    const sheet = sheets.find((name) => sideTableNamed(name) === spec);
    return sheet !== undefined && file.sheets.length > 1 ? { table: spec.name, sheet, isFound: true } : [];
  });
  const sheet = isShared ? (others.find((name) => tableNamed(name) === sales) ?? others[0]) : undefined;
  return [{ table: sales.name, sheet }, ...sides];
}

/** A part of its own takes the place of the workbook's sheet. */
export async function estimateSources(
  main: NamedFile,
  files: readonly NamedFile[],
  query: SalesQuery,
): Promise<{ source: TableInput; sides: PlacedTable[]; skipped: Mapping[] }> {
  const uploads = labelsOf(files).map((label, at) => {
    const given = files[at] as NamedFile;
    return { given, label, table: given === main ? sales.name : (sideTableNamed(given.name)?.name ?? '') };
  });
  const sent = sentMappings(query.mappings, uploads, TABLE_NAMES, (sheet) => sideTableNamed(sheet)?.name);
  const ofSales = uploads.flatMap(({ given, label }) => (given === main ? label : []));
  const mappings = [...placingShorthand(query, ofSales, TABLE_NAMES), ...sent];
  const mayHold = TABLE_NAMES.filter((name) => !uploads.some(({ table }) => table === name));
  const placed: PlacedTable[] = [];
  for (const { given, label, table } of uploads) {
    const file = withoutExamples(await openFile(given));
    const own = tablesOfFile({ file, label, table, mayHold: given === main ? mayHold : [] }, mappings, (sheets) =>
      given === main
        ? sheetsByName(file, sheets)
        : [{ table, sheet: sheets.find((name) => sideTableNamed(name)?.name === table) }],
    );
    placed.push(...own.filter((one) => one.table === table || one.isNamed || mayHold.includes(one.table)));
  }
  requireSheets(sent, placed);
  const read = placed.flatMap((one) => withShorthand(query, one.table, [one], TABLE_NAMES));
  return {
    source: onlyOf(read, sales.name),
    sides: read.filter((one) => one.table !== sales.name && !one.isSkipped && !isEmptyTable(one)),
    skipped: read.filter(({ isSkipped }) => isSkipped).map(({ label, table }) => ({ ...label, table, skip: true })),
  };
}

export interface SideTables {
  readonly events: readonly ShopEvent[] | undefined;
  readonly promotions: readonly TableRecord<SpanFields>[];
  readonly mappings: readonly Mapping[];
}

export function readSideTables(
  sources: readonly PlacedTable[],
  datesElsewhere: DateOrder | undefined,
  stores: StoreNames,
  warnings: Warning[],
): SideTables {
  const mappings: Mapping[] = [];
  const rowsIn = <Row extends TableRecord>(spec: TableSpec<Row>, source: TableInput): readonly Row[] => {
    try {
      const table = spec.read(source, {}, stores);
      const { rows, reading, mapping, dates = [] } = table;
      const { doubts, warnings: ofDates, orderOf } = settleDates(dates, datesElsewhere);
      if (doubts.length > 0) throw invalidRequest(doubts);
      warnings.push(...[...reading.warnings, ...ofDates].map((one) => inTable(spec.name, one)));
      mappings.push({ ...echoOf(spec.name, source, table), dates: mapping.dates ?? orderOf(dates) });
      return rows;
    } catch (error) {
      const { code, detail, errors, columns } = failureIn(spec.name, failureOf(error));
      if (!source.isFound) throw new LotwiseError(code, detail, errors, columns);
      warnings.push(passedOver(source.sheet, failureOf(error)));
      return [];
    }
  };
  const rowsOf = <Row extends TableRecord>(spec: TableSpec<Row>): Row[] =>
    sources.flatMap((source) => (source.table === spec.name ? rowsIn(spec, source) : []));
  const ofEvents = rowsOf(events);
  return {
    events: ofEvents.length > 0 ? (events.joinToRequest?.(ofEvents, warnings).events as ShopEvent[]) : undefined,
    promotions: rowsOf(promotions),
    mappings,
  };
}

/** Where the stores are added up, a promotion in any of them counts. */
export function withPromotions(
  entries: readonly SalesEntry[],
  rows: readonly TableRecord<SpanFields>[],
  stores: StoreNames,
  warnings: Warning[],
): SalesEntry[] {
  const ids = new Set(entries.map(({ id }) => idKey(id)));
  const spelt = formsOf(ids);
  const byId = groupedBy(rows, ({ id }) => spelt(idKey(id)));
  const strays = [...byId.keys()].filter((id) => !ids.has(id));
  if (strays.length > 0)
    warnings.push(
      inTable(
        promotions.name,
        warning('rows-left-out', `Rows that match no item were left out: ${someOf(strays.map(quoted), 10)}.`),
      ),
    );
  return entries.map((entry) => {
    const own = (byId.get(idKey(entry.id)) ?? []).filter(({ fields: { location = '' } }) =>
      ['', entry.location].includes(stores.of(location)),
    );
    const error = entry.error ?? own.find((row) => row.error)?.error;
    if (error || own.length === 0) return { ...entry, error };
    try {
      return { ...entry, plan: { ...entry.plan, promotions: promotionsOf(own) } };
    } catch (fault) {
      return { ...entry, error: failureOf(fault) };
    }
  });
}

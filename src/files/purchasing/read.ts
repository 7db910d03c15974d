import { type Bag, isBag } from '../../contract/bag.ts';
import { type Failure, type FieldError, failureOf, LotwiseError, MOST_ERRORS_LISTED } from '../../contract/errors.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { withDefaults } from '../../item/daily/defaults.ts';
import {
  ENVELOPES,
  entryOf,
  type ItemEntry,
  type PurchasingRequest,
  type Question,
  requireFewEnough,
} from '../../purchasing/entries.ts';
import type { RequestSettings } from '../../purchasing/schema.ts';
import { defaultsOf } from '../../tables/columns/settings.ts';
import type { NamedFile } from '../../tables/input/open.ts';
import type { Reading } from '../../tables/schema.ts';
import { tradingSettingsIn } from '../dated/query.ts';
import { readItemsOf, requireNoTableSettings } from '../json/document.ts';
import { tagFiller } from '../rows/kind.ts';
import { TABLES } from '../specs/index.ts';
import { items } from '../specs/items.ts';
import type { PurchasingQuery } from '../specs/query.ts';
import { sales } from '../specs/sales.ts';
import { failureIn, inTable, type Source, type Table, type TableSpec } from '../specs/spec.ts';
import { settleDates } from './dates.ts';
import { entriesIn, recordsIn, type Tables } from './join.ts';
import { columnsFor, type Sources, sourcesOf } from './sources.ts';

/** By the table's name. */
export type Readings = Readonly<Record<string, Reading>>;

export interface ReadRequest extends PurchasingRequest {
  readonly readings?: Readings;
}

function settingsOfQuery({ daySoldShare, detail, defaults, decimal, ...query }: PurchasingQuery): RequestSettings {
  const { parameters } = defaultsOf({ defaults, decimal }, items.fields);
  if (parameters) tagFiller(items.kind)(parameters as Bag);
  return {
    ...tradingSettingsIn(query),
    ...(daySoldShare !== undefined && { daySoldShare }),
    ...(detail && { detail }),
    ...(parameters ? { defaults: parameters } : {}),
  } as RequestSettings;
}

function readJson(question: Question, file: NamedFile, query: PurchasingQuery): ReadRequest {
  requireNoTableSettings(query, ['columns', 'sheet', 'decimal', 'percent', 'dates', 'location', 'forecastPeriod']);
  const fromQuery = settingsOfQuery(query);
  const entries: ItemEntry[] = [];
  const check = (body: unknown): RequestSettings & { items: unknown[] } =>
    ENVELOPES[question](isBag(body) ? { ...fromQuery, ...body } : body);
  const { items: _read, ...settings } = readItemsOf(file, check, (item) =>
    requireFewEnough('order', entries.push(entryOf(item))),
  );
  return {
    question,
    entries,
    settings: { ...settings, defaults: withDefaults({}, settings.defaults, fromQuery.defaults) },
  };
}

/** A sheet of the template that was left as it came, with a header and no rows. */
function isEmptyTable({ file, sheet }: Source): boolean {
  return file.sheets.length > 0 && file.tableIn(sheet, () => undefined).head.length <= 1;
}

const NO_TODAY: FieldError = {
  pointer: '/today',
  code: 'required',
  ...advised(
    'today is required, since the service never reads the clock.',
    advice`Add ${setting('today', undefined, 'YYYY-MM-DD')}.`,
  ),
};

/** Reads every table, and then throws one error with all that stands in the way. */
function tablesIn(sources: Sources, question: Question, query: PurchasingQuery): Tables {
  const tables = new Map<TableSpec, Table>();
  const failures: Failure[] = [];
  for (const spec of TABLES) {
    const source = sources.get(spec);
    try {
      if (source && (spec === items || !isEmptyTable(source)))
        tables.set(spec, spec.read(source, { ...query, columns: columnsFor(spec, query.columns) }));
    } catch (error) {
      failures.push(failureIn(spec.name, failureOf(error)));
    }
  }
  const cells = [...tables.values()].flatMap(({ dates = [] }) => dates);
  const others = [question === 'order' && !query.today ? NO_TODAY : [], settleDates(cells, query.dates) ?? []].flat();
  if (failures.length + others.length === 0) return tables;
  const errors = [...others, ...failures.flatMap((failure) => failure.errors ?? [])].slice(0, MOST_ERRORS_LISTED);
  const detail = [...others.map(({ message }) => message), ...failures.map((failure) => failure.detail)].join(' ');
  const columns = failures.flatMap((failure) => failure.columns ?? []);
  throw new LotwiseError(
    failures[0]?.code ?? 'invalid-request',
    detail,
    errors,
    columns.length > 0 ? columns : undefined,
  );
}

async function readTables(
  question: Question,
  files: readonly NamedFile[],
  query: PurchasingQuery,
): Promise<ReadRequest> {
  const warnings: Warning[] = [];
  const sources = await sourcesOf(files, query.sheet, warnings);
  const fromQuery = settingsOfQuery(query);
  const tables = tablesIn(sources, question, query);
  requireFewEnough('order', recordsIn(tables, items).length);

  const fromTables: Bag = {};
  for (const [spec, { rows, reading, settings, warnings: own = [] }] of tables) {
    warnings.push(...[...reading.warnings, ...own].map((one) => inTable(spec.name, one)));
    Object.assign(fromTables, settings, spec.joinToRequest?.(rows, warnings));
  }
  const { items: _none, ...settings } = ENVELOPES[question]({ ...fromTables, ...fromQuery, items: [] });
  const { parameters: _later, ...defaults } = defaultsOf(query, items.fields);
  return {
    question,
    entries: entriesIn(tables, defaults, warnings),
    settings,
    lastMinutes: tables.get(sales)?.lastMinutes,
    readings: Object.fromEntries([...tables].map(([{ name }, { reading }]) => [name, reading])),
    warnings,
  };
}

/** It may hold as many items as an order. A calendar's lower limit is for those that are asked about. */
export async function readRequest(
  question: Question,
  files: readonly NamedFile[],
  query: PurchasingQuery,
): Promise<ReadRequest> {
  const [first, second] = files;
  const request =
    first?.input === 'json' && !second ? readJson(question, first, query) : await readTables(question, files, query);
  return { ...request, asked: { supplier: query.supplier } };
}

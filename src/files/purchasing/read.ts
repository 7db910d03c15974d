import type { Bag } from '../../contract/bag.ts';
import { isBag } from '../../contract/bag.ts';
import { dayOf } from '../../contract/dates.ts';
import type { Failure } from '../../contract/errors.ts';
import { failureOf, LotwiseError, MOST_ERRORS_LISTED } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { withDefaults } from '../../purchasing/demand.ts';
import type { ShopEntry } from '../../purchasing/entries.ts';
import { ENVELOPES, entryOf, requireFewEnough } from '../../purchasing/entries.ts';
import type { ShopSettings } from '../../purchasing/schema.ts';
import { defaultsOf } from '../../tables/columns/settings.ts';
import type { Reading } from '../../tables/schema.ts';
import type { SalesTable } from '../dated/table.ts';
import { readSales } from '../dated/table.ts';
import { tradingSettingsIn } from '../estimate/schema.ts';
import { readItemsOf, requireNoTableSettings } from '../json/document.ts';
import { fieldsOf } from '../rows/kind.ts';
import { tagFiller } from '../rows/tags.ts';
import { entriesIn, suppliersIn } from './assemble.ts';
import { forecastPeriodOf } from './forecast.ts';
import { lotRows } from './lots.ts';
import type { PartName } from './parts.ts';
import { recordsIn, settleDates } from './records.ts';
import type { Readings, ReadShop, ShopFile, ShopQuery, ShopUpload } from './schema.ts';
import type { Source } from './sources.ts';
import { aboutTable, columnsFor, failureIn, sourcesOf } from './sources.ts';
import { SHOP_TABLES } from './tables.ts';

function settingsOfQuery({ daySoldShare, detail, defaults, decimal, ...query }: ShopQuery): ShopSettings {
  const { parameters } = defaultsOf({ defaults, decimal }, fieldsOf(SHOP_TABLES.items));
  if (parameters) tagFiller(SHOP_TABLES.items)(parameters as Bag);
  return {
    ...tradingSettingsIn(query),
    ...(daySoldShare !== undefined && { daySoldShare }),
    ...(detail && { detail }),
    ...(parameters ? { defaults: parameters } : {}),
  } as ShopSettings;
}

function readJson({ question, query }: ShopUpload, file: ShopFile): ReadShop {
  requireNoTableSettings(query, ['columns', 'sheet', 'decimal', 'percent', 'dates', 'location', 'forecastPeriod']);
  const fromQuery = settingsOfQuery(query);
  const entries: ShopEntry[] = [];
  const check = (body: unknown): ShopSettings & { items: unknown[] } =>
    ENVELOPES[question](isBag(body) ? { ...fromQuery, ...body } : body);
  const { items: _read, ...settings } = readItemsOf(file, check, (item) =>
    requireFewEnough('order', entries.push(entryOf(item))),
  );
  return {
    entries,
    settings: { ...settings, defaults: withDefaults({}, settings.defaults, fromQuery.defaults) },
    warnings: [],
  };
}

/** Reads every table, and then throws one error with all that stands in the way. */
async function readTables(upload: ShopUpload): Promise<ReadShop> {
  const { query, question } = upload;
  const warnings: Warning[] = [];
  const sources = await sourcesOf(upload, warnings);
  const settings = settingsOfQuery(query);
  const failures: Failure[] = [];
  const readings: Readings = {};
  const read = <T extends { reading: Reading }>(part: PartName, work: (source: Source) => T): T | undefined => {
    const source = sources[part];
    try {
      const table = source && (part === 'items' || !isEmptyTable(source)) ? work(source) : undefined;
      if (table) readings[part] = table.reading;
      warnings.push(
        ...(table?.reading.warnings ?? []).map(({ code, message }) => ({ code, message: aboutTable(part, message) })),
      );
      return table;
    } catch (error) {
      failures.push(failureIn(part, failureOf(error)));
      return undefined;
    }
  };

  const names = Object.keys(SHOP_TABLES) as (keyof typeof SHOP_TABLES)[];
  const records = Object.fromEntries(
    names.flatMap((part) =>
      [read(part, (source) => recordsIn(part, source, query)) ?? []].flat().map((table) => [part, table.records]),
    ),
  );
  const dated = (part: 'sales' | 'forecast', { file, sheet }: Source): SalesTable =>
    readSales(
      file,
      {
        ...query,
        sheet,
        columns: columnsFor(part, query.columns),
        location: part === 'sales' ? query.location : undefined,
      },
      part === 'forecast',
    );
  const sales = read('sales', (source) => dated('sales', source));
  const forecast = read('forecast', (source) => {
    const table = dated('forecast', source);
    return { ...table, period: forecastPeriodOf(table, query.forecastPeriod) };
  });
  const noToday =
    question === 'order' && !query.today
      ? {
          pointer: '/today',
          message: 'today is required, since the service never reads the clock. Add today=YYYY-MM-DD.',
        }
      : undefined;
  const others = [noToday, settleDates(records, query.dates)].filter((error) => error !== undefined);
  if (failures.length + others.length > 0) {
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

  for (const part of ['stock', 'openOrders'] as const)
    records[part] = lotRows(part, records[part] ?? [], readings[part], query.location, warnings);
  const tables = {
    records,
    sales: sales?.entries ?? [],
    forecast: forecast?.entries ?? [],
    forecastPeriod: forecast?.period ?? 'day',
  };
  requireFewEnough('order', records.items?.length ?? 0);
  const suppliers = suppliersIn(tables, warnings);
  const { items: _none, ...checked } = ENVELOPES[question]({
    ...(sales?.period && { period: sales.period }),
    ...settings,
    ...(suppliers && { suppliers }),
    items: [],
  });
  return {
    entries: entriesIn(tables, dayOf(query.today ?? ''), warnings),
    settings: checked,
    lastMinutes: sales?.lastMinutes,
    readings,
    warnings,
  };
}

/** A sheet of the template that was left as it came, with a header and no rows. */
function isEmptyTable({ file, sheet }: Source): boolean {
  return file.sheets.length > 0 && file.tableIn(sheet, () => undefined).head.length <= 1;
}

/** It may hold as many items as an order. A calendar's lower limit is for those that are asked about. */
export function readShop(upload: ShopUpload): ReadShop | Promise<ReadShop> {
  const [first, second] = upload.files;
  return first?.input === 'json' && !second ? readJson(upload, first) : readTables(upload);
}

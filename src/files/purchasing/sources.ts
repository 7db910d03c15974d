import { refusal } from '../../contract/errors.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { listed, quoted, someOf } from '../../contract/wording.ts';
import { textOf } from '../../tables/cell.ts';
import { type NamedFile, type OpenFile, openFile } from '../../tables/input/open.ts';
import { keyOf } from '../../tables/words.ts';
import { STORE_HEADER } from '../dated/store-names.ts';
import { TABLES, tableNamed } from '../specs/index.ts';
import { items } from '../specs/items.ts';
import type { PurchasingQuery } from '../specs/query.ts';
import { sales } from '../specs/sales.ts';
import type { Source, TableSpec } from '../specs/spec.ts';

/* Which file or sheet holds which table, and which settings are meant for it. */

export type Sources = Map<TableSpec, Source>;

const NOTES = /^(?:columns|help|notes|readme|about|instructions)$/;

/** A sheet named "Locations" may as well list the shelves of one store, unless its header says more. */
function isOfShelves(file: OpenFile, sheet: string): boolean {
  if (keyOf(sheet) !== 'locations') return false;
  const headers = (file.tableIn(sheet, () => undefined).head[0]?.cells ?? []).map((cell) => keyOf(textOf(cell)));
  return !headers.some((header) => STORE_HEADER.test(header) || /address|closed|holiday/.test(header));
}

function sheetsOf(file: OpenFile, { sheet: wanted, location }: PurchasingQuery, warnings: Warning[]): Sources {
  const sources: Sources = new Map();
  const others: string[] = [];
  for (const sheet of file.sheets.filter((name) => name.toLowerCase() !== wanted?.trim().toLowerCase())) {
    const named = location !== 'each' && isOfShelves(file, sheet) ? undefined : tableNamed(sheet);
    const spec = file.sheets.length > 1 ? named : items;
    if (spec && !sources.has(spec) && !(spec === items && wanted)) sources.set(spec, { file, sheet });
    else if (!NOTES.test(keyOf(sheet))) others.push(sheet);
  }
  const main = sources.get(items) ?? { file, sheet: wanted ?? others.shift() };
  if (file.sheets.length > 0 && main.sheet === undefined) {
    const cause = `The workbook has no sheet of items, only ${someOf(file.sheets.map(quoted))}. Name one "Items".`;
    throw refusal(
      'invalid-request',
      advised(cause, advice`Or choose it with ${setting('sheet', undefined)}.`),
      '/sheet',
    );
  }
  if (others.length > 0) {
    const titles = listed(
      TABLES.map(({ title }) => title),
      'and',
    );
    const message = `${someOf(others.map(quoted))} ${others.length > 1 ? 'were' : 'was'} not read. The sheets that are read are named ${titles}.`;
    warnings.push(warning('sheets-not-read', message));
  }
  return sources.set(items, main);
}

/** A part of its own takes the place of the workbook's sheet for the same table. */
export async function sourcesOf(
  files: readonly NamedFile[],
  query: PurchasingQuery,
  warnings: Warning[],
): Promise<Sources> {
  const parts = new Map<TableSpec, OpenFile>();
  for (const file of files) {
    const spec = files.length === 1 || file.name === 'file' ? items : tableNamed(file.name);
    if (!spec || parts.has(spec) || file.input === 'json') {
      const cause =
        file.input === 'json'
          ? 'is JSON, which must come alone'
          : spec
            ? `is the second for ${spec.name}`
            : 'names no table';
      const names = listed(
        TABLES.map(({ name }) => name),
        'and',
      );
      throw refusal(
        'invalid-request',
        `The form's part ${quoted(file.name)} ${cause}. Send at most one CSV or XLSX file for each of ${names}.`,
      );
    }
    parts.set(spec, await openFile(file));
  }
  const main = parts.get(items);
  if (!main)
    throw refusal('invalid-request', 'The form has no part for the items. Add one, as with curl -F items=@items.csv.');
  parts.delete(items);
  const sources = sheetsOf(main, query, warnings);
  for (const [spec, file] of parts)
    sources.set(spec, { file, sheet: file.sheets.find((name) => tableNamed(name) === spec) });
  return sources;
}

/** `columns[sales.date]` is for the sales; so is a bare `columns[date]`. */
const OF_SALES = ['date', 'quantity', 'soldOut', 'location', 'promotion', 'price', 'amount', 'daysOutOfStock'];

/** The settings for one table, without its prefix. */
export function columnsFor(spec: TableSpec, columns: Readonly<Record<string, string>> = {}): Record<string, string> {
  const entries = Object.entries(columns).flatMap(([key, header]) => {
    const named = TABLES.find(({ name }) => key.startsWith(`${name}.`));
    const owner = named ?? (OF_SALES.includes(key) ? sales : items);
    return owner === spec ? [[named ? key.slice(named.name.length + 1) : key, header]] : [];
  });
  return Object.fromEntries(entries);
}

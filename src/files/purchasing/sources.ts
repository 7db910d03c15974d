import type { Failure } from '../../contract/errors.ts';
import { refusal } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { listed, quoted, someOf } from '../../contract/wording.ts';
import type { OpenFile } from '../../tables/input/open.ts';
import { openFile } from '../../tables/input/open.ts';
import { keyOf } from '../../tables/words.ts';
import type { PartName } from './parts.ts';
import { PARTS, partNamed } from './parts.ts';
import type { ShopUpload } from './schema.ts';

/* Which file or sheet holds which table, and which settings are meant for it. */

export interface Source {
  readonly file: OpenFile;
  readonly sheet: string | undefined;
}

export type Sources = Partial<Record<PartName, Source>> & { readonly items: Source };

const NOTES = /^(?:columns|help|notes|readme|about|instructions)$/;

function sheetsOf(file: OpenFile, wanted: string | undefined, warnings: Warning[]): Sources {
  const sources: Partial<Record<PartName, Source>> = {};
  const others: string[] = [];
  for (const sheet of file.sheets.filter((name) => name.toLowerCase() !== wanted?.trim().toLowerCase())) {
    const part = file.sheets.length > 1 ? partNamed(sheet) : 'items';
    if (part && !sources[part] && !(part === 'items' && wanted)) sources[part] = { file, sheet };
    else if (!NOTES.test(keyOf(sheet))) others.push(sheet);
  }
  const items = sources.items ?? { file, sheet: wanted ?? others.shift() };
  if (file.sheets.length > 0 && items.sheet === undefined) {
    throw refusal(
      'invalid-request',
      `The workbook has no sheet of items, only ${someOf(file.sheets.map(quoted))}. Name one "Items", or choose it with sheet=<name>.`,
      '/sheet',
    );
  }
  if (others.length > 0) {
    warnings.push(
      warning(
        'sheets-not-read',
        `${someOf(others.map(quoted))} ${others.length > 1 ? 'were' : 'was'} not read. The sheets that are read are named Items, Stock, Open orders, Sales, Forecast and Suppliers.`,
      ),
    );
  }
  return { ...sources, items };
}

/** A part of its own takes the place of the workbook's sheet for the same table. */
export async function sourcesOf({ files, query }: ShopUpload, warnings: Warning[]): Promise<Sources> {
  const parts = new Map<PartName, OpenFile>();
  for (const file of files) {
    const part = files.length === 1 || file.name === 'file' ? 'items' : partNamed(file.name);
    if (!part || parts.has(part) || file.input === 'json') {
      const cause =
        file.input === 'json'
          ? 'is JSON, which must come alone'
          : part
            ? `is the second for ${part}`
            : 'names no table';
      throw refusal(
        'invalid-request',
        `The form's part ${quoted(file.name)} ${cause}. Send at most one CSV or XLSX file for each of ${listed([...PARTS], 'and')}.`,
      );
    }
    parts.set(part, await openFile(file));
  }
  const items = parts.get('items');
  if (!items)
    throw refusal('invalid-request', 'The form has no part for the items. Add one, as with curl -F items=@items.csv.');
  parts.delete('items');
  const own = [...parts].map(([part, file]) => [
    part,
    { file, sheet: file.sheets.find((sheet) => partNamed(sheet) === part) },
  ]);
  return { ...sheetsOf(items, query.sheet, warnings), ...Object.fromEntries(own) };
}

const SALES_ROLES = ['date', 'quantity', 'soldOut', 'location'];

/** `columns[sales.date]` is for the sales; so is a bare `columns[date]`, which no item has. */
export function columnsFor(part: PartName, columns: Readonly<Record<string, string>> = {}): Record<string, string> {
  const entries = Object.entries(columns).flatMap(([key, header]) => {
    const named = PARTS.find((one) => key.startsWith(`${one}.`));
    const owner = named ?? (SALES_ROLES.includes(key) ? 'sales' : 'items');
    return owner === part ? [[named ? key.slice(named.length + 1) : key, header]] : [];
  });
  return Object.fromEntries(entries);
}

/** A message about one table, as it must read beside the others. */
export function aboutTable(part: PartName, message: string): string {
  if (part === 'items') return `In items: ${message}`;
  // Only the items take defaults.
  const own = message.replace(/, or one value for all rows with defaults\[\w+\]=<[^>]*>/g, '');
  return `In ${part}: ${own.replace(/(?<!["\w])columns\[/g, `columns[${part}.`)}`;
}

/** One table's failure, with its settings and columns told apart from those of the others. */
export function failureIn(part: PartName, { code, detail, errors, columns }: Failure): Failure {
  return {
    code,
    detail: aboutTable(part, detail),
    errors: errors?.map(({ pointer, message }) => ({
      pointer: part === 'items' ? pointer : pointer.replace('/columns/', `/columns/${part}.`),
      message: aboutTable(part, message),
    })),
    columns: columns?.map((column) => ({ ...column, table: part })),
  };
}

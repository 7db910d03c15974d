import { buffer } from 'node:stream/consumers';
import type { Warning } from '../../contract/warnings.ts';
import type { Cell } from '../../tables/cell.ts';
import type { Format } from '../../tables/formats.ts';
import { csvText } from '../../tables/output/csv.ts';
import type { WholeSheet } from '../../tables/output/xlsx.ts';
import { workbookOf } from '../../tables/output/xlsx.ts';
import type { Reading } from '../../tables/schema.ts';

/** An answer, or a piece of one. */
export interface Written {
  readonly bytes: Uint8Array;
  /** How many items were `solved`, and how many failed with each code. */
  readonly outcomes: Readonly<Record<string, number>>;
}

export const inOneCell = (warnings: readonly Warning[]): string =>
  warnings.map(({ code, message }) => `${code}: ${message}`).join(' | ');

export const errorCell = (error: { code: string; detail: string } | undefined): string =>
  error ? `${error.code}: ${error.detail}` : '';

export function outcomesOf(results: readonly { readonly error?: { readonly code: string } }[]): Record<string, number> {
  const outcomes: Record<string, number> = {};
  for (const { error } of results) outcomes[error?.code ?? 'solved'] = (outcomes[error?.code ?? 'solved'] ?? 0) + 1;
  return outcomes;
}

export interface Forms {
  readonly json: object;
  /** In the separator and the decimal mark that the input had. */
  readonly reading: Reading | undefined;
  rows(): Cell[][];
  sheets(): WholeSheet[];
}

export async function bytesOf(format: Format, { json, reading, rows, sheets }: Forms): Promise<Uint8Array> {
  if (format === 'xlsx') return Uint8Array.from(await buffer(workbookOf(sheets())));
  if (format !== 'csv') return new TextEncoder().encode(JSON.stringify(json));
  const text = csvText(
    rows(),
    reading?.separator ? { separator: reading.separator, decimal: reading.decimal } : undefined,
  );
  // A spreadsheet needs the mark to take anything beyond ASCII for UTF-8.
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
}

import { RowEntries } from '../ingest/rows/entries.ts';
import type { Entry, EntryReader } from '../ingest/rows/entry.ts';
import type { TableLayout } from '../ingest/rows/layout.ts';
import { isBlank, type Row } from '../tables/cell.ts';
import { readCsv } from '../tables/input/csv.ts';

export function rowsIn(text: string, firstRow: number, { separator, headers }: TableLayout): Row[] {
  if (!separator) return text.split('\n').flatMap((line) => (line ? (JSON.parse(line) as Row) : []));
  const rows: Row[] = [];
  readCsv([text], separator, { firstRow, width: headers.length }, (row) => {
    if (!isBlank(row)) rows.push(row);
  });
  return rows;
}

/** Turns the lines of a table's chunk into requests. */
export class TableEntries extends RowEntries implements EntryReader {
  *read(text: string, firstRow: number): Generator<Entry> {
    for (const row of rowsIn(text, firstRow, this.layout)) if (!isBlank(row)) yield this.entryOf(row);
  }
}

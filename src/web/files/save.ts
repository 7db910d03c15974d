import { FILE_TYPES } from '../../kept/file-types.ts';
import { csvText } from '../../tables/output/csv.ts';

export function save(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export type Row = readonly (string | number | undefined)[];

/** A spreadsheet opens it as UTF-8, and runs nothing in it. */
export function csvOf(rows: readonly Row[]): Blob {
  return new Blob(['\uFEFF', csvText(rows)], { type: FILE_TYPES.csv });
}

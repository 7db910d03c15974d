export const FILE_TYPES = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};
export type FileType = keyof typeof FILE_TYPES;

export const typeOf = ({ name }: { name: string }): FileType => (/\.xlsx$/i.test(name) ? 'xlsx' : 'csv');

export function save(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export type Row = readonly (string | number | undefined)[];

export const STARTS_FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** A spreadsheet opens it as UTF-8, and runs nothing in it. */
export function csvOf(rows: readonly Row[]): Blob {
  const cellOf = (cell: Row[number]): string =>
    typeof cell === 'string'
      ? `"${STARTS_FORMULA.test(cell) ? "'" : ''}${cell.replaceAll('"', '""')}"`
      : String(cell ?? '');
  return new Blob(['\uFEFF', ...rows.map((row) => `${row.map(cellOf).join(',')}\r\n`)], { type: FILE_TYPES.csv });
}

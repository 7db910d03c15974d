import type { TableCell, TableHeader } from '../../catalogue/schema.ts';
import type { FileType } from '../../kept/file-types.ts';
import { FILE_TYPES } from '../../kept/file-types.ts';
import type { Cell } from '../../tables/cell.ts';
import { csvText } from '../../tables/output/csv.ts';
import { workbookOf } from '../../tables/output/xlsx.ts';
import type { Reading } from '../../tables/schema.ts';
import type { Layout } from './labelled.ts';
import type { Cells, StoredRows } from './stored-rows.ts';

/** An answer as a table, with the way that its file was written. */
export interface AnswerTable {
  readonly reading: Pick<Reading, 'separator' | 'decimal'>;
  readonly header: TableHeader;
  readonly stored: StoredRows;
}

const MOST_DECIMALS = 6;

/** Two decimals, or four figures where that is more. A number with three decimals may be whole packs of 0.125, and stays. */
export function roundedForBuyer(value: number): number {
  if (Number(value.toFixed(3)) === value) return value;
  const decimals = 3 - Math.floor(Math.log10(Math.abs(value)));
  return Number(value.toFixed(Math.min(Math.max(decimals, 2), MOST_DECIMALS))) + 0;
}

/** The columns of the route's own table, which an ERP's import knows. */
export function layoutForErp({ input, added }: TableHeader): Layout {
  return { header: [...input, ...added], ownWidth: input.length, rowOf: ({ cells }) => cells };
}

/** The user's own cells are never rounded. */
async function* pagesOf(
  { stored }: AnswerTable,
  { header, ownWidth, rowOf }: Layout,
): AsyncGenerator<readonly Cells[]> {
  const rounded = (cell: TableCell, at: number): TableCell =>
    typeof cell === 'number' && at >= ownWidth ? roundedForBuyer(cell) : cell;
  yield [header];
  for await (const page of stored.pages()) yield page.map((row) => rowOf(row).map(rounded));
}

/** With the file's own separator and decimal mark, so that it opens where the file did. It runs nothing there. */
async function csvFileOf(table: AnswerTable, layout: Layout): Promise<Blob> {
  const { separator = ',', decimal = 'point' } = table.reading.separator ? table.reading : {};
  const parts: BlobPart[] = ['\uFEFF'];
  for await (const page of pagesOf(table, layout)) parts.push(new Blob([csvText(page, { separator, decimal })]));
  return new Blob(parts, { type: FILE_TYPES.csv });
}

/** A workbook is made in memory, so a longer table is offered only as CSV. */
export const MOST_WORKBOOK_ROWS = 100_000;
const COLUMN_WIDTH = 16;

function workbookCell(cell: TableCell): Cell {
  if (typeof cell !== 'object') return cell;
  return cell.format === undefined
    ? cell.value
    : { format: 'unit', code: cell.format, value: cell.value, text: cell.text };
}

async function xlsxFileOf(table: AnswerTable, layout: Layout): Promise<Blob> {
  const rows: Cell[][] = [];
  for await (const page of pagesOf(table, layout)) for (const cells of page) rows.push(cells.map(workbookCell));
  const widths = rows[0]?.map((header) => Math.max(COLUMN_WIDTH, String(header).length + 2));
  return new Blob([await workbookOf([{ name: 'Results', rows, widths }])], { type: FILE_TYPES.xlsx });
}

/** Every row, in the file's order. */
export function fileOf(table: AnswerTable, layout: Layout, type: FileType): Promise<Blob> {
  return (type === 'csv' ? csvFileOf : xlsxFileOf)(table, layout);
}

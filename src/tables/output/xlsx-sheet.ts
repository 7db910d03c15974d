import type { Cell } from '../cell.ts';
import { columnLetters, textOf } from '../cell.ts';
import { escapedForXml, HEADER_STYLE, MAIN, styleOf, XML } from './xlsx-parts.ts';

/** Excel refuses a file with a longer cell. */
const LONGEST_CELL = 32_767;

export const SHEET_END = '</sheetData></worksheet>';

export interface SheetLooks {
  /** The row that names the columns, which stays in view. */
  readonly headerRow?: number;
  /** In characters, by column. */
  readonly widths?: readonly number[];
  /** The workbook's own number formats. */
  readonly formats?: readonly string[];
  /** It is printed a page wide, and on one page unless it has too many rows to be read so. */
  readonly printsOnOnePage?: boolean;
}

export function sheetStart({ headerRow = 1, widths = [], printsOnOnePage }: SheetLooks = {}): string {
  const fitting = printsOnOnePage ? '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>' : '';
  const pane = `<pane ySplit="${headerRow}" topLeftCell="A${headerRow + 1}" activePane="bottomLeft" state="frozen"/>`;
  const columns = widths
    .map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`)
    .join('');
  return `${XML}<worksheet ${MAIN}>${fitting}<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/>${columns && `<cols>${columns}</cols>`}<sheetData>`;
}

const MOST_ROWS_ON_A_PAGE = 90;

export function sheetEnd({ printsOnOnePage }: SheetLooks, rows: number): string {
  const setup = `<pageSetup paperSize="9" fitToWidth="1" fitToHeight="${Number(rows <= MOST_ROWS_ON_A_PAGE)}"/>`;
  return printsOnOnePage ? `</sheetData>${setup}</worksheet>` : SHEET_END;
}

/** Text is typed as text, so it can never be a formula. */
function cellXml(cell: Cell, address: string, isHeader: boolean, formats: readonly string[]): string {
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'object') {
    const style = styleOf(cell, formats);
    if (style !== undefined) return `<c r="${address}" s="${style}"><v>${cell.value}</v></c>`;
  }
  const text = textOf(cell);
  if (text === '') return '';
  const fitting = text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text;
  return `<c r="${address}"${isHeader ? ` s="${HEADER_STYLE}"` : ''} t="inlineStr"><is><t xml:space="preserve">${escapedForXml(fitting)}</t></is></c>`;
}

export function sheetRows(rows: readonly (readonly Cell[])[], firstRow: number, looks?: SheetLooks): string {
  const rowXml = sheetRowWriter(looks);
  return rows.map((cells, index) => rowXml(cells, firstRow + index)).join('');
}

/** For rows that come one at a time. It works out each column's letters once. */
export function sheetRowWriter({
  headerRow = 1,
  formats = [],
}: SheetLooks = {}): (cells: readonly Cell[], number: number) => string {
  const letters: string[] = [];
  return (cells, number) => {
    while (letters.length < cells.length) letters.push(columnLetters(letters.length));
    const xml = cells.map((cell, index) =>
      cellXml(cell, `${letters[index]}${number}`, number === 1 || number === headerRow, formats),
    );
    return `<row r="${number}">${xml.join('')}</row>`;
  };
}

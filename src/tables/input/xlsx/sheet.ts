import type { Cell, Oddity, Row } from '../../cell.ts';
import { isBlank } from '../../cell.ts';
import { MOST_COLUMNS, MOST_PROBLEM_BYTES, rowTooLong, tooManyColumns } from '../../limits.ts';
import { damagedWorkbook } from './archive.ts';
import { formatted } from './number-formats.ts';
import { RichText, type Sheet, type Workbook } from './workbook.ts';
import { type Attributes, isTrue, walkXml, type XmlListener } from './xml.ts';

/** The column of an address such as `C7`, counted from 0. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

interface Merge {
  readonly column: number;
  readonly lastRow: number;
}

/** Cells merged downwards, by their first row. They are listed after the rows, so the sheet's end is searched first. */
function mergesOf({ xml = [] }: Sheet): Map<number, Merge[]> {
  const merges = new Map<number, Merge[]>();
  const end = xml.findLastIndex((piece) => piece.includes('sheetData>'));
  const tail = Buffer.concat(xml.slice(Math.max(end - 1, 0)));
  const text = tail.toString('latin1', Math.max(tail.lastIndexOf('sheetData>'), 0));
  for (const [, column = '', first, last] of text.matchAll(
    /mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)["']/g,
  )) {
    const others = merges.get(Number(first)) ?? [];
    if (first !== last) others.push({ column: columnOf(column), lastRow: Number(last) });
    merges.set(Number(first), others);
  }
  return merges;
}

/** A formula that adds up a stretch of one column. */
const COLUMN_SUM = /^(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/;

class SheetListener implements XmlListener {
  private readonly workbook: Workbook;
  private readonly merges: Map<number, Merge[]>;
  private readonly onRow: (row: Row) => boolean;
  private readonly rich = new RichText();
  /** By column: a merged cell's value, which shows in each of its rows. */
  private readonly carried = new Map<number, { readonly cell: Cell; readonly lastRow: number }>();
  private readonly isGlance: boolean;
  private wantsMore = true;
  private oddity: Oddity | undefined;
  private number = 0;
  private cells: Cell[] = [];
  private rowLength = 0;
  private column = -1;
  private attributes: Attributes = {};
  private element = '';
  private value: string | undefined;
  private formula: string | undefined;

  constructor(workbook: Workbook, sheet: Sheet, onRow: (row: Row) => boolean, isGlance: boolean) {
    this.workbook = workbook;
    this.isGlance = isGlance;
    this.merges = mergesOf(sheet);
    this.onRow = onRow;
  }

  isDone(): boolean {
    return !this.wantsMore;
  }

  open(name: string, attributes: () => Attributes): void {
    this.element = name;
    if (name === 'c') {
      this.attributes = attributes();
      this.column = this.attributes.r ? columnOf(this.attributes.r) : this.column + 1;
      [this.value, this.formula] = [undefined, undefined];
    } else if (name === 'row') {
      const { r, hidden } = attributes();
      this.number = Number(r ?? this.number + 1);
      this.oddity = isTrue(hidden) ? 'hidden' : undefined;
      if (!Number.isSafeInteger(this.number)) throw damagedWorkbook();
      [this.cells, this.column, this.rowLength] = [[], -1, 0];
    } else if (name === 'f') this.formula = '';
    else this.rich.mark(name, true);
  }

  text(text: string): void {
    if (this.element === 'v') this.value = text;
    else if (this.element === 'f') {
      this.formula = text;
      if (COLUMN_SUM.test(text)) this.oddity ??= 'sum';
    } else this.rich.add(text);
  }

  close(name: string): void {
    this.element = '';
    if (name === 'c') this.place(this.column, this.cell());
    else if (name === 'row') this.endRow();
    else this.rich.mark(name, false);
  }

  private cell(): Cell {
    const { value, formula, workbook } = this;
    const { t: type = 'n', s: style } = this.attributes;
    if (type === 'inlineStr') return this.rich.take();
    // A formula that was never calculated is not an empty cell, which a default would fill.
    if (value === undefined) return formula !== undefined && type !== 'str' ? `=${formula}` : '';
    if (formula !== undefined && value === '0' && workbook.isUncalculated)
      return { format: 'formula', value: 0, text: `=${formula}` };
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type === 's') {
      const text = workbook.strings[Number(value)];
      if (text === undefined) throw damagedWorkbook();
      return text;
    }
    const number = type === 'n' && value.trim() !== '' ? Number(value) : Number.NaN;
    return Number.isFinite(number)
      ? formatted(number, workbook.formats[Number(style ?? 0)], workbook.countsFrom1904)
      : value;
  }

  private place(column: number, cell: Cell): void {
    if (cell === '' || (this.isGlance && column >= MOST_COLUMNS)) return;
    if (column < 0) throw damagedWorkbook();
    if (column >= MOST_COLUMNS) throw tooManyColumns();
    if (typeof cell === 'string') this.rowLength += cell.length;
    if (this.rowLength > MOST_PROBLEM_BYTES) throw rowTooLong();
    while (this.cells.length < column) this.cells.push('');
    this.cells[column] = cell;
  }

  private endRow(): void {
    const { number, cells, carried, oddity } = this;
    if (cells.length === 0 || !this.wantsMore) return;
    for (const [column, { cell, lastRow }] of carried) {
      if (number > lastRow) carried.delete(column);
      else if ((cells[column] ?? '') === '') this.place(column, cell);
    }
    for (const { column, lastRow } of this.merges.get(number) ?? [])
      carried.set(column, { cell: cells[column] ?? '', lastRow });
    this.wantsMore = this.onRow(oddity ? { number, cells, oddity } : { number, cells });
  }
}

/** Calls back with each row that has cells, for as long as the callback returns true. */
export function readSheet(workbook: Workbook, sheet: Sheet, onRow: (row: Row) => boolean): void {
  walkXml(sheet.xml, new SheetListener(workbook, sheet, onRow, false));
}

/** The first rows that are not blank, cut to the columns that a table may have. The sheet may be none of ours. */
export function glanceAt(workbook: Workbook, sheet: Sheet, rows: number): Row[] {
  const head: Row[] = [];
  walkXml(sheet.xml, new SheetListener(workbook, sheet, (row) => isBlank(row) || head.push(row) < rows, true));
  return head;
}

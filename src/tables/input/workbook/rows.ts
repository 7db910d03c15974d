import type { CellObject, Range, WorkBook, WorkSheet } from '@e965/xlsx';
import { groupedBy } from '../../../contract/lists.ts';
import { worked } from '../../../contract/work.ts';
import type { Cell, Oddity, Row } from '../../cell.ts';
import { MOST_PROBLEM_BYTES, rowTooLong, tooManyColumns } from '../../limits.ts';
import { damagedWorkbook } from './archive.ts';
import { formatted, type NumberFormat, numberFormatOf } from './number-formats.ts';
import { SHARED_TEXT } from './sheetjs.ts';

/** By their numbers in a workbook ([MS-XLS] 2.5.10). */
const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};
/** A formula that adds up a stretch of one column. */
const COLUMN_SUM = /^(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/;
/** Excel opens no workbook with many more. */
const MOST_FORMATS = 200;

/** Gives SheetJS's cells the meaning that they show. */
export class CellMeanings {
  /** The number formats that an answer must keep, of the cells that have been read so far. */
  readonly codes: string[] = [];
  private readonly formats = new Map<string, NumberFormat>();
  private readonly countsFrom1904: boolean;
  /** A script wrote the workbook, and left its formulas for a spreadsheet to work out. Meanwhile they hold 0. */
  private readonly isUncalculated: boolean;
  private readonly texts: readonly { t: string }[];

  constructor({ Workbook: properties, Strings: texts = [] }: WorkBook & { Strings?: { t: string }[] }) {
    this.texts = texts;
    const { fullCalcOnLoad, calcOnSave } = (properties as { CalcPr?: Record<string, unknown> })?.CalcPr ?? {};
    this.countsFrom1904 = Boolean(properties?.WBProps?.date1904);
    this.isUncalculated = /^(?:1|true)$/.test(`${fullCalcOnLoad}`) || /^(?:0|false)$/.test(`${calcOnSave}`);
  }

  of({ t: type, v: value, f: formula, z: code }: CellObject): Cell {
    // A formula that was never calculated is not an empty cell, which a default would fill.
    if (type === 'z') return formula ? `=${formula}` : '';
    if ((type as string) === SHARED_TEXT) return value === undefined ? '' : this.textAt(Number(value));
    if (type === 'e') return ERRORS[value as number] ?? '#N/A';
    if (typeof value !== 'number') return type === 'b' ? String(value).toUpperCase() : String(value ?? '');
    if (formula && value === 0 && this.isUncalculated) return { format: 'formula', value, text: `=${formula}` };
    if (!Number.isFinite(value)) return '#NUM!';
    return formatted(value, this.formatOf(String(code ?? '')), this.countsFrom1904);
  }

  private textAt(place: number): string {
    const shared = this.texts[place];
    if (!shared) throw damagedWorkbook();
    return shared.t ?? '';
  }

  private formatOf(code: string): NumberFormat {
    if (!this.formats.has(code)) {
      const format = numberFormatOf(code);
      this.formats.set(code, format);
      if (typeof format === 'object' && this.codes.length < MOST_FORMATS) this.codes.push(code);
    }
    return this.formats.get(code);
  }
}

/** What to do with a cell that lies beyond so many columns. */
export interface Width {
  readonly columns: number;
  readonly beyond: 'drop' | 'refuse';
}

function rowOf(given: readonly CellObject[], meanings: CellMeanings, width: Width): { cells: Cell[]; isSum: boolean } {
  const cells: Cell[] = [];
  let [length, isSum] = [0, false];
  // By their keys, since a few cells may stand very far apart.
  for (const [key, own] of Object.entries(given)) {
    const [column, cell] = [Number(key), meanings.of(own)];
    if (cell === '' || (column >= width.columns && width.beyond === 'drop')) continue;
    if (column >= width.columns) throw tooManyColumns();
    if (typeof cell === 'string') length += cell.length;
    if (length > MOST_PROBLEM_BYTES) throw rowTooLong();
    while (cells.length < column) cells.push('');
    cells[column] = cell;
    isSum ||= own.f !== undefined && COLUMN_SUM.test(own.f);
  }
  return { cells, isSum };
}

/** Most of it is what SheetJS took to parse it. */
const STEPS_PER_CELL = 30;

/** The rows that have cells, of a sheet in one or more slices. A cell that is merged downwards counts in each of its rows. */
export function* rowsOf(slices: Iterable<WorkSheet>, meanings: CellMeanings, width: Width): Generator<Row> {
  let merges: Map<number, Range[]> | undefined;
  const carried = new Map<number, { readonly cell: Cell; readonly lastIndex: number }>();
  for (const slice of slices) {
    merges ??= groupedBy(slice['!merges'] ?? [], ({ s: start }) => start.r);
    for (const [key, given] of Object.entries<CellObject[]>(slice['!data'] ?? [])) {
      const index = Number(key);
      if (!Number.isSafeInteger(index)) throw damagedWorkbook();
      const { cells, isSum } = rowOf(given, meanings, width);
      worked(STEPS_PER_CELL * given.length);
      if (cells.length === 0) continue;
      for (const [column, { cell, lastIndex }] of carried) {
        if (index > lastIndex) carried.delete(column);
        else if ((cells[column] ?? '') === '') {
          while (cells.length < column) cells.push('');
          cells[column] = cell;
        }
      }
      for (const { s: start, e: end } of merges.get(index) ?? [])
        if (cells[start.c] !== undefined) carried.set(start.c, { cell: cells[start.c] as Cell, lastIndex: end.r });
      const oddity: Oddity | undefined = slice['!rows']?.[index]?.hidden ? 'hidden' : isSum ? 'sum' : undefined;
      yield oddity ? { number: index + 1, cells, oddity } : { number: index + 1, cells };
    }
  }
}

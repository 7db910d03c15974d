/** A workbook's number that is shown as something else. `text` is how it reads: `17%`, `2026-03-01`, `A-007`. */
export interface Formatted {
  /** A `formula` was never calculated, and has no value. */
  readonly format: 'percent' | 'date' | 'dateTime' | 'unit' | 'formula';
  /** The words or sign that the format shows beside the number. */
  readonly unit?: string;
  /** What the format divides by: 1,000 where it shows thousands. */
  readonly divisor?: number;
  /** The number format, where an answer must keep it to mean the same. */
  readonly code?: string;
  readonly value: number;
  readonly text: string;
}

/** A CSV file has only text. */
export type Cell = string | number | Formatted;

/** Why a row that can be read may still be no item, or several. */
export type Oddity = 'hidden' | 'sum' | 'holdsRows';

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** Why the row cannot be split into cells with any certainty. */
  readonly flaw?: string;
  readonly oddity?: Oddity;
}

/**
 * Once a table has kept the rows that a literal made, V8 puts all that literal's later ones among the old objects, and
 * collecting a chain's rows of sales then takes as long as reading them. It does not do so with a class, or with `slice`.
 */
export class PlainRow implements Row {
  declare readonly number: number;
  declare readonly cells: readonly Cell[];

  constructor(number: number, cells: readonly Cell[]) {
    this.number = number;
    this.cells = cells;
  }
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === 'string') return cell;
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

export function isEmpty(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === undefined;
  // Most cells start with a sign of ASCII, and need no trimming.
  return cell === '' || (!(cell.charCodeAt(0) > 0x20 && cell.charCodeAt(0) < 0x7f) && cell.trim() === '');
}

export function isBlank({ cells }: Row): boolean {
  return cells.every(isEmpty);
}

/** A, B, … Z, AA. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

const YES = /^(?:yes|y|true|1|x|ja|j|wahr|oui|vrai|s[iíì]|verdadero|vero|waar)$/i;
const NO = /^(?:no|n|false|0|nein|falsch|non|faux|falso|nee|onwaar)$/i;

/** Yes or no, as a spreadsheet in any of our languages writes it. */
export function truthOf(cell: Cell): boolean | undefined {
  const text = textOf(cell).trim();
  return YES.test(text) || (NO.test(text) ? false : undefined);
}

/** A workbook's number that is shown as something else. `text` is how it reads: `17%`, `2026-03-01`. */
export interface Formatted {
  readonly format: 'percent' | 'date' | 'dateTime' | 'unit';
  /** The words or sign that the format shows beside the number. */
  readonly unit?: string;
  readonly value: number;
  readonly text: string;
}

/** A CSV file has only text. */
export type Cell = string | number | Formatted;

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** Why the row cannot be split into cells with any certainty. */
  readonly flaw?: string;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

export function isEmpty(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function isBlank({ cells }: Row): boolean {
  return cells.every(isEmpty);
}

const TOTAL =
  /^\s*(?:(?:grand |sub-?)?totals?|sum|summe|gesamt(?:ergebnis|summe)?|total g[ée]n[ée]ral|totale|totaal)\s*:?\s*$/i;

/** A row of sums is no item, and its figures say nothing of how a column is written. */
export function isTotal({ cells }: Row, idIndex = -1): boolean {
  return TOTAL.test(textOf(isEmpty(cells[idIndex]) ? cells.find((cell) => !isEmpty(cell)) : cells[idIndex]));
}

/** A, B, … Z, AA. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

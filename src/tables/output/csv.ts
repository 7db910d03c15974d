import type { Cell } from '../cell.ts';
import type { DecimalMark } from '../schema.ts';

export interface Dialect {
  readonly separator: string;
  readonly decimal: DecimalMark;
}

const STARTS_FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER = /^\s*[+-]\p{Sc}?\d[\d.,]*(?:e[+-]?\d+)?\s?[%\p{Sc}]?\s*$/iu;

/** A spreadsheet set to another separator would start a cell, and so a formula, in the middle of unquoted text. */
const NEEDS_QUOTES = /["\r\n]|[,;\t]\s*[=+\-@]/;

/** A negative number stays a number. */
function inert(text: string): string {
  return STARTS_FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** Rows as CSV that a spreadsheet opens without running anything. */
export function csvText(
  rows: readonly (readonly Cell[])[],
  dialect: Dialect = { separator: ',', decimal: 'point' },
): string {
  const { separator, decimal } = dialect;
  const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;
  const fieldOf = (cell: Cell): string => {
    if (typeof cell === 'number') {
      // String() would cache each number's text in the old heap, which makes for more garbage collection.
      const digits = decimal === 'comma' ? JSON.stringify(cell).replace('.', ',') : JSON.stringify(cell);
      return digits.includes(separator) ? quote(digits) : digits;
    }
    const text = inert(typeof cell === 'string' ? cell : cell.text);
    return text.includes(separator) || NEEDS_QUOTES.test(text) ? quote(text) : text;
  };
  return rows.map((row) => `${row.map(fieldOf).join(separator)}\r\n`).join('');
}

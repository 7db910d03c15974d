import type { Cell } from '../cell.ts';
import { plainValue } from '../plain-numbers.ts';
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

const USUAL: Dialect = { separator: ',', decimal: 'point' };

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;

function fieldOf(cell: Cell, { separator, decimal }: Dialect): string {
  if (typeof cell === 'number') {
    // String() would cache each number's text in the old heap, which makes for more garbage collection.
    const digits = decimal === 'comma' ? JSON.stringify(cell).replace('.', ',') : JSON.stringify(cell);
    return digits.includes(separator) ? quote(digits) : digits;
  }
  const given = typeof cell === 'string' ? cell : cell.text;
  // Most cells are plain numbers, which need none of the patterns.
  if (separator !== '.' && plainValue(given, 'point') !== undefined) return given;
  const text = inert(given);
  return text.includes(separator) || NEEDS_QUOTES.test(text) ? quote(text) : text;
}

/** A row as CSV that a spreadsheet opens without running anything. */
export function csvLine(row: readonly Cell[], dialect = USUAL): string {
  let line = '';
  for (let at = 0; at < row.length; at++) line += (at > 0 ? dialect.separator : '') + fieldOf(row[at] as Cell, dialect);
  return `${line}\r\n`;
}

export function csvText(rows: readonly (readonly Cell[])[], dialect = USUAL): string {
  return rows.map((row) => csvLine(row, dialect)).join('');
}

import { stringify } from 'csv-stringify/sync';
import type { Cell } from '../cell.ts';
import type { DecimalMark } from '../schema.ts';

export interface Dialect {
  readonly separator: string;
  readonly decimal: DecimalMark;
}

const STARTS_FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER = /^\s*[+-]\p{Sc}?\d[\d.,]*(?:e[+-]?\d+)?\s?[%\p{Sc}]?\s*$/iu;

/** csv-stringify's own `escape_formulas` would turn every negative number into text too. */
function inert(text: string): string {
  return STARTS_FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** Rows as CSV that a spreadsheet opens without running anything. */
export function csvText(
  rows: readonly (readonly Cell[])[],
  dialect: Dialect = { separator: ',', decimal: 'point' },
): string {
  const textOf = (cell: Cell): string => {
    if (typeof cell !== 'number') return inert(typeof cell === 'string' ? cell : cell.text);
    // String() would cache each number's text in the old heap, which makes for more garbage collection.
    const text = JSON.stringify(cell);
    return dialect.decimal === 'comma' ? text.replace('.', ',') : text;
  };
  return stringify(
    rows.map((row) => row.map(textOf)),
    // A spreadsheet set to another separator would start a cell, and so a formula, in the middle of unquoted text.
    { delimiter: dialect.separator, record_delimiter: 'windows', quoted_match: /[\r\n]|[,;\t]\s*[=+\-@]/ },
  );
}

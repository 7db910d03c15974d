import { tidy } from '../../../numerics/tidy.ts';
import type { Cell } from '../../cell.ts';

/** How a cell's number is shown, where that changes what it means. A number is a width to pad with zeros. */
export type NumberFormat = 'percent' | 'date' | number | { readonly unit: string } | undefined;

const MILLISECONDS_PER_DAY = 86_400_000;
/** 1970-01-01 as a workbook counts days. */
const UNIX_EPOCH = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_DATE = 2_958_465;

/** `code` is there for a format of the workbook's own; the built-in ones have only an id (ECMA-376, 18.8.30). */
export function numberFormatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    if (id === 9 || id === 10) return 'percent';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)
      ? 'date'
      : undefined;
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (symbols.includes('%')) return 'percent';
  if (/[dmyhs]/i.test(symbols) && !/[0#]/.test(symbols.replace(/s\.0+/i, ''))) return 'date';
  return /^00+$/.test(code) ? code.length : unitShownBy(code.slice(0, 255));
}

/** The literal text in a format such as `0 "weeks"` or `[$€-407]0.00`. */
function unitShownBy(code: string): NumberFormat {
  const [positive = ''] = code.replace(/[_*]./g, '').split(';');
  // Commas at the end show thousands, and a "k" beside them says only that.
  if (/[0#],+(?![0#,])/.test(positive)) return undefined;
  const literals = [...positive.matchAll(/"([^"]*)"|\\(.)|\[\$(\p{Sc}|[A-Z]{3})?[^\]]*\]|(\p{Sc})/gu)];
  const unit = literals
    .map((match) => match.slice(1).join(''))
    .join('')
    .trim();
  return /[\p{L}\p{Sc}%]/u.test(unit) ? { unit } : undefined;
}

export function formatted(value: number, format: NumberFormat, countsFrom1904: boolean): Cell {
  if (format === 'percent') return { format, value, text: `${tidy(value * 100)}%` };
  if (typeof format === 'object') return { format: 'unit', value, text: String(value), unit: format.unit };
  if (format === 'date' && value >= 0 && value <= LAST_DATE) {
    const day = value + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
    const stamp = new Date(Math.round((day - UNIX_EPOCH) * MILLISECONDS_PER_DAY)).toISOString();
    return Number.isInteger(day)
      ? { format, value: day, text: stamp.slice(0, 10) }
      : { format: 'dateTime', value: day, text: stamp.slice(0, 19).replace('T', ' ') };
  }
  const isPadded = typeof format === 'number' && Number.isInteger(value) && value >= 0;
  return isPadded ? String(value).padStart(format, '0') : value;
}

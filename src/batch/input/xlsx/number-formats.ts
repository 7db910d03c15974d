import type { Cell } from '../../table/cell.ts';

/** How a cell's number is shown, where that changes what it means. A number is a width to pad with zeros. */
export type NumberFormat = 'percent' | 'date' | number | undefined;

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
  return /^00+$/.test(code) ? code.length : undefined;
}

export function formatted(value: number, format: NumberFormat, countsFrom1904: boolean): Cell {
  if (format === 'percent') return { format, value, text: `${Number((value * 100).toPrecision(15))}%` };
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

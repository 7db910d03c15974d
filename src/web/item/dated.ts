import { readNumber } from '../../kept/numbers.ts';
import { cellsIn, columnOf, SUM_LABEL, widthOf } from './grid.ts';
import { countOf, weekdaysIn } from './weekdays.ts';
import { datesAmong, isMost, withYears } from './written-dates.ts';

/* A pasted history with dates. The service reads a file, which has a header and years; a few cells often have neither. */

interface Row {
  readonly cells: readonly string[];
  /** Where it was in the paste, in words. */
  readonly place: string;
}

export interface Dated {
  /** The header first. */
  readonly rows: readonly Row[];
  readonly hadNoYears: boolean;
}

const FEWEST_DATES_ACROSS = 3;

export function areDates(cells: readonly string[]): boolean {
  const count = datesAmong(cells).filter(Boolean).length;
  return count >= FEWEST_DATES_ACROSS && 2 * count > cells.filter(Boolean).length;
}

/** Rows of dates, each with the rows of sales under it. */
function across(lines: readonly string[], lastDay: string): Dated | undefined {
  const grid = lines.map(cellsIn);
  const sales: { item: string; date: string; quantity: string; place: string }[] = [];
  let [dates, first]: [readonly string[], number] = [[], 0];
  for (const [row, cells] of grid.entries()) {
    if (areDates(cells)) [dates, first] = [cells, datesAmong(cells).indexOf(true)];
    else if (dates.length > 0 && countOf(weekdaysIn(cells)) < FEWEST_DATES_ACROSS) {
      // The dates may have no cell above the row's name.
      const from = first === 0 && cells.length > dates.length && /^\p{L}{2}|^20\d\d$/u.test(cells[0] ?? '') ? 1 : first;
      const name = from > 0 ? (cells[0] ?? '') : '';
      const isYear = /^20\d\d$/.test(name) && !/\d/.test(dates.join());
      const isAlone = areDates(grid[row - 1] ?? []);
      const item = isYear ? 'item' : name || (isAlone ? 'item' : `row ${row + 1}`);
      for (const [at, date] of dates.slice(first).entries()) {
        const [quantity, place] = [cells[from + at], `row ${row + 1}, column ${from + at + 1}`];
        if (quantity && date && !SUM_LABEL.test(date) && !SUM_LABEL.test(name))
          sales.push({ item, date: isYear ? `${date} ${name}` : date, quantity, place });
      }
    }
  }
  if (sales.length === 0) return undefined;
  const written = [...new Set(sales.map(({ item }) => item))].flatMap((item) =>
    sales.filter((sale) => sale.item === item),
  );
  const full = withYears(
    written.map(({ date }) => date),
    lastDay,
  );
  // A whole table is left as it is, so that its other columns count.
  if (!full && grid.filter(areDates).length === 1 && first > 0 && dates[0]) return undefined;
  const rows = written.map(({ item, date, quantity, place }, at) => ({
    cells: [full?.[at] ?? date, quantity, item],
    place,
  }));
  return { rows: [{ cells: ['date', 'quantity', 'item'], place: '' }, ...rows], hadNoYears: full !== undefined };
}

/** A date and a quantity, where a space or a comma parts them and may also be in the date. */
const PAIRS = [/^(.*[^\s,])\s+(?!(?:\p{L}+|20\d\d),)(\S+)$/u, /^((?:[^,]|, 20\d\d\b)+),\s*([^\s,]*)$/];

function splitterFor(lines: readonly string[]): (line: string) => string[] {
  const separator = ['\t', ';'].find((one) => isMost(lines, (line) => line.includes(one)));
  const pair = separator ? undefined : PAIRS.find((one) => isMost(lines, (line) => one.test(line.trim())));
  return (line) => (pair?.exec(line.trim())?.slice(1) ?? line.split(separator ?? ',')).map((cell) => cell.trim());
}

/** For columns that have none. Nothing if several could be the sales. */
function headerFor(columns: readonly (readonly string[])[], dateAt: number): string[] | undefined {
  const roles = columns.map((cells, at) => {
    if (at === dateAt) return 'date';
    if (isMost(cells, (cell) => readNumber(cell.replace(/ ?\p{L}+$/u, '')) !== undefined)) return 'quantity';
    const isOfWeekdays = isMost(weekdaysIn(cells), (day) => day >= 0);
    return !isOfWeekdays && isMost(cells, (cell) => /^\p{L}/u.test(cell)) ? 'item' : '';
  });
  const once = roles.map((role, at) => (roles.indexOf(role) === at ? role : ''));
  return roles.filter((role) => role === 'quantity').length === 1 ? once : undefined;
}

/** A column of dates, with the sales beside it. */
function down(lines: readonly string[], lastDay: string): Dated | undefined {
  const split = splitterFor(lines.filter((line) => line.trim() !== ''));
  const all = lines
    .map((line, at) => ({ line, cells: split(line), place: `row ${at + 1}` }))
    .filter(({ cells }) => cells.some(Boolean) && !SUM_LABEL.test(cells[0] ?? ''));
  const top = all.findIndex(({ cells }) => cells.filter(Boolean).length > 1 && cells.some((cell) => /^\d/.test(cell)));
  const body = top < 0 ? [] : all.slice(top);
  const table = body.map(({ cells }) => cells);
  const columns = Array.from({ length: widthOf(table) }, (_, at) => columnOf(table, at));
  const found = columns.findIndex((cells) => isMost(datesAmong(cells), Boolean));
  // The service knows more ways to write a date.
  const dateAt = found < 0 && columns.length === 2 ? 0 : found;
  if (dateAt < 0) return undefined;
  const full = found < 0 ? undefined : withYears(columns[dateAt] ?? [], lastDay);
  const above = all[top - 1];
  const hasHeader = /[\t;,]/.test(above?.line.trim() ?? '');
  if (hasHeader && !full) return undefined;
  const header = hasHeader ? above?.cells : headerFor(columns, dateAt);
  if (!header) return undefined;
  const rows = [
    { cells: header, place: '' },
    ...body.map(({ cells, place }, row) => ({
      cells: cells.map((cell, at) => (at === dateAt && full?.[row]) || cell),
      place,
    })),
  ];
  return {
    rows: rows.map(({ cells, place }) => ({ cells: cells.filter((_cell, at) => header[at]), place })),
    hadNoYears: full !== undefined,
  };
}

/** The paste as a table that the service can read. Nothing if it is one already, or cannot be made one. */
export function datedIn(text: string, lastDay: string): Dated | undefined {
  const lines = text.split(/\r\n?|\n/);
  return lines.some((line) => areDates(cellsIn(line))) ? across(lines, lastDay) : down(lines, lastDay);
}

/** A message about that table, with its rows called by their places in the paste. */
export function asPasted(message: string, { rows }: Dated): string {
  const dateAt = rows[0]?.cells.indexOf('date') ?? -1;
  return message.replace(/\brow (\d+)(, column "quantity")?/g, (words, row: string, ofQuantity?: string) => {
    const { place = words, cells = [] } = rows[Number(row) - 1] ?? {};
    return ofQuantity || !cells[dateAt] ? place : `${place} ("${cells[dateAt]}")`;
  });
}

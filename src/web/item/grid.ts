import { readNumber, wordsIn } from '../../kept/numbers.ts';
import { sumOf } from '../format.ts';
import { countOf, weekdaysIn } from './weekdays.ts';

/* A pasted history with a row for each week: which of its columns are sales. */

type Rows = readonly (readonly string[])[];

/** One way to read the grid. */
export interface Reading {
  /** Says which columns are left out. */
  readonly label: string;
  /** The cells that are sales, the oldest week first. */
  readonly rows: Rows;
  /** Of each column, where a heading names them. */
  readonly weekdays?: readonly number[];
}

const FEWEST_DAYS = 5;
/** In fewer rows, a weekday's sales may count up by chance. */
const ROWS_THAT_PROVE = 4;
/** A date's day moves by one of these in a week. */
const WEEK_STEPS = [7, 21, 22, 23, 24];
export const SUM_LABEL = /^(?:(?:grand |sub)?tota+l|sum|average|avg|mean|gesamt)/i;
export const WEEK_LABEL = /^(?:w|wk|week|kw|woche|s|sem\w*)\.?\s*(?:no\.?|#)?\s*\d*:?$|^\d{4}-?w\d+$|^\d+:$/i;
/** What people put in the cell of a day with no sales. */
export const NO_SALE = /^(?:[-–—]*|closed|shut)$/i;

/** Empty cells keep their places. */
export function cellsIn(line: string): string[] {
  const separator = /\t|;|^[^,]*(?:,[^\s,]*){4,}$/.exec(line)?.[0];
  return separator ? line.split(separator.length > 1 ? ',' : separator).map((cell) => cell.trim()) : wordsIn(line);
}

const numberIn = (cell = ''): number => (NO_SALE.test(cell) ? 0 : (readNumber(cell) ?? Number.NaN));
export const columnOf = (rows: Rows, at: number): string[] => rows.map((cells) => cells[at] ?? '');
export const widthOf = (rows: Rows): number => rows.reduce((most, { length }) => Math.max(most, length), 0);
const stepsOf = (values: readonly number[]): number[] =>
  values.slice(1).map((value, at) => value - (values[at] as number));
const isSum = (total: number, parts: readonly number[]): boolean => Math.abs(total - sumOf(parts)) < 1e-6;

/** From one week's number to the next, also at the turn of a year, and where it is written as 202652. */
const NEXT_WEEK = [1, -51, -52, 48, 49];

/** Week numbers, in either order. */
function counts(column: readonly string[]): boolean {
  const steps = stepsOf(column.map(numberIn));
  return [1, -1].some((way) => steps.includes(way) && steps.every((step) => NEXT_WEEK.includes(way * step)));
}

/** Week numbers with gaps. */
function rises(column: readonly string[]): boolean {
  const values = column.map(numberIn);
  return (
    values.length >= ROWS_THAT_PROVE &&
    values.every((value) => value <= 53) &&
    stepsOf(values).every((step) => step > 0)
  );
}

/** Cells that can be no sales: "W49", a year, or dates a week apart. */
function namesWeeks(column: readonly string[]): boolean {
  if (column.every((cell) => WEEK_LABEL.test(cell))) return true;
  if (column.every((cell) => /^20[1-4]\d$/.test(cell)) && new Set(column).size <= 2) return true;
  if (column.some((cell) => numberIn(cell) < 20_000)) return false;
  const parts = column.map((cell) => (cell.match(/\d+/g) ?? []).map(Number));
  return [0, 1, 2].some((at) =>
    stepsOf(parts.map((numbers) => numbers[at] ?? 0)).every((step) => WEEK_STEPS.includes(Math.abs(step))),
  );
}

function isTotal(rows: Rows, at: number, from: number, to: number): boolean {
  const totals = columnOf(rows, at).map(numberIn);
  return (
    to - from >= 2 &&
    sumOf(totals) > 0 &&
    rows.every((cells, row) => isSum(totals[row] as number, cells.slice(from, to).map(numberIn)))
  );
}

/** Without a row that sums the others, whether or not it says so. */
function weeksAmong(all: Rows): Rows {
  const rows = all.filter(([label = '']) => !SUM_LABEL.test(label));
  const [above, last = []] = [rows.slice(0, -1), rows.at(-1)];
  const fromEnd = (cells: readonly string[], back: number): number => numberIn(cells.at(-back));
  const backs = [1, 2, 3, 4];
  const sumsUp = backs.every((back) =>
    isSum(
      fromEnd(last, back),
      above.map((cells) => fromEnd(cells, back)),
    ),
  );
  return above.length >= 2 && sumsUp && backs.some((back) => fromEnd(last, back) > 0) ? above : rows;
}

/** Whether a column names the weeks, and the newest first. */
function countsDown(column: readonly string[]): boolean {
  const steps = stepsOf(column.map((cell) => Number(cell.replace(/\D/g, ''))));
  return 2 * steps.filter((step) => step < 0).length > steps.length && (counts(column) || namesWeeks(column));
}

function readingOf(rows: Rows, indexes: readonly number[], width: number): Reading {
  const [from = 0] = indexes;
  const isNewestFirst = Array.from({ length: from }, (_, at) => columnOf(rows, at)).some(countsDown);
  const after = width - 1 - (indexes.at(-1) ?? 0);
  const ends = [
    from > 0 && `first${from > 1 ? ` ${from}` : ''}`,
    after > 0 && `last${after > 1 ? ` ${after}` : ''}`,
  ].filter(Boolean);
  return {
    label: ends.length > 0 ? `all columns but the ${ends.join(' and the ')}` : 'all columns',
    rows: (isNewestFirst ? rows.toReversed() : rows).map((cells) => indexes.map((at) => cells[at] ?? '')),
  };
}

function underHeading(heading: readonly string[], rows: Rows): Reading[] {
  const days = weekdaysIn(heading);
  const width = Math.max(widthOf(rows), heading.length);
  const [extra, first] = [width - heading.length, days.findIndex((day) => day >= 0)];
  const shifted = (by: number): Reading => ({
    ...readingOf(
      rows,
      days.flatMap((day, at) => (day < 0 ? [] : at + by)),
      width,
    ),
    weekdays: days.filter((day) => day >= 0),
  });
  // Rows that are named in words are items, not weeks.
  const names = columnOf(rows, 0).filter((cell) => /^\D+$/.test(cell) && !/week/i.test(cell));
  if (new Set(names).size > 1) return [];
  if (extra === 0) return rows.slice(0, -1).every(({ length }) => length === width) ? [shifted(0)] : [];
  // The heading leaves out a column, at one end or the other.
  const totalAfter = (by: number): boolean => isTotal(rows, width - 1, first + by, width - 1);
  const labels = columnOf(rows, first + extra - 1);
  if (totalAfter(extra - 1)) return [shifted(extra - 1)];
  return counts(labels) || namesWeeks(labels) ? [shifted(extra)] : [shifted(extra), shifted(0)];
}

function withoutHeading(rows: Rows): Reading[] {
  const width = widthOf(rows);
  const isEven = rows.slice(0, -1).every(({ length }) => length === width);
  if (width < FEWEST_DAYS || rows.filter(({ length }) => length === width).length < 2) return [];
  const between = (from: number, to: number): Reading =>
    readingOf(
      rows,
      Array.from({ length: to - from }, (_, at) => from + at),
      width,
    );
  let from = 0;
  while (width - from > FEWEST_DAYS && namesWeeks(columnOf(rows, from))) from++;

  if (columnOf(rows, from).map(numberIn).some(Number.isNaN)) return [];

  // A column of totals shows which others are sales.
  for (const start of [from, from + 1].filter((one) => width - one > FEWEST_DAYS)) {
    if (isTotal(rows, width - 1, start, width - 1)) return [between(start, width - 1)];
    if (isTotal(rows, start, start + 1, width)) return [between(start + 1, width)];
  }
  const column = columnOf(rows, from);
  const isNumbered = counts(column) && (rows.length >= ROWS_THAT_PROVE || width - from === 8);
  if (isNumbered) from++;
  if (!isEven && from === 0) return [];
  if (width - from === 8) return [between(from + 1, width), between(from, width - 1), between(from, width)];
  const mayBeNumbered = !isNumbered && width - from > FEWEST_DAYS && (counts(column) || rises(column));
  return mayBeNumbered ? [between(from + 1, width), between(from, width)] : [between(from, width)];
}

/** With a row for each week, where the text has one for each weekday. */
function upright(rows: Rows): Rows {
  const days = weekdaysIn(columnOf(rows, 0));
  const width = widthOf(rows);
  if (countOf(days) < FEWEST_DAYS || countOf(days) > 7 || width < 3) return rows;
  // A heading may have no cell above the weekdays.
  const filled = rows.map((cells, at) => (at === 0 && days[0] === -1 ? ['', ...cells].slice(-width) : cells));
  return Array.from({ length: width }, (_, at) => columnOf(filled, at));
}

/** The ways to read the lines as a grid: none if they are no grid, and several if the buyer must say. */
export function gridIn(lines: readonly string[]): Reading[] {
  const rows = upright(lines.filter((line) => line.trim() !== '').map(cellsIn));
  const headingAt = rows.slice(0, 3).findIndex((cells) => countOf(weekdaysIn(cells)) >= 2);
  const [first = []] = rows;
  const isTitle = first.length < FEWEST_DAYS && !first.some((cell) => readNumber(cell) !== undefined);
  const numbersDays = Number.isNaN(numberIn(first[0])) && first.slice(1, 1 + FEWEST_DAYS).join() === '1,2,3,4,5';
  const readings =
    headingAt >= 0
      ? underHeading(rows[headingAt] ?? [], weeksAmong(rows.slice(headingAt + 1)))
      : withoutHeading(weeksAmong(rows.slice(isTitle || numbersDays ? 1 : 0)));
  return readings.filter((reading) => !reading.rows.flat().map(numberIn).some(Number.isNaN));
}

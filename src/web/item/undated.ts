import { dateAfter } from '../../kept/dates.ts';
import { readNumber, wordsIn } from '../../kept/numbers.ts';
import type { Sale, SalesPeriod } from '../../shop/records.ts';
import { sumOf } from '../format.ts';
import { bareList } from './bare-list.ts';
import { areDates } from './dated.ts';
import { cellsIn as gridCellsIn, gridIn, NO_SALE, type Reading } from './grid.ts';
import { countOf, weekdaysIn } from './weekdays.ts';

/* A pasted history with no dates: a list of numbers, or a grid with a column for each weekday. */

interface Entry {
  /** Left out for an empty cell, which holds its day's place. */
  readonly quantity: number | undefined;
  /** 0 for Sunday, where the text says. */
  readonly weekday?: number;
}

/** What the buyer has said of a grid. */
export interface GridChoices {
  /** The label of a reading. */
  readonly salesColumns?: string;
  /** The weekday of its first column, or `IN_A_ROW`. */
  readonly firstDay?: string;
}

export const IN_A_ROW = 'in-a-row';
const MONDAY = '1';

export interface Grid extends GridChoices {
  /** The labels of the ways to read it. Until the buyer picks among several, there are no entries. */
  readonly readings: readonly string[];
  /** How many columns are sales. */
  readonly width: number;
  /** Of each column of sales, unless they are read in a row. */
  readonly weekdays?: readonly number[];
}

export interface Undated {
  readonly entries: readonly Entry[];
  /** What its heading suggests that each number covers. */
  readonly period: SalesPeriod;
  readonly grid?: Grid;
}

const cellsIn = (line: string): string[] =>
  line.includes('\t') ? line.split('\t').map((cell) => cell.trim()) : wordsIn(line);
const entryOf = (cell = '', weekday?: number): Entry => ({
  quantity: NO_SALE.test(cell) ? undefined : (readNumber(cell) ?? Number.NaN),
  weekday,
});

function listIn(heading: string, lines: readonly string[]): Entry[] | undefined {
  const rows = lines.filter((line) => line.trim() !== '').map(cellsIn);
  const weekdays = weekdaysIn(rows.map(([day = '']) => day));
  if (rows.every(({ length }, at) => weekdays[at] !== -1 && length <= 2))
    return rows.map(([, cell], at) => entryOf(cell, weekdays[at]));
  // One to a line, a comma is part of the number.
  if (rows.length > 1 && lines.every((line) => !/\S[\s;]+\S|\d{5},/.test(line.trim()))) {
    const isDoubleSpaced = lines.every((line, at) => (line.trim() === '') === (at % 2 === 1));
    return lines
      .filter((line) => !isDoubleSpaced || line.trim() !== '')
      .map((line) => entryOf(line.trim().replace(/,$/, '')));
  }
  // A few numbers to a line may be a date's parts, and under a heading they are columns.
  const isWrapped =
    (rows.length === 1 && countOf(weekdaysIn(cellsIn(heading))) < 2) ||
    (heading === '' && rows.slice(0, -1).every(({ length }) => length >= 5));
  return isWrapped ? rows.flat().map((cell) => entryOf(cell)) : undefined;
}

/** With no heading, five to seven columns are a week from Monday until the buyer says otherwise. */
function fromGrid(readings: readonly Reading[], chosen: GridChoices): { entries: Entry[]; grid: Grid } {
  const reading = readings.length === 1 ? readings[0] : readings.find(({ label }) => label === chosen.salesColumns);
  const { rows = [], weekdays: headed, label } = reading ?? {};
  const [first = []] = rows;
  const isWeek = !headed && first.length >= 5 && first.length <= 7;
  const start = /^[0-6]$/.test(chosen.firstDay ?? '') || chosen.firstDay === IN_A_ROW ? chosen.firstDay : MONDAY;
  const weekdays = isWeek && start !== IN_A_ROW ? first.map((_cell, at) => (Number(start) + at) % 7) : headed;
  return {
    entries: rows.flatMap((cells) => cells.map((cell, at) => entryOf(cell, weekdays?.[at]))),
    grid: {
      readings: readings.map((one) => one.label),
      salesColumns: label,
      firstDay: isWeek ? start : undefined,
      width: first.length,
      weekdays,
    },
  };
}

/** In fewer days with sales, the last may be the sum of the others by chance. */
const DAYS_THAT_PROVE_A_TOTAL = 6;

function withoutTotal(entries: readonly Entry[]): readonly Entry[] {
  const others = entries.slice(0, -1).flatMap(({ quantity }) => quantity || []);
  const isTotal = others.length >= DAYS_THAT_PROVE_A_TOTAL && sumOf(others) === entries.at(-1)?.quantity;
  return isTotal ? entries.slice(0, -1) : entries;
}

/** Nothing if the text has dates, or anything else that is no number. */
export function undatedIn(text: string, chosen: GridChoices = {}): Undated | undefined {
  const written = text.replace(/^\s*\n|[ \r\n]+$/g, '').split(/\r\n?|\n/);
  if (written.some((line) => areDates(gridCellsIn(line)))) return undefined;
  const lines = bareList(written);
  const [first = '', ...others] = lines;
  const heading = /\d/.test(first) || NO_SALE.test(first.trim()) ? '' : first;
  const readings = gridIn(lines);
  const { entries, grid } =
    readings.length > 0
      ? fromGrid(readings, chosen)
      : { entries: listIn(heading, heading ? others : lines), grid: undefined };
  if (!entries || (!grid && entries.length === 0) || entries.some(({ quantity }) => Number.isNaN(quantity)))
    return undefined;
  const named = entries[0]?.weekday === undefined ? /week|month/.exec(heading.toLowerCase())?.[0] : undefined;
  return {
    entries: withoutTotal(entries.slice(0, entries.findLastIndex(({ quantity }) => quantity !== undefined) + 1)),
    period: (named ?? 'day') as SalesPeriod,
    grid,
  };
}

/** The start of the period before that of `date`. */
function before(date: string, period: SalesPeriod): string {
  if (period !== 'month') return dateAfter(date, period === 'week' ? -7 : -1);
  return `${dateAfter(`${date.slice(0, 8)}01`, -1).slice(0, 8)}01`;
}

/** Gives each number its date, counting back from `lastDay`. */
export function dated(entries: readonly Entry[], period: SalesPeriod, lastDay: string): Sale[] {
  const sales: Sale[] = [];
  let date = dateAfter(lastDay, 1);
  for (const { quantity, weekday } of entries.toReversed()) {
    date = before(date, period);
    if (weekday !== undefined) date = dateAfter(date, -((new Date(date).getUTCDay() - weekday + 7) % 7));
    if (quantity !== undefined) sales.unshift({ date, quantity });
  }
  return sales;
}

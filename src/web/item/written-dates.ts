import { dateAfter } from '../../kept/dates.ts';
import { LANGUAGES, plain } from './weekdays.ts';

/* Which pasted cells are dates, and the years that they leave out. The service reads them. */

const MONTHS = LANGUAGES.flatMap((language) =>
  Array.from({ length: 12 }, (_, at) => plain(new Date(2023, at).toLocaleDateString(language, { month: 'long' }))),
);

/** From 1, or 0. "Mar" is also a Tuesday, so the last word that names a month counts. */
function monthIn(cell: string): number {
  const words = plain(cell).match(/\p{L}{3,}/gu) ?? [];
  return words.map((word) => (MONTHS.findIndex((name) => name.startsWith(word)) % 12) + 1).findLast(Boolean) ?? 0;
}

const IN_FIGURES = /\d[-/.年] ?\d+[-/.月] ?\d|\d\/\d|^\d{4}-w?\d\d?$|\d\.\d\d?\.$|^20\d{6}$/i;
/** A spreadsheet's count of days, from 2009 to 2036. */
const SERIAL = /^4\d{4}$/;

export const isMost = <T>(all: readonly T[], holds: (one: T) => unknown): boolean =>
  2 * all.filter(holds).length > all.length;

/** Whether each cell is a date. A count of days differs from large sales only by its even steps. */
export function datesAmong(cells: readonly string[]): boolean[] {
  const isStep = (at: number): boolean => [1, 7].includes(Math.abs(Number(cells[at]) - Number(cells[at + 1])));
  return cells.map((cell, at) =>
    SERIAL.test(cell) ? isStep(at) || isStep(at - 1) : IN_FIGURES.test(cell) || monthIn(cell) > 0,
  );
}

interface DayOfYear {
  readonly month: number;
  /** Left out for a whole month. */
  readonly day?: number;
}

/** Nothing for a cell that has a year, or is no date. In 7/12, only a number above 12 elsewhere shows the day. */
function daysOfYear(cells: readonly string[]): (DayOfYear | undefined)[] {
  const numbers = cells.map((cell) => (cell.match(/\d+/g) ?? []).map(Number));
  const dayAt = [0, 1].find((at) => numbers.some((two) => two.length === 2 && Number(two[at]) > 12));
  return cells.map((cell, at) => {
    const [own = [], month] = [numbers[at], monthIn(cell)];
    if (own.some((number) => number > 31)) return undefined;
    if (month) return own.length <= 1 ? { month, day: own[0] } : undefined;
    return own.length === 2 && dayAt !== undefined ? { month: Number(own[1 - dayAt]), day: own[dayAt] } : undefined;
  });
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** Dates such as "7-Dec" or "Dec" in the latest years that end by the day after `lastDay`. Nothing if they need none. */
export function withYears(cells: readonly string[], lastDay: string): string[] | undefined {
  const days = daysOfYear(cells);
  const known = days.filter((one) => one !== undefined);
  // "Nov-26" and "Dec-26" are months with their year.
  const areMonths = known.every(({ month, day }, at) => day !== undefined && month !== known[at + 1]?.month);
  if (!isMost(days, Boolean) || areMonths) return undefined;
  let [year, before] = [2000, known[0]?.month ?? 0];
  const inTurn = days.map((one) => {
    if (!one) return undefined;
    year += Math.trunc((before - one.month) / 7);
    before = one.month;
    return `${year}-${twoDigits(one.month)}${one.day === undefined ? '' : `-${twoDigits(one.day)}`}`;
  });
  const [latest = '', today] = [inTurn.filter(Boolean).sort().at(-1), dateAfter(lastDay, 1)];
  const shift = Number.parseInt(today, 10) - Number.parseInt(latest, 10) - Number(latest.slice(4) > today.slice(4));
  return inTurn.map((date, at) => date?.replace(/^\d+/, (own) => String(Number(own) + shift)) ?? cells[at] ?? '');
}

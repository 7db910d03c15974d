import { dateOf, dayFrom, weekdayOf } from '../contract/dates.ts';
import type { Cell } from './cell.ts';
import { isRoundedId } from './ids.ts';
import { weekdaysIn } from './weekday-cells.ts';

/* Dates as people save them. */

/** A date with its day and month in an order that only the whole file can show. */
export interface OpenDate {
  readonly first: number;
  readonly second: number;
  readonly year: number;
  readonly hasShortYear: boolean;
}

/** A day; with `period`, the first of the week or month that was named. */
export interface WrittenDate {
  readonly day: number;
  readonly period?: 'week' | 'month';
  /** Of a month such as "Nov-26" or "26-Nov": where its year stands, which may as well be a day with no year. */
  readonly shortYear?: 'first' | 'last';
}

const MONTHS = [
  'january januar janner janvier enero gennaio januari',
  'february februar fevrier febrero febbraio februari',
  'march marz maerz mars marzo maart mrt mrz',
  'april avril abril aprile',
  'may mai mayo maggio mei',
  'june juni juin junio giugno',
  'july juli juillet julio luglio',
  'august aout agosto augustus',
  'september septembre septiembre settembre',
  'october oktober octobre octubre ottobre',
  'november novembre noviembre',
  'december dezember decembre diciembre dicembre',
].map((names) => names.split(' '));

/** From 1, or 0 unless the word starts the name of just one month. */
export function monthNamed(word: string): number {
  const fitting = MONTHS.flatMap((names, at) =>
    word.length >= 3 && names.some((name) => name.startsWith(word)) ? [at + 1] : [],
  );
  return fitting.length === 1 ? (fitting[0] as number) : 0;
}

/** 1970-01-01 as a spreadsheet counts days. */
export const SERIAL_OF_1970 = 25_569;
/** From 1954 to 2119. */
const SERIAL = { least: 20_000, most: 80_000 };
const IDLE = new Set(['st', 'nd', 'rd', 'th', 'er', 'of', 'de', 'del', 'den', 'the']);
const CLOCK =
  /[T\s,_]+(?:at |um )?(\d{1,2})[:h](\d\d)(?::\d\d(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?|uhr)?\s*(?:z|utc|gmt|(?:utc|gmt)?\s*[+-]\d\d:?(?:\d\d)?|[a-z]{1,3}t)?\s*$/i;
const LONGEST_DATE = 60;

const fullYear = (year: number): number => (year < 100 ? year + (year < 70 ? 2000 : 1900) : year);
const written = (day: number, period?: WrittenDate['period']): WrittenDate | undefined =>
  Number.isNaN(day) ? undefined : { day, period };

/** The Monday of an ISO week. */
export function weekStart(year: number, week: number): number {
  const fourth = dayFrom(year, 1, 4);
  const monday = fourth - weekdayOf(fourth) + 7 * (week - 1);
  // A week belongs to the year of its Thursday, so most years have no week 53.
  return week >= 1 && monday + 3 <= dayFrom(year, 12, 31) ? monday : Number.NaN;
}

/** In seconds or milliseconds, from 2001 to 2039. */
const UNIX_TIME = /^(1\d{9}|2[01]\d{8})(?:\d{3}|\.\d+)?$/;

/** A cell's date and the minute of its time, if it has one. A time counts as it is written, whatever its zone. */
export function splitClock(cell: Cell): [date: string | number, minute: number] {
  const [, seconds] = (typeof cell !== 'object' && UNIX_TIME.exec(String(cell))) || [];
  if (seconds) return [dateOf(Math.floor(Number(seconds) / 86_400)), Math.floor((Number(seconds) % 86_400) / 60)];
  if (typeof cell !== 'string') {
    const value = typeof cell === 'number' ? cell : cell.value;
    const day = Math.floor(value + 1e-7);
    const date = typeof cell === 'object' && cell.format.startsWith('date') ? cell.text.slice(0, 10) : day;
    return [date, value - day > 1e-7 ? Math.round((value - day) * 1440) : Number.NaN];
  }
  const clock = cell.length > 10 && cell.length <= LONGEST_DATE ? CLOCK.exec(cell) : null;
  if (!clock) return /^\d{5}[.,]\d+$/.test(cell) ? splitClock(Number(cell.replace(',', '.'))) : [cell, Number.NaN];
  const [, hours, minutes, half] = clock;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return [cell.slice(0, clock.index), 60 * hour + Number(minutes)];
}

/** Of a cell that holds only a time, or NaN. */
export function minuteIn(cell: Cell | undefined): number {
  return cell === undefined ? Number.NaN : splitClock(typeof cell === 'string' ? `1970-01-01 ${cell}` : cell)[1];
}

function fromNumber(value: number): WrittenDate | undefined {
  if (value >= SERIAL.least && value <= SERIAL.most) return { day: value - SERIAL_OF_1970 };
  if (value >= 1e7 && value < 1e8)
    return written(dayFrom(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100));
  return undefined;
}

function fromWords(words: readonly string[], digits: readonly string[], text: string): WrittenDate | undefined {
  const numbers = digits.map(Number);
  const [first = 0, second = 0] = numbers;
  const isYearFirst = digits[0]?.length === 4;
  if (words.length === 1 && /^(?:w|wk|week|kw|cw)$/.test(words[0] as string) && numbers.length === 2) {
    return written(isYearFirst ? weekStart(first, second) : weekStart(fullYear(second), first), 'week');
  }
  // "Mar" is also a Tuesday, so the last word that names a month counts.
  const month = monthNamed(words.findLast(monthNamed) ?? '');
  if (!month || words.some((word) => !monthNamed(word) && !IDLE.has(word) && !weekdaysIn(word) && word.length > 2))
    return undefined;
  if (numbers.length === 1 && isYearFirst) return written(dayFrom(first, month, 1), 'month');
  if (numbers.length === 1 && digits[0]?.length === 2) {
    const shortYear = first < 1 || first > 31 ? undefined : /\d\W*\p{L}{3}/u.test(text) ? 'first' : 'last';
    return { day: dayFrom(fullYear(first), month, 1), period: 'month', shortYear };
  }
  if (numbers.length !== 2) return undefined;
  return written(isYearFirst ? dayFrom(first, month, second) : dayFrom(fullYear(second), month, first));
}

/** Of a date without its time. */
export function dateIn(date: string | number): WrittenDate | OpenDate | undefined {
  if (typeof date === 'number') return fromNumber(date);
  if (date.length > LONGEST_DATE || isRoundedId(date)) return undefined;
  const text = date.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();
  if (/^\d+$/.test(text)) return fromNumber(Number(text));
  const digits = text.match(/\d+/g) ?? [];
  const words = text.match(/\p{L}+/gu) ?? [];
  const [first = 0, second = 0, third = 0] = digits.map(Number);
  if (digits.length < 3 && words.length > 0) return fromWords(words, digits, text);
  if (words.some((word) => !weekdaysIn(word) && word.length > 2) || !/\d ?[-/.年 ] ?\d/.test(text)) return undefined;
  if (digits.length === 2 && /^\d{4}[-/]\d\d?$/.test(text)) return written(dayFrom(first, second, 1), 'month');
  if (digits.length === 2 && /^\d\d?[-/]\d{4}$|^\d\d\.20\d\d$/.test(text))
    return written(dayFrom(second, first, 1), 'month');
  if (digits.length !== 3) return undefined;
  if (digits[0]?.length === 4) return written(dayFrom(first, second, third));
  const isPossible =
    [2, 4].includes(digits[2]?.length ?? 0) &&
    Math.min(first, second) >= 1 &&
    Math.min(first, second) <= 12 &&
    Math.max(first, second) <= 31;
  return isPossible ? { first, second, year: fullYear(third), hasShortYear: third < 100 } : undefined;
}

export function isDate(cell: Cell): boolean {
  return dateIn(splitClock(cell)[0]) !== undefined;
}

const NO_DATE = /^(?:[0\W_]*|false|none|null|nil|n\W?a|nat|tb[acd]|never|unknown|undefined)$/i;
/** The first days that databases and spreadsheets can hold. */
const FIRST_DAYS =
  /^(?:(?:0001\W?|1)01\W?01|0?1\W0?1\W0001|1753\W?01\W?01|1899\W?12\W?3[01]|19[07]0\W?01\W?0[01]|(?:0?[01]\W0?[01])\W(?:1753|19[07]0)|(?:3[01]\W12|12\W3[01])\W1899)$/;

/** What systems write where there is no date. */
export function isBlankDate(cell: Cell): boolean {
  const date = String(splitClock(cell)[0]).trim();
  return NO_DATE.test(date) || FIRST_DAYS.test(date);
}

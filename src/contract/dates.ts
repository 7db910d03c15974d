import type { TString } from 'typebox';
import { Type } from 'typebox';

/* Inside, a day is a whole number: the days since 1970-01-01. Nothing here knows a time zone or reads the clock. */

export const MILLISECONDS_PER_DAY = 86_400_000;

/** NaN if there is no such day. The month counts from 1. */
export function dayFrom(year: number, month: number, dayOfMonth: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, dayOfMonth);
  return date.getUTCMonth() === month - 1 && year >= 1 && year <= 9999
    ? date.getTime() / MILLISECONDS_PER_DAY
    : Number.NaN;
}

const MOST_DATES_KEPT = 10_000;

/** A request's items mostly have the same few hundred dates, and `Date` is slow. */
function remembering<From, To>(convert: (from: From) => To): (from: From) => To {
  const known = new Map<From, To>();
  return (from) => {
    let to = known.get(from);
    if (to !== undefined) return to;
    if (known.size > MOST_DATES_KEPT) known.clear();
    to = convert(from);
    known.set(from, to);
    return to;
  };
}

const dayOfShort = remembering((date: string): number =>
  /^\d{4}-\d\d-\d\d$/.test(date)
    ? dayFrom(Number(date.slice(0, 4)), Number(date.slice(5, 7)), Number(date.slice(8)))
    : Number.NaN,
);

export const DATE_LENGTH = 'YYYY-MM-DD'.length;

/** Of `YYYY-MM-DD`, or NaN. */
export const dayOf = (date: string): number => (date.length === DATE_LENGTH ? dayOfShort(date) : Number.NaN);

export const dateOf = remembering(
  (day: number): string => new Date(day * MILLISECONDS_PER_DAY).toISOString().split('T', 1)[0] as string,
);

/** 0 for Monday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export const dayOfMonth = remembering((day: number): number => new Date(day * MILLISECONDS_PER_DAY).getUTCDate());

export function yearOf(day: number): number {
  return new Date(day * MILLISECONDS_PER_DAY).getUTCFullYear();
}

/** The first of the month after a day's. */
export function nextMonth(day: number): number {
  const within = day - dayOfMonth(day) + 32;
  return within - dayOfMonth(within) + 1;
}

export function dateField(description: string): TString {
  return Type.String({ format: 'date', description });
}

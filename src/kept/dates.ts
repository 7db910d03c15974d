/* Dates are YYYY-MM-DD and have no time zone, so all but the local ones work in UTC. */

const DAY = 86_400_000;
const SHORT = new Intl.DateTimeFormat('en-GB', { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' });
const MEDIUM = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
const LONG = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeZone: 'UTC' });

/** "Mon 4 Jan". */
export const shortDate = (date: string): string => SHORT.format(new Date(date)).replace(',', '');
/** "4 Jan 2027". */
export const dateWithYear = (date: string): string => MEDIUM.format(new Date(date));
export const longDate = (date: string): string => LONG.format(new Date(date)).replace(',', '');

export const isDate = (text: string): boolean => /^[12]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

export function dateAfter(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

function localNow(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
}

export const localToday = (): string => localNow().slice(0, 10);
/** As HH:MM. */
export const localTime = (): string => localNow().slice(11, 16);

/** "Mon 4 Jan", or "Mon 4 Jan to Sat 9 Jan". */
export const spanOf = (from: string, to: string): string =>
  from === to ? shortDate(from) : `${shortDate(from)} to ${shortDate(to)}`;

export interface Span {
  readonly from: string;
  readonly to: string;
}

/** Nothing if they have no day in common. */
export function sharedDays(one: Span, other: Span): Span | undefined {
  const [, from = ''] = [one.from, other.from].sort();
  const [to = ''] = [one.to, other.to].sort();
  return from <= to ? { from, to } : undefined;
}

/** Further from today than this, a day needs its year. */
const HALF_A_YEAR = 182 * DAY;
/** The service quotes the user's text. */
export const QUOTED = /"(?:[^"\\]|\\.)*"/;
/** Not a part of an id or a file's name, and not an example of how to write a date. */
const DATE_ALONE = /(?<=^|[\s(])(?<!like )\d{4}-\d\d-\d\d(?=[.,;:)]*(?:\s|$))/;
const QUOTED_OR_DATE = new RegExp(`${QUOTED.source}|${DATE_ALONE.source}`, 'g');

/** A sentence of the service's, with its dates as the page writes them. `names` are the user's, and may stand in it unquoted. */
export function withSpokenDates(sentence: string, today = localToday(), names: readonly string[] = []): string {
  return sentence.replace(QUOTED_OR_DATE, (date, at: number) => {
    const isInName = (name: string): boolean =>
      name.includes(date) && sentence.startsWith(name, at - name.indexOf(date));
    if (!isDate(date) || dateAfter(date, 0) !== date || names.some(isInName)) return date;
    const isNear = Math.abs(Date.parse(date) - Date.parse(today)) <= HALF_A_YEAR;
    return isNear ? shortDate(date) : `${shortDate(date)} ${date.slice(0, 4)}`;
  });
}

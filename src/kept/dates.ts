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

/** A sentence of the service's, with "on 2027-01-19" as a buyer would say it. */
export function withSpokenDates(sentence: string): string {
  return sentence.replace(/(?<= (?:on|by) )\d{4}-\d\d-\d\d\b/g, (date) => (isDate(date) ? shortDate(date) : date));
}

/* Dates are YYYY-MM-DD and have no time zone, so all but `localToday` work in UTC. */

const DAY = 86_400_000;
const SHORT = new Intl.DateTimeFormat('en-GB', { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' });
const LONG = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeZone: 'UTC' });

/** "Mon 4 Jan". */
export const shortDate = (date: string): string => SHORT.format(new Date(date)).replace(',', '');
export const longDate = (date: string): string => LONG.format(new Date(date)).replace(',', '');

export const isDate = (text: string): boolean => /^[12]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

export function dateAfter(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

export function localToday(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** A sentence of the service's, with "on 2027-01-19" as a buyer would say it. */
export function withSpokenDates(sentence: string): string {
  return sentence.replace(/(?<= on )\d{4}-\d\d-\d\d\b/g, (date) => (isDate(date) ? shortDate(date) : date));
}

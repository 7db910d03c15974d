import { listed } from './wording.ts';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

/** Of a day that counts from a Monday. */
export function weekdayAt(day: number): Weekday {
  return WEEKDAYS[((day % 7) + 7) % 7] as Weekday;
}

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** "Mon, Wed and Fri". */
export function weekdaysListed(days: readonly Weekday[]): string {
  return listed(days.map(capitalised), 'and');
}

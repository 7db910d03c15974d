/* Weekdays as a sheet's headings name them. 0 is Sunday. */

export const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl'];
const DAYS = [0, 1, 2, 3, 4, 5, 6];

export const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\p{M}.:]/gu, '')
    .toLowerCase();

/** 1 January 2023 was a Sunday. */
export const nameOfDay = (day: number, language = 'en'): string =>
  new Date(2023, 0, 1 + day).toLocaleDateString(language, { weekday: 'long' });

const NAMES = LANGUAGES.map((language) => DAYS.map((day) => plain(nameOfDay(day, language))));

/** A lone letter needs the day before it, unless it starts the week. */
function daysIn(cells: readonly string[], names: readonly string[]): number[] {
  let last = -1;
  return cells.map(plain).map((word) => {
    const fitting = DAYS.filter((day) => word !== '' && names[day]?.startsWith(word === 'weds' ? 'wed' : word));
    const allowed = word.length > 1 ? DAYS : last < 0 ? [1, 0] : [(last + 1) % 7];
    const day = fitting.find((one) => allowed.includes(one)) ?? -1;
    if (day >= 0) last = day;
    return day;
  });
}

export const countOf = (days: readonly number[]): number => days.filter((day) => day >= 0).length;

/** The weekday of each cell, or −1, in the language that explains the most of them. */
export function weekdaysIn(cells: readonly string[]): number[] {
  return NAMES.map((names) => daysIn(cells, names)).reduce((best, days) =>
    countOf(days) > countOf(best) ? days : best,
  );
}

import { dateOf, dayOf, weekdayOf } from '../../contract/dates.ts';
import type { SalesBuilder } from '../../shop/sales-builder.ts';
import { keyOf } from '../../tables/words.ts';

/* A total's date starts its period, unless its heading says that it ends it: "Week Ending". */

const OF_WEEK =
  /^(?:week|wk)(?:end(?:ing|ed|s)?|to)|^w(?:per)?e(?:date)?$|end(?:of)?(?:the)?week|wochenende|endederwoche|wochebis|findesema|finesettimana|sema(?:ine|na)(?:se)?(?:termin|finissant|finaliz|hasta|au$|al$)|weekeind|eindeweek/;
const OF_MONTH = /^monthend|end(?:of)?(?:the)?month|monatsende|findem(?:ois|es)|finemese|maandeind/;
/** Only the dates show which period these end. */
export const PERIOD_END = {
  containing: new RegExp(`${OF_WEEK.source}|${OF_MONTH.source}|^periodend|^end(?:ing)?date$|^ending$`),
};
const LEADING_WORDS = /^\D*?(?:ending|ended|end|w\/?e)\b[\s.:]*(?=\S)/i;

/** The date in a column's header, such as "Week ending 3 Jan 2027". */
export const dateInHeader = (header: string): string => header.replace(LEADING_WORDS, '');

const wordsIn = (header: string): string => keyOf(header.replace(/\d.*/, ''));

const saysEnd = (header: string): boolean =>
  PERIOD_END.containing.test(wordsIn(header)) || (/\d/.test(header) && dateInHeader(header) !== header);

/** The period that the days end, under a heading that says that they do. */
function periodEnded(header: string, days: readonly number[]): 'week' | 'month' | undefined {
  const key = wordsIn(header);
  if (OF_WEEK.test(key)) return 'week';
  if (days.length < 2 && !OF_MONTH.test(key)) return undefined;
  if (days.every((day) => dateOf(day + 1).endsWith('-01'))) return 'month';
  return days.every((day) => weekdayOf(day) === weekdayOf(days[0] as number)) ? 'week' : undefined;
}

const startOfPeriod = (period: 'week' | 'month', end: number): number =>
  period === 'week' ? end - 6 : dayOf(`${dateOf(end).slice(0, 8)}01`);

/** Moves each day to the start of its period, if `header` says that they end theirs, and returns that period. */
export function startPeriods(
  header: string,
  items: readonly { readonly sales: SalesBuilder }[],
): 'week' | 'month' | undefined {
  if (!saysEnd(header)) return undefined;
  const days = new Set<number>();
  for (const { sales } of items) for (const day of sales.build().days) days.add(day);
  const period = periodEnded(header, [...days]);
  if (period) for (const { sales } of items) sales.renumber((day) => startOfPeriod(period, day));
  return period;
}

import { dayOfMonth, nextMonth } from '../../contract/dates.ts';
import { percentile } from '../../numerics/statistics.ts';
import type { SalesPeriod } from '../../shop/records.ts';
import { stepsWhere } from './series.ts';

/* Which dates belong to a history, and what each of them covers. */

/** A lone date this far from all others is a typing slip. */
const LEAST_STRAY_GAP = 45;
const LONGEST_HISTORY = 3660;

export function gapsBetween(days: readonly number[]): number[] {
  return days.slice(1).map((day, at) => day - (days[at] as number));
}

/** The days that hang together, without the few far before or after them. `days` are in order. */
export function withoutStrays(days: readonly number[], today: number | undefined): number[] {
  const gaps = gapsBetween(days);
  const far = Math.max(LEAST_STRAY_GAP, 12 * percentile(gaps, 0.5) || 0);
  const firsts = stepsWhere(days.length, (at) => at === 0 || (gaps[at - 1] as number) > Math.min(far, LONGEST_HISTORY));
  const clusters = firsts.map((first, at) => days.slice(first, firsts[at + 1]));
  const largest = clusters.reduce((most, { length }) => Math.max(most, length), 0);
  const isFew = ({ length }: readonly number[]): boolean =>
    length < largest && length <= Math.max(Math.min(3, largest / 3), 0.02 * largest, 1);
  // A shop that has just reopened has only a day or two since its break.
  const isCurrent = (cluster: readonly number[]): boolean =>
    today !== undefined && today - (cluster.at(-1) as number) <= 7;
  const last = clusters.findLastIndex((cluster) => !isFew(cluster) || isCurrent(cluster));
  const kept = days.slice(firsts[clusters.findIndex((cluster) => !isFew(cluster))], firsts[last + 1]);
  const earliest = (kept.at(-1) as number) - LONGEST_HISTORY;
  return kept.filter((day) => day > earliest);
}

/** By the spacing of the dates. A few may be off, as when a holiday moves a week's total. */
export function periodShownBy(days: readonly number[]): SalesPeriod {
  const gaps = gapsBetween(days);
  if (gaps.length === 0) return 'day';
  const mostly = (holds: (gap: number) => boolean): boolean => gaps.filter(holds).length >= 0.8 * gaps.length;
  const isMonthEdge = (day: number): boolean => dayOfMonth(day) === 1 || dayOfMonth(day + 1) === 1;
  // The last working day of each month is a month's total too.
  const isNearMonthEnd = (day: number): boolean => dayOfMonth(day + 4) <= 4;
  const isMonthly =
    (mostly((gap) => gap >= 28 && gap <= 31) ||
      (gaps.length > 1 && days.every(isNearMonthEnd) && mostly((gap) => gap >= 26))) &&
    !gaps.every((gap) => gap === 28);
  if (isMonthly || (days.every(isMonthEdge) && mostly((gap) => gap >= 28))) return 'month';
  return mostly((gap) => gap % 7 === 0) && gaps.filter((gap) => gap < 4).length <= 0.05 * gaps.length ? 'week' : 'day';
}

/** The first day of each step that holds the days, and then the day after the last. */
export function stepStarts(days: readonly number[], period: SalesPeriod): number[] {
  const [first, last] = [days[0] as number, days.at(-1) as number];
  const gaps = gapsBetween(days);
  // Totals of two or four weeks are totals too.
  const weeks =
    gaps.length > 0 && gaps.every((gap) => gap === gaps[0]) && (gaps[0] as number) % 7 === 0 ? (gaps[0] as number) : 7;
  const months = Math.round((gaps[0] ?? 0) / 30.4);
  // So are those of a quarter or a year.
  const monthsEach =
    gaps.length > 1 && [3, 6, 12].includes(months) && gaps.every((gap) => Math.round(gap / 30.4) === months)
      ? months
      : 1;
  const monthsOn = (day: number, count = monthsEach): number => (count > 0 ? monthsOn(nextMonth(day), count - 1) : day);
  const after = {
    day: (day: number) => day + 1,
    week: (day: number) => day + weeks,
    month: (day: number) => monthsOn(day),
  }[period];
  const starts = [period === 'month' ? first - dayOfMonth(first) + 1 : first];
  while ((starts.at(-1) as number) <= last) starts.push(after(starts.at(-1) as number));
  return starts;
}

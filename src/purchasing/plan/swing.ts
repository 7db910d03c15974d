import { median, sumOf } from '../../numerics/statistics.ts';
import { soundIn } from '../../shop/failures.ts';
import { salesFrom } from '../../shop/sales.ts';
import type { Shop } from '../../shop/shop.ts';

/** Weeks of sales that are looked at, and the fewest that say anything. */
const WEEKS = { most: 26, fewest: 6 };
/** The median of a squared standard normal value. */
const MEDIAN_SQUARE = 0.455;
const WIDEST = 0.15;

/**
 * The deviation, as a share, by which all lines' demand moves together from week to week. Their own noise evens out in a
 * large shop, and this does not. The median keeps holidays, which the forecast knows of, out of it.
 */
export function commonSwingOf({ lines }: Shop, today: number): number {
  const histories = soundIn(lines).flatMap(({ sales }) => (sales?.days.length ? sales : []));
  const first = histories.reduce((day, { days }) => Math.min(day, days[0] as number), today);
  const weeks = Math.min(Math.floor((today - first) / 7), WEEKS.most);
  if (weeks < WEEKS.fewest || histories.length < 2) return 0;
  const totals = histories.map((sales) => {
    const { days, quantities } = salesFrom(sales, today - 7 * weeks);
    const byWeek = new Float64Array(weeks);
    for (const [at, day] of days.entries())
      if (day < today) (byWeek[Math.floor((today - 1 - day) / 7)] as number) += quantities[at] as number;
    return byWeek;
  });
  const overPairs = (figures: readonly number[]): number => sumOf(figures) ** 2 - sumOf(figures.map((one) => one ** 2));
  const level = overPairs(totals.map((byWeek) => sumOf(byWeek) / weeks));
  const changes = Array.from({ length: weeks - 1 }, (_, week) =>
    overPairs(totals.map((byWeek) => (byWeek[week] as number) - (byWeek[week + 1] as number))),
  );
  return Math.min(Math.sqrt(Math.max(median(changes) / (2 * MEDIAN_SQUARE * level), 0)) || 0, WIDEST);
}

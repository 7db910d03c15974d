import { dayOfMonth, nextMonth } from '../../contract/dates.ts';
import { refusal } from '../../contract/errors.ts';
import type { ItemSales } from '../../forecast/sales-book.ts';
import type { SalesPeriod } from '../../forecast/schema.ts';
import { gapsBetween, periodShownBy } from '../../forecast/span.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { LONGEST_FORECAST } from '../../purchasing/schema.ts';
import type { SalesTable } from '../dated/table.ts';

/** Dates a week apart may be weekly totals or a row of busy Saturdays, and the one is seven times the other. */
export function forecastPeriodOf({ entries, period }: SalesTable, given: SalesPeriod | undefined): SalesPeriod {
  const days = sortedDistinct(entries.flatMap(({ sales }) => [...(sales?.days ?? [])]));
  const shown = periodShownBy(days);
  const isOpen = shown === 'month' || (shown === 'week' && gapsBetween(days).includes(7));
  if (given || period || !isOpen) return given ?? period ?? 'day';
  throw refusal(
    'invalid-request',
    `Its dates are a ${shown} apart, so a row may be one day's demand or a ${shown}'s. Add forecastPeriod=day or forecastPeriod=${shown}.`,
    '/forecastPeriod',
  );
}

/** From today on, with a gap for each day that no row covers. A total is spread evenly. */
export function forecastOf(
  rows: ItemSales | undefined,
  period: SalesPeriod,
  today: number,
): (number | undefined)[] | undefined {
  const forecast: (number | undefined)[] = [];
  for (const [at, date] of rows?.days.entries() ?? []) {
    if (rows?.unreadable?.has(date)) continue;
    const first = period === 'month' ? date - dayOfMonth(date) + 1 : date;
    const end = { day: first + 1, week: first + 7, month: nextMonth(first) }[period];
    for (let day = Math.max(first, today); day < Math.min(end, today + LONGEST_FORECAST); day++)
      forecast[day - today] =
        (forecast[day - today] ?? 0) + Math.max(rows?.quantities[at] as number, 0) / (end - first);
  }
  return forecast.length > 0 ? Array.from(forecast) : undefined;
}

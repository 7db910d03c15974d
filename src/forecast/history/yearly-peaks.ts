import { dateOf, dayFrom, dayOfMonth, yearOf } from '../../contract/dates.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { someOf } from '../../contract/wording.ts';
import { easterOf } from '../../holidays/easter.ts';
import { median } from '../../numerics/statistics.ts';
import type { SalesHistory } from '../../shop/sales.ts';

/* Finds the peaks that come back each year, in a request that names no holidays. */

const WEEKS_AROUND = [-28, -21, -14, -7, 7, 14, 21, 28];
/** A peak sells at least this many times the usual. */
const LEAST_RATIO = 1.2;
/** A shorter history has seen too few of the year's days. */
const FEWEST_DAYS = 300;
/** Deviations that a peak needs in each year: on any date, on a well-known one, and on one of those that was seen once. */
const SURE = { anyDate: 3, wellKnown: 1.5, once: 3.5 };

const days = (first: number, count: number): number[] => Array.from({ length: count }, (_, at) => first + at);

const WELL_KNOWN: ((year: number) => number[])[] = [
  (year) => days(dayFrom(year, 12, 23), 2),
  (year) => days(dayFrom(year, 12, 31), 1),
  (year) => days(easterOf(year) - 3, 5),
  (year) => days(dayFrom(year, 2, 14), 1),
];

/** By day from `start`: by how many deviations the sales exceed those of its weekday in the weeks around. NaN if unknown. */
function heightsOf(totals: Float64Array): Float64Array {
  const usual = totals.map((_total, at) => median(WEEKS_AROUND.map((away) => totals[at + away] ?? Number.NaN)));
  const gaps = totals.map((total, at) =>
    total > 0 && (usual[at] as number) > 0 ? Math.sqrt(total) - Math.sqrt(usual[at] as number) : Number.NaN,
  );
  // The median distance is two thirds of a deviation.
  const deviation = 1.5 * median(gaps.map(Math.abs));
  return gaps.map((gap, at) =>
    (totals[at] as number) < LEAST_RATIO * (usual[at] as number) ? 0 * gap : gap / deviation,
  );
}

/** Of the daily sales from `start` up to `end`. `isExplained` holds for the days of the request's own events. */
export function yearlyPeakWarnings(
  all: readonly SalesHistory[],
  start: number,
  end: number,
  isExplained: (day: number) => boolean,
): Warning[] {
  if (end - start < FEWEST_DAYS) return [];
  const totals = new Float64Array(end - start);
  for (const { days: dated, quantities, promoted } of all)
    for (let at = 0; at < dated.length; at++) {
      const day = dated[at] as number;
      if (day >= start && day < end && !promoted?.[at]) (totals[day - start] as number) += quantities[at] as number;
    }
  const heights = heightsOf(totals);
  const heightOn = (day: number): number => (isExplained(day) ? 0 : (heights[day - start] ?? Number.NaN));
  const years = days(yearOf(start), yearOf(end) - yearOf(start) + 1);
  const lastPeakOf = (daysIn: (year: number) => number[], least: number, leastOnce: number): number[] => {
    const peaks = years.flatMap((year) =>
      daysIn(year)
        .filter((day) => day >= start && day < end && !Number.isNaN(heightOn(day)))
        .sort((one, other) => heightOn(other) - heightOn(one))
        .slice(0, 1),
    );
    return peaks.every((day) => heightOn(day) > (peaks.length > 1 ? least : leastOnce)) ? peaks.slice(-1) : [];
  };
  const dates = days(start, end - start)
    .filter((day) => heightOn(day) > SURE.anyDate)
    .map((day) => (year: number) => [dayFrom(year, Number(dateOf(day).slice(5, 7)), dayOfMonth(day))]);
  const peaks = new Set([
    ...WELL_KNOWN.flatMap((daysIn) => lastPeakOf(daysIn, SURE.wellKnown, SURE.once)),
    ...dates.flatMap((daysIn) => lastPeakOf(daysIn, SURE.anyDate, Infinity)),
  ]);
  if (peaks.size === 0) return [];
  const message = advised(
    `Sales peak on days that come back each year, last on ${someOf([...peaks].map(dateOf).sort())}, and the forecast does not know those days.`,
    advice`Add ${setting('holidays', undefined, 'country')}, such as "GB" or "DE-BY", or list them as events.`,
  );
  return [warning('holidays-missing', message)];
}

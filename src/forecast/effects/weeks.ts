import type { SeriesModel } from '../model.ts';
import { DAYS_FITTED, daysIn, firstDayOf } from '../timeline.ts';

/* Seasons go by weeks, counted back from the end of the pool's sales so that all its series share them. */

export const WEEKS_PER_YEAR = 52;
export const PAST_WEEKS = DAYS_FITTED / 7;
/** The past ones and a year more. Any other week is like the nearest of them that is whole years away. */
export const WEEKS = PAST_WEEKS + WEEKS_PER_YEAR;

/** With a fraction. */
export const weekOf = (day: number, poolEnd: number): number => PAST_WEEKS + (day - poolEnd) / 7;

function factorIn(factors: Float32Array, week: number): number {
  const years =
    week < 0 ? Math.floor(week / WEEKS_PER_YEAR) : Math.max(Math.floor((week - PAST_WEEKS) / WEEKS_PER_YEAR), 0);
  return factors[week - years * WEEKS_PER_YEAR] as number;
}

/** The season's factor on a step. From daily sales it moves a little each day, and from totals each week. */
export function seasonAt({ season, timeline, poolEnd: end }: SeriesModel, step: number): number {
  if (!season) return 1;
  const { poolEnd = end } = season;
  const first = firstDayOf(timeline, step);
  if (timeline.isDaily) {
    const place = weekOf(first - 3, poolEnd);
    const week = Math.floor(place);
    return (week + 1 - place) * factorIn(season.factors, week) + (place - week) * factorIn(season.factors, week + 1);
  }
  const days = daysIn(timeline, step);
  let sum = 0;
  for (let day = first; day < first + days; day++) sum += factorIn(season.factors, Math.floor(weekOf(day, poolEnd)));
  return sum / days;
}

/** Gives each past step from `first` on its days times its season. It is `seasonAt` for a whole history, a week at a time. */
export function fillSeasonalDays(model: SeriesModel, days: Float64Array, first: number): void {
  const { season, timeline } = model;
  if (!timeline.isDaily)
    for (let step = first; step < days.length; step++) days[step] = daysIn(timeline, step) * seasonAt(model, step);
  if (!season || !timeline.isDaily) return;
  const place = weekOf(firstDayOf(timeline, first) - 3, season.poolEnd ?? model.poolEnd);
  let week = Math.floor(place);
  for (let step = first, day = Math.round(7 * (place - week)); step < days.length; week++, day = 0) {
    const factor = factorIn(season.factors, week);
    const slope = (factorIn(season.factors, week + 1) - factor) / 7;
    for (; day < 7 && step < days.length; day++) days[step++] = factor + day * slope;
  }
}

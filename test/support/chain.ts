import { estimateDemand } from '../../src/index.ts';
import { dateAt, madeUpSales, TODAY, weekdayAt } from './sales.ts';

/* Made-up shops whose true demand is known. Days are offsets from TODAY. */

export const WEEK = [0.8, 0.8, 0.9, 1, 1.2, 1.5, 0.8];
export const usual = (level) => (offset) => level * WEEK[weekdayAt(offset)];
export const offsetOf = (date) => (Date.parse(date) - Date.parse(TODAY)) / 86_400_000;
export const daysFrom = (first, count) => Array.from({ length: count }, (_, at) => first + at);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The sales of the days before `end`. `marksAt` adds to a day's line. */
export function salesUntil(end, days, seed, meanAt, marksAt = () => ({})) {
  return madeUpSales(seed, days, (offset) => meanAt(offset + end)).map(({ quantity }, at) => ({
    date: dateAt(end - days + at),
    quantity,
    ...marksAt(end - days + at),
  }));
}

/** Each item's result by its id, or by id@location. */
export function resultsOf(request) {
  const { results } = estimateDemand({ today: TODAY, ...request });
  return Object.fromEntries(
    results.map(({ id, location, result, error }) => [location ? `${id}@${location}` : id, result ?? error]),
  );
}

/** The forecast over the true demand, on these days ahead of `today`. */
export function ratioOn({ forecast }, aheads, meanAt, today = 0) {
  const sum = (valueAt) => aheads.reduce((total, ahead) => total + valueAt(ahead), 0);
  return sum((ahead) => forecast[ahead]) / sum((ahead) => meanAt(today + ahead));
}

const SEEDS = daysFrom(1, 8);

/** Over several shops, the named ratios are near 1 on average, and none is off by more than 2.5 times that. */
export function misses(ratiosFor, tolerance) {
  const runs = SEEDS.map(ratiosFor);
  return Object.keys(runs[0]).flatMap((name) => {
    const ratios = runs.map((run) => run[name]);
    const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
    const isNear = Math.abs(mean - 1) <= tolerance && ratios.every((ratio) => Math.abs(ratio - 1) <= 2.5 * tolerance);
    return isNear ? [] : `${name}: ${ratios.map((ratio) => ratio.toFixed(2)).join(' ')}`;
  });
}

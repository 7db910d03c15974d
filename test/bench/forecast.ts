import { mean } from '../support/uncertain.ts';
import { readSalesSet, requestOn } from './sales-set.ts';
import { dist, percent, report } from './timing.ts';

/*
 * Forecasts seven days from every fifteenth day of a set's last year. The error is each series' root mean square error,
 * added up, over the sum of their mean sales.
 */

const { estimateDemand } = await dist('index.js');
const [HORIZON, STRIDE, ORIGINS, LEAST_HISTORY] = [7, 15, 24, 56];
const NINETY_PERCENT = 1.28;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A series counts if it sold in the last four weeks, on its open days that did not sell out. */
function scoredDays({ sold, soldOut, isClosed }, today) {
  if (!sold.subarray(today - 28, today).some((quantity) => quantity > 0)) return [];
  return Array.from({ length: HORIZON }, (_, ahead) => today + ahead).filter((day) => !isClosed[day] && !soldOut[day]);
}

function weekdayMean({ sold, isClosed, start }, day, today) {
  const earlier = Array.from({ length: 56 }, (_, back) => today - 1 - back).filter(
    (other) => (day - other) % 7 === 0 && other >= start && !isClosed[other],
  );
  return mean(earlier.map((other) => sold[other])) || 0;
}

const errorOf = (bySeries, name) =>
  sum(bySeries.map((days) => Math.sqrt(days.length * sum(days.map((day) => (day.sold - day[name]) ** 2))))) /
  sum(bySeries.flat().map(({ sold }) => sold));

const isCovered = (days) =>
  sum(days.map(({ sold, ours }) => sold - ours)) <=
  NINETY_PERCENT * Math.hypot(...days.map(({ deviation }) => deviation));

for (const path of process.argv.slice(2)) {
  const set = readSalesSet(path);
  const origins = Array.from({ length: ORIGINS }, (_, at) => set.steps - HORIZON - at * STRIDE);
  const weeksBySeries = set.series.map(() => []);
  for (const today of origins.filter((origin) => origin >= LEAST_HISTORY)) {
    const { results } = estimateDemand(requestOn(set, today, HORIZON));
    for (const [at, series] of set.series.entries()) {
      const { forecast = [], forecastStdDev = [] } = results[at].result ?? {};
      const week = scoredDays(series, today).map((day) => ({
        sold: series.sold[day],
        ours: forecast[day - today] ?? 0,
        deviation: forecastStdDev[day - today] ?? 0,
        plain: weekdayMean(series, day, today),
      }));
      if (week.length > 0) weeksBySeries[at].push(week);
    }
  }
  const [bySeries, weeks] = [weeksBySeries.map((own) => own.flat()), weeksBySeries.flat()];
  console.log(`${set.name}: ${set.series.length} series, ${weeks.flat().length} days forecast`);
  report('error', errorOf(bySeries, 'ours').toFixed(4));
  report("error of the last eight weeks' weekday means", errorOf(bySeries, 'plain').toFixed(4));
  report(
    'days at or under the 90% point',
    percent(mean(weeks.flat().map((day) => Number(isCovered([day]))))),
    '85 to 95%',
  );
  report('weeks at or under it', percent(mean(weeks.map((week) => Number(isCovered(week))))), '80 to 95%');
}

import { mean } from '../support/uncertain.ts';
import { dateOf, linesOf, readSalesFile, sameWeekdays } from './sales-file.ts';
import { dist, percent, report } from './timing.ts';

/* Forecasts the next seven days of an id,date,quantity file from many past dates. */

const { estimateDemand } = await dist('index.js');
const { counts, gamma } = await dist('numerics/distributions.js');
const [LEAST_HISTORY, ORIGINS] = [63, 60];

for (const path of process.argv.slice(2)) {
  const { items, open, first, last } = readSalesFile(path);
  const errors = { lotwise: [], 'the same weekday last week': [], "the last eight weeks' weekday means": [] };
  const covered = { days: [], 'seven-day totals': [] };
  const stride = Math.max(Math.floor((last - first - LEAST_HISTORY) / ORIGINS / 7) * 7, 0) + 3;
  for (let today = last - 6; today >= first + LEAST_HISTORY; today -= stride) {
    const { results } = estimateDemand({
      today: dateOf(today),
      items: [...items].map(([id, days]) => ({ id, sales: linesOf(days, today) })),
    });
    for (const { id, result } of results.filter((one) => one.result?.history.openDays >= 56)) {
      const { annualDemand, dailyDemandStdDev, soldByWeight } = result.parameters;
      const isCovered = (sold, expected) =>
        sold <=
        (soldByWeight ? gamma : counts)(expected, (expected * 365 * dailyDemandStdDev ** 2) / annualDemand).quantile(
          0.9,
        );
      const days = items.get(id);
      const week = { sold: 0, expected: 0 };
      // A buyer knows the closed days ahead, so they are not scored.
      for (const [ahead, expected] of result.forecast.slice(0, 7).entries()) {
        const earlier = sameWeekdays(days, open, today + ahead, today);
        if (!open.has(today + ahead) || earlier.length === 0) continue;
        const sold = days.get(today + ahead) ?? 0;
        for (const [at, guess] of [expected, earlier[0], mean(earlier)].entries())
          Object.values(errors)[at].push(sold - guess);
        covered.days.push(Number(isCovered(sold, expected)));
        week.sold += sold;
        week.expected += expected;
      }
      covered['seven-day totals'].push(Number(isCovered(week.sold, week.expected)));
    }
  }
  console.log(`${path}: ${covered.days.length} days forecast`);
  for (const [name, values] of Object.entries(errors)) {
    report(
      `${name}: mean error, RMS`,
      `${mean(values.map(Math.abs)).toFixed(2)}, ${Math.sqrt(mean(values.map((value) => value ** 2))).toFixed(2)}`,
    );
  }
  for (const [name, values] of Object.entries(covered))
    report(`${name} at or under the 90% point`, percent(mean(values)));
}

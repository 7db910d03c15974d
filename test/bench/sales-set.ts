import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { dateOf, dayOf } from './dates.ts';

const rowsOf = (path) =>
  parse(path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path), { columns: true, bom: true });

/**
 * NAME.csv or NAME.csv.gz with id, date and quantity, and any of location, group, price, promotion and soldOut; and
 * NAME.events.csv beside it, with name and date. Steps count from the first date: days, or weeks for weekly totals.
 */
export function readSalesSet(path, stepDays = 1) {
  const name = basename(path).split('.')[0];
  const rows = rowsOf(path);
  const missing = ['id', 'date', 'quantity'].filter((column) => !(column in (rows[0] ?? {})));
  if (missing.length > 0)
    throw new Error(`${path} needs the columns id, date and quantity. It lacks ${missing.join(', ')}.`);
  const days = [...new Set(rows.map(({ date }) => date))].map(dayOf);
  const first = Math.min(...days);
  const steps = (Math.max(...days) - first) / stepDays + 1;
  const byKey = new Map();
  for (const { id, location = '', group, date, quantity, price, promotion, soldOut } of rows) {
    const key = JSON.stringify([id, location]);
    const zeros = () => new Float64Array(steps);
    if (!byKey.has(key))
      byKey.set(key, { id, location, group, sold: zeros(), prices: zeros(), promoted: zeros(), soldOut: zeros() });
    const [series, step] = [byKey.get(key), (dayOf(date) - first) / stepDays];
    series.sold[step] += Number(quantity);
    series.prices[step] = Number(price) || 0;
    series.promoted[step] = Number(promotion) || 0;
    series.soldOut[step] = Number(soldOut) || 0;
  }
  const all = [...byKey.keys()].sort().map((key) => byKey.get(key));
  const stores = new Map(all.map(({ location }) => [location, new Uint8Array(steps).fill(1)]));
  for (const series of all) {
    series.isClosed = stores.get(series.location);
    series.start = series.sold.findIndex((sold) => sold > 0);
    for (const [step, sold] of series.sold.entries()) if (sold > 0) series.isClosed[step] = 0;
  }
  const eventsPath = join(dirname(path), `${name}.events.csv`);
  const events = existsSync(eventsPath) ? rowsOf(eventsPath).map((row) => ({ name: row.name, from: row.date })) : [];
  const dates = Array.from({ length: steps + 1 }, (_, step) => dateOf(first + step * stepDays));
  return { name, steps, dates, series: all, stores, events };
}

/** Real sales have gaps and holidays that nobody announced, and a run goes on through them. */
export const OF_REAL_SALES = ['history-is-old', 'store-without-sales', 'open-on-holiday'];

/** The shop on the morning of a step: its past sales, and the closures, promotions and prices of the steps ahead. */
export function requestOn({ steps, dates, series, stores, events }, today, ahead) {
  const future = Array.from({ length: Math.min(ahead, steps - today) }, (_, at) => today + at);
  const items = series.map(({ id, location, group, sold, prices, promoted, soldOut, isClosed, start }) => ({
    id,
    ...(location && { location }),
    ...(group && { group }),
    sales: dates.slice(0, today).flatMap((date, step) => {
      const marks = {
        ...(prices[step] && { price: prices[step] }),
        ...(promoted[step] && { promotion: true }),
        ...(soldOut[step] && { soldOut: true }),
      };
      const hasLine = sold[step] > 0 || (Object.keys(marks).length > 0 && !isClosed[step] && step >= start);
      return hasLine ? { date, quantity: sold[step], ...marks } : [];
    }),
    promotions: future.filter((step) => promoted[step]).map((step) => ({ from: dates[step] })),
    sellingPrices: future
      .filter((step) => prices[step] && prices[step] !== prices[step - 1])
      .map((step) => ({ from: dates[step], price: prices[step] })),
  }));
  const closedIn = (isClosed) => dates.filter((_date, step) => isClosed[step] && step < today + ahead);
  const closures = stores.has('')
    ? { closedDates: closedIn(stores.get('')) }
    : { locations: [...stores].map(([id, isClosed]) => ({ id, closedDates: closedIn(isClosed) })) };
  return { today: dates[today], items, events, ...closures };
}

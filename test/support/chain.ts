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

export interface ChainSize {
  readonly items: number;
  readonly stores: number;
  readonly days: number;
  /** A column of sales for each date, and not a row for each day with a sale. */
  readonly isWide?: boolean;
}
export type ChainTable = 'items' | 'stock' | 'sales' | 'suppliers';

export const CHAIN_QUERY = 'today=2027-01-04&holidays=DE-BY&location=each&assume=no-open-orders';

/** A chain's CSV files for `CHAIN_QUERY`, a piece at a time, since its sales may be too long for one text. */
export function* chainPieces({ items, stores, days, isWide }: ChainSize): Generator<[ChainTable, string]> {
  let state = 1;
  const random = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const dateOf = (offset: number): string => new Date(Date.UTC(2027, 0, 4 + offset)).toISOString().slice(0, 10);
  const dates = Array.from({ length: days }, (_, at) => dateOf(at - days));
  const week = [0.9, 0.85, 0.9, 1, 1.2, 1.4, 0.75];
  const lives = [3, 5, 7, 14, 30, 90, 365];
  const terms = ['1,mon;wed;fri,100,', '2,mon;thu,,15', '1,,,', '3,mon,200,', '2,mon;thu,,'];
  yield ['items', 'Item,Supplier,Group,Unit Cost,Selling Price,Shelf Life Days,Pack Size\n'];
  yield ['stock', 'Store,Item,Quantity,Expiry Date\n'];
  yield ['sales', isWide ? `Store,Item,${dates}\n` : 'Date,Store,Item,Quantity\n'];
  yield ['suppliers', 'Supplier,Lead Time Days,Order Days,Minimum Order Value,Delivery Cost\n'];
  for (const [at, own] of terms.entries()) yield ['suppliers', `SUP${at},${own}\n`];
  for (let item = 0; item < items; item++) {
    const [id, mean, life, cost] = [`SKU${10000 + item}`, 50 ** random(), lives[item % 7], 0.5 + 4 * random()];
    const pack = mean > 15 ? 12 : mean > 4 ? 6 : 1;
    yield [
      'items',
      `${id},SUP${item % 5},G${item % 12},${cost.toFixed(2)},${(cost * 1.6).toFixed(2)},${life},${pack}\n`,
    ];
    for (let store = 0; store < stores; store++) {
      const [line, level] = [`S${100 + store},${id}`, mean * (0.6 + 0.8 * random())];
      yield ['stock', `${line},${Math.round(level * 3 * random())},${dateOf(Math.floor(life * random()))}\n`];
      const sold = dates.map((_, at) => {
        const expected = level * week[(at - days + 7000) % 7];
        const noise = 2 * (random() + random() + random() - 1.5);
        return Math.max(0, Math.round(expected + Math.sqrt(1.5 * expected) * noise));
      });
      const rows = isWide
        ? [`${line},${sold}\n`]
        : sold.map((units, at) => (units ? `${dates[at]},${line},${units}\n` : ''));
      yield ['sales', rows.join('')];
    }
  }
}

export function chainFiles(size: ChainSize): Record<ChainTable, string> {
  const files = { items: '', stock: '', sales: '', suppliers: '' };
  for (const [table, text] of chainPieces(size)) files[table] += text;
  return files;
}

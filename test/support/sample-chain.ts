import { dateAt } from './sales.ts';
import { recordTables, sampleRecords } from './sample-records.ts';
import { CLOSED, demandOf, ITEMS, meanSales, SAMPLE_SHOP } from './sample-shop.ts';

/* Three made-up stores that sell the sample shop's dairy and bread. `npm run sample` writes them to docs/chain.xlsx. */

/** Each one's name, holiday calendar, and size beside the sample shop. */
const STORES = {
  HIGH: ['High Street', 'GB-ENG', 1.6],
  STATION: ['Station Road', 'GB-ENG', 1],
  HARBOUR: ['Harbour', 'GB-SCT', 0.6],
};
const SUPPLIERS = ['Hill Dairy', 'Mill Bakery'];
const DAYS = 182;
/** Saturdays on which the harbour sells half as much again. */
const MARKETS = [-149, -93, -37, 5];

const items = ITEMS.filter((item) => SUPPLIERS.includes(item[2]));
const isSold = (id) => items.some((item) => item[0] === id);

/** A table of the sample shop's, with its rows for each store. The columns in `scaled` go by the store's size. */
function inEachStore([header, ...rows], scaled) {
  const sized = (row, size) => row.map((cell, at) => (scaled.includes(header[at]) ? Math.round(cell * size) : cell));
  return [
    ['Store', ...header],
    ...Object.entries(STORES).flatMap(([store, [, , size]]) =>
      rows.filter(([id]) => isSold(id)).map((row) => [store, ...sized(row, size)]),
    ),
  ];
}

const records = Object.entries(STORES).map(([store, [, , size]], place) => {
  const liftOn = (offset) => (store === 'HARBOUR' && MARKETS.includes(offset) ? 1.5 : 1);
  const demands = items.map((item, at) =>
    demandOf(item, 100 * (place + 1) + at, DAYS, (offset) => size * liftOn(offset) * meanSales(item, offset)),
  );
  return { store, ...sampleRecords(items, demands, { closed: CLOSED, poorSupplier: 'Mill Bakery', seed: place + 2 }) };
});

const { Items, Stock, Suppliers, Stores, Promotions } = SAMPLE_SHOP;

export const SAMPLE_CHAIN = {
  Items: inEachStore(Items, ['Min', 'Max']),
  // Bread is not counted today.
  Stock: inEachStore(
    Stock.filter(([id]) => id !== 'SOURDOUGH' && id !== 'CROISSANT'),
    ['Quantity'],
  ),
  'Open orders': inEachStore(SAMPLE_SHOP['Open orders'], ['Quantity']),
  ...recordTables((name) => records.flatMap((own) => own[name].map((row) => [own.store, ...row])), ['Store']),
  Suppliers: Suppliers.filter(([name], at) => at === 0 || SUPPLIERS.includes(name)),
  Stores: [Stores[0], ...Object.entries(STORES).map(([id, [name, calendar]]) => [id, name, calendar, Stores[1][3]])],
  Events: [['Event', 'From', 'Stores'], ...MARKETS.map((offset) => ['Fish market', dateAt(offset), 'HARBOUR'])],
  Promotions: Promotions.filter(([id], at) => at === 0 || isSold(id)),
};

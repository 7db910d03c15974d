import { dateAt, weekdayAt } from './sales.ts';
import { byUsualRule, live, NEVER_FAILS, UntidyLine } from './untidy.ts';

/* The samples' last sixteen weeks, lived through, and the records that they leave. */

const RECORDED = 112;
const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const TERMS = {
  'Hill Dairy': { orderDays: ['mon', 'thu'], leadTimeDays: 1 },
  'Mill Bakery': { orderDays: DAYS, leadTimeDays: 1 },
  'Green Farm': { orderDays: ['mon', 'wed', 'fri'], leadTimeDays: 1 },
  'Pantry Wholesale': { orderDays: ['tue'], leadTimeDays: 3 },
};
const POOR = { lateShare: 0.2, missedShare: 0.06, shortShare: 0.2, shortDatedShare: 0.2 };

/** `demands` go by the items, up to yesterday. The rows of each table have no header. */
export function sampleRecords(items, demands, { closed, poorSupplier, seed }) {
  const days = demands[0].length;
  const lines = items.map(([id, , supplier, , , , , shelfLifeDays, orderMultiple, share], at) => {
    const isClosed = (day) => weekdayAt(day - days) === 6 || closed.includes(dateAt(day - days));
    return new UntidyLine({
      id,
      share,
      isClosed,
      first: dateAt(-days),
      // Each is counted on a Monday, and none today.
      seed: 28 * (100 * seed + at) + ((7 * (1 + (at % 3)) + 28 * days - days) % 28),
      truckSeed: seed,
      demand: demands[at],
      lossRate: 0.002,
      faults: supplier === poorSupplier ? POOR : NEVER_FAILS,
      parameters: { ...TERMS[supplier], shelfLifeDays, orderMultiple },
    });
  });
  // The shelves are full by the first day on record.
  live(lines, { start: days - RECORDED - 14, end: days - RECORDED }, byUsualRule(2));
  for (const line of lines) {
    Object.assign(line, { sold: [...line.demand], records: { sales: [], counts: [], deliveries: [], waste: [] } });
    line.count(days - RECORDED);
  }
  live(lines, { start: days - RECORDED, end: days }, byUsualRule(2));
  const rowsOf = (name, cells) =>
    lines.flatMap(({ id, records }) => records[name].map((one) => [id, one.date, one.quantity, ...cells(one)]));
  return {
    Sales: lines.flatMap(({ id, sold, date }) =>
      sold.flatMap((quantity, day) => (quantity > 0 ? [[id, date(day), quantity]] : [])),
    ),
    Counts: rowsOf('counts', () => []),
    Deliveries: rowsOf('deliveries', ({ expiresOn = '', ordered, orderedOn, dueOn }) => [
      expiresOn,
      ordered,
      orderedOn,
      dueOn,
    ]),
    Waste: rowsOf('waste', () => []),
  };
}

const RECORD_HEADERS = {
  Sales: ['SKU', 'Date', 'Quantity'],
  Counts: ['SKU', 'Count Date', 'Quantity'],
  Deliveries: ['SKU', 'Received On', 'Quantity Received', 'Expiry Date', 'Quantity Ordered', 'Order Date', 'Due Date'],
  Waste: ['SKU', 'Date', 'Quantity'],
};

/** The sample's tables of records. `rowsOf` gives a table's rows, and `before` any columns in front. */
export const recordTables = (rowsOf, before = []) =>
  Object.fromEntries(
    Object.entries(RECORD_HEADERS).map(([name, header]) => [name, [[...before, ...header], ...rowsOf(name)]]),
  );

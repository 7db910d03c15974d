import { dateOf, dayOf } from '../../src/contract/dates.ts';
import { planOrders } from '../../src/index.ts';

/* A shop of two items whose orders take two days, as files for the page and as the same request in JSON. */

export const MONDAY = '2027-02-01';
export const morning = (days) => dateOf(dayOf(MONDAY) + days);

const RATES = { A: 10, B: 4 };
const soldOn = (id, days) => RATES[id] + (Math.abs(days) % 3) - 1;
const daysFrom = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

export const ITEMS_FILE =
  'SKU,Description,Supplier,Unit cost,Ticket,Shelf life days,Pack size,Lead time days\nA,Apples,Farm,1,2,9,6,2\nB,Beans,Mill,2,5,30,1,2\n';

export function salesFile(first, last = first) {
  const rows = daysFrom(first, last).flatMap((days) =>
    ['A', 'B'].map((id) => `${id},${morning(days)},${soldOn(id, days)}`),
  );
  return ['Item,Date,Quantity', ...rows].join('\n');
}

const expiry = { A: morning(6), B: morning(20) };
export const countFile = ({ A, B }) => `Thing,On hand,Expiry date\nA,${A},${expiry.A}\nB,${B},${expiry.B}\n`;

/** The lines of A and B on a morning, with the sales up to the day before. */
export function linesOn(days, count, openOrders = {}, more = {}) {
  const item = (id, supplier, parameters) => ({
    ...{ id, supplier, parameters: { ...parameters, leadTimeDays: 2 } },
    sales: daysFrom(-35, days - 1).map((day) => ({ date: morning(day), quantity: soldOn(id, day) })),
    stock: [{ quantity: count[id], expiresOn: expiry[id] }],
    openOrders: openOrders[id] ?? [],
    ...more[id],
  });
  const items = [
    item('A', 'Farm', { unitCost: 1, sellingPrice: 2, shelfLifeDays: 9, orderMultiple: 6 }),
    item('B', 'Mill', { unitCost: 2, sellingPrice: 5, shelfLifeDays: 30, orderMultiple: 1 }),
  ];
  const [A, B] = planOrders({ today: morning(days), items, ...more.request }).orders.map(({ lines }) => lines[0]);
  return { A, B };
}

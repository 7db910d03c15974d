import { morning } from './farm-shop.ts';

/* Two stores with two suppliers. The dairy's deliveries are on record, and some were late or short. The mill's are not. */

const STORES = { N: 'North', S: '=South' };
const RATES = { MILK: 12, CREAM: 5, OATS: 4 };
const PAST = Array.from({ length: 84 }, (_, at) => at - 84);
const table = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const linesOf = (ids, rowsOf) => Object.keys(STORES).flatMap((store) => ids.flatMap((id) => rowsOf(id, store)));

const soldOn = (id, day) => RATES[id] + (-day % 3) - 1;
/** Every fourth is a day late, and every fifth is short. */
const deliveriesOf = (id) =>
  PAST.filter((day) => day % 3 === 0).map((due, at) => {
    const ordered = 3 * RATES[id] + 2;
    return { due, day: due + Number(at % 4 === 3), ordered, quantity: at % 5 === 4 ? ordered - 6 : ordered };
  });

export const FILES = {
  'items.csv': table(
    'SKU,Store,Name,Supplier,Unit cost,Selling price,Shelf life days,Pack size,Freshest first share,Shelf capacity',
    Object.keys(STORES).flatMap((store) => [
      ['MILK', store, 'Milk', 'Dairy', 1, 2, 8, 6, 0, ''],
      ['CREAM', store, '=Cream', 'Dairy', 2, 4, 8, 1, 0, ''],
      ['OATS', store, 'Oats', 'Mill', 3, 5, 60, 1, 0, 20],
    ]),
  ),
  'stores.csv': table('Store,Name', Object.entries(STORES)),
  'suppliers.csv': 'Supplier,Lead time,Order days,Payment terms\nDairy,1,Mon Thu,net 14\nMill,1,Mon,net 30',
  'sales.csv': table(
    'SKU,Store,Date,Quantity',
    linesOf(Object.keys(RATES), (id, store) => PAST.map((day) => [id, store, morning(day), soldOn(id, day)])),
  ),
  'deliveries.csv': table(
    'SKU,Store,Date,Quantity,Ordered,Due on',
    linesOf(['MILK', 'CREAM'], (id, store) =>
      deliveriesOf(id).map(({ due, day, ordered, quantity }) => [
        id,
        store,
        morning(day),
        quantity,
        ordered,
        morning(due),
      ]),
    ),
  ),
  'counts.csv': table(
    'SKU,Store,Date,Quantity',
    linesOf(['MILK', 'CREAM'], (id, store) => [-84, -21, -6].map((day) => [id, store, morning(day), 2 * RATES[id]])),
  ),
  'stock.csv': table(
    'SKU,Store,On hand',
    linesOf(Object.keys(RATES), (id, store) => [[id, store, RATES[id]]]),
  ),
  'open orders.csv': table('SKU,Store,Quantity,Due date,Reference', [['OATS', 'N', 3, morning(1), 'PO-7']]),
  'payables.csv': table('Reference,Pay on,Amount,Supplier,Store', [['=INV-1', morning(9), 164.2, 'Dairy', 'N']]),
};

/** As the parts of a form are named. */
export const partsOf = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      { 'stores.csv': 'locations', 'open orders.csv': 'openOrders' }[name] ?? name.replace('.csv', ''),
      text,
    ]),
  );

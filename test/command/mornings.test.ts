import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workplace } from '../support/command.ts';
import { countFile, ITEMS_FILE, linesOn, morning, salesFile } from '../support/farm-shop.ts';

/* The farm shop's night job. Its orders take two days, and each is held to the route's for the same facts as JSON. */

const SETTINGS = {
  'shop.json': {
    columns: { sellingPrice: 'Ticket' },
    mappings: [{ table: 'stock', columns: [{ column: 'Thing', field: 'id' }] }],
  },
};
const countOn = (day) => ({ A: 24 - 2 * day, B: 9 + (day % 3) });
const quantitiesIn = (lines) =>
  Object.fromEntries(Object.entries(lines).flatMap(([id, { quantity }]) => (quantity > 0 ? [[id, quantity]] : [])));

function shopWith(files, out = 'orders') {
  const place = workplace({ ...SETTINGS, 'exports/items.csv': ITEMS_FILE, ...files });
  const sent = [];
  const order = (day, ...more) =>
    place.lotwise('order', 'exports', '--settings', 'shop.json', '--out', out, '--today', morning(day), ...more);
  const openOn = (day, id) =>
    sent.filter((one) => one.id === id && one.arrivesOn >= morning(day)).map(({ id: _id, ...line }) => line);
  async function expectRightOrders(day, ...more) {
    const { code, stderr } = await order(day, ...more);
    expect([code, stderr]).toEqual([0, '']);
    const lines = linesOn(day, countOn(day), { A: openOn(day, 'A'), B: openOn(day, 'B') });
    expect(place.ordered(out, morning(day)), morning(day)).toEqual(quantitiesIn(lines));
    for (const { id, quantity, arrivesOn } of Object.values(lines))
      if (quantity > 0) sent.push({ id, quantity, arrivesOn });
  }
  return { ...place, sent, order, expectRightOrders };
}

it('gives a week of right orders from exports that pile up, and stops on the morning without sales', async () => {
  const shop = shopWith({ 'exports/sales history.csv': salesFile(-35, -2) }, 'exports/orders');
  for (let day = 0; day < 7; day++) {
    shop.drop({ [`exports/stock_${morning(day)}_060${day}.csv`]: countFile(countOn(day)) });
    if (day === 3) {
      const before = shop.list('exports/orders');
      const { code, stderr } = await shop.order(day);
      expect([code, shop.list('exports/orders')]).toEqual([3, before]);
      expect(stderr).toContain(`The sales end on ${morning(1)}`);
    }
    shop.drop({ [`exports/sales ${morning(day - 1)}.csv`]: salesFile(day - 1) });
    await shop.expectRightOrders(day, ...(day === 0 ? ['--assume', 'no-open-orders'] : []));
  }
  expect(shop.sent.length).toBeGreaterThan(7);
});

it('counts its orders once beside an ERP, in a folder whose files are written over and that is also --out', async () => {
  const shop = shopWith({}, 'exports');
  const exportOn = (day) => {
    const open = shop.sent.filter(({ arrivesOn }) => arrivesOn >= morning(day));
    const rows = open.map(({ id, quantity, arrivesOn }, at) => `PO-${day}${at},${id},${quantity},${arrivesOn}`);
    return {
      'exports/sales.csv': salesFile(-35, day - 1),
      'exports/open orders.csv': ['PO number,Item,Quantity,Due date', ...rows].join('\n'),
    };
  };
  for (const day of [0, 1]) {
    shop.drop({ ...exportOn(day), 'exports/stock.csv': countFile(countOn(day)) });
    await shop.expectRightOrders(day);
  }
  const contents = () => shop.list('exports').map((name) => [name, shop.read(`exports/${name}`)]);
  const first = contents();
  expect((await shop.order(1)).code).toBe(0);
  expect(contents()).toEqual(first);

  shop.drop(exportOn(2));
  const stale = await shop.order(2);
  expect([stale.code, shop.ordered('exports', morning(2))]).toEqual([3, {}]);
  expect(stale.stderr).toContain(`"stock.csv" is just as it was on ${morning(1)}`);

  shop.drop({ 'exports/stock.csv': countFile(countOn(2)), 'exports/sales.csv': salesFile(1) });
  expect(await shop.order(2)).toMatchObject({ code: 3, stderr: expect.stringContaining('no file has them now') });
});

it('keeps an order open until a delivery is of it, where the stock is rolled on from a count', async () => {
  const items = ITEMS_FILE.split('\n').slice(0, 2).join('\n');
  const deliveries = (...rows) => ['Item,Date,Quantity', `A,${morning(-1)},18`, ...rows].join('\n');
  const shop = workplace({
    'shop.json': { columns: { sellingPrice: 'Ticket' } },
    'exports/items.csv': items,
    'exports/counts.csv': `Item,Date,Quantity\nA,${morning(-1)},14\n`,
    'exports/deliveries.csv': deliveries(),
  });
  const openOn = async (day, ...more) => {
    shop.drop({ 'exports/sales.csv': salesFile(-35, day - 1).replace(/\nB.*/g, '') });
    const words = ['order', 'exports', '--settings', 'shop.json', '--out', 'orders', '--today', morning(day)];
    const { openLines } = JSON.parse((await shop.lotwise(...words, '--set', 'detail=true', '--json', ...more)).stdout);
    return openLines.map(({ quantity, arrivesOn }) => [quantity, arrivesOn]);
  };
  await openOn(0, '--assume', 'no-open-orders');
  const { A } = shop.ordered('orders', morning(0));
  // An importer takes the file away.
  renameSync(join(shop.cwd, 'orders', shop.list('orders')[0]), join(shop.cwd, 'imported.csv'));
  expect(await openOn(3)).toEqual([[A, morning(2)]]);
  shop.drop({ 'exports/deliveries.csv': deliveries(`A,${morning(3)},${A - 1}`) });
  expect(await openOn(3)).toEqual([]);
});

it('takes back the complete file of an order that a later run holds', async () => {
  const shop = shopWith({ 'exports/sales.csv': salesFile(-35, -1), 'exports/stock.csv': countFile({ A: 3, B: 1 }) });
  const run = () => shop.order(0, '--assume', 'no-open-orders', '--format', 'xlsx');
  await run();
  const mill = shop.read('orders/20270201-MILL.xlsx');
  expect(shop.list('orders')).toEqual(['20270201-FARM.xlsx', '20270201-MILL.xlsx']);
  shop.drop({ 'exports/items.csv': ITEMS_FILE.replace('Farm,1,2', 'Farm,9,2') });
  expect(await run()).toMatchObject({ code: 3, stderr: expect.stringContaining('cost-above-price') });
  expect(shop.list('orders')).toEqual(['20270201-FARM.incomplete', '20270201-MILL.xlsx']);
  expect(shop.read('orders/20270201-MILL.xlsx')).toEqual(mill);
  rmSync(join(shop.cwd, 'exports/stock.csv'));
  shop.drop({ [`exports/stock ${morning(-3)}.csv`]: countFile({ A: 3, B: 1 }) });
  expect([(await run()).code, shop.list('orders')]).toEqual([3, []]);
});

it('does not let its own first orders answer what else is on order', async () => {
  const shop = shopWith({
    'exports/items.csv': ITEMS_FILE.replace('30,1,2', '30,1,0'),
    'exports/sales.csv': salesFile(-35, -1),
    'exports/stock.csv': countFile({ A: 3, B: 1 }),
  });
  expect((await shop.order(0)).code).toBe(3);
  expect(shop.list('orders')).toEqual(['20270201-FARM.incomplete', '20270201-MILL.csv']);
  shop.drop({ 'exports/sales.csv': salesFile(-35, 0), 'exports/stock.csv': countFile({ A: 0, B: 2 }) });
  expect(await shop.order(1)).toMatchObject({ code: 3, stderr: expect.stringContaining('assume=no-open-orders') });
});

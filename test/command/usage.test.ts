import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { datesIn, seriesOf } from '../../src/command/series.ts';
import { optimize, planOrders } from '../../src/index.ts';
import { workplace } from '../support/command.ts';
import { countFile, ITEMS_FILE, linesOn, morning, salesFile } from '../support/farm-shop.ts';
import { PLAIN, typicalCatalogue } from '../support/items.ts';
import { ROOT } from '../support/process.ts';

const parameters = { annualDemand: 3650, dailyDemandStdDev: 3, unitCost: 1, sellingPrice: 2, leadTimeDays: 1 };

it("gives each supplier a safe file of its own, keeps users' text from the terminal, and prints the route's answer", async () => {
  const long = (letter, end) => letter.repeat(59) + end;
  const suppliers = ['../up', 'a/b', 'a.b', 'A/B', '..', '/', '\u001b[2Jx', 'é', 'e\u0301', 'ẞ', 'ß'].concat([
    long('x', '1'),
    long('x', '2'),
    long('倉', '1'),
    long('倉', '2'),
  ]);
  const body = {
    today: morning(0),
    suppliers: suppliers.map((id) => ({ id })),
    items: suppliers.map((supplier, at) => ({
      id: `../${at}`,
      supplier,
      location: long('店', '/'),
      parameters,
      stock: [],
      openOrders: [],
    })),
  };
  const place = workplace({ 'in/shop.json': body });
  const { code, stdout } = await place.lotwise('order', 'in/shop.json', '--out', 'out');
  const names = place.list('out');
  expect([code, place.list('.'), stdout.includes('\u001b')]).toEqual([0, ['in', 'out'], false]);
  expect(new Set(names.map((name) => name.normalize('NFKC').toLowerCase().toUpperCase())).size).toBe(suppliers.length);
  for (const name of names) expect(name).toMatch(/^20270201[\p{L}\p{N}-]{1,60}\.csv$/u);
  expect(Object.keys(place.ordered('out', morning(0))).length).toBe(suppliers.length);
  const printed = await place.lotwise('order', 'in/shop.json', '--json');
  expect(JSON.parse(printed.stdout)).toEqual(JSON.parse(JSON.stringify(planOrders(body))));
});

it("takes the page's saved shop as the settings, alone or under new exports", async () => {
  const place = workplace({
    'saved.json': readFileSync(`${ROOT}test/fixtures/stored/saved-shop-1.json`, 'utf8'),
    'new/till.csv': salesFile(1),
    'new/stock 3.csv': countFile({ A: 2, B: 3 }),
  });
  const ask = async (...words) => {
    const { code, stdout, stderr } = await place.lotwise('order', ...words, '--settings', 'saved.json', '--json');
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout).orders.map(({ lines }) => lines[0].quantity);
  };
  const expected = (day, count, moreOfA = []) => {
    const due = (quantity) => ({ quantity, arrivesOn: morning(2) });
    const promotions = [{ from: '2027-02-04', to: '2027-02-09', uplift: 1.5 }];
    const more = { A: { promotions }, request: { holidays: 'GB-SCT' } };
    return Object.values(linesOn(day, count, { A: [due(12), ...moreOfA], B: [due(5)] }, more)).map(
      ({ quantity }) => quantity,
    );
  };
  expect(await ask('--today', morning(1))).toEqual(expected(1, { A: 11, B: 6 }));
  expect(await ask('new', '--today', morning(2))).toEqual(
    expected(2, { A: 2, B: 3 }, [{ quantity: 12, arrivesOn: morning(3) }]),
  );
});

it.each([
  [1, 2, `Item,Date,Quantity\nA,${morning(1)},7\nB,${morning(1)},2`, [11 - 7, 6 - 2]],
  [2, 4, `SKU,Date,Quantity\nA,${morning(3)},8\nB,${morning(3)},6\nC,${morning(3)},10`, [120, 170, 270]],
])('rolls on the stock of a saved shop of version %i, given only the sales', async (version, day, sales, stocks) => {
  const place = workplace({
    'saved.json': readFileSync(`${ROOT}test/fixtures/stored/saved-shop-${version}.json`, 'utf8'),
    'sales.csv': sales,
  });
  const words = ['sales.csv', '--settings', 'saved.json', '--today', morning(day), '--json'];
  const { code, stdout, stderr } = await place.lotwise('order', ...words);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout).orders.flatMap(({ lines }) => lines.map(({ stock }) => stock.quantity))).toEqual(stocks);
});

it('runs the other jobs of a shop with one settings file', async () => {
  const place = workplace({
    'shop.json': {
      assume: ['no-open-orders'],
      weeks: 2,
      from: morning(-7),
      columns: { sellingPrice: 'Ticket', 'stock.id': 'Thing' },
      defaults: { holdingRatePerYear: 0.125 },
    },
    'in/items.csv': ITEMS_FILE,
    'in/sales.csv': salesFile(-70, -1),
    'in/stock.csv': countFile({ A: 20, B: 9 }),
  });
  const ask = async (job) => {
    const words = [job, 'in', '--settings', 'shop.json', '--today', morning(0), '--out', 'in', '--json'];
    const { code, stdout, stderr } = await place.lotwise(...words);
    expect(code, stderr).toBe(0);
    expect(place.list('in')).toContain(`lotwise-${job}-${morning(0)}.xlsx`);
    return JSON.parse(stdout);
  };
  expect((await ask('plan')).weeks).toHaveLength(2);
  expect(await ask('replay')).toMatchObject({ from: morning(-7), to: morning(-1) });
  expect((await ask('calendar')).suppliers.map(({ supplier }) => supplier)).toEqual(['Farm', 'Mill']);
  expect((await ask('estimate')).results.map(({ id }) => id)).toEqual(['A', 'B']);
});

it("runs a model's verbs, and exits 3 where an item of a batch fails", async () => {
  const place = workplace({
    'item.json': { parameters: PLAIN },
    'items.csv': `${String(typicalCatalogue(2)).trimEnd()}\nBAD,x`,
  });
  const { stdout } = await place.lotwise('optimize', 'general', 'item.json', '--json');
  expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(optimize('general', { parameters: PLAIN }))));
  const { code, stderr } = await place.lotwise('batch', 'general', 'items.csv', '--out', 'out.json');
  expect([code, stderr]).toEqual([3, '1 of 3 items failed. Each has its error in the answer.\n']);
  expect(JSON.parse(place.read('out.json')).summary).toMatchObject({ solved: 2, failed: 1 });
});

it.each([
  [['ordre'], 2, 'Did you mean order?'],
  [['order', 'none.csv'], 2, '"none.csv" does not exist'],
  [['order', 'in'], 2, 'which table "export.csv" holds'],
  [['order', 'in/items.csv', '--settings', 'typo.json'], 2, 'holiday'],
  [['order', 'in/items.csv', '--out', 'typo.json/orders'], 1, 'ENOTDIR'],
])('ends %j with %i, and says why', async (words, code, cause) => {
  const place = workplace({ 'in/items.csv': ITEMS_FILE, 'in/export.csv': 'a,b', 'typo.json': { holiday: 'GB' } });
  expect(await place.lotwise(...words)).toEqual({ code, stdout: '', stderr: expect.stringContaining(cause) });
});

it.each([
  [['Stock_20270131T0600.csv', 'stock_20270201T061502.xlsx']],
  [['stock 31.01.2027.csv', 'stock 01.02.2027.csv']],
  [['1-31-27 stock.csv', '2-1-27 stock.csv']],
  [['stock_31012027.csv', 'stock_01022027.csv']],
])('reads the dates in %j', (names) => {
  expect(names.map(seriesOf)).toEqual(['stock', 'stock']);
  expect(datesIn(names, '2027-02-01')).toEqual(['2027-01-31', '2027-02-01']);
});

import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { expect, it, vi } from 'vitest';
import { replayOrders } from '../../src/index.ts';
import { WorkerPool } from '../../src/jobs/pool.ts';
import { smallShop } from '../support/plain-replay.ts';
import { until } from '../support/process.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';
import { formOf, linesOf, NDJSON, workbookOf, XLSX } from '../support/tables.ts';

const service = useService({ workers: 2 });
const ROUTE = '/purchasing/replay';
const query = { today: TODAY, from: dateAt(-14) };
const SALES = madeUpSales(1, 70, () => 12);
const DELIVERIES = SALES.filter((_sale, at) => at % 2 === 0).map(({ date }) => ({ date, quantity: 36 }));
const parameters = {
  unitCost: 1.25,
  sellingPrice: 3,
  shelfLifeDays: 5,
  orderMultiple: 6,
  holdingRatePerYear: 0.2,
  leadTimeDays: 0,
};
const ITEM = {
  id: '00714',
  name: '=Crème',
  parameters,
  sales: SALES,
  presentRule: { reorderPoint: 20, orderUpTo: 42.5 },
};
const EXPECTED = JSON.parse(JSON.stringify(replayOrders({ ...query, items: [{ ...ITEM, deliveries: DELIVERIES }] })));

const items = (rule = 'Min;Max', cells = '20;42,5') =>
  `SKU;Name;Unit Cost;Selling Price;Shelf Life (days);Pack Size;Holding Rate %;Lead Time;${rule}\n00714;=Crème;1,25;3;5;6;20;0;${cells}`;
const table = (header, rows) => [header, ...rows.map((row) => row.join(','))].join('\n');
const sales = table(
  'SKU,Date,Quantity',
  SALES.map(({ date, quantity }) => ['00714', date, quantity]),
);
const deliveries = table('SKU,Receipt Date,Qty Received,UoM,Status', [
  ...DELIVERIES.map(({ date }, at) => ['00714', date, at === 30 ? 7 : 6, 'Case', 'Done']),
  ['00714', dateAt(1, DELIVERIES[30].date), -6, 'Each', 'Done'],
  ['00714', dateAt(-3), 99, 'Case', 'Cancelled'],
]);
const send = (parts, options) =>
  service.upload(ROUTE, formOf({ items: items(), sales, ...parts }), { query, ...options });

it('answers JSON and files as the library does', async () => {
  const body = JSON.stringify({ ...query, items: [{ ...ITEM, deliveries: DELIVERIES }] });
  expect((await service.upload(ROUTE, body, { type: 'application/json' })).body).toEqual(EXPECTED);
  expect((await send({ deliveries })).body).toMatchObject({ policies: EXPECTED.policies, saving: EXPECTED.saving });
});

it.each([
  'Min Stock;Max Stock',
  'Reorder Point;Order Up To',
  'Min Qty;Max Qty',
  'product_min_qty;product_max_qty',
  'Present minimum;Present maximum',
])('reads a present rule under %s', async (rule) => {
  const { body } = await send({ items: items(rule) });
  expect([body.policies[2], body.warnings.map(({ code }) => code)]).toEqual([EXPECTED.policies[2], ['replay-short']]);
});

it('lets no present rule, and no sheet that only has the name of deliveries, stop an order', async () => {
  const form = formOf({ items: items('Min;Max', 'n/a;lots'), sales });
  const { body } = await service.upload('/purchasing/order', form, {
    query: { today: TODAY, assume: 'empty-shelves' },
  });
  expect([body.orders[0].complete, body.warnings]).toEqual([true, []]);
  const rows = [
    ['SKU', 'Unit Cost', 'Selling Price', 'Annual Demand', 'On Hand', 'Lead Time'],
    ['A', 1, 2, 900, 0, 0],
  ];
  const quantityOf = (quantity) => [
    ['SKU', 'Quantity'],
    ['A', quantity],
  ];
  const orderFrom = async (sheets, settings) => {
    const workbook = await workbookOf({ Items: rows, Deliveries: quantityOf('many'), ...sheets });
    return service.upload('/purchasing/order', workbook, { type: XLSX, query: { today: TODAY, ...settings } });
  };
  const advice = 'name the sheet "Open orders"';
  const { body: other } = await orderFrom({ 'Open orders': quantityOf(5) });
  expect([other.orders[0].complete, other.warnings[0].message]).toEqual([true, expect.stringContaining(advice)]);
  // With no other sheet of open orders, it may be that one.
  const asked = await orderFrom({});
  expect([asked.status, asked.body.code, asked.body.detail]).toEqual([
    400,
    'sheets-not-read',
    expect.stringContaining(advice),
  ]);
  expect((await orderFrom({}, { assume: 'sheets-not-read' })).body.complete).toBe(true);
});

it('knows a coming price cut from a listed price, but not from the takings', async () => {
  const days = madeUpSales(3, 140, (offset) => ((offset + 700) % 21 < 3 ? 60 : 12));
  const lostUnder = async (header) => {
    const rows = days.map(({ date, quantity }, at) => {
      const price = (at + 560) % 21 < 3 ? 2 : 3;
      return ['00714', date, quantity, header === 'Amount' ? price * quantity : price];
    });
    const { body } = await send(
      { sales: table(`SKU,Date,Quantity,${header}`, rows) },
      { query: { ...query, from: dateAt(-42) } },
    );
    return body.policies[0].lines[0].lost;
  };
  const [listed, takings, average] = await Promise.all(['Price', 'Amount', 'Average Price'].map(lostUnder));
  expect([listed < takings / 2, average]).toEqual([true, takings]);
});

it('writes a sheet each of totals, weeks and lines, and one table as CSV', async () => {
  const sheets = await readExcelFile((await send({ deliveries }, { accept: XLSX })).bytes);
  const [totals, weeks, lines] = sheets.map(({ data }) => data);
  const losses = EXPECTED.policies.map(({ loss }) => expect.closeTo(loss, 2));
  expect(sheets.map(({ sheet }) => sheet)).toEqual(['Totals', 'Weeks', 'Lines']);
  expect(totals.slice(1, 5).map((row) => row[1])).toEqual(losses);
  expect(totals.flat()).toContain(EXPECTED.summary);
  expect(weeks.map(({ length }) => length)).toEqual([6, 6, 6]);
  expect(lines.slice(1).map((row) => row.slice(0, 5))).toEqual(
    EXPECTED.policies.map(({ policy }, at) => ['00714', null, '=Crème', policy, losses[at]]),
  );
  const rows = parse((await send({ deliveries }, { accept: 'text/csv' })).text, {
    columns: true,
    bom: true,
    delimiter: ';',
  });
  expect([rows.length, rows[0].name, rows[0].summary]).toEqual([4, "'=Crème", EXPECTED.summary]);
});

it('shows its progress as it goes, and names a missing day', async () => {
  const lines = linesOf((await send({}, { accept: NDJSON })).text);
  const done = lines.slice(0, -1).map(({ progress }) => progress.done);
  expect([done[0], done.length > 20, lines.at(-2).progress]).toEqual([0, true, { done: 1000, total: 1000 }]);
  expect(lines.at(-1).answer.policies[0]).toEqual(EXPECTED.policies[0]);
  expectProblem(await send({}, { query: {} }), 400, 'invalid-request', 'today is required');
});

it('shares its tasks among the workers, lets a small order pass, and stops when the caller leaves', async () => {
  const { run } = WorkerPool.prototype;
  const tasks = { started: 0, running: 0, most: 0 };
  const spy = vi.spyOn(WorkerPool.prototype, 'run').mockImplementation(function (...task) {
    tasks.started++;
    tasks.most = Math.max(tasks.most, ++tasks.running);
    return run.apply(this, task).finally(() => tasks.running--);
  });
  const caller = new AbortController();
  const response = await fetch(service.url + ROUTE, {
    ...{ method: 'POST', headers: { 'content-type': 'application/json', accept: NDJSON }, signal: caller.signal },
    body: JSON.stringify({ ...smallShop(1, 800), from: dateAt(-700) }),
  });
  await until(() => tasks.started > 30);
  expect([response.status, tasks.most >= 2]).toEqual([200, true]);
  expect((await service.post('/purchasing/order', { today: TODAY, items: [{ ...ITEM, stock: [] }] })).status).toBe(200);
  caller.abort();
  await until(() => tasks.running === 0);
  // The whole replay has over 5,000.
  expect(tasks.started).toBeLessThan(1000);
  spy.mockRestore();
});

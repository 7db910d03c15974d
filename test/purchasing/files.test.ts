import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import readExcelFile from 'read-excel-file/node';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { TABLES } from '../../src/ingest/specs/index.ts';
import { UNSAID } from '../support/assumed.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';
import { SAMPLE_SHOP } from '../support/sample-shop.ts';
import { expectProblem, useService } from '../support/service.ts';
import { formOf, linesOf, NDJSON, workbookOf, XLSX } from '../support/tables.ts';

const expectedFor = (request) => JSON.parse(JSON.stringify(planOrders(request).orders));
const SALES = madeUpSales(1, 40, () => 12);
const COMMON = { sellingPrice: 3, shelfLifeDays: 5, orderMultiple: 6 };
const REQUEST = {
  today: TODAY,
  defaults: { holdingRatePerYear: 0.2 },
  suppliers: [
    {
      id: 'Käse & Co',
      maxOrderValue: 500,
      closedDates: [dateAt(3), dateAt(21)],
      defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 1 },
    },
  ],
  items: [
    {
      id: '00714',
      name: '=Crème',
      supplier: 'Käse & Co',
      supplierCode: 'K1',
      parameters: { unitCost: 1.25, ...COMMON },
      sales: SALES,
      stock: [{ quantity: 20, expiresOn: dateAt(1) }],
      openOrders: [{ quantity: 6, arrivesOn: TODAY }],
    },
    {
      id: 'B',
      name: 'Brie',
      supplier: 'Käse & Co',
      supplierCode: 'K2',
      parameters: { unitCost: 2, ...COMMON, annualDemand: 700 },
      stock: [{ quantity: 40, expiresOn: dateAt(4) }],
      forecast: [2, 9],
    },
  ],
};
const EXPECTED = expectedFor(REQUEST);
// After the expected answer has been made, and before the service starts.
vi.stubEnv('TZ', 'Pacific/Kiritimati');
afterAll(() => vi.unstubAllEnvs());

const service = useService();
const QUERY = { today: TODAY, 'defaults[holdingRatePerYear]': 0.2 };
const send = (content, { query, ...options } = {}) =>
  service.upload('/purchasing/order', content, { ...options, query: { ...QUERY, ...query } });

const tables = (date = (iso) => iso, decimal = (number) => number) => ({
  items: [
    [
      'SKU',
      'Description',
      'Vendor',
      'Vendor Item No.',
      'Cost',
      'Sales Price',
      'Shelf Life',
      'Case Pack',
      'Annual Demand',
    ],
    ['00714', '=Crème', 'Käse & Co', 'K1', decimal(1.25), 3, 5, 6, ''],
    ['B', 'Brie', 'Käse & Co', 'K2', 2, 3, 5, 6, 700],
  ],
  stock: [
    ['SKU', 'On Hand', 'Best Before'],
    ['00714', 20, date(dateAt(1))],
    ['B', 40, date(dateAt(4))],
  ],
  openOrders: [
    ['SKU', 'Qty', 'ETA'],
    ['00714', 6, date(TODAY)],
  ],
  sales: [['SKU', 'Date', 'Qty'], ...SALES.map((sale) => ['00714', date(sale.date), sale.quantity])],
  forecast: [
    ['SKU', 'Date', 'Forecast'],
    ['B', date(TODAY), 2],
    ['B', date(dateAt(1)), 9],
  ],
  suppliers: [
    ['Supplier', 'Order Days', 'Lead Time', 'Max Order', 'Holidays'],
    ['Käse & Co', 'Mon, Thu', 1, 500, `${dateAt(3)}; ${dateAt(21)}`],
  ],
});
const dayFirst = (iso) => iso.split('-').reverse().join('.');

const filesOf = (parts, write = (rows) => stringify(rows)) =>
  formOf(Object.fromEntries(Object.entries(parts).map(([name, rows]) => [name, write(rows)])));

it.each([
  ['JSON', () => JSON.stringify(REQUEST), { type: 'application/json' }],
  ['a form', () => filesOf(tables())],
  [
    'a German form',
    () =>
      filesOf(
        tables(dayFirst, (number) => String(number).replace('.', ',')),
        (rows) => iconv.encode(stringify(rows, { delimiter: ';' }), 'windows-1252'),
      ),
    { query: { dates: 'day-first' } },
  ],
  [
    'a workbook',
    () => workbookOf({ Notes: [['x']], ...tables((iso) => ({ value: new Date(iso), type: Date, format: 'm/d/yy' })) }),
    { type: XLSX },
  ],
])('gives the same orders from %s, in a far time zone', async (_name, content, options) => {
  const { body } = await send(await content(), options);
  expect(body.orders ?? body).toEqual(EXPECTED);
  expect(body.warnings).toMatchObject([{ code: 'spread-assumed', lines: [{ id: 'B' }] }]);
});

it('takes one table with the stock in it, and price tiers as one line', async () => {
  const header = 'SKU,MOQ,Cost,Price,Weekly Demand,Shelf Life,Expiry Date,On Hand,On Order,Due Date';
  const { body } = await send(
    `${header}\nA,1,2,3,70,6,2027-01-05,15,10,2027-01-05\nA,30,1.8,3,70,6,2027-01-05,15,10,2027-01-05`,
  );
  const parameters = {
    minOrderQuantity: 1,
    unitCost: 2,
    sellingPrice: 3,
    annualDemand: 3650,
    shelfLifeDays: 6,
    priceBreaks: [{ minQuantity: 30, unitCost: 1.8 }],
  };
  const item = {
    id: 'A',
    parameters,
    stock: [{ quantity: 15, expiresOn: dateAt(1) }],
    openOrders: [{ quantity: 10, arrivesOn: dateAt(1) }],
  };
  const [{ warnings: _warnings, ...line }] = expectedFor({ ...REQUEST, suppliers: [], items: [item] })[0].lines;
  expect(body.orders[0].lines).toMatchObject([line]);
});

function withStockOf(id) {
  const given = tables();
  return send(filesOf({ ...given, stock: given.stock.map((row) => row.with(0, row[0].replace('00714', id))) }));
}

it('matches an id that has lost its leading zeros', async () => {
  expect((await withStockOf('714')).body.orders).toEqual(EXPECTED);
});

it('lists the rows that match no item, and asks about the item with a near id', async () => {
  const { body } = await withStockOf('007-14');
  expect(body.warnings).toMatchObject([
    {
      code: 'rows-left-out',
      values: { table: 'stock' },
      message: expect.stringContaining(
        'In stock: Rows that match no item were left out: "007-14" (did you mean "00714"?)',
      ),
    },
    { code: 'spread-assumed' },
  ]);
  expect(body.questions).toMatchObject(
    ['rows-unmatched', 'empty-shelves'].map((code) => ({ code, lines: [{ id: '00714' }] })),
  );
});

it('fails the line whose stock row is bad, under its own supplier', async () => {
  const given = tables();
  const { body } = await send(filesOf({ ...given, stock: [...given.stock, ['B', 3, 'soon']] }));
  expect(body.orders).toMatchObject([
    {
      complete: false,
      lines: [
        { quantity: EXPECTED[0].lines[0].quantity },
        { id: 'B', error: { detail: expect.stringContaining('In stock: Row 4') } },
      ],
    },
  ]);
});

it('names in one error all that is unclear, in every table', async () => {
  const { items, stock } = tables(dayFirst);
  const sales = [
    ['SKU', 'Sold on', 'Booked', 'Qty'],
    ['B', '2026-12-01', '2026-12-02', 1],
  ];
  const response = await service.upload(
    '/purchasing/order',
    filesOf({ items: items.map((row) => row.toSpliced(4, 1)), stock, sales }),
  );
  expectProblem(
    response,
    400,
    'invalid-request',
    'today=',
    'dates=day-first',
    'In items: No column gives unitCost',
    'columns[sales.date]=Sold on',
  );
  expect(response.body.errors.map(({ pointer }) => pointer)).toContain('/columns/sales.date');
  expect(new Set(response.body.columns.map(({ table }) => table))).toEqual(new Set(['items', 'sales']));
  expectProblem(await send(filesOf({ items, stuff: stock })), 400, 'invalid-request', '"stuff" names no table');
});

it('answers with a row for each line, and with a sheet to send', async () => {
  const rows = parse((await send(filesOf(tables()), { accept: 'text/csv' })).text, { columns: true, bom: true });
  const [first] = EXPECTED[0].lines;
  expect(rows).toMatchObject([
    { id: '00714', name: "'=Crème", quantity: String(first.quantity) },
    { id: 'B', quantity: '0', warnings: expect.stringContaining('spread-assumed') },
  ]);

  const sheets = await readExcelFile((await send(filesOf(tables()), { accept: XLSX })).bytes);
  expect(sheets.map(({ sheet }) => sheet)).toEqual(['Käse & Co', 'Reasons and warnings']);
  expect(sheets[0].data.filter(([code]) => /^K\d/.test(code))).toEqual([
    ['K1', '=Crème', first.packs, first.quantity, null, 1.25, first.value, new Date(first.arrivesOn), '00714'],
  ]);
});

it('takes an export that has only its header as no rows', async () => {
  const { items } = tables();
  const [bare, empty] = await Promise.all(
    [{ items }, { items, sales: [['Item', 'Date', 'Qty']], openOrders: [['Item', 'Qty', 'Due']] }].map((given) =>
      send(filesOf(given)),
    ),
  );
  expect(empty.body.orders).toEqual(bare.body.orders);
});

const TWO_SUPPLIERS =
  'id,Label,Supplier,Cost,Price,Daily Demand,Price Breaks,MOQ\nA,Ale,One,2,3,9,100:1.5,4\nB,Bun,,1,2,5,,';

it('answers for one supplier alone, with what it takes to price any quantity', async () => {
  const ask = (supplier) =>
    send(TWO_SUPPLIERS, { query: { supplier, assume: UNSAID, detail: true, 'columns[name]': 'label' } });
  const [{ lines }, ...others] = (await ask('One')).body.orders;
  expect([lines, others]).toMatchObject([[{ name: 'Ale' }], []]);
  expect(lines[0].supply).toEqual({
    prices: [
      { fromQuantity: 0, unitCost: 2, surcharge: 0 },
      { fromQuantity: 100, unitCost: 1.5, surcharge: 0 },
    ],
    minQuantity: 4,
    loadPerUnit: 1,
  });
  expect((await ask('')).body.orders).toMatchObject([{ lines: [{ id: 'B' }] }]);
  expectProblem(await ask('Two'), 400, 'invalid-request', 'No item has the supplier "Two". Choose from "One"');
});

it("holds only the items that are asked about to the calendar's limit", async () => {
  const rows = Array.from({ length: 301 }, (_, at) => `${at},${at === 0 ? 'Small' : 'Large'},1,2,9,4,Mon`);
  const file = ['id,Supplier,Cost,Price,Daily Demand,Shelf Life,Order Days', ...rows].join('\n');
  expectProblem(await service.upload('/purchasing/calendar', file), 413, 'too-large', 'supplier=<id>');
  const { body } = await service.upload('/purchasing/calendar', file, { query: { supplier: 'Small' } });
  expect(body.suppliers).toMatchObject([{ supplier: 'Small', orderDays: ['mon'] }]);
});

it('shows its progress, on request', async () => {
  const lines = linesOf((await send(filesOf(tables()), { accept: NDJSON })).text);
  expect([lines[0], lines.at(-2), lines.at(-1).answer.orders]).toEqual([
    { progress: { done: 0, total: 1000 } },
    { progress: { done: 1000, total: 1000 } },
    EXPECTED,
  ]);
});

describe('the template', () => {
  const template = async () =>
    readExcelFile(Buffer.from(await (await fetch(`${service.url}/purchasing/template`)).arrayBuffer()));
  const sent = async (rowsOf) => {
    const sheets = (await template()).map(({ sheet, data }) => [
      sheet,
      sheet === 'Columns' ? data : [...data, ...rowsOf(sheet, data[1])],
    ]);
    return (await send(await workbookOf(Object.fromEntries(sheets)), { type: XLSX })).body;
  };
  const asData = ([first, ...rest]) => [first.replace('e.g. ', ''), ...rest];

  it('has headers that are read as the fields that they stand for', async () => {
    const { orders, readings } = await sent((_sheet, example) => [asData(example)]);
    expect(orders.map(({ complete }) => complete)).toEqual([true]);
    const delivered = (await template()).find(({ sheet }) => sheet === 'Deliveries').data;
    const ofReplay = await service.upload(
      '/purchasing/replay',
      formOf({
        items: 'id,unitCost,sellingPrice\nMILK,1,2',
        sales: [
          'id,date,quantity',
          ...madeUpSales(1, 42, () => 2).map(({ date, quantity }) => `MILK,${date},${quantity}`),
        ].join('\n'),
        deliveries: [delivered[0], asData(delivered[1])].join('\n'),
      }),
      { query: { today: TODAY } },
    );
    for (const { name, template: fields } of TABLES) {
      const { columns, ignored, warnings } = readings[name] ?? ofReplay.body.readings[name];
      expect([name, columns.map(({ field }) => field).sort(), ignored, warnings]).toEqual([
        name,
        fields.toSorted(),
        [],
        [],
      ]);
    }
  });

  it('has example rows that are never read', async () => {
    const body = await sent((sheet) =>
      sheet === 'Items' ? [['A', null, null, null, null, 1, 2, ...Array(5).fill(null), 1100]] : [],
    );
    expect([body.orders[0].lines.map(({ id }) => id), Object.keys(body.readings), body.warnings]).toEqual([
      ['A'],
      ['items'],
      [],
    ]);
  });
});

it('turns the sample shop into orders without a doubt (if it is stale, run "npm run sample")', async () => {
  const file = readFileSync(new URL('../../docs/shop.xlsx', import.meta.url));
  expect((await readExcelFile(file)).map(({ data }) => data.length)).toEqual(
    Object.values(SAMPLE_SHOP).map(({ length }) => length),
  );
  const { body } = await service.upload('/purchasing/order', file, { type: XLSX, query: { today: TODAY } });
  expect(body.summary).toMatch(/^Send 3 orders today, for [\d.]+ in all\.$/);
  expect(
    [body, ...body.orders, ...body.orders.flatMap(({ lines }) => lines)].flatMap(({ warnings }) => warnings),
  ).toEqual([]);
});

it('gives a calendar as a table, without today', async () => {
  const { text } = await service.upload(
    '/purchasing/calendar',
    'id,Cost,Price,Daily Demand,Shelf Life,Order Days\nA,1,2,9,4,"Mon, Thu"',
    { accept: 'text/csv' },
  );
  expect(parse(text, { columns: true, bom: true })).toMatchObject([
    { id: 'A', orderDays: 'mon thu', levels: expect.stringMatching(/^mon \d+:\d+; thu/) },
  ]);
});

import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { dateAt, TODAY } from '../support/sales.ts';
import { useService } from '../support/service.ts';
import { NDJSON, workbookOf, XLSX } from '../support/tables.ts';

const service = useService({ workers: 1 });
const csv = (...rows) => rows.map((row) => row.join(',')).join('\n');

async function post(parts, query = '', accept = 'application/json') {
  const body = new FormData();
  for (const [name, content] of parts) body.append(name, new Blob([content]), name);
  const response = await fetch(`${service.url}/purchasing/order?${query}`, {
    method: 'POST',
    body,
    headers: { accept },
  });
  const bytes = Buffer.from(await response.arrayBuffer());
  expect(response.status, bytes.toString()).toBe(200);
  return accept === 'application/json' ? JSON.parse(bytes) : bytes;
}

/** Two suppliers use one code, an id looks like a formula, and a unit like a pack. */
const ITEMS = csv(
  [
    'id',
    'name',
    'supplier',
    'supplierCode',
    'unit',
    'unitCost',
    'sellingPrice',
    'annualDemand',
    'dailyDemandStdDev',
    'orderMultiple',
    'leadTimeDays',
    'holdingRatePerYear',
    'onHand',
  ],
  ['007', 'Milk', 'Dairy', '100', 'case', 0.333, 2, 3650, 0, 5, 3, 0.2, 30],
  ['=B', 'Bread', 'Mill & Co', '100', 'loaf', 1.115, 2, 7300, 0, 1, 3, 0.2, 60],
);
const SUPPLIERS = csv(['Supplier', 'Order days'], ['Dairy', '"Mon, Tue"'], ['Mill & Co', '"Mon, Tue"']);
const SHOP = [
  ['items', ITEMS],
  ['suppliers', SUPPLIERS],
];
const quantitiesOf = ({ orders }) => orders.flatMap(({ lines }) => lines.map(({ quantity }) => quantity));
const on = (day, ...files) => post([...SHOP, ...files.map((file) => ['openOrders', file])], `today=${dateAt(day)}`);
const written = (accept, more = '') => post(SHOP, `today=${TODAY}${more}`, accept);
const BY_HAND = csv(['id', 'quantity', 'arrivesOn'], ['007', 10, dateAt(3)], ['=B', 20, dateAt(3)]);

const FORMS = {
  CSV: () => written('text/csv'),
  XLSX: () => written(XLSX),
  JSON: async () => JSON.stringify(await written('application/json')),
  NDJSON: () => written(NDJSON),
  'CSV for an ERP': () => written('text/csv', '&layout=import'),
  'XLSX for an ERP': () => written(XLSX, '&layout=import'),
};

describe("today's orders, sent back", () => {
  it.each(Object.keys(FORMS))('as %s count once, until they have come', async (form) => {
    const [file, other] = [await FORMS[form](), await FORMS.CSV()];
    const expected = quantitiesOf(await on(1, BY_HAND));
    expect(expected).not.toEqual(quantitiesOf(await on(1)));
    for (const files of [[file], [file, file], [file, other]]) {
      const answer = await on(1, ...files);
      expect([quantitiesOf(answer), answer.warnings]).toEqual([expected, []]);
    }
    const later = await on(7, file);
    expect([quantitiesOf(later), later.actions, later.warnings]).toEqual([quantitiesOf(await on(7)), [], []]);
  });

  it("from the first release, with only the suppliers' codes, find their items", async () => {
    const headers = ['Code', 'Name', 'Packs', 'Units', 'Unit', 'Price', 'Value', 'Delivery date'];
    const [milk, bread] = [
      ['100', 'Milk', 2, 10, 'case', 0.333, 3.33, dateAt(3)],
      ['100', 'Bread', 20, 20, 'loaf', 1.115, 22.3, dateAt(3)],
    ];
    const sheet = (supplier, row) => [
      [`Purchase order of ${TODAY}, to ${supplier}`],
      [],
      headers,
      row,
      [],
      [null, 'Total', null, null, null, null, 9],
    ];
    const workbook = await workbookOf({
      Dairy: sheet('Dairy', milk),
      Mill: sheet('Mill & Co', bread),
      'Reasons and warnings': [
        ['Supplier', 'Item', 'Units'],
        ['Dairy', '007', 10],
      ],
    });
    const fromPage = [csv(headers, milk), csv(headers, bread)];
    const expected = quantitiesOf(await on(1, BY_HAND));
    for (const files of [[workbook], fromPage, [workbook, ...fromPage]])
      expect(quantitiesOf(await on(1, ...files))).toEqual(expected);
  });

  it('on the same day leave nothing to order, under a new reference', async () => {
    const answer = await on(0, await FORMS.XLSX());
    expect([quantitiesOf(answer), answer.orders.map(({ reference }) => reference)]).toEqual([
      [0, 0],
      ['20270104-DAIRY-2', '20270104-MILL-CO-2'],
    ]);
  });

  it('go to their own stores', async () => {
    const stores = ['locations', csv(['Store', 'Name'], ['N', 'North Street'], ['S', 'South Street'])];
    const stock = ['stock', csv(['id', 'quantity', 'Store'], ['007', 30, 'N'], ['007', 35, 'S'], ['=B', 60, 'N'])];
    const chain = [...SHOP, stores, stock];
    const query = `today=${TODAY}&assume=count-without-store,no-open-orders`;
    const file = await post(chain, query, XLSX);
    expect(quantitiesOf(await post([...chain, ['openOrders', file]], query))).toEqual([0, 0, 0]);
  });
});

it('gives a supplier a sheet with both parties and both ids, whose rounded lines add up', async () => {
  const [{ data }] = await readExcelFile(await written(XLSX, '&buyer[name]==Shop&buyer[address]=1 Road&currency=EUR'));
  expect(data.map((row) => row.filter((cell) => cell !== null && !(cell instanceof Date)))).toEqual([
    [`Purchase order of ${TODAY}, to Dairy`],
    ['Reference', '20270104-DAIRY'],
    ['Code', 'Name', 'Packs', 'Units', 'Unit', 'Price', 'Value', 'Delivery date', 'Item'],
    ['100', 'Milk', 2, 10, 'case', 0.333, 3.33, '007'],
    ...[[], ['Total', 3.33], [], ['Buyer', '=Shop'], ['1 Road'], ['Currency', 'EUR']],
  ]);
});

it('gives an ERP only the lines above 0', async () => {
  const parts = [
    ['items', ITEMS.replace(/60$/, '600')],
    ['suppliers', SUPPLIERS],
  ];
  expect(parse(await post(parts, `today=${TODAY}&layout=import`, 'text/csv'), { columns: true })).toEqual([
    {
      reference: '20270104-DAIRY',
      location: '',
      supplier: 'Dairy',
      id: '007',
      supplierCode: '100',
      name: 'Milk',
      quantity: '10',
      packs: '2',
      unit: 'case',
      unitPrice: '0.333',
      value: '3.33',
      currency: '',
      orderedOn: TODAY,
      arrivesOn: dateAt(3),
      purchaseQuantity: '10',
      purchaseUnit: 'case',
      purchasePrice: '0.333',
      orderReference: '20270104-DAIRY',
      orderSupplier: 'Dairy',
      orderDate: TODAY,
      orderLocation: '',
      orderCurrency: '',
    },
  ]);
});

it("asks about a day's sales in two files, and counts the later file's or those of both tills", async () => {
  const items = [
    'items',
    csv(['id', 'unitCost', 'sellingPrice', 'leadTimeDays', 'holdingRatePerYear', 'onHand'], ['A', 1, 2, 0, 0.2, 0]),
  ];
  const sales = (first, days, quantity) => [
    'sales',
    csv(['id', 'date', 'quantity'], ...Array.from({ length: days }, (_, at) => ['A', dateAt(first + at), quantity])),
  ];
  const ask = (more, later = 8) =>
    post([items, sales(-20, 19, 10), sales(-2, 2, later)], `today=${TODAY}&detail=true${more}`);
  const read = async (more, later) => {
    const { orders, warnings } = await ask(more, later);
    return [orders[0].lines[0].sales.slice(-3).map(({ quantity }) => quantity), warnings.map(({ code }) => code)];
  };
  expect((await ask('')).questions).toMatchObject([{ code: 'sales-overlap' }]);
  expect(
    await Promise.all(['&assume=sales-overlap', '&overlap=later', '&overlap=add'].map((more) => read(more))),
  ).toEqual([
    [[10, 8, 8], ['short-history']],
    [[10, 8, 8], ['short-history']],
    [[10, 18, 8], ['short-history']],
  ]);
  // An export that was made during its last day lacks the rest of that day.
  expect(await read('', 12)).toEqual([[10, 12, 12], ['short-history']]);
});

it('reads working days, schedules, shelves and deals from tables', async () => {
  const items = csv(
    [
      'Item',
      'Supplier',
      'Unit cost',
      'Selling price',
      'Annual demand',
      'dailyDemandStdDev',
      'Holding rate',
      'On hand',
      'Display minimum',
      'Shelf Capacity',
      'Max Stock',
    ],
    ['A', 'W', 1, 2, 3650, 0, '30%', 0, 12, '', 5],
    ['B', 'S', 1, 2, 3650, 0, '30%', 0, '', 96, 5],
  );
  const suppliers = csv(
    ['Supplier', 'Lead time (working days)', 'Schedule'],
    ['W', 2, ''],
    ['S', '', 'Mon 9:30 > Wed; Thu > Mon'],
  );
  const deals = csv(['Item', 'To', 'Price'], ['B', TODAY, 0.8]);
  const { orders, warnings } = await post(
    [
      ['items', items],
      ['suppliers', suppliers],
      ['purchasePrices', deals],
    ],
    `today=${TODAY}&assume=no-open-orders`,
  );
  expect(orders).toMatchObject([
    { lines: [{ arrivesOn: dateAt(2), quantity: 22, binding: ['displayMinimum'] }] },
    { orderBy: '09:30', lines: [{ arrivesOn: dateAt(2), quantity: 96, value: 76.8, binding: ['maxStock'] }] },
  ]);
  expect(warnings.map(({ code }) => code)).not.toContain('working-days-converted');
});

describe('a table of purchase prices', () => {
  const priceUnder = async (header, cell, price) => {
    const { orders } = await post(
      [...SHOP, ['purchasePrices', csv(['Item', 'Price', header], ['007', price, cell])]],
      `today=${TODAY}`,
    );
    const [{ value, quantity, warnings }] = orders[0].lines;
    return [Number((value / quantity).toFixed(3)), warnings.map(({ code }) => code)];
  };

  it.each([
    ['Supplier', 'dairy', 0.2, [0.2, []]],
    ['Supplier', 'Other Ltd', 0.2, [0.333, ['rows-left-out']]],
    ['Minimum Quantity', 1000, 0.2, [0.333, ['rows-left-out']]],
    ['Unit', 'box', 1, [0.2, ['packs-converted']]],
  ])('minds its %s of %s', async (header, cell, price, expected) => {
    expect(await priceUnder(header, cell, price)).toEqual(expected);
  });

  it('is refused if its dates are not understood', async () => {
    await expect(priceUnder('Week', '2026-W45', 0.2)).rejects.toThrow('may say when a price holds');
  });
});

it('reads a quantity that a spreadsheet has given a separator of thousands', async () => {
  const file = String(await FORMS['CSV for an ERP']()).replace('Milk,10,', 'Milk,"1,200",');
  expect((await on(1, file)).orders[0].lines[0].outlook.at(-1).stock).toBeGreaterThan(1000);
});

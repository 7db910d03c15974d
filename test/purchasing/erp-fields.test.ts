import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { estimateDemand, planCalendars, planOrders, planWeeks, replayOrders } from '../../src/index.ts';
import { dateAt } from '../support/sales.ts';
import { committedDocument, useService } from '../support/service.ts';

const service = useService();

const MILK = { annualDemand: 7300, dailyDemandStdDev: 6, unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 9 };
const item = (id, fields = {}, parameters = {}) => ({
  id,
  supplier: 'Dairy',
  stock: [{ quantity: 5, expiresOn: '2027-01-08' }],
  openOrders: [],
  ...fields,
  parameters: { ...MILK, ...parameters },
});
const request = (items, fields = {}) => ({
  today: '2027-01-04',
  defaults: { holdingRatePerYear: 0.2, leadTimeDays: 1 },
  items,
  ...fields,
});
const lineOf = (fields, parameters) => planOrders(request([item('MILK', fields, parameters)])).orders[0].lines[0];
const BOX = { name: 'Box of 12', size: 12 };

describe('externalIds', () => {
  const own = (product) => ({ location: 'North', externalIds: { product } });
  const body = request(
    [
      item('SOUND', own('1')),
      item('MISTYPED', own('2'), { unitCost: 'cheap' }),
      item('UNREADABLE', own('3'), { paymentTerms: 'whenever' }),
      item('HELD', { ...own('4'), stock: undefined }),
    ],
    {
      locations: [{ id: 'North', externalIds: { warehouse: '7', company: '1' } }],
      suppliers: [
        { id: 'Dairy', externalIds: { party: '30', address: '31' } },
        { id: 'Dairy', location: 'North', externalIds: { address: '32', company: '2' } },
      ],
    },
  );
  const OF_ORDER = { warehouse: '7', company: '2', party: '30', address: '32' };
  const send = async (job) =>
    (await service.upload(`/purchasing/${job}`, JSON.stringify(body), { type: 'application/json' })).body;

  it('come back on sound, failed and held lines, and on their order', async () => {
    const { orders, locations, questions } = await send('order');
    expect(orders[0].lines.map(({ externalIds, error }) => [externalIds.product, error?.code])).toEqual([
      ['1', undefined],
      ['2', 'invalid-request'],
      ['3', 'invalid-request'],
      ['4', questions[0].code],
    ]);
    expect(orders[0].externalIds).toEqual(OF_ORDER);
    expect(locations).toEqual(body.locations);
  });

  it('come back in a plan', async () => {
    const { orders, leftOut } = await send('plan');
    expect(orders.length).toBeGreaterThan(2);
    for (const order of orders)
      expect([order.externalIds, order.lines[0].externalIds]).toEqual([OF_ORDER, { product: '1' }]);
    expect(leftOut.map(({ externalIds }) => externalIds.product)).toEqual(['2', '3', '4']);
    expect(planWeeks(body).orders).toEqual(orders);
  });

  it.each([
    [{ product: 5 }, 'externalIds.product must be text'],
    [Object.fromEntries(Array.from({ length: 21 }, (_, at) => [at, 'x'])), 'at most 20 entries'],
    [{ ['k'.repeat(101)]: 'x' }, 'names at most 100 characters'],
  ])('fail their line if they are no small map of texts', (externalIds, complaint) => {
    const line = lineOf({ externalIds });
    expect([line.error.detail, line.externalIds]).toEqual([expect.stringContaining(complaint), undefined]);
  });
});

describe('prices and purchase units', () => {
  it('gives the unit price after breaks and discounts, and with no quantity that of the smallest order', () => {
    const terms = { priceBreaks: [{ minQuantity: 100, unitCost: 0.8 }], supplierDiscountPercent: 10 };
    expect([120, 50, 0].map((quantity) => lineOf({ quantity }, terms).unitPrice)).toEqual([0.72, 0.81, 0.81]);
    expect(lineOf({ quantity: 200 }, { ...terms, priceBreakType: 'incremental' }).unitPrice).toBe(0.765);
  });

  it('orders whole purchase units, unless the item has its own multiple', () => {
    const [line, packed] = [lineOf({ purchaseUnit: BOX }), lineOf({}, { orderMultiple: 12 })];
    expect(packed.packs).toBeGreaterThan(0);
    expect(line).toEqual({ ...packed, purchaseUnit: { ...BOX, quantity: packed.packs, unitPrice: 10.8 } });
    expect(lineOf({ purchaseUnit: BOX, quantity: 18 }, { orderMultiple: 6 })).toMatchObject({
      packs: 3,
      purchaseUnit: { quantity: 1.5 },
    });
  });

  it('only converts a measure', () => {
    const line = lineOf({ purchaseUnit: { name: 'g', size: 0.001 }, quantity: 2.3 }, { soldByWeight: true });
    expect([line.packSize, line.purchaseUnit.quantity, line.purchaseUnit.unitPrice]).toEqual([undefined, 2300, 0.0009]);
  });

  it.each([
    [{ purchaseUnit: { name: 'Tray', size: 10 } }, 10, 'Tray'],
    [{}, 12, 'Box of 12'],
    [{ orderMultiple: 10 }, 10, undefined],
  ])('gives the line of the offer %j its own ids, price and unit', (terms, packSize, name) => {
    const offers = [{ supplier: 'Market', unitCost: 0.5, externalIds: { source: '9' }, ...terms }];
    const milk = item('MILK', { purchaseUnit: BOX, externalIds: { product: '1', source: '8' }, offers });
    const [usual, offered] = planOrders(request([milk])).orders.map(({ lines }) => lines[0]);
    expect(usual).toMatchObject({ externalIds: { source: '8' }, unitPrice: 0.9, purchaseUnit: BOX });
    expect(offered).toMatchObject({ externalIds: { product: '1', source: '9' }, unitPrice: 0.5, packSize });
    expect(offered.purchaseUnit).toEqual(
      name && { name, size: packSize, quantity: offered.packs, unitPrice: packSize / 2 },
    );
  });

  it("gives the same from a table's column", async () => {
    const table = [
      'id,Supplier,annualDemand,dailyDemandStdDev,Supplier Price,sellingPrice,Purchase Unit,leadTimeDays,onHand,onOrder',
      'MILK,Dairy,7300,6,10,1.45,Box of 12,1,5,0',
    ].join('\n');
    const { body } = await service.upload('/purchasing/order', table, { query: { today: '2027-01-04' } });
    const [line] = body.orders[0].lines;
    expect(line.purchaseUnit).toEqual({ ...BOX, quantity: line.quantity / 12, unitPrice: 10 });
  });
});

const post = (path, body, options) =>
  service.upload(path, JSON.stringify(body), { type: 'application/json', ...options });
const SALES = Array.from({ length: 42 }, (_, day) => ({ date: dateAt(day - 42), quantity: 18 + (day % 5) }));

describe('nulls and times', () => {
  const clean = request(
    [item('MILK', { sales: SALES, externalIds: { product: '1' } }, { paymentTerms: { netDays: 9 } })],
    {
      suppliers: [{ id: 'Dairy', closedDates: ['2027-01-05'] }],
    },
  );
  const TIMES = ['T23:30:00-11:00', 'T00:10:00.123456+14:00', ' 08:15', 'T00:00:00Z'];
  /** With every field that the document knows, and a time on each date. */
  function asErpWrites(value, schema, at = 0) {
    const { $ref, anyOf, oneOf, properties = {}, items } = schema ?? {};
    if ($ref) return asErpWrites(value, committedDocument.components.schemas[$ref.split('/').at(-1)], at);
    if (typeof value === 'string') return /^\d{4}-/.test(value) ? value + TIMES[at % TIMES.length] : value;
    if (typeof value !== 'object') return value;
    if (anyOf ?? oneOf) return asErpWrites(value, anyOf?.[0] ?? oneOf[1], at);
    if (Array.isArray(value)) return value.map((entry, place) => asErpWrites(entry, items, place));
    const keys = Object.keys({ unset: null, ...properties, ...value });
    return Object.fromEntries(
      keys.map((key) => [key, key in value ? asErpWrites(value[key], properties[key], at) : null]),
    );
  }
  const written = asErpWrites(clean, committedDocument.components.schemas.OrderRequest);

  it('change no order, and the library leaves its request as it was', async () => {
    const copy = structuredClone(written);
    expect([written.items[0].sales[0].price, written.items[0].parameters.paymentTerms.discounts]).toEqual([null, null]);
    expect(planOrders(clean).complete).toBe(true);
    expect(planOrders(written)).toEqual(planOrders(clean));
    expect(written).toEqual(copy);
    const { body } = await post('/purchasing/order', written, { query: { currency: 'EUR' } });
    expect(body).toEqual({ ...planOrders(clean), currency: 'EUR' });
  });

  it('change no estimate', async () => {
    const sales = { today: clean.today, items: [{ id: 'MILK', sales: SALES }] };
    const { body } = await post(
      '/demand/estimate',
      asErpWrites(sales, committedDocument.components.schemas.EstimateRequest),
    );
    expect(body).toEqual(estimateDemand(sales));
  });

  it('are allowed by the document', () => {
    expect(committedDocument.components.schemas.StockLot.properties).toMatchObject({
      quantity: { type: 'number' },
      expiresOn: { anyOf: [{ format: 'date' }, { $ref: '#/components/schemas/DateWithTime' }, { type: 'null' }] },
    });
  });

  it.each([
    ...['sales', 'stock', 'openOrders', 'counts', 'deliveries', 'waste', 'customerOrders'].map((list) => [
      { [list]: [{ quantity: null, ...(!['stock', 'openOrders'].includes(list) && { date: dateAt(-1) }) }] },
      `${list}.0.quantity is required`,
    ]),
    [{ stock: [null] }, 'stock.0 must be an object'],
    [{ forecast: [3, null, 4] }, 'forecast.1 must be a number'],
    [{ lastSaleOn: '2027-02-30T10:00:00Z' }, 'must be a date'],
    [{ lastSaleOn: '2027-02-03T25:00' }, 'must be a date'],
  ])('fail the line with %j', (fields, complaint) => {
    expect(lineOf(fields).error.detail).toContain(complaint);
  });

  it('ask about a stock that is null, as about one that is left out', () => {
    expect(lineOf({ stock: null }).error).toEqual(lineOf({ stock: undefined }).error);
  });
});

describe('a bad item', () => {
  const sound = item('MILK', { sales: SALES });
  const MALFORMED = [null, 7, 'MILK', [], [{ id: 1 }], {}, { id: null }, { id: 'X', sales: 'many' }];
  const bad = [
    ...MALFORMED,
    { ...sound, id: 'A', promotions: [{ from: dateAt(3), to: dateAt(1) }] },
    { ...sound, id: 'B', offers: [{ supplier: 'Dairy' }] },
    item('C', { sales: SALES }, { paymentTerms: { netDays: 5, instalments: [{ percent: 30, days: 9 }] } }),
  ];
  const failures = (answer) => JSON.stringify(answer).match(/"error":/g).length;

  it.each([
    ['order', planOrders, ({ orders }) => orders[0].lines[0].quantity],
    ['plan', planWeeks, ({ weeks }) => weeks[0].purchases],
    ['calendar', planCalendars, ({ suppliers }) => suppliers[0].items[0].policy.orderQuantity],
    ['replay', replayOrders, ({ policies }) => policies.length],
  ])('fails alone in %s', async (job, inLine, figureOf) => {
    const fields = { plan: { weeks: 1 }, replay: { from: dateAt(-3) } }[job];
    const suppliers = [{ id: 'Dairy', defaults: { orderDays: ['mon'] } }];
    const body = request([sound, ...bad], { suppliers, ...fields });
    const answer = await post(`/purchasing/${job}`, body);
    expect([answer.status, failures(answer.body), failures(inLine(body))]).toEqual([200, bad.length, bad.length]);
    expect(figureOf(answer.body)).toBeGreaterThan(0);
  });

  it('fails alone in an estimate', async () => {
    const { body } = await post('/demand/estimate', { items: [...MALFORMED, { id: 'MILK', sales: SALES }] });
    expect(body.summary).toMatchObject({ solved: 1, failed: MALFORMED.length });
    expect(body.results[0].error.detail).toContain('The item must be an object');
  });
});

it("names each order on its first row of an importer's file, with the lines in their purchase units", async () => {
  const items = [
    item('MILK', { quantity: 24, purchaseUnit: BOX }, { unitCost: 10 / 12 }),
    item('EGG', { quantity: 5, unit: 'Unit', supplier: 'Farm' }),
    item('CREAM', { quantity: 3, unit: 'Unit' }),
  ];
  const { text } = await post('/purchasing/order', request(items, { currency: 'EUR' }), {
    accept: 'text/csv',
    query: { layout: 'import' },
  });
  expect(parse(text, { from: 2 }).map((row) => [row[0], row[3], ...row.slice(14)].join())).toEqual([
    '20270104-DAIRY,MILK,2,Box of 12,10,20270104-DAIRY,Dairy,2027-01-04,,EUR',
    '20270104-DAIRY,CREAM,3,Unit,0.9,,,,,',
    '20270104-FARM,EGG,5,Unit,0.9,20270104-FARM,Farm,2027-01-04,,EUR',
  ]);
});

import { readFileSync } from 'node:fs';
import readExcelFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { optimize, planOrders } from '../../src/index.ts';
import { dateAt, TODAY } from '../support/sales.ts';
import { useService } from '../support/service.ts';
import { workbookOf, XLSX } from '../support/tables.ts';
import { namesStoredBy, releases, STORED, storedBy } from './shop.ts';

/* A template that a release has handed out is read in every column. */

const service = useService();

const batchTemplates = releases().flatMap((release) =>
  namesStoredBy(release).flatMap((name) => {
    const [, model, format] = /^template-(?!purchasing)(.*)\.(csv|xlsx)$/.exec(name) ?? [];
    return model ? [[name, release, model, format === 'csv' ? 'text/csv' : XLSX]] : [];
  }),
);

it.each(batchTemplates)('solves the row of %s of %s', async (name, release, model, type) => {
  const { body } = await service.batch(storedBy(release, name), { type, model });
  expect([body.reading.ignored, body.reading.warnings]).toEqual([[], []]);
  const request = JSON.parse(storedBy(release, 'template-rows.json'))[model];
  expect(body.results.map(({ result }) => result)).toEqual([optimize(model, request)]);
});

const _ = null;
const SALES = Array.from({ length: 42 }, (_day, at) => ({ date: dateAt(at - 42), quantity: 18 + ((at * 5) % 7) }));
const [SOLD_OUT, ON_OFFER] = [dateAt(-9), dateAt(-20)];

/** By sheet, in the order of the columns. Each column has a value in some row. The first template ends sooner. */
// biome-ignore format: a row of the sheet to a line
const ROWS = {
  Items: [
    ['MILK', 'Milk', 'Dairy', 'D-1', 'bottle', 0.9, 1.45, 7, 6, 12, 0.3, 'no', _, _, _, 1.1, _, 'North', 'Chilled', _, _, _, _, 5, 96, _, 30, 80],
    ['BRIE', 'Brie', 'Dairy', 'D-2', 'kg', 9, 16, 20, _, _, _, 'yes', 730, 1.5, 0.95, _, _, 'North', _, _, _, _, dateAt(9)],
    ['JAM', 'Jam', 'Pantry', _, _, 1, 2, _, _, _, _, _, 365, 1, _, _, 8, 'North', _, _, _, _, _, _, _, 4],
    ['KEFIR', 'Kefir', 'Farm', _, _, 1, 2, 9, _, _, _, _, 1825, 3, _, _, _, 'North', _, 'MILK', _, dateAt(2)],
    ['TEA', 'Tea', 'Pantry', _, _, 2, 3, _, _, _, _, _, 730, 2, _, _, _, 'North', _, _, 'OLD TEA'],
  ],
  Stock: [['MILK', 30, dateAt(3), _, 'North'], ['BRIE', 2.5, _, dateAt(-15), 'North']],
  'Open orders': [['MILK', 12, dateAt(1), 'North', dateAt(4), '20270104-NORTH-DAIRY']],
  Sales: [
    ...SALES.map(({ date, quantity }) => ['MILK', date, quantity, date === SOLD_OUT ? 'yes' : 'no', 'North', date === ON_OFFER ? 'yes' : 'no', date === ON_OFFER ? 1.2 : 1.45]),
  ],
  Forecast: [['JAM', dateAt(0), 4, 'North'], ['JAM', dateAt(1), 6, 'North']],
  Suppliers: [
    ['Dairy', 'Mon, Thu', 'Tue, Fri', 1, 12, 150, 40, 900, 500, '2/10 net 30', 0.25, dateAt(3)],
    ['Pantry', _, _, _, _, _, _, _, _, _, 0.2, _, _, 2, _, 'yes'],
    ['Farm', _, _, _, _, _, _, _, _, _, 0.2, _, 'North', _, 'Mon 10:00 > Wed'],
  ],
  Stores: [['North', 'North Street', '12 North Street', dateAt(5), 'DE-BY']],
  Events: [['Fair', dateAt(1), dateAt(2), '30%', 'North', 'Chilled'], ['Tasting', dateAt(2), dateAt(2), '50%', _, _, 'BRIE']],
  Promotions: [['MILK', dateAt(3), dateAt(4), 0.99, _, 'North'], ['TEA', dateAt(1), dateAt(6), _, '40%', 'North']],
  'Purchase prices': [['MILK', dateAt(0), dateAt(6), 0.72, 'North']],
  Deliveries: [['MILK', dateAt(-6), 72, 'North']],
};

/** The same shop as JSON. `later` passes on what the first template had no column for. */
function requestOf(later) {
  const north = later({ location: 'North' });
  const sales = SALES.map((day) => ({
    ...day,
    soldOut: day.date === SOLD_OUT,
    ...later({ promotion: day.date === ON_OFFER, price: day.date === ON_OFFER ? 1.2 : 1.45 }),
  }));
  const milk = {
    id: 'MILK',
    name: 'Milk',
    supplier: 'Dairy',
    supplierCode: 'D-1',
    unit: 'bottle',
    loadPerUnit: 1.1,
    parameters: {
      unitCost: 0.9,
      sellingPrice: 1.45,
      shelfLifeDays: 7,
      orderMultiple: 6,
      minOrderQuantity: 12,
      freshestFirstShare: 0.3,
      soldByWeight: false,
    },
    stock: [{ quantity: 30, expiresOn: dateAt(3) }],
    openOrders: [
      { quantity: 12, arrivesOn: dateAt(1), ...later({ expiresOn: dateAt(4), reference: '20270104-NORTH-DAIRY' }) },
    ],
    sales,
    ...later({
      group: 'Chilled',
      deliveries: [{ date: dateAt(-6), quantity: 72 }],
      displayMinimum: 5,
      maxStock: 96,
      promotions: [{ from: dateAt(3), to: dateAt(4), price: 0.99 }],
      purchasePrices: [{ from: dateAt(0), to: dateAt(6), unitCost: 0.72 }],
    }),
  };
  const brie = {
    id: 'BRIE',
    name: 'Brie',
    supplier: 'Dairy',
    supplierCode: 'D-2',
    unit: 'kg',
    parameters: {
      unitCost: 9,
      sellingPrice: 16,
      shelfLifeDays: 20,
      soldByWeight: true,
      annualDemand: 730,
      dailyDemandStdDev: 1.5,
      targetFillRate: 0.95,
    },
    stock: [{ quantity: 2.5, receivedOn: dateAt(-15) }],
    ...later({ lastSaleOn: dateAt(9) }),
  };
  const jam = {
    id: 'JAM',
    name: 'Jam',
    supplier: 'Pantry',
    quantity: 8,
    forecast: [4, 6],
    parameters: { unitCost: 1, sellingPrice: 2, annualDemand: 365, dailyDemandStdDev: 1 },
    ...later({ leadTimeWorkingDays: 4 }),
  };
  const kefir = {
    id: 'KEFIR',
    name: 'Kefir',
    supplier: 'Farm',
    parameters: { unitCost: 1, sellingPrice: 2, shelfLifeDays: 9, annualDemand: 1825, dailyDemandStdDev: 3 },
    ...later({ like: 'MILK', firstSaleOn: dateAt(2) }),
  };
  const tea = {
    id: 'TEA',
    name: 'Tea',
    supplier: 'Pantry',
    parameters: { unitCost: 2, sellingPrice: 3, annualDemand: 730, dailyDemandStdDev: 2 },
    ...later({ replaces: 'OLD TEA', promotions: [{ from: dateAt(1), to: dateAt(6), uplift: 1.4 }] }),
  };
  return {
    today: TODAY,
    detail: true,
    items: [milk, brie, jam, kefir, tea].map((item) => ({ openOrders: [], ...item, ...north })),
    suppliers: [
      {
        id: 'Dairy',
        deliveryCost: 12,
        freeDeliveryFrom: 150,
        minOrderValue: 40,
        maxOrderValue: 900,
        maxLoad: 500,
        closedDates: [dateAt(3)],
        defaults: {
          orderDays: ['mon', 'thu'],
          deliveryDays: ['tue', 'fri'],
          leadTimeDays: 1,
          paymentTerms: '2/10 net 30',
          holdingRatePerYear: 0.25,
        },
      },
      {
        id: 'Pantry',
        defaults: { holdingRatePerYear: 0.2 },
        ...later({ leadTimeWorkingDays: 2, cancelsRemainder: true }),
      },
      {
        id: 'Farm',
        defaults: { holdingRatePerYear: 0.2 },
        ...north,
        ...later({ schedule: [{ order: 'mon', by: '10:00', arrives: 'wed' }] }),
      },
    ],
    ...later({
      locations: [
        { id: 'North', name: 'North Street', address: '12 North Street', closedDates: [dateAt(5)], holidays: 'DE-BY' },
      ],
      events: [
        { name: 'Fair', from: dateAt(1), to: dateAt(2), uplift: 1.3, locations: ['North'], groups: ['Chilled'] },
        { name: 'Tasting', from: dateAt(2), to: dateAt(2), uplift: 1.5, items: ['BRIE'] },
      ],
    }),
  };
}

async function filledIn(release) {
  const sheets = await readExcelFile(storedBy(release, 'template-purchasing.xlsx'));
  const filled = sheets.map(({ sheet, data }) => [
    sheet,
    [...data, ...(ROWS[sheet] ?? []).map((row) => row.slice(0, data[0].length))],
  ]);
  return workbookOf(Object.fromEntries(filled));
}

const withTemplate = releases().filter((release) => namesStoredBy(release).includes('template-purchasing.xlsx'));

it.each(withTemplate)('orders from the filled purchasing template of %s as from JSON', async (release) => {
  const later = (fields) => (release === '80180cb' ? {} : fields);
  const book = await filledIn(release);
  const ask = (more) =>
    service.upload('/purchasing/order', book, { type: XLSX, query: { today: TODAY, detail: true, ...more } });
  // Most items have no row of stock, and the first template has no column for two suppliers' lead times.
  const assume = release === '80180cb' ? ['empty-shelves', 'same-day-delivery'] : ['empty-shelves'];
  expect((await ask()).body.questions.map(({ code }) => code).sort()).toEqual(assume);
  const { body, text } = await ask({ assume });
  expect(
    Object.values(body.readings ?? {}).flatMap(({ ignored }) => ignored),
    text,
  ).toEqual([]);
  expect(body.orders.map(({ complete }) => complete)).toEqual([true, true, true]);
  expect(body.orders).toEqual(planOrders({ ...requestOf(later), assume }).orders);
});

it.each(withTemplate)(
  'takes the empty sheet of open orders in the template of %s to say that there are none',
  async (release) => {
    const sheets = Object.fromEntries(
      (await readExcelFile(storedBy(release, 'template-purchasing.xlsx'))).map(({ sheet, data }) => [sheet, data]),
    );
    for (const name of ['Items', 'Stock', 'Sales'])
      sheets[name].push(
        ...ROWS[name].filter(([id]) => id === 'MILK').map((row) => row.slice(0, sheets[name][0].length)),
      );
    const query = { today: TODAY, 'defaults[leadTimeDays]': 2 };
    const asked = async (given) =>
      (await service.upload('/purchasing/order', await workbookOf(given), { type: XLSX, query })).body.questions;
    const { 'Open orders': _empty, ...others } = sheets;
    expect([await asked(sheets), await asked(others)]).toMatchObject([[], [{ code: 'no-open-orders' }]]);
  },
);

it('reads every column and item of the sample shop that was handed out', async () => {
  const file = readFileSync(new URL('shop-80180cb.xlsx', STORED));
  const { body } = await service.upload('/purchasing/order', file, { type: XLSX, query: { today: '2027-01-04' } });
  expect(Object.values(body.readings).map(({ ignored }) => ignored)).toEqual([[], [], [], [], []]);
  expect(body.orders.map(({ supplier, complete, lines }) => [supplier, complete, lines.length])).toEqual([
    ['Hill Dairy', true, 5],
    ['Mill Bakery', true, 2],
    ['Green Farm', true, 3],
    ['Pantry Wholesale', true, 2],
  ]);
});

import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { estimateDemand, planCalendars, planOrders } from '../../src/index.ts';
import { ordersAssuming } from '../support/assumed.ts';
import { dateAt, madeUpSales, TODAY, weekdayAt } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';
import { formOf, workbookOf, XLSX } from '../support/tables.ts';

const service = useService();
const plain = (value) => JSON.parse(JSON.stringify(value));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("a chain gets what each of its stores gets alone, given the chain's forecast", () => {
  const STORES = {
    North: { level: 8, closedDates: [dateAt(2)], defaults: { holdingRatePerYear: 0.4 }, dairy: {}, milkCost: 1 },
    // Its sales show that it is closed on Sundays, which North's must not hide.
    South: {
      level: 20,
      closedOn: 6,
      closedDates: [],
      defaults: {},
      dairy: { minOrderValue: 90, orderDays: ['mon', 'wed'] },
      milkCost: 0.9,
    },
  };
  const ITEMS = [
    { id: 'MILK', supplier: 'Dairy', sellingPrice: 1.8, shelfLifeDays: 6 },
    { id: 'BREAD', supplier: 'Mill', unitCost: 1.5, sellingPrice: 3, shelfLifeDays: 3 },
  ];
  const demandOf = (id, { level, closedOn }) => ({
    sales: madeUpSales(level + id.length, 56, (day) => (weekdayAt(day) === closedOn ? 0 : level)).filter(
      ({ quantity }) => quantity > 0,
    ),
    stock: [{ quantity: level, expiresOn: dateAt(1) }],
    ...(id === 'BREAD' && { forecast: [level, 2 * level], openOrders: [{ quantity: level / 2, arrivesOn: TODAY }] }),
  });
  const itemsOf = (store) =>
    ITEMS.map(({ id, supplier, ...own }) => ({
      id,
      supplier,
      parameters: { unitCost: store.milkCost, ...own },
      ...demandOf(id, store),
    }));
  const MILL = { id: 'Mill', defaults: { orderDays: ['mon', 'tue'], leadTimeDays: 1 } };
  const dairy = ({ minOrderValue = 20, orderDays = ['mon', 'thu'] }) => ({
    id: 'Dairy',
    minOrderValue,
    defaults: { orderDays, leadTimeDays: 1 },
  });
  const alone = (store, location) => ({
    today: TODAY,
    closedDates: [dateAt(9), ...store.closedDates],
    defaults: { holdingRatePerYear: 0.2, ...store.defaults },
    suppliers: [dairy(store.dairy), MILL],
    items: itemsOf(store).map((item) => withEstimate(item, location)),
  });
  const stores = Object.entries(STORES);
  const chain = {
    today: TODAY,
    closedDates: [dateAt(9)],
    defaults: { holdingRatePerYear: 0.2 },
    locations: stores.map(([id, { closedDates, defaults }]) => ({ id, name: `${id} Street`, closedDates, defaults })),
    suppliers: [
      { id: 'Dairy', location: 'South', minOrderValue: 90, defaults: { orderDays: ['mon', 'wed'] } },
      dairy({}),
      MILL,
    ],
    items: stores.flatMap(([location, store]) => itemsOf(store).map((item) => ({ ...item, location }))),
  };
  const rowsOf = (field, cellsOf) =>
    chain.items.flatMap((item) => (item[field] ?? []).map((one, at) => [item.id, item.location, ...cellsOf(one, at)]));
  const tables = {
    items: [
      ['SKU', 'Store', 'Supplier', 'Cost', 'Selling Price', 'Shelf Life'],
      ['MILK', '', 'Dairy', 1, 1.8, 6],
      ['BREAD', '', 'Mill', 1.5, 3, 3],
      ['MILK', 'south', '', 0.9, '', ''],
    ],
    stock: [
      ['SKU', 'Store Name', 'On Hand', 'Expiry Date'],
      ...rowsOf('stock', Object.values).map((row) => row.with(1, `${row[1]} Street`)),
    ],
    openOrders: [['SKU', 'Location', 'Qty', 'Due'], ...rowsOf('openOrders', Object.values)],
    sales: [['SKU', 'Store', 'Date', 'Qty'], ...rowsOf('sales', Object.values)],
    forecast: [['SKU', 'Store', 'Date', 'Forecast'], ...rowsOf('forecast', (mean, day) => [dateAt(day), mean])],
    suppliers: [
      ['Supplier', 'Store', 'Min Order Value', 'Order Days', 'Lead Time'],
      ['Dairy', '', 20, 'Mon, Thu', 1],
      ['Dairy', 'South', 90, 'Mon, Wed', ''],
      ['Mill', '', '', 'Mon, Tue', 1],
    ],
    locations: [
      ['Store', 'Name', 'Closed Dates', 'Holding Rate'],
      ['North', 'North Street', dateAt(2), 0.4],
      ['South', 'South Street', '', ''],
    ],
  };
  const query = { today: TODAY, closedDates: dateAt(9), 'defaults[holdingRatePerYear]': 0.2 };
  const files = () => formOf(Object.fromEntries(Object.entries(tables).map(([part, rows]) => [part, stringify(rows)])));
  const { locations: Stores, ...sheets } = tables;
  const WAYS = [
    ['JSON', () => JSON.stringify(chain), { type: 'application/json' }],
    ['separate files', files, { query }],
    ['one workbook', () => workbookOf({ ...sheets, Stores }), { type: XLSX, query }],
  ];
  const { results: estimates } = estimateDemand({
    today: TODAY,
    closedDates: chain.closedDates,
    locations: chain.locations,
    items: chain.items.map(({ id, location, sales }) => ({ id, location, sales })),
  });
  function withEstimate({ sales: _sales, forecast: own = [], ...item }, location) {
    const { parameters, forecast, forecastStdDev } = estimates.find(
      (one) => one.id === item.id && one.location === location,
    ).result;
    const spreadOf = (mean) => parameters.dailyDemandStdDev * Math.sqrt((365 * mean) / parameters.annualDemand);
    return {
      ...item,
      parameters: { ...item.parameters, ...parameters },
      forecast: [...own, ...forecast.slice(own.length)],
      forecastStdDev: [...own.map(spreadOf), ...forecastStdDev.slice(own.length)],
    };
  }
  const each = (plan) =>
    plain(stores.flatMap(([location, store]) => plan(alone(store, location)).map((one) => ({ ...one, location }))));
  const expected = { order: plain(planOrders(chain).orders), calendar: plain(planCalendars(chain).suppliers) };

  it.each(WAYS.flatMap((way) => ['order', 'calendar'].map((route) => [route, ...way])))(
    'its %ss, from %s',
    async (route, _way, content, options) => {
      const { body } = await service.upload(`/purchasing/${route}`, await content(), options);
      expect(body.orders ?? body.suppliers ?? body).toEqual(expected[route]);
      // The forecast of bread is far from its sales.
      const codes = codesOf(body).filter((code) => code !== 'close-call');
      expect(codes).toEqual(route === 'order' ? ['demand-differs'] : []);
    },
  );

  it('in the library, and the stores differ', () => {
    const advice = ({ location, supplier, value, binding, lines }) => [
      ...[location, supplier, value, binding],
      lines.map(({ quantity, arrivesOn, nextOrderOn, loss }) => [quantity, arrivesOn, nextOrderOn, loss.toFixed(6)]),
    ];
    expect(expected.order.map(advice)).toEqual(each((one) => planOrders(one).orders).map(advice));
    const days = ({ location, supplier, orderDays, netCost, items }) => [
      location,
      supplier,
      orderDays,
      netCost,
      items.map(({ policy }) => policy),
    ];
    expect(expected.calendar.map(days)).toEqual(each((one) => planCalendars(one).suppliers).map(days));
    expect(new Set(expected.order.map(({ value }) => value)).size).toBe(4);
  });

  it.each(WAYS)('when one store and supplier are picked from %s', async (_way, content, options) => {
    const ask = async (location) =>
      service.upload('/purchasing/order', await content(), {
        ...options,
        query: { ...options.query, location, supplier: 'Mill' },
      });
    expect((await ask('south')).body.orders).toEqual(expected.order.slice(3));
    expectProblem(await ask('West'), 400, 'invalid-request', '"West"', 'Choose from "North" and "South"');
  });

  it('with the store named in CSV, and a sheet for each order', async () => {
    const ask = (route, accept) => service.upload(`/purchasing/${route}`, files(), { query, accept });
    for (const route of ['order', 'calendar']) {
      const [header, ...rows] = parse((await ask(route, 'text/csv')).text, { bom: true });
      expect([header, ...rows].map((row) => row[header.indexOf('error') + 1])).toEqual([
        'location',
        'North',
        'North',
        'South',
        'South',
      ]);
    }
    const written = await readExcelFile((await ask('order', XLSX)).bytes);
    expect(written.map(({ sheet }) => sheet)).toEqual([
      'North - Dairy',
      'North - Mill',
      'South - Dairy',
      'South - Mill',
      'Reasons and warnings',
    ]);
    expect(written[2].data[0][0]).toBe(`Purchase order of ${TODAY}, to Dairy, for South Street`);
  });

  it('its estimates, with the closures of each store', () => {
    const items = chain.items.map(({ id, location, sales }) => ({ id, location, sales }));
    const { results, locations, closedDates } = estimateDemand({ today: TODAY, items });
    expect(results.map(({ id, location }) => `${id} ${location}`)).toEqual([
      'MILK North',
      'BREAD North',
      'MILK South',
      'BREAD South',
    ]);
    expect(results.map(({ result }) => result.forecast[6] > 0)).toEqual([true, true, false, false]);
    expect([closedDates, ...locations.map((store) => store.closedDates.length)]).toEqual([[], 0, 7]);
  });
});

/* Demand is certain from here on, so that each right answer is a subtraction. */

const HEADER = 'SKU,Unit cost,Selling price,Daily deviation,Holding rate,Order days';
const ITEMS = `${HEADER},Daily demand\nA,1,2,0,0.2,Mon,10`;
const STOCK = 'SKU,Store,On hand\nA,North,5\nA,South,30';
/** The item's one daily demand is that of each store. */
const SAME_DEMAND = 'count-without-store';
const QUERY = { today: TODAY, 'defaults[leadTimeDays]': 0 };
const send = (tables, location, assume) =>
  service.upload('/purchasing/order', formOf({ items: ITEMS, ...tables }), {
    query: { ...QUERY, ...(location && { location }), ...(assume && { assume }) },
  });

/** A line that is held has the code of its question for a quantity. */
async function quantities(tables, location, assume) {
  const { body } = await send(tables, location, assume);
  const lines = body.orders.flatMap((order) =>
    order.lines.map((line) => [[line.id, order.location].join(' ').trim(), line.quantity ?? line.error.code]),
  );
  return { ...Object.fromEntries(lines), codes: codesOf(body) };
}

it("gives a store its own rows of the forecast, and not the chain's", async () => {
  const rows = [0, 1, 2, 3, 4, 5, 6].map((day) => `A,North,${dateAt(day)},12\nA,South,${dateAt(day)},100`);
  const forecast = `SKU,Store,Date,Forecast\n${rows.join('\n')}`;
  expect(await quantities({ stock: STOCK, forecast }, 'North')).toEqual({ 'A North': 84 - 5, codes: [] });
  expect(await quantities({ stock: STOCK, forecast }, 'all')).toEqual({ A: 784 - 35, codes: [] });
});

it.each(['Store', 'Location', 'Warehouse', 'Ship To'])(
  'does not count the open order of another %s',
  async (header) => {
    const openOrders = `SKU,${header},Qty,Due\nA,South,60,${TODAY}`;
    expect(await quantities({ stock: STOCK, openOrders }, 'North')).toEqual({ 'A North': 65, codes: [] });
  },
);

it('says so when it leaves out open orders for a place that nothing else names', async () => {
  const tables = { stock: 'SKU,On hand\nA,5', openOrders: `SKU,Store,Qty,Due\nA,South,60,${TODAY}` };
  expect(await quantities(tables, 'North')).toEqual({ 'A North': 65, codes: ['rows-left-out'] });
});

it("says so when the stock is left out for a warehouse that is not among the sales' stores", async () => {
  const tables = {
    stock: 'SKU,Warehouse,On hand\nA,MAIN,5',
    openOrders: `SKU,Location,Qty,Due\nA,MAIN,60,${TODAY}`,
    forecast: `SKU,Store,Date,Forecast\nA,North,${TODAY},10`,
  };
  expect(await quantities(tables, 'North')).toEqual({ 'A North': 'empty-shelves', codes: ['rows-left-out'] });
  const { body } = await send(tables, 'North', 'empty-shelves');
  expect(body.orders[0].lines[0].quantity).toBe(70);
  expect(body.warnings[0].parts.map(({ values }) => values.table)).toEqual(['stock', 'openOrders']);
});

it("does not take a supplier's town for the store of that name, and asks when its terms are another store's", async () => {
  const tables = { items: `${HEADER},Daily demand,Supplier\nA,1,2,0,0.2,Mon,10,S`, stock: STOCK };
  const ask = (header, assume) =>
    quantities({ ...tables, suppliers: `Supplier,${header},Max order\nS,South,50` }, 'North', assume);
  expect(await ask('Location')).toEqual({ 'A North': 50, codes: [] });
  expect(await ask('Store')).toMatchObject({ 'A North': 'unknown-supplier' });
  expect(await ask('Store', 'unknown-supplier')).toEqual({ 'A North': 65, codes: [] });
});

it('does not take a sheet of shelves for stores', async () => {
  const book = await workbookOf({
    Items: parse(ITEMS),
    Stock: parse('SKU,Location,On hand\nA,A1,5\nA,A2,30'),
    Locations: parse('Location,Description\nA1,Fridge\nA2,Back'),
  });
  const { body } = await service.upload('/purchasing/order', book, { type: XLSX, query: QUERY });
  expect(body.orders.map(({ lines }) => lines[0].quantity)).toEqual([35]);
  expect(codesOf(body)).toEqual(['sheets-not-read', 'locations-added']);
});

it('matches the stock to each store with location=each', async () => {
  expect(await quantities({ stock: STOCK }, 'each', SAME_DEMAND)).toEqual({ 'A North': 65, 'A South': 40, codes: [] });
});

it('adds the stores up, with a warning, where nothing says that they are stores', async () => {
  expect(await quantities({ stock: STOCK })).toEqual({ A: 35, codes: ['locations-added'] });
});

it('splits by store where the items have an id in several', async () => {
  const items = `${HEADER},Daily demand,Branch\nA,1,2,0,0.2,Mon,10,North\nA,1,2,0,0.2,Mon,20,South`;
  expect(await quantities({ items, stock: STOCK })).toEqual({ 'A North': 65, 'A South': 110, codes: [] });
});

it("takes aisles, bins and a supplier's town for no stores", async () => {
  const items = `${HEADER},Daily demand,Location,Supplier\nA,1,2,0,0.2,Mon,10,Aisle 3,S`;
  const suppliers = 'Supplier,Location,Min order value\nS,Leeds,50';
  expect(await quantities({ items, suppliers, stock: STOCK }, 'each', SAME_DEMAND)).toEqual({
    'A North': 65,
    'A South': 50,
    codes: [],
  });
  const { body } = await send({ items, suppliers, stock: 'SKU,On hand\nA,0' });
  expect([body.orders[0].location, body.readings.items.ignored, body.readings.suppliers.ignored]).toEqual([
    undefined,
    ['Location'],
    ['Location'],
  ]);
  const stock = 'SKU,Location,On hand\nA,Shelf,5\nA,Cellar,30';
  const forecast = `SKU,Store,Date,Forecast\nA,North,${TODAY},10`;
  expect(await quantities({ stock, forecast }, 'North')).toEqual({ 'A North': 35, codes: ['locations-added'] });
});

it('takes Store for the store beside a Location, and a list of one store for that of all rows', async () => {
  const stock = 'SKU,Location,Store,On hand\nA,Shelf,North,2\nA,Cellar,North,3\nA,Shelf,South,30';
  const items = `${HEADER},Daily demand,Location,Store,Warehouse\nA,1,2,0,0.2,Mon,10,Aisle 3,,Main`;
  expect(await quantities({ items, stock }, 'each', SAME_DEMAND)).toMatchObject({ 'A North': 65, 'A South': 40 });
  const locations = `Store,Closed\nNorth,${dateAt(3)}`;
  expect(await quantities({ locations, stock: 'SKU,On hand\nA,5' })).toEqual({ 'A North': 55, codes: [] });
});

it('asks about a row with no store among rows that have one', async () => {
  const tables = { stock: `${STOCK}\nA,,400` };
  expect(await quantities(tables, 'each', SAME_DEMAND)).toMatchObject({
    'A North': 'row-without-store',
    'A South': 'row-without-store',
  });
  const { body } = await send(tables, 'each', `${SAME_DEMAND},row-without-store`);
  expect(body.orders.map(({ lines }) => lines[0].quantity)).toEqual([65, 40]);
  expect(body.warnings).toMatchObject([{ code: 'location-missing', message: expect.stringContaining('"A" in row 4') }]);
});

it('refuses a table with no store at all, for an item that is in several', async () => {
  const response = await send({ stock: STOCK, openOrders: `SKU,Qty,Due\nA,60,${TODAY}` }, 'each');
  expectProblem(response, 400, 'invalid-request', 'In openOrders', 'columns[openOrders.location]');
});

it("asks before an item's one count is taken for each of its stores", async () => {
  const forecast = `SKU,Store,Date,Forecast\nA,North,${TODAY},10\nA,South,${TODAY},10`;
  const items = `${HEADER},Daily demand,On hand\nA,1,2,0,0.2,Mon,10,35`;
  for (const [tables, field, north, south] of [
    [{}, 'onHand', 35, 35],
    [{ stock: 'SKU,Store,On hand\nB,North,1' }, 'onHand', 35, 35],
    // The demand may be a sum too.
    [{ stock: STOCK }, 'annualDemand', 65, 40],
  ]) {
    const shop = { items, forecast, ...tables };
    const held = { error: { code: 'count-without-store', detail: expect.stringContaining(field) } };
    expect((await send(shop, 'each')).body.orders).toMatchObject([{ lines: [held] }, { lines: [held] }]);
    expect(await quantities(shop, 'each', 'count-without-store')).toMatchObject({ 'A North': north, 'A South': south });
  }
});

it('keeps the store in the ids of an estimate with location=each, and names it too', async () => {
  const file = `SKU,Store,Date,Qty\nA,North,${dateAt(-1)},3\nA,South,${dateAt(-1)},9`;
  const ask = async (location) =>
    (await service.upload('/demand/estimate', file, { query: { location } })).body.results;
  expect(await ask('each')).toMatchObject([
    { id: 'A@North', location: 'North' },
    { id: 'A@South', location: 'South' },
  ]);
  expect(await ask('south')).toMatchObject([{ id: 'A', location: 'South', result: { history: { quantity: 9 } } }]);
});

describe('in JSON', () => {
  const item = (location) => ({
    id: 'A',
    location,
    supplier: 'S',
    parameters: { unitCost: 1, sellingPrice: 2, annualDemand: 0 },
  });
  const ask = (more) => ordersAssuming({ today: TODAY, items: [item('North')], ...more });

  it('an id fails only where it comes twice in one store', () => {
    const { orders } = ask({ items: ['North', 'South', 'South'].map(item) });
    expect(orders.map(({ complete }) => complete)).toEqual([true, false]);
  });

  it('a store that is misspelt or missing gets a warning', () => {
    const answer = ask({
      locations: [{ id: 'North' }],
      suppliers: [{ id: 'S' }, { id: 'S', location: 'Nort' }],
      items: [item('Norht'), item()],
    });
    expect(answer.orders.map(codesOf)).toEqual([['unknown-location'], ['location-missing']]);
    expect(answer.warnings.find(({ code }) => code === 'unknown-location').parts).toMatchObject([
      { message: expect.stringContaining('No item is in "Nort"') },
    ]);
    expect(answer.orders[0].warnings[0].message).toContain('Did you mean "North"?');
  });

  it('stores that look alike get a warning', () => {
    const { orders } = ask({ items: ['001', '1', '2'].map(item) });
    expect(orders.map(codesOf)).toEqual([['unknown-location'], ['unknown-location'], []]);
  });

  it("a store or a supplier's entry that comes twice is refused", () => {
    expect(() => ask({ locations: [{ id: 'North' }, { id: 'North' }] })).toThrow(
      'Several locations have the id "North"',
    );
    expect(() => ask({ suppliers: Array(2).fill({ id: 'S', location: 'North' }) })).toThrow(
      'Several suppliers have the id "S"',
    );
    expect(() =>
      ask({
        suppliers: [
          { id: 'S', maxOrderValue: 5 },
          { id: 'S', location: 'North', minOrderValue: 9 },
        ],
      }),
    ).toThrow('above its maxOrderValue');
  });
});

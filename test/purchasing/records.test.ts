import { expect, it } from 'vitest';
import { dateAt, TODAY } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';
import { formOf } from '../support/tables.ts';

/* Tables as ERPs export them. Demand is certain, so that each right answer is a subtraction. */

const service = useService();
const HEADER = 'SKU,Vendor No.,Unit cost,Selling price,Daily demand,Daily deviation,Holding rate,Order days';
const ITEMS = `${HEADER},Pack size\nA,V1,1,2,12,0,0.2,Mon,6`;
/** A week's demand, in packs of 6. */
const WEEK = 84;

function send(tables, query = {}) {
  const form = formOf({ items: ITEMS, stock: 'SKU,On hand\nA,0', ...tables });
  return service.upload('/purchasing/order', form, { query: { today: TODAY, 'defaults[leadTimeDays]': 0, ...query } });
}

const codesOf = (list) => list.map(({ code }) => code);

async function answered(tables, query) {
  const { body } = await send(tables, query);
  const [order] = body.orders;
  const [line] = order.lines;
  return { order, line, codes: codesOf(body.warnings), asked: codesOf(body.questions) };
}

it.each([
  ['stock in cases', { stock: 'SKU,On Hand (cases)\nA,5' }, 30, ['packs-converted']],
  ['a unit on the row', { stock: 'SKU,Qty,UoM\nA,2,CASES\nA,6,each' }, 18, ['packs-converted']],
  [
    'a conversion factor',
    { openOrders: `SKU,Qty,Unit of Measure,Qty per Unit of Measure,Due\nA,2,CASE,12,${TODAY}` },
    24,
    [],
  ],
  ['blocked stock', { stock: 'SKU,On hand,Status\nA,12,Free\nA,30,Blocked' }, 12, ['rows-left-out']],
  ['counts of several days', { stock: `SKU,Count date,On hand\nA,${dateAt(-1)},48\nA,${TODAY},36` }, 36, []],
  [
    'an order that has partly come',
    { openOrders: `SKU,Qty Ordered,Qty Received,Due\nA,60,48,${TODAY}\nA,30,30,${dateAt(-40)}` },
    12,
    [],
  ],
  [
    'an outstanding quantity beside what has come',
    { openOrders: `SKU,Qty,Outstanding Quantity,Quantity Received,Due\nA,60,36,24,${TODAY}` },
    36,
    [],
  ],
  [
    'an outstanding quantity that has left out its delivery',
    {
      openOrders: `SKU,Outstanding,Due,PO number\nA,12,${TODAY},P1`,
      deliveries: `SKU,Receipt date,Received,Ordered,Due date,PO number\nA,${TODAY},12,24,${TODAY},P1`,
      suppliers: 'Vendor No.,Short share\nV1,0',
    },
    24,
    [],
  ],
  [
    'an outstanding quantity from before its delivery',
    {
      openOrders: `SKU,Outstanding,Due,PO number\nA,24,${TODAY},P1`,
      deliveries: `SKU,Receipt date,Received,Ordered,Due date,PO number\nA,${TODAY},24,24,${TODAY},P1`,
    },
    24,
    [],
  ],
  [
    'a cancelled order',
    { openOrders: `SKU,Qty,State,Due\nA,60,cancel,${TODAY}\nA,6,Partially received,${TODAY}` },
    6,
    ['rows-left-out'],
  ],
  [
    'stores that counted on different days',
    { stock: `SKU,Store,Count date,On hand\nA,North,${dateAt(-1)},12\nA,South,${TODAY},30` },
    42,
    ['locations-added'],
  ],
  ['several stores', { stock: 'SKU,Store,On hand\nA,North,12\nA,South,30' }, 42, ['locations-added']],
])('counts %s', async (_name, tables, counted, codes) => {
  expect(await answered(tables)).toMatchObject({ line: { quantity: WEEK - counted }, codes });
});

it.each([
  ['a lot with no quantity', 'SKU,On hand\nA,12\nA,', 'rows-unread'],
  ['rows whose date may be that of a count', `SKU,Date,On hand\nA,${dateAt(-1)},6\nA,${TODAY},6`, 'column-ignored'],
])('asks about %s, and adds up the rest once that is assumed', async (_name, stock, assume) => {
  expect((await answered({ stock })).asked).toEqual([assume]);
  expect((await answered({ stock }, { assume })).line.quantity).toBe(WEEK - 12);
});

it('takes the latest count, with no question, once its date is named', async () => {
  const stock = `SKU,Date,On hand\nA,${dateAt(-1)},6\nA,${TODAY},6`;
  expect((await answered({ stock }, { 'columns[stock.countedOn]': 'Date' })).line.quantity).toBe(WEEK - 6);
});

it('counts the stock of the store that is asked for', async () => {
  const stock = 'SKU,Store,On hand\nA,North,12\nA,South,30';
  expect(await answered({ stock }, { location: 'north' })).toMatchObject({ line: { quantity: WEEK - 12 }, codes: [] });
  expect((await answered({ stock }, { location: 'West' })).codes).toEqual(['locations-added']);
});

it('fails a line in cases whose item has no pack, unless the item is in cases too', async () => {
  const stock = 'SKU,On Hand (cases)\nA,5';
  const { line } = await answered({ items: `${HEADER}\nA,V1,1,2,12,0,0.2,Mon`, stock });
  expect(line.error.detail).toContain('counts by the case, but the item has no pack size');
  expect((await answered({ items: `${HEADER},UoM\nA,V1,1,2,12,0,0.2,Mon,Case`, stock })).line.quantity).toBe(WEEK - 5);
});

it("spreads a forecast's totals over their days, and asks where the dates leave that open", async () => {
  const items = `${HEADER},Weekday factors\nA,V1,1,2,12,0,0.2,Mon,1 1 1 1 1 2 0`;
  const { line, codes } = await answered({ items, forecast: 'SKU,Week,Forecast\nA,2027-W01,140\nA,2027-W02,70' });
  expect([line.outlook.map(({ demand }) => demand), codes]).toEqual([[20, 20, 20, 20, 20, 40, 0], ['period-totals']]);
  expect((await answered({ forecast: 'SKU,2027-01,2027-02\nA,186,280' })).line.quantity).toBe(42);

  const forecast = `SKU,Date,Forecast\nA,${TODAY},42\nA,${dateAt(7)},42`;
  expectProblem(await send({ forecast }), 400, 'invalid-request', 'forecastPeriod=week');
  const quantityBy = async (forecastPeriod) => (await answered({ forecast }, { forecastPeriod })).line.quantity;
  expect([await quantityBy('week'), await quantityBy('day')]).toEqual([42, WEEK + 30]);
});

it('finds a supplier by its number as well as by its name, and says that a weight limit is not read', async () => {
  const { order, codes } = await answered({
    suppliers: 'Vendor No.,Vendor Name,Max order,Max Weight (kg)\nV1,Hill Dairy,60,9',
  });
  expect([order.supplier, order.value, codes]).toEqual(['Hill Dairy', 60, ['column-ignored']]);
});

it("reads a shop's own plain headers", async () => {
  const { body } = await send({
    items:
      'SKU,Cost,Retail,Daily demand,Keeps (days),Days to deliver,Orders on,Units in a case\nA,1,2,9,4,2,"Mon, Thu",6',
  });
  expect(body.readings.items.columns.map(({ field }) => field)).toEqual([
    'id',
    'unitCost',
    'sellingPrice',
    'annualDemand',
    'shelfLifeDays',
    'leadTimeDays',
    'orderDays',
    'orderMultiple',
  ]);
});

it('orders none of what is discontinued', async () => {
  const items = `${HEADER},Discontinued\nA,V1,1,2,12,0,0.2,Mon,yes`;
  expect(await answered({ items })).toMatchObject({ line: { quantity: 0 }, codes: ['item-blocked'] });
});

it('suggests no default for a table that takes none', async () => {
  const { body } = await send({ stock: 'SKU,Thing\nA,5' });
  expect(body.detail).toContain('columns[stock.quantity]');
  expect(body.detail).not.toContain('defaults[');
});

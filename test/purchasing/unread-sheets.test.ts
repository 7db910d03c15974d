import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { TODAY } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';
import { workbookOf, XLSX } from '../support/tables.ts';

const service = useService();

/** It sells just 10 a day and is ordered on Mondays, so a line is 70 less what is there. */
const ITEMS = 'SKU,Cost,Price,Daily demand,Daily deviation,Holding rate,Order days,Lead time\nA,1,2,10,0,0.2,Mon,0';
const COUNT = 'SKU,On hand\nA,20';
const ORDERS = `SKU,Qty,Due date\nA,5,${TODAY}`;

async function send(sheets, { hidden = [], query = {} } = {}) {
  const tables = Object.entries({ Items: ITEMS, ...sheets }).map(([name, csv]) => [name, parse(csv)]);
  const book = await workbookOf(Object.fromEntries(tables), hidden);
  return service.upload('/purchasing/order', book, { type: XLSX, query: { today: TODAY, ...query } });
}

const outcomeOf = ({ body }) => [body.orders?.[0].lines[0].quantity ?? body, body.warnings?.map(({ code }) => code)];

describe.each([
  ['hidden stock', { Stock: COUNT }, ['Stock'], '"Stock" looks like stock, and is hidden', 70],
  ['stock under another name', { Tuesday: COUNT }, [], '"Tuesday" looks like stock, and was not read', 70],
  ['hidden stock under another name', { Tuesday: COUNT }, ['Tuesday'], '"Tuesday" looks like stock, and is hidden', 70],
  ['a second count', { Stock: COUNT, 'Stock cellar': COUNT }, [], '"Stock cellar" looks like stock', 50],
  ['hidden open orders', { Stock: COUNT, 'Open orders': ORDERS }, ['Open orders'], 'open orders, and is hidden', 50],
  ['open orders under another name', { Stock: COUNT, Lorries: ORDERS }, [], '"Lorries" looks like open orders', 50],
  ['deliveries that may be to come', { Stock: COUNT, Deliveries: ORDERS }, [], 'name the sheet "Open orders"', 50],
])('a sheet of %s', (_name, sheets, hidden, mention, quantity) => {
  it('refuses the order with a question', async () => {
    const response = await send(sheets, { hidden });
    expectProblem(response, 400, 'sheets-not-read', mention, 'assume=sheets-not-read');
    expect(response.body.questions).toMatchObject([{ code: 'sheets-not-read' }]);
  });

  it('does not count once that is assumed', async () => {
    const query = { assume: 'sheets-not-read,empty-shelves' };
    expect(outcomeOf(await send(sheets, { hidden, query }))).toEqual([quantity, []]);
  });
});

it.each([
  ['notes', { Notes: 'Remember\nStock is counted on Sundays' }, [], []],
  ['notes under another name', { Rota: 'Day,Who\nMon,Ann' }, [], ['sheets-not-read']],
  ['deliveries that are past', { Deliveries: 'SKU,Qty,Date\nA,5,28/12/2026' }, [], []],
  ['waste that is no table of it', { Waste: 'Bin day,Who\nMon,Ann' }, [], ['sheets-not-read']],
  ['hidden lists', { Lists: 'Unit\nkg' }, ['Lists'], []],
  ['stock that is named as old', { 'Old stock': COUNT }, [], ['sheets-not-read']],
  ['hidden stock beside the one in view', { 'Stock 2': COUNT }, ['Stock 2'], []],
  ['open orders with only a header', { Lorries: 'SKU,Qty,Due date' }, [], ['sheets-not-read']],
])('asks nothing about a sheet of %s', async (_name, sheets, hidden, codes) => {
  expect(outcomeOf(await send({ Stock: COUNT, ...sheets }, { hidden }))).toEqual([50, codes]);
});

it('only warns of deliveries with no day of receipt beside a sheet of open orders', async () => {
  const response = await send({ Stock: COUNT, 'Open orders': ORDERS, Deliveries: ORDERS });
  expect(outcomeOf(response)).toEqual([45, ['sheets-not-read']]);
});

it('reads the sheet that a mapping names, and asks about no other', async () => {
  const query = { mappings: JSON.stringify([{ table: 'stock', sheet: 'Tuesday' }]) };
  expect(outcomeOf(await send({ Tuesday: COUNT }, { query }))).toEqual([50, []]);
  expect(outcomeOf(await send({ Tuesday: COUNT, Stock: 'SKU,On hand\nA,3' }, { query }))).toEqual([
    50,
    ['sheets-not-read'],
  ]);
});

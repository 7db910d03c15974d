import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { withArrivals, withDeliveryCorrected } from '../../src/kept/arrivals.ts';
import { repeatedCountsIn } from '../../src/kept/count-files.ts';
import {
  inCountQuestions,
  withAsked,
  withCount,
  withDismissed,
  withInCount,
  withWaste,
} from '../../src/kept/counts.ts';
import { savedShopIn, savedText } from '../../src/kept/format.ts';
import { openStepsIn } from '../../src/kept/mornings.ts';
import { expectedIn } from '../../src/kept/on-order.ts';
import { phonedLine, withPhoned } from '../../src/kept/phone-orders.ts';
import { emptyShop, withSettings } from '../../src/kept/shop.ts';
import {
  heldBackIn,
  missingDaysIn,
  uncountedStoresIn,
  withDaysSaid,
  withHeldBack,
} from '../../src/kept/stores-behind.ts';
import { countDoubter } from '../../src/web/ledger/count-doubts.ts';
import { morning } from '../support/farm-shop.ts';
import { answerTo, dropped, goneOnTo, listed, tables } from '../support/kept-shop.ts';
import { BUILT, serve } from '../support/process.ts';
import { TwoStores } from '../support/two-stores.ts';

let server;
beforeAll(async () => {
  server = await serve(BUILT, { env: { WORKERS: '1' } });
});
afterAll(() => server.stop());

/* Three items that keep, so that each stock is a plain sum. Each sells 10 a day. */

const IDS = ['A', 'B', 'C'];
const A = { id: 'A' };
const ITEMS = ['SKU,Supplier,Unit cost,Selling price,Lead time days', ...IDS.map((id) => `${id},Farm,1,2,1`)].join(
  '\n',
);
const sales = (first, last = first) =>
  Array.from({ length: last - first + 1 }, (_, at) => IDS.map((id) => `${id},${morning(first + at)},10`))
    .flat()
    .reduce((text, row) => `${text}\n${row}`, 'SKU,Date,Quantity');
const stock = (counts) => ['SKU,On hand', ...Object.entries(counts).map((row) => row.join())].join('\n');
const ORDER = { id: 'A', supplier: 'Farm', reference: '20270201-FARM', quantity: 48, arrivesOn: morning(1) };

const given = async (shop, files) => listed(server, await dropped(shop, files));
const monday = (files = {}) =>
  given(emptyShop(morning(0)), {
    'items.csv': ITEMS,
    'sales.csv': sales(-28, -1),
    'stock.csv': stock({ A: 100, B: 200, C: 300 }),
    ...files,
  });
const dayAfter = (day, shop, files = {}) =>
  given(goneOnTo(morning(day + 1), shop), { 'sales.csv': sales(day), ...files });
async function tuesday(files) {
  const placed = [
    { order: 'x', title: 'Farm', day: morning(0), isSent: true, olderFiles: [], total: 48, lines: [ORDER] },
  ];
  return dayAfter(0, { ...(await monday()), placed }, files);
}
const came = (shop, quantity, toCome = 0, date = shop.morning) =>
  withArrivals(shop, expectedIn(shop, tables), () => ({ came: { date, quantity }, toCome }));
const told = (shop, isInCount) =>
  withInCount(
    shop,
    inCountQuestions(shop).map(({ entry }) => entry),
    isInCount,
  );
const isOpen = (shop) => Object.values(openStepsIn(shop, tables)).includes(true);

/** Each item's stock, and then all that is still to come. */
async function figuresOf(shop) {
  expect(isOpen(shop)).toBe(false);
  const { orders, openLines } = await answerTo(server, 'order', shop);
  const coming = openLines.map(({ quantity, toCome = quantity, delivered = 0 }) => toCome - delivered);
  return [
    ...orders.flatMap(({ lines }) => lines.map((line) => line.stock?.quantity ?? line.error.code)),
    coming.reduce((sum, one) => sum + one, 0),
  ];
}

it("rolls the stock from the first morning's file, with what came", async () => {
  const asked = await tuesday();
  expect(isOpen(asked)).toBe(true);
  const shop = came(asked, 48);
  expect(await figuresOf(shop)).toEqual([138, 190, 290, 0]);
  expect(await figuresOf(await dayAfter(1, shop))).toEqual([128, 180, 280, 0]);
});

it('enters each part of an order with all that was ordered, and its days', async () => {
  const short = came(await tuesday(), 30, 18);
  expect(await figuresOf(short)).toEqual([120, 190, 290, 18]);
  const shop = came(await dayAfter(1, short), 18);
  expect(await figuresOf(shop)).toEqual([128, 180, 280, 0]);
  const order = { ordered: 48, orderedOn: morning(0), dueOn: morning(1), reference: ORDER.reference };
  expect(shop.ledger.deliveries).toMatchObject([
    { ...order, date: morning(1), quantity: 30 },
    { ...order, date: morning(2), quantity: 18 },
  ]);
});

it('takes a delivery of 0 for a missed one only once the rest is not coming', async () => {
  const shop = await tuesday();
  expect(await figuresOf(came(shop, 0, 48))).toEqual([90, 190, 290, 48]);
  expect([0, 48].map((rest) => goneOnTo(morning(2), came(shop, 0, rest)).ledger.deliveries.length)).toEqual([1, 0]);
});

it('asks again about a delivery whose entry is removed', async () => {
  const shop = came(await tuesday(), 30, 18);
  const [entry] = shop.ledger.deliveries;
  expect(await figuresOf(withDeliveryCorrected(shop, entry, 40))).toEqual([130, 190, 290, 8]);
  expect(isOpen(withDeliveryCorrected(shop, entry, undefined))).toBe(true);
});

describe.each([
  ['typed', async (shop, quantity) => withCount(shop, A, morning(1), quantity)],
  ['in a file', (shop, quantity) => given(shop, { [`stock ${quantity}.csv`]: stock({ A: quantity }) })],
])('a count that is %s', (_how, counted) => {
  it.each([
    [true, 125],
    [false, 95],
  ])('has a short delivery once, before or after it is entered: %s', async (isInCount, quantity) => {
    const start = await tuesday();
    for (const shop of [await counted(came(start, 30, 18), quantity), came(await counted(start, quantity), 30, 18)]) {
      expect(isOpen(shop)).toBe(true);
      expect(await figuresOf(told(shop, isInCount))).toEqual([125, 190, 290, 18]);
    }
  });

  it('is rolled on as it was meant', async () => {
    const shop = told(await counted(came(await tuesday(), 48), 138), true);
    expect(await figuresOf(await dayAfter(1, shop))).toEqual([128, 180, 280, 0]);
  });

  it('is asked about again once it is changed', async () => {
    const shop = told(await counted(came(await tuesday(), 48), 90), false);
    expect(isOpen(withCount(shop, A, morning(1), 138))).toBe(true);
  });
});

it.each([
  [undefined, undefined, 86],
  [90, true, 86],
  [86, false, 86],
])('takes waste off once, beside a count of %s', async (count, isInCount, left) => {
  const start = await dayAfter(0, await monday());
  const shop = told(withCount(withWaste(start, A, morning(1), 4), A, morning(1), count), isInCount);
  expect((await figuresOf(shop))[0]).toBe(left);
  expect((await figuresOf(await dayAfter(1, shop)))[0]).toBe(left - 10);
});

it('takes from a file only the items that it lists, and the later of a file and a typed count', async () => {
  const typed = withCount(
    withCount(await dayAfter(0, await monday()), A, morning(1), 70),
    { id: 'C' },
    morning(1),
    280,
  );
  const filed = await given(typed, { 'stock 2.csv': stock({ A: 80, B: 185 }) });
  expect(await figuresOf(filed)).toEqual([80, 185, 280, 0]);
  expect(await figuresOf(withCount(filed, A, morning(1), 75))).toEqual([75, 185, 280, 0]);
  const most = await dayAfter(0, await monday(), { 'stock 2.csv': stock({ A: 90, B: 190 }) });
  expect(await figuresOf(most)).toEqual([90, 190, 290, 0]);
});

it('keeps the count of one aisle when that of another has the same name, but not a mended one', async () => {
  const first = await dayAfter(0, await monday(), { 'count.csv': stock({ A: 80 }) });
  const both = await given(first, { 'count.csv': stock({ B: 185, C: 285 }) });
  expect(await figuresOf(both)).toEqual([80, 185, 285, 0]);
  expect(await figuresOf(await given(both, { 'count.csv': stock({ B: 186, C: 285 }) }))).toEqual([80, 186, 285, 0]);
});

it('doubts a count with a digit too many or too few, but not one that has a delivery', async () => {
  const shop = await tuesday();
  const answer = await answerTo(server, 'order', came(shop, 48));
  const doubts = (own, ...counts) => counts.map((count) => countDoubter(own, answer)(A, count)?.match(/\d+/)[0]);
  expect(doubts(shop, 9, 80, 300, undefined)).toEqual(['90', undefined, '90', undefined]);
  expect(doubts(came(shop, 48), 90, 300, 1380)).toEqual([undefined, undefined, '138']);
});

it('enters a count that no answer had read, before a later one', async () => {
  const unread = { ...(await monday()), readShelves: undefined };
  expect(await figuresOf(await dayAfter(0, unread, { 'stock 2.csv': stock({ A: 90 }) }))).toEqual([90, 190, 290, 0]);
});

it('takes counts with no dates for those of the morning on which they came', async () => {
  const shop = await dayAfter(0, await monday(), { 'cycle counts.csv': `SKU,Date,Counted\nA,,90\nB,,190` });
  expect(await figuresOf(await dayAfter(1, shop))).toEqual([80, 180, 280, 0]);
  const next = { 'cycle counts.csv': 'SKU,Date,Counted\nC,,285' };
  expect(await figuresOf(await dayAfter(1, { ...shop, readShelves: undefined }, next))).toEqual([80, 180, 285, 0]);
});

it("asks whether a mended list's old stock is today's", async () => {
  const items = (price) =>
    ['SKU,Unit cost,Selling price,Lead time days,On hand', ...IDS.map((id) => `${id},1,${price},1,50`)].join('\n');
  const first = await given(emptyShop(morning(0)), { 'items.csv': items(2), 'sales.csv': sales(-28, -1) });
  const rolled = await dayAfter(0, first);
  expect(await figuresOf(rolled)).toEqual([40, 40, 40, 0]);
  const mended = await given(rolled, { 'items.csv': items(3) });
  expect([isOpen(mended), repeatedCountsIn(mended, tables)]).toMatchObject([true, [{ day: morning(0) }]]);
});

describe("an ERP's files", () => {
  const receipts = (day, more = '') => `SKU,Date,Quantity,Order reference\nA,${morning(day)},48,${more}`;

  it('leave nothing to tick where they have the delivery', async () => {
    const shop = await tuesday({ 'deliveries.csv': receipts(1), 'stock 2.csv': stock({ A: 90, B: 190, C: 290 }) });
    expect(await figuresOf(shop)).toEqual([138, 190, 290, 0]);
    expect((await dayAfter(1, shop)).onOrder).toEqual([]);
  });

  it.each([
    [1, 'PO7'],
    [2, 'PO7'],
    [2, ORDER.reference],
  ])('count a ticked delivery once, though they book it on day %i as %s', async (day, reference) => {
    const shop = await dayAfter(1, came(await tuesday(), 48), { 'deliveries.csv': receipts(day, reference) });
    expect(await figuresOf(shop)).toEqual([128, 180, 280, 0]);
  });

  it('do not have a ticked order asked about again under their own number', async () => {
    const orders = `SKU,Quantity,Due date,Order reference\nA,48,${morning(1)},PO7`;
    const shop = await given(came(await tuesday(), 48), { 'open orders.csv': orders });
    expect(await figuresOf(shop)).toEqual([138, 190, 290, 0]);
    expect(await figuresOf(await dayAfter(1, shop, { 'open orders.csv': `${orders}\n` }))).toEqual([128, 180, 280, 0]);
  });

  it("add up where each day's has the same name", async () => {
    const first = await dayAfter(0, await monday(), { 'deliveries.csv': receipts(0, 'PO1') });
    const second = await dayAfter(1, first, { 'deliveries.csv': receipts(1, 'PO2') });
    expect(await figuresOf(await listed(server, second))).toEqual([176, 180, 280, 0]);
  });
});

it.each([0, 1])('counts an order that was made by phone on day %i, until it has come', async (day) => {
  const start = day === 0 ? await monday() : await dayAfter(0, await monday());
  const line = phonedLine(start.readShelves.shelves[0], morning(day), morning(day + 1));
  const shop = await listed(server, withPhoned(start, line, 25));
  expect((await figuresOf(shop)).at(-1)).toBe(25);
  expect(await figuresOf(came(await dayAfter(day, shop), 25))).toMatchObject({ 0: 115 - 10 * day, 3: 0 });
});

describe('a day with no sales', () => {
  const thursday = async () => given(goneOnTo(morning(3), await monday()), { 'a.csv': sales(0), 'b.csv': sales(2) });

  it('is named, though later days are there, and on later mornings too', async () => {
    const shop = await dayAfter(3, await thursday());
    expect([isOpen(shop), missingDaysIn(shop)]).toEqual([true, [{ date: morning(1) }]]);
  });

  it('is no sign of a missing delivery, where its estimate is more than the shelf held', async () => {
    const asked = await listed(
      server,
      goneOnTo(morning(1), await monday({ 'stock.csv': stock({ A: 1, B: 1, C: 1 }) })),
    );
    const { orders } = await answerTo(server, 'order', withDaysSaid(asked, missingDaysIn(asked), true));
    const codes = orders[0].lines[0].warnings.map(({ code }) => code);
    expect([codes.includes('stock-reckoned'), codes.includes('records-missing')]).toEqual([true, false]);
  });

  it.each([
    [false, 80],
    [true, 70],
  ])('counts as the buyer says, until its sales come: open is %s', async (wasOpen, left) => {
    const asked = await thursday();
    const shop = withDaysSaid(asked, missingDaysIn(asked), wasOpen);
    expect((await figuresOf(shop))[0]).toBe(left);
    expect((await figuresOf(await given(shop, { 'c.csv': sales(1).replace(',10', ',12') })))[0]).toBe(68);
  });
});

it('names a store whose sales or count are late, and holds it back until they come', async () => {
  const world = new TwoStores();
  const first = await given(emptyShop(morning(0)), world.firstFiles());
  world.sell(0);
  const count = (store) => ({ [`stock ${store}.csv`]: `SKU,Store,On hand\nMILK,${store},9` });
  const shop = await given(goneOnTo(morning(1), first), { ...world.salesFile('North', 0), ...count('North') });
  expect([missingDaysIn(shop), uncountedStoresIn(shop)]).toEqual([
    [{ location: 'South', date: morning(0) }],
    ['South'],
  ]);
  const [forSales, forCount] = ['sales', 'count'].map((until) => withHeldBack(shop, 'South', until));
  expect([shop, forSales, forCount].map(isOpen)).toEqual([true, false, false]);
  expect(heldBackIn(await given(forSales, world.salesFile('South', 0)))).toEqual([]);
  expect(heldBackIn(await given(forCount, count('South')))).toEqual([]);
});

it('keeps the list of shelves to count while it is worked through, and rests a skipped one for a week', async () => {
  const asking = (...ids) => ({ orders: [], actions: ids.map((id) => ({ kind: 'count', id, summary: '' })) });
  const idsIn = (shop, ...ids) => withAsked(shop, asking(...ids)).asked.map(({ id }) => id);
  const shop = withDismissed(withAsked(await monday(), asking('A', 'B')), { id: 'B' }, true);
  expect(idsIn(withCount(shop, A, morning(0), 5), 'B', 'C')).toEqual(['A', 'B']);
  expect([6, 7].map((day) => idsIn(goneOnTo(morning(day), shop), 'B', 'C'))).toEqual([['C'], ['B', 'C']]);
});

it('files its old entries, joins its old files of sales, and loses nothing', async () => {
  const start = withSettings(await tuesday(), { overlap: 'later' });
  let shop = told(withCount(came(start, 48), A, morning(1), 138), true);
  for (let day = 1; day < 29; day++) {
    const corrected = day === 5 && { 'sales, corrected.csv': `SKU,Date,Quantity\nC,${morning(3)},4` };
    const files = { 'sales.csv': sales(day).replace(/10$/, day % 2 ? '5' : '5\r\n'), ...corrected };
    shop = await dayAfter(day, withWaste(shop, { id: 'C' }, morning(day), 1), files);
  }
  expect(shop.ledger.deliveries).toEqual([]);
  expect(shop.files.flatMap(({ joins }) => joins ?? [])).toEqual([14]);
  const { orders } = await answerTo(server, 'order', savedShopIn(savedText(shop)));
  const [ofA, , ofC] = orders[0].lines.map((line) => line.stock);
  expect([ofA.days[0], ofC.quantity]).toMatchObject([{ counted: 90, delivered: 48 }, 290 - 27 * 5 - 4 - 28]);
});

describe('a saved shop', () => {
  const fixture = (version) =>
    readFileSync(new URL(`../fixtures/stored/saved-shop-${version}.json`, import.meta.url), 'utf8');
  const first = JSON.parse(fixture(1));
  const changed = (changes) => savedShopIn(JSON.stringify({ ...first, shop: { ...first.shop, ...changes } }));
  const stocksOf = async (shop) =>
    (await answerTo(server, 'order', await listed(server, shop))).orders.map(({ lines }) => lines[0].stock.quantity);

  it('of version 1 opens whole', () => {
    const { version, shop, contents } = JSON.parse(savedText(savedShopIn(fixture(1))));
    const ledger = { counts: [], deliveries: [], waste: [], days: [] };
    expect([version, contents]).toEqual([2, first.contents]);
    expect(shop).toEqual({ ...first.shop, ledger, round: { since: morning(1) } });
  });

  it('of version 1 is rolled on from its last count', async () => {
    const sold = `Item,Date,Quantity\nA,${morning(1)},7\nB,${morning(1)},2`;
    expect(await stocksOf(await dropped(goneOnTo(morning(2), changed({})), { 'till.csv': sold }))).toEqual([4, 4]);
    // It was saved before that morning's count, when it had 21 and 9 and then sold 9 and 3.
    expect(await stocksOf(changed({ files: first.shop.files.slice(0, -1) }))).toEqual([12, 6]);
  });

  it('of version 1 asks again about goods that arrived beside "Nothing has changed"', async () => {
    const arrivals = [{ line: 'key', toCome: 0 }];
    const files = first.shop.files
      .slice(0, -1)
      .map((file) => (file.said === 'stock' ? { ...file, setAside: [] } : file));
    const unchanged = changed({ files, arrivals });
    expect([unchanged.arrivals, changed({ arrivals }).arrivals]).toMatchObject([[], arrivals]);
    expect(await stocksOf(unchanged)).toEqual([21, 9]);
  });

  it('of version 2 opens whole, with its ledger', async () => {
    // Since Monday, A has had 30 and 18 of an order, 4 of B went to waste, and Wednesday was closed.
    const shop = savedShopIn(fixture(2));
    expect(JSON.parse(savedText(shop))).toEqual(JSON.parse(fixture(2)));
    expect(await figuresOf(shop)).toEqual([128, 176, 280, 0]);
  });
});

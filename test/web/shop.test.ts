import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { requestIn } from '../../src/ingest/json/shop.ts';
import { sentNameOf, withFound } from '../../src/kept/files.ts';
import { savedShopIn, savedText } from '../../src/kept/format.ts';
import { nextMorning } from '../../src/kept/mornings.ts';
import { expectedIn, orderRecordOf, withAnswers, withOpenLines } from '../../src/kept/on-order.ts';
import { filesWith, partsOf } from '../../src/kept/parts.ts';
import { emptyShop } from '../../src/kept/shop.ts';
import { tillsOf } from '../../src/kept/tills.ts';
import { dropped, tables } from '../support/kept-shop.ts';

/** As if an answer had found each file to hold its own table, and those of open orders to hold `filed`. */
function answered(shop, filed = []) {
  const parts = partsOf(shop.files, tables);
  const holdings = shop.files.flatMap((file, at) =>
    file.setAside.includes(parts[at])
      ? []
      : { table: parts[at], file: sentNameOf(file), ids: 1, lines: 1, columns: [] },
  );
  const hasFile = filesWith(shop.files, 'openOrders', tables).length > 0;
  const items = [{ id: 'A' }, { id: 'A', location: 'South' }, { id: 'B' }, { id: 7 }].map((item) => ({
    ...item,
    ...(hasFile && {
      openOrders: filed.flatMap(({ id, location, ...order }) =>
        id === item.id && location === item.location ? order : [],
      ),
    }),
  }));
  const { openLines } = requestIn('order', {
    today: shop.morning,
    items,
    orderRecord: orderRecordOf(shop, tables),
  }).shop;
  return withOpenLines(withFound(shop, holdings, true, tables), { openLines }, tables);
}

const shopOf = async (files, openLines) => answered(await dropped(emptyShop('2027-01-04'), files), openLines);
const on = (day, shop) => nextMorning(shop, `2027-01-0${day}`, `2027-01-0${day}`, tables);
const namesWith = ({ files }, table) => filesWith(files, table, tables).map(({ name }) => name);

it.each([
  [['inventory.xlsx'], ['items']],
  [['sales.csv'], ['sales']],
  [['inventory_and_sales.csv'], ['items']],
  [
    ['Till 2026.csv', 'export.csv', 'purchase_orders.csv'],
    ['sales', 'items', 'openOrders'],
  ],
  [
    ['a.csv', 'b.csv'],
    ['items', ''],
  ],
  [
    ['products.csv', 'sales 1.csv', 'sales 2.csv'],
    ['items', 'sales', 'sales'],
  ],
])('takes the files %j to hold %j', async (names, parts) => {
  const { files } = await dropped(emptyShop('2027-01-04'), Object.fromEntries(names.map((name) => [name, name])));
  expect(partsOf(files, tables)).toEqual(parts);
});

it.each([
  ['counts.csv', 'SKU,Count', 'stock'],
  ['Stock count.csv', 'SKU,Date,Count', 'stock'],
  ['counts.csv', 'SKU,Date,Count', 'counts'],
  ['Stock write-offs.csv', 'SKU,Date,Qty', 'waste'],
  ['sales and waste.csv', 'SKU,Date,Qty', 'sales'],
  ['Item_Ledger_Entries.csv', 'SKU,Date,Type,Qty', 'moves'],
  ['stock moves.csv', 'SKU,Date,Type,Qty', 'moves'],
])('takes %s with the columns %s to hold %s', async (name, header, part) => {
  const { files } = await dropped(emptyShop('2027-01-04'), { 'items.csv': 'a', [name]: header });
  expect(partsOf(files, tables)).toEqual(['items', part]);
});

it('keeps the sales of a file whose name comes again, but not its stock, and the same bytes once', async () => {
  const first = await shopOf({ 'items.csv': 'a', 'sales.csv': 'b', 'stock.csv': 'c' });
  const shop = await dropped(first, { 'items.csv': 'a', 'sales.csv': 'B', 'stock.csv': 'C' });
  expect(['items', 'sales', 'stock'].map((table) => namesWith(shop, table).length)).toEqual([1, 2, 1]);
  expect(shop.files).toHaveLength(5);
});

it("carries a file's open orders over once, and leaves them in a file that no answer has read", async () => {
  const line = { id: 7, quantity: 5, arrivesOn: '2027-01-09' };
  const monday = await shopOf({ 'items.csv': 'a', 'orders.csv': 'b' }, [line]);
  const tuesday = on(5, monday).shop;
  const { shop } = on(6, answered(tuesday));
  expect([shop.onOrder, namesWith(shop, 'openOrders')]).toMatchObject([[{ ...line, id: '7' }], []]);

  const unread = on(5, await dropped(monday, { 'more orders.csv': 'c' })).shop;
  expect([unread.onOrder, namesWith(unread, 'openOrders')]).toEqual([[], ['orders.csv', 'more orders.csv']]);
});

it("does not take an old file for today's", async () => {
  const { shop } = on(5, await shopOf({ 'items.csv': 'a', 'stock.csv': 'b' }));
  expect((await dropped(shop, { 'stock 2.csv': 'b' })).files).toHaveLength(2);
});

it("knows a till's next file by its name, and asks about any other", async () => {
  const first = await shopOf({ 'items.csv': 'a', 'till 1 2027-01-03.csv': 'b', 'till 2 2027-01-03.csv': 'c' });
  const monday = { ...first, settings: { ...first.settings, overlap: 'add' } };
  const [, { id }, second] = monday.files;
  expect([...tillsOf(monday, tables).values()]).toEqual([id, undefined]);
  const told = { ...monday, files: monday.files.with(2, { ...second, till: 'two' }) };
  const files = { 'till 2 2027-01-04.csv': 'd', 'till 1 2027-01-04.csv': 'e', 'sales.csv': 'f' };
  expect([...tillsOf(await dropped(on(5, told).shop, files), tables).values()]).toEqual([
    id,
    'two',
    'two',
    id,
    undefined,
  ]);
});

it.each([
  ['sales_till1_20270103.csv', 'sales_till2_20270103.csv'],
  ['sales_till_1_2027-01-03.csv', 'sales_till_2_2027-01-03.csv'],
  ['sales-1-03-01-2027.csv', 'sales-2-03-01-2027.csv'],
])('does not take %s and %s for one till', async (one, other) => {
  const shop = await shopOf({ 'items.csv': 'a', [one]: 'b', [other]: 'c' });
  expect([...tillsOf({ ...shop, settings: { overlap: 'add' } }, tables).values()].at(-1)).toBeUndefined();
});

it.each([
  [undefined, 2],
  ['add', 2],
  ['later', 1],
])('removes sales that seem to add nothing only once that is settled: %s', async (overlap, left) => {
  const shop = await shopOf({ 'items.csv': 'a', 'till 1.csv': 'b', 'till 2.csv': 'c' });
  shop.files[1].found[0].addsNothing = true;
  expect(namesWith(on(5, { ...shop, settings: { overlap } }).shop, 'sales')).toHaveLength(left);
});

describe('an order of 42 that was sent on Monday', () => {
  const sent = { id: 'A', quantity: 42, arrivesOn: '2027-01-06', reference: 'OURS' };
  const withSent = (shop, olderFiles = []) => ({
    ...shop,
    placed: [{ order: 'x', day: '2027-01-04', isSent: true, olderFiles, lines: [sent] }],
  });
  const inWords = (shop) =>
    (expectedIn(shop, tables) ?? expectedIn(answered(shop), tables)).map((line) =>
      [line.quantity, line.arrivesOn?.slice(-1), line.doubt].join(' ').trim(),
    );
  const theirs = { ...sent, reference: 'PO1' };

  async function tuesdayWith(lines) {
    const { shop } = on(5, withSent(await shopOf({ 'items.csv': 'a' })));
    return answered(await dropped(shop, { 'orders.csv': 'b' }), lines);
  }

  it.each([
    ['is confirmed for less, and later', [{ ...sent, quantity: 30, arrivesOn: '2027-01-07' }], ['30 7']],
    ["has the ERP's own number", [theirs], ['42 6']],
    ['is an undated total', [{ id: 'A', quantity: 42 }], ['42 6']],
    ['has another beside it', [theirs, { ...theirs, reference: 'PO2' }], ['42 6', '42 6']],
    ['may be part of a total', [{ id: 'A', quantity: 72 }], ['42 6 twice', '72']],
    ['may have been put off', [{ ...theirs, arrivesOn: '2027-01-08' }], ['42 6 twice', '42 8']],
    ['is missing', [{ ...theirs, id: 'B' }], ['42 6 missing', '42 6']],
    ["is another store's", [{ ...theirs, location: 'South' }], ['42 6 missing', '42 6']],
  ])("counts once or is asked about, where in Tuesday's file it %s", async (_case, lines, expected) => {
    expect(inWords(await tuesdayWith(lines))).toEqual(expected);
  });

  it('is not doubted for a file that was there before it', async () => {
    const monday = await shopOf({ 'items.csv': 'a', 'orders.csv': 'b' }, [theirs]);
    expect(inWords(on(5, withSent(monday, [monday.files[1].id])).shop)).toEqual(['42 6', '42 6']);
  });

  it('has come, where an undated total has only the next one', async () => {
    const shop = await tuesdayWith([{ id: 'A', quantity: 42 }]);
    const onOrder = [...shop.onOrder, { ...sent, arrivesOn: '2027-01-07' }];
    expect(inWords(answered({ ...shop, onOrder }, [{ id: 'A', quantity: 42 }]))).toEqual(['42 6 missing', '42 7']);
  });

  it('is gone once it has arrived, though the file still has it', async () => {
    const shop = await tuesdayWith([theirs]);
    const [{ key }] = expectedIn(shop, tables);
    expect(on(6, withAnswers(shop, [[key, 0]])).shop.onOrder).toEqual([]);
  });

  it.each([
    [0, []],
    [12, ['12 6']],
  ])('keeps an answer of %i from a morning that no list has followed', async (toCome, expected) => {
    const tuesday = await tuesdayWith([theirs]);
    const told = withAnswers(tuesday, [[expectedIn(tuesday, tables)[0].key, toCome]]);
    const { shop } = on(6, { ...told, readOrders: undefined });
    expect(inWords(answered(shop, [theirs]))).toEqual(expected);
  });

  it.each([
    ['as it was', [sent], ['42 6']],
    ['through the ERP', [theirs], ['42 6 twice', '42 6']],
    ['changed', [{ ...theirs, quantity: 36, arrivesOn: '2027-01-07' }], ['42 6 twice', '36 7']],
  ])('counts once or is asked about, where it came back on Monday %s', async (_case, lines, expected) => {
    const monday = await shopOf({ 'items.csv': 'a', 'orders.csv': 'b' }, lines);
    expect(inWords(on(5, withSent(monday)).shop)).toEqual(expected);
  });
});

describe('a saved shop', () => {
  const text = readFileSync(new URL('../fixtures/stored/saved-shop-1.json', import.meta.url), 'utf8');
  const saved = JSON.parse(text);

  it('keeps every byte of a file', async () => {
    const bytes = Uint8Array.from({ length: 70_000 }, (_, at) => at % 256);
    const shop = await dropped(emptyShop('2027-01-04'), { 'shop.xlsx': bytes });
    expect(savedShopIn(savedText(shop)).files[0].content).toEqual(bytes);
  });

  const [id] = Object.keys(saved.contents);
  it.each([
    [{ version: 3 }, 'a newer lotwise'],
    [{ format: 'other' }, 'not a shop'],
    [{ shop: { ...saved.shop, onOrder: [{ id: 'A', quantity: -1 }] } }, 'is damaged'],
    [{ contents: { ...saved.contents, [id]: 'AAAA' } }, 'has lost "export 12.csv"'],
  ])('is refused as a whole, case %#', (changes, message) => {
    expect(() => savedShopIn(JSON.stringify({ ...saved, ...changes }))).toThrow(message);
  });
});

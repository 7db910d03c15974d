import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeTables } from '../../src/files/purchasing/template.ts';
import { copyOf, sentNameOf, withAdded, withFound } from '../../src/web/shop/files.ts';
import { savedShopIn, savedText } from '../../src/web/shop/format.ts';
import { lacksCount, nextMorning, withLastCount, withOrdersRead } from '../../src/web/shop/mornings.ts';
import { filesWith, partsOf } from '../../src/web/shop/parts.ts';
import { emptyShop } from '../../src/web/shop/shop.ts';

const { tables } = describeTables();

async function dropped(shop, files) {
  const copies = await Promise.all(Object.entries(files).map(([name, text]) => copyOf(new File([text], name))));
  return withAdded(shop, copies, tables).shop;
}

/** As if an answer had found each file to hold its own table. */
function answered(shop, openLines = []) {
  const parts = partsOf(shop.files, tables);
  const holdings = shop.files.flatMap((file, at) =>
    file.setAside.includes(parts[at]) ? [] : { table: parts[at], file: sentNameOf(file), ids: 1, columns: [] },
  );
  return withOrdersRead(withFound(shop, holdings, true, tables), openLines, tables);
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

it('keeps the sales of a file whose name comes again, but not its stock, and the same bytes once', async () => {
  const first = await shopOf({ 'items.csv': 'a', 'sales.csv': 'b', 'stock.csv': 'c' });
  const shop = await dropped(first, { 'items.csv': 'a', 'sales.csv': 'B', 'stock.csv': 'C' });
  expect(['items', 'sales', 'stock'].map((table) => namesWith(shop, table).length)).toEqual([1, 2, 1]);
  expect(shop.files).toHaveLength(5);
});

it('still asks for a count after a morning without one, and can go back to the last', async () => {
  const { shop } = on(6, on(5, await shopOf({ 'items.csv': 'a', 'stock.csv': 'b' })).shop);
  expect(lacksCount(shop, tables)).toBe(true);
  expect(namesWith(withLastCount(shop), 'stock')).toEqual(['stock.csv']);
});

it('removes an old count only once a newer one is there, and says so', async () => {
  const tuesday = on(5, await shopOf({ 'items.csv': 'a', 'stock 4.csv': 'b' })).shop;
  const { shop, notes } = on(6, answered(await dropped(tuesday, { 'stock 5.csv': 'c' })));
  expect(shop.files.map(({ name }) => name)).toEqual(['items.csv', 'stock 5.csv']);
  expect(notes.join()).toContain('"stock 4.csv"');
});

it("carries a file's open orders over once, and leaves them in a file that no answer has read", async () => {
  const line = { id: 7, quantity: 5, arrivesOn: '2027-01-09' };
  const monday = await shopOf({ 'items.csv': 'a', 'orders.csv': 'b' }, [line]);
  const tuesday = on(5, monday).shop;
  const { shop } = on(6, answered(tuesday, tuesday.onOrder));
  expect([shop.onOrder, namesWith(shop, 'openOrders')]).toMatchObject([[{ ...line, id: '7' }], []]);

  const unread = on(5, await dropped(monday, { 'more orders.csv': 'c' })).shop;
  expect([unread.onOrder, namesWith(unread, 'openOrders')]).toEqual([[], ['orders.csv', 'more orders.csv']]);
});

describe('a saved shop', () => {
  const text = readFileSync(new URL('../fixtures/stored/saved-shop-1.json', import.meta.url), 'utf8');
  const saved = JSON.parse(text);

  it('of the first format opens whole', () => {
    expect(JSON.parse(savedText(savedShopIn(text)))).toEqual(saved);
  });

  it('keeps every byte of a file', async () => {
    const bytes = Uint8Array.from({ length: 70_000 }, (_, at) => at % 256);
    const shop = await dropped(emptyShop('2027-01-04'), { 'shop.xlsx': bytes });
    expect(savedShopIn(savedText(shop)).files[0].content).toEqual(bytes);
  });

  const [id] = Object.keys(saved.contents);
  it.each([
    [{ version: 2 }, 'a newer lotwise'],
    [{ format: 'other' }, 'not a shop'],
    [{ shop: { ...saved.shop, onOrder: [{ id: 'A', quantity: -1 }] } }, 'is damaged'],
    [{ contents: { ...saved.contents, [id]: 'AAAA' } }, 'has lost "export 12.csv"'],
  ])('is refused as a whole, case %#', (changes, message) => {
    expect(() => savedShopIn(JSON.stringify({ ...saved, ...changes }))).toThrow(message);
  });
});

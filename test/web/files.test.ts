import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeTables, purchasingTemplate } from '../../src/export/shop-template.ts';
import { orderJob } from '../../src/jobs/order.ts';
import { typeOf } from '../../src/kept/file-types.ts';
import { copyOf, rivalItems, withAdded, withFile, withFound, withStoreSaid } from '../../src/kept/files.ts';
import { withLessons } from '../../src/kept/lessons.ts';
import { lostColumnsIn } from '../../src/kept/lost-columns.ts';
import { requestOf } from '../../src/kept/request.ts';
import { emptyShop, withSettings } from '../../src/kept/shop.ts';
import { leftToEarlier, withPlaceTaken } from '../../src/kept/succession.ts';
import { workbookOf as wholeWorkbook } from '../../src/tables/output/xlsx.ts';
import { inLine } from '../support/exports.ts';
import { csv, day, MONDAY, orderFrom, outcomesIn, SHOP, salesRows } from '../support/mornings.ts';
import { workbookOf } from '../support/tables.ts';

const { tables } = describeTables();
const book = (sheets) =>
  workbookOf(
    Object.fromEntries(
      Object.entries(sheets).map(([name, text]) => [name, text.split('\n').map((row) => row.split(','))]),
    ),
  );
const asFiles = (some) => Object.fromEntries(Object.entries(some).map(([name, text]) => [`${name}.csv`, text]));

async function dropped(shop, files) {
  const copies = await Promise.all(Object.entries(files).map(([name, content]) => copyOf(new File([content], name))));
  return withAdded(shop, copies, tables).shop;
}

/** Asks the service as the page does, until its answer changes the request no more. */
async function read(given) {
  let shop = withLessons(given, {}, [], tables);
  for (let calls = 0; calls < 5; calls++) {
    const { parts, mappings, query, key } = requestOf(shop, tables, {});
    const files = parts.map(({ part, name, content }) => ({
      ...{ name: part, filename: name, input: typeOf({ name }), blocks: [Uint8Array.from(Buffer.from(content))] },
    }));
    const settings = { ...Object.fromEntries(new URLSearchParams(query)), mappings: JSON.stringify(mappings) };
    const answer = await orderJob.answer({ files, query: { ...settings, detail: true }, output: 'json' }, inLine).then(
      ({ body }) => JSON.parse(body),
      (refused) => ({ refused }),
    );
    if (answer.holdings) shop = withFound(shop, answer.holdings, true, tables);
    shop = withLessons(shop, answer.refused ?? {}, [], tables);
    if (requestOf(shop, tables, {}).key === key) return { shop, answer, outcomes: outcomesIn(answer) };
  }
  throw new Error('The page would ask for ever');
}

const shopOf = async (files, settings = {}) => read(await dropped(withSettings(emptyShop(MONDAY), settings), files));
const then = async ({ shop }, files) => read(await dropped(shop, files));
const expected = async (some, query) => outcomesIn(await orderFrom(some, query));
const left = ({ files }) => leftToEarlier(files, MONDAY).flatMap((one) => one.left.toSorted());

async function inPlace({ shop }, files) {
  const more = await dropped(shop, files);
  const { file, earlier } = rivalItems(more, tables);
  return read({ ...more, files: withPlaceTaken(more.files, earlier, file, tables) });
}

const CHAIN = {
  items: SHOP.items,
  suppliers: SHOP.suppliers,
  stock: `id,quantity,store\n${['KEFIR', 'BUTTER', '00714'].map((id) => `${id},9,North\n${id},20,South`).join('\n')}`,
  sales: csv([...salesRows({ store: 'North' }), ...salesRows({ store: 'South' })]),
};
const STORES = 'id,name\nNorth,North Street\nSouth,South Street';

describe('a newer file', () => {
  const items = SHOP.items.replace('2.3,10', '1.3,4');

  it.each([
    ['products.csv', async () => items],
    ['products.xlsx', () => book({ items })],
  ])('leaves the earlier workbook the tables that %s lacks, until a later one has them', async (name, contentOf) => {
    const second = await inPlace(await shopOf({ 'shop.xlsx': await book(SHOP) }), { [name]: await contentOf() });
    expect(second.outcomes).toEqual(await expected({ ...SHOP, items }));
    expect(left(second.shop)).toEqual(['stock', 'suppliers']);

    const suppliers = SHOP.suppliers.replace(',2,', ',1,');
    const third = await inPlace(second, { 'new items.xlsx': await book({ items, suppliers }) });
    expect(third.outcomes).toEqual(await expected({ ...SHOP, items, suppliers }));
    expect(left(third.shop)).toEqual(['stock']);
  });

  it("leaves a chain's workbook its stores", async () => {
    const first = await shopOf({ 'shop.xlsx': await book({ ...CHAIN, stores: STORES }) });
    const { outcomes } = await then(first, { 'shop.xlsx': await book({ items }) });
    expect(outcomes).toEqual(await expected({ ...CHAIN, items, locations: STORES }));
  });

  it('takes the place of nothing if it is a fresh template, and of all once it is filled in', async () => {
    const first = await shopOf({ 'shop.xlsx': await book(SHOP) });
    const second = await then(first, { 'shop.xlsx': await wholeWorkbook(purchasingTemplate()) });
    expect(second.outcomes).toEqual(await expected(SHOP));
    const third = await then(second, { 'shop.xlsx': await book({ ...SHOP, items }) });
    expect([third.outcomes, left(third.shop)]).toEqual([await expected({ ...SHOP, items }), []]);
  });

  const slips = [
    ['quantity', SHOP.sales.replace(/(KEFIR,2027-01-20),\d+/, '$1,ten')],
    ['id', SHOP.sales.replace('KEFIR,2027-01-20', 'KEFRI,2027-01-20')],
  ];
  describe.each([
    ['workbook', async (sales) => ({ 'shop.xlsx': await book({ ...SHOP, sales }) })],
    ['CSV file', async (sales) => asFiles({ ...SHOP, sales })],
  ])('that is a mended %s', (_kind, filesWith) => {
    it.each(slips)('has none of the earlier slips in its %s', async (_what, sales) => {
      const said = ({ answer }) => JSON.stringify([answer.warnings, answer.orders, answer.refused?.message]);
      const first = await shopOf(await filesWith(sales));
      expect(said(first)).toMatch(/\\"ten\\"|KEFRI/);
      const mended = await then(first, await filesWith(SHOP.sales));
      expect(said(mended)).not.toMatch(/\\"ten\\"|KEFRI/);
      expect(mended.outcomes).toEqual(await expected(SHOP));
    });

    it('keeps the sales of the days that it lacks', async () => {
      const first = await shopOf(await filesWith(csv(salesRows({ to: -2 }))));
      const { outcomes } = await then(first, await filesWith(csv(salesRows({ from: -1 }))));
      expect(outcomes).toEqual(await expected(SHOP));
    });
  });
});

it('passes over a corrected column that no file has, and reads it again when it is back', async () => {
  const stock = (header, count) => `id,${header}\nKEFIR,${count},9\nBUTTER,${count},9\n00714,${count},9`;
  const columns = { stock: { quantity: { column: 'Tally' } } };
  const first = await shopOf(asFiles({ ...SHOP, stock: stock('Tally,Quantity', 1) }), { columns });
  const second = await then(first, { 'stock.csv': stock('Quantity,Aisle', 2) });
  expect(lostColumnsIn(second.shop.settings)).toEqual([{ table: 'stock', field: 'quantity', column: 'Tally' }]);
  expect(second.outcomes).toEqual(await expected({ ...SHOP, stock: stock('Quantity,Aisle', 2) }));
  const third = await then(second, { 'stock.csv': stock('Tally,Quantity', 30) });
  expect(lostColumnsIn(third.shop.settings)).toEqual([]);
  expect(third.outcomes).toEqual(await expected({ ...SHOP, stock: stock('Quantity,Aisle', 30) }));
});

describe('a file for each store', () => {
  const stock = (count) => `id,quantity\nKEFIR,${count}\nBUTTER,${count}\n00714,${count}`;
  const asked = ({ files }) => files.filter(({ store, storesOffered }) => storesOffered && store === undefined);
  const told = ({ shop }) =>
    read(
      asked(shop).reduce(
        (next, file) => withStoreSaid(next, file, /1/.test(file.name) ? 'North' : 'South', tables),
        shop,
      ),
    );
  const files = asFiles({ items: SHOP.items, suppliers: SHOP.suppliers, 'stock 1': stock(9), 'stock 2': stock(20) });

  it('is asked about, with the stores that the other tables name', async () => {
    const first = await shopOf({ ...files, ...asFiles({ sales: CHAIN.sales, stores: STORES }) });
    expect(asked(first.shop).map(({ storesOffered }) => storesOffered)).toEqual(Array(2).fill(['North', 'South']));
    expect((await told(first)).outcomes).toEqual(await expected({ ...CHAIN, locations: STORES }));
  });

  it('is known on the next morning by its name, unless that may be of either store', async () => {
    const sales = asFiles({ 'sales 1': SHOP.sales, 'sales 2': SHOP.sales });
    const { shop, outcomes } = await told(await shopOf({ ...files, ...sales }, { location: 'each' }));
    expect(outcomes).toEqual(await expected(CHAIN, { location: 'each' }));
    const next = await dropped({ ...shop, morning: day(1) }, { 'sales 2.csv': 'a', 'sales.csv': 'b' });
    expect(next.files.slice(-2).map(({ store }) => store)).toEqual(['South', undefined]);
  });

  it('may be a whole workbook', async () => {
    const bookOf = (count) => book({ items: SHOP.items, sales: SHOP.sales, stock: stock(count) });
    const given = await dropped(withSettings(emptyShop(MONDAY), { location: 'each' }), {
      'shop 1.xlsx': await bookOf(9),
      'shop 2.xlsx': await bookOf(20),
    });
    const own = given.files.reduce(
      (next, file) => withFile(next, file, { said: 'items', hasOwnItems: true, storesOffered: [] }),
      given,
    );
    const { outcomes } = await told({ shop: await dropped(own, { 'suppliers.csv': SHOP.suppliers }) });
    expect(outcomes).toEqual(await expected(CHAIN, { location: 'each' }));
  });
});

it('reads Parquet files as it does the same tables in CSV', async () => {
  const orders = async (...names) => {
    const contentOf = (name) => readFileSync(new URL(`../fixtures/parquet/${name}`, import.meta.url));
    const { answer } = await shopOf(Object.fromEntries(names.map((name) => [name, contentOf(name)])));
    return answer.holdings.map(({ table, ids, lastDate }) => [table, ids, lastDate]);
  };
  const plain = await orders('items.csv', 'stock.csv', 'sales.csv');
  expect(plain).toHaveLength(3);
  expect(await orders('items.parquet', 'stock.parquet', 'sales-snappy.parquet')).toEqual(plain);
});

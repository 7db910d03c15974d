import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readSales } from '../../src/ingest/estimate/read.ts';
import { chainFiles } from '../support/chain.ts';
import { filesOf, readFiles, readLine } from '../support/read-shop.ts';
import { dateAt } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';

const service = useService();
const fileOf = (text, input = 'csv') => [{ name: 'file', input, blocks: [Buffer.from(text)] }];
const rowsOf = (count, rowAt) => Array.from({ length: count }, (_, at) => `${rowAt(at)}\n`).join('');
const tooLarge = (limit) => ({ code: 'too-large', message: expect.stringContaining(limit) });

const chain = chainFiles({ items: 4, stores: 3, days: 90 });
const [header, ...rows] = chain.sales.trim().split('\n');
const csv = (some) => [header, ...some].join('\n');
const shuffled = (some) => some.map((_, at) => some[(at * 7919) % some.length]);
const dayOf = (row) => row.slice(0, 10);
const days = [...new Set(rows.map(dayOf))].sort();
const dayFirst = (row) => row.replace(/^(\d+)-(\d+)-(\d+)/, '$3/$2/$1');
const inUnits = (row) => Array(Number(row.split(',')[3])).fill(row.replace(/\d+$/, '1'));

it.each([
  ['by item', chain.sales],
  ['by date', csv(rows.toSorted())],
  ['in no order, with the day first', csv(shuffled(rows).map(dayFirst))],
  ['as a row for each unit, in no order', csv(shuffled(rows.flatMap(inUnits)))],
  ['with three decimals, all quoted', csv(rows.map((row) => `"${row.replaceAll(',', '","')}.000"`))],
  ['with a column for each date', chainFiles({ items: 4, stores: 3, days: 90, isWide: true }).sales],
  ['with a file for each day', days.map((day) => [`sales-${day}.csv`, csv(rows.filter((row) => dayOf(row) === day))])],
  [
    'in files that overlap, the latest days first',
    [60, 30, 0].map((at) => [
      `sales-${at}.csv`,
      csv(rows.filter((row) => days.slice(at, at + 40).includes(dayOf(row)))),
    ]),
  ],
])("reads a chain's sales %s", async (_layout, sales) => {
  const { shop } = await readFiles({ ...chain, sales }, { location: 'each' });
  const read = shop.lines.flatMap(({ id, location, sales: { days: own, quantities } }) =>
    [...own].flatMap((day, at) =>
      quantities[at] ? `${new Date(day * 864e5).toISOString().slice(0, 10)},${location},${id},${quantities[at]}` : [],
    ),
  );
  expect(read.toSorted()).toEqual(rows.toSorted());
  expect(shop.warnings).toEqual([]);
});

it('sees a store end early among files of one day each', async () => {
  const kept = rows.filter((row) => !row.includes('S101') || dayOf(row) < days.at(-6));
  const sales = days.map((day) => [`sales-${day}.csv`, csv(kept.filter((row) => dayOf(row) === day))]);
  expect((await readLine({ ...chain, sales }, { location: 'all' })).codes).toContain('store-ends-early');
});

it('reads again where the last row overrules the decimal mark that it had presumed', async () => {
  const sales = `Item;Date;Quantity\nA;${dateAt(-3)};1.250\nA;${dateAt(-2)};2,500\nA;${dateAt(-1)};0,5`;
  expect((await readLine({ sales }, {})).records.sales.quantities).toEqual([1250, 2.5, 0.5]);
});

it('warns of a blank quantity, but not of a dash or of a blank under a date', async () => {
  const long = `Item,Date,Quantity\nA,${dateAt(-3)},4\nA,${dateAt(-2)},\nA,${dateAt(-1)},-`;
  expect((await readLine({ sales: long }, {})).said).toContain(
    'nothing under "Quantity" were left out: 1, first row 3.',
  );
  expect((await readLine({ sales: `Item,${dateAt(-3)},${dateAt(-2)},${dateAt(-1)}\nA,4,,5` }, {})).codes).toEqual([]);
});

it('has no limit on rows of sales', async () => {
  const block = Buffer.from(rowsOf(100_000, (at) => `${dateAt(-1 - (at % 100))},A,1`));
  const blocks = [Buffer.from('Date,Item,Qty\n'), ...Array(51).fill(block)];
  const { request } = await readSales([{ name: 'file', input: 'csv', blocks }], {});
  expect([...request.shop.lines[0].sales.quantities]).toEqual(Array(100).fill(51_000));
});

it('takes the sales of 100,000 items, and not of one more', async () => {
  const sales = (items) => fileOf(`Item,Date,Qty\n${rowsOf(items, (at) => `A${at},2026-12-20,3`)}`);
  expect((await readSales(sales(100_000), {})).request.shop.lines).toHaveLength(100_000);
  await expect(readSales(sales(100_001), {})).rejects.toMatchObject(tooLarge('100,000 items'));
});

it('counts the stores that are not picked against a limit of their own', async () => {
  const sales = fileOf(`Store,Item,Date,Qty\n${rowsOf(300_001, (at) => `S${at % 10},A${at},2026-12-20,3`)}`);
  await expect(readSales(sales, { location: 'S1' })).rejects.toMatchObject(tooLarge('300,000 items'));
});

it('refuses a small file whose lines span too many days, but not for one slip in a date', async () => {
  const dense = (span) => rowsOf(span, (at) => `Z,${dateAt(-1 - at)},1`);
  const sales = (span, first) => fileOf(`Item,Date,Qty\n${dense(span)}${rowsOf(20_000, (at) => `A${at},${first},1`)}`);
  // Each has one record, so 2,501 days leave 50,000,000 without.
  expect((await readSales(sales(2501, dateAt(-2501)), {})).request.shop.lines).toHaveLength(20_001);
  await expect(readSales(sales(2502, dateAt(-2502)), {})).rejects.toMatchObject(tooLarge('50,000,000 line-days'));
  expect((await readSales(sales(300, '2006-12-20'), {})).request.shop.lines).toHaveLength(20_001);
});

it("takes 2,000,000 entries in an item's lists, names only the first bad one, and refuses one more", async () => {
  const body = (entries) => fileOf(`{"items":[{"id":"A","sales":[${'{},'.repeat(entries - 1)}{}]}]}`, 'json');
  const [{ error }] = (await readSales(body(2_000_000), {})).request.shop.lines;
  expect(error.errors).toMatchObject([{ pointer: '/sales/0/date' }]);
  await expect(readSales(body(2_000_001), {})).rejects.toMatchObject(tooLarge('2,000,000 entries'));
});

it.each(['orderRecord', 'openOrders'])('holds a part %s in JSON to that limit too', async (part) => {
  const form = new FormData();
  for (const { name, blocks } of filesOf({})) form.append(name, new File(blocks, `${name}.csv`));
  form.append(part, new File([`{"openLines":[${'0,'.repeat(2_000_000)}0]}`], 'part.json'));
  const answer = await service.upload('/purchasing/order', form, { query: { today: dateAt(0) } });
  expectProblem(answer, 413, 'too-large', '2,000,000 entries');
});

it('says what to do with a gzipped file that is not declared', async () => {
  expectProblem(
    await service.upload('/demand/estimate', gzipSync(chain.sales)),
    400,
    'unreadable-file',
    'Content-Encoding',
  );
});

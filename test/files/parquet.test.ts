import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readFiles } from '../support/read-shop.ts';
import { TODAY } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';

const service = useService();
const PARQUET = 'application/vnd.apache.parquet';
const fixture = (name) => readFileSync(new URL(`../fixtures/parquet/${name}`, import.meta.url));
const CSV = { items: 'items.csv', stock: 'stock.csv', sales: 'sales.csv' };

async function shopOf(names) {
  const parts = Object.entries({ ...CSV, ...names }).map(([part, name]) => [part, [[`${part}.csv`, fixture(name)]]]);
  return (await readFiles(Object.fromEntries(parts), { location: 'each' })).shop;
}

function formOf(names) {
  const form = new FormData();
  for (const [part, name] of Object.entries(names)) form.append(part, new File([fixture(name)], name));
  return form;
}

it.each(['snappy', 'gzip', 'zstd', 'brotli', 'lz4', 'nested', 'duckdb', 'pandas'])(
  'reads sales-%s as the CSV that it was made from',
  async (kind) => {
    const [shop, expected] = [await shopOf({ sales: `sales-${kind}.parquet` }), await shopOf({})];
    expect(expected.lines.map(({ id, sales }) => [id, sales.days.length])).toEqual([
      ['9007199254740993', 28],
      ['4006381333931', 27],
    ]);
    expect(shop.lines).toEqual(expected.lines);
    expect(shop.warnings.map(({ code }) => code)).toEqual(expected.warnings.map(({ code }) => code));
  },
);

it.each(['items.parquet', 'items-text.parquet', 'items-decimal.parquet'])(
  'reads %s and the stock likewise',
  async (items) => {
    expect((await shopOf({ items, stock: 'stock.parquet' })).lines).toEqual((await shopOf({})).lines);
  },
);

it('says so where times are in UTC and the file names no zone', async () => {
  const { warnings } = await shopOf({ sales: 'sales-utc.parquet' });
  expect(warnings.map(({ message }) => message).join()).toContain('The times in "Date" are in UTC');
});

it('answers a form of Parquet files as it does their CSV, and by default in CSV', async () => {
  const options = { accept: '*/*', query: { today: TODAY, location: 'each', assume: 'no-open-orders' } };
  const names = { items: 'items.parquet', stock: 'stock.parquet', sales: 'sales-zstd.parquet' };
  const answer = await service.upload('/purchasing/order', formOf(names), options);
  expect([answer.status, answer.type]).toEqual([200, 'text/csv']);
  expect(answer.text).toBe((await service.upload('/purchasing/order', formOf(CSV), options)).text);
});

it('takes it as the body of an estimate or a batch', async () => {
  const estimates = async (name, type) =>
    (await service.upload('/demand/estimate', fixture(name), { type })).body.results;
  expect(await estimates('sales-duckdb.parquet', PARQUET)).toEqual(await estimates('sales.csv', 'text/csv'));
  const query = { 'defaults[orderCost]': 20, 'defaults[annualDemand]': 900 };
  const policies = async (name, type) =>
    (await service.batch(fixture(name), { type, query })).body.results.map(({ id, result, error }) => [
      id,
      result?.policy ?? error.code,
    ]);
  expect(await policies('items.parquet', PARQUET)).toEqual(await policies('items.csv', 'text/csv'));
});

it('refuses one that was cut short, or that unpacks to too much', async () => {
  const send = (bytes) => service.upload('/demand/estimate', bytes, { type: PARQUET });
  expectProblem(await send(fixture('sales-snappy.parquet').subarray(0, 2000)), 400, 'unreadable-file', 'cut short');
  expectProblem(await send(fixture('long.parquet')), 413, 'too-large', '256 MiB unpacked');
});

it('reads no wrong quantity from a page whose checksum is off, and fails on no byte without saying why', async () => {
  const whole = fixture('sales-snappy.parquet');
  const unitsIn = async (bytes) =>
    (await readFiles({ sales: [['sales.parquet', bytes]], items: `${fixture('items.csv')}` }, {})).shop.lines.map(
      ({ sales }) => sales?.quantities,
    );
  const expected = await unitsIn(whole);
  const pagesEnd = whole.length - 8 - whole.readUInt32LE(whole.length - 8);
  let refused = 0;
  for (let at = 5; at < whole.length; at += 7) {
    const outcome = await unitsIn(Buffer.from(whole).fill(whole[at] ^ 0xd5, at, at + 1)).catch((error) => error);
    if (outcome instanceof Error) {
      expect(outcome.code, `byte ${at}: ${outcome.stack}`).toMatch(/^(?:unreadable-file|invalid-request|too-large)$/);
      refused++;
    } else if (at < pagesEnd) expect(outcome, `byte ${at}`).toEqual(expected);
  }
  expect(refused).toBeGreaterThan(200);
});

it('takes a CSV file whose first header is PAR1 for text', async () => {
  const { shop } = await readFiles({ sales: 'PAR1,Item,Date,Quantity\nx,A,2027-01-02,3' }, {});
  expect([...shop.lines[0].sales.quantities]).toEqual([3]);
});

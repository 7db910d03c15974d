import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { seriesOf } from '../../src/command/series.ts';
import { workplace } from '../support/command.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/parquet/${name}`, import.meta.url));
const ORDER = ['--today', '2027-01-04', '--assume', 'no-open-orders', '--set', 'location=each', '--json'];

it('orders the same from CSV, gzip and Parquet', async () => {
  const sales = fixture('sales.csv');
  // Several pieces on disk, with a character cut in two, and packed in two members.
  const long = Buffer.from(`${sales}${'2026-12-07,Süd,4006381333931,0,,false\n'.repeat(70_000)}`);
  const place = workplace({
    'csv/items.csv': fixture('items.csv'),
    'csv/stock.csv': fixture('stock.csv'),
    'csv/sales.csv': long,
    'gz/items.csv.gz': gzipSync(fixture('items.csv')),
    'gz/stock.parquet.gz': gzipSync(fixture('stock.parquet')),
    'gz/sales.csv.gz': Buffer.concat([gzipSync(long.subarray(0, 999)), gzipSync(long.subarray(999), { level: 0 })]),
    'parquet/items.parquet': fixture('items.parquet'),
    'parquet/stock.parquet': fixture('stock.parquet'),
    'parquet/sales.parquet': fixture('sales-snappy.parquet'),
  });
  const ordered = async (folder) => {
    const { stdout, stderr, code } = await place.lotwise('order', folder, ...ORDER);
    expect(code, stdout + stderr).toBe(0);
    return JSON.parse(stdout).orders;
  };
  const expected = await ordered('csv');
  expect(expected.flatMap(({ lines }) => lines).some(({ quantity }) => quantity > 0)).toBe(true);
  expect([await ordered('gz'), await ordered('parquet')]).toEqual([expected, expected]);
});

it('refuses a gzip file that was cut short, also where a worker reads it', async () => {
  const packed = gzipSync(`${fixture('sales.csv')}`.repeat(100), { level: 0 });
  const { code, stderr } = await workplace({ 'sales.csv.gz': packed.subarray(0, -9) }).lotwise(
    'estimate',
    'sales.csv.gz',
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('"sales.csv.gz" is not a whole gzip file')]);
});

it('keeps a series together when its older files are packed', () => {
  expect(seriesOf('stock-2027-01-02.csv.gz')).toBe(seriesOf('stock-2027-01-04.csv'));
});

import { parse } from 'csv-parse/sync';
import { chainFiles } from '../support/chain.ts';
import { dateOf } from './dates.ts';
import { dist, median, report } from './timing.ts';

const { estimateJob } = await dist('jobs/estimate.js');
const thisThread = { count: 1, run: async (task, input) => task(input), report: () => undefined };

/** Till lines over a year, in the order of their days. */
function till(lines, items) {
  const rows = Array.from(
    { length: lines },
    (_, at) =>
      `SKU${(Math.imul(at, 2654435761) >>> 8) % items},${dateOf(20_454 + Math.floor((at * 365) / lines))},${1 + (at % 3)}\n`,
  );
  return Buffer.from(`id,date,quantity\n${rows.join('')}`);
}

const blocksOf = (file) =>
  Array.from({ length: Math.ceil(file.length / 2 ** 20) }, (_, at) => file.subarray(at * 2 ** 20, (at + 1) * 2 ** 20));

const estimate = (file) =>
  estimateJob.answer({ files: [{ input: 'csv', blocks: blocksOf(file) }], output: 'json', query: {} }, thisThread);

async function secondsFor(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

console.log('Demand from sales: a year of till lines as CSV, on one thread');
const [small, large, long] = [till(100_000, 100), till(1_000_000, 1000), till(3_000_000, 1000)];
const rounds = [];
for (let round = 0; round < 3; round++) {
  rounds.push([
    await secondsFor(() => parse(large)),
    await secondsFor(() => estimate(large)),
    await secondsFor(() => estimate(small)),
  ]);
}
const [parsing, ours, tenth] = [0, 1, 2].map((side) => median(rounds.map((round) => round[side])));
report(
  '1,000,000 lines of 1,000 items, against csv-parse alone',
  `${ours.toFixed(2)} s, ${(ours / parsing).toFixed(2)}×`,
  'at most 3×',
);
report('against a tenth of the lines and items', `${(ours / tenth).toFixed(1)}×`, 'at most 12×');

const { readSales } = await dist('ingest/estimate/read.js');
const { readRequest } = await dist('ingest/read.js');

async function mebibytesHeld(bytes) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 2 ** 20;
  };
  const before = used();
  const read = await readSales([{ name: 'file', input: 'csv', blocks: blocksOf(bytes) }], {});
  return { held: used() - before, read }.held.toFixed(0);
}
const slips = Buffer.concat([large, Buffer.from('SKU1,2062-01-01,1\nSKU2,1900-01-01,1\n')]);
const held = [await mebibytesHeld(large), await mebibytesHeld(slips), await mebibytesHeld(long)];
report('MiB held: those lines, with slips, three times the lines', held.join(', '), 'the same');

const chain = chainFiles({ items: 100, stores: 50, days: 730 });
const files = Object.entries(chain).map(([name, text]) => ({
  name,
  input: 'csv',
  blocks: blocksOf(Buffer.from(text)),
}));
const seconds = await secondsFor(() => readRequest('order', files, { today: '2027-01-04', location: 'each' }));
const perRow = (1e6 * seconds) / chain.sales.split('\n').length;
report('reading a chain of 5,000 lines with two years of daily rows', `${perRow.toFixed(2)} µs a row`, 'at most 1.5');

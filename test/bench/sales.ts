import { parse } from 'csv-parse/sync';
import { dateOf } from './sales-file.ts';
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

function estimate(file) {
  const blocks = Array.from({ length: Math.ceil(file.length / 2 ** 20) }, (_, at) =>
    file.subarray(at * 2 ** 20, (at + 1) * 2 ** 20),
  );
  return estimateJob.answer({ files: [{ input: 'csv', blocks }], output: 'json', query: {} }, thisThread);
}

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

const { readDated } = await dist('files/dated/table.js');
const { sales } = await dist('files/specs/sales.js');
const { openFile } = await dist('tables/input/open.js');
function mebibytesHeld(file) {
  const heap = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const before = heap();
  const table = readDated(sales, file, {});
  return { held: heap() - before, table }.held.toFixed(0);
}
const opened = (bytes) => openFile({ input: 'csv', blocks: [bytes] });
const slips = Buffer.concat([large, Buffer.from('SKU1,2062-01-01,1\nSKU2,1900-01-01,1\n')]);
report(
  'MiB held: those lines, with slips, three times the lines',
  (await Promise.all([large, slips, long].map(opened))).map(mebibytesHeld).join(', '),
  'the same',
);

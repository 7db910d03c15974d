import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHAIN_QUERY, chainFiles, chainPieces } from '../support/chain.ts';
import { run, serve } from '../support/process.ts';
import { report, secondsToOrder, whole } from './timing.ts';

/* How time and memory grow with a chain. Arguments: `service` or `command`, for only that part. */

const isWanted = (part) => process.argv.length <= 2 || process.argv.includes(part);
const SAYS_PEAK = `--import=data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))`;
const mebibytesOf = ({ output }) => Number(/peak (\d+)/.exec(output)[1]) / 1024;

async function inOneRequest(items) {
  const server = await serve([process.execPath, '--max-old-space-size=1024', SAYS_PEAK, 'dist/main.js']);
  const files = chainFiles({ items, stores: 20, days: 365 });
  const seconds = await secondsToOrder(server, files, CHAIN_QUERY).finally(server.stop);
  const mebibytes = mebibytesOf(server);
  report(`${whole(20 * items)} lines with a year of rows`, `${seconds.toFixed(1)} s, ${whole(mebibytes)} MiB`);
  return { seconds, mebibytes };
}

if (isWanted('service')) {
  console.log('A chain in one request, under a heap of 1 GiB');
  const [few, many] = [await inOneRequest(50), await inOneRequest(500)];
  const growth = ['seconds', 'mebibytes'].map((figure) => `${(many[figure] / few[figure]).toFixed(1)}×`);
  report('ten times the lines: time, and peak memory', growth.join(', '), 'at most 12×');
}

if (isWanted('command')) {
  console.log(`A chain through the command, on ${availableParallelism()} cores`);
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-chain-'));
  try {
    for (const [table, text] of chainPieces({ items: 1000, stores: 50, days: 730 }))
      appendFileSync(join(folder, `${table}.csv`), text);
    const settings = [...new URLSearchParams(CHAIN_QUERY)].flatMap(([name, value]) => ['--set', `${name}=${value}`]);
    const start = performance.now();
    const out = ['--out', join(folder, 'orders')];
    const command = run([process.execPath, SAYS_PEAK, 'dist/main.js', 'order', folder, ...settings, ...out]);
    if ((await command.exited) !== 0) throw new Error(command.output.slice(-2000));
    const seconds = (performance.now() - start) / 1000;
    report(
      '50,000 lines with two years of rows',
      `${whole(seconds)} s, ${whole(mebibytesOf(command))} MiB`,
      'under 3 GiB',
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

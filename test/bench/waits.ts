import { setTimeout as sleep } from 'node:timers/promises';
import { CHAIN_QUERY, chainFiles } from '../support/chain.ts';
import { LONG_SEARCH, SMALL_ORDER } from '../support/heavy.ts';
import { BUILT, postJson, serve } from '../support/process.ts';
import { median, report } from './timing.ts';

const CHAIN = { items: Number(process.env.CHAIN_ITEMS ?? 100), stores: 20, days: 365 };
const PAUSE_MILLISECONDS = 500;
const SEARCHES = 4;

const server = await serve(BUILT, { env: { WORKERS: '1' } });
const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;

async function timeOfSmallOrder() {
  const start = performance.now();
  const response = await postJson(`${server.url}/purchasing/order`, SMALL_ORDER);
  if (!response.ok) throw new Error(await response.text());
  await response.text();
  return performance.now() - start;
}

/** Sends one small order after another for as long as `heavy` takes. */
async function reportWaits(name, heavy) {
  let isOver = false;
  const over = heavy.finally(() => (isOver = true));
  const times = [];
  for (await sleep(PAUSE_MILLISECONDS); !isOver; await sleep(PAUSE_MILLISECONDS)) times.push(await timeOfSmallOrder());
  report(`beside ${name}: median, longest`, `${seconds(median(times))}, ${seconds(Math.max(...times))}`, 'under 1 s');
  return over;
}

/** Resolves to the time and the share of each line of progress, between those of the start and the end. */
async function morning(files) {
  const body = new FormData();
  for (const [table, text] of Object.entries(files)) body.append(table, new Blob([text]), `${table}.csv`);
  const start = performance.now();
  const headers = { accept: 'application/x-ndjson' };
  const response = await fetch(`${server.url}/purchasing/order?${CHAIN_QUERY}`, { method: 'POST', headers, body });
  const seen = [{ time: 0, share: 0 }];
  let hasAnswer = false;
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    for (const [, done, total] of text.matchAll(/"done":(\d+),"total":(\d+)/g))
      seen.push({ time: performance.now() - start, share: done / total });
    hasAnswer ||= text.includes('{"answer":');
  }
  if (!hasAnswer) throw new Error(`The chain got no answer, and status ${response.status}`);
  return seen;
}

function reportEvenness(seen) {
  const whole = seen.at(-1).time;
  const percents = (shares) => shares.map((share) => `${Math.round(100 * share)}%`).join(' ');
  const shareAt = (part) => seen.findLast(({ time }) => time <= part * whole).share;
  const longestStill = Math.max(...seen.slice(1).map(({ time }, at) => time - seen[at].time));
  report('  progress at 10, 25, 50, 75 and 90% of its time', percents([0.1, 0.25, 0.5, 0.75, 0.9].map(shareAt)));
  report('  its longest standstill, and its whole time', `${seconds(longestStill)}, ${seconds(whole)}`);
}

try {
  console.log('Waits: the time of a one-line order, with WORKERS=1');
  await fetch(`${server.url}/health/ready`);
  report('the first', seconds(await timeOfSmallOrder()));
  await reportWaits('nothing', sleep(5 * PAUSE_MILLISECONDS));
  for (const isWide of [false, true]) {
    const name = `a chain's ${CHAIN.items * CHAIN.stores} lines, with a ${isWide ? 'column' : 'row'} for each day`;
    reportEvenness(await reportWaits(name, morning(chainFiles({ ...CHAIN, isWide }))));
  }
  const signal = AbortSignal.timeout(10_000);
  const search = () =>
    fetch(`${server.url}/models/uncertain-demand/optimize`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(LONG_SEARCH),
      signal,
    });
  await reportWaits(`${SEARCHES} long searches`, Promise.allSettled(Array.from({ length: SEARCHES }, search)));
} finally {
  await server.stop();
}

import autocannon from 'autocannon';
import { TYPICAL } from '../support/items.ts';
import { BUILT, serve, until } from '../support/process.ts';
import { median, report, whole } from './timing.ts';

const KEY = 'benchmark-key';
const servers = {
  bare: await serve([process.execPath, '--import', 'tsx', 'test/bench/bare-server.ts']),
  open: await serve(BUILT),
  guarded: await serve(BUILT, { env: { API_KEYS: KEY, RATE_LIMIT_PER_MINUTE: '100000000' } }),
  watched: await serve([process.execPath, '--expose-gc', '--import', './test/bench/report-memory.mjs', 'dist/main.js']),
};

async function load({ url }, extent) {
  const result = await autocannon({
    url: `${url}/models/general/optimize`,
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-api-key': KEY },
    body: JSON.stringify({ parameters: TYPICAL }),
    connections: 32,
    ...extent,
  });
  if (result.errors + result.non2xx > 0) throw new Error(`${result.errors + result.non2xx} requests failed`);
  return result.requests.total / result.duration;
}

async function memoryOf(server) {
  server.output = '';
  server.child.kill('SIGWINCH');
  await until(() => server.output.endsWith('\n'));
  return JSON.parse(server.output);
}

try {
  console.log('Service: optimize on the typical item over HTTP, 32 connections');
  // One server's start would take cores from another's turn.
  for (const { url } of [servers.open, servers.guarded, servers.watched]) await fetch(`${url}/health/ready`);
  const rates = { bare: [], open: [], guarded: [] };
  for (const name of Object.keys(rates)) await load(servers[name], { duration: 3 });
  // Many short turns, each held against its neighbour: a shared machine's speed drifts within seconds.
  for (let round = 0; round < 15; round++) {
    for (const name of Object.keys(rates)) rates[name].push(await load(servers[name], { duration: 1 }));
  }
  const against = (name) => {
    const ratio = median(rates[name].map((rate, round) => rate / rates.bare[round]));
    return `${whole(median(rates[name]))}/s, ${ratio.toFixed(2)}×`;
  };
  report('bare Fastify with a stored answer', `${whole(median(rates.bare))}/s`);
  report('lotwise', against('open'), 'at least 0.5×');
  report('lotwise with a key and a rate limit', against('guarded'));

  const memory = [];
  for (let step = 0; step < 5; step++) {
    await load(servers.watched, { amount: 100_000 });
    memory.push(await memoryOf(servers.watched));
  }
  const mebibytes = (kind, digits) => memory.map((one) => (one[kind] / 2 ** 20).toFixed(digits)).join(' ');
  report('live heap in MiB, after each 100,000 of 500,000 requests', mebibytes('heapUsed', 1), 'flat');
  report('resident memory in MiB, likewise', mebibytes('rss', 0), 'flat');
} finally {
  await Promise.all(Object.values(servers).map((server) => server.stop()));
}

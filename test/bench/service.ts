import autocannon from 'autocannon';
import { TYPICAL } from '../support/items.ts';
import { BUILT, metric, serve } from '../support/process.ts';
import { median, report, whole } from './timing.ts';

const KEY = 'benchmark-key';
const servers = {
  bare: await serve([process.execPath, '--import', 'tsx', 'test/bench/bare-server.ts']),
  open: await serve(BUILT),
  guarded: await serve(BUILT, { env: { API_KEYS: KEY, RATE_LIMIT_PER_MINUTE: '100000000' } }),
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

/** Garbage comes and goes, so a leak shows in the least that the heap holds over a stretch of load. */
async function memoryOver(server, requests) {
  const read = async (name) => Math.round((await metric(server.url, name)) / 2 ** 20);
  const heaps = [];
  for (let step = 0; step < 4; step++) {
    await load(server, { amount: requests / 4 });
    heaps.push(await read('nodejs_heap_size_used_bytes'));
  }
  return { heap: Math.min(...heaps), resident: await read('process_resident_memory_bytes') };
}

try {
  console.log('Service: optimize on the typical item over HTTP, 32 connections');
  const rates = { bare: [], open: [], guarded: [] };
  for (const server of Object.values(servers)) await load(server, { duration: 2 });
  for (let round = 0; round < 3; round++) {
    for (const [name, server] of Object.entries(servers)) rates[name].push(await load(server, { duration: 3 }));
  }
  const against = (name) =>
    `${whole(median(rates[name]))}/s, ${(median(rates[name]) / median(rates.bare)).toFixed(2)}×`;
  report('bare Fastify with a stored answer', `${whole(median(rates.bare))}/s`);
  report('lotwise', against('open'), 'at least 0.5×');
  report('lotwise with a key and a rate limit', against('guarded'));

  const memory = [];
  for (let step = 0; step < 5; step++) memory.push(await memoryOver(servers.open, 100_000));
  for (const kind of ['heap', 'resident']) {
    report(`${kind} MiB in each 100,000 of 500,000 requests`, memory.map((one) => one[kind]).join(' '), 'flat');
  }
} finally {
  await Promise.all(Object.values(servers).map((server) => server.stop()));
}

import autocannon from 'autocannon';
import { TYPICAL } from '../support/items.ts';
import { BUILT, serve } from '../support/process.ts';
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

async function residentMebibytes({ url }) {
  const text = await (await fetch(`${url}/metrics`)).text();
  return Math.round(/^process_resident_memory_bytes (\d+)/m.exec(text)[1] / 2 ** 20);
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
  for (let step = 0; step < 5; step++) {
    await load(servers.open, { amount: 100_000 });
    memory.push(await residentMebibytes(servers.open));
  }
  report('resident MiB after each 100,000 of 500,000 requests', memory.join(' '), 'flat');
} finally {
  await Promise.all(Object.values(servers).map((server) => server.stop()));
}

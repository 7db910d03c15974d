import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, onTestFinished } from 'vitest';
import { TYPICAL, typicalCatalogue } from '../support/items.ts';
import { nginxBefore } from '../support/nginx.ts';
import { BUILT, metric, postJson, ROOT, serve, until } from '../support/process.ts';
import { rawPost } from '../support/sockets.ts';

let replicas;
let nginx;

beforeEach(async () => {
  replicas = [];
  while (replicas.length < 2) replicas.push(await serve(BUILT, { env: { WORKERS: '1', QUEUE_LIMIT: '1' } }));
  nginx = await nginxBefore(replicas);
});

afterEach(() => Promise.all(replicas.map((replica) => replica.stop('SIGKILL'))));

const optimize = () => postJson(`${nginx.url}/models/general/optimize`, { parameters: TYPICAL });
const batch = (count) =>
  fetch(`${nginx.url}/models/general/batch?defaults[orderCost]=424242.5`, {
    method: 'POST',
    headers: { 'content-type': 'text/csv' },
    body: typicalCatalogue(count),
  });
const solvedBy = ({ url }) => metric(url, 'lotwise_solves_total');

it.each(['SIGKILL', 'SIGTERM'])('loses no single request when a replica under load gets %s', async (signal) => {
  const quantities = [];
  let wanted = Infinity;
  const caller = async () => {
    while (quantities.length < Math.min(wanted, 100_000))
      quantities.push((await (await optimize()).json()).policy?.orderQuantity);
  };
  const callers = Promise.all(Array.from({ length: 32 }, caller));
  await until(async () => Math.min(...(await Promise.all(replicas.map(solvedBy)))) > 300);
  await replicas[0].stop(signal);
  wanted = quantities.length + 2000;
  await callers;
  expect(new Set(quantities)).toEqual(new Set([1224]));
});

it('passes a large batch to the replica that has room, and logs no query', async () => {
  const { socket } = await rawPost(replicas[0].url, '/models/general/batch', { length: 100 });
  await until(() => metric(replicas[0].url, 'lotwise_queue_depth'));
  for (let round = 0; round < 2; round++)
    expect((await (await batch(30_000)).text()).split('\r\n')).toHaveLength(30_002);
  socket.destroy();
  expect(nginx.logs()).not.toContain('424242.5');
});

function askOfChain(route, query, accept = 'application/json') {
  const body = new FormData();
  body.append('items', new Blob([readFileSync(join(ROOT, 'docs/chain.xlsx'))]), 'chain.xlsx');
  return fetch(`${nginx.url}/purchasing/${route}?today=2027-01-04&${query}`, {
    method: 'POST',
    body,
    headers: { accept },
  });
}

it("spreads a chain's stores over the replicas, and gets the orders of one request", async () => {
  const ordersOf = async (store) => (await (await askOfChain('order', `location=${store}`)).json()).orders;
  const byStore = await Promise.all(['HIGH', 'STATION'].map(ordersOf));
  // Each store has seven lines.
  expect(await Promise.all(replicas.map(solvedBy))).toEqual([7, 7]);
  expect([...byStore.flat(), ...(await ordersOf('HARBOUR'))]).toEqual(await ordersOf('each'));
});

it("passes a replay's progress on while it runs, and stops it when the caller goes", async () => {
  const reader = (await askOfChain('replay', '', 'application/x-ndjson')).body.getReader();
  const { progress } = JSON.parse(String(Buffer.from((await reader.read()).value)).split('\n')[0]);
  expect(progress.done).toBeLessThan(progress.total);
  const depths = () => Promise.all(replicas.map(({ url }) => metric(url, 'lotwise_queue_depth')));
  expect(await depths()).toContain(1);
  await reader.cancel();
  await expect.poll(depths).toEqual([0, 0]);
});

const LONG = { parameters: TYPICAL, vary: [{ parameter: 'orderCost', values: Array(1000).fill(9) }] };

async function fillQueue({ url }) {
  const { socket } = await rawPost(url, '/models/general/batch', { length: 100 });
  onTestFinished(() => socket.destroy());
  await until(() => metric(url, 'lotwise_queue_depth'));
}

it('passes a long request from a draining replica to the other', async () => {
  await fillQueue(replicas[0]);
  replicas[0].stop();
  await until(async () => (await fetch(`${replicas[0].url}/health/ready`)).status === 503);
  for (let round = 0; round < 4; round++)
    expect((await postJson(`${nginx.url}/models/general/sensitivity`, LONG)).status).toBe(200);
});

it('goes on with short requests when every replica is too busy for long ones', async () => {
  await Promise.all(replicas.map(fillQueue));
  expect((await postJson(`${nginx.url}/models/general/sensitivity`, LONG)).status).toBe(503);
  expect((await optimize()).status).toBe(200);
});

it('takes an address or a header as long as lotwise does, and refuses longer ones as lotwise does', async () => {
  const outcomes = [];
  for (const text of ['x'.repeat(15_000), 'x'.repeat(70_000)]) {
    for (const [query, headers] of [[`?${text}`], ['', { 'x-note': text }]]) {
      const response = await fetch(`${nginx.url}/health/live${query}`, { headers });
      outcomes.push(response.ok || [response.status, JSON.parse(await response.text()).code]);
    }
  }
  expect(outcomes).toEqual([true, true, [431, 'too-large'], [431, 'too-large']]);
});

it('breaks off a batch whose replica dies', async () => {
  const response = await batch(200_000);
  await Promise.all(replicas.map((replica) => replica.stop('SIGKILL')));
  await expect(response.text()).rejects.toThrow('terminated');
});

it('answers with a problem when no replica is left', async () => {
  await Promise.all(replicas.map((replica) => replica.stop('SIGKILL')));
  const response = await optimize();
  expect([response.status, response.headers.get('retry-after'), (await response.json()).code]).toEqual([
    503,
    '5',
    'overloaded',
  ]);
});

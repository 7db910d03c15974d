import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, it, vi } from 'vitest';
import { sensitivity } from '../../src/index.ts';
import { WorkerLost, WorkerPool } from '../../src/jobs/pool.ts';
import { TYPICAL, typicalCatalogue } from '../support/items.ts';
import { metric, until } from '../support/process.ts';
import { expectProblem, useService } from '../support/service.ts';
import { rawPost } from '../support/sockets.ts';
import { NDJSON, XLSX } from '../support/tables.ts';

const start = vi.spyOn(WorkerPool.prototype, 'start');
const { run } = WorkerPool.prototype;
const runs = vi.spyOn(WorkerPool.prototype, 'run');
afterEach(() => runs.mockReset());

const service = useService({ queueLimit: 2 });
const BATCH = '/models/general/batch';
const solved = () => metric(service.url, 'lotwise_solves_total');
const queueEmpties = () => until(async () => (await metric(service.url, 'lotwise_queue_depth')) === 0);
const tasksRun = () => runs.mock.calls.map(([task]) => task.name);

async function upload(count, options = {}) {
  const file = typicalCatalogue(count);
  const client = await rawPost(service.url, BATCH, { length: file.length, headers: [`Accept: ${NDJSON}`], ...options });
  await client.send(file);
  return client;
}

/** Resolves to the number of items solved, once it has risen above `before` and stopped. */
function stalledAbove(before) {
  return until(async () => {
    const count = await solved();
    await sleep(500);
    return count > before && count === (await solved()) && count - before;
  });
}

it('waits for a client that reads nothing, and goes on when it does', async () => {
  const before = await solved();
  const client = await upload(40_000);
  expect(await stalledAbove(before)).toBeLessThan(20_000);
  expect(await client.read()).toContain('"id":"SKU39999"');
});

it('stops the work of a client that has gone, and frees its place', async () => {
  const before = await solved();
  const client = await upload(100_000, { headers: ['Accept: text/csv'] });
  await until(async () => (await solved()) > before);
  client.socket.destroy();
  await queueEmpties();
  expect(await stalledAbove(before)).toBeLessThan(100_000);
  expect((await service.batch(typicalCatalogue(10))).body.summary.solved).toBe(10);
});

it('replaces a worker that dies, and does its chunk again', async () => {
  const before = await solved();
  const answer = service.batch(typicalCatalogue(10_000));
  await until(async () => (await solved()) > before);
  await start.mock.results[0].value.threads[0].terminate();
  const { body } = await answer;
  expect(body.summary).toEqual({ items: 10_000, solved: 10_000, failed: 0 });
  expect(body.results.every(({ id }, at) => id === `SKU${at}`)).toBe(true);
});

function loseLaterChunks() {
  runs.mockImplementation(function (task, input, ...rest) {
    return input.chunk?.offset > 0
      ? sleep(50).then(() => Promise.reject(new WorkerLost(new Error())))
      : run.call(this, task, input, ...rest);
  });
}

it.each(['text/csv', NDJSON, XLSX, 'application/json'])(
  'breaks off an answer in %s that it cannot complete',
  async (accept) => {
    loseLaterChunks();
    await expect(service.batch(typicalCatalogue(1000), { accept })).rejects.toThrow('terminated');
    await queueEmpties();
  },
);

it('resets the connection of an HTTP/1.0 client, for whom a close is a complete answer', async () => {
  loseLaterChunks();
  const client = await upload(1000, { version: '1.0', headers: [] });
  await expect(client.read()).rejects.toThrow('ECONNRESET');
});

it('sheds long requests when its queue is full, and still answers short ones', async () => {
  const waiting = await Promise.all([1, 2].map(() => rawPost(service.url, BATCH, { length: 100 })));
  await until(async () => (await metric(service.url, 'lotwise_queue_depth')) === 2);
  const refused = await service.batch(typicalCatalogue(1));
  expectProblem(refused, 503, 'overloaded', 'queue is full');
  expect(refused.headers.get('retry-after')).toBe('5');
  await service.post('/models/general/optimize', { parameters: TYPICAL }).expect(200);
  for (const { socket } of waiting) socket.destroy();
  await queueEmpties();
});

it.each(['keep-alive', 'close'])(
  'tells a client that is still sending that its body is too large (%s)',
  async (connection) => {
    const client = await rawPost(service.url, BATCH, { length: 257 << 20, headers: [`Connection: ${connection}`] });
    await client.send(Buffer.alloc(32 << 20));
    expect(await client.read('}')).toMatch(/^HTTP\/1.1 413.*256 MiB/s);
  },
);

it('sends a large sensitivity to the pool and a small one not, with the same answers and refusals', async () => {
  const path = '/models/general/sensitivity';
  await service.post(path, { parameters: TYPICAL }).expect(200);
  expect(tasksRun()).toEqual([]);
  const request = {
    parameters: TYPICAL,
    vary: [{ parameter: 'orderCost', values: Array.from({ length: 2000 }, (_, at) => at) }],
  };
  expect((await service.post(path, request)).text).toBe(JSON.stringify(sensitivity('general', request)));
  const impossible = { ...request, parameters: { ...TYPICAL, maxOrderQuantity: 1 } };
  expectProblem(await service.post(path, impossible), 422, 'infeasible', 'maxOrderQuantity');
  expect(tasksRun()).toEqual(['analyse', 'analyse']);
});

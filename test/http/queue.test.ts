import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { analyse } from '../../src/jobs/analyse.ts';
import { orderJob } from '../../src/jobs/order.ts';
import { WorkerPool } from '../../src/jobs/pool.ts';
import { PLAIN, typicalCatalogue } from '../support/items.ts';
import { metric, until } from '../support/process.ts';
import { useService } from '../support/service.ts';
import { rawPost } from '../support/sockets.ts';
import { NDJSON } from '../support/tables.ts';

const { run } = WorkerPool.prototype;
const runs = vi.spyOn(WorkerPool.prototype, 'run');
afterEach(() => runs.mockReset());

/** A connection counts as silent after 3 seconds. */
const service = useService({ requestTimeoutSeconds: 1 });
const SENSITIVITY = '/models/general/sensitivity';
const LONG = { parameters: PLAIN, vary: [{ parameter: 'orderCost', values: Array(1000).fill(9) }] };
const outcome = (code) => metric(service.url, `lotwise_solves_total{model="general",outcome="${code}"}`);
const depth = () => metric(service.url, 'lotwise_queue_depth');

function delayTasks(milliseconds) {
  runs.mockImplementation(function (...task) {
    return sleep(milliseconds).then(() => run.apply(this, task));
  });
}

it('runs tasks in the order that they came, while more keep coming', async () => {
  const pool = new WorkerPool(1);
  onTestFinished(() => pool.close());
  const task = { name: 'optimize', modelId: 'general', request: { parameters: PLAIN } };
  const finished = [];
  let sent = 0;
  const caller = async () => {
    while (sent < 30) {
      const number = sent++;
      await pool.run(analyse, task, new AbortController().signal);
      finished.push(number);
    }
  };
  await Promise.all(Array.from({ length: 5 }, caller));
  expect(finished).toEqual(Array.from({ length: 30 }, (_, at) => at));
});

it('answers requests that wait for longer than a connection may be silent', async () => {
  delayTasks(3500);
  const [single, batch] = await Promise.all([service.post(SENSITIVITY, LONG), service.batch(typicalCatalogue(3))]);
  expect([single.status, batch.body.summary.solved, await outcome('invalid-request')]).toEqual([200, 3, 0]);
});

it('does not count a caller that left as a bad request', async () => {
  delayTasks(300);
  const body = JSON.stringify(LONG);
  const client = await rawPost(service.url, SENSITIVITY, { type: 'application/json', length: body.length });
  await client.send(body);
  await until(() => runs.mock.calls.length);
  client.socket.destroy();
  await runs.mock.results[0].value.catch(() => undefined);
  expect([await depth(), await outcome('invalid-request')]).toEqual([0, 0]);
});

it('still drops a caller that stops reading', async () => {
  const file = typicalCatalogue(40_000);
  const client = await rawPost(service.url, '/models/general/batch', {
    length: file.length,
    headers: [`Accept: ${NDJSON}`],
  });
  await client.send(file);
  await until(depth);
  await until(async () => (await depth()) === 0);
  expect(await client.read().catch(() => '')).not.toContain('SKU39999');
});

it('keeps a worker whose short task has lost its caller, and drops the tasks that wait', async () => {
  const pool = new WorkerPool(1);
  onTestFinished(() => pool.close());
  const upload = { query: {}, files: [] };
  const refused = (signal) =>
    pool.run(orderJob.tasks.start, upload, signal).catch(({ code, name }) => (name === 'AbortError' ? name : code));
  const stays = new AbortController().signal;
  expect(await refused(stays)).toBe('invalid-request');
  const [{ threadId }] = pool.start().threads;

  const caller = new AbortController();
  const left = [refused(caller.signal), refused(caller.signal)];
  caller.abort();
  expect(pool.queued).toBe(0);
  expect(await Promise.all([...left, refused(stays)])).toEqual(['AbortError', 'AbortError', 'invalid-request']);
  expect(pool.start().threads.map((thread) => thread.threadId)).toEqual([threadId]);
});

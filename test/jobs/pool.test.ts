import { setMaxListeners } from 'node:events';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { optimize } from '../../src/index.ts';
import { analyse } from '../../src/jobs/analyse.ts';
import { estimateJob } from '../../src/jobs/estimate.ts';
import { buffersOf } from '../../src/jobs/job.ts';
import { orderJob } from '../../src/jobs/order.ts';
import { WorkerPool } from '../../src/jobs/pool.ts';
import { mayGoOn } from '../../src/jobs/tether.ts';
import { chainFiles } from '../support/chain.ts';
import { LONG_SEARCH, SMALL_ORDER } from '../support/heavy.ts';
import { until } from '../support/process.ts';

const pool = new WorkerPool(1, { isServing: true });
afterAll(() => pool.close());

const threads = () => pool.start().threads.map(({ threadId }) => threadId);
const searchFor = (request) => ({ name: 'optimize', modelId: 'uncertain-demand', request });

function uploadOf(text, input) {
  const bytes = new TextEncoder().encode(text);
  const blocks = Array.from({ length: Math.ceil(bytes.length / 2 ** 20) }, (_, at) =>
    bytes.slice(at * 2 ** 20, (at + 1) * 2 ** 20),
  );
  return { files: [{ name: 'file', input, charset: 'utf-8', blocks }], query: {}, output: 'json' };
}

/** A task of a caller of its own, and the steps that it has been seen to do. */
function begin(task, input, moved) {
  const caller = new AbortController();
  const begun = { steps: [], isOver: false, leave: () => caller.abort(new Error('left')) };
  begun.result = pool
    .run(task, input, caller.signal, { moved, onSteps: (steps) => begun.steps.push(steps) })
    .catch(({ message }) => message)
    .finally(() => (begun.isOver = true));
  onTestFinished(() => {
    begun.leave();
    return begun.result;
  });
  return begun;
}

async function smallOrder() {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  const workers = pool.workersFor(signal, () => undefined);
  return (await orderJob.solve(uploadOf(JSON.stringify(SMALL_ORDER), 'json'), workers)).answer.complete;
}

it('answers small orders while more long searches run than it has threads, and ends those whose callers go', async () => {
  const searches = [1, 2, 3, 4].map(() => begin(analyse, searchFor(LONG_SEARCH)));
  await until(() => searches.every(({ steps }) => steps.length > 0));
  const before = threads();
  expect(await Promise.all([smallOrder(), smallOrder()])).toEqual([true, true]);
  expect(searches.filter(({ isOver }) => isOver)).toEqual([]);

  for (const { leave } of searches) leave();
  expect(await Promise.all(searches.map(({ result }) => result))).toEqual(Array(4).fill('left'));
  expect(Math.max(...searches.flatMap(({ steps }) => steps))).toBeLessThan(40e6);
  expect([before.length, threads()]).toEqual([2, before]);
});

/** The task gets the spare thread, gives way to a small order, and then has the worker. */
async function afterGivingWay(task, input, moved) {
  const long = begin(analyse, searchFor(LONG_SEARCH));
  const second = begin(task, input, moved);
  await until(() => second.steps.length > 0);
  await smallOrder();
  expect([long.isOver, second.isOver, pool.queued]).toEqual([false, false, 1]);
  long.leave();
  return second.result;
}

it('gives a search that had to give way the same answer', async () => {
  const request = { parameters: SMALL_ORDER.items[0].parameters, simulatedYears: 25_000 };
  expect(await afterGivingWay(analyse, searchFor(request))).toEqual(optimize('uncertain-demand', request));
});

it('still has the upload of a reading that had to give way', async () => {
  const { sales } = chainFiles({ items: 50, stores: 20, days: 365 });
  const upload = () => ({ ...uploadOf(sales, 'csv'), query: { today: '2027-01-04' } });
  const sent = upload();
  const { work } = await afterGivingWay(estimateJob.tasks.start, sent, buffersOf(sent));
  const inLine = await estimateJob.tasks.start(upload());
  expect(work.batches.map(({ places }) => places)).toEqual(inLine.work.batches.map(({ places }) => places));
});

it('ends the thread of a task that counts no steps, once its caller has gone', async () => {
  let hasBegun = false;
  const stuck = vi.spyOn(pool.start(), 'run').mockImplementationOnce(({ tether }, { signal }) => {
    hasBegun = mayGoOn(tether, 0);
    return new Promise((_resolve, reject) => signal.addEventListener('abort', reject));
  });
  onTestFinished(() => stuck.mockRestore());
  const task = begin(analyse, searchFor(LONG_SEARCH));
  await until(() => hasBegun);
  expect([await smallOrder(), task.isOver]).toEqual([true, false]);
  task.leave();
  expect(await task.result).toBe('left');
});

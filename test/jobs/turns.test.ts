import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Turns } from '../../src/jobs/turns.ts';

it('lets a small request through all its tasks after one of a long one', async () => {
  const [turns, order] = [new Turns(1), []];
  const [long, small] = [new AbortController().signal, new AbortController().signal];
  const task = (signal, name, work) => turns.take(signal, async () => order.push(name) && work?.());
  const tasks = [1, 2, 3].map((at) => task(long, `long ${at}`, () => sleep(at === 1 ? 200 : 0)));
  for (const at of [1, 2, 3]) await task(small, `small ${at}`);
  await Promise.all(tasks);
  expect(order).toEqual(['long 1', 'small 1', 'small 2', 'small 3', 'long 2', 'long 3']);
});

it('drops the waiting tasks of a caller who leaves, and frees the place of one that fails', async () => {
  const [turns, leaving] = [new Turns(1), new AbortController()];
  const stays = new AbortController().signal;
  const failing = turns.take(stays, () => Promise.reject(new Error('failed')));
  const dropped = turns.take(leaving.signal, async () => 'ran');
  leaving.abort(new Error('left'));
  const outcomes = await Promise.allSettled([failing, dropped, turns.take(stays, async () => 'ran')]);
  expect([outcomes.map(({ value, reason }) => value ?? reason.message), turns.queued]).toEqual([
    ['failed', 'left', 'ran'],
    0,
  ]);
});

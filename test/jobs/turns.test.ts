import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Turns } from '../../src/jobs/turns.ts';
import { until } from '../support/process.ts';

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

/** Tasks that run until they are ended, by name. */
function heldTasks(turns) {
  const tasks = {};
  const begin = (name, signal = new AbortController().signal) =>
    turns.take(signal, (turn) => new Promise((end) => (tasks[name] = { turn, end })));
  return { tasks, begin };
}

it('lets short tasks pass a long one that never looks up, but not those of its own caller or of a heavy one', async () => {
  const turns = new Turns(1, true);
  const { tasks, begin } = heldTasks(turns);
  const [long, heavy, small] = [1, 2, 3].map(() => new AbortController().signal);
  turns.keepOffSpare(heavy);
  const waiting = [begin('long', long), begin('heavy', heavy), begin('more of the long', long)];
  for (let task = 0; task < 20; task++) expect(await turns.take(small, async ({ isSpare }) => isSpare)).toBe(true);
  expect(Object.keys(tasks)).toEqual(['long']);
  for (const name of ['long', 'heavy', 'more of the long']) (await until(() => tasks[name])).end();
  await Promise.all(waiting);
});

it('no longer asks for the place of a task that has moved up from the spare one', async () => {
  const { tasks, begin } = heldTasks(new Turns(1, true));
  const all = ['first', 'second'].map((name) => begin(name));
  await until(() => tasks.second);
  all.push(begin('third'));
  expect(tasks.second.turn.isWanted).toBe(true);
  tasks.first.end();
  await until(() => tasks.third);
  expect(tasks.second.turn.isWanted).toBe(false);
  for (const name of ['second', 'third']) tasks[name].end();
  await Promise.all(all);
});

it('has one spare place, which goes to the latest caller and is asked for only while another waits', async () => {
  const { tasks, begin } = heldTasks(new Turns(2, true));
  const all = ['first', 'second', 'third'].map((name) => begin(name));
  await until(() => tasks.third);
  expect(Object.values(tasks).map(({ turn }) => [turn.isSpare, turn.isWanted])).toEqual([
    [false, false],
    [false, false],
    [true, false],
  ]);
  all.push(begin('fourth'), begin('latest'));
  expect(Object.values(tasks).map(({ turn }) => turn.isWanted)).toEqual([false, false, true]);
  for (const name of ['third', 'latest', 'fourth', 'first', 'second']) (await until(() => tasks[name])).end();
  await Promise.all(all);
  expect(Object.keys(tasks)).toEqual(['first', 'second', 'third', 'latest', 'fourth']);
});

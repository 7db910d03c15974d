import { expect, it } from 'vitest';
import { all, part, run, runWith } from '../../src/jobs/steps.ts';
import { CHAIN_QUERY, chainFiles } from '../support/chain.ts';
import { expectProblem, useService } from '../support/service.ts';
import { formOf, linesOf, NDJSON } from '../support/tables.ts';

const service = useService();
const query = Object.fromEntries(new URLSearchParams(CHAIN_QUERY));
const order = (files, more) =>
  service.upload('/purchasing/order', formOf(files), { query: { ...query, ...more }, accept: NDJSON });

it('splits the progress among the tasks, and passes on the share of steps that had nothing to do', async () => {
  const task = (name) => run(String, name);
  function* steps() {
    yield* part(0.9, all([]));
    yield* part(0.2, task('first'));
    yield* part(0.5, all([task('small'), task('large')], [1, 3]));
    yield* task('last');
  }
  const shares = {};
  await runWith(steps(), async (_task, name, share) => (shares[name] = Math.round(100 * share)), { left: 1 });
  expect(shares).toEqual({ first: 20, small: 10, large: 30, last: 40 });
});

it('only ever rises, and is whole only with the answer', async () => {
  const lines = linesOf((await order(chainFiles({ items: 30, stores: 2, days: 60 }))).text);
  const { answer } = lines.pop();
  const done = lines.map(({ progress }) => progress.done);
  expect([answer.complete, done[0], done.at(-1)]).toEqual([true, 0, 1000]);
  expect(new Set(lines.map(({ progress }) => progress.total))).toEqual(new Set([1000]));
  expect(done).toEqual([...new Set(done)].sort((one, other) => one - other));
  expect(done.filter((count) => count > 500).length).toBeGreaterThan(30);
});

it('gives an error its status after a short reading, and a last line after one that has shown progress', async () => {
  const withSales = (items) => order(chainFiles({ items, stores: 20, days: 365 }), { supplier: 'nobody' });
  const { body, ...short } = await withSales(2);
  expectProblem({ body, ...short }, 400, 'invalid-request', 'nobody');

  const long = await withSales(100);
  const lines = linesOf(long.text);
  expect([long.status, lines.pop().error.code]).toEqual([200, body.code]);
  // Nothing but the reading has run.
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.filter(({ progress }) => !(progress.done > 0 && progress.done < 200))).toEqual([]);
});

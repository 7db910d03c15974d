import { expect, it, onTestFinished } from 'vitest';
import { chainFiles } from '../support/chain.ts';
import { workplace } from '../support/command.ts';
import { ROOT, run, until } from '../support/process.ts';

const AS_TERMINAL = ['--import', 'data:text/javascript,process.stderr.isTTY = true'];
const SETTINGS = ['--today', '2027-01-04', '--set', 'location=each', '--set', 'assume=no-open-orders'];

function orderFor(size, options) {
  const files = Object.entries(chainFiles(size)).map(([table, text]) => [`in/${table}.csv`, text]);
  const place = workplace(Object.fromEntries(files));
  const words = [`${ROOT}dist/main.js`, 'order', 'in', ...SETTINGS, '--out', 'out'];
  const command = run([process.execPath, ...options, ...words], { cwd: place.cwd, env: { WORKERS: '1' } });
  onTestFinished(() => command.stop('SIGKILL'));
  const percents = () => [...command.output.matchAll(/\rWorking: (\d+)%/g)].map(([, percent]) => Number(percent));
  return { place, command, percents };
}

it('shows rising progress on a terminal, and clears it before the report', async () => {
  const { command, percents } = orderFor({ items: 10, stores: 2, days: 60 }, AS_TERMINAL);
  expect(await command.exited, command.output).toBe(0);
  expect(percents()).toEqual([...new Set(percents())].sort((one, other) => one - other));
  expect([percents()[0], percents().length > 10, percents().at(-1) > 90]).toEqual([0, true, true]);
  expect(command.output.replace(/^(\rWorking: \d+%)+/, '')).toMatch(/^\r.\[K[^\r]+$/);
});

it('shows none in a log', async () => {
  const { command } = orderFor({ items: 2, stores: 1, days: 60 }, []);
  expect([await command.exited, command.output.includes('\r')]).toEqual([0, false]);
});

it.each([
  ['SIGINT', 'it reads', 1],
  ['SIGTERM', 'its workers run', 15],
])('ends on %s while %s, and writes nothing', async (signal, _when, percent) => {
  const { place, command, percents } = orderFor({ items: 50, stores: 20, days: 365 }, AS_TERMINAL);
  await until(() => percents().at(-1) >= percent);
  await command.stop(signal);
  expect([command.child.signalCode, place.list('out'), percents().at(-1) < 90]).toEqual([signal, [], true]);
});

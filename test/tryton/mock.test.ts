import { afterAll, beforeAll, expect, it } from 'vitest';
import { clientOf, DATABASE, PASSWORD, rpc, sync, USER } from '../support/tryton-client.ts';
import { mockTryton, TODAY } from '../support/tryton-mock.ts';
import { draftsIn } from './books.ts';
import { startShop } from './server.ts';

/* A Tryton with no lots and no supply days, which is what the mock of the quick tests stands for. */

let real;
let mock;
beforeAll(async () => {
  [real, mock] = [await startShop(['purchase']), await mockTryton()];
}, 900_000);
afterAll(() => Promise.all([real?.stop(), mock?.close()]));

/** The keys and encodings of a reply, by its first row. Null fits anything. */
function expectAlike(mocked, actual, path) {
  if (mocked === null || actual === null || mocked === undefined || actual === undefined) return;
  expect([typeof mocked, mocked.__class__], path).toEqual([typeof actual, actual.__class__]);
  if (Array.isArray(mocked)) return expectAlike(mocked[0], actual[0], path);
  if (typeof mocked !== 'object') return;
  expect(Object.keys(mocked).sort(), path).toEqual(Object.keys(actual).sort());
  for (const key of Object.keys(mocked)) expectAlike(mocked[key], actual[key], `${path} ${key}`);
}

it('needs no module but purchase', async () => {
  const { code, output } = await sync(real.url, TODAY);
  expect(code, output).toBe(0);
  expect((await draftsIn(real.admin)).map(({ supplier }) => supplier)).toContain('Dairy');
});

it('has the rows of the mock', async () => {
  await sync(mock.url, TODAY, { args: ['--dry-run'] });
  const reads = mock.calls.filter(({ method }) => method.endsWith('search_read'));
  expect(reads.length).toBeGreaterThan(8);
  const clients = [await clientOf(mock.url, USER, PASSWORD), await clientOf(real.url, USER, PASSWORD)];
  for (const { method, params } of reads) {
    const [mocked, actual] = await Promise.all(
      clients.map(async ({ raw }) => (await raw(method, params.with(0, []))).json()),
    );
    expectAlike(mocked, actual, method);
  }
});

it.each([
  [DATABASE, 'common.db.login', [USER, { password: 'wrong' }]],
  ['other', 'common.db.login', [USER, { password: PASSWORD }]],
  [DATABASE, 'model.res.user.get_preferences', [true, {}]],
])('refuses as the mock does: %s %s', async (database, method, params) => {
  const [mocked, actual] = await Promise.all([mock, real].map(({ url }) => rpc(`${url}/${database}/`, method, params)));
  expect(mocked.status).toBe(actual.status);
  if (actual.ok) for (const reply of [mocked, actual]) expect((await reply.json()).error[0]).toMatch(/doesn't exist!$/);
});

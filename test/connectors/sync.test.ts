import { expect, it, onTestFinished } from 'vitest';
import { freePort } from '../support/process.ts';
import { day, listen, money, PASSWORD, sync } from '../support/tryton-client.ts';
import { MOVES, mockTryton, TODAY } from '../support/tryton-mock.ts';

async function mock(instead?) {
  const tryton = await mockTryton(instead);
  onTestFinished(tryton.close);
  return tryton;
}
const writesIn = ({ calls }) => calls.filter(({ method }) => /\.(create|write|delete|quote|confirm)$/.test(method));

function expectStop({ code, output }, wanted, words) {
  expect(output).toMatch(words);
  expect(output).not.toMatch(/7391|^\s+at /m);
  expect(code).toBe(wanted);
}

it('reads every row of a paged reply once, and drafts the answer', async () => {
  const tryton = await mock();
  const { code, output } = await sync(tryton.url, TODAY, { args: ['--json', '--set', 'detail=true'] });
  const [line] = JSON.parse(output).orders[0].lines;
  expect(line.stock.quantity).toBe(10);
  expect(line.sales.map(({ quantity }) => quantity)).toEqual(Array(50).fill(MOVES / 50));
  expect(line.quantity).toBeGreaterThan(40);
  const drafted = {
    product: 1,
    quantity: line.quantity,
    unit_price: money(1.3),
    delivery_date_store: day('2027-03-02'),
  };
  expect(writesIn(tryton)).toMatchObject([
    {
      method: 'model.purchase.purchase.create',
      params: [[{ party: 2, warehouse: 1, lines: [['create', [drafted]]] }], {}],
    },
  ]);
  expect(code).toBe(0);
});

it('shows a dry run, with the settings over the ERP, and writes nothing', async () => {
  const tryton = await mock();
  const erp = { items: [{ id: 'rice', parameters: { orderMultiple: 500 } }], suppliers: [{ id: 'Mlil' }] };
  const settings = { decimal: 'comma' };
  const { code, output } = await sync(tryton.url, TODAY, { args: ['--dry-run'], erp, settings });
  expect(output).toMatch(/20270301-WH-MILL +RICE +500 /);
  expect(output).toContain('Would create the draft 20270301-WH-MILL.');
  expect(output).toContain('not in the ERP under that id: "Mlil"');
  expect([code, writesIn(tryton)]).toEqual([0, []]);
});

it('tries a wrong password once', async () => {
  const tryton = await mock();
  expectStop(await sync(tryton.url, TODAY, { password: 'wrong 7391' }), 2, /refused the login of "lotwise"/);
  expect(tryton.calls).toHaveLength(1);
});

it('names a database that is not there', async () => {
  expectStop(await sync((await mock()).url, TODAY, { erp: { database: 'other' } }), 2, /has no database "other"/);
});

it('says that the ERP is down', async () => {
  expectStop(await sync(`http://127.0.0.1:${await freePort()}`, TODAY), 1, /cannot be reached \(ECONNREFUSED\)/);
});

it('gives up on a reply that stops half-way', async () => {
  const tryton = await mock((method, response) => method.includes('stock.move') && response.write('{"result": ['));
  expectStop(await sync(tryton.url, TODAY, { erp: { timeoutSeconds: 2 } }), 1, /did not answer .* in 2 s/);
  expect(writesIn(tryton)).toEqual([]);
});

it('follows no redirect', async () => {
  const other = await mock();
  const front = await listen((_call, _request, response) =>
    response.writeHead(307, { location: `${other.url}/shop/` }).end(),
  );
  onTestFinished(front.close);
  expectStop(await sync(front.url, TODAY), 2, /redirects/);
  expect(other.calls).toEqual([]);
});

it('keeps the password out of an error that quotes it', async () => {
  const tryton = await mock((_method, response, params) =>
    response.end(JSON.stringify({ error: [`Bad ${JSON.stringify(params)}`, ''] })),
  );
  expectStop(await sync(tryton.url, TODAY), 1, /refused common.db.login/);
});

it.each([
  ['a password in the file', () => ({ erp: { password: PASSWORD } }), /takes no password/],
  ['a password in the address', (url) => ({ erp: { url: url.replace('//', '//lotwise:7391@') } }), /takes no user/],
  ['no password', () => ({ password: '' }), /LOTWISE_ERP_PASSWORD/],
  ['one supplier alone', () => ({ settings: { supplier: 'Mill' } }), /takes no supplier/],
])('refuses %s before any call', async (_name, optionsFor, words) => {
  const tryton = await mock();
  expectStop(await sync(tryton.url, TODAY, optionsFor(tryton.url)), 2, words);
  expect(tryton.calls).toEqual([]);
});

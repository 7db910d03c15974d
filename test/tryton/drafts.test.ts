import { parse } from 'csv-parse/sync';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { buildApp, planOrders } from '../../src/index.ts';
import { postJson } from '../support/process.ts';
import { day, listen, money, startSync, sync } from '../support/tryton-client.ts';
import { draftsFor, draftsIn, openBooks, requestOn } from './books.ts';
import { startShop } from './server.ts';

/** By Wednesday both the dairy and the mill get an order. */
const TODAY = '2027-03-03';

let shop;
let admin;
let wanted;
beforeAll(async () => {
  shop = await startShop();
  shop.setDay(TODAY);
  ({ admin } = shop);
  wanted = draftsFor(planOrders(requestOn(TODAY, openBooks())));
  expect(wanted.length).toBeGreaterThan(1);
}, 900_000);
afterAll(() => shop?.stop());
afterEach(async () =>
  admin.call(
    'purchase.purchase.delete',
    (await purchases()).map(({ id }) => id),
  ),
);

const purchases = () =>
  admin.read(
    'purchase.purchase',
    [],
    [
      'reference',
      'state',
      'comment',
      'description',
      'lines',
      'lines.quantity',
      'lines.note',
      'lines.taxes',
      'payment_term',
    ],
  );
const from = async (supplier) => (await purchases()).filter(({ reference }) => reference.includes(supplier));

async function synced(options?, url = shop.url) {
  const { code, output } = await sync(url, TODAY, options);
  expect(code, output).toBe(0);
}

/** Passes calls on. `before` and `after` may act around each. */
async function between({ before = () => {}, after = () => {} }) {
  const proxy = await listen(async (call, { url, headers: { authorization } }, response) => {
    await before(call.method);
    const reply = await postJson(shop.url + url, call, authorization && { authorization });
    const body = await reply.text();
    await after(call.method);
    response.writeHead(reply.status).end(body);
  });
  onTestFinished(proxy.close);
  return proxy.url;
}

/** Drafts that the next run must replace. */
const LARGER = { settings: { defaults: { minOrderQuantity: 100 } } };

it('leaves its drafts as they are on a second run, and a dry run changes none', async () => {
  await synced();
  const first = await purchases();
  expect(await draftsIn(admin)).toEqual(wanted);
  expect((await from('DAIRY'))[0]).toMatchObject({ payment_term: 1, 'lines.': [{ taxes: [1] }, { taxes: [] }] });
  await synced();
  await synced({ ...LARGER, args: ['--dry-run'] });
  expect(await purchases()).toEqual(first);
});

const EDITS = {
  'a quantity': ({ lines }) => admin.call('purchase.line.write', [lines[0]], { quantity: 9 }),
  "a line's note": ({ lines }) => admin.call('purchase.line.write', [lines[0]], { note: 'Ring first' }),
  'the header': ({ id }) => admin.call('purchase.purchase.write', [id], { comment: 'Back door' }),
  'a note': ({ id }) => admin.create('ir.note', { resource: `purchase.purchase,${id}`, message: 'Seen' }),
  'a new line': ({ id }) => admin.create('purchase.line', { purchase: id, type: 'comment', description: 'Thanks' }),
  'a line typed anew': async ({ id, lines }) => {
    await admin.call('purchase.line.delete', [lines[1]]);
    await admin.create('purchase.line', { purchase: id, product: 2, unit: 1, quantity: 90, unit_price: money(0.4) });
  },
  'a deleted line': ({ lines }) => admin.call('purchase.line.delete', [lines[1]]),
  'a quotation': ({ id }) => admin.call('purchase.purchase.quote', [id]),
};

it.each(Object.keys(EDITS))('keeps a draft with %s, and counts it as on order', async (edit) => {
  await synced(LARGER);
  await EDITS[edit]((await from('DAIRY'))[0]);
  const [edited] = await from('DAIRY');
  await synced();
  const [kept, ...more] = await from('DAIRY');
  expect(kept).toEqual(edited);
  const drafts = await draftsIn(admin);
  const added = drafts.filter(({ reference }) => more.some((one) => one.reference === reference));
  expect(added.flatMap(({ lines }) => lines.map(({ id }) => id))).toEqual(edit === 'a deleted line' ? ['YOGURT'] : []);
  const ofMill = ({ supplier }) => supplier === 'Mill';
  expect(drafts.filter(ofMill)).toEqual(wanted.filter(ofMill));
});

it.each(['a quantity', 'a quotation'])(
  'keeps %s that is saved just before the draft would be deleted',
  async (edit) => {
    await synced(LARGER);
    // SQLite's timestamps have whole seconds.
    shop.setDay('2027-03-04');
    onTestFinished(() => shop.setDay(TODAY));
    let edited;
    const before = async (method) => {
      if (edited || !method.endsWith('.delete')) return;
      await EDITS[edit]((await from('DAIRY'))[0]);
      edited = await from('DAIRY');
    };
    await synced({}, await between({ before }));
    expect(await from('DAIRY')).toEqual(edited);
  },
);

it.each(['delete', 'create'])('mends a run that is killed after its first %s', async (step) => {
  await synced(LARGER);
  const url = await between({ after: (method) => method.endsWith(step) && running.stop('SIGKILL') });
  const running = startSync(url, TODAY);
  expect((await running.done).code).toBe(null);
  expect(await purchases()).toHaveLength(step === 'create' ? 1 : 0);
  await synced();
  expect(await draftsIn(admin)).toEqual(wanted);
});

it('leaves each draft once after two runs that both found none', async () => {
  let release;
  let waiting = 0;
  const both = new Promise((resolve) => (release = resolve));
  const before = (method) => method.endsWith('.create') && (++waiting === 2 ? release() : both);
  const url = await between({ before });
  await Promise.all([synced({}, url), synced({}, url)]);
  expect(await draftsIn(admin)).toEqual(wanted);
});

it("drafts another supplier's offer, in that one's currency", async () => {
  const closedDates = ['2027-03-03', '2027-03-04', '2027-03-05', '2027-03-06'];
  const request = requestOn(TODAY, openBooks());
  request.suppliers[0].closedDates = closedDates;
  await synced({ erp: { suppliers: [{ id: 'Dairy', closedDates }] } });
  expect(await draftsIn(admin)).toEqual(draftsFor(planOrders(request)));
  const francs = await admin.read('purchase.line', [['purchase.currency.code', '=', 'CHF']], ['unit_price']);
  expect(francs).toMatchObject([{ unit_price: 16.5 }]);
});

it('marks an order that lacks a held line, and exits 3', async () => {
  const [party, product] = [
    await admin.find('party.party', ['name', '=', 'Dairy']),
    await admin.find('product.product', ['code', '=', 'YOGURT']),
  ];
  const line = { product, unit: 1, quantity: 50, unit_price: money(0.45) };
  await admin.create('purchase.purchase', {
    reference: 'Forgotten',
    party,
    purchase_date: day('2027-02-01'),
    lines: [['create', [line]]],
  });
  const { code, output } = await sync(shop.url, TODAY);
  expect(output).toContain('order-overdue');
  expect(await from('DAIRY')).toMatchObject([
    {
      reference: 'INCOMPLETE 20270303-WH-DAIRY',
      description: expect.stringMatching(/^INCOMPLETE/),
      comment: expect.stringContaining('YOGURT is missing'),
    },
  ]);
  expect(code).toBe(3);
});

it("makes one purchase of each order of layout=import, through Tryton's own importer", async () => {
  const app = await buildApp({ workers: 1, logLevel: 'silent' });
  onTestFinished(() => app.close());
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const file = await postJson(`${url}/purchasing/order?layout=import`, requestOn(TODAY, openBooks()), {
    accept: 'text/csv',
  });
  const fields = {
    orderReference: 'reference',
    orderSupplier: 'party',
    orderDate: 'purchase_date',
    orderLocation: 'warehouse',
    orderCurrency: 'currency',
    id: 'lines/product',
    purchaseQuantity: 'lines/quantity',
    purchaseUnit: 'lines/unit',
    purchasePrice: 'lines/unit_price',
  };
  const [header, ...rows] = parse(await file.text(), { bom: true });
  // The importer skips no column.
  const mapped = header.map((name) => fields[name] ?? 'lines/note');
  expect(await admin.call('purchase.purchase.import_data', mapped, rows)).toBe(wanted.length);
  const undated = (drafts) =>
    drafts.map((draft) => ({ ...draft, lines: draft.lines.map(({ arrivesOn: _, ...line }) => line) }));
  expect(undated(await draftsIn(admin))).toEqual(undated(wanted));
});

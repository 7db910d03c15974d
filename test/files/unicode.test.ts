import { expect, it } from 'vitest';
import { readSales } from '../../src/ingest/estimate/read.ts';
import { requestIn } from '../../src/ingest/json/shop.ts';
import { filesOf, readFiles } from '../support/read-shop.ts';
import { dateAt, TODAY } from '../support/sales.ts';

/* `other` gives each naming after the first, in the same Unicode form or in the other. */

const FORMS = [(text) => text, (text) => text.normalize('NFD')];

it('matches ids across forms in JSON', () => {
  const [same, mixed] = FORMS.map((other) => {
    const names = { location: other('Süd'), supplier: other('Müller') };
    return requestIn('plan', {
      today: TODAY,
      locations: [{ id: 'Süd', closedDates: [dateAt(3)] }],
      suppliers: [{ id: 'Müller', location: other('Süd'), minOrderValue: 50 }],
      events: [
        { name: 'Fair', from: dateAt(2), items: [other('Crème')], groups: [other('Käse')], locations: [other('Süd')] },
      ],
      payables: [{ payOn: dateAt(2), amount: 9, ...names }],
      orderRecord: { openLines: [{ id: other('Crème'), quantity: 7, arrivesOn: dateAt(1), ...names }] },
      items: [
        { id: 'Crème', group: 'Käse', ...names },
        { id: 'Pâté', sales: [{ date: dateAt(-1), quantity: 4 }], ...names },
        { id: 'A', like: other('Crème'), group: other('Käse'), ...names },
        { id: 'B', replaces: other('Pâté'), ...names },
      ],
    }).shop;
  });
  expect(mixed).toEqual(same);
  expect([same.lines[0].openOrders[0].quantity, same.lines[3].sales.quantities[0]]).toEqual([7, 4]);
});

it('matches them in tables and settings', async () => {
  const [same, mixed] = await Promise.all(
    FORMS.map(async (other) => {
      const parts = {
        items: `Item,Unit cost,Selling price,Replaces\nCrème,1,2,\nB,1,2,${other('Pâté')}`,
        stock: `Store,Item,Quantity\nSüd,${other('Crème')},200`,
        sales: `Store,Item,Date,Quantity\nSüd,Pâté,${dateAt(-1)},4\n${other('Süd')},${other('Pâté')},${dateAt(-2)},5`,
      };
      return (await readFiles(parts, { location: 'each', quantities: { [other('Crème')]: '6' } })).shop;
    }),
  );
  expect(mixed).toEqual(same);
  const [cream, heir] = same.lines;
  expect([cream.stock[0].quantity, cream.fixedQuantity, ...heir.sales.quantities]).toEqual([200, 6, 5, 4]);
});

it("adds up an estimate's item in both forms, with its promotions", async () => {
  const other = FORMS[1]('Crème');
  const [, ...files] = filesOf({
    file: `Item,Date,Quantity\nCrème,${dateAt(-2)},4\n${other},${dateAt(-1)},5`,
    promotions: `Item,From\n${other},${dateAt(1)}`,
  });
  const { lines } = (await readSales(files, {})).request.shop;
  expect(lines.map(({ id, sales, plan }) => [id, ...sales.quantities, plan.promotions.length])).toEqual([
    ['Crème', 4, 5, 1],
  ]);
});

import { expect, it, onTestFinished } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { day, plus, sync } from '../support/tryton-client.ts';
import { draftsFor, draftsIn, expiryOf, openBooks, requestOn, TERMS } from './books.ts';
import { startShop } from './server.ts';
import { CODES, demandOf, FIRST_MORNING, lotOf, moveAll, placesOf, productsOf, SOLD } from './shop.ts';

/** The dairy's first delivery comes a day late. Of the mill's first, the rice is short, and its rest stays open. */
const isLate = ({ reference }, today) => reference === '20270301-WH-DAIRY' && today === '2027-03-02';
const SHORT = { code: 'RICE', on: '2027-03-05', by: 10 };

async function confirm(admin, books, drafts, today) {
  const ids = await admin.call('purchase.purchase.search', [['state', '=', 'draft']], 0, null, null);
  for (const step of ['quote', 'confirm']) await admin.call(`purchase.purchase.${step}`, ids);
  for (const { reference, supplier, lines } of drafts)
    for (const { id, quantity, arrivesOn } of lines)
      books[id].openOrders.push({ quantity, arrivesOn, orderedOn: today, reference, supplier });
}

async function receive(admin, { code, order, quantity, today, expiresOn }) {
  const domain = [
    ['purchase.reference', '=', order.reference],
    ['product.code', '=', code],
    ['state', '=', 'draft'],
  ];
  const [move] = await admin.read('stock.move', domain, ['product', 'uom.factor']);
  const lot = await lotOf(admin, move.product, expiresOn);
  await admin.call('stock.move.write', [move.id], { quantity: quantity / move['uom.'].factor, lot });
  const shipment = await admin.create('stock.shipment.in', {
    supplier: await admin.find('party.party', ['name', '=', order.supplier]),
    effective_date: day(today),
    moves: [['add', [move.id]]],
  });
  for (const step of ['receive', 'done']) await admin.call(`stock.shipment.in.${step}`, [shipment]);
}

async function receiveAll(admin, books, today) {
  for (const [code, book] of Object.entries(books)) {
    const due = book.openOrders.filter((order) => order.arrivesOn <= today && !isLate(order, today));
    for (const order of due.filter(() => code !== SHORT.code || today <= SHORT.on)) {
      const quantity = order.quantity - (code === SHORT.code ? SHORT.by : 0);
      const expiresOn = expiryOf(code, today);
      await receive(admin, { code, order, quantity, today, expiresOn });
      const asked = { ordered: order.quantity, orderedOn: order.orderedOn, dueOn: order.arrivesOn };
      book.deliveries.push({
        date: today,
        quantity,
        expiresOn,
        reference: `for ${order.reference}`,
        ...(order.supplier === TERMS[code].supplier && asked),
      });
      const same = book.stock.find((lot) => lot.expiresOn === expiresOn);
      if (same) same.quantity += quantity;
      else book.stock.push({ quantity, expiresOn });
      order.quantity -= quantity;
    }
    book.openOrders = book.openOrders.filter(({ quantity }) => quantity > 0);
  }
}

/** The oldest first, and what expires tonight is thrown away. */
async function sell(admin, books, date) {
  const [{ shelf, customer, lost }, products] = [await placesOf(admin), await productsOf(admin)];
  for (const code of CODES) {
    const book = books[code];
    let wanted = demandOf(code, date);
    for (const held of book.stock) {
      const sold = Math.min(wanted, held.quantity);
      const wasted = held.expiresOn === date ? held.quantity - sold : 0;
      const ofLot = [
        ['number', '=', held.expiresOn],
        ['product', '=', products[code].product],
      ];
      const lot = held.expiresOn && (await admin.find('stock.lot', ...ofLot));
      const move = { ...products[code], lot, date, from_location: shelf };
      if (sold > 0) await moveAll(admin, [{ ...move, ...SOLD, quantity: sold, to_location: customer }]);
      if (sold > 0) book.sales.push({ date, quantity: sold });
      if (wasted > 0) await moveAll(admin, [{ ...move, quantity: wasted, to_location: lost }]);
      if (wasted > 0) book.waste.push({ date, quantity: wasted });
      wanted -= sold;
      held.quantity -= sold + wasted;
    }
    book.stock = book.stock.filter(({ quantity, expiresOn }) => quantity > 0 || !expiresOn);
  }
}

it("drafts the route's orders on seven mornings, and nothing twice", { timeout: 900_000 }, async () => {
  const { url, admin, setDay, stop } = await startShop();
  onTestFinished(stop);
  const books = openBooks();
  const placed = [];
  for (let morning = 0; morning < 7; morning++) {
    const today = plus(FIRST_MORNING, morning);
    setDay(today);
    const answer = planOrders(JSON.parse(JSON.stringify(requestOn(today, books))));
    const { code, output } = await sync(url, today);
    const drafts = await draftsIn(admin);
    expect(drafts, `${today}: ${output}`).toEqual(draftsFor(answer));
    expect(code, output).toBe(0);
    await confirm(admin, books, drafts, today);
    placed.push(...drafts);
    await receiveAll(admin, books, today);
    if (today === SHORT.on) {
      await sync(url, today);
      expect(await draftsIn(admin), 'after the deliveries').toEqual([]);
    }
    await sell(admin, books, today);
  }
  const purchases = await admin.read('purchase.purchase', [], ['reference']);
  expect(purchases.map(({ reference }) => reference).sort()).toEqual(placed.map(({ reference }) => reference).sort());
  expect(books.MILK.deliveries).toContainEqual(expect.objectContaining({ dueOn: '2027-03-02', date: '2027-03-03' }));
  expect(books.RICE.openOrders).toContainEqual(expect.objectContaining({ quantity: SHORT.by, arrivesOn: SHORT.on }));
});

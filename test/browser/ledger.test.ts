import { expect, it } from 'vitest';
import { shortDate } from '../../src/kept/dates.ts';
import { button, expectAccessible, expectText, useBrowser } from '../support/browser.ts';
import { orderOf, setClock, untilKept } from '../support/farm-page.ts';
import { morning } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';
import { TwoStores } from '../support/two-stores.ts';

const open = useBrowser();
const group = (place, name) => place.getByRole('group', { name });
const step = (page, name) => page.getByRole('listitem', { name, exact: true });

/** The days on which something out of the ordinary happens. */
const ON = { late: 3, short: 5, unopened: 6, fileLate: 8, counted: 10, phoned: 11 };

async function firstMorning({ options, handsOn }) {
  const page = await open('/', { ...options, prepare: (own) => setClock(own, 0) });
  const [hands, world] = [handsOn(page), new TwoStores()];
  const enter = async (label, units) => {
    await hands.type(page.getByLabel(label, { exact: true }).first(), String(units));
    await page.keyboard.press('Enter');
  };

  /** The page has the route's orders, and its ledger the route's stock. */
  async function expectOrders(day, late) {
    const response = await page.request.post('/purchasing/order', { data: world.request(day, late) });
    const orders = (await response.json()).orders.filter(({ location }) => location !== late);
    const shown = () => page.locator('.supplier .total strong').allInnerTexts();
    await expect.poll(shown, { message: `day ${day}` }).toEqual(orders.map(({ value }) => value.toFixed(2)));
    const ledgerOf = ({ lines, reliability }) => [lines[0].stock.quantity, lines[0].stock.stdDev, reliability];
    const own = () => answer?.then((all) => all.orders.filter(({ location }) => location !== late).map(ledgerOf));
    await expect.poll(own, { message: `day ${day}` }).toEqual(orders.map(ledgerOf));
    return orders;
  }
  let answer;
  await page.route('**/purchasing/order?*', async (route) => {
    // That of the last request, since one that the page has called off may still be answered later.
    const response = route.fetch();
    answer = response.then(async (own) => JSON.parse((await own.text()).trim().split('\n').at(-1)).answer);
    await route.fulfill({ response: await response });
  });

  async function send(orders, day) {
    for (const { supplier, location, reference, lines } of orders.filter(({ value }) => value > 0)) {
      await hands.press(button(orderOf(page, `${supplier}, for ${location}`), 'Mark as sent'));
      const [{ id, quantity, arrivesOn }] = lines;
      world.line(location, id).open.push({ quantity, arrivesOn, reference, orderedOn: morning(day) });
    }
  }

  await hands.upload(world.firstFiles());
  await hands.press(button(page, 'Assume that nothing is on order'));
  await send(await expectOrders(0), 0);
  await hands.press(button(page, 'Keep this shop'));
  return { page, hands, world, enter, expectOrders, send };
}

it.each(JOURNEYS)('orders for two weeks from one count, $name', { timeout: 300_000 }, async (journey) => {
  const { page, hands, world, enter, expectOrders, send } = await firstMorning(journey);
  const unsold = { North: 0, South: 0 };
  const milk = world.line('North', 'MILK');
  const seen = new Set();

  async function dropSales(day, late) {
    await expectText(step(page, 'The latest sales'), `No sales for ${shortDate(morning(day - 1))} from South`);
    const stores = ['North', 'South'].filter((store) => store !== late);
    await hands.upload(Object.assign({}, ...stores.map((store) => world.salesFile(store, unsold[store]))));
    for (const store of stores) unsold[store] = day;
    if (!late) return expectText(step(page, 'The latest sales'), 'done');
    await group(page, 'from North').waitFor({ state: 'detached' });
    await expectText(step(page, 'The latest sales'), 'to do');
    await expectAccessible(page);
    await hands.press(button(page, 'Hold South back'));
  }

  async function tick(line, order, day) {
    const due = order.arrivesOn === morning(day) ? 'today' : shortDate(order.arrivesOn);
    const delivery = group(page, `${line.supplier}, for ${line.location}, due ${due}`);
    if (line === milk && day === ON.late) return seen.add('late') && hands.press(button(delivery, 'Not yet'));
    if (order.arrivesOn === morning(ON.unopened)) {
      seen.add('unopened');
      return hands.press(button(delivery, `Came on ${due}`));
    }
    await hands.press(button(delivery, 'Came today'));
    const isShort = line === milk && day === ON.short;
    world.deliver(line, order, day, isShort ? order.quantity - 5 : order.quantity);
    if (!isShort) return;
    seen.add('short');
    await hands.press(delivery.locator('summary'));
    await enter('Came of Milk', order.quantity - 5);
    await expectText(step(page, 'What came'), 'to do');
    await expectAccessible(page);
    await hands.press(button(delivery, 'Not coming'));
  }

  let unticked = [];
  for (let day = 1; day < 14; day++) {
    world.sell(day - 1);
    const due = world.lines.flatMap((line) =>
      line.open.flatMap((order) => (order.arrivesOn <= morning(day) ? [[line, order]] : [])),
    );
    if (day === ON.unopened) {
      for (const [line, order] of due) world.deliver(line, order, day);
      unticked = due;
      continue;
    }
    await untilKept(page);
    await setClock(page, day);
    await page.reload();
    const late = day === ON.fileLate ? 'South' : undefined;
    await dropSales(day, late);
    for (const [line, order] of [...unticked.splice(0), ...due]) await tick(line, order, day);

    if (day === ON.counted) {
      await expectOrders(day);
      // The shelf is counted with today's delivery on it, and after two packs were thrown away.
      const came = milk.deliveries.find(({ date }) => date === morning(day)).quantity;
      milk.stock -= 2;
      milk.waste.push({ date: morning(day - 1), quantity: 2 });
      milk.counts.push({ date: morning(day), quantity: milk.stock - came });
      await hands.press(page.getByText('Write down waste'));
      await enter('Waste of Milk, North', 2);
      await hands.press(page.getByText('Count any item'));
      await enter('Count of Milk, North', milk.stock);
      await hands.press(button(group(page, /came today/), /^In the count/));
      await hands.press(button(group(page, /went to waste/), 'Not in the count'));
    }
    if (day === ON.phoned) {
      await hands.press(page.getByText('Add an order made by phone'));
      await enter('Ordered of Beans, South', 24);
      await hands.press(page.getByText('Add an order made by phone'));
      const order = { quantity: 24, arrivesOn: morning(day + 1), orderedOn: morning(day), reference: 'By phone' };
      world.line('South', 'BEANS').open.push(order);
    }
    const orders = await expectOrders(day, late);
    if (day === ON.counted) await expectAccessible(page);
    await send(orders, day);
  }
  expect([...seen]).toEqual(['late', 'short', 'unopened']);
});

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { button, downloadedBy, expectAccessible, expectText, useBrowser } from '../support/browser.ts';
import { expectOrders, FIRST_COUNT, firstMorning, orderOf, setClock, untilKept } from '../support/farm-page.ts';
import { countFile, ITEMS_FILE, linesOn, morning, salesFile } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();
const round = (page) => page.getByRole('region', { name: 'This morning' });
const delivery = (page, name) => page.getByRole('group', { name });
const coming = ({ quantity, arrivesOn }) => ({ quantity, arrivesOn });

/** An item's whole counts from the first morning on, of which the last is before that morning's delivery. */
function ledgerOf(id, counts, delivery) {
  const [expiresOn, first] = [morning({ A: 6, B: 20 }[id]), 3 - counts.length];
  return {
    stock: undefined,
    counts: counts.map((quantity, at) => ({ date: morning(first + at), quantity, expiresOn })),
    deliveries: [{ date: morning(2), expiresOn, orderedOn: morning(0), dueOn: morning(2), ...delivery }],
  };
}

it('carries a shop that counts everything through three mornings', async () => {
  const { page, hands } = await firstMorning(open);
  const monday = linesOn(0, FIRST_COUNT);
  await expectOrders(page, monday);
  await hands.press(button(orderOf(page, 'Farm'), 'One pack more'));
  await hands.press(button(orderOf(page, 'Farm'), 'Mark as sent'));
  await hands.press(button(orderOf(page, 'Farm'), 'Keep the shop'));
  await downloadedBy(page, () => hands.press(button(orderOf(page, 'Mill'), 'Download CSV')));
  await untilKept(page);
  await expectAccessible(page);
  const apples = { quantity: monday.A.quantity + 6, arrivesOn: morning(2) };

  // The page is opened anew. The till calls its file the same, and has only yesterday in it.
  await setClock(page, 1);
  await page.reload();
  await expectText(round(page), 'The orders come once');
  await expectAccessible(page);
  const second = { A: 11, B: 6 };
  await hands.upload({ 'till.csv': salesFile(0), 'stock 2.csv': countFile(second) });
  await hands.press(button(round(page), 'It was sent'));
  const tuesday = linesOn(1, second, { A: [apples], B: [coming(monday.B)] });
  expect(tuesday.A.quantity).toBeLessThan(linesOn(1, second).A.quantity);
  await expectOrders(page, tuesday);
  await expectText(page.locator('.contents'), '28 Dec 2026 to 1 Feb 2027');
  await hands.press(button(orderOf(page, 'Farm'), 'Mark as sent'));

  // The tab stays open overnight. The apples have come, and all but two of the beans.
  await setClock(page, 2);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expectText(page.getByRole('alert'), 'It is now Wednesday 3 February');
  expect(await page.locator('.supplier').count()).toBe(0);
  await hands.press(button(page, 'Start the morning'));
  const third = { A: 1 + apples.quantity, B: monday.B.quantity };
  await hands.upload({ 'export 99.csv': salesFile(1), 'stock 3.csv': countFile(third) });
  await hands.press(button(round(page), 'All came when due'));
  await hands.press(delivery(page, 'Mill, due today').locator('summary'));
  const beans = monday.B.quantity - 2;
  await hands.type(page.getByLabel('Came of Beans'), String(beans));
  await page.keyboard.press('Enter');
  await hands.press(button(round(page), 'Still coming'));
  for (const name of ['Apples', 'Beans'])
    await hands.press(button(delivery(page, `${name} came today`), /^In the count/));
  const records = {
    A: ledgerOf('A', [FIRST_COUNT.A, second.A, 1], { quantity: apples.quantity, ordered: apples.quantity }),
    B: ledgerOf('B', [FIRST_COUNT.B, second.B, 2], { quantity: beans, ordered: monday.B.quantity }),
  };
  const onOrder = { A: [coming(tuesday.A)], B: [{ quantity: 2, arrivesOn: morning(2), reference: 'Rest' }] };
  await expectOrders(page, linesOn(2, third, onOrder, records));
  await expectAccessible(page);
});

it('saves a shop, opens it on another computer, and forgets it', async () => {
  const { page, hands } = await firstMorning(open);
  await button(orderOf(page, 'Farm'), 'Mark as sent').click();
  await page.getByText('Save, forget').click();
  const saved = await downloadedBy(page, () => button(page, 'Save as a file').click());
  await hands.upload({ [saved.name]: saved.content.subarray(0, 900) });
  await expectText(page.getByRole('alert'), 'is damaged');

  const other = await open('/', { prepare: (own) => setClock(own, 0) });
  const [chooser] = await Promise.all([other.waitForEvent('filechooser'), button(other, 'Open a saved shop').click()]);
  await chooser.setFiles({ name: saved.name, mimeType: 'application/json', buffer: saved.content });
  await expectText(orderOf(other, 'Farm'), `Sent for ${linesOn(0, FIRST_COUNT).A.value.toFixed(2)}`);
  await button(other, 'Keep this shop').click();
  await untilKept(other);
  await other.reload();
  await other.getByText('Save, forget').click();
  await button(other, 'Forget this shop').click();
  await button(other, 'Yes, forget it').click();
  await other.locator('.welcome').waitFor();
  await other.reload();
  await other.locator('.welcome').waitFor();
  expect(await other.locator('.kept').count()).toBe(0);
});

it('opens a shop that was saved in the first format, and goes on from it', async () => {
  const page = await open('/', { prepare: (own) => setClock(own, 2) });
  const { upload } = JOURNEYS[0].handsOn(page);
  await upload({ 'shop.json': readFileSync(new URL('../fixtures/stored/saved-shop-1.json', import.meta.url)) });
  const count = { A: 20, B: 9 };
  await expectText(round(page), 'Wednesday 3 February');
  await upload({ 'till.csv': salesFile(1), 'stock 3.csv': countFile(count) });
  await button(round(page), 'All came when due').click();
  for (const name of ['Apples', 'Beans']) await button(delivery(page, `${name} came today`), /^In the count/).click();
  const promotions = [{ from: morning(3), to: morning(8), uplift: 1.5 }];
  const more = {
    A: { ...ledgerOf('A', [11, 8], { quantity: 12, ordered: 12 }), promotions },
    B: ledgerOf('B', [6, 4], { quantity: 5, ordered: 5 }),
    request: { holidays: 'GB-SCT' },
  };
  await expectOrders(page, linesOn(2, count, { A: [{ quantity: 12, arrivesOn: morning(3) }] }, more));
});

it('adds files up, and asks where they may say the same', async () => {
  const { page, hands } = await firstMorning(open);
  await hands.upload({ 'stock back room.csv': countFile({ A: 6, B: 3 }) });
  await button(page, 'Another shelf').click();
  await expectOrders(page, linesOn(0, { A: 27, B: 12 }));

  const orders = (id, quantity) => `SKU,Quantity,Due date\n${id},${quantity},${morning(1)}\n`;
  await hands.upload({ 'orders farm.csv': orders('A', 6) });
  await hands.upload({ 'orders mill.csv': orders('B', 3) });
  const openOrders = { A: [{ quantity: 6, arrivesOn: morning(1) }], B: [{ quantity: 3, arrivesOn: morning(1) }] };
  await expectOrders(page, linesOn(0, { A: 27, B: 12 }, openOrders));

  await hands.upload({ 'export 13.csv': ITEMS_FILE });
  await button(page, 'It takes their place').click();
  await expectText(page.locator('.file-list li', { hasText: 'export 12.csv' }), 'set aside');
  await page.getByRole('group', { name: 'What is read from stock back room.csv' }).getByRole('checkbox').uncheck();
  await expectOrders(page, linesOn(0, FIRST_COUNT, openOrders));
  await expectAccessible(page);

  // Tomorrow's export of open orders has the same ones, which must not count twice.
  await button(page, /Go on to Tue/).click();
  await hands.upload({
    'stock 2.csv': countFile({ A: 11, B: 6 }),
    'orders today.csv': `${orders('A', 6)}\n`,
    'sales.csv': salesFile(0),
  });
  await expectText(delivery(page, 'Mill, due today'), "not in today's file");
  await button(delivery(page, 'Mill, due today'), 'Cancelled').click();
  await button(delivery(page, 'Farm, due today'), 'Not yet').click();
  await expectOrders(page, linesOn(1, { A: 11, B: 6 }, { A: openOrders.A }));
});

it('takes a second order on one day, and files dropped on a tab that was left open', async () => {
  const { page, hands } = await firstMorning(open, JOURNEYS[1]);
  const farm = orderOf(page, 'Farm');
  await button(farm, 'Mark as sent').dblclick();
  await button(farm, 'Write a second order').click();
  const first = coming(linesOn(0, FIRST_COUNT).A);
  await expectOrders(page, linesOn(0, FIRST_COUNT, { A: [first] }));
  await farm.getByText('not to order today').click();
  await farm.getByLabel('Packs of Apples').fill('1');
  await button(farm, 'Mark as sent').click();
  await button(orderOf(page, 'Mill'), 'Mark as sent').click();
  await expectText(page.locator('.verdict'), '3 orders sent');

  await setClock(page, 1);
  const count = { A: 11, B: 6 };
  await hands.upload({ 'till.csv': salesFile(0), 'stock 1.csv': countFile(count) });
  await expectOrders(
    page,
    linesOn(1, count, { A: [first, { ...first, quantity: 6 }], B: [coming(linesOn(0, FIRST_COUNT).B)] }),
  );
});

it('asks which till a file is of, once the buyer says that there are two', async () => {
  const { page, hands } = await firstMorning(open);
  await hands.upload({ 'till 2.csv': salesFile(-35, -1).replaceAll(/^(A,.*),\d+$/gm, '$1,10') });
  await button(page, /two tills/).click();
  await button(page, 'Another till').click();
  await page.getByRole('button', { name: 'Apples', exact: true }).click();
  const sold = await page.getByText(/^It sold \d+/).innerText();
  expect(sold).toContain('It sold 140 in');
});

it('counts shelf after shelf on a phone with nothing solved or moved between, and corrects an entry', async () => {
  const { page, hands } = await firstMorning(open, JOURNEYS[1]);
  await button(page, /Go on to Tue/).click();
  await button(round(page), 'Estimate them').click();
  await orderOf(page, 'Farm').waitFor();
  await page.getByText('Count any item').click();
  const [apples, beans] = ['Apples', 'Beans'].map((name) => page.getByLabel(`Count of ${name}`).last());
  const calls = [];
  page.on('request', (request) => calls.push(request.url()));
  await apples.tap();
  const placeOf = (field) => ({ top: field.getBoundingClientRect().top + scrollY, height: field.offsetHeight });
  const place = await beans.evaluate(placeOf);
  await page.keyboard.type('x\n');
  await expectText(round(page), 'This was not entered');
  await apples.tap();
  await page.keyboard.type('3\n');
  expect(await beans.evaluate((field) => [field === document.activeElement, field.inputMode])).toEqual([
    true,
    'decimal',
  ]);
  // Longer than the page waits before it asks.
  await page.waitForTimeout(1000);
  expect([calls, await beans.evaluate(placeOf)]).toEqual([[], place]);
  expect(place.height).toBeGreaterThanOrEqual(44);
  await page.keyboard.type('2\n');
  await hands.upload({ 'till.csv': salesFile(0) });
  const counted = (A) => {
    const counts = (id, quantity) => [
      { date: morning(0), quantity: FIRST_COUNT[id], expiresOn: morning({ A: 6, B: 20 }[id]) },
      ...(quantity === undefined ? [] : [{ date: morning(1), quantity }]),
    ];
    const deliveries = A === undefined ? [] : undefined;
    const more = {
      A: { stock: undefined, counts: counts('A', A), deliveries },
      B: { stock: undefined, counts: counts('B', 2) },
    };
    return linesOn(1, FIRST_COUNT, {}, more);
  };
  await expectOrders(page, counted(3));

  await page.getByText('Correct an entry').click();
  await page.getByLabel('Apples: Counted on Tue 2 Feb', { exact: true }).fill('30');
  await page.keyboard.press('Tab');
  await expectOrders(page, counted(30));
  await expectAccessible(page);
  await button(page, 'Remove Apples').click();
  await expectOrders(page, counted(undefined));
  await button(page, /^Undo$/).click();
  await expectOrders(page, counted(30));
});

it('asks for the count of a shelf that sold more than it held, until that is typed or skipped', async () => {
  const { page, hands } = await firstMorning(open, JOURNEYS[1]);
  const [asked, step] = [delivery(page, 'Shelves worth counting'), page.getByRole('listitem', { name: 'Counts and' })];
  await button(page, /Go on to Tue/).click();
  await hands.upload({ 'till.csv': salesFile(0).replaceAll(/\d+$/gm, '40') });
  await expectText(asked, 'more was sold than it held');
  await asked.getByLabel('Count of Apples').fill('12');
  await button(asked.getByRole('listitem').filter({ hasText: 'Beans' }), 'Skip').click();
  await expectText(step.getByRole('heading'), 'done');
  await expectAccessible(page);

  await button(page, /Go on to Wed/).click();
  await hands.upload({ 'till.csv': salesFile(1).replaceAll(/\d+$/gm, '40') });
  await expectText(asked, 'Apples');
  expect(await asked.getByRole('listitem').count()).toBe(1);
});

it("names a phone order that was typed for another day, and a count that lacks today's delivery", async () => {
  const { page, hands } = await firstMorning(open);
  await button(page, /Go on to Tue/).click();
  await hands.upload({ 'till.csv': salesFile(0) });
  await page.getByText('Add an order made by phone').click();
  await page.getByLabel('Due on').fill(morning(1));
  await page.getByLabel('Ordered of Apples').fill('24');
  await page.getByLabel('Due on').fill(morning(3));
  await expectText(round(page), 'Already entered: 24 for Tue 2 Feb');
  await button(delivery(page, 'due today'), 'Came today').click();
  await page.getByText('Count any item').click();
  await page.getByLabel('Count of Apples').last().fill('5');
  await page.getByLabel('Count of Apples').last().blur();
  await expect.poll(() => orderOf(page, 'Farm').textContent()).toContain("29 in stock, by today's count of 5 and");
  await page.getByText('Less came').click();
  await page.getByLabel('Came of Apples').fill('240');
  await page.keyboard.press('Enter');
  await expectText(round(page), 'over twice the order');
});

it('goes back from a morning that was started by mistake', async () => {
  const { page } = await firstMorning(open);
  await button(orderOf(page, 'Farm'), 'Mark as sent').click();
  await button(page, /Go on to Tue/).click();
  await button(page, /^Undo/).click();
  await expectText(orderOf(page, 'Farm'), 'Sent for');
});

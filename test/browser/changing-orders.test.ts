import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { button, downloadedBy, expectAccessible, expectText, holdLastByte, useBrowser } from '../support/browser.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

/** A Monday. */
const TODAY = '2027-02-01';
const HEADER =
  'SKU,Supplier,On hand,Store,Cost,Price,Daily demand,Daily deviation,Holding rate,Order days,Lead time,On order';

/** Each row has an id, a supplier, a count and a store. It sells just 10 a day and is ordered weekly, so it needs 70 less its count. */
const itemsFile = (...rows) => ({
  'items.csv': [HEADER, ...rows.map((row) => `${row},1,2,10,0,0.2,Mon,0,0`)].join('\n'),
});

const withoutOnOrder = (file) => ({ 'items.csv': file['items.csv'].replaceAll(/,(?:On order|0)$/gm, '') });

async function morningWith(files, { options, handsOn } = JOURNEYS[0]) {
  const page = await open('/', { ...options, prepare: (own) => own.clock.setFixedTime(`${TODAY}T07:00`) });
  const hands = handsOn(page);
  await hands.upload(files);
  await page.locator('.supplier').first().waitFor();
  return { page, hands, headline: page.locator('.order-list > .verdict') };
}

const orderOf = (page, name) => page.getByRole('region', { name });

/** The browser's own print. */
async function printed(page) {
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await page.emulateMedia({ media: 'print' });
  const text = await page.locator('body').innerText();
  await page.emulateMedia({ media: 'screen' });
  return text;
}

it('says when a recount changes the advice for an order that was sent, and not when the buyer overruled it', async () => {
  const { page, hands, headline } = await morningWith(itemsFile('A,Farm,30,'));
  await expectText(page.locator('.line'), "30 in stock, by today's count");
  await page.getByLabel('Units of A').fill('35');
  await button(page, 'Mark as sent').click();
  await expectText(headline, '1 order sent, for 35.00. There is nothing more to order.');

  await hands.upload(itemsFile('A,Farm,50,'));
  await expectText(orderOf(page, 'Farm'), 'it is now 20 of A (you sent 35)');
  await expectText(headline, 'nothing more to order');

  await hands.upload(itemsFile('A,Farm,5,'));
  await expectText(headline, 'More is now advised than you sent to Farm');
  expect(await headline.innerText()).not.toContain('nothing more');
  await expectText(orderOf(page, 'Farm'), 'it is now 65 of A (you sent 35)');
  await expectAccessible(page);
});

it('does not take a sent order that comes back among the open ones for a change of advice', async () => {
  const { page, hands, headline } = await morningWith(withoutOnOrder(itemsFile('A,Farm,30,')));
  const { name, content } = await downloadedBy(page, () => button(page, 'Download CSV').click());
  await button(page, 'Mark as sent').click();
  const letThrough = await holdLastByte(page);
  await hands.upload({ [name]: content });
  await expectText(headline, 'out of date');
  await letThrough();
  await expectText(headline, 'nothing more to order');
  expect(await orderOf(page, 'Farm').innerText()).not.toContain('advice has changed');
  await hands.upload(withoutOnOrder(itemsFile('A,Farm,20,')));
  await expectText(headline, 'More is now advised');
  await expectText(orderOf(page, 'Farm'), 'comes on top of it');
});

it.each([
  ['I sent the earlier one', '40.00'],
  ['I sent it as it is now', '60.00'],
])('asks which was sent of an order that has changed since its download: %s', async (answer, total) => {
  const { page, hands } = await morningWith(itemsFile('A,Farm,30,'));
  await downloadedBy(page, () => button(page, 'Download CSV').click());
  await hands.upload(itemsFile('A,Farm,10,'));
  await expectText(orderOf(page, 'Farm'), 'A from 40 to 60 units');
  expect(await button(page, 'Mark as sent').count()).toBe(0);
  await button(page, answer).click();
  await expectText(orderOf(page, 'Farm'), `Sent for ${total}`);
});

it('records the total that the sheet has', async () => {
  const file = itemsFile('A,Farm,69,', 'B,Farm,69,', 'C,Farm,69,')['items.csv'].replaceAll(',1,2,10,', ',1.004,2,10,');
  const { page, headline } = await morningWith({ 'items.csv': file });
  expect(await printed(page)).toMatch(/Total\s+3\.00/);
  await expectText(headline, 'for 3.00');
  await button(page, 'Mark as sent').click();
  await expectText(orderOf(page, 'Farm'), 'Sent for 3.00');
});

it('prints what is on the screen, and notes only the orders that were printed', async () => {
  const { page } = await morningWith(itemsFile('A,Farm,30,', 'B,Mill,30,'));
  for (const [away, back, text] of [
    ['What would it have saved me?', 'The orders', 'What would it have saved me?'],
    ['Catalogue', "Today's order", 'Catalogue'],
  ]) {
    await button(page, away).click();
    const sheet = await printed(page);
    expect([sheet.includes(text), sheet.includes('Purchase order')]).toEqual([true, false]);
    await page.getByRole('button', { name: back, exact: true }).click();
  }
  await page.getByLabel('Find an item').fill('Mill');
  expect((await printed(page)).match(/Purchase order to \w+/g)).toEqual(['Purchase order to Mill']);
  await page.getByLabel('Find an item').fill('');

  for (const id of ['A', 'B']) await page.getByLabel(`Units of ${id}`).fill('1');
  await expectText(orderOf(page, 'Mill'), 'has changed since you downloaded or printed it');
  expect(await orderOf(page, 'Farm').innerText()).not.toContain('has changed');
});

it('gives each order of a day its own file, which is read back', async () => {
  const items = itemsFile('A,A&B,30,', 'B,a b,30,');
  const { page } = await morningWith(items);
  const fileOf = (name) => downloadedBy(page, () => button(orderOf(page, name).first(), 'Download CSV').click());
  await page.getByLabel('Units of A').fill('25');
  const files = [await fileOf('A&B'), await fileOf('a b')];
  expect((await fileOf('A&B')).name).toBe(files[0].name);
  await button(orderOf(page, 'A&B'), 'Mark as sent').click();
  await button(page, 'Write a second order').click();
  files.push(await fileOf('A&B'));
  expect(files.map(({ name, content }) => [name, parse(content, { columns: true, bom: true })[0].Units])).toEqual([
    [`order-A-B-${TODAY}.csv`, '25'],
    [`order-a-b-${TODAY}-2.csv`, '40'],
    [`order-A-B-${TODAY}-3.csv`, '15'],
  ]);

  const { headline } = await morningWith({ ...withoutOnOrder(items), [files[2].name]: files[2].content });
  await expectText(headline, 'Send 2 orders, for 65.00');
});

it('has the picked store in its headline', async () => {
  const { page, hands, headline } = await morningWith(itemsFile('A,Farm,30,North', 'A,Farm,10,South'));
  await expectText(headline, 'Send 2 orders, for 100.00');
  await button(orderOf(page, 'North'), 'Mark as sent').click();
  await hands.choose(page.getByLabel('Orders of'), 'South');
  await expect.poll(() => headline.innerText()).toMatch(/SOUTH\s+Send 1 order, for 60.00 in all.$/);
  await hands.choose(page.getByLabel('Orders of'), 'North');
  await expectText(headline, '1 order sent, for 40.00. There is nothing more');
});

it.each(JOURNEYS)(
  "keeps the buyer's place while the orders are worked out again, and lets none go, $name",
  async (journey) => {
    const rows = Array.from({ length: 9 }, (_, at) => `Milk ${at},Farm,${at === 7 ? 75 : 30},South`);
    const { page, hands } = await morningWith(itemsFile('Milk 0,Farm,30,North', ...rows), journey);
    await hands.choose(page.getByLabel('Orders of'), 'South');
    await hands.type(page.getByLabel('Find an item'), 'milk');
    await hands.press(page.getByRole('button', { name: 'Milk 7', exact: true }));
    await hands.press(page.getByText('Add a promotion'));
    await hands.type(page.getByRole('form', { name: 'Milk 7' }).getByLabel('Sells % more'), '50');
    const add = button(page, 'Add the promotion');
    await add.scrollIntoViewIfNeeded();
    const letThrough = await holdLastByte(page);
    await hands.press(add);
    const { y } = await add.boundingBox();

    await expectText(page.locator('.waiting'), 'out of date');
    const banner = await page.locator('.waiting').boundingBox();
    expect(banner.y + banner.height).toBeLessThanOrEqual(page.viewportSize().height);
    for (const name of ['Download XLSX', 'Download CSV', 'Print', 'Mark as sent']) {
      expect(await button(page, name).isDisabled()).toBe(true);
      await button(page, name).dispatchEvent('click');
    }
    await letThrough();

    // Six of the week's days sell 15, and 75 are there.
    await expect.poll(() => page.getByLabel('Units of Milk 7').inputValue()).not.toBe('0');
    expect(Number(await page.getByLabel('Units of Milk 7').inputValue())).toBeGreaterThanOrEqual(25);
    expect(await add.evaluate((one) => one === document.activeElement)).toBe(true);
    expect(Math.abs((await add.boundingBox()).y - y)).toBeLessThan(2);
    expect(await Promise.all(['Orders of', 'Find an item'].map((name) => page.getByLabel(name).inputValue()))).toEqual([
      'South',
      'milk',
    ]);
    expect(await page.locator('.supplier').innerText()).not.toMatch(/has changed|Sent for/);
  },
);

it('follows a line that comes to be ordered, and prints no order that is out of date', async () => {
  const { page, hands } = await morningWith(itemsFile('A,Farm,30,', 'B,Farm,80,', 'C,Farm,80,', 'D,Mill,0,'));
  await page.getByText('not to order today').click();
  const name = page.getByRole('button', { name: 'C', exact: true });
  await name.click();
  const letThrough = await holdLastByte(page);
  await hands.upload(itemsFile('A,Farm,30,', 'B,Farm,80,', 'C,Farm,20,', 'D,Mill,0,'));
  await expectText(page.locator('.waiting'), 'Working out');
  expect(await printed(page)).not.toMatch(/Purchase order|in stock/);
  await expectAccessible(page);
  await name.focus();
  const { y } = await name.boundingBox();
  await letThrough();
  await expect.poll(() => page.getByLabel('Units of C').inputValue()).toBe('50');
  expect(await name.evaluate((one) => [one === document.activeElement, one.ariaExpanded])).toEqual([true, 'true']);
  expect(Math.abs((await name.boundingBox()).y - y)).toBeLessThan(2);
});

it('has the store, the search and the open lines again after a question has taken the orders away', async () => {
  const { page, hands } = await morningWith(itemsFile('Tea,Farm,30,North', 'Tea,Farm,10,South', 'Jam,Farm,10,South'));
  await hands.choose(page.getByLabel('Orders of'), 'South');
  await page.getByLabel('Find an item').fill('tea');
  await page.getByRole('button', { name: 'Tea', exact: true }).click();
  await page.getByLabel('Order for').fill('');
  await page.locator('.supplier').waitFor({ state: 'detached' });
  await page.getByLabel('Order for').fill(TODAY);
  await expectText(page.locator('.line-detail'), 'Order 60');
  expect(await page.locator('.line-name').allInnerTexts()).toEqual(['Tea']);
});

it("takes the buyer's latest promotion, or says why not", async () => {
  const { page, hands } = await morningWith(itemsFile('A,Farm,0,'));
  await page.getByRole('button', { name: 'A', exact: true }).click();
  await page.getByText('Add a promotion').click();
  const form = page.getByRole('form', { name: 'A promotion of A' });
  const drivers = page.getByRole('list', { name: /Why the forecast/ });
  const add = async (more) => {
    await form.getByLabel('Sells % more').fill(more);
    await button(form, 'Add the promotion').dblclick();
  };
  await add('1.5');
  await expectText(form, 'Type 1.5x for 1.5 times the usual sales');
  await add('1.5x');
  await expectText(drivers, 'Tue 2 Feb to Mon 8 Feb: 50% more');
  await add('20');
  await expectText(drivers, 'Tue 2 Feb to Mon 8 Feb: 20% more');
  expect(await page.locator('.line .plans li > span').allInnerTexts()).toEqual([
    expect.stringMatching(/20% more\s*$/),
    expect.stringMatching(/50% more replaced by a later one$/),
  ]);

  await hands.upload({ 'promotions.csv': 'SKU,From,To,Uplift\nA,2027-02-07,2027-02-12,80%' });
  await expectText(
    page.locator('.line'),
    'Your 20% does not count on Sun 7 Feb to Mon 8 Feb. A promotion in your files has 80% more',
  );
});

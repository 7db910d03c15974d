import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import readExcelFile, { readSheet } from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import {
  assume,
  button,
  downloadedBy,
  expectAccessible,
  expectText,
  holdLastByte,
  useBrowser,
} from '../support/browser.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();
const csvOf = ({ content }) => parse(content, { columns: true, bom: true });

/** A Monday. */
const TODAY = '2027-02-01';

async function morningWith(files, { options, handsOn } = JOURNEYS[0]) {
  const page = await open('/#view=item', options);
  await page.clock.setFixedTime(`${TODAY}T12:00`);
  const hands = handsOn(page);
  await hands.press(button(page, "Today's order"));
  await hands.upload(files);
  return { page, hands };
}

const [NO_STOCK, SAME_DAY] = ['none is in stock', 'goods come on the day'];

/** For files with no count and no lead time. */
async function plainMorningWith(files) {
  const morning = await morningWith(files);
  await assume(morning.page, NO_STOCK, SAME_DAY);
  return morning;
}

/** What is on the page when the print dialog would open. */
async function printedBy(page, action) {
  await page.evaluate(() => {
    window.print = () => document.body.classList.add('was-printed');
  });
  await action();
  await page.locator('.was-printed').waitFor();
  await page.emulateMedia({ media: 'print' });
  const text = await page.locator('body').innerText();
  await page.emulateMedia({ media: 'screen' });
  return text;
}

it.each(JOURNEYS)(
  'turns the sample shop into orders to change, send and print, $name',
  async ({ options, handsOn }) => {
    const page = await open('/', options);
    const hands = handsOn(page);
    await button(page, 'Try the sample shop').waitFor();
    await expectAccessible(page);
    await hands.press(button(page, 'Try the sample shop'));
    await expectText(page.locator('.verdict'), 'Send 3 orders');
    const dairy = page.getByRole('region', { name: 'Hill Dairy' });
    const total = async () => Number(await dairy.locator('.total strong').innerText());
    await expectText(dairy, 'past free delivery at 180.00');
    await expectText(dairy, 'on Fri 15 Jan, to take 2% off');

    await hands.press(dairy.getByRole('button', { name: 'Whole milk 1 l', exact: true }));
    await expectText(dairy, 'in stock will expire');
    await expectText(dairy.getByRole('table', { name: 'The days ahead' }), 'Tue 5 Jan');
    await dairy.getByRole('img', { name: /sales and forecast/i }).waitFor();
    const [packs, , loss] = (
      await dairy.getByRole('table', { name: 'More or less' }).locator('tbody tr').last().innerText()
    ).split('\t');

    const advised = await total();
    await hands.press(button(dairy, 'One pack more of Whole milk'));
    await expect.poll(total).toBeCloseTo(advised + 12 * 0.82, 2);
    await expectText(dairy.locator('.totals'), loss === '0.00' ? 'lose nothing' : `lose about ${loss}`);
    await expectAccessible(page);

    const file = await downloadedBy(page, () => hands.press(button(dairy, 'Download CSV')));
    expect(file.name).toBe('order-Hill-Dairy-for-Corner-Grocer-2027-01-04.csv');
    expect(csvOf(file)[0]).toMatchObject({
      Code: 'D-101',
      Packs: packs.trim(),
      Units: String(12 * packs),
      Price: '0.82',
    });
    const printed = await printedBy(page, () => hands.press(button(dairy, 'Print')));
    expect(printed).toMatch(
      new RegExp(`^Purchase order to Hill Dairy.*Total\\s+${(await total()).toFixed(2)}\\s*$`, 's'),
    );

    const bakery = page.getByRole('region', { name: 'Mill Bakery' });
    await hands.type(bakery.getByRole('textbox', { name: 'Units of Sourdough' }), '0');
    await expectText(bakery.getByRole('alert'), 'under the minimum of 25.00');
    await expectText(bakery.locator('.totals'), 'Your changes lose about');
    await hands.press(button(bakery, 'Undo my changes'));
    await expectText(bakery, 'past the minimum');

    await hands.press(button(dairy, 'Find the best order days'));
    await expectText(dairy.getByRole('table', { name: 'Order days' }), 'Mon, Thu');
    await expectAccessible(page);
  },
);

const FILES = {
  'export 12.csv':
    'SKU,Description,Supplier,Unit cost,Selling price,Shelf life days,Pack size\nA,Apples,Farm,1,2,9,6\n',
  'Stock count.csv': 'Thing,On hand,Expiry date\nA,5,03/02/2027\n',
  'till.csv': `Item,Date,Quantity\n${Array.from({ length: 31 }, (_, day) => `A,2027-01-${String(day + 1).padStart(2, '0')},10\n`).join('')}`,
};

it.each(JOURNEYS)('takes several files, and asks for what they leave open, $name', async (journey) => {
  const { page, hands } = await morningWith(FILES, journey);
  await expectText(page.getByRole('alert'), 'In stock ("Stock count.csv")');
  await expectAccessible(page);
  await hands.choose(page.getByRole('combobox', { name: 'Thing' }), 'Item id');
  await expectText(page.getByRole('alert'), '03/02/2027');
  await hands.choose(page.getByLabel('03/04 is'), '3 April');
  await hands.press(button(page, `Assume that ${SAME_DAY}`));

  const sales = parse(FILES['till.csv'], { from: 2 }).map(([, date]) => ({ date, quantity: 10 }));
  const parameters = { unitCost: 1, sellingPrice: 2, shelfLifeDays: 9, orderMultiple: 6, leadTimeDays: 0 };
  const item = { id: 'A', parameters, sales, stock: [{ quantity: 5, expiresOn: '2027-02-03' }] };
  const [{ value }] = planOrders({ today: TODAY, items: [item] }).orders;
  await expectText(page.locator('.verdict'), `Send 1 order, for ${value.toFixed(2)}`);
  await expectAccessible(page);
});

it("keeps the names in a user's file as text, on the page, in print and in downloads", async () => {
  const [supplier, name, code] = ['<img src=x>&amp;', '=HYPERLINK("<b>x</b>")', '@SUM(1)'];
  const { page } = await plainMorningWith({
    'items.csv': `SKU,Name,Supplier,Supplier SKU,Unit cost,Selling price,Annual demand\nA,"${name.replaceAll('"', '""')}",${supplier},${code},1,2,3650\n<i>,<u>,${supplier},,dear,2,1\n`,
  });
  const card = page.locator('.supplier');
  await expectText(card, name);
  await expectText(page.locator('.attention'), '<u> (<i>) is not in the order');
  await expectText(page.locator('.verdict'), '1 item could not be answered');
  expect(await printedBy(page, () => button(card, 'Print').click())).toContain(`Purchase order to ${supplier}`);
  expect(await page.locator('main img, main b, main i, main u').count()).toBe(0);

  const csv = await downloadedBy(page, () => button(card, 'Download CSV').click());
  expect([csv.name, csvOf(csv)]).toEqual([
    `order-img-src-x-amp-${TODAY}.csv`,
    [expect.objectContaining({ Code: `'${code}`, Name: `'${name}` })],
  ]);
  const rows = await readSheet((await downloadedBy(page, () => button(card, 'Download XLSX').click())).content);
  expect([rows[0][0], ...rows[3].slice(0, 2)]).toEqual([`Purchase order to ${supplier}, ${TODAY}`, code, name]);
});

it('prices a changed quantity by its price break, and sends none that it cannot read', async () => {
  const { page } = await plainMorningWith({
    'items.csv':
      'SKU,Unit cost,Selling price,Annual demand,Shelf life days,Price Breaks,Supplier\nA,2,5,3650,9,500:1.5,Farm\n',
    'suppliers.csv': 'Supplier,Delivery cost,Free delivery from\nFarm,7,900\n',
  });
  const field = page.getByRole('textbox', { name: 'Units of A' });
  for (const [units, total] of [
    ['499', '998.00'],
    ['500', '757.00'],
    ['1,000', '1,500.00'],
  ]) {
    await field.fill(units);
    await expectText(page.locator('.total strong'), total);
  }
  await field.fill('plenty');
  await expectText(page.locator('.line'), 'Type a number');
  await field.fill('12');
  expect(csvOf(await downloadedBy(page, () => button(page, 'Download CSV').click()))).toMatchObject([
    { Units: '12', Value: '24' },
  ]);
});

it("leaves an order with part of a pack out of the browser's own print", async () => {
  const { page } = await plainMorningWith({
    'items.csv': 'SKU,Unit cost,Selling price,Annual demand,Pack size,Supplier\nA,2,5,3650,6,Farm\nB,2,5,3650,6,Mill\n',
  });
  await page.getByRole('textbox', { name: 'Packs of A' }).fill('2.5');
  await expectText(page.locator('.verdict'), 'cannot be ordered');
  const printed = await printedBy(page, () => page.evaluate(() => window.print()));
  expect(printed.match(/Purchase order to \w+/g)).toEqual(['Purchase order to Mill']);
});

it('sets a change aside when a mended file changes its advice, and forgets a column that has gone', async () => {
  const items = (price, pack) => ({
    'items.csv': `SKU,Unit cost,${price},Annual demand,Shelf life days,Pack size\nA,1,2,3650,4,${pack}\n`,
  });
  const { page, hands } = await morningWith(items('Ticket', 6));
  await expectText(page.locator('.attention'), 'The selling price is missing');
  await expectText(page.locator('.unused'), '"Ticket"');
  await hands.choose(page.getByRole('combobox', { name: 'Ticket' }), 'Selling price');
  await assume(page, NO_STOCK, SAME_DAY);
  await page.getByRole('textbox', { name: 'Packs of A' }).fill('2.5');
  await expect.poll(() => button(page, 'Download CSV').isDisabled()).toBe(true);
  await page.getByRole('textbox', { name: 'Packs of A' }).fill('9');
  await expectText(page.locator('.total'), '54.00');

  await hands.upload(items('Selling price', 24));
  await expectText(page.locator('.morning'), 'The advice has changed for A (you had 9)');
  await expectText(page.locator('.total'), '24.00');
});

it('shows progress through a long list, and can be cancelled and tried again', async () => {
  const rows = Array.from({ length: 60 }, (_, at) => `I${at},1,2,${3650 + at},3,0,0\n`);
  const page = await open('/');
  await holdLastByte(page);
  await JOURNEYS[0].handsOn(page).upload({
    'items.csv': `SKU,Unit cost,Selling price,Annual demand,Shelf life days,On hand,Lead time\n${rows.join('')}`,
  });
  await page.getByText(/^Working out the orders… \d+%/).waitFor();
  await button(page, 'Cancel').click();
  await expectText(page.getByRole('alert'), 'You cancelled');
  await page.keyboard.press('Enter');
  await button(page, /Show more/).click();
  await expect.poll(() => page.locator('.line').count()).toBe(60);
});

it("gives a template, and puts the user's own files and date in place of the sample's", async () => {
  const { page, hands } = await morningWith({ 'stock.csv': 'SKU,On hand\nA,1\n', 'sales.csv': 'Item,Date,Quantity\n' });
  await expectText(page.getByRole('alert'), 'One file must list the items');
  await page.getByText('Save, forget').click();
  const template = await downloadedBy(page, () => button(page, 'Download a template').click());
  expect((await readExcelFile(template.content)).map(({ sheet }) => sheet)).toContain('Items');

  await button(page, 'Try the sample shop').click();
  await expectText(page.locator('.verdict'), '4 JANUARY');
  await hands.upload({ 'items.csv': 'SKU,Unit cost,Selling price,Annual demand\nA,1,2,3650\n' });
  await expectText(page.locator('.verdict'), '1 FEBRUARY');
  expect(await page.locator('.file-list strong').allTextContents()).toEqual(['items.csv', 'sales.csv', 'stock.csv']);
});

it.each([900, 3])('says why a file of %d bytes cannot be read', async (length) => {
  const { page } = await morningWith({
    'shop.xlsx': readFileSync(new URL('../../docs/shop.xlsx', import.meta.url)).subarray(0, length),
  });
  await expectText(page.getByRole('alert'), 'Mend the file');
  await expectText(page.getByRole('alert'), '"shop.xlsx"');
  expect(await page.getByRole('alert').innerText()).not.toContain('Content-Type');
});

it("keeps a chain's stores apart, also in what the buyer changes", async () => {
  const rows = ['North,10', 'South,20'].map((own) => `A,Dairy,1,2,0,0.2,Mon,0,0,${own}`);
  const header = 'SKU,Supplier,Cost,Price,Daily deviation,Holding rate,Order days,Lead time,On hand,Store,Daily demand';
  const { page } = await morningWith({ 'items.csv': [header, ...rows].join('\n') });
  const [north, south] = ['North', 'South'].map((store) => page.getByRole('region', { name: `Dairy, for ${store}` }));
  await button(north, 'One unit more of A').click();
  expect(await Promise.all([north, south].map((order) => order.getByLabel('Units of A').inputValue()))).toEqual([
    '71',
    '140',
  ]);
  expect(await printedBy(page, () => button(south, 'Print').click())).toContain('Purchase order to Dairy, for South');
});

it.each(JOURNEYS.slice(0, 2))(
  'moves nothing under the pointer, and keeps the total in sight, $name',
  async ({ options }) => {
    const page = await open('/', options);
    await button(page, 'Try the sample shop').click();
    const more = button(page, 'One pack more of Mature cheddar');
    await more.scrollIntoViewIfNeeded();
    const dairy = page.getByRole('region', { name: 'Hill Dairy' });
    const places = () =>
      dairy
        .locator('.stepper button')
        .evaluateAll((buttons) => buttons.map((one) => one.getBoundingClientRect().toJSON()));
    const before = await places();
    for (const [step, times] of [
      [more, 12],
      [button(page, 'One pack less of Mature cheddar'), 13],
    ]) {
      const { x, y } = await step.boundingBox();
      for (let clicks = 0; clicks < times; clicks++) {
        await page.mouse.click(x + 10, y + 10);
        expect(await places()).toEqual(before);
      }
    }
    await expectText(dairy.locator('.totals'), 'short of free delivery');
    await more.evaluate((one) => one.scrollIntoView({ block: 'start' }));
    expect((await dairy.locator('.total').boundingBox()).y).toBeGreaterThanOrEqual(0);
  },
);

it("chooses the other lines again around the buyer's own", async () => {
  const { page } = await plainMorningWith({
    'items.csv':
      'SKU,Unit cost,Selling price,Daily demand,Shelf life days,Supplier\nA,2,5,10,20,Farm\nB,2,5,10,60,Farm\n',
    'suppliers.csv': 'Supplier,Min order value\nFarm,150\n',
  });
  await page.getByRole('textbox', { name: 'Units of A' }).fill('5');
  await expectText(page.getByRole('alert'), 'under the minimum');
  await button(page, 'Choose the other lines again').click();
  await expectText(page.locator('.supplier'), 'Now with more B');
  const units = (id) => page.getByRole('textbox', { name: `Units of ${id}` }).inputValue();
  await expect.poll(() => Promise.all(['A', 'B'].map(units))).toEqual(['5', '70']);
});

it('asks which of two columns is the date, in words for a buyer', async () => {
  const rows = Array.from({ length: 28 }, (_, at) => `A,2027-01-${String(at + 1).padStart(2, '0')},2026-12-01,10`);
  const { page } = await morningWith({
    'items.csv': 'SKU,Unit cost,Selling price\nA,1,2\n',
    'till.csv': ['SKU,Date 1,Date 2,Quantity', ...rows].join('\n'),
  });
  await expectText(page.getByRole('alert'), '"till.csv"');
  expect(await page.locator('.morning').innerText()).not.toContain('columns[');
  expect(await page.getByRole('combobox', { name: 'Date 1' }).inputValue()).toBe('');
  await button(page, 'Use "Date 1" as the date').click();
  await expectText(page.locator('.contents'), '1 Jan 2027 to 28 Jan 2027');
});

it('says that a cut-off has passed, and plans without that order', async () => {
  const { page } = await morningWith({
    'items.csv': 'SKU,Unit cost,Selling price,Daily demand,Supplier,On hand\nA,1,2,10,Farm,0\n',
    'suppliers.csv': 'Supplier,Schedule\nFarm,Mon 10:00 > Wed\n',
  });
  await expectText(page.locator('.verdict'), 'Send 1 order');
  await button(page, 'Leave out the orders that are too late').click();
  await expectText(page.locator('.verdict'), 'nothing to order');
});

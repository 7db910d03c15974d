import { expect, it } from 'vitest';
import { button, expectText, useBrowser } from '../support/browser.ts';
import { setClock, untilKept } from '../support/farm-page.ts';
import { JOURNEYS } from '../support/journeys.ts';
import { csv, orderFrom, SHOP, salesRows } from '../support/mornings.ts';

const open = useBrowser();
const asFiles = (tables) => Object.fromEntries(Object.entries(tables).map(([name, text]) => [`${name}.csv`, text]));

async function pageWith(tables, { options, handsOn } = JOURNEYS[0]) {
  const page = await open('/', { ...options, prepare: (own) => setClock(own, 0) });
  const hands = handsOn(page);
  await hands.upload(asFiles(tables));
  return { page, hands, questions: page.getByRole('region', { name: 'Questions' }) };
}

async function expectOrder(page, tables, query) {
  const { orders } = await orderFrom(tables, query);
  await expect
    .poll(() => page.locator('.supplier .total strong').allInnerTexts())
    .toEqual([orders[0].value.toFixed(2)]);
}

it('asks with buttons, keeps an answer about the shop, and forgets one about the morning', async () => {
  const tables = {
    ...SHOP,
    items: SHOP.items.replace('1.7,2.9', '0,2.9'),
    stock: SHOP.stock.replace(/KEFIR.*\n/, '').replace('00714,20', '00714,0'),
  };
  const { page, hands, questions } = await pageWith(tables);
  await expectText(questions, '2 items cannot be ordered');
  await button(questions, 'Assume that none is in stock').click();
  await expectText(questions, '1 item cannot be ordered');
  await button(questions, 'Assume that it really is 0').click();
  await expectOrder(page, tables, { assume: 'empty-shelves,zero-price' });

  await button(page, 'A kitchen or warehouse').click();
  await expectOrder(page, tables, { assume: 'empty-shelves,zero-price', 'defaults[freshestFirstShare]': '0' });
  await button(page, 'Keep').first().click();
  await untilKept(page);
  await page.reload();
  await expect.poll(() => page.locator('.assumed').count()).toBe(2);
  expect([await questions.count(), await button(page, 'A kitchen or warehouse').count()]).toEqual([0, 0]);

  await setClock(page, 3);
  await page.reload();
  await hands.upload(
    asFiles({ stock: tables.stock.replace('BUTTER,10', 'BUTTER,4'), sales: csv(salesRows({ from: 0, to: 2 })) }),
  );
  // The empty shelf went into the ledger as a count, which its sales now belie.
  await page.getByRole('group', { name: 'Shelves worth counting' }).getByLabel('Count of KEFIR').waitFor();
  await expect.poll(() => page.locator('.assumed').allInnerTexts()).toEqual([expect.stringContaining('really is 0')]);
});

it('asks which store each file is of, and settles the holding rate with a button', async () => {
  const { stock, sales, ...rest } = SHOP;
  const south = stock.replace('KEFIR,25', 'KEFIR,3');
  const { page } = await pageWith({
    ...rest,
    'stock a': stock,
    'stock b': south,
    'sales a': sales,
    'sales b': `${sales}\n`,
  });
  await button(page, 'Each is of another store').click();
  for (const [file, store] of [
    ['stock a', 'North'],
    ['stock b', 'South'],
  ]) {
    await expectText(page.locator('.store-question'), `"${file}.csv"`);
    await page.locator('.store-question input').fill(store);
    await page.keyboard.press('Enter');
  }
  for (const store of ['North', 'South']) await button(page.locator('.store-question'), store).click();
  const { orders } = await orderFrom({
    ...rest,
    stock: { 'stock North.csv': stock, 'stock South.csv': south },
    sales: { 'sales North.csv': sales, 'sales South.csv': sales },
  });
  const totals = () => page.locator('.supplier .total strong').allInnerTexts();
  await expect.poll(totals).toEqual(orders.map(({ value }) => value.toFixed(2)));

  await button(page, '20% is right').click();
  await expect
    .poll(async () => [await page.getByText('taken to cost 20%').count(), (await totals()).length])
    .toEqual([0, 2]);
});

it('says that a corrected column has gone, and shows what was read in its place', async () => {
  const { page, hands } = await pageWith({ ...SHOP, items: SHOP.items.replace('sellingPrice', 'Ticket') });
  await hands.choose(page.getByRole('combobox', { name: 'Ticket' }), 'Selling price');
  await expectOrder(page, SHOP);
  await hands.upload({ 'items.csv': SHOP.items });
  await expectText(page.locator('.sources'), 'You chose the column "Ticket" as the selling price');
  await expect.poll(() => page.getByRole('combobox', { name: 'sellingPrice' }).inputValue()).toBe('sellingPrice');
  await expectOrder(page, SHOP);
});

it('takes a lead time from a button', async () => {
  const { page, questions } = await pageWith({ ...SHOP, suppliers: SHOP.suppliers.replace(',2,', ',,') });
  await button(questions, 'In 2 days').click();
  await expectOrder(page, SHOP);
});

it('asks which store is meant before there is any order', async () => {
  const tables = { ...SHOP, sales: csv([...salesRows({ Store: 'North' }), ...salesRows({ Store: 'South' })]) };
  const { page, questions } = await pageWith(tables);
  await expectText(questions, 'There is no order');
  await button(questions, 'Order only for North').click();
  await expectOrder(page, tables, { location: 'North' });
});

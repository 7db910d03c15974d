import { expect, it } from 'vitest';
import { button, expectAccessible, expectText, holdLastByte, useBrowser } from '../support/browser.ts';
import { FILES } from '../support/dairy-files.ts';
import { callsOf, chainOnPage, numberIn, rowsIn, view } from '../support/dairy-page.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

it.each(JOURNEYS)("shows a line's stock, and how each supplier delivers, $name", async (journey) => {
  const { page, hands, answerOf } = await chainOnPage(open, journey);
  const dairies = (await answerOf('order', { detail: true })).orders.filter(({ supplier }) => supplier === 'Dairy');
  const [north, south] = dairies.map(({ reliability }) => reliability);

  await hands.press(page.getByRole('button', { name: 'Milk', exact: true }).first());
  await page.getByRole('img', { name: /^Stock, counts, deliveries, sales/ }).waitFor();
  await hands.press(page.getByText('The stock, day by day'));
  const rows = await rowsIn(page, 'The stock of Milk');
  const { days } = dairies[0].lines.find(({ id }) => id === 'MILK').stock;
  expect(rows.filter((row) => row[1]).map((row) => row.slice(0, 2))).toEqual([
    ['Tue 26 Jan', '24'],
    ['Mon 11 Jan', '24'],
  ]);
  expect(rows.toReversed().map((row) => row.slice(2, 5).map((text) => Math.round(numberIn(text))))).toEqual(
    days.map(({ morning, delivered, sold }) => [morning, delivered, sold].map(Math.round)),
  );
  await expectAccessible(page);

  await hands.press(view(page, 'Suppliers'));
  const [dairy, mill] = ['Dairy', 'Mill'].map((name) => page.getByRole('listitem', { name }));
  await expectText(dairy, `cost about ${Math.round(north.costPerYear + south.costPerYear)} a year`);
  // Each store had 28, and every fourth was a day late.
  await expectText(dairy, 'From 56 deliveries.');
  await expectText(dairy, '25% of deliveries, by about 1 day');
  await expectText(mill, 'No delivery says yet');
  await expectAccessible(page);
  await hands.choose(page.locator('.suppliers').getByLabel('Store'), 'North');
  await expectText(dairy, `cost about ${Math.round(north.costPerYear)} a year`);
  await expectText(
    dairy,
    `${Math.round(100 * north.shortShare)}% of lines, by about ${Math.round(100 * north.shortBy)}%`,
  );
});

it('claims nothing of suppliers, and draws no stock, without records', async () => {
  const { 'deliveries.csv': _deliveries, 'counts.csv': _counts, ...files } = FILES;
  const { page } = await chainOnPage(open, JOURNEYS[0], files);
  await page.getByRole('button', { name: 'Milk', exact: true }).first().click();
  await page.getByRole('img', { name: 'Sales and forecast, day by day', exact: true }).waitFor();
  await view(page, 'Suppliers').click();
  await expectText(page.locator('.suppliers'), 'Nothing is known yet');
  expect(await page.locator('.suppliers').innerText()).not.toMatch(/\d/);
});

it('shows the progress of the best order days, and keeps them through a search and another store', async () => {
  const { page } = await chainOnPage(open);
  const dairy = page.getByRole('region', { name: 'Dairy, for North' });
  const calls = callsOf(page);
  const letThrough = await holdLastByte(page);
  await button(dairy, 'Find the best order days').click();
  await dairy.getByText(/set of days… \d+%/).waitFor();
  await letThrough();
  await dairy.getByRole('table', { name: 'Order days' }).waitFor();
  const found = await rowsIn(dairy, 'Order days');

  await page.getByLabel('Find an item').fill('oats');
  await dairy.waitFor({ state: 'hidden' });
  await page.getByLabel('Find an item').fill('');
  await page.getByLabel('Orders of').selectOption('S');
  await dairy.waitFor({ state: 'hidden' });
  await page.getByLabel('Orders of').selectOption('');
  await dairy.waitFor();
  expect([await rowsIn(dairy, 'Order days'), calls]).toEqual([found, ['/purchasing/calendar']]);
});

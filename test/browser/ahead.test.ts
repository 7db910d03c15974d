import { expect, it } from 'vitest';
import { button, expectAccessible, expectText, holdLastByte, useBrowser } from '../support/browser.ts';
import { FILES } from '../support/dairy-files.ts';
import { callsOf, chainOnPage, numberIn, rowsIn, view, workbookBy } from '../support/dairy-page.ts';
import { morning } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();
const sum = (values) => values.reduce((total, value) => total + value, 0);

const figuresOf = ({ weeks }) =>
  weeks.map(({ purchases, payments, low, high, sales, lostSales, waste, stockValue }) =>
    [
      purchases,
      payments,
      low.purchases,
      high.purchases,
      low.payments,
      high.payments,
      sales,
      lostSales,
      waste,
      stockValue,
    ].map(Math.round),
  );

async function weeksOn(page, hands) {
  await hands.press(page.getByText('As a table'));
  return (await rowsIn(page, 'week by week')).map((row) => row.slice(1).map(numberIn));
}

it.each(JOURNEYS)("shows a chain's weeks ahead, after a cancelled try, $name", async (journey) => {
  const { page, hands, answerOf } = await chainOnPage(open, journey);
  const ahead = page.locator('.ahead');
  await holdLastByte(page);
  await hands.press(view(page, 'The weeks ahead'));
  await ahead.getByText(/weeks ahead… \d+%/).waitFor();
  await hands.press(button(ahead, 'Cancel'));
  await hands.press(button(ahead, 'Try again'));

  const plan = await answerOf('plan');
  expect(await weeksOn(page, hands)).toEqual(figuresOf(plan));
  await expectText(ahead, "Today's orders are counted as advised.");
  expect(await ahead.innerText()).not.toMatch(/\d{4}-\d\d-\d\d/);
  await expectText(page.getByRole('region', { name: 'To arrange ahead' }), 'to Mill for North from Mon 1 Feb');
  const due = await rowsIn(page, 'Due to be paid');
  expect(due.map((row) => numberIn(row[1]))).toEqual(plan.due.map(({ amount }) => amount));
  expect(due[0]).toEqual(['Wed 10 Feb', '164.20', 'Dairy', 'North', 'An invoice', '=INV-1']);
  await expectAccessible(page);

  const own = await workbookBy(page, () => hands.press(button(ahead, 'Download the weeks')));
  const headers = await page.getByRole('table', { name: 'week by week' }).locator('th').allInnerTexts();
  expect([own.name, own.sheets.Weeks[1]]).toEqual(['weeks-ahead-2027-02-01-to-2027-03-14.xlsx', headers]);
  expect(own.sheets.Weeks.slice(2, 8).map((row) => row.slice(1))).toEqual(figuresOf(plan));
  expect(own.sheets['Due to be paid'][2]).toEqual([
    new Date(morning(9)),
    164.2,
    'Dairy',
    'North',
    'An invoice',
    '=INV-1',
  ]);

  await hands.choose(ahead.getByLabel('Store'), 'North');
  await hands.choose(ahead.getByLabel('Look ahead'), '4 weeks');
  await expectText(ahead.locator('.verdict'), 'In 4 weeks');
  const north = await answerOf('plan', { location: 'N', weeks: 4 });
  expect(await weeksOn(page, hands)).toEqual(figuresOf(north));
  const { name, sheets } = await workbookBy(page, () => hands.press(button(ahead, 'the forecast for Dairy')));
  const cream = [0, 7, 14, 21].map((day) => {
    const orders = north.orders.filter(({ date }) => date >= morning(day) && date < morning(day + 7));
    return Math.round(
      sum(orders.flatMap(({ lines }) => lines.filter(({ id }) => id === 'CREAM').map(({ quantity }) => quantity))),
    );
  });
  expect([name, Object.keys(sheets), sheets.Dairy.length]).toEqual([
    'forecast-Dairy-North-2027-02-01-to-2027-02-28.xlsx',
    ['Dairy'],
    4,
  ]);
  expect(sheets.Dairy).toContainEqual(['CREAM', '=Cream', 'North', null, ...cream]);
});

it('works only when it is shown, and has no figures while the orders wait', async () => {
  const { page } = await chainOnPage(open);
  const calls = callsOf(page);
  for (const name of ['The weeks ahead', 'Suppliers', 'The orders', 'The weeks ahead']) {
    await view(page, name).click();
    await page.locator('.verdict:visible').waitFor();
  }
  expect(calls).toEqual(['/purchasing/plan']);

  await view(page, 'The orders').click();
  await button(page, 'Go on to').click();
  for (const name of ['The weeks ahead', 'Suppliers']) {
    await view(page, name).click();
    await expectText(page.locator('.shop-view'), 'which are waiting for you');
    expect(await page.locator('.shop-view :is(.verdict, table, canvas)').count()).toBe(0);
  }
  expect(calls.filter((route) => /plan|replay/.test(route))).toEqual(['/purchasing/plan']);
  await expectAccessible(page);
});

it('plans nothing for a store that is held back', async () => {
  const later = FILES['open orders.csv'].replace(morning(1), morning(5));
  const { page, hands } = await chainOnPage(open, JOURNEYS[0], { ...FILES, 'open orders.csv': later });
  await button(page, 'Go on to').click();
  const sales = ['MILK', 'CREAM', 'OATS'].map((id) => `${id},N,${morning(0)},5`);
  await hands.upload({ 'sales of monday.csv': ['SKU,Store,Date,Quantity', ...sales].join('\n') });
  await button(page, 'Hold =South back').click();
  await view(page, 'The weeks ahead').click();
  const ahead = page.locator('.ahead');
  await expectText(ahead, 'The orders of =South are held back');
  expect(await ahead.locator('.verdict').count()).toBe(0);
  await ahead.getByLabel('Store').selectOption('N');
  await expectText(ahead.locator('.verdict'), 'In 6 weeks');
  await view(page, 'Suppliers').click();
  await expectText(page.locator('.suppliers'), 'The orders of =South are held back');
});

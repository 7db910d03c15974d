import { expect, it } from 'vitest';
import { button, expectText, useBrowser } from '../support/browser.ts';
import { chainOnPage, numberIn, rowsIn, view } from '../support/dairy-page.ts';

const open = useBrowser();

it("plans from today's orders as they were changed or sent, each in its store", async () => {
  const { page } = await chainOnPage(open);
  const [north, south] = ['North', '=South'].map((store) => page.getByRole('region', { name: `Dairy, for ${store}` }));
  await north.getByRole('textbox', { name: 'Packs of Milk' }).fill('lots');
  await view(page, 'The weeks ahead').click();
  await expectText(page.locator('.ahead'), 'to Dairy, for North is not a number');

  await view(page, 'The orders').click();
  for (const [order, packs, cream] of [
    [north, '20', '7'],
    [south, '0', '3'],
  ]) {
    await order.getByRole('textbox', { name: 'Packs of Milk' }).fill(packs);
    await order.getByRole('textbox', { name: 'Units of =Cream' }).fill(cream);
  }
  await button(south, 'Mark as sent').click();
  await view(page, 'The weeks ahead').click();
  await expectText(page.locator('.ahead'), 'counted as you changed or sent them');
  const due = (await rowsIn(page, 'Due to be paid')).filter((row) => row[2] === 'Dairy' && row[4] === "Today's order");
  expect(due.map((row) => [row[3], numberIn(row[1])])).toEqual([
    ['North', 20 * 6 + 7 * 2],
    ['=South', 3 * 2],
  ]);
});

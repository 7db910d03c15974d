import { expect, it } from 'vitest';
import { expectText, useBrowser } from '../support/browser.ts';
import { setClock } from '../support/farm-page.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

it("keeps an item's two lines apart", async () => {
  const [{ options, handsOn }] = JOURNEYS;
  const page = await open('/', { ...options, prepare: (own) => setClock(own, 0) });
  await handsOn(page).upload({
    'items.csv': `SKU,Supplier,Annual demand,Daily deviation,Unit cost,Selling price,Lead time (days),On hand,On order
Milk,Dairy,3650,0,1,2,4,10,0
Milk,Quick,,,1.2,,1,,`,
  });
  const [dairy, quick] = ['Dairy', 'Quick'].map((name) => page.getByRole('region', { name, exact: true }));
  await expectText(quick, 'Not the usual supplier');
  await expectText(quick, 'before Dairy delivers');
  const [usual, offered] = [dairy, quick].map((card) => card.getByRole('textbox', { name: 'Units of Milk' }));
  expect([await usual.inputValue(), await offered.inputValue()]).toEqual(['10', '30']);
  await offered.fill('25');
  await expectText(quick, 'Your changes lose');
  expect(await usual.inputValue()).toBe('10');
  expect(await quick.getByRole('button', { name: 'Find the best order days' }).count()).toBe(0);
});

import { expect, it } from 'vitest';
import { button, expectAccessible, expectText, useBrowser } from '../support/browser.ts';
import { expectOrders, FIRST_COUNT, firstMorning } from '../support/farm-page.ts';
import { linesOn, morning } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();
const order = (page, name) => page.getByRole('region', { name });

async function sample(label, { options, handsOn }) {
  const page = await open('/', options);
  const hands = handsOn(page);
  await hands.press(button(page, label));
  await page.locator('.supplier').first().waitFor();
  return { page, hands };
}

it.each(JOURNEYS)("shows a chain's orders by store, and takes an event in one, $name", async (journey) => {
  const { page, hands } = await sample('Try a small chain', journey);
  expect(await page.locator('h2.store').allInnerTexts()).toEqual(['High Street', 'Station Road', 'Harbour']);
  await expectText(order(page, 'What needs you'), 'High Street. Whole milk');
  await expectAccessible(page);

  const totals = () => page.locator('.supplier .total strong').allInnerTexts();
  const before = await totals();
  await hands.press(page.getByText('Events and promotions'));
  await hands.type(page.getByLabel('Name of the event'), '<b>Derby</b>, at home');
  await hands.type(page.getByLabel('Sells % more'), '80');
  await hands.choose(page.getByLabel('Where'), 'Station Road');
  await hands.press(button(page, 'Add the event'));
  await expect.poll(async () => Number((await totals())[3])).toBeGreaterThan(Number(before[3]));
  expect((await totals()).toSpliced(2, 2)).toEqual(before.toSpliced(2, 2));

  await hands.choose(page.getByLabel('Orders of'), 'Station Road');
  await hands.type(page.getByLabel('Find an item'), 'CROISS');
  await expect.poll(() => page.locator('.line').count()).toBe(1);
  const bakery = order(page, 'Mill Bakery, for Station Road');
  await hands.press(bakery.getByRole('button', { name: 'Croissant', exact: true }));
  await expectText(
    bakery.getByRole('list', { name: /Why the forecast/ }),
    '<b>Derby</b>, at home, Tue 5 Jan: 80% more',
  );
  await expectText(bakery, 'Christmas Day (Fri 25 Dec)');
  await expectAccessible(page);
});

it('takes a country and a promotion', async () => {
  const { page, hands } = await firstMorning(open);
  await hands.choose(page.getByLabel('Holidays of'), 'United Kingdom');
  await hands.choose(page.getByLabel('Region'), 'Scotland');
  await page.getByRole('button', { name: 'Apples', exact: true }).click();
  await expectText(page.locator('.line-detail'), 'New Year');
  await page.getByText('Add a promotion').click();
  const form = page.getByRole('form', { name: 'A promotion of Apples' });
  await form.getByLabel('Offer price').fill('cheap');
  await button(form, 'Add the promotion').click();
  await expectText(form, 'Type a price above 0');
  await form.getByLabel('Offer price').fill('1.5');
  await form.getByLabel('Sells % more').fill('100');
  await button(form, 'Add the promotion').click();
  const promotions = [{ from: morning(1), to: morning(7), price: 1.5, uplift: 2 }];
  await expectOrders(page, linesOn(0, FIRST_COUNT, {}, { A: { promotions }, request: { holidays: 'GB-SCT' } }));
});

it('draws only a part of 2,000 lines, and finds any of them', async () => {
  const rows = Array.from({ length: 2000 }, (_, at) => `I${at},Crème ${at},S${at % 20},1,2,0,10,0,2,0`);
  const page = await open('/');
  await JOURNEYS[0].handsOn(page).upload({
    'items.csv': [
      'SKU,Name,Supplier,Cost,Price,On hand,Daily demand,Daily deviation,Shelf life days,Lead time',
      ...rows,
    ].join('\n'),
  });
  await expectText(page.locator('.verdict'), 'Send 20 orders');
  expect(await page.locator('.line').count()).toBe(400);
  await page.getByLabel('Find an item').fill('creme 1999');
  await expect.poll(() => page.locator('.line-name').allInnerTexts()).toEqual(['Crème 1999']);
  await expectText(order(page, 'S19'), 'The search hides 99 lines');
});

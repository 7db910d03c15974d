import { it } from 'vitest';
import { expectText, useBrowser } from '../support/browser.ts';
import { setClock } from '../support/farm-page.ts';
import { MONDAY } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

it('takes files of recipes and customer orders, and shows the order that cannot be met', async () => {
  const [{ options, handsOn }] = JOURNEYS;
  const page = await open('/', { ...options, prepare: (own) => setClock(own, 0) });
  await handsOn(page).upload({
    'items.csv': 'SKU,Unit cost,Selling price,Lead time (days),On hand,On order\nEggs,1,2,1,20,0',
    'product recipes.csv': 'Dish,Ingredient,Quantity\nOmelette,Eggs,3',
    'customer orders.csv': `Order No,Pickup date,Product,Qty\nS1,${MONDAY},Omelette,40`,
  });
  await expectText(page.getByRole('region', { name: 'What needs you' }), '100 of that will not be here in time');
});

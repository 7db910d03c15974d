import { it } from 'vitest';
import { expectText, useBrowser } from '../support/browser.ts';
import { setClock } from '../support/farm-page.ts';
import { MONDAY } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

it('shows which markdown pays, and where none does', async () => {
  const [{ options, handsOn }] = JOURNEYS;
  const page = await open('/', { ...options, prepare: (own) => setClock(own, 0) });
  await handsOn(page).upload({
    'items.csv': `SKU,Annual demand,Unit cost,Selling price,Shelf life (days),Lead time (days),On hand,Expiry date,On order,Markdown percents,Markdown extra demand rate
Rolls,3650,1,2,1,1,30,${MONDAY},0,20 35,5
Milk,3650,1,2,5,1,30,${MONDAY},0,20 35,`,
  });
  const attention = page.getByRole('region', { name: 'What needs you' });
  await expectText(attention, '35% off');
  await expectText(attention, 'Mark down the 30 on their last day by 35% today');
  await expectText(attention, 'Keep the price today');
});

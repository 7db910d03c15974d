import { expect, it } from 'vitest';
import { TODAY } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';
import { formOf } from '../support/tables.ts';

const service = useService();
const items = `SKU,Store,Cost,Price,Daily demand,Daily deviation,Order days,Lead time,On hand,On order
A,North,1,2,10,0,Mon,1,10,0
A,South,1,2,10,0,Mon,1,10,0`;

function send(route, fixedLines) {
  const form = formOf({ items });
  form.append('fixedLines', typeof fixedLines === 'string' ? fixedLines : JSON.stringify(fixedLines));
  return service.upload(`/purchasing/${route}`, form, { query: { today: TODAY } });
}

it("fixes one store's line from a list that no query could hold, and plans on from it", async () => {
  const list = JSON.stringify([{ id: 'A', location: 'South', quantity: 100 }]).padEnd(20_000);
  const quantitiesIn = ({ body }) => body.orders.slice(0, 4).map(({ lines }) => lines[0].quantity);
  expect(quantitiesIn(await send('order', list))).toEqual([70, 100]);
  expect(quantitiesIn(await send('plan', list))).toEqual([70, 100, 70, 40]);
});

it.each([
  ['A=4', 'fixedLines is not JSON'],
  [[{ id: 'A', quantity: 4 }], '"A" at no store, which is no line'],
  [[{ id: 'A', location: 'North', quantity: -4 }], 'quantity'],
])('refuses %j', async (list, words) => {
  expectProblem(await send('plan', list), 400, 'invalid-request', words);
});

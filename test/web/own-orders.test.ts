import { describe, expect, it } from 'vitest';
import { planJob } from '../../src/jobs/plan.ts';
import { emptyShop } from '../../src/kept/shop.ts';
import { fixedLinesOf, mismatchesIn, ownOrdersOf } from '../../src/web/ahead/own-orders.ts';
import { editOf, keyOf } from '../../src/web/order/edited.ts';
import { basisInWords, recordsOf } from '../../src/web/suppliers/records.ts';
import { namePartOf } from '../../src/web/views/download.ts';
import { answerTo, inLine } from '../support/exports.ts';
import { dateAt, TODAY } from '../support/sales.ts';

const items = `SKU,Supplier,Annual demand,Daily deviation,Unit cost,Selling price,Lead time (days),On hand,On order
Milk,Dairy,3650,0,1,2,4,10,0
Milk,Quick,,,1.2,,1,,
Eggs,Dairy,3650,0,1,2,4,40,0`;

describe("a plan after the buyer's own orders", async () => {
  const answer = await answerTo('order', { items }, { today: TODAY, detail: true });
  const [dairy, quick] = answer.orders;
  const edit = (order, id, typed) =>
    editOf(
      order,
      order.lines.find((line) => line.id === id),
      typed,
    );
  async function planAfter(entries) {
    const own = ownOrdersOf(answer, { ...emptyShop(TODAY), ...entries }, [], '');
    const files = [{ name: 'items', input: 'csv', blocks: [Uint8Array.from(Buffer.from(items))] }];
    const query = { today: TODAY, weeks: 1, fixedLines: JSON.stringify(fixedLinesOf(own)) };
    const plan = JSON.parse((await planJob.answer({ files, query, output: 'json' }, inLine)).body);
    const today = plan.orders.filter(({ date }) => date === TODAY);
    const units = today.flatMap(({ supplier, lines }) =>
      lines.map(({ id, quantity }) => `${supplier} ${id} ${quantity}`),
    );
    return [units.sort(), mismatchesIn(plan, own)];
  }

  it('keeps an offer beside a changed order', async () => {
    expect(await planAfter({ edits: [edit(dairy, 'Eggs', '25')] })).toEqual([
      ['Dairy Eggs 25', 'Dairy Milk 10', 'Quick Milk 30'],
      [],
    ]);
  });

  it('drops an offer that was struck out', async () => {
    expect(await planAfter({ edits: [edit(quick, 'Milk', '0')] })).toEqual([['Dairy Eggs 10', 'Dairy Milk 10'], []]);
  });

  it('says so where an offer was changed, which the route cannot be told', async () => {
    expect((await planAfter({ edits: [edit(quick, 'Milk', '25')] }))[1]).toEqual([
      "These figures do not have today's order to Quick as you have it. They have an order for 36.00 in its place.",
    ]);
  });

  it('goes by what was sent, whatever is advised or typed since', async () => {
    const lines = [
      { id: 'Milk', quantity: 10 },
      { id: 'Eggs', quantity: 17 },
    ];
    const placed = [{ order: keyOf(dairy), day: TODAY, isSent: true, olderFiles: [], lines }];
    expect((await planAfter({ placed, edits: [edit(dairy, 'Eggs', '25')] }))[0]).toContain('Dairy Eggs 17');
  });
});

it('says that a few deliveries flatter a supplier, and names a lead time that they contradict', async () => {
  const rows = [-30, -25, -20, -15, -10, -5].map((day) => ['Eggs', dateAt(day), 50, 50, dateAt(day - 6)]);
  const deliveries = ['SKU,Date,Quantity,Ordered,Ordered on', ...rows].join('\n');
  const [dairy] = recordsOf((await answerTo('order', { items, deliveries }, { today: TODAY, detail: true })).orders);
  expect(basisInWords(dairy)).toMatch(/^From 6 deliveries\. That is few/);
  expect(dairy.corrected.map(({ warning }) => warning.message)).toContainEqual(expect.stringContaining('take 6 days'));
});

it('gives suppliers whose names differ only in signs or case a file each', () => {
  const names = ['A/B', 'a b', 'A B (2)', '***', '???', 'Čaj'].map((name) => [name, name]);
  expect(names.map(([id]) => namePartOf(id, names))).toEqual(['A-B', 'a-b(2)', 'A-B-2', '(1)', '(2)', 'Čaj']);
});

import readExcelFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { replayOrders } from '../../src/index.ts';
import { replayJob } from '../../src/jobs/replay.ts';
import { inLine } from '../support/exports.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';

const sales = madeUpSales(1, 70, () => 12);
const deliveries = sales.filter((_sale, at) => at % 2 === 0).map(({ date }) => ({ date, quantity: 36 }));
const item = (id, shelfLifeDays, more) => ({
  id,
  sales,
  parameters: { unitCost: 1, sellingPrice: 3, shelfLifeDays, holdingRatePerYear: 0.2, leadTimeDays: 0 },
  ...more,
});
// Nothing shows when the tins ran out, so their deliveries are replayed and not compared.
const items = [item('MILK', 5, { deliveries }), item('TINS', 400, { deliveries }), item('EGGS', 5)];
const request = { today: TODAY, from: dateAt(-14), items };
const { saving, policies, summary } = replayOrders(request);
const lossOfMilk = ({ lines }) => lines.find(({ id }) => id === 'MILK').loss;

it('gives the totals of the lines that its summary is about, and marks those', () => {
  expect(policies.map(({ lines }) => lines.length)).toEqual([3, 3, 2]);
  expect(policies.map(({ lines }) => lines.filter(({ isCompared }) => isCompared).map(({ id }) => id))).toEqual(
    Array(3).fill(['MILK']),
  );
  expect(saving.policies).toMatchObject(policies.map((one) => ({ policy: one.policy, loss: lossOfMilk(one) })));
  const [ours, , theirs] = saving.policies;
  expect(summary).toContain(`would have lost ${Number(ours.loss.toPrecision(3))} to`);
  expect(((theirs.loss - ours.loss) * 365) / 14).toBeCloseTo(saving.perYear);
});

it('has them in its workbook, where each week then adds up', async () => {
  const files = [{ name: 'file', input: 'json', blocks: [Buffer.from(JSON.stringify(request))] }];
  const { body } = await replayJob.answer({ files, query: {}, output: 'xlsx' }, inLine);
  const [totals, [headers, ...weeks]] = (await readExcelFile(Buffer.from(body))).map(({ data }) => data);
  expect(totals.find(([name]) => name === 'lotwise, compared lines')[1]).toBeCloseTo(lossOfMilk(policies[0]), 2);
  const column = (name) => weeks.map((row) => row[headers.indexOf(name)]);
  const ours = column('lotwise, compared lines');
  expect(column('saving')).toEqual(
    column('deliveries, compared lines').map((loss, at) => expect.closeTo(loss - ours[at], 1)),
  );
});

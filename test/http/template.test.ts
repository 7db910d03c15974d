import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { models } from '../../src/models/registry.ts';
import { expectProblem, useService } from '../support/service.ts';
import { XLSX } from '../support/tables.ts';

const service = useService();
const template = async (path, accept = '*/*') =>
  Buffer.from(await (await fetch(`${service.url}/models/${path}`, { headers: { accept } })).arrayBuffer());

it.each(models.flatMap((model) => ['text/csv', XLSX].map((type) => [model.id, type, model])))(
  'gives a template for %s as %s that batch reads without a doubt',
  async (id, type, { examples }) => {
    const { body } = await service.batch(await template(`${id}/template`, type), { type, model: id });
    expect([body.reading.ignored, body.reading.warnings]).toEqual([[], []]);
    expect(body.results.map(({ result }) => result)).toEqual([optimize(id, examples[0].request)]);
  },
);

it('explains every column of the workbook', async () => {
  const [items, columns] = await readExcelFile(await template('general/template?format=xlsx'));
  expect(
    columns.data
      .slice(1)
      .filter((row) => row[2])
      .map(([name]) => name),
  ).toEqual(items.data[0]);
});

it('has no template for an unknown model', async () => {
  expectProblem(await service.get('/models/eoq/template'), 404, 'not-found');
});

it("adds the packs last, and leaves an input's own column that name", async () => {
  const answer = async (header, row) =>
    (
      await service.batch(`id,annualDemand,unitCost,orderCost,Holding Cost,${header}\nA,1300,1,8,0.225,${row}`, {
        accept: 'text/csv',
      })
    ).text;
  const [plain] = parse(await answer('Pack Size', '100'), { columns: true });
  expect(Object.entries(plain).slice(-2)).toEqual([
    ['error', ''],
    ['packs', '3'],
  ]);
  expect(parse(await answer('Pack Size,packs', '100,7'), { columns: true })).toMatchObject([
    { packs: '7', 'packs (result)': '3' },
  ]);
});

it('reads nothing into its own columns when an answer is sent again', async () => {
  const first = await service.batch(
    'id,annualDemand,unitCost,orderCost,Holding Cost,Pack Size,Terms\nA,1300,1,8,0.225,100,2/10 net 30',
    { accept: 'text/csv' },
  );
  const { body } = await service.batch(first.text);
  expect([body.reading.columns.length, body.reading.warnings]).toEqual([7, []]);
});

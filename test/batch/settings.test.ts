import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { expectProblem, useService } from '../support/service.ts';
import { workbookOf, XLSX } from '../support/tables.ts';

const service = useService();
const ITEM = { annualDemand: 1300, unitCost: 1, orderCost: 8 };
const policyWith = (holding) => optimize('general', { parameters: { ...ITEM, ...holding } }).policy;
const isAssumed = ({ warnings = [] }) => warnings.some(({ code }) => code === 'holding-assumed');
const HOLDINGS = [
  'id,annualDemand,unitCost,orderCost,holdingCostPerUnitYear,holdingRatePerYear,costOfCapital',
  'none,1300,1,8,,,',
  'cost,1300,1,8,0.5,,',
  'rate,1300,1,8,,0.3,',
  'zero,1300,1,8,,0,0.1',
].join('\n');

it('assumes a holding rate for just the rows that have no holding cost, and only when asked', async () => {
  const { results } = (await service.batch(HOLDINGS, { query: { assumeHolding: true } })).body;
  expect(results.map((row) => [row.result.policy, isAssumed(row)])).toEqual([
    [policyWith({ holdingRatePerYear: 0.2 }), true],
    [policyWith({ holdingCostPerUnitYear: 0.5 }), false],
    [policyWith({ holdingRatePerYear: 0.3 }), false],
    [policyWith({ costOfCapital: 0.1 }), false],
  ]);
  expect((await service.batch(HOLDINGS)).body.results[0].error.code).toBe('no-finite-optimum');
});

it('lets a default come before the assumed rate', async () => {
  const query = { assumeHolding: true, 'defaults[holdingCostPerUnitYear]': 0.4 };
  const [first] = (await service.batch(HOLDINGS, { query })).body.results;
  expect([first.result.policy, isAssumed(first)]).toEqual([policyWith({ holdingCostPerUnitYear: 0.4 }), false]);
});

it("warns of the assumed rate on each row of an item's price tiers, and in a JSON batch", async () => {
  const query = { assumeHolding: true };
  const tiers = 'id,annualDemand,unitCost,orderCost,minOrderQuantity\nA,1300,1,8,1\nA,1300,0.9,8,500\n';
  expect((await service.batch(tiers, { query })).body.results.map(isAssumed)).toEqual([true, true]);
  const items = JSON.stringify({ items: [{ parameters: ITEM }] });
  expect((await service.batch(items, { query, type: 'application/json' })).body.results.map(isAssumed)).toEqual([true]);
});

it("asks for no holding cost that it will assume, and assumes none in a paper's model", async () => {
  const query = { assumeHolding: true };
  const { errors } = (await service.batch('id,annualDemand,unitCost\nA,1,1\n', { query })).body;
  expect(errors.map(({ pointer }) => pointer)).toEqual(['/parameters/orderCost']);
  expectProblem(
    await service.batch(HOLDINGS, { query, model: 'weibull-salvage' }),
    400,
    'invalid-request',
    'assumeHolding',
  );
});

it('puts in a JSON answer the table that a CSV answer is, and only when asked', async () => {
  const file =
    'SKU,Annual demand,Unit cost,Order cost,Holding cost,Pack size,error\n007,1300,1.50,8,0.2,6,no\nB,lots,1,8,0.2,,\n';
  const { header, results } = (await service.batch(file, { query: { cells: true } })).body;
  const texts = results.map(({ cells }) => cells.map((cell) => String(cell.text ?? cell)));
  expect([[...header.input, ...header.added], ...texts]).toEqual(
    parse((await service.batch(file, { accept: 'text/csv' })).text),
  );
  expect(header.input.at(-1)).toBe('error (input)');
  expect(results[0].cells.slice(0, 3)).toEqual(['007', { text: '1300', value: 1300 }, { text: '1.50', value: 1.5 }]);
  expect((await service.batch(file)).text).not.toMatch(/"cells"|"header"/);
});

it("gives a workbook's cells with their number formats", async () => {
  const counted = { value: new Date('2026-03-01'), type: Date, format: 'dd/mm/yyyy' };
  const file = await workbookOf({
    Items: [
      ['SKU', 'Annual demand', 'Unit cost', 'Order cost', 'Holding %', 'Lead time', 'Counted'],
      ['A', 1300, 1, 8, { value: 0.175, format: '0.0%' }, { value: 2, format: '0 "weeks"' }, counted],
    ],
  });
  const [{ cells }] = (await service.batch(file, { type: XLSX, query: { cells: true } })).body.results;
  expect(cells.slice(3, 7)).toEqual([
    8,
    { text: '17.5%', value: 0.175, format: '0.00%' },
    { text: '2 weeks', value: 2, format: '0 "weeks"' },
    { text: '2026-03-01', value: 46082, format: 'yyyy-mm-dd' },
  ]);
});

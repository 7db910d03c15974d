import { readSheet } from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { modelById, models } from '../../src/models/registry.ts';
import { fileOf, layoutForErp, roundedForBuyer } from '../../src/web/catalogue/downloads.ts';
import { changed, NO_SETTINGS, queryOf, settingsFor } from '../../src/web/catalogue/settings.ts';
import { StoredRows } from '../../src/web/catalogue/stored-rows.ts';
import { exampleIn, inFormulation, withDays } from '../../src/web/papers/examples.ts';
import { useService } from '../support/service.ts';
import { workbookOf, XLSX } from '../support/tables.ts';

const service = useService();
const described = (id) => ({ ...modelById(id), parameterSchema: modelById(id).schemas.parameters });
const bytesOf = async (table, type) =>
  Buffer.from(await (await fileOf(table, layoutForErp(table.header), type)).arrayBuffer());

it.each(models.filter(({ cases }) => cases.length > 0).map(({ id }) => id))(
  'finds each example of %s again in the other formulation, and with its times in days',
  (id) => {
    const model = described(id);
    const titleOf = (draft) => model.examples[exampleIn(model, draft)].title;
    for (const { title, request } of model.examples.filter(({ request }) => !request.formulation)) {
      const twin = model.examples.find((other) => other.title === `${title}, as published`);
      const published = inFormulation(model, { parameters: withDays(model, request.parameters) }, 'published');
      expect([titleOf(published), published.case]).toEqual([twin?.title ?? title, twin?.request.case]);
      const exact = inFormulation(model, published, undefined);
      expect([titleOf(exact), exact.case]).toEqual([title, undefined]);
    }
  },
);

it('gives a model only the settings that it has, in its own units', () => {
  const [inYears, inDays, general] = ['weibull-salvage', 'partial-backlog-cash-discount', 'general'].map(described);
  const columns = { baseDemand: { column: 'Sold' }, unitCost: { column: 'Buy' } };
  const kept = changed(inYears, NO_SETTINGS, {
    columns,
    defaults: { creditPeriod: '0.1', orderCost: '8' },
    formulation: 'published',
  });
  expect(settingsFor(inDays, kept).defaults).toEqual({ orderCost: '8' });
  expect(decodeURIComponent(queryOf(general, settingsFor(general, kept)))).toBe(
    'columns[unitCost]=Buy&defaults[orderCost]=8&assumeHolding=true&cells=true',
  );

  const later = changed(general, kept, {
    defaults: {},
    columns: { annualDemand: { column: 'Sold' }, unitCost: columns.unitCost },
  });
  expect(settingsFor(inYears, later)).toEqual({
    assumed: {},
    columns: { unitCost: columns.unitCost },
    defaults: { creditPeriod: '0.1' },
    formulation: 'published',
  });
});

it.each([
  [146.0593486680443, 146.06],
  [1234567.891234, 1234567.89],
  [0.311205123, 0.3112],
  [0.99949, 0.9995],
  [10.125, 10.125],
  [-12.3456, -12.35],
  [-1e-12, 0],
  [0, 0],
])('rounds %d to %d for a buyer', (value, rounded) => {
  expect(roundedForBuyer(value)).toBe(rounded);
});

it('writes the rows of many pages in their order', async () => {
  const stored = new StoredRows();
  const rows = Array.from({ length: 4500 }, (_, at) => [`A${at}`, at]);
  for (const row of rows) {
    stored.add({ cells: row, warnings: [] });
    await stored.tidy();
  }
  const table = { reading: { decimal: 'point' }, header: { input: ['id'], added: ['orderQuantity'] }, stored };
  expect(await readSheet(await bytesOf(table, 'xlsx'))).toEqual([['id', 'orderQuantity'], ...rows]);
});

it("writes a workbook's own cells as the service does, so that the download can be sent in again", async () => {
  const counted = { value: new Date('2026-03-01'), type: Date, format: 'dd/mm/yyyy' };
  const file = await workbookOf({
    Items: [
      ['SKU', 'Annual demand', 'Unit cost', 'Order cost', 'Holding %', 'Lead time', 'Counted', 'Note', 'Change'],
      [
        { value: 714, format: '00000' },
        1300,
        1.23456,
        8,
        { value: 0.175, format: '0.0%' },
        { value: 2, format: '0 "weeks"' },
        counted,
        '@a, "b" <c> & _x0041_',
        -5,
      ],
    ],
  });
  const send = (content, options) => service.batch(content, { type: XLSX, ...options });
  const { reading, header, results } = (await send(file, { query: { cells: true } })).body;
  const stored = new StoredRows();
  stored.add({ cells: results[0].cells, warnings: [] });
  const [csv, xlsx] = await Promise.all(['csv', 'xlsx'].map((type) => bytesOf({ reading, header, stored }, type)));

  const ownCells = async (bytes) => (await readSheet(bytes)).map((row) => row.slice(0, header.input.length));
  expect(await ownCells(xlsx)).toEqual(await ownCells((await send(file, { accept: XLSX })).bytes));
  expect((await send(xlsx)).body.results[0].result).toEqual(results[0].result);
  const upToResults = (text) => text.slice(text.indexOf('SKU'), text.indexOf(',-5,') + 4);
  expect(upToResults(csv.toString())).toBe(upToResults((await send(file, { accept: 'text/csv' })).text));
  expect(csv.toString()).toContain('00714,1300,1.23456,8,17.5%,2 weeks,2026-03-01,"\'@a');
});

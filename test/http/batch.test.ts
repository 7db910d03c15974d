import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { models } from '../../src/models/registry.ts';
import { exactCases } from '../support/fixtures.ts';
import { PLAIN, typicalCatalogue } from '../support/items.ts';
import { committedDocument, expectProblem, useService } from '../support/service.ts';
import { linesOf, NDJSON, workbookOf, XLSX } from '../support/tables.ts';
import { uncertainCases } from '../support/uncertain.ts';

const service = useService({ workers: 2 });
const JSON_TYPE = 'application/json';
const HEADER = ['id', ...Object.keys(PLAIN)];
const PLAIN_ROW = Object.values(PLAIN).join();
const single = (parameters, model = 'general') => JSON.parse(JSON.stringify(optimize(model, { parameters })));
const rowsOfWorkbook = (bytes) => readSheet(bytes, { trim: false });

function flattened(value, path = []) {
  if (Array.isArray(value) && typeof value[0] !== 'object') return [[path.join('.'), value.join(' ')]];
  if (typeof value !== 'object') return [[path.join('.'), String(value)]];
  return Object.entries(value).flatMap(([key, inner]) => flattened(inner, [...path, key]));
}

describe.each(models.map(({ id }) => id))('%s', (model) => {
  const cases =
    model === 'uncertain-demand'
      ? uncertainCases.filter((_case, at) => at % 8 === 7)
      : exactCases.filter((problem) => problem.model === model);
  const problems = cases.map(({ parameters }) => parameters);
  const expected = problems.map((parameters) => single(parameters, model));

  it('gives each item the answer of optimize, from JSON and from a table', async () => {
    const items = problems.map((parameters) => ({ parameters }));
    const records = problems.map((parameters) => Object.fromEntries(flattened(parameters)));
    const csv = stringify(records, { header: true, columns: [...new Set(records.flatMap(Object.keys))] });
    for (const [content, type] of [
      [JSON.stringify({ items }), JSON_TYPE],
      [csv, 'text/csv'],
    ]) {
      const { body } = await service.batch(content, { model, type });
      expect(body.results.map(({ result, error }) => result ?? error)).toEqual(expected);
    }
  });

  it("solves Swagger UI's example", async () => {
    const { examples } = committedDocument.paths[`/models/${model}/batch`].post.requestBody.content[JSON_TYPE];
    const { body } = await service.batch(JSON.stringify(examples.example1.value), { model, type: JSON_TYPE });
    expect(body.summary).toEqual({ items: 2, solved: 2, failed: 0 });
  });
});

describe('every format in, every format out', () => {
  const items = [
    ['00714', 1300],
    ['bad', -1],
    ['C', 5200],
  ].map(([id, annualDemand]) => ({ id, parameters: { ...PLAIN, annualDemand } }));
  const rows = [HEADER, ...items.map(({ id, parameters }) => [id, ...Object.values(parameters)])];
  const inputs = {
    [JSON_TYPE]: () => JSON.stringify({ items }),
    [NDJSON]: () => items.map((item) => JSON.stringify(item)).join('\r\n'),
    'text/csv': () => stringify(rows),
    [XLSX]: () => workbookOf({ Items: rows }),
  };
  const ofJson = (results) => results.map(({ id, result, error }) => [id, result?.policy.orderQuantity ?? error.code]);
  const ofTable = ([header, ...body]) =>
    body.map((row) => [
      row[0],
      Number(row[header.indexOf('orderQuantity')]) || row[header.indexOf('error')].split(':')[0],
    ]);
  const outputs = {
    [JSON_TYPE]: ({ body }) => ofJson(body.results),
    [NDJSON]: ({ text }) => ofJson(linesOf(text)),
    'text/csv': ({ text }) => ofTable(parse(text, { bom: true })),
    [XLSX]: async ({ bytes }) => ofTable(await rowsOfWorkbook(bytes)),
  };
  const types = Object.keys(inputs);

  it.each(types.flatMap((type) => ['*/*', ...types].map((accept) => [type, accept])))(
    '%s to %s',
    async (type, accept) => {
      const answer = await service.batch(await inputs[type](), { type, accept });
      expect([answer.type, answer.headers.get('x-item-count')]).toEqual([accept === '*/*' ? type : accept, '3']);
      expect(await outputs[answer.type](answer)).toEqual([
        ['00714', expect.closeTo(304.0468, 4)],
        ['bad', 'invalid-request'],
        ['C', expect.closeTo(608.0936, 4)],
      ]);
    },
  );
});

it('keeps the order of many chunks', async () => {
  const { body } = await service.batch(typicalCatalogue(3000));
  expect(body.results.map(({ id, row }) => [id, row])).toEqual(
    Array.from({ length: 3000 }, (_, at) => [`SKU${at}`, at + 2]),
  );
  const sheet = await rowsOfWorkbook((await service.batch(typicalCatalogue(3000), { accept: XLSX })).bytes);
  expect(sheet.slice(1).map(([id]) => id)).toEqual(body.results.map(({ id }) => id));
});

it('fails a bad row alone, with its row, column and cause', async () => {
  const rows = [
    'A,lots,1,8,0.225',
    '',
    'B,1300,,8,0.225',
    'C,1300,1,0,0.225',
    'D,1,300,1,8,0.225',
    `"E,${PLAIN_ROW}`,
    `F,${PLAIN_ROW}`,
    '"G",1300,1,8',
  ];
  const { body } = await service.batch(['Price list', HEADER, ...rows].join('\n'), {
    query: { 'defaults[costOfCapital]': '0' },
  });
  expect(body.results.map(({ error }) => error?.detail)).toEqual([
    expect.stringMatching(/^Row 3, column "annualDemand": "lots" is not a number/),
    expect.stringMatching(/^Row 5, column "unitCost": unitCost is required/),
    expect.stringMatching(/^Row 6, column "orderCost": There is no best policy/),
    expect.stringMatching(/^Row 7: It has 6 cells.*"0.225" is left over/),
    expect.stringMatching(/^Row 8: A cell opens a quote/),
    undefined,
    expect.stringMatching(/^Row 10, column "holdingCostPerUnitYear"/),
  ]);
  expect(body.results[0]).toMatchObject({
    id: 'A',
    row: 3,
    error: { code: 'invalid-request', column: 'annualDemand' },
  });
  expect(body.results[6].warnings).toMatchObject([{ code: 'uneven-row' }]);
  expect(body.summary).toEqual({ items: 7, solved: 1, failed: 6 });
});

it('fails a bad line of NDJSON alone', async () => {
  const lines = [
    '{"id":',
    '',
    '[]',
    JSON.stringify({ id: 7, ...PLAIN }),
    JSON.stringify({ parameters: { ...PLAIN, unitCost: '1' } }),
    JSON.stringify({ parameters: PLAIN }),
  ];
  const { body } = await service.batch(lines.join('\n'), { type: NDJSON });
  expect(body.results.map(({ row, id, error }) => [row, id, error?.code])).toEqual([
    [1, undefined, 'invalid-request'],
    [3, undefined, 'invalid-request'],
    [4, 7, 'invalid-request'],
    [5, undefined, 'invalid-request'],
    [6, undefined, undefined],
  ]);
});

it("fills an item from the body's defaults, and then from the query's", async () => {
  const request = {
    items: [{ parameters: { annualDemand: 1300, shortage: { maxDays: 3 } } }],
    defaults: { orderCost: 8, shortage: { backorderCostPerUnitYear: 2 } },
  };
  const query = {
    'defaults[orderCost]': '99',
    'defaults[unitCost]': '1',
    'defaults[deterioration][ratePerYear]': '50%',
  };
  const { body } = await service.batch(JSON.stringify(request), { type: JSON_TYPE, query });
  const filled = {
    shortage: { maxDays: 3, backorderCostPerUnitYear: 2 },
    deterioration: { type: 'constant', ratePerYear: 0.5 },
  };
  expect(body.results[0].result).toEqual(single({ annualDemand: 1300, unitCost: 1, orderCost: 8, ...filled }));
});

it('gives CSV back as it came, with its own columns', async () => {
  const text =
    'sep=;\r\nSKU;Name;Annual Demand;Cost;Order Cost;Holding Cost;error\r\n007;Crème;1.300;1,00 €;8;0,225;none\r\n';
  const file = iconv.encode(text, 'windows-1252');
  const [header, row] = (await service.batch(file, { accept: '*/*' })).text.split('\r\n');
  expect(header).toMatch(
    /^\ufeffSKU;Name;.*;error \(input\);orderQuantity;cycleTime;reorderPoint;.*;warnings;error;packs$/,
  );
  expect(row).toMatch(/^007;Crème;1\.300;1,00 €;8;0,225;none;304,0467\d+;/);
  expect((await service.batch(file)).body.reading).toMatchObject({
    encoding: 'windows-1252',
    separator: ';',
    decimal: 'comma',
    columns: expect.arrayContaining([{ column: 'Cost', field: 'unitCost' }]),
    ignored: ['Name', 'error'],
  });
});

it('reads the code page that the request names', async () => {
  const file = iconv.encode(`${HEADER}\nМолоко,${PLAIN_ROW}`, 'windows-1251');
  expect((await service.batch(file, { type: 'text/csv; charset=windows-1251' })).body.results[0].id).toBe('Молоко');
});

it('writes no text that a spreadsheet would run', async () => {
  const texts = ['=1+1', '+A1', '-2+3', '@SUM(A1)', '\t=1', ' =1', '<f>1</f>&_x0041_\u001b', '-5'];
  const file = stringify([[...HEADER, '=HEADER()'], ...texts.map((text) => ['A', ...Object.values(PLAIN), text])]);
  const notes = (rows) => rows.map((row) => row[HEADER.length]);
  expect(notes(parse((await service.batch(file, { accept: 'text/csv' })).text))).toEqual([
    "'=HEADER()",
    ...texts.map((text, index) => (index < 6 ? `'${text}` : text)),
  ]);
  expect(notes(await rowsOfWorkbook((await service.batch(file, { accept: XLSX })).bytes))).toEqual([
    '=HEADER()',
    ...texts,
  ]);
});

it('solves the example catalogue', async () => {
  const { body } = await service.batch(readFileSync(new URL('../../docs/catalogue.csv', import.meta.url)));
  expect(body).toMatchObject({ summary: { items: 8, failed: 0 }, reading: { ignored: ['Description'], warnings: [] } });
});

it.each([
  ['an empty body', '', { type: NDJSON }, 400, 'invalid-request', 'empty'],
  ['an empty file', '', {}, 400, 'unreadable-file', 'no table'],
  [
    'a picture',
    Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108', 'hex'),
    {},
    400,
    'unreadable-file',
    'CSV or XLSX',
  ],
  [
    'a legacy workbook',
    Buffer.from('d0cf11e0a1b11ae1', 'hex'),
    { type: 'application/vnd.ms-excel' },
    400,
    'unreadable-file',
    'XLSX or CSV',
  ],
  ['another type', 'a,b', { type: 'application/x-www-form-urlencoded' }, 415, 'unsupported-media-type', 'text/csv'],
  ['a misspelt setting', 'a,b', { query: { decimals: 'comma' } }, 400, 'invalid-request', 'Did you mean decimal?'],
  ['a setting given twice', 'a,b', { query: 'sheet=1&sheet=2' }, 400, 'invalid-request', 'twice'],
  ['JSON without items', '{"item": []}', { type: JSON_TYPE }, 400, 'invalid-request', 'Did you mean items?'],
  ['broken JSON', '{"items": [{}, {]}', { type: JSON_TYPE }, 400, 'invalid-request', 'not valid JSON'],
  [
    'a bad default',
    '{"defaults": {"orderCost": "8"}, "items": []}',
    { type: JSON_TYPE },
    400,
    'invalid-request',
    'defaults.orderCost',
  ],
  ['too many items', `{"items": [${'{},'.repeat(100_000)}{}]}`, { type: JSON_TYPE }, 413, 'too-large', '100,000 rows'],
  ['too many lines', '{}\n'.repeat(1_000_001), { type: NDJSON }, 413, 'too-large', '1,000,000 rows'],
  ['too many rows', `${HEADER}\n${'A\n'.repeat(1_000_001)}`, {}, 413, 'too-large', '1,000,000 rows'],
  ['a row without end', `${HEADER}\n${'A'.repeat(3 << 20)}`, {}, 413, 'too-large', '1 MiB'],
])('refuses %s', async (_name, content, options, status, code, mention) => {
  expectProblem(await service.batch(content, options), status, code, mention);
});

it('takes the export of the manual from its first error to its answer', async () => {
  const file = readFileSync(new URL('../../docs/export.csv', import.meta.url));
  expectProblem(
    await service.batch(file),
    400,
    'invalid-request',
    'columns[annualDemand]=Units Sold',
    'defaults[orderCost]',
  );
  const query = {
    'columns[monthlyDemand]': 'Units Sold',
    'defaults[orderCost]': 25,
    'defaults[holdingRatePerYear]': 0.2,
  };
  const { reading, results } = (await service.batch(file, { query })).body;
  const milk = {
    annualDemand: 108_000,
    unitCost: 0.62,
    orderMultiple: 12,
    minOrderQuantity: 60,
    shelfLifeDays: 8,
    leadTimeDays: 1.4,
  };
  expect(results[0].result).toEqual(
    optimize('general', { parameters: { ...milk, orderCost: 25, holdingRatePerYear: 0.2 } }),
  );
  expect([...reading.warnings, ...results[0].result.warnings].map(({ code }) => code)).toEqual([
    'working-days-converted',
    'column-ignored',
    'near-shelf-life',
  ]);
});

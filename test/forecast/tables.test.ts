import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { estimateDemand, optimize } from '../../src/index.ts';
import { madeUpSales } from '../support/sales.ts';
import { expectProblem, useService } from '../support/service.ts';
import { workbookOf, XLSX } from '../support/tables.ts';

const service = useService();
const send = (content, options) => service.upload('/demand/estimate', content, options);

const ITEMS = [
  ['Crème', 6],
  ['Bread', 11],
].map(([id, level]) => ({
  id,
  sales: madeUpSales(level, 45, () => level, 1.1).map((line) => ({ ...line, quantity: line.quantity + 1 })),
}));
const LINES = ITEMS.flatMap(({ id, sales }) => sales.map(({ date, quantity }) => ({ id, date, quantity })));
const EXPECTED = estimateDemand({ items: ITEMS }).results;
const byId = (results) => results.toSorted((one, other) => one.id.localeCompare(other.id));

const long = (spell = (date) => date, header = ['Item', 'Date', 'Qty']) => [
  header,
  ...LINES.map(({ id, date, quantity }) => [id, spell(date), quantity]),
];
const inWords = (locale, options) => (date) =>
  new Date(date).toLocaleDateString(locale, { timeZone: 'UTC', ...options });
const parts = (order, between) => (date) =>
  [...order].map((part) => date.split('-')['ymd'.indexOf(part)]).join(between);
const byItem = (first, cellsOf) => [
  [...first, 'total', 'Crème', 'Bread'],
  ...ITEMS[0].sales.map(({ date }, at) => [...cellsOf(date), 999, ...ITEMS.map(({ sales }) => sales[at].quantity)]),
];
const byDate = (spell) => [
  ['Product', ...ITEMS[0].sales.map(({ date }) => spell(date)), 'Total'],
  ...ITEMS.map(({ id, sales }) => [id, ...sales.map(({ quantity }) => quantity), 1]),
];
const asCell = (date) => ({ value: new Date(date), type: Date, format: 'dd/mm/yyyy' });

it.each([
  ['ISO dates', stringify(long())],
  ['times and zones', stringify(long((date) => `${date}T23:30:00-08:00`))],
  ['the day first', stringify(long(parts('dmy', '.')), { delimiter: ';' })],
  [
    'the month first, semicolons and decimal points',
    stringify(long(parts('mdy', '/')), { delimiter: ';' }).replace(/(\d)\n/g, '$1.0\n'),
  ],
  ['short years and a clock', stringify(long((date) => `${inWords('en-US', { dateStyle: 'short' })(date)} 5:07 PM`))],
  ...['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'nl'].flatMap((locale) =>
    ['full', 'medium'].map((dateStyle) => [
      `${dateStyle} dates in ${locale}`,
      stringify(long(inWords(locale, { dateStyle }))),
    ]),
  ),
  ['serials', stringify(long((date) => Date.parse(date) / 86_400_000 + 25_569))],
  ['dates without separators', stringify(long(parts('ymd', '')))],
  [
    'German headers in UTF-16, under a title',
    iconv.encode(
      `Verkäufe\n\n${stringify(long(undefined, ['Artikel', 'Datum', 'Menge']), { delimiter: '\t' })}`,
      'utf-16le',
      { addBOM: true },
    ),
  ],
  [
    'the newest first, with returns',
    stringify([
      ['sku', 'day', 'units sold'],
      ...LINES.toReversed().flatMap(({ id, date, quantity }) => [
        [id, date, `${quantity + 1}.0`],
        [id, date, '-1.0'],
      ]),
    ]),
  ],
  [
    'a row for each unit',
    stringify([
      ['Date', 'Transaction', 'Item'],
      ...LINES.flatMap(({ id, date, quantity }, at) => Array(quantity).fill([date, at, id])),
    ]),
  ],
  [
    'columns that are equal',
    stringify([
      ['Product', 'Sale Date', 'Posted Date', 'RQty', 'MQty', 'Price'],
      ...LINES.map(({ id, date, quantity }) => [id, date, parts('mdy', '/')(date), quantity, quantity, 3]),
    ]),
  ],
  ['a last row with no quantity', `${stringify(long())}Bread,2027-01-20,\n`],
  ['a column for each item', stringify(byItem(['datetime'], (date) => [date]))],
  ['Year, Month and Day columns', stringify(byItem(['Year', 'Month', 'Day'], (date) => date.split('-').map(Number)))],
  ['a column for each date', stringify(byDate(parts('dmy', '/')))],
  ['a workbook', () => workbookOf({ Notes: [['Sales of the shop']], Sales: long(asCell) })],
  ['a workbook with a column for each date', () => workbookOf({ Sales: byDate(asCell) })],
])('reads %s', async (_name, content) => {
  const { body } = await send(typeof content === 'function' ? await content() : content);
  expect(byId(body.results ?? [body])).toEqual(byId(EXPECTED));
});

it('takes Year and Month columns as monthly totals', async () => {
  const { body } = await send(
    'Year,Month,Flour,Sugar\n2026,September,300,30\n2026,October,310,31\n2026,November,300,30',
  );
  expect(body.results.map(({ id, result }) => [id, result.parameters.annualDemand])).toEqual([
    ['Flour', 3650],
    ['Sugar', 365],
  ]);
  expect([body.today, body.warnings[0].code]).toEqual(['2026-12-01', 'period-totals']);
});

it('names in one error all that is unclear, and answers once that is settled', async () => {
  const file = 'Sorte;Sold on;Booked on;y\nA;01/02/2026;02/02/2026;1.250\nA;02/02/2026;02/02/2026;2';
  expectProblem(
    await send(file),
    400,
    'invalid-request',
    'columns[id]=Sorte',
    'columns[date]=Sold on',
    'columns[quantity]=y',
    'dates=day-first',
  );
  const query = { 'columns[id]': 'Sorte', 'columns[date]': 'Sold on', 'columns[quantity]': 'y', dates: 'day-first' };
  expectProblem(await send(file, { query }), 400, 'invalid-request', 'decimal=point');
  expect((await send(file, { query: { ...query, decimal: 'point' } })).body.results[0].result.history).toMatchObject({
    firstDate: '2026-02-01',
    quantity: 3.25,
  });
});

it.each([
  ['a blank line for a header', `\n${stringify(long().slice(1))}`, 'unreadable-file', 'no header'],
  [
    'both orders of day and month',
    'Item,Date,Qty\nA,13/01/2026,1\nA,01/14/2026,1',
    'invalid-request',
    '"01/14/2026" its month',
  ],
  ['short years first', stringify(long((date) => date.slice(2))), 'invalid-request', 'four digits'],
  ['months without a year', 'Item,Jan,Feb\nA,1,2', 'invalid-request', 'dates with a year'],
])('refuses %s', async (_name, file, code, mention) => {
  expectProblem(await send(file), 400, code, mention);
});

it('says what it could not read, and goes on', async () => {
  const { body } = await send(
    `${stringify(long())}Bread,soon,4\n,2026-12-20,4\nCrème,2026-12-20,n/a\nBread,2026-12-21,1,5\n`,
  );
  expect(body.warnings.map(({ message }) => /first row \d+/.exec(message)[0])).toEqual(
    [92, 93, 95].map((row) => `first row ${row}`),
  );
  expect(body.results[0].result.warnings[0].message).toContain('"n/a" in row 94');
  const [other, expected] = [body.results[1].result, EXPECTED[1].result];
  expect([other.history, other.warnings]).toEqual([expected.history, []]);
  // The two items learn their week from each other, and one of them has lost a day.
  expect(other.parameters.annualDemand / expected.parameters.annualDemand).toBeCloseTo(1, 2);
});

it('takes marks of sold-out days, and a last day whose times stop early', async () => {
  const rows = LINES.map(({ id, date, quantity }, at) => [
    id,
    `${date} ${date === '2027-01-03' ? '11' : '18'}:00`,
    quantity,
    at % 9 === 0 ? 'yes' : '',
  ]);
  const { body } = await send(stringify([['Item', 'Date', 'Qty', 'Sold out'], ...rows]));
  expect([body.results[0].result.history, body.warnings]).toMatchObject([
    { soldOutDays: 5, lastDate: '2027-01-02' },
    [{ code: 'day-unfinished' }],
  ]);
});

describe('locations', () => {
  const file = stringify([
    ['Store', 'Item', 'Date', 'Qty'],
    ...LINES.map(({ id, date, quantity }) => [id === 'Bread' ? 'North' : 'South', 'A', date, quantity]),
  ]);
  it.each([
    [undefined, ['A'], ['locations-added']],
    ['all', ['A'], []],
    ['each', ['A@South', 'A@North'], []],
    ['north', ['A'], []],
  ])('location=%s', async (location, ids, codes) => {
    const { body } = await send(file, { query: location ? { location } : {} });
    expect([body.results.map(({ id }) => id), body.warnings.map(({ code }) => code)]).toEqual([ids, codes]);
    if (['each', 'north'].includes(location)) expect(body.results.at(-1).result).toEqual(EXPECTED[1].result);
  });

  it('names those that there are', async () => {
    expectProblem(await send(file, { query: { location: 'East' } }), 400, 'invalid-request', '"South" and "North"');
  });
});

it('answers JSON as the library does', async () => {
  const { body } = await send(JSON.stringify({ items: ITEMS, closedDates: ['2027-01-06'] }), {
    type: 'application/json',
  });
  expect(body).toEqual(estimateDemand({ items: ITEMS, closedDates: ['2027-01-06'] }));
});

it.each([',', ';'])('answers with a table that batch takes with cost columns added, between %j', async (delimiter) => {
  const costs = { unitCost: 1, sellingPrice: 2, shelfLifeDays: 3 };
  const { text } = await send(stringify(long(), { delimiter }), { accept: 'text/csv' });
  const rows = parse(text, { delimiter, bom: true }).map((row, at) => [
    ...row,
    ...(at === 0 ? Object.keys(costs) : Object.values(costs)),
  ]);
  const { body } = await service.batch(stringify(rows, { delimiter }), { model: 'uncertain-demand' });
  expect(body.reading.warnings).toEqual([]);
  expect(body.results.map(({ result }) => result)).toEqual(
    EXPECTED.map(({ result }) => optimize('uncertain-demand', { parameters: { ...result.parameters, ...costs } })),
  );
});

it('answers with a workbook that batch takes', async () => {
  const { bytes } = await send(stringify(long()), { accept: XLSX });
  const query = { 'defaults[unitCost]': 1, 'defaults[sellingPrice]': 2, 'defaults[shelfLifeDays]': 3 };
  expect((await service.batch(bytes, { type: XLSX, model: 'uncertain-demand', query })).body.summary.solved).toBe(2);
});

it('answers with a table whose warning of a short history is taken for no lead time', async () => {
  const { text } = await send(stringify(long().slice(0, 11)), { accept: 'text/csv' });
  expect(parse(text, { columns: true, bom: true })[0].warnings).toContain('days');
  const query = { 'defaults[unitCost]': 1, 'defaults[sellingPrice]': 2, 'defaults[shelfLifeDays]': 3 };
  expect((await service.batch(text, { model: 'uncertain-demand', query })).body.summary.solved).toBe(1);
});

it.each([
  ['Type', 'Sale', 'Void'],
  ['Status', 'Paid', 'Refunded'],
  ['Voided', 'false', 'true'],
])('leaves out what the column %s marks as no sale', async (header, sale, other) => {
  const rows = LINES.flatMap(({ id, date, quantity }) => [
    [id, date, quantity, sale],
    [id, date, 2, other],
  ]);
  const { body } = await send(stringify([['Item', 'Date', 'Qty', header], ...rows]));
  expect([body.results, body.warnings.map(({ code }) => code)]).toEqual([EXPECTED, ['rows-left-out']]);
});

it.each([
  ['-10', 'all negative'],
  ['500 g', '"500 g" in row 2'],
])('fails an item whose quantities are all %j', async (cell, mention) => {
  expect(
    (await send(`Item,Date,Qty\nA,2026-12-01,${cell}\nA,2026-12-02,${cell}`)).body.results[0].error.detail,
  ).toContain(mention);
});

it.each(['CRÈME', 'Crème.', 'Ｃｒème', 'Crème\u0000', 'Cr\u200bème'])(
  'says that the sales of %j were kept apart from those of "Crème"',
  async (id) => {
    const { body } = await send(stringify([...long(), [id, LINES[0].date, 3]]), { accept: 'application/json' });
    expect(body.results).toHaveLength(3);
    expect(body.warnings).toEqual([{ code: 'id-repeated', message: expect.stringContaining('"Crème" beside') }]);
  },
);

it('names a third spelling of an id too', async () => {
  const rows = ['BREAD', 'bread'].map((id) => [id, LINES[0].date, 3]);
  const { body } = await send(stringify([...long(), ...rows]), { accept: 'application/json' });
  expect(body.warnings[0].message).toContain('"Bread" beside "BREAD" and "Bread" beside "bread"');
});

import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { readSheet } from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { modelById } from '../../src/models/registry.ts';
import {
  downloadedBy,
  expectAccessible,
  expectText,
  holdLastByte,
  holdRequest,
  useBrowser,
} from '../support/browser.ts';
import { typicalCatalogue } from '../support/items.ts';
import { JOURNEYS } from '../support/journeys.ts';
import { workbookOf } from '../support/tables.ts';

const open = useBrowser();
const CERTAIN = '/#view=catalogue&model=general';
const MARKUP = '<img src=x onerror=alert(1)>';

const upload = (page, name, content) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });

async function download(page, type) {
  const button = page.getByRole('button', { name: `Download ${type}` });
  return (await downloadedBy(page, () => button.click())).content;
}

it('takes a file from its first error to a download, with failed rows first and markup as text', async () => {
  const rows = [
    ['SKU', '<b>Sold</b>', 'Price', 'Holding Cost', 'Delay'],
    [MARKUP, 100, 1, 0.225, 9],
    ['00714', 'lots', 1, 0.225, 9],
  ];
  const page = await open(CERTAIN);
  await upload(page, 'items.xlsx', await workbookOf({ Items: rows }));
  await expectText(page.getByRole('alert'), 'Annual demand is missing');
  await page.getByLabel('<b>Sold</b>').selectOption({ label: 'Annual demand, given per month' });
  await page.getByRole('combobox', { name: 'Price', exact: true }).selectOption({ label: 'Unit cost' });
  await page.getByRole('combobox', { name: 'Delay' }).selectOption({ label: 'Not used' });
  await page.getByRole('textbox', { name: /^Order cost/ }).fill('8');

  await expectText(page.locator('.results'), '2 items: 1 solved, 1 failed');
  const shown = await page.locator('.results tbody tr').allInnerTexts();
  expect(shown).toEqual([
    expect.stringMatching(/00714.*"lots" is not a number/s),
    expect.stringContaining(`${MARKUP}\t292.12`),
  ]);
  expect(await page.locator('main img, main b').count()).toBe(0);

  const [solved] = parse(await download(page, 'CSV'), { columns: true, bom: true });
  expect([solved.SKU, Number(solved.orderQuantity), solved.reorderPoint]).toEqual([MARKUP, 292.12, '0']);
  expect((await readSheet(await download(page, 'XLSX'))).map((row) => row.slice(0, 5))).toEqual(rows);
});

it('takes a file that is dropped', async () => {
  const page = await open(CERTAIN);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.csv'));
    return transfer;
  }, typicalCatalogue(3).toString());
  await page.locator('.drop-zone').dispatchEvent('drop', { dataTransfer });
  await expectText(page.locator('.results'), '3 items: 3 solved');
});

it('shows progress through a long file, and finds a failed row at its end', async () => {
  const page = await open(CERTAIN);
  const finish = await holdLastByte(page);
  await upload(page, 'long.csv', `${typicalCatalogue(20_000)}LAST,,,,,,,,,,,\n`);
  await page.getByText(/^Solved .* of 20,001/).waitFor();
  await finish();
  await page.locator('.results').waitFor();
  await expectText(page.locator('.results tbody tr').first(), 'LAST');
  const ids = [...Array.from({ length: 20_000 }, (_, at) => `SKU${at}`), 'LAST'];
  expect(parse(await download(page, 'CSV'), { columns: true, bom: true }).map(({ id }) => id)).toEqual(ids);
});

it.each(JOURNEYS)('gives each item a min–max rule after a cancelled try, $name', async ({ options, handsOn }) => {
  const page = await open(CERTAIN, options);
  const hands = handsOn(page);
  await hands.choose(page.getByLabel('Model'), modelById('uncertain-demand').title);
  await expectAccessible(page);
  const { caught } = await holdRequest(page, '**/batch?*');
  await hands.upload({ 'items.csv': 'SKU,Annual demand,Unit cost,Selling price,Shelf life days\nMILK,7300,1.2,2,7\n' });
  await caught;
  await hands.press(page.getByRole('button', { name: 'Cancel' }));
  await hands.press(page.getByRole('button', { name: 'Try again' }));
  const parameters = { annualDemand: 7300, unitCost: 1.2, sellingPrice: 2, shelfLifeDays: 7, holdingRatePerYear: 0.2 };
  const { reorderPoint, orderUpTo } = optimize('uncertain-demand', { parameters }).policy;
  await expectText(page.getByRole('table', { name: 'Solved rows' }), `MILK\t${reorderPoint}\t${orderUpTo}\t`);
  await expectAccessible(page);
});

it("switches a paper's catalogue to the published formula", async () => {
  const { parameters } = modelById('weibull-salvage').examples[0].request;
  const page = await open('/#view=catalogue&model=weibull-salvage');
  await JOURNEYS[0]
    .handsOn(page)
    .upload({ 'paper.csv': `id,${Object.keys(parameters)}\nA,${Object.values(parameters)}\n` });
  await expectText(page.locator('.results'), '1 solved');
  await page.getByLabel('As published').check();
  await expectText(page.locator('.results'), 'reproduce the paper');
});

const SHOP = [
  'SKU,Sold,Spread,Service level,Unit cost,Selling price,Holding cost',
  'MILK,140,12,99%,1.2,2,',
  'RICE,35,6,99%,0.8,1.5,0.5',
].join('\n');

it('opens on uncertain demand, keeps choices across models, and says what each assumes', async () => {
  const page = await open('/#view=catalogue', { viewport: { width: 360, height: 640 } });
  const column = (name) => page.getByRole('combobox', { name });
  const rules = page.getByRole('table', { name: 'Solved rows' });
  await upload(page, 'shop.csv', SHOP);
  await column(/^Sold/).selectOption({ label: 'Annual demand, given per week' });
  await column(/^Spread/).selectOption({ label: 'Deviation, given per week' });
  await page.getByRole('textbox', { name: /^Lead time days/ }).fill('2');
  const milk = { annualDemand: 7300, unitCost: 1.2, sellingPrice: 2, leadTimeDays: 2, holdingRatePerYear: 0.2 };
  const ruleWith = (more) => {
    const parameters = { ...milk, dailyDemandStdDev: 12 / Math.sqrt(7), targetFillRate: 0.99, ...more };
    const { reorderPoint, orderUpTo } = optimize('uncertain-demand', { parameters }).policy;
    return `MILK\t${reorderPoint}\t${orderUpTo}\t`;
  };
  await expectText(rules, ruleWith({}));
  await expectText(rules, 'Minimum\tMaximum');
  await expectText(page.locator('.results'), '1 item had no holding cost, so holding stock was taken to cost 20%');
  await expectAccessible(page);

  await page.getByLabel('Model').selectOption('general');
  await expectText(page.locator('.certain-demand'), 'Not used from your file: "Spread" and "Service level".');
  await page.getByRole('textbox', { name: /^Order cost/ }).fill('4');
  const { orderQuantity } = optimize('general', { parameters: { ...milk, orderCost: 4 } }).policy;
  await expectText(rules, `MILK\t${orderQuantity.toFixed(2)}\t`);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Allow for uncertain demand' }).click();
  await expectText(rules, ruleWith({ orderCost: 4 }));
});

it('says what a file without prices needs', async () => {
  const page = await open('/#view=catalogue');
  await upload(page, 'parts.csv', 'SKU,Annual demand,Unit cost\nA,1300,1\n');
  await expectText(page.locator('.results'), 'Give a selling price, or a target fill rate');
});

it("downloads from the one solve, rounded, in the file's own notation and order", async () => {
  const page = await open(CERTAIN);
  const calls = [];
  page.on('request', (request) => request.url().includes('/batch') && calls.push(request.url()));
  const file = 'SKU;Note;Annual demand;Unit cost;Order cost\n007;=1+1;1300;1,23456;8\nB;Crème;lots;1,5;8\n';
  await upload(page, 'items.csv', file);
  await expectText(page.locator('.results'), '1 solved, 1 failed');
  const [csv, sheet] = [await download(page, 'CSV'), await readSheet(await download(page, 'XLSX'))];
  expect(calls).toHaveLength(1);

  const rowsOf = (content) => parse(content, { bom: true, delimiter: ';' });
  const unrounded = await fetch(calls[0], { method: 'POST', headers: { 'content-type': 'text/csv' }, body: file });
  const [header, solved, failed] = rowsOf(await unrounded.text());
  const rounded = { orderQuantity: '290,24', cycleTime: '81,49', orderUpTo: '290,24', objective: '1676,59' };
  expect(rowsOf(csv)).toEqual([header, solved.map((cell, at) => rounded[header[at]] ?? cell), failed]);
  expect(solved.slice(0, 6)).toEqual(['007', "'=1+1", '1300', '1,23456', '8', expect.stringMatching(/^290,24\d{6}/)]);
  expect([sheet[0], sheet[1].slice(0, 6), sheet[2][1]]).toEqual([
    header,
    ['007', '=1+1', 1300, 1.23456, 8, 290.24],
    'Crème',
  ]);
});

it('offers no download of the answer to earlier settings', async () => {
  const page = await open(CERTAIN);
  await upload(page, 'items.csv', typicalCatalogue(2));
  await expectText(page.locator('.results'), '2 solved');
  const { caught } = await holdRequest(page, '**/batch?*');
  await page.getByRole('textbox', { name: /^Minimum order/ }).fill('48');
  await caught;
  expect(await page.getByRole('button', { name: 'Download CSV' }).isDisabled()).toBe(true);
});

it.each(['calc.xls', 'calc.ods'])('solves the workbook %s', async (name) => {
  const page = await open(CERTAIN);
  await upload(page, name, readFileSync(new URL(`../fixtures/workbooks/${name}`, import.meta.url)));
  await expectText(page.locator('.results'), '5 items: 4 solved, 1 failed');
});

it('asks what holds its rows, takes the answers from buttons, and asks which stock goes first', async () => {
  const page = await open('/#view=catalogue');
  const press = (name) => page.getByRole('button', { name }).click();
  const rules = page.getByRole('table', { name: 'Solved rows' });
  const head = 'SKU,Daily demand,Cost,Price,Case size,Days it keeps,Wait';
  await upload(page, 'shop.csv', `${head}\nMILK,20,7.20,1.10,12,6,3\nCREAM,5,9,2.50,6,9,3\n`);
  const milk = { annualDemand: 7300, unitCost: 0.6, sellingPrice: 1.1, orderMultiple: 12, shelfLifeDays: 6 };
  const ruleWith = (more) => {
    const { policy } = optimize('uncertain-demand', { parameters: { ...milk, holdingRatePerYear: 0.2, ...more } });
    return `MILK\t${policy.reorderPoint}\t${policy.orderUpTo}\t`;
  };
  await expectText(page.locator('.results'), '0 solved, 2 waiting, 0 failed');
  await expectText(page.locator('.state'), '2 rows wait for an answer, such as row 2. The row has no lead time');
  await expectAccessible(page);

  await press('Read "Cost" as given per case');
  await press('Assume that goods come on the day of the order');
  await expectText(rules, ruleWith({ freshestFirstShare: 0.4 }));
  expect(await page.getByRole('combobox', { name: /^Cost/ }).inputValue()).toBe('unitCost per case');

  await press('Ask again');
  await press('Read "Wait" as lead time');
  await expectText(rules, ruleWith({ leadTimeDays: 3, freshestFirstShare: 0.4 }));
  await page.getByLabel('Which stock goes first?').selectOption({ label: 'We use the oldest first' });
  await expectText(rules, ruleWith({ leadTimeDays: 3, freshestFirstShare: 0 }));
  await expectAccessible(page);
});

const NAMED = [
  'SKU,Supplier,Description,Daily demand,Unit cost,Selling price,Days it keeps',
  'A1,Dairy,Whole milk,20,1.2,2,7',
  'A2,Dairy,Cream,5,1.5,2.5,9',
  'A3,Dairy,Butter,3,1.7,2.6,40',
  'B1,Mill,Flour,4,0.8,,',
  'B2,Mill,Oats,4,0.9,,',
].join('\n');

it('names its items, and says once what many rows have in common', async () => {
  const page = await open('/#view=catalogue');
  await upload(page, 'shop.csv', NAMED);
  await expectText(page.getByRole('table', { name: 'Solved rows' }), 'Whole milk A1');
  await expectText(page.getByRole('table', { name: 'Failed rows' }), '5 and 6\tFlour and Oats');
  const shown = await page.locator('.results').innerText();
  const repeated = [/fairly steady/g, /pay on delivery/gi, /selling price is missing/g];
  expect(repeated.map((words) => shown.match(words).length)).toEqual([1, 1, 1]);
});

it("downloads the rules in the screen's words, and takes that file back", async () => {
  const page = await open('/#view=catalogue');
  const rules = async () => (await downloadedBy(page, () => page.getByText('Download the rules').click())).content;
  await upload(page, 'shop.csv', NAMED);
  await expectText(page.locator('.results'), '3 solved');
  const file = await rules();
  const sheet = await readSheet(file);
  const milk = { annualDemand: 7300, unitCost: 1.2, sellingPrice: 2, shelfLifeDays: 7, holdingRatePerYear: 0.2 };
  const { reorderPoint, orderUpTo } = optimize('uncertain-demand', { parameters: milk }).policy;
  expect(Object.fromEntries(sheet[0].map((header, at) => [header, sheet[1][at]]))).toMatchObject({
    Description: 'Whole milk',
    'Minimum (lotwise)': reorderPoint,
    'Maximum (lotwise)': orderUpTo,
  });
  expect(sheet.flat().join(' ')).not.toMatch(/[a-z][A-Z]|[a-z]+-[a-z]+:/);

  await upload(page, 'shop-rules.xlsx', file);
  await expectText(page.locator('.columns'), 'Reading "Results"');
  expect(await readSheet(await rules())).toEqual(sheet);
});

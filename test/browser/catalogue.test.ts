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
  const page = await open('/#view=catalogue');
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
  expect([solved.SKU, Number(solved.orderQuantity), solved.reorderPoint]).toEqual([
    MARKUP,
    expect.closeTo(292.12, 2),
    '0',
  ]);
  expect((await readSheet(await download(page, 'XLSX'))).map((row) => row.slice(0, 5))).toEqual(rows);
});

it('takes a file that is dropped', async () => {
  const page = await open('/#view=catalogue');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.csv'));
    return transfer;
  }, typicalCatalogue(3).toString());
  await page.locator('.drop-zone').dispatchEvent('drop', { dataTransfer });
  await expectText(page.locator('.results'), '3 items: 3 solved');
});

it('shows progress through a long file, and finds a failed row at its end', async () => {
  const page = await open('/#view=catalogue');
  const finish = await holdLastByte(page);
  await upload(page, 'long.csv', `${typicalCatalogue(20_000)}LAST,,,,,,,,,,,\n`);
  await page.getByText(/^Solved .* of 20,001/).waitFor();
  await finish();
  await page.locator('.results').waitFor();
  await expectText(page.locator('.results tbody tr').first(), 'LAST');
});

it.each(JOURNEYS)('gives each item a min–max rule after a cancelled try, $name', async ({ options, handsOn }) => {
  const page = await open('/#view=catalogue', options);
  const hands = handsOn(page);
  await hands.choose(page.getByLabel('Model'), modelById('uncertain-demand').title);
  await expectAccessible(page);
  const { caught } = await holdRequest(page, '**/batch?*');
  await hands.upload({ 'items.csv': 'SKU,Annual demand,Unit cost,Selling price,Shelf life days\nMILK,7300,1.2,2,7\n' });
  await caught;
  await hands.press(page.getByRole('button', { name: 'Cancel' }));
  await hands.press(page.getByRole('button', { name: 'Try again' }));
  const parameters = { annualDemand: 7300, unitCost: 1.2, sellingPrice: 2, shelfLifeDays: 7 };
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

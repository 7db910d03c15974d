import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { expectText, useBrowser } from '../support/browser.ts';
import { ROOT } from '../support/process.ts';

const open = useBrowser({ API_KEYS: 'open-sesame' });

async function tryOut(operation) {
  const page = await open(`/docs#/${operation}`);
  await page.getByRole('button', { name: 'Authorize', exact: true }).click();
  await page.locator('#auth-bearer-value').fill('open-sesame');
  await page.getByRole('button', { name: 'Apply credentials' }).first().click();
  await page.getByRole('button', { name: 'Close' }).first().click();
  await page.getByRole('button', { name: 'Try it out' }).click();
  return page;
}

async function expectAnswer(page, text) {
  await page.getByRole('button', { name: 'Execute' }).click();
  await expectText(page.locator('.live-responses-table'), text);
}

it.each([
  ['general/optimizeGeneral', 'Order 1,224 units'],
  ['general/batchGeneral', '"solved": 2'],
  ['weibull-salvage/optimizeWeibullSalvage', '2,885.82'],
])('runs %s untouched', async (operation, text) => {
  await expectAnswer(await tryOut(operation), text);
});

it('sends a chosen file, with defaults', async () => {
  const page = await tryOut('general/batchGeneral');
  await page.getByLabel('Request content type').selectOption('text/csv');
  await page.locator('input[type=file]').setInputFiles(join(ROOT, 'docs/catalogue.csv'));
  await page.locator('[data-param-name=defaults] textarea').fill('{"maxOrderQuantity": "480"}');
  await expectAnswer(page, '"orderQuantity": 480');
  await expectText(page.locator('.curl-command'), 'accept: application/json');

  await page.getByLabel('Media Type').first().selectOption('text/csv');
  await expectAnswer(page, 'Download file');
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText('Download file').click()]);
  expect(parse(readFileSync(await file.path()), { columns: true })[0]).toMatchObject({
    SKU: '00714',
    orderQuantity: '480',
  });
});

it("sends a shop's workbook in a form whose other parts stay empty", async () => {
  const page = await tryOut('purchasing/planOrders');
  await page.getByLabel('Request content type').selectOption('multipart/form-data');
  await page.locator('[data-property-name=items] input[type=file]').setInputFiles(join(ROOT, 'docs/shop.xlsx'));
  await page.locator('[data-param-name=today] input').fill('2027-01-04');
  await expectAnswer(page, '"orders": [');
});

it("sends a setting's example only once it is picked", async () => {
  const page = await tryOut('purchasing/planOrders');
  await expectAnswer(page, '"orders": [');
  expect(await page.locator('.request-url').innerText()).not.toContain('?');
  await page.locator('[data-param-name=maxCounts] .examples-select select').selectOption('example1');
  await page.locator('[data-param-name=markdown] .examples-select select').selectOption('example1');
  await page.getByRole('button', { name: 'Execute' }).click();
  await expectText(page.locator('.request-url'), 'maxCounts=5&markdown%5Bpercents%5D=20%2C35%2C50');
});

import readExcelFile from 'read-excel-file/node';
import { expect } from 'vitest';
import { button, downloadedBy } from './browser.ts';
import { FILES, partsOf } from './dairy-files.ts';
import { morning } from './farm-shop.ts';
import { JOURNEYS } from './journeys.ts';

/** The page with the morning's orders, and `answerOf`, which asks a route about the same files. */
export async function chainOnPage(open, { options, handsOn } = JOURNEYS[0], files = FILES) {
  const page = await open('/', { ...options, prepare: (own) => own.clock.setFixedTime(`${morning(0)}T07:00`) });
  const hands = handsOn(page);
  await hands.upload(files);
  await button(page, 'Mark as sent').first().waitFor();
  async function answerOf(route, settings = {}) {
    const multipart = new FormData();
    for (const [part, text] of Object.entries(partsOf(files))) multipart.append(part, new File([text], `${part}.csv`));
    const params = { today: morning(0), stockCountedOn: morning(0), ...settings };
    const headers = { accept: 'application/json' };
    const response = await page.request.post(`/purchasing/${route}`, { multipart, params, headers });
    expect(response.status(), await response.text()).toBe(200);
    return response.json();
  }
  return { page, hands, answerOf };
}

/** The texts of a table's cells, by row. */
export const rowsIn = (place, name) =>
  place
    .getByRole('table', { name })
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map(({ textContent }) => textContent)));

export const numberIn = (text) => Number(text.replaceAll(',', ''));

/** The name of a download, and its rows by sheet. */
export async function workbookBy(page, action) {
  const { name, content } = await downloadedBy(page, action);
  return { name, sheets: Object.fromEntries((await readExcelFile(content)).map(({ sheet, data }) => [sheet, data])) };
}

export const view = (page, name) =>
  page.getByRole('navigation', { name: 'This shop' }).getByRole('button', { name, exact: true });

/** The routes that the page calls from now on. */
export function callsOf(page) {
  const routes = [];
  page.on('request', (request) => request.method() === 'POST' && routes.push(new URL(request.url()).pathname));
  return routes;
}

import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { expect, it, onTestFinished } from 'vitest';
import { morning } from '../support/farm-shop.ts';
import { BUILT, postJson, serve } from '../support/process.ts';
import { TwoStores } from '../support/two-stores.ts';

/* Playwright drives only its own build of Firefox. Puppeteer speaks WebDriver BiDi to the one that people have. */

it('makes a morning in Firefox, in a shop that it keeps', { timeout: 240_000 }, async () => {
  const executablePath = process.env.FIREFOX ?? execSync('command -v firefox-esr', { encoding: 'utf8' }).trim();
  const server = await serve(BUILT, { env: { WORKERS: '2' } });
  onTestFinished(() => server.stop());
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 90_000 });
  onTestFinished(() => browser.close());
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-firefox-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [page, world, faults] = [await browser.newPage(), new TwoStores(), []];
  page.on('pageerror', (error) => faults.push(error.message));

  async function press(words, place = '') {
    const within = place && `//*[contains(@aria-label, "${place}")]`;
    const path = `${within}//*[self::button or self::summary][starts-with(normalize-space(), "${words}")]`;
    const control = await page.waitForSelector(`::-p-xpath(${path})`, { visible: true });
    // At the foot of the screen, it would lie under the bar for undoing.
    await control.evaluate((own) => own.scrollIntoView({ block: 'center' }));
    await control.click();
  }
  async function enter(label, units) {
    await (await page.waitForSelector(`input[aria-label="${label}"]`)).focus();
    await page.keyboard.type(String(units));
    await page.keyboard.press('Enter');
  }
  async function drop(files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const input = await page.waitForSelector('main > :not([hidden]) input[type=file]');
    await input.uploadFile(...Object.keys(files).map((name) => join(folder, name)));
  }
  async function expectOrders(day) {
    const { orders } = await (await postJson(`${server.url}/purchasing/order`, world.request(day))).json();
    const shown = () =>
      page.$$eval('.order-list:not(.outdated) .total strong', (all) => all.map((one) => one.textContent));
    await expect.poll(shown).toEqual(orders.map(({ value }) => value.toFixed(2)));
    return orders;
  }

  await page.goto(server.url);
  await drop(world.firstFiles());
  const setDay = (field, value) => Object.assign(field, { value }).dispatchEvent(new Event('change'));
  await (await page.waitForSelector('#order-day')).evaluate(setDay, morning(0));
  await page.waitForSelector('::-p-text(Assume that nothing is on order)');
  await press('Assume that nothing is on order');
  const [{ lines, reference }] = await expectOrders(0);
  await press('Mark as sent', 'Dairy, for North');
  await press('Keep this shop');
  await press('Go on to');
  await page.waitForSelector('::-p-text(No sales for)');
  await page.waitForSelector('.kept[data-is-safe=true]');
  await page.reload();

  const milk = world.line('North', 'MILK');
  const { quantity, arrivesOn } = lines[0];
  world.sell(0);
  world.deliver(milk, { quantity, arrivesOn, reference, orderedOn: morning(0) }, 1, quantity - 2);
  milk.counts.push({ date: morning(1), quantity: 15 });
  await drop({ ...world.salesFile('North', 0), ...world.salesFile('South', 0) });
  await page.waitForSelector('::-p-text(Your sales run to)');
  await press('Came today');
  await press('Less came');
  await enter('Came of Milk', quantity - 2);
  await press('Not coming');
  await press('Count any item');
  await enter('Count of Milk, North', 15);
  await press('Not in the count');
  await expectOrders(1);
  expect(faults).toEqual([]);
});

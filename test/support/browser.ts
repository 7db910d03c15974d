import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { BUILT, serve } from './process.ts';

/** The browser logs every refusal that the service sends, and the tests provoke some. */
const REFUSAL = /^Failed to load resource: .* status of (400|401|422)/;

/** Returns a function that opens a page of the built service. A page fails its test if it logs an error or calls another host. */
export function useBrowser(env = {}) {
  let [server, browser] = [];
  beforeAll(async () => {
    const executablePath = process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
    [server, browser] = await Promise.all([
      serve(BUILT, { env: { WORKERS: '1', ...env } }),
      chromium.launch({ executablePath }),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  return async (address = '/', options = {}) => {
    const context = await browser.newContext({
      baseURL: server.url,
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    const page = await context.newPage();
    const faults = [];
    page.on(
      'console',
      (message) => message.type() === 'error' && !REFUSAL.test(message.text()) && faults.push(message.text()),
    );
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'request',
      (request) =>
        /^(?!data:|blob:)/.test(request.url()) && !request.url().startsWith(server.url) && faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    return page;
  };
}

export const expectText = (locator, text) =>
  expect.poll(() => locator.innerText(), { timeout: 15_000 }).toContain(text);

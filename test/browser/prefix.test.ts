import { it } from 'vitest';
import { expectText, useBrowser } from '../support/browser.ts';

const open = useBrowser({}, '/tools/lotwise');

it.each(['/docs', '/docs/', '/docs/?from=erp'])("runs Swagger UI behind a proxy's prefix, at %s", async (path) => {
  const page = await open(`/tools/lotwise${path}#/general/optimizeGeneral`);
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.getByRole('button', { name: 'Execute' }).click();
  await expectText(page.locator('.live-responses-table'), 'Order 1,224 units');
});

it('runs the workbench there, and links to Swagger UI', async () => {
  const page = await open('/tools/lotwise/');
  await page.getByRole('button', { name: 'Try the sample shop' }).click();
  await expectText(page.locator('.verdict'), 'Send 3 orders');
  const [docs] = await Promise.all([page.waitForEvent('popup'), page.getByRole('link', { name: 'API docs' }).click()]);
  await expectText(docs.locator('#swagger-ui'), 'Find the best policy');
});

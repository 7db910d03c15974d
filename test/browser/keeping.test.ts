import { expect, it } from 'vitest';
import { button, downloadedBy, expectAccessible, expectText, useBrowser } from '../support/browser.ts';
import { firstMorning, orderOf, setClock, untilKept } from '../support/farm-page.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

const holdsOnLeaving = (page) => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

async function keptShop() {
  const { page, hands } = await firstMorning(open);
  await button(page, 'Keep this shop').click();
  await untilKept(page);
  return { page, hands };
}

it('keeps nothing until the buyer agrees, and holds them back from losing a sent order', async () => {
  const { page } = await firstMorning(open);
  expect(await holdsOnLeaving(page)).toBe(false);
  await button(orderOf(page, 'Farm'), 'Mark as sent').click();
  await expect.poll(() => holdsOnLeaving(page)).toBe(true);
  const other = await page.context().newPage();
  await other.goto('/');
  await other.locator('.welcome').waitFor();
});

it('says that a forbidden store keeps nothing, and saves the shop as a file instead', async () => {
  const forbid = () => {
    for (const name of ['indexedDB', 'sessionStorage', 'localStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
  };
  const { page } = await firstMorning(open, JOURNEYS[0], (own) => own.addInitScript(forbid));
  await button(page, 'Keep this shop').click();
  await expectText(page.getByRole('alert'), 'does not let the page keep anything');
  expect(await holdsOnLeaving(page)).toBe(true);
  const saved = await downloadedBy(page, () => button(page.getByRole('alert'), 'Save as a file').click());
  expect(JSON.parse(saved.content).shop.files).toHaveLength(3);
  await expect.poll(() => holdsOnLeaving(page)).toBe(false);
});

it('says that a full store lacks the latest work, and leaves the earlier shop whole', async () => {
  let setQuota;
  const { page, hands } = await firstMorning(open, JOURNEYS[0], async (own) => {
    const session = await own.context().newCDPSession(own);
    const { origin } = new URL((await own.request.get('/')).url());
    setQuota = (quotaSize) => session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
    await setQuota(300_000);
  });
  await button(page, 'Keep this shop').click();
  await untilKept(page);
  // The browser compresses what it keeps, so this must not repeat itself.
  const notes = Array.from({ length: 30_000 }, () => crypto.randomUUID()).join('\n');
  await hands.upload({ 'notes.csv': notes });
  await expectText(page.locator('.sources'), 'has no room left');
  await expectAccessible(page);
  expect(await holdsOnLeaving(page)).toBe(true);

  const other = await page.context().newPage();
  await setClock(other, 0);
  await other.goto('/');
  await expectText(other.locator('.file-list'), '3 files');
  await setQuota(100_000_000);
  await button(page, 'Try again').click();
  await untilKept(page);
});

it('does not let a second tab write over what the first has kept', async () => {
  const { page } = await keptShop();
  const other = await page.context().newPage();
  await setClock(other, 0);
  await other.goto('/');
  await orderOf(other, 'Farm').waitFor();
  await button(orderOf(page, 'Farm'), 'Mark as sent').click();
  await untilKept(page);
  await button(orderOf(other, 'Mill'), 'Mark as sent').click();
  await expectText(other.getByRole('alert'), 'not the one in this tab');
  await page.reload();
  await expectText(orderOf(page, 'Farm'), 'Sent for');
});

it("leaves a newer release's shop as it is", async () => {
  const { page } = await keptShop();
  const rewrite = (version) =>
    new Promise((resolve) => {
      indexedDB.open('lotwise').onsuccess = ({ target: { result } }) => {
        const table = result.transaction('kept', 'readwrite').objectStore('kept');
        table.get('shop').onsuccess = ({ target }) => {
          const kept = JSON.parse(target.result);
          table.put(JSON.stringify({ ...kept, version }), 'shop').onsuccess = () => resolve(kept.version);
        };
      };
    });
  await page.evaluate(rewrite, 2);
  await page.reload();
  await expectText(page.getByRole('alert'), 'saved by a newer lotwise');
  await button(page, 'Try the sample shop').click();
  await button(page, 'Keep this shop').click();
  await expectText(page.getByRole('alert'), 'not being kept');
  expect(await page.evaluate(rewrite, 1)).toBe(2);
});

it("puts a sample in front of the buyer's kept shop, and never in its place", async () => {
  const { page } = await keptShop();
  await page.getByText('Save, forget').click();
  await button(page, 'Try the sample shop').click();
  await button(page.getByRole('region', { name: 'Hill Dairy' }), 'Mark as sent').click();
  await page.reload();
  await orderOf(page, 'Farm').waitFor();
  expect(await page.getByText('made-up').count()).toBe(0);
});

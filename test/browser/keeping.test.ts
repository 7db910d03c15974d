import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { savedShopIn } from '../../src/kept/format.ts';
import { button, downloadedBy, expectAccessible, expectText, holdRequest, useBrowser } from '../support/browser.ts';
import { expectOrders, FIRST_COUNT, firstMorning, orderOf, setClock, untilKept } from '../support/farm-page.ts';
import { linesOn, salesFile } from '../support/farm-shop.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();

const holdsOnLeaving = (page) => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

const undoBar = (page) => page.getByRole('region', { name: 'Undo and redo' });

async function keptShop(journey) {
  const { page, hands } = await firstMorning(open, journey);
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

async function secondTab(page) {
  const other = await page.context().newPage();
  await setClock(other, 0);
  await other.goto('/');
  await orderOf(other, 'Farm').waitFor();
  return other;
}

it('has a second tab follow the first, and loses the entries of neither', async () => {
  const { page } = await keptShop();
  const other = await secondTab(page);
  await orderOf(page, 'Farm').getByLabel('Packs of Apples').fill('7');
  await expect.poll(() => other.getByLabel('Packs of Apples').inputValue()).toBe('7');

  // Out of sight, it has not seen the first tab's next entry when it makes its own.
  await other.evaluate(() => Object.defineProperty(document, 'hidden', { value: true }));
  await button(orderOf(page, 'Farm'), 'Mark as sent').click();
  await untilKept(page);
  await button(orderOf(other, 'Mill'), 'Mark as sent').click();
  for (const tab of [page, other])
    for (const supplier of ['Farm', 'Mill']) await expectText(orderOf(tab, supplier), 'Sent for');

  await page.getByText('Save, forget').click();
  await button(page, 'Forget this shop').click();
  await button(page, 'Yes, forget it').click();
  await other.locator('.welcome').waitFor();
});

it('holds on to a shop that the browser has cleared, and keeps it again', async () => {
  const { page } = await keptShop();
  await page.evaluate(() => {
    indexedDB.open('lotwise').onsuccess = ({ target: { result } }) => {
      const clearing = result.transaction('kept', 'readwrite').objectStore('kept').clear();
      clearing.onsuccess = () => dispatchEvent(new Event('focus'));
    };
  });
  await expectText(page.getByRole('alert'), 'no longer keeps the shop');
  await button(page, 'Keep this shop').click();
  await untilKept(page);
  await secondTab(page);
});

it.each(JOURNEYS)('undoes and redoes entries, also after a reload, $name', async (journey) => {
  const { page, hands } = await keptShop(journey);
  const packs = page.getByLabel('Packs of Apples');
  const advised = await packs.inputValue();
  await hands.type(packs, '1');
  await page.keyboard.type('23');
  await hands.press(button(orderOf(page, 'Farm'), 'Mark as sent'));
  await expectText(undoBar(page), 'Takes back "Mark as sent" (Farm)');
  await untilKept(page);
  await page.reload();

  await hands.press(button(undoBar(page), 'Undo'));
  await expect.poll(() => packs.inputValue()).toBe('123');
  await expectText(undoBar(page), 'Takes back what you typed in "Packs of Apples"');
  await expectAccessible(page);
  await page.keyboard.press('Control+z');
  await expect.poll(() => packs.inputValue()).toBe(advised);
  await untilKept(page);
  await page.reload();
  await packs.waitFor();
  for (const _ of [1, 2]) await hands.press(button(undoBar(page), 'Redo'));
  await expectText(orderOf(page, 'Farm'), 'Sent for');
});

it('undoes a morning that the clock started, and the removal of a file', async () => {
  const { page } = await keptShop();
  await page.locator('.file-list').evaluate((list) => Object.assign(list, { open: true }));
  await button(page, 'Remove till.csv').click();
  await untilKept(page);
  await setClock(page, 1);
  for (const _ of [1, 2]) {
    await page.reload();
    await expectText(undoBar(page), 'Takes back going on to Tue 2 Feb');
    await untilKept(page);
  }
  for (const _ of [1, 2]) await button(undoBar(page), 'Undo').click();
  await expectOrders(page, linesOn(0, FIRST_COUNT));
  await untilKept(page);
  await page.reload();
  await expectOrders(page, linesOn(0, FIRST_COUNT));
  await expectText(undoBar(page), 'Brings back "Remove till.csv"');
});

it('reads the files again, where it goes back to before their answer', async () => {
  const { page, hands } = await firstMorning(open);
  const { caught } = await holdRequest(page, /purchasing\/order/);
  await hands.upload({ 'sales.csv': salesFile(-36) });
  const call = await caught;
  // This entry leaves the request as it is.
  await button(page, 'A shop: customers pick').click();
  await call.continue();
  await expectText(page.locator('.contents'), '27 Dec 2026');
  await button(undoBar(page), 'Undo').click();
  await button(page, 'A shop: customers pick').waitFor();
  await expectText(page.locator('.contents'), '27 Dec 2026');
  await expectText(undoBar(page), 'Takes back adding "sales.csv"');
  await expectText(undoBar(page), 'Brings back "A shop');
});

it('asks for lasting storage, and says when it has none and when the shop was last saved', async () => {
  const answerWith = (page, isGranted) =>
    page.addInitScript((answer) => {
      Object.assign(navigator.storage, { persisted: async () => false, persist: async () => answer });
    }, isGranted);
  const { page } = await firstMorning(open, JOURNEYS[0], (own) => answerWith(own, false));
  await button(page, 'Keep this shop').click();
  await expectText(page.locator('.kept'), 'has not granted lasting storage');
  await expectText(page.locator('.kept'), 'not been saved as a file');
  await downloadedBy(page, () => button(page, 'Save it now').click());
  await untilKept(page);
  await answerWith(page, true);
  await page.reload();
  await expectText(page.locator('.kept'), 'in this browser. It was last saved as a file on 1 Feb 2027');
});

it('opens what the first release kept, whole', async () => {
  const text = readFileSync(new URL('../fixtures/stored/saved-shop-1.json', import.meta.url), 'utf8');
  const page = await open('/', { prepare: (own) => setClock(own, 1) });
  await page.locator('.welcome').waitFor();
  const keepAsThen = ({ contents, ...envelope }) =>
    new Promise((resolve) => {
      indexedDB.open('lotwise').onsuccess = ({ target: { result } }) => {
        const table = result.transaction('kept', 'readwrite').objectStore('kept');
        for (const [id, bytes] of Object.entries(contents))
          table.put(
            Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0)),
            `file ${id}`,
          );
        table.put(JSON.stringify(envelope), 'shop');
        table.transaction.oncomplete = () => resolve();
      };
    });
  await page.evaluate(keepAsThen, JSON.parse(text));
  await page.reload();
  await page.getByLabel('Holidays of').selectOption({ label: 'France' });
  await untilKept(page);
  await page.reload();
  await button(undoBar(page), 'Undo').click();
  const { content } = await downloadedBy(page, () => button(page, 'Save it now').click());
  const ownIn = ({ files, morning, settings, plans, edits, placed, onOrder }) => [
    { morning, settings, plans, edits, placed, onOrder },
    files.map((file) => [file.name, file.content]),
  ];
  expect(ownIn(savedShopIn(String(content)))).toEqual(ownIn(savedShopIn(text)));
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
  await page.evaluate(rewrite, 99);
  await page.reload();
  await expectText(page.getByRole('alert'), 'saved by a newer lotwise');
  await button(page, 'Try the sample shop').click();
  await button(page, 'Keep this shop').click();
  await expectText(page.getByRole('alert'), 'not being kept');
  expect(await page.evaluate(rewrite, 1)).toBe(99);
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

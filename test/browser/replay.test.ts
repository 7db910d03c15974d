import { expect, it } from 'vitest';
import { button, expectAccessible, expectText, holdLastByte, useBrowser } from '../support/browser.ts';
import { chainOnPage, numberIn, rowsIn, view, workbookBy } from '../support/dairy-page.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();
const REPLAY = 'What would it have saved me?';
const sum = (values) => values.reduce((total, value) => total + value, 0);

it.each(JOURNEYS)(
  'backs its headline where only some items have deliveries, after a cancelled try, $name',
  async (journey) => {
    const { page, hands, answerOf } = await chainOnPage(open, journey);
    const replay = page.locator('.replay');
    await holdLastByte(page);
    await hands.press(view(page, REPLAY));
    await replay.getByText(/past morning… \d+%/).waitFor();
    await hands.press(button(replay, 'Cancel'));
    await expectText(replay.getByRole('alert'), 'You cancelled');
    await hands.press(button(replay, 'Try again'));

    const { summary, policies } = await answerOf('replay');
    await expectText(replay.locator('.verdict'), summary);
    const [ours, theirs] = ['lotwise', 'deliveries'].map((name) =>
      sum(policies.find(({ policy }) => policy === name).lines.flatMap(({ id, loss }) => (id === 'OATS' ? [] : loss))),
    );
    const totals = await rowsIn(replay, 'on the 4 lines that can be compared');
    const inAll = totals
      .find(([label]) => label === 'In all')
      .slice(1, 3)
      .map(numberIn);
    expect(inAll).toEqual([expect.closeTo(ours, 2), expect.closeTo(theirs, 2)]);
    expect(summary).toContain(`would have lost ${Number(inAll[0].toPrecision(3))} to`);

    const savedIn = async (name) => (await rowsIn(replay, name)).map((row) => numberIn(row[1]));
    await hands.press(replay.getByText('As a table'));
    const [weeks, best, worst] = await Promise.all(['week by week', 'did best', 'did worst'].map(savedIn));
    expect([sum(weeks), sum([...best, ...worst])]).toEqual(Array(2).fill(expect.closeTo(theirs - ours, 1)));
    expect(Math.min(...best)).toBeGreaterThan(Math.max(...worst));
    await hands.press(replay.getByText('Each on all the lines'));
    expect(await rowsIn(replay, 'Each on all the lines')).toContainEqual(['Lines', '6', '6', '4']);
    await expectAccessible(page);

    const { name, sheets } = await workbookBy(page, () => hands.press(button(replay, 'Download the replay')));
    expect([name, sheets.Totals[1]]).toEqual([
      'replay-2026-12-07-to-2027-01-31.xlsx',
      ['Over these weeks', 'lotwise', 'What you ordered', 'The usual rule'],
    ]);
    expect(sheets.Totals[6].slice(0, 3)).toEqual(['In all', ...inAll]);
    expect(sheets.Totals.flat()).toContain(summary);
    expect(sheets.Weeks.slice(2).map((row) => row[1])).toEqual(weeks);
    expect(sheets.Items.slice(2).map((row) => row[2])).toEqual([...best, ...worst.toReversed()]);
    expect(sheets.Items.map((row) => row[1])).toContain('=Cream, North');

    await hands.choose(replay.getByLabel('Store'), 'North');
    await expectText(replay.locator('.verdict'), 'on the 2 of 3 lines');
    const north = await workbookBy(page, () => hands.press(button(replay, 'Download the replay')));
    expect(north.name).toBe('replay-North-2026-12-07-to-2027-01-31.xlsx');
    await hands.press(view(page, 'The orders'));
    await page.getByRole('region', { name: 'Dairy, for North' }).waitFor();
  },
);

it('replays and plans the sample shop', async () => {
  const page = await open();
  await button(page, 'Try the sample shop').click();
  await view(page, 'The weeks ahead').click();
  await expectText(page.locator('.ahead'), "Today's orders are counted as advised.");
  await view(page, REPLAY).click();
  await expectText(page.locator('.replay .verdict'), 'Over 12 weeks');
  await page.getByText('As a table').click();
  const weeks = (await rowsIn(page, 'week by week')).map((row) => numberIn(row[1]));
  const saved = (await rowsIn(page, 'What each way')).find(([label]) => label === 'Saved by lotwise');
  expect([weeks.length, sum(weeks)]).toEqual([12, expect.closeTo(numberIn(saved[2]), 0)]);
});

import { expect, it } from 'vitest';
import { replayOrders } from '../../src/index.ts';
import { ratioInterval } from '../../src/numerics/bootstrap.ts';
import { gammaDraw, randomFrom } from '../support/daily-simulator.ts';
import { lossIn, PlainLine } from '../support/plain-replay.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';
import { heldSavings, MADE_UP_SHOPS } from '../support/savings.ts';

const PARAMETERS = {
  unitCost: 1,
  sellingPrice: 2,
  shelfLifeDays: 1,
  holdingRatePerYear: 0.25,
};
const replayOf = (sales, level, parameters = PARAMETERS) =>
  replayOrders({
    today: TODAY,
    items: [{ id: 1, parameters, sales, presentRule: { reorderPoint: level, orderUpTo: level } }],
  });

/** Bread for one day, ordered that morning: the newsvendor, for whom one level is the best of all policies. */
function bestLevel(sales) {
  const lossAt = (level) => {
    const line = new PlainLine({ parameters: PARAMETERS, sales });
    for (const { date } of sales) {
      line.coming.push({ arrivesOn: date, quantity: level });
      line.pass(date, true);
    }
    return lossIn(line.totals);
  };
  return [17, 18, 19, 20, 21, 22].sort((one, other) => lossAt(one) - lossAt(other))[0];
}

it('shows no saving where the present rule is the best there is', () => {
  const level = bestLevel(madeUpSales(99, 3000, () => 20));
  const replays = [1, 2, 3, 4, 5, 6].map((seed) =>
    replayOf(
      madeUpSales(seed, 182, () => 20),
      level,
    ),
  );
  expect(replays.filter(({ saving }) => saving.low > 0)).toEqual([]);
  expect(replays.filter(({ summary }) => summary.includes('a saving of'))).toEqual([]);
}, 60_000);

it('says so where lotwise does worse', () => {
  // The buyer knew that trade would triple.
  const sales = madeUpSales(1, 182, (offset) => (offset < -84 ? 20 : 60), 1).map((sale, at) =>
    at < 98 ? sale : { ...sale, quantity: 60 + Math.round((sale.quantity - 60) / 4) },
  );
  const { saving, summary } = replayOf(sales, 60);
  expect(saving.perYear).toBeLessThan(0);
  expect(summary).toMatch(/lotwise (would have done|did) worse/);
});

it('has an interval that holds the long-run saving at least four times in five', () => {
  const held = MADE_UP_SHOPS.slice(0, 3).flatMap((shop) => heldSavings(replayOrders, shop, 12));
  expect(held.filter(Boolean).length / held.length).toBeGreaterThanOrEqual(0.8);
}, 180_000);

it.each([2, 4, 12, 52])(
  'resamples %d skewed weeks into an interval that holds their mean about nine times in ten',
  (weeks) => {
    const random = randomFrom(weeks);
    const held = Array.from({ length: 200 }, () => {
      const values = Array.from({ length: weeks }, () => gammaDraw(random, 10, 40));
      const [low, high] = ratioInterval(values, Array(weeks).fill(1), 0.9);
      return low <= 10 && 10 <= high;
    }).filter(Boolean).length;
    expect([held >= 165, held <= 196]).toEqual([true, true]);
  },
);

it('claims nothing from a single week', () => {
  const item = {
    id: 1,
    parameters: PARAMETERS,
    sales: madeUpSales(1, 70, () => 20),
    presentRule: { reorderPoint: 90, orderUpTo: 90 },
  };
  const { saving, summary } = replayOrders({ today: TODAY, from: dateAt(-7), items: [item] });
  expect([saving.perYear > 0, saving.low <= 0, summary]).toEqual([true, true, expect.stringContaining('may be luck')]);
});

import { describe, expect, it } from 'vitest';
import { estimateDemand } from '../../src/index.ts';
import { daysFrom, WEEK } from '../support/chain.ts';
import { randomFrom } from '../support/daily-simulator.ts';
import { madeUpSales, TODAY, weekdayAt } from '../support/sales.ts';
import { mean } from '../support/uncertain.ts';

const SEEDS = daysFrom(1, 24);
const estimate = (sales) =>
  estimateDemand({ today: TODAY, horizonDays: 7, items: [{ id: 'A', sales }] }).results[0].result;
const usual = (day) => 20 * WEEK[weekdayAt(day)];

describe('three months with many days marked as sold out', () => {
  /** The forecast over that from the whole demand. `sell` takes a day's demand, its offset and a random share. */
  const ratioWith = (sell) =>
    mean(
      SEEDS.map((seed) => {
        const random = randomFrom(seed * 7919);
        const demand = madeUpSales(seed, 91, usual);
        const sales = demand.map(({ date, quantity }, at) => ({ date, ...sell(quantity, at - 91, random()) }));
        return mean(estimate(sales).forecast) / mean(estimate(demand).forecast);
      }),
    );
  const from = (shelf, demand, left = 0) => ({ quantity: Math.min(demand, shelf), soldOut: shelf - demand <= left });

  it.each([
    ['the shelf holds the mean of its weekday', (demand, day) => from(Math.round(usual(day)), demand)],
    ['the shelf holds the same each day', (demand) => from(20, demand)],
    [
      'a third of the deliveries fail',
      (demand, _day, share) => from(share < 1 / 3 ? Math.floor(30 * share) : 99, demand),
    ],
    ['a day that left one unit is marked too', (demand, day) => from(Math.round(1.2 * usual(day)), demand, 1)],
  ])('give the demand within 5 in 100 where %s', (_name, sell) => {
    expect(Math.abs(ratioWith(sell) - 1)).toBeLessThan(0.05);
  });

  // Taken at their word, these marks add 16%, 41% and 153%.
  it.each([
    ['four days in ten', 1.1, (_day, share) => share < 0.4],
    ['the last month', 1.15, (day) => day >= -30],
    ['every day', 1.75, () => true],
  ])('count for less where %s is marked and no sale was lost', (_name, most, isMarked) => {
    expect(ratioWith((quantity, day, share) => ({ quantity, soldOut: isMarked(day, share) }))).toBeLessThan(most);
  });

  it('give well over the sales where a small shelf empties every day', () => {
    expect(ratioWith((demand) => from(5, demand, Infinity))).toBeGreaterThan(1.5 * (5 / 20));
  });

  it('keep most of the rate of a first week through the empty shelf that follows', () => {
    expect(ratioWith((demand, day) => from(day < -84 ? 99 : 0, demand))).toBeGreaterThan(0.8);
  });
});

describe('the spread of goods sold by weight', () => {
  const weighed = (seed, meanAt, unit) =>
    madeUpSales(seed, 200, meanAt).map(({ date, quantity }) => ({ date, quantity: quantity * unit }));
  const deviationOf = (sales) => mean(estimate(sales).forecastStdDev);
  const risen = (day) => (day < -60 ? 0.1 : 1) * usual(day);

  it.each([
    ['after a rise', risen],
    ['for a slow seller', () => 0.08],
  ])('is the same in any unit, %s', (_name, meanAt) => {
    const [small, large] = [0.000_37, 37.0137].map((unit) => deviationOf(weighed(1, meanAt, unit)) / unit);
    expect(small / large).toBeCloseTo(1, 2);
  });

  it('does not scale up the errors of a tenfold rise two months ago', () => {
    const ratios = SEEDS.map(
      (seed) => deviationOf(weighed(seed, risen, 0.37)) / deviationOf(weighed(seed, usual, 0.37)),
    );
    // The rise itself may widen it, as a sign that the level can move. Scaled up, its errors treble it.
    expect(mean(ratios)).toBeLessThan(2.2);
  });
});

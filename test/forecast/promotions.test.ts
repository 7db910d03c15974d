import { expect, it } from 'vitest';
import { codesOf, daysFrom, misses, ratioOn, resultsOf, salesUntil, usual } from '../support/chain.ts';
import { dateAt } from '../support/sales.ts';

/** One week in six, the last of them just ended. */
const roundOf = (day) => Math.floor(-day / 42);
const isPromoted = (day) => day < 0 && (-day - 1) % 42 < 7;
const promoted = (level, uplift) => (day) => usual(level)(day) * (isPromoted(day) ? uplift : 1);
const marked = (day) => (isPromoted(day) ? { promotion: true } : {});
const NEXT = { from: dateAt(14), to: dateAt(20) };
const [AFTER, DURING] = [daysFrom(0, 14), daysFrom(14, 7)];

it.each([
  ['marked in the sales', (seed) => ({ sales: salesUntil(0, 300, seed, promoted(30, 3), marked), promotions: [NEXT] })],
  [
    'listed',
    (seed) => ({
      sales: salesUntil(0, 300, seed, promoted(30, 3)),
      promotions: [NEXT, ...daysFrom(0, 8).map((at) => ({ from: dateAt(-7 - 42 * at), to: dateAt(-1 - 42 * at) }))],
    }),
  ],
  [
    'shown only by prices',
    (seed) => ({
      sales: salesUntil(1, 301, seed, promoted(30, 3), (day) => ({ price: isPromoted(day) ? 1.5 : 2 })).slice(0, -1),
      sellingPrices: [
        { from: dateAt(0), price: 2 },
        { from: dateAt(14), price: 1.5 },
        { from: dateAt(21), price: 2 },
      ],
    }),
  ],
])('learns promotions that are %s, and leaves the weeks after at their usual level', (_way, itemFor) => {
  const ratios = (seed) => {
    const { A } = resultsOf({ items: [{ id: 'A', ...itemFor(seed) }] });
    expect(A.drivers).toContainEqual(expect.objectContaining({ cause: 'promotion', ...NEXT, basis: 'learned' }));
    expect(A.forecastStdDev[15]).toBeGreaterThan(1.7 * A.forecastStdDev[8]);
    return {
      after: ratioOn(A, AFTER, usual(30)),
      during: ratioOn(A, DURING, usual(90)),
      plain: A.parameters.annualDemand / 365 / 30,
    };
  };
  expect(misses(ratios, 0.045)).toEqual([]);
});

it('learns the uplift by its depth', () => {
  const priceOn = (day) => (isPromoted(day) ? [1.8, 1.4, 1][roundOf(day) % 3] : 2);
  const upliftAt = (price) => (price < 2 ? 1.2 * (price / 2) ** -2.2 : 1);
  const ratios = (seed) => {
    const meanAt = (day) => usual(30)(day) * upliftAt(priceOn(day));
    const sales = salesUntil(0, 500, seed, meanAt, (day) => ({ ...marked(day), price: priceOn(day) }));
    const at = (price) =>
      ratioOn(
        resultsOf({ items: [{ id: 'A', sales, promotions: [{ ...NEXT, price }] }] }).A,
        DURING,
        usual(30 * upliftAt(price)),
      );
    return { shallow: at(1.8), between: at(1.2), deep: at(1) };
  };
  expect(misses(ratios, 0.06)).toEqual([]);
});

it('learns a dip after promotions', () => {
  const meanAt = (day) => promoted(80, 3)(day) * (isPromoted(day - 7) ? 0.7 : 1);
  const ratios = (seed) => {
    const { A } = resultsOf({ items: [{ id: 'A', sales: salesUntil(0, 500, seed, meanAt, marked) }] });
    return { dip: ratioOn(A, daysFrom(0, 7), meanAt), later: ratioOn(A, daysFrom(7, 7), meanAt) };
  };
  expect(misses(ratios, 0.04)).toEqual([]);
});

it("takes an item's first promotion from its group", () => {
  const ratios = (seed) => {
    const others = daysFrom(0, 8).map((at) => ({
      id: `O${at}`,
      group: at < 4 ? 'Fruit' : 'Tins',
      sales: salesUntil(0, 300, 20 * seed + at, promoted(30, at < 4 ? 3 : 1.4), marked),
    }));
    const own = { id: 'A', group: 'Fruit', sales: salesUntil(0, 300, seed + 500, usual(30)), promotions: [NEXT] };
    const { A } = resultsOf({ items: [own, ...others] });
    expect([A.drivers.find(({ from }) => from === NEXT.from).basis, codesOf(A)]).toEqual(['borrowed', []]);
    return { during: ratioOn(A, DURING, usual(90)) };
  };
  expect(misses(ratios, 0.1)).toEqual([]);
});

it('asks for the uplift of a first promotion that has no like, and takes it', () => {
  const sales = salesUntil(0, 100, 1, usual(30), () => ({ price: 2 }));
  const ask = (more) => resultsOf({ items: [{ id: 'A', sales, ...more }] }).A;
  const [plain, unknown, given] = [
    {},
    { promotions: [{ ...NEXT, price: 1 }] },
    { promotions: [{ ...NEXT, price: 1, uplift: 2.5 }] },
  ].map(ask);
  expect([unknown.forecast, codesOf(unknown)]).toEqual([plain.forecast, ['uplift-unknown']]);
  expect([given.forecast[15] / plain.forecast[15], given.drivers[0].basis, codesOf(given)]).toEqual([
    expect.closeTo(2.5, 4),
    'given',
    [],
  ]);
});

it('follows a lasting change of price, by its ratio alone', () => {
  const priceOn = (day) => [2, 2.4, 1.8, 2.2][Math.floor((-day - 1) / 70) % 4];
  const ratios = (seed) => {
    const ask = (unit) => {
      const meanAt = (day) => usual(80)(day) * (priceOn(day) / 2) ** -1.5;
      const sales = salesUntil(0, 700, seed, meanAt, (day) => ({ price: unit * priceOn(day) }));
      return resultsOf({ items: [{ id: 'A', sales, sellingPrices: [{ from: dateAt(14), price: unit * 2.5 }] }] }).A;
    };
    const A = ask(1);
    expect(A.drivers).toContainEqual(expect.objectContaining({ cause: 'price', from: dateAt(14) }));
    expect(ask(100).forecast[15] / A.forecast[15]).toBeCloseTo(1, 4);
    return { before: ratioOn(A, AFTER, usual(80)), after: ratioOn(A, DURING, usual(80 * 1.25 ** -1.5)) };
  };
  expect(misses(ratios, 0.05)).toEqual([]);
});

it('learns promotions from weekly totals', () => {
  const ratios = (seed) => {
    const days = salesUntil(0, 420, seed, promoted(10, 2.5));
    const sales = daysFrom(0, 60).map((week) => ({
      date: days[7 * week].date,
      quantity: days.slice(7 * week, 7 * week + 7).reduce((sum, { quantity }) => sum + quantity, 0),
      ...marked(7 * week - 420),
    }));
    const { A } = resultsOf({ items: [{ id: 'A', sales, promotions: [NEXT] }] });
    return { after: ratioOn(A, AFTER, () => 10), during: ratioOn(A, DURING, () => 25) };
  };
  expect(misses(ratios, 0.07)).toEqual([]);
});

import { describe, expect, it } from 'vitest';
import { codesOf, daysFrom, misses, offsetOf, ratioOn, resultsOf, salesUntil, usual } from '../support/chain.ts';
import { dateAt } from '../support/sales.ts';

/** It rises fastest today, and peaks in three months. */
const seasonOn = (day) => 1 + 0.6 * Math.sin((2 * Math.PI * day) / 365);
const seasonal = (level) => (day) => usual(level)(day) * seasonOn(day);
const MONTHS = { now: daysFrom(0, 14), peak: daysFrom(77, 28), trough: daysFrom(259, 28) };
const byMonth = (result, meanAt) =>
  Object.fromEntries(Object.entries(MONTHS).map(([name, days]) => [name, ratioOn(result, days, meanAt)]));
const inTotals = (sales, keyOf) => {
  const totals = new Map();
  for (const [at, { date, quantity }] of sales.entries()) {
    const total = totals.get(keyOf(date, at)) ?? { date, quantity: 0 };
    totals.set(keyOf(date, at), { ...total, quantity: total.quantity + quantity });
  }
  return [...totals.values()];
};

describe('a yearly season', () => {
  it.each([
    ['days', (sales) => sales],
    ['weeks', (sales) => inTotals(sales, (_date, at) => Math.floor(at / 7))],
    ['months', (sales) => inTotals(sales, (date) => date.slice(0, 7)).slice(1, -1)],
  ])('is learned from three years of %s', (_period, shaped) => {
    const ratios = (seed) => {
      const { A } = resultsOf({
        horizonDays: 300,
        items: [{ id: 'A', sales: shaped(salesUntil(0, 1092, seed, seasonal(40))) }],
      });
      expect(A.drivers).toContainEqual(expect.objectContaining({ cause: 'season', basis: 'learned' }));
      return { ...byMonth(A, seasonal(40)), plain: A.parameters.annualDemand / 365 / (40 * seasonOn(3)) };
    };
    expect(misses(ratios, 0.08)).toEqual([]);
  });

  it('is borrowed from its group by a young item, and kept from other groups', () => {
    const ratios = (seed) => {
      const items = daysFrom(0, 8).map((at) => ({
        id: at,
        group: at < 4 ? 'Ice' : 'Salt',
        sales: salesUntil(0, at % 4 === 0 ? 60 : 800, 10 * seed + at, at < 4 ? seasonal(40) : usual(40)),
      }));
      const results = resultsOf({ horizonDays: 120, items });
      return { ice: ratioOn(results[0], MONTHS.peak, seasonal(40)), salt: ratioOn(results[4], MONTHS.peak, usual(40)) };
    };
    expect(misses(ratios, 0.08)).toEqual([]);
  });

  it.each([
    ['steady demand', usual(40)],
    ['growth', (day) => usual(40)(day) * 1.3 ** (Math.min(day, 0) / 365)],
    ['one step up', (day) => usual(40)(day) * (day < -300 ? 0.5 : 1)],
  ])('is not seen in %s', (_name, meanAt) => {
    const ratios = (seed) =>
      byMonth(resultsOf({ horizonDays: 300, items: [{ id: 'A', sales: salesUntil(0, 800, seed, meanAt) }] }).A, meanAt);
    expect(misses(ratios, 0.06)).toEqual([]);
  });
});

describe('a Christmas line', () => {
  const isInSeason = (day) => dateAt(day).slice(5) >= '11-15' && dateAt(day).slice(5) <= '12-24';
  const meanAt = (day) => (isInSeason(day) ? usual(30)(day) : 0);
  const on = (date, more = {}, marksAt = undefined) => {
    const today = offsetOf(date);
    const items = [
      { id: 'A', sales: salesUntil(today, 700, 1, meanAt, marksAt), ...more },
      { id: 'B', sales: salesUntil(today, 700, 2, usual(50)) },
    ];
    return resultsOf({ today: date, items }).A;
  };

  it('has no demand in April, and asks', () => {
    const result = on('2027-04-05');
    expect([result.parameters.annualDemand, Math.max(...result.forecast), codesOf(result)[0]]).toEqual([
      0,
      0,
      'out-of-season',
    ]);
  });

  it('returns with its season', () => {
    const result = on('2027-11-08');
    expect(result.forecast.slice(0, 7)).toEqual(Array(7).fill(0));
    expect(ratioOn(result, daysFrom(7, 21), meanAt, offsetOf('2027-11-08'))).toBeCloseTo(1, 0.7);
  });

  it('ends as it did last year', () => {
    const result = on('2027-12-20');
    expect([result.forecast[4] > 20, Math.max(...result.forecast.slice(5)), codesOf(result)[0]]).toEqual([
      true,
      0,
      'out-of-season',
    ]);
  });

  it('returns with a first day or a promotion', () => {
    const relaunched = on('2027-04-05', { firstSaleOn: '2027-04-12' });
    expect([relaunched.forecast[6], relaunched.forecast[10] > 20, codesOf(relaunched)]).toEqual([
      0,
      true,
      expect.not.arrayContaining(['out-of-season']),
    ]);
    const offered = on('2027-04-05', { promotions: [{ from: '2027-04-08', uplift: 2 }] });
    expect(offered.forecast.slice(2, 5)).toEqual([0, expect.closeTo(60, -1.3), 0]);
  });

  it('keeps its rate while it is marked as sold out, and loses it once it stops when it did last year', () => {
    const marked = on('2027-04-05', {}, (day) => (dateAt(day) > '2026-12-24' ? { soldOut: true } : {}));
    expect(marked.parameters.annualDemand / 365).toBeCloseTo(30, -1);
    const stopped = on('2027-02-01');
    expect([stopped.parameters.annualDemand / 365, codesOf(stopped)[0]]).toEqual([0, 'out-of-season']);
  });
});

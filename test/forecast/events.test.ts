import { describe, expect, it } from 'vitest';
import { easterOf } from '../../src/holidays/easter.ts';
import { estimateDemand } from '../../src/index.ts';
import { codesOf, daysFrom, misses, offsetOf, ratioOn, resultsOf, salesUntil, usual } from '../support/chain.ts';
import { dateAt, TODAY, weekdayAt } from '../support/sales.ts';

const EASTERS = ['2024-03-31', '2025-04-20', '2026-04-05', '2027-03-28'].map(offsetOf);
const EASTER = EASTERS[3];
const withEaster = (level) => (day) =>
  usual(level)(day) * (EASTERS.includes(day) ? 2 : EASTERS.includes(day + 1) ? 1.5 : 1);
const shop = (seed, today, meanFor, days = 1050) => ({
  today: dateAt(today),
  items: [40, 60, 90].map((level, at) => ({
    id: 'ABC'[at],
    sales: salesUntil(today, days, 10 * seed + at, meanFor(level)),
  })),
});

describe('a moving Easter', () => {
  it('is foreseen with its eve, and named', () => {
    const ratios = (seed) => {
      const { B } = resultsOf({ ...shop(seed, EASTER - 6, withEaster), holidays: 'DE-BY' });
      expect(B.drivers).toContainEqual(
        expect.objectContaining({
          cause: 'event',
          name: 'Easter Sunday',
          from: '2027-03-28',
          to: '2027-03-28',
          basis: 'learned',
        }),
      );
      expect([B.summary.includes('Easter Sunday'), codesOf(B)]).toEqual([true, []]);
      const on = (days) => ratioOn(B, days, withEaster(60), EASTER - 6);
      // Last year's Easter was eight days later.
      return { easter: on([6]), eve: on([5]), others: on(daysFrom(9, 14)) };
    };
    expect(misses(ratios, 0.08)).toEqual([]);
  });

  it('leaves the week after it at its usual level', () => {
    const ratios = (seed) => {
      const { B } = resultsOf({ ...shop(seed, EASTER + 1, withEaster), holidays: 'DE-BY' });
      return { week: ratioOn(B, daysFrom(0, 7), usual(60), EASTER + 1), plain: B.parameters.annualDemand / 365 / 60 };
    };
    expect(misses(ratios, 0.02)).toEqual([]);
  });

  it('gets a warning without holidays, and a plain shop gets none', () => {
    const { warnings } = estimateDemand(shop(1, 0, withEaster));
    expect(warnings).toMatchObject([{ code: 'holidays-missing', wayOut: [{ name: 'holidays' }] }]);
    for (const seed of daysFrom(1, 8))
      expect(estimateDemand(shop(seed, 0, usual, 400 + 80 * seed)).warnings).toEqual([]);
  });

  it('is computed as the almanacs have it', () => {
    const dates = ['1954-04-18', '1981-04-19', '2008-03-23', '2011-04-24', '2027-03-28', '2038-04-25'];
    expect(dates.map((date) => easterOf(Number(date.slice(0, 4))))).toEqual(
      dates.map((date) => Date.parse(date) / 86_400_000),
    );
  });
});

it('leaves events that do nothing near 1, beside one that does', () => {
  const quiet = daysFrom(0, 10).map((at) => daysFrom(0, 3).map((year) => 3 + 2 * at - 364 * year));
  const events = [
    ...quiet.flatMap((days, at) => days.map((day) => ({ name: `Quiet ${at}`, from: dateAt(day) }))),
    ...EASTERS.map((day) => ({ name: 'Easter', from: dateAt(day) })),
  ];
  for (const seed of daysFrom(1, 6)) {
    const { B } = resultsOf({ ...shop(seed, 0, withEaster), events });
    const ratios = quiet.map(([day]) => ratioOn(B, [day], usual(60)));
    expect(Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(0.12);
    expect(ratioOn(B, daysFrom(0, 28), usual(60))).toBeCloseTo(1, 1);
  }
});

it('keeps a peak of five times, and does not multiply a busy weekday that the holiday overrides', () => {
  const days = daysFrom(0, 20).map((at) => 5 - 50 * at);
  const events = days.map((day) => ({ name: 'Match', from: dateAt(day) }));
  const multiplied = (level) => (day) => usual(level)(day) * (days.includes(day) ? 5 : 1);
  const overridden = (level) => (day) => (days.includes(day) ? 3 * level : usual(level)(day));
  const ratios = (seed) =>
    Object.fromEntries(
      Object.entries({ multiplied, overridden }).map(([name, meanFor]) => [
        name,
        ratioOn(resultsOf({ ...shop(seed, 0, meanFor), events }).B, [5], meanFor(60)),
      ]),
    );
  expect(misses(ratios, 0.1)).toEqual([]);
});

it('learns the day before a closure, without a name for it', () => {
  const closed = daysFrom(0, 8).map((at) => 3 - 45 * at);
  const meanFor = (level) => (day) =>
    closed.includes(day) ? 0 : usual(level)(day) * (closed.includes(day + 1) ? 1.6 : 1);
  const ratios = (seed) => {
    const { B } = resultsOf({ ...shop(seed, 0, meanFor, 360), closedDates: [dateAt(3)] });
    expect([B.forecast[3], B.drivers[0]]).toMatchObject([0, { cause: 'closure', from: dateAt(2) }]);
    return { eve: ratioOn(B, [2], meanFor(60)) };
  };
  expect(misses(ratios, 0.06)).toEqual([]);
});

describe("a buyer's own event", () => {
  const fair = { name: 'Street fair', from: dateAt(4), to: dateAt(5) };
  const plain = resultsOf(shop(1, 0, usual, 90));

  it('with nothing to learn from has no effect, and asks for an uplift', () => {
    const { B } = resultsOf({ ...shop(1, 0, usual, 90), events: [fair] });
    expect([B.forecast, B.drivers]).toEqual([plain.B.forecast, []]);
    expect(B.warnings).toMatchObject([
      {
        code: 'uplift-unknown',
        message: expect.stringMatching(/"Street fair".*uplift/),
        cause: expect.not.stringContaining('uplift'),
      },
    ]);
  });

  it('takes its uplift, for its own items only', () => {
    const { A, B } = resultsOf({ ...shop(1, 0, usual, 90), events: [{ ...fair, uplift: 1.8, items: ['B'] }] });
    expect(B.forecast.map((mean, day) => Number((mean / plain.B.forecast[day]).toFixed(3))).slice(3, 7)).toEqual([
      1, 1.8, 1.8, 1,
    ]);
    expect([B.drivers, B.warnings]).toEqual([[{ cause: 'event', ...fair, factor: 1.8, basis: 'given' }], []]);
    expect(A).toEqual(plain.A);
  });

  it('lets its uplift win over what was learned', () => {
    const events = EASTERS.map((day) => ({
      name: 'Easter',
      from: dateAt(day),
      ...(day === EASTER && { uplift: 1.2 }),
    }));
    const { B } = resultsOf({ ...shop(1, EASTER - 6, withEaster), events });
    expect(ratioOn(B, [6], usual(60), EASTER - 6)).toBeCloseTo(1.2, 1);
  });

  it('is borrowed from the stores that have had it', () => {
    const past = [-200, -130, -60];
    const itemAt = (location, at) => ({
      id: 'A',
      location,
      sales: salesUntil(0, at < 2 ? 300 : 40, at + 1, (day) => usual(80)(day) * (past.includes(day) ? 2 : 1)),
    });
    const results = resultsOf({
      items: ['North', 'South', 'New'].map(itemAt),
      events: [...past, 4].map((day) => ({ name: 'Street fair', from: dateAt(day) })),
    });
    expect(results['A@New'].drivers).toContainEqual(
      expect.objectContaining({ name: 'Street fair', basis: 'borrowed', factor: expect.closeTo(1.9, 0.3) }),
    );
  });

  it('is checked', () => {
    const ask = (event) => estimateDemand({ ...shop(1, 0, usual, 30), events: [event] });
    expect(() => ask({ ...fair, to: dateAt(1) })).toThrow('before it starts');
    expect(ask({ ...fair, groups: ['Dairy'] }).warnings).toMatchObject([{ code: 'unknown-reference' }]);
  });
});

describe('holiday calendars', () => {
  const sales = salesUntil(0, 800, 1, (day) => (/-01-06$/.test(dateAt(day)) ? 200 : 50));

  it("follow each store's own region", () => {
    const results = resultsOf({
      holidays: 'DE-HH',
      locations: [{ id: 'Munich', holidays: 'de-by' }],
      items: ['Hamburg', 'Munich'].map((location) => ({ id: 'A', location, sales })),
    });
    const names = (key) => results[key].drivers.map(({ name }) => name);
    expect([names('A@Munich').includes('Epiphany'), names('A@Hamburg').includes('Epiphany')]).toEqual([true, false]);
  });

  it.each(['GB', 'US-CA', 'CN', 'SA', 'JP'])('include %s, and close no day', (holidays) => {
    const { A } = resultsOf({ holidays, horizonDays: 366, items: [{ id: 'A', sales }] });
    expect([A.forecast.length, A.forecastStdDev.length, Math.min(...A.forecast) > 30]).toEqual([366, 366, true]);
  });

  it.each([
    ['Germany', 'ISO 3166'],
    ['DE-XX', 'DE-BY'],
  ])('refuse %s, and say what there is', (holidays, wayOut) => {
    expect(() => estimateDemand({ today: TODAY, holidays, items: [] })).toThrow(wayOut);
  });
});

it.each([5, 12, 30])('keeps a weekday closed after one stray sale in %d weeks', (weeks) => {
  for (const week of [0, 1, weeks - 1]) {
    const sales = salesUntil(0, 7 * weeks, weeks, (day) => (weekdayAt(day) === 6 ? 0 : 30));
    const { A } = resultsOf({ items: [{ id: 'A', sales: [...sales, { date: dateAt(-1 - 7 * week), quantity: 1 }] }] });
    expect([A.forecast[6], A.parameters.weekdayFactors[6]], `week ${week}`).toEqual([0, 0]);
    expect(ratioOn(A, daysFrom(0, 6), () => 30)).toBeCloseTo(1, 0.7);
  }
});

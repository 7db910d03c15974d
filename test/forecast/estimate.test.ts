import { describe, expect, it } from 'vitest';
import { estimateDemand, optimize } from '../../src/index.ts';
import { dateAt, madeUpSales, TODAY, weekdayAt } from '../support/sales.ts';
import { mean } from '../support/uncertain.ts';

const WEEK = [0.7, 0.8, 0.9, 1, 1.2, 1.6, 0.8];
const usual = (offset) => 20 * WEEK[weekdayAt(offset)];
const answerTo = (sales, settings = {}) => estimateDemand({ today: TODAY, ...settings, items: [{ id: 'A', sales }] });
const estimate = (sales, settings) => answerTo(sales, settings).results[0].result;
const daily = (sales, settings) => estimate(sales, settings).parameters.annualDemand / 365;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const SEEDS = Array.from({ length: 30 }, (_, seed) => seed + 1);

/** Over many histories: no bias beyond `bias`, and nine in ten within `spread`. */
function expectRatios(ratioFor, bias, spread) {
  const ratios = SEEDS.map(ratioFor);
  expect(Math.abs(mean(ratios) - 1), `mean ${mean(ratios)}`).toBeLessThan(bias);
  expect(
    ratios.filter((ratio) => Math.abs(ratio - 1) > spread).length,
    ratios.map((ratio) => ratio.toFixed(2)).join(),
  ).toBeLessThanOrEqual(3);
}

describe('on made-up histories', () => {
  it('recovers the mean, the deviation and the weekday factors', () => {
    const fits = SEEDS.map((seed) => estimate(madeUpSales(seed, 364, usual)).parameters);
    expectRatios((seed) => fits[seed - 1].annualDemand / 7300, 0.015, 0.05);
    expectRatios((seed) => fits[seed - 1].dailyDemandStdDev / 6, 0.04, 0.12);
    for (const [day, factor] of WEEK.entries())
      expectRatios((seed) => fits[seed - 1].weekdayFactors[day] / factor, 0.03, 0.11);
  });

  it('follows a level that doubled six weeks ago', () => {
    expectRatios(
      (seed) => daily(madeUpSales(seed, 364, (offset) => usual(offset) * (offset >= -42 ? 2 : 1))) / 40,
      0.04,
      0.1,
    );
  });

  it.each([20, 3])('sees through a third of the days sold out, at %d a day', (level) => {
    expectRatios(
      (seed) => {
        const demand = madeUpSales(seed, 364, () => level);
        const shelf = demand.map(({ quantity }) => quantity).sort((one, other) => one - other)[243];
        const sales = demand.map(({ date, quantity }) => ({
          date,
          quantity: Math.min(quantity, shelf),
          soldOut: quantity >= shelf,
        }));
        return daily(sales) / daily(demand);
      },
      0.025,
      0.05,
    );
  });

  it.each([1, 3, 30])('is hardly moved by fifty times the usual, %d days ago', (ago) => {
    expectRatios(
      (seed) => {
        const sales = madeUpSales(seed, 120, usual);
        const freak = estimate([...sales, { date: dateAt(-ago), quantity: 1000 }]);
        expect(freak.warnings[0].message).toContain(dateAt(-ago));
        return mean(freak.forecast) / mean(estimate(sales).forecast);
      },
      0.01,
      0.04,
    );
  });

  it.each([
    ['a fortnight out of stock', (offset) => offset >= -20 && offset < -6, 'days-set-aside'],
    ['being out of stock now', (offset) => offset >= -14, 'stopped-selling'],
  ])('is not lowered by %s', (_name, isOut, code) => {
    expectRatios(
      (seed) => {
        const items = [(offset) => (isOut(offset) ? 0 : usual(offset)), usual].map((meanAt, id) => ({
          id,
          sales: madeUpSales(seed + 100 * id, 200, meanAt),
        }));
        const { results, closedDates } = estimateDemand({ items });
        expect([codes(results[0].result), closedDates]).toEqual([[code], []]);
        return results[0].result.parameters.annualDemand / 7300;
      },
      0.02,
      0.07,
    );
  });

  it('finds closed days, which lower nothing', () => {
    const holidays = [-10, -9, -3];
    expectRatios(
      (seed) => {
        const sales = madeUpSales(seed, 140, (offset) =>
          weekdayAt(offset) === 2 || holidays.includes(offset) ? 0 : 20,
        ).filter(({ quantity }) => quantity > 0);
        const { results, closedDates } = answerTo(sales, { closedDates: [dateAt(1)] });
        const { parameters, forecast, summary } = results[0].result;
        expect(closedDates).toEqual(expect.arrayContaining([...holidays, -5, 1].map((offset) => dateAt(offset))));
        expect([closedDates.length, parameters.weekdayFactors[2], forecast[1], forecast[2]]).toEqual([24, 0, 0, 0]);
        expect(summary).toMatch(/closed on Wednesdays/i);
        return mean(forecast.slice(3, 8)) / 20;
      },
      0.02,
      0.07,
    );
  });

  it('gives a usable answer for an item that sells once a fortnight', () => {
    expectRatios(
      (seed) => {
        const { results, closedDates } = answerTo(madeUpSales(seed, 728, () => 1 / 14, 1));
        const { parameters } = results[0].result;
        expect(closedDates).toEqual([]);
        expect(Math.max(...parameters.weekdayFactors)).toBeLessThan(2.2);
        expect(parameters.dailyDemandStdDev / Math.sqrt(parameters.annualDemand / 365)).toBeCloseTo(1, 0.3);
        if (seed === 1)
          expect(
            optimize('uncertain-demand', {
              parameters: { ...parameters, unitCost: 5, sellingPrice: 9, holdingRatePerYear: 0.2 },
            }).service.fillRate,
          ).toBeGreaterThan(0.9);
        return parameters.annualDemand / (365 / 14);
      },
      0.08,
      0.35,
    );
  });
});

const steady = (days, quantity = 10) =>
  Array.from({ length: days }, (_, at) => ({ date: dateAt(at - days), quantity }));

it('adds up the lines of a day, nets returns, and takes them in any order', () => {
  const lines = steady(40).flatMap(({ date }) => [7, -2, 5].map((quantity) => ({ date, quantity })));
  expect(answerTo(lines.toReversed())).toEqual(answerTo(steady(40)));
  expect(estimate(lines)).toMatchObject({
    parameters: { annualDemand: 3650 },
    history: { firstDate: dateAt(-40), lastDate: dateAt(-1), openDays: 40, quantity: 400 },
  });
});

it.each(['2062-01-03', '1900-01-03', '2027-12-03'])('reports the slip %s, and forecasts as without it', (date) => {
  const answer = answerTo([...steady(60), { date, quantity: 10 }], { today: undefined });
  expect([answer.today, answer.results]).toEqual([TODAY, answerTo(steady(60)).results]);
  expect(answer.warnings).toEqual([{ code: 'dates-left-out', message: expect.stringContaining(date) }]);
});

it('leaves out sales from today on, and takes later days as unknown', () => {
  expect(daily([...steady(40), { date: TODAY, quantity: 25 }])).toBe(10);
  const stale = answerTo(steady(40), { today: dateAt(30) });
  expect([stale.results[0].result.parameters.annualDemand, codes(stale)]).toEqual([3650, ['history-is-old']]);
});

it('leaves out a last day that is unfinished', () => {
  const answer = answerTo(steady(40, 100).with(39, { date: dateAt(-1), quantity: 20 }));
  expect([answer.results[0].result.parameters.annualDemand, codes(answer)]).toEqual([36_500, ['day-unfinished']]);
});

it.each([
  ['week', Array.from({ length: 20 }, (_, week) => ({ date: dateAt(-7 * (week + 1)), quantity: 140 }))],
  [
    'month',
    [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].map((days, at) => ({
      date: `2026-${String(at + 1).padStart(2, '0')}-01`,
      quantity: 20 * days,
    })),
  ],
])('takes totals of a %s for what they are', (period, sales) => {
  const answer = answerTo(sales);
  const { parameters, forecast } = answer.results[0].result;
  expect([parameters.annualDemand, parameters.weekdayFactors, new Set(forecast)]).toEqual([
    7300,
    undefined,
    new Set([20]),
  ]);
  expect(answer.warnings).toMatchObject([
    { code: 'period-totals', wayOut: [{ name: 'period', value: 'day' }], message: expect.stringContaining(period) },
  ]);
});

it('knows a weight, a short history and a lone sale', () => {
  expect(estimate(steady(40, 2.5)).parameters.soldByWeight).toBe(true);
  expect(codes(estimate(steady(5)))).toEqual(['short-history']);
  const lone = (offset) =>
    estimateDemand({
      items: [
        { id: 'A', sales: [{ date: dateAt(offset), quantity: 1 }] },
        { id: 'B', sales: steady(100) },
      ],
    }).results[0].result;
  for (const offset of [-1, -90]) expect(lone(offset).parameters.annualDemand).toBeLessThan(15);
});

it('fails a bad item alone', () => {
  const items = [
    { id: 'A', sales: steady(30) },
    { id: 'B', sales: [{ date: '2026-02-30', quantity: 1 }] },
    { id: 'C', sales: [] },
    { id: 7, sales: steady(9) },
    { id: '7', sales: steady(9) },
  ];
  const { results, summary } = estimateDemand({ items });
  expect(summary).toEqual({ items: 5, solved: 1, failed: 4 });
  expect(results.slice(1, 4).map(({ error }) => error.detail)).toEqual(
    ['must be a date that exists', 'no sales', 'Several items'].map((text) => expect.stringContaining(text)),
  );
  expect(() => estimateDemand({ items, today: '4.1.2027' })).toThrow('YYYY-MM-DD');
});

it.each([1, 4])('keeps its week %d days after a long break', (since) => {
  const sales = steady(200, 20).filter((_line, at) => at < 172 - since || at >= 200 - since);
  expect(new Set(estimate(sales).forecast)).toEqual(new Set([20]));
});

it('follows an item down at the end of its season', () => {
  const sales = steady(365, 20).flatMap((line, at) =>
    at < 245 ? [line] : at % 10 === 4 ? [{ ...line, quantity: 1 }] : [],
  );
  expect(daily(sales)).toBeLessThan(0.5);
});

it('takes the last working day of each month, and quarters, for totals', () => {
  const ends = '01-30 02-27 03-31 04-30 05-29 06-30 07-31 08-31 09-30 10-30 11-30 12-31'
    .split(' ')
    .map((day) => ({ date: `2026-${day}`, quantity: 608 }));
  const quarters = ['01', '04', '07', '10'].map((month) => ({ date: `2026-${month}-01`, quantity: 1825 }));
  for (const sales of [ends, quarters])
    expect([daily(sales), codes(answerTo(sales))]).toEqual([expect.closeTo(20, 0), ['period-totals']]);
});

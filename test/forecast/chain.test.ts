import { describe, expect, it } from 'vitest';
import { estimateDemand } from '../../src/index.ts';
import { codesOf, daysFrom, misses, ratioOn, resultsOf, salesUntil, usual, WEEK } from '../support/chain.ts';
import { dateAt, TODAY } from '../support/sales.ts';
import { useService } from '../support/service.ts';

const FORTNIGHT = daysFrom(0, 14);
const old = (id, level, seed, more = {}) => ({ id, sales: salesUntil(0, 200, seed, usual(level)), ...more });

describe('a new item', () => {
  it('borrows the level and the week of the one that it is like, from its first day', () => {
    const { NEW, OLD } = resultsOf({
      items: [old('OLD', 40, 1), old('OTHER', 5, 2), { id: 'NEW', like: 'OLD', firstSaleOn: dateAt(7) }],
    });
    expect(NEW.forecast.slice(0, 7)).toEqual(Array(7).fill(0));
    expect(ratioOn(NEW, daysFrom(7, 14), (day) => OLD.forecast[day])).toBeCloseTo(1, 1);
    expect(NEW.parameters.weekdayFactors).toEqual(OLD.parameters.weekdayFactors);
    expect([NEW.forecastStdDev[8] > 1.3 * OLD.forecastStdDev[8], codesOf(NEW)]).toEqual([true, ['demand-borrowed']]);
  });

  it('is taken over by its own sales', () => {
    const levelsFor = (seed) =>
      [2, 7, 42].map((days) => {
        const items = [
          old('OLD', 40, seed),
          { id: 'NEW', like: 'OLD', sales: salesUntil(0, days, seed + 50, usual(20)) },
        ];
        return resultsOf({ items }).NEW.parameters.annualDemand / 365;
      });
    const runs = daysFrom(1, 8).map(levelsFor);
    const [early, later, settled] = [0, 1, 2].map((at) => runs.reduce((sum, run) => sum + run[at], 0) / runs.length);
    expect([early > 27, early < 36, later < early - 3, settled]).toEqual([true, true, true, expect.closeTo(20, -0.3)]);
  });

  it('leans on its other stores, by the size of its own, and then on its group', () => {
    const sizes = { North: 1, South: 2, West: 3 };
    const items = Object.entries(sizes).flatMap(([location, size], store) =>
      [10, 20, 30, 40].map((level, at) =>
        old(`I${at}`, size * level, 10 * store + at + 1, { location, group: at < 3 ? 'Dairy' : 'Wine' }),
      ),
    );
    const results = resultsOf({
      items: [
        ...items.slice(0, -1),
        { id: 'I3', location: 'West', sales: [] },
        { id: 'NEW', location: 'South', group: 'Dairy', firstSaleOn: TODAY },
      ],
    });
    expect(ratioOn(results['I3@West'], FORTNIGHT, usual(120))).toBeCloseTo(1, 0.7);
    expect(ratioOn(results['NEW@South'], FORTNIGHT, usual(40))).toBeCloseTo(1, 0.7);
  });

  it('with nothing to lean on fails, and names the way out', () => {
    const { NEW } = resultsOf({ items: [old('OLD', 40, 1), { id: 'NEW', like: 'GONE' }] });
    expect(NEW.detail).toMatch(/no sales.*"GONE"/);
  });
});

describe('a replaced item', () => {
  const sales = salesUntil(0, 200, 1, usual(40));

  it('gives its history to the new one, through several generations', () => {
    const { NEW, OLD, OLDER } = resultsOf({
      items: [
        { id: 'NEW', replaces: 'OLD', sales: sales.slice(195) },
        { id: 'OLD', replaces: 'OLDER', sales: sales.slice(100, 195) },
        { id: 'OLDER', sales: sales.slice(0, 100) },
      ],
    });
    expect(NEW).toEqual(resultsOf({ items: [{ id: 'NEW', sales }] }).NEW);
    expect([OLD, OLDER].map((result) => [Math.max(...result.forecast), codesOf(result)])).toEqual(
      Array(2).fill([0, ['no-demand']]),
    );
  });

  it.each([
    ['itself', [{ id: 'A', replaces: 'A' }], 'itself'],
    [
      'in a circle',
      [
        { id: 'A', replaces: 'B' },
        { id: 'B', replaces: 'A' },
      ],
      'in turn',
    ],
    ['twice', [{ id: 'A', replaces: 'C' }, { id: 'B', replaces: 'C' }, { id: 'C' }], 'Several items replace'],
  ])('is refused if replaced %s', (_way, items, words) => {
    expect(resultsOf({ items: items.map((item) => ({ ...item, sales })) }).A.detail).toContain(words);
  });
});

it('gives one item with two weeks of sales a sensible answer', () => {
  const ratios = (seed) => {
    const { A } = resultsOf({ items: [{ id: 'A', sales: salesUntil(0, 14, seed, usual(30)) }] });
    expect([codesOf(A), A.drivers, A.forecast[5] > A.forecast[0]]).toEqual([['short-history'], [], true]);
    // So few days show their spread only roughly, and it should rather be too wide.
    expect(A.parameters.dailyDemandStdDev / Math.sqrt(1.8 * 30)).toSatisfy((ratio) => ratio > 0.7 && ratio < 3);
    return { level: ratioOn(A, FORTNIGHT, usual(30)) };
  };
  expect(misses(ratios, 0.1)).toEqual([]);
});

it.each([
  [
    'a million a day, with a week of its own',
    (seed) =>
      salesUntil(0, 200, seed, (day) => 100 * WEEK[(day + 703) % 7]).map((line) => ({
        ...line,
        quantity: 1e4 * line.quantity,
      })),
  ],
  [
    'wild figures',
    (seed) =>
      salesUntil(0, 200, seed, () => 3).map((line, at) => ({
        ...line,
        quantity: 10 ** line.quantity * (at % 11 ? 1 : -1),
        price: 10 ** (at % 7),
        promotion: at % 3 === 0,
      })),
  ],
])('is not spoiled by an item with %s', (_name, salesFor) => {
  const ratios = (seed) => {
    const items = daysFrom(0, 4).map((at) => old(`I${at}`, 20, 10 * seed + at));
    const [alone, beside] = [items, [...items, { id: 'ODD', sales: salesFor(seed) }]].map(
      (all) => resultsOf({ items: all }).I0,
    );
    return Object.fromEntries(daysFrom(0, 7).map((day) => [day, beside.forecast[day] / alone.forecast[day]]));
  };
  expect(misses(ratios, 0.025)).toEqual([]);
});

describe('a chain of several batches', () => {
  const service = useService();
  const items = daysFrom(0, 120).map((at) => ({
    id: `I${at % 20}`,
    location: `S${Math.floor(at / 20)}`,
    group: `G${at % 4}`,
    sales: salesUntil(0, 60 + at, at + 1, usual(1 + (at % 20)), (day) => ({
      promotion: (day + at) % 30 === 0,
      soldOut: (day + at) % 17 === 0,
    })),
    promotions: [{ from: dateAt(3) }],
  }));
  const request = { today: TODAY, holidays: 'GB', items };
  const { results } = estimateDemand(request);

  it('has the same figures in any order of its rows, and keeps that order', () => {
    const reversed = items.toReversed().map((item) => ({ ...item, sales: item.sales.toReversed() }));
    expect(estimateDemand({ ...request, items: reversed }).results).toEqual(results.toReversed());
  });

  it('has them on the workers too, and for one store that is picked', async () => {
    const ask = async (query) =>
      (await service.upload('/demand/estimate', JSON.stringify(request), { type: 'application/json', query })).body
        .results;
    expect(await ask({})).toEqual(results);
    expect(await ask({ location: 'S2' })).toEqual(results.slice(40, 60));
  });

  it('has them for any horizon', () => {
    const week = estimateDemand({ ...request, horizonDays: 7 }).results;
    expect(week.map(({ result }) => result.forecast)).toEqual(results.map(({ result }) => result.forecast.slice(0, 7)));
  });
});

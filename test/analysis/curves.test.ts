import { expect, it } from 'vitest';
import { curves } from '../../src/index.ts';
import { models } from '../../src/models/registry.ts';
import { expectClose, expectWithin } from '../support/checks.ts';
import { PLAIN, TYPICAL } from '../support/items.ts';

const plot = (parameters) => curves('general', { parameters });
const cycleModels = models.filter(({ schemas }) => schemas.curves.paymentTime);
const examples = cycleModels.flatMap((model) =>
  model.examples.map(({ title, request }) => [model.id, title, model, request]),
);

it.each(examples)(
  '%s, %s: runs from the peak to the backorders, and no point beats the optimum',
  (_id, _title, model, request) => {
    const { stock, objective, optimum } = curves(model.id, request);
    const { peakStock, orderQuantity, cycleTime } = optimum.policy;
    expect([stock[0].time, stock.at(-1).time]).toEqual([0, cycleTime]);
    expectClose(stock[0].level, peakStock, 1e-12);
    expectWithin(stock.at(-1).level, peakStock - orderQuantity, 1e-9 * orderQuantity);

    const sign = optimum.objective.kind === 'profit' ? -1 : 1;
    const best = (points) => sign * Math.min(...points.map(({ value }) => sign * value));
    expectClose(best(objective.flatMap(({ points }) => points)), optimum.value, 1e-10);
    expectClose(best(objective.find(({ label }) => label === optimum.label).points), optimum.value, 1e-10);
  },
);

it('follows the exponential curve, with a series for each payment option', () => {
  const { stock, objective, optimum } = plot(TYPICAL);
  for (const { time, level } of stock) {
    expectWithin(level, (36500 / 1.5) * Math.expm1((1.5 * (optimum.cycleTime - time)) / 365), 1e-9);
  }
  expect(objective.map(({ label }) => label)).toEqual(['pay on day 30', 'pay on day 10']);
  expect(objective[0].points.filter(({ orderQuantity }) => orderQuantity % 24 !== 0)).toEqual([]);
});

it('shows a write-off as a drop', () => {
  expect(plot({ ...PLAIN, shelfLifeDays: 30, minOrderQuantity: 200 }).stock.slice(-2)).toEqual([
    { time: 30, level: expect.closeTo(93.15, 2) },
    { time: 30, level: 0 },
  ]);
});

it('is empty without demand', () => {
  expect(plot({ ...PLAIN, annualDemand: 0 })).toMatchObject({ stock: [], objective: [] });
});

import { expect, it } from 'vitest';
import { analysisBehind } from '../../src/analysis/analysis.ts';
import { evaluate, optimize, sensitivity } from '../../src/index.ts';
import { models } from '../../src/models/registry.ts';
import { expectClose, refusalOf } from '../support/checks.ts';
import { PLAIN, TYPICAL } from '../support/items.ts';

const study = (parameters, variation) => sensitivity('general', { parameters, vary: [variation] }).parameters[0];

it('varies every non-zero number by default, terms given as text included, largest swing first', () => {
  const { base, parameters } = sensitivity('general', { parameters: { ...TYPICAL, salvagePerUnit: 0 } });
  const names = parameters.map(({ parameter }) => parameter);
  expect(base).toEqual(optimize('general', { parameters: TYPICAL }));
  expect(names.slice(0, 3)).toEqual(['sellingPrice', 'unitCost', 'annualDemand']);
  expect(names).toHaveLength(13);
  expect(names).toEqual(
    expect.arrayContaining(['paymentTerms.netDays', 'paymentTerms.discounts.0.percent', 'deterioration.ratePerYear']),
  );
  expect(parameters[0].points.map(({ percent }) => percent)).toEqual([-50, -25, -10, 10, 25, 50]);
});

it('gives the elasticities and the regret of the square-root formula', () => {
  const { elasticity, points } = study(PLAIN, { parameter: 'orderCost', percents: [300] });
  const relevantCost = Math.sqrt(2 * 1300 * 8 * 0.225);
  expectClose(elasticity.orderQuantity, 0.5, 1e-4);
  expectClose(elasticity.objective, relevantCost / 2 / (1300 + relevantCost), 1e-4);
  // Ordering half the best quantity costs a quarter more than the best, which is now twice the old.
  expectClose(points[0].regret, relevantCost / 2, 1e-6);
});

it('solves each point afresh and in order, and lets one fail alone', () => {
  const { points } = study(TYPICAL, { parameter: 'costOfCapital', values: [0.06, -1, 0.5] });
  expect(points.map(({ value, error }) => [value, error?.code])).toEqual([
    [0.06, undefined],
    [-1, 'invalid-request'],
    [0.5, undefined],
  ]);
  expect(points[0]).toMatchObject({
    percent: -50,
    policy: optimize('general', { parameters: { ...TYPICAL, costOfCapital: 0.06 } }).policy,
  });
});

it('finds the value at which the payment option changes', () => {
  const { switches } = study(TYPICAL, { parameter: 'costOfCapital', values: [0.6] });
  // Close to the rate that the discount implies.
  expect(switches).toEqual([{ value: expect.closeTo(0.3724, 2), from: 'pay on day 10', to: 'pay on day 30' }]);
  const dayAt = (factor) =>
    optimize('general', { parameters: { ...TYPICAL, costOfCapital: switches[0].value * factor } }).payment.days;
  expect([dayAt(1 - 1e-7), dayAt(1 + 1e-7)]).toEqual([10, 30]);
});

it('finds two switches between one pair of points', () => {
  const { switches } = study(
    { ...TYPICAL, paymentTerms: '3/10, 2/30, net 60' },
    { parameter: 'costOfCapital', values: [0.9] },
  );
  expect(switches.map(({ to }) => to)).toEqual(['pay on day 30', 'pay on day 60']);
});

it('sees no switch when only the date of the same option moves, and keeps that option for the regret', () => {
  const { switches, points } = study(
    { ...PLAIN, costOfCapital: 0.1, paymentTerms: 'net 30' },
    { parameter: 'paymentTerms.netDays', values: [10] },
  );
  expect(switches).toEqual([]);
  expect(points[0]).toMatchObject({ payment: { days: 10 }, regret: expect.closeTo(0, 8) });
});

it("finds where a paper's case changes", () => {
  const parameters = {
    baseDemand: 1000,
    weibullScale: 0,
    weibullShape: 1,
    weibullLocation: 0,
    salvageFraction: 0,
    orderCost: 500,
  };
  Object.assign(parameters, {
    unitCost: 40,
    sellingPrice: 100,
    holdingCost: 4,
    creditPeriod: 0.1,
    interestChargedRate: 0.16,
    interestEarnedRate: 0.04,
  });
  const { switches } = sensitivity('weibull-salvage', {
    parameters,
    vary: [{ parameter: 'creditPeriod', values: [1] }],
  }).parameters[0];
  // Teng (2002): the cases meet where 2A = R·M²·(h + P·Ie).
  expect(switches).toEqual([{ value: expect.closeTo(Math.sqrt(1000 / (1000 * 8)), 5), from: 'case I', to: 'case II' }]);
});

it('leaves out a regret where the base policy is no longer allowed, and a base value for a limit not set', () => {
  const found = study(PLAIN, { parameter: 'maxOrderQuantity', values: [100, 1000] });
  expect(found).not.toHaveProperty('baseValue');
  expect(found.points.map((point) => 'regret' in point)).toEqual([false, true]);
});

it('has no elasticities without demand', () => {
  const { parameters } = sensitivity('general', { parameters: { ...PLAIN, annualDemand: 0 } });
  expect(parameters.map(({ elasticity }) => elasticity)).toEqual([undefined, undefined, undefined]);
});

it.each([
  [{ parameter: 'ordercots' }, 'invalid-request', 'Did you mean orderCost?'],
  [{ parameter: '__proto__.x', values: [1] }, 'invalid-request', 'not a number in parameters'],
  [{ parameter: 'orderCost', values: [1], percents: [1] }, 'invalid-request', 'Keep one'],
  [{ parameter: 'sellingPrice' }, 'invalid-request', 'Give values'],
  [{ parameter: 'orderCost', values: Array(2001).fill(1) }, 'too-large', '2,000 points'],
])('refuses a variation that makes no sense (%#)', (variation, code, message) => {
  expect(refusalOf(() => study(PLAIN, variation))).toMatchObject({ code, message: expect.stringContaining(message) });
});

it('gives an order in packs the elasticity of its trend, unless one pack is already too much', () => {
  const elasticity = (orderMultiple) => study({ ...PLAIN, orderMultiple }, { parameter: 'annualDemand' }).elasticity;
  expectClose(elasticity(24).orderQuantity, 0.5, 1e-4);
  expect(elasticity(5000).orderQuantity).toBe(0);
});

const MILK = { annualDemand: 7300, unitCost: 1.2, sellingPrice: 2, shelfLifeDays: 4, holdingRatePerYear: 0.2 };

it.each([
  ['general', PLAIN, { orderQuantity: 500 }],
  ['uncertain-demand', MILK, { reorderPoint: 60, orderUpTo: 90 }],
])('keeps a given policy of %s, which costs at each point what evaluate says', (model, parameters, policy) => {
  const vary = [{ parameter: 'annualDemand', percents: [-25, 25] }];
  const found = sensitivity(model, { parameters, vary, policy });
  const { points } = found.parameters[0];
  for (const { value = parameters.annualDemand, kept, regret } of [found, ...points]) {
    const costed = evaluate(model, { parameters: { ...parameters, annualDemand: value }, policy });
    expect(kept).toMatchObject({ policy: costed.policy, objective: costed.objective });
    expect(regret).toBe(costed.optimum.saving);
    expect(regret).toBeGreaterThan(0);
  }

  const plain = sensitivity(model, { parameters, vary });
  expect(found.base).toEqual(plain.base);
  expect(points.map((point) => point.policy)).toEqual(plain.parameters[0].points.map((point) => point.policy));
  expect(JSON.stringify(plain)).not.toContain('"kept"');
});

it('costs a given policy that breaks a limit but gives it no regret, and refuses one that is not whole', () => {
  const vary = [{ parameter: 'maxOrderQuantity', values: [600] }];
  const parameters = { ...PLAIN, maxOrderQuantity: 400 };
  const found = sensitivity('general', { parameters, vary, policy: { orderQuantity: 500 } });
  expect([found.kept.policy.orderQuantity, found.regret]).toEqual([500, undefined]);
  expect(found.parameters[0].points[0].regret).toBeGreaterThan(0);
  expect(
    refusalOf(() => sensitivity('uncertain-demand', { parameters: MILK, policy: { orderUpTo: 90 } })),
  ).toMatchObject({ code: 'invalid-request', errors: [{ pointer: '/policy' }] });
});

it.each(models.map((model) => [model.id, model]))(
  'has an example of %s with a policy, and a last column for it',
  (id, model) => {
    const analysis = analysisBehind(sensitivity);
    const { policy, ...plain } = analysis.examples(model).at(-1).value;
    const found = sensitivity(id, { ...plain, policy });
    const [header, first] = analysis.tableOf(model, found);
    expect(header).toEqual([...analysis.tableOf(model, sensitivity(id, plain))[0], 'keptObjective']);
    expect(first.at(-1)).toBe(found.parameters[0].points[0].kept.objective.value);
  },
);

import { expect, it } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { modelById } from '../../src/models/registry.ts';
import { expectClose, refusalOf } from '../support/checks.ts';

const EXPIRY = 'expiry-two-level-credit';
const PARTIAL = 'partial-backlog-cash-discount';
const example = (id, change = {}, index = 0) => ({ ...modelById(id).examples[index].request.parameters, ...change });

it('searches only the case that is named, and offers the others as alternatives when none is', () => {
  const parameters = example('weibull-salvage');
  const { alternatives, case: best } = optimize('weibull-salvage', { parameters });
  const second = optimize('weibull-salvage', { parameters, case: 'II' });
  expect(best.id).toBe('I');
  expect(second).toMatchObject({ policy: { cycleTime: parameters.creditPeriod }, binding: ['case'], alternatives: [] });
  expect(alternatives).toMatchObject([{ case: { id: 'II' }, objective: second.objective }]);
});

it('gives a published answer no lines, and a warning', () => {
  const answer = optimize('weibull-salvage', { parameters: example('weibull-salvage'), formulation: 'published' });
  expect(Object.keys(answer).filter((key) => ['costs', 'income', 'payment'].includes(key))).toEqual([]);
  expect(answer).toMatchObject({ formulation: 'published', warnings: [{ code: 'published-formula' }] });
});

it('names the limit that binds', () => {
  expect(optimize(EXPIRY, { parameters: example(EXPIRY) }).binding).toEqual(['shelfLife']);
  expect(optimize(PARTIAL, { parameters: example(PARTIAL, { stockoutCost: 500 }) }).binding).toEqual(['cycleTime']);
});

it('takes the cheaper of a discount and credit', () => {
  const both = (cashDiscountPercent) => optimize(PARTIAL, { parameters: example(PARTIAL, { cashDiscountPercent }, 1) });
  expect([both(2).case.id, both(90).case.id]).toEqual(['2.1', '1']);
});

it.each([
  [EXPIRY, { orderCost: 0 }, 'orderCost'],
  ['weibull-salvage', { orderCost: 0 }, 'orderCost'],
  ['weibull-salvage', { holdingCost: 0, weibullScale: 0, interestChargedRate: 0 }, 'holdingCost'],
  ['weibull-salvage', { holdingCost: 0, salvageFraction: 1, interestChargedRate: 0 }, 'holdingCost'],
  ['linear-demand-profit', { shortageCost: 0 }, 'shortageCost'],
  ['linear-demand-profit', { shortageCost: 0, demandGrowth: 0 }, 'shortageCost'],
  ['linear-demand-profit', { orderCost: 0 }, 'orderCost'],
  ['linear-demand-backlog', { holdingCostGrowth: 0, interestEarnedRate: 0.3 }, 'holdingCostGrowth'],
])('%s has no best policy with %j', (id, change, field) => {
  expect(refusalOf(() => optimize(id, { parameters: example(id, change) }))).toMatchObject({
    code: 'no-finite-optimum',
    errors: [{ pointer: `/parameters/${field}` }],
  });
});

it('refuses a case that cannot arise, and says which can', () => {
  const { code, message } = refusalOf(() => optimize(EXPIRY, { parameters: example(EXPIRY), case: '2' }));
  expect([code, message]).toEqual(['infeasible', expect.stringContaining('case 1.1 or 1.2')]);
});

it('has no published value for a fractional Weibull shape', () => {
  const request = { parameters: example('weibull-salvage', { weibullShape: 2.5 }), formulation: 'published' };
  expect(refusalOf(() => optimize('weibull-salvage', request))).toMatchObject({
    code: 'infeasible',
    message: expect.stringContaining('weibullShape'),
  });
});

it("needs the supplier's offer, and the interest that goes with credit", () => {
  const pointersFor = (change) =>
    refusalOf(() => optimize(PARTIAL, { parameters: example(PARTIAL, change) })).errors.map(({ pointer }) => pointer);
  expect(pointersFor({ cashDiscountPercent: undefined })).toEqual([
    '/parameters/cashDiscountPercent',
    '/parameters/creditPeriod',
  ]);
  expect(pointersFor({ creditPeriod: 10 })).toEqual(['/parameters/interestChargedRate']);
});

it('refuses an impossible policy when exact, and lists the breach when published', () => {
  const request = { parameters: example(EXPIRY), policy: { cycleTime: 1.2 } };
  expect(refusalOf(() => evaluate(EXPIRY, request)).code).toBe('infeasible');
  expect(evaluate(EXPIRY, { ...request, formulation: 'published' }).violations).toMatchObject([{ field: 'shelfLife' }]);
  const backwards = { parameters: example('linear-demand-backlog'), policy: { stockTime: 2, cycleTime: 1 } };
  expect(refusalOf(() => evaluate('linear-demand-backlog', backwards)).code).toBe('infeasible');
});

it("costs a policy outside the named case by that case's formula", () => {
  const { violations, income } = evaluate(PARTIAL, {
    parameters: example(PARTIAL, {}, 2),
    case: '2.1',
    policy: { stockTime: 20 },
  });
  expect(violations).toMatchObject([{ field: 'case' }]);
  expectClose(income.interestEarned, (25 * 0.05 * 4 * (20 ** 2 / 2 + (15 - 20) * 20)) / 35, 1e-12);
});

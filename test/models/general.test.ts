import { describe, expect, it } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { expectClose, refusalOf } from '../support/checks.ts';
import { PLAIN, TYPICAL } from '../support/items.ts';

const solve = (change) => optimize('general', { parameters: { ...PLAIN, ...change } });
const cost = (change, policy) => evaluate('general', { parameters: { ...PLAIN, ...change }, policy });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const EOQ = Math.sqrt((2 * 1300 * 8) / 0.225);

it('answers for the typical item in full', () => {
  const near = (value) => expect.closeTo(value, 2);
  expect(optimize('general', { parameters: TYPICAL })).toMatchObject({
    summary:
      'Order 1,224 units every 11.9 days, when stock plus open orders falls to 302. That is 51 packs of 24. Pay on day 10 for 2% off: 609 a year better than day 30.',
    units: { time: 'day', amountsPer: 'year' },
    policy: {
      orderQuantity: 1224,
      peakStock: 1224,
      spoiledQuantity: near(29.79),
      reorderPoint: near(301.86),
      orderUpTo: near(1525.86),
    },
    objective: { kind: 'profit', value: near(27504.63) },
    payment: {
      days: 10,
      impliedAnnualRate: expect.closeTo(0.3724, 4),
      terms: { netDays: 30, discounts: [{ percent: 2, days: 10 }] },
    },
    binding: ['orderMultiple'],
    alternatives: [{ payment: { days: 30, discountPercent: 0 }, worseBy: near(608.69) }],
    warnings: [],
  });
});

describe('order limits', () => {
  it.each([
    [{ orderMultiple: 48, minOrderQuantity: 400 }, 432, ['minOrderQuantity', 'orderMultiple']],
    [{ orderMultiple: 200, maxOrderQuantity: 350 }, 200, ['maxOrderQuantity', 'orderMultiple']],
    [{ orderMultiple: 0.3, minOrderQuantity: 2.1, maxOrderQuantity: 2.1 }, 2.1, ['maxOrderQuantity']],
    [{ orderMultiple: 0.1, maxOrderQuantity: 0.3 }, 0.3, ['maxOrderQuantity']],
    [{ orderMultiple: 5000 }, 5000, ['orderMultiple']],
    [{ minOrderQuantity: 10, maxOrderQuantity: 1000, orderMultiple: 1 }, 304, ['orderMultiple']],
    [{ priceBreaks: [{ minQuantity: 500, unitCost: 0.9 }] }, 500, ['priceBreaks']],
    [{ minOrderQuantity: 500, orderMultiple: 500 }, 500, ['minOrderQuantity', 'orderMultiple']],
    [
      { minOrderQuantity: 600, priceBreaks: [{ minQuantity: 600, unitCost: 0.9 }] },
      600,
      ['minOrderQuantity', 'priceBreaks'],
    ],
    [{ orderMultiple: 250, shelfLifeDays: 84 }, 250, ['orderMultiple']],
    [{ orderMultiple: 100, shelfLifeDays: 80 }, 200, ['orderMultiple', 'shelfLifeDays']],
    [
      { orderMultiple: 100, shelfLifeDays: 5, shortage: { backorderCostPerUnitYear: 0.05, maxDays: 30 } },
      100,
      ['orderMultiple', 'shelfLifeDays', 'shortage.maxDays'],
    ],
    [{ orderCost: 0, orderMultiple: 12 }, 12, ['orderMultiple']],
    [{ holdingCostPerUnitYear: 0, maxOrderQuantity: 700 }, 700, ['maxOrderQuantity']],
  ])('%j gives %d', (change, quantity, binding) => {
    expect(solve(change)).toMatchObject({ policy: { orderQuantity: quantity }, binding });
  });

  it.each([
    [{ orderMultiple: 10, maxOrderQuantity: 6 }],
    [{ orderMultiple: 10, minOrderQuantity: 11, maxOrderQuantity: 19 }],
    [{ minOrderQuantity: 7, maxOrderQuantity: 6 }],
    [{ maxOrderQuantity: 0 }],
  ])('%j is infeasible, and each field is named', (limits) => {
    const { code, message, errors } = refusalOf(() => solve(limits));
    expect(code).toBe('infeasible');
    expect(errors.map(({ pointer }) => pointer)).toEqual(Object.keys(limits).map((field) => `/parameters/${field}`));
    for (const field of Object.keys(limits)) expect(message).toContain(field);
  });

  it('finds the best of 270 million packs', () => {
    const { orderQuantity } = solve({ annualDemand: 1e9, orderMultiple: 0.001 }).policy;
    expectClose(orderQuantity, Math.sqrt((2e9 * 8) / 0.225), 1e-7);
    expect(String(orderQuantity)).toMatch(/^\d+(\.\d{1,3})?$/);
  });

  it('is not blinded by purchases that dwarf every other cost', () => {
    expectClose(solve({ unitCost: 1e12, sellingPrice: 1e12 }).policy.orderQuantity, EOQ, 1e-7);
  });
});

describe('shelf life', () => {
  it('caps the order at what can be sold', () => {
    const answer = solve({ shelfLifeDays: 30 });
    expect(answer).toMatchObject({
      policy: { cycleTime: 30, spoiledQuantity: 0 },
      binding: ['shelfLifeDays'],
      warnings: [{ code: 'near-shelf-life' }],
    });
    expect(answer.policy.orderQuantity).toBeCloseTo(106.85, 2);
  });

  it('warns when a minimum order forces stock to expire', () => {
    const { policy, warnings } = solve({ shelfLifeDays: 30, minOrderQuantity: 200 });
    expect(policy).toMatchObject({ orderQuantity: 200, spoiledQuantity: expect.closeTo(93.15, 2) });
    expect(warnings).toEqual([
      { code: 'stock-expires', message: expect.stringMatching(/^minOrderQuantity .* 93\.15 of every 200/) },
      expect.objectContaining({ code: 'near-shelf-life' }),
    ]);
  });
});

describe('a zero that is given', () => {
  it('is not replaced by a default', () => {
    const credit = { costOfCapital: 0.2, paymentTerms: 'net 60' };
    expect(solve(credit).income.interestEarned).toBeGreaterThan(0);
    expect(solve({ ...credit, interestEarnedRate: 0 }).income.interestEarned).toBe(0);
    expect(solve({ sellingPrice: 0 }).objective.kind).toBe('profit');
    expect(solve({ shortage: { maxDays: 0 } })).toMatchObject({
      policy: { shortageTime: 0 },
      binding: ['shortage.maxDays'],
    });
    expect(solve({ sellingPrice: 2, shortage: { backlogFraction: 0 } }).policy.shortageTime).toBe(0);
  });

  it('orders nothing when there is no demand', () => {
    const answer = solve({ annualDemand: 0, minOrderQuantity: 50 });
    expect(codes(answer)).toEqual(['no-demand']);
    expect(new Set([answer.policy, answer.costs, answer.income].flatMap(Object.values))).toEqual(new Set([0]));
    expect(refusalOf(() => cost({ annualDemand: 0 }, { orderQuantity: 5 })).code).toBe('infeasible');
  });
});

it.each([
  ['free holding', { holdingCostPerUnitYear: 0 }, 'holdingCostPerUnitYear'],
  [
    'free holding, in packs',
    { holdingCostPerUnitYear: 0, orderMultiple: 12, minOrderQuantity: 24 },
    'holdingCostPerUnitYear',
  ],
  [
    'free holding, on credit',
    { holdingCostPerUnitYear: 0, interestEarnedRate: 0.1, paymentTerms: 'net 30' },
    'holdingCostPerUnitYear',
  ],
  ['free ordering', { orderCost: 0 }, 'orderCost'],
  ['free ordering, with backorders', { orderCost: 0, shortage: { backorderCostPerUnitYear: 1 } }, 'orderCost'],
  ['free waiting, for most', { sellingPrice: 2, shortage: { backlogFraction: 0.99 } }, 'backorderCostPerUnitYear'],
  ['free shortage', { shortage: {} }, 'backorderCostPerUnitYear'],
  [
    'a cheap stock-out and no cost of waiting',
    { shortage: { stockoutCostPerUnit: 0.01 }, orderMultiple: 7 },
    'backorderCostPerUnitYear',
  ],
  [
    'an item better left out of stock',
    { sellingPrice: 1.01, shortage: { backorderCostPerUnitYear: 9, impatiencePerDay: 0.1 } },
    'not worth stocking',
  ],
])('has no best policy with %s', (_name, change, cause) => {
  expect(refusalOf(() => solve(change))).toMatchObject({
    code: 'no-finite-optimum',
    message: expect.stringContaining(cause),
  });
});

it('finds the optimum that a dear stock-out leaves, though waiting is free', () => {
  expectClose(solve({ shortage: { stockoutCostPerUnit: 1 } }).policy.orderQuantity, EOQ, 1e-7);
});

it.each([
  [{ priceBreaks: [{ minQuantity: 9, unitCost: 1.1 }] }, 'priceBreaks/0/unitCost'],
  [{ priceBreaks: [0.9, 0.8].map((unitCost) => ({ minQuantity: 9, unitCost })) }, 'priceBreaks/1/minQuantity'],
  [{ paymentTerms: { netDays: 9, discounts: [{ percent: 2, days: 10 }] } }, 'paymentTerms/discounts/0/days'],
  [{ salvagePerUnit: 0.99, paymentTerms: '2/10 net 30' }, 'salvagePerUnit'],
  [{ deterioration: { type: 'expiry' } }, 'shelfLifeDays'],
  [{ demandDecayPerDay: 0.01 }, 'demandDecayPerDay'],
  [{ shortage: { backlogFraction: 0.9 } }, 'shortage/backlogFraction'],
  [{ shortage: { impatiencePerDay: 0.1 } }, 'shortage/impatiencePerDay'],
  [{ interestEarnedOn: 'revenue' }, 'interestEarnedOn'],
  [{ costOfCapital: 12 }, 'costOfCapital'],
])('refuses %j', (change, path) => {
  expect(refusalOf(() => solve(change))).toMatchObject({
    code: 'invalid-request',
    errors: [{ pointer: `/parameters/${path}` }],
  });
});

it.each([
  [{ sellingPrice: 0.9 }, 'sold-at-a-loss'],
  [{ sellingPrice: 1.01 }, 'sold-at-a-loss'],
  [{ minOrderQuantity: 5000, deterioration: { type: 'constant', ratePerYear: 30 } }, 'heavy-spoilage'],
  [{ holdingRatePerYear: 2 }, 'rate-looks-like-percentage'],
  [{ paymentTerms: 'Net 30 EOM' }, 'end-of-month-averaged'],
  [{ paymentTerms: 'prepaid' }, 'prepaid-without-lead-time'],
  [{ paymentTerms: { netDays: 30, discounts: [{ percent: 0.02, days: 10 }] } }, 'discount-looks-like-fraction'],
])('warns of %j', (change, code) => {
  expect(codes(solve(change))).toEqual([code]);
});

it('passes up a discount that pays less than capital costs, and says what it would have paid', () => {
  const { payment, alternatives, summary } = solve({ costOfCapital: 0.3, paymentTerms: '1/10 net 60' });
  expect(payment.days).toBe(60);
  expectClose(alternatives[0].payment.impliedAnnualRate, (1 / 99) * (365 / 50), 1e-12);
  expect(summary).toMatch(/Pay on day 60: [\d.]+ a year better than 1% off on day 10\.$/);
});

it('offers the best of every other price break and payment option, best first', () => {
  const priceBreaks = [400, 800].map((minQuantity, index) => ({ minQuantity, unitCost: 0.99 - index * 0.001 }));
  const { policy, alternatives } = solve({ priceBreaks, paymentTerms: '2/10 net 30' });
  expect(policy.orderQuantity).toBe(400);
  expect(alternatives.map(({ label }) => label)).toEqual([
    'order under 400 units at 1, pay on day 10',
    'order from 400 units at 0.99, pay on day 30',
    'order from 800 units at 0.989, pay on day 10',
  ]);
});

it('counts open orders in the reorder point when the lead time spans cycles', () => {
  expectClose(solve({ leadTimeDays: 200 }).policy.reorderPoint, (1300 * 200) / 365, 1e-12);
});

describe("evaluating a buyer's own policy", () => {
  it('says what it loses', () => {
    const { objective, optimum, violations, summary } = cost({}, { orderQuantity: 500 });
    expectClose(objective.value, 1300 + (8 * 1300) / 500 + 0.225 * 250, 1e-14);
    expectClose(optimum.saving, 77.05 - 0.225 * EOQ, 1e-10);
    expect(violations).toEqual([]);
    expect(summary).toContain('loses 8.64 a year');
  });

  it('costs one that breaks limits, and lists them', () => {
    const limits = { minOrderQuantity: 400, orderMultiple: 48, shortage: { backorderCostPerUnitYear: 1, maxDays: 1 } };
    const { violations, optimum } = cost(limits, { orderQuantity: 304, shortageTime: 2, paymentDays: 5 });
    expect(violations.map(({ field }) => field)).toEqual([
      'minOrderQuantity',
      'orderMultiple',
      'shortage.maxDays',
      'paymentTerms',
    ]);
    expect(optimum.saving).toBeLessThan(0);
  });

  it.each([
    [undefined, 10, 2],
    [5, 5, 2],
    [11, 11, 0],
  ])('takes paymentDays %s as day %d at %d%% off', (paymentDays, days, discountPercent) => {
    expect(cost({ paymentTerms: '2/10 net 30' }, { orderQuantity: 300, paymentDays }).payment).toMatchObject({
      days,
      discountPercent,
    });
  });

  it('costs one even where no policy is best', () => {
    expect(cost({ orderCost: 0 }, { orderQuantity: 100 })).not.toHaveProperty('optimum');
  });

  it('refuses one that cannot happen', () => {
    const policy = { orderQuantity: 10, shortageTime: 30 };
    expect(refusalOf(() => cost({ shortage: { backorderCostPerUnitYear: 1 } }, policy)).code).toBe('infeasible');
    expect(refusalOf(() => cost({}, policy)).message).toContain('allows none');
  });
});

it('tells apart two payment options on one day', () => {
  const { summary, alternatives } = solve({
    paymentTerms: { netDays: 30, discounts: [2, 1].map((percent) => ({ percent, days: 30 })) },
  });
  expect(alternatives.map(({ label }) => label)).toEqual(['pay on day 30 for 1% off', 'pay on day 30']);
  expect(summary).toContain('Pay on day 30 for 2% off: 13 a year better than 1% off on day 30');
});

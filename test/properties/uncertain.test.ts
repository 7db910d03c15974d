import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LotwiseError, optimize } from '../../src/index.ts';
import { counts, gamma } from '../../src/numerics/distributions.ts';
import { logBetween, seeded } from '../support/arbitraries.ts';
import { expectClose } from '../support/checks.ts';
import { MILK } from '../support/uncertain.ts';

const solve = (parameters) => optimize('uncertain-demand', { parameters });
const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

const items = fc
  .record(
    {
      annualDemand: logBetween(200, 50_000),
      dailyDemandStdDev: logBetween(0.5, 2),
      unitCost: logBetween(0.5, 20),
      sellingPrice: logBetween(1.5, 3),
      holdingRatePerYear: logBetween(0.1, 0.5),
      shelfLifeDays: fc.integer({ min: 7, max: 12 }),
      orderCost: logBetween(0.1, 3),
      leadTimeDays: fc.nat(3),
      orderDays: fc.subarray(DAYS, { minLength: 3 }),
      freshestFirstShare: fc.constantFrom(0.4, 1),
      orderMultiple: fc.constantFrom(2, 3),
      backorderCostPerUnitYear: logBetween(20, 500),
      costOfCapital: fc.constant(0.1),
      paymentTerms: fc.constant('2/10 net 30'),
    },
    {
      requiredKeys: [
        'annualDemand',
        'dailyDemandStdDev',
        'unitCost',
        'sellingPrice',
        'holdingRatePerYear',
        'shelfLifeDays',
      ],
    },
  )
  .map((item) => ({
    ...item,
    sellingPrice: item.sellingPrice * item.unitCost,
    dailyDemandStdDev: item.dailyDemandStdDev * Math.sqrt(item.annualDemand / 200),
  }));

const sum = (lines) => Object.values(lines).reduce((total, line) => total + line);

it('adds up, buys what it sells and spoils, repeats itself, and minds no currency', () => {
  const property = fc.property(items, (item) => {
    const answer = solve(item);
    const { policy, service, costs, income, objective } = answer;
    expectClose(sum(income) - sum(costs), objective.value, 1e-9);
    const bought = policy.orderQuantity * service.ordersPerYear;
    expectClose(bought * (1 - service.wasteShare), income.sales / item.sellingPrice, 0.01);
    expect(JSON.stringify(solve(item))).toBe(JSON.stringify(answer));

    const money = ['unitCost', 'sellingPrice', 'orderCost', 'backorderCostPerUnitYear'].filter(
      (field) => field in item,
    );
    const doubled = solve({ ...item, ...Object.fromEntries(money.map((field) => [field, 2 * item[field]])) });
    expect([doubled.policy, doubled.objective.value]).toEqual([policy, 2 * objective.value]);
  });
  fc.assert(property, seeded(12));
});

it('never serves less for a higher target', () => {
  const property = fc.property(items, (item) => {
    const rates = [0.9, 0.98, 0.995].map((targetFillRate) => solve({ ...item, targetFillRate }).service.fillRate);
    // Neighbouring rules of nearly one cost differ by this much.
    expect([rates[1] > rates[0] - 0.003, rates[2] > rates[1] - 0.001, rates[2] >= 0.995]).toEqual([true, true, true]);
  });
  fc.assert(property, seeded(6));
});

it('makes demand with the mean and the variance asked for', () => {
  const property = fc.property(logBetween(1e-6, 1e12), logBetween(1e-3, 1e3), (mean, dispersion) => {
    const variance = mean * dispersion;
    const least = (mean % 1) * (1 - (mean % 1));
    for (const [lattice, wanted] of [
      [counts(mean, variance), Math.max(variance, least)],
      [gamma(mean, variance), variance],
    ]) {
      expectClose(lattice.mean, mean, 1e-4);
      expectClose(lattice.variance, wanted, 0.005);
    }
  });
  fc.assert(property, seeded(300));
});

describe('extreme input', () => {
  const DURABLE = { shelfLifeDays: undefined };
  it.each([
    [{ annualDemand: 1e-3, dailyDemandStdDev: undefined }],
    [{ annualDemand: 1e-3, dailyDemandStdDev: undefined, sellingPrice: 1e6, orderMultiple: 1, ...DURABLE }],
    [{ annualDemand: 1e-300, dailyDemandStdDev: 1e-300, soldByWeight: true }],
    [{ annualDemand: 1e12, dailyDemandStdDev: 1e9 }],
    [{ annualDemand: 1e12, dailyDemandStdDev: 0 }],
    [{ dailyDemandStdDev: 20_000, targetFillRate: 0.9 }],
    [{ dailyDemandStdDev: 20_000, soldByWeight: true, ...DURABLE }],
    [{ dailyDemandStdDev: 1e12 }],
    [{ leadTimeDays: 365 }],
    [{ leadTimeStdDevDays: 3650 }],
    [{ orderMultiple: 10_000, ...DURABLE }],
    [{ orderMultiple: 1e12, ...DURABLE }],
    [{ orderMultiple: 1e12, targetFillRate: 0.9 }],
    [{ weekdayFactors: [0, 0, 0, 0, 0, 0, 1e-300], orderDays: ['mon'], deliveryDays: ['sat'], orderEveryWeeks: 13 }],
    [{ orderCost: 1e12, ...DURABLE }],
    [{ unitCost: 0, shelfLifeDays: 1e12 }],
    [{ deterioration: { type: 'weibull', scale: 1e12, shape: 1e-3 }, backorderCostPerUnitYear: 1e-9 }],
    [{ paymentTerms: { netDays: 1e12 }, customerCreditDays: 1e12, ...DURABLE }],
  ])('%j gets finite figures or a clear refusal', (changes) => {
    try {
      const answer = solve(JSON.parse(JSON.stringify({ ...MILK, ...changes })));
      expect(JSON.stringify(answer)).not.toMatch(/null|NaN|Infinity/);
    } catch (error) {
      expect(error).toBeInstanceOf(LotwiseError);
    }
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { modelById } from '../../src/models/registry.ts';
import { expectAgreement, geometric, SIMULATION_ERROR } from '../support/agreement.ts';
import { between, generalParameters, seeded } from '../support/arbitraries.ts';
import { attempt, coverage, expectClose, expectWithin, netCost, turnover } from '../support/checks.ts';
import { TYPICAL } from '../support/items.ts';
import { generalWorld, simulateGeneral } from '../support/simulation.ts';

const solve = (parameters) => attempt(() => optimize('general', { parameters }));

/** Checks `claim` on seeded problems that have a best policy. */
function forAllSolved(runs, claim, ...extras) {
  const property = fc.property(generalParameters, ...extras, (parameters, ...drawn) => {
    const best = solve(parameters);
    fc.pre(!(best instanceof Error));
    claim(parameters, best, ...drawn);
  });
  fc.assert(property, seeded(runs));
}

function allowedQuantities(
  { minOrderQuantity: least = 0, maxOrderQuantity: most = Infinity, orderMultiple, priceBreaks = [] },
  around,
) {
  const wanted = [
    ...geometric(around / 30, around * 30, 90),
    least,
    most,
    ...priceBreaks.map(({ minQuantity }) => minQuantity),
  ];
  const packs = (q) =>
    [Math.floor(q / orderMultiple), Math.ceil(q / orderMultiple)].map((count) => count * orderMultiple);
  return [...new Set(orderMultiple ? wanted.flatMap(packs) : wanted)].filter(
    (q) => q > 0 && q >= least && q <= most && q < Infinity,
  );
}

/** The least net cost among allowed policies on a grid. */
function leastOnGrid(parameters, quantity, cycleDays) {
  const problem = modelById('general').problem({ parameters });
  const world = generalWorld(parameters);
  const longest = parameters.shortage ? (parameters.shortage.maxDays ?? 1e4 * cycleDays) : 0;
  const shortages = longest
    ? [0, longest, ...geometric(cycleDays / 300, cycleDays * 10, 30).filter((days) => days < longest)]
    : [0];
  let least = Infinity;
  for (const orderQuantity of allowedQuantities(parameters, quantity)) {
    for (const shortageTime of shortages) {
      const surelyBackordered = (parameters.annualDemand * world.waits(shortageTime / 365) * shortageTime) / 365;
      const costed =
        surelyBackordered > orderQuantity ? {} : attempt(() => problem.cost({ orderQuantity, shortageTime }));
      if (costed.plan) least = Math.min(least, netCost(costed.plan));
    }
  }
  return least;
}

function expectSimulated(parameters, answer) {
  const { policy } = answer;
  // Past this, the stock falls too steeply for the simulation's steps.
  fc.pre(
    generalWorld(parameters).hazard(policy.stockTime / 365) < 4 &&
      policy.shortageTime * (parameters.shortage?.impatiencePerDay ?? 0) < 20,
  );
  const simulated = simulateGeneral(parameters, answer);
  expectAgreement(answer, simulated);
  const life = Math.min(parameters.shelfLifeDays ?? Infinity, 1 / (parameters.demandDecayPerDay ?? 0));
  expect(policy.stockTime).toBeLessThanOrEqual(life * (1 + 1e-12));
  expect(simulated.leftOver).toBeGreaterThan(-SIMULATION_ERROR * policy.orderQuantity);
  if (policy.stockTime < life * (1 - 1e-12))
    expect(simulated.leftOver).toBeLessThan(SIMULATION_ERROR * policy.orderQuantity);
}

/** Items that lose sales when out of stock, and gain little on one: many are not worth stocking. */
const thinMargins = generalParameters
  .filter(({ sellingPrice }) => sellingPrice !== undefined)
  .map((parameters) => ({
    ...parameters,
    sellingPrice: parameters.unitCost * 1.02,
    shortage: { backorderCostPerUnitYear: parameters.unitCost, impatiencePerDay: 0.2 },
  }));

describe('general, with its fields in any combination', () => {
  it('reports the lines that a simulation gives', () => {
    forAllSolved(300, expectSimulated);
  });

  it("costs a buyer's own policy as a simulation does", () => {
    const claim = (parameters, best, stretch, shortageShare) => {
      const shortageTime = best.policy.shortageTime * stretch * shortageShare;
      const own = attempt(() =>
        evaluate('general', {
          parameters,
          policy: { orderQuantity: best.policy.orderQuantity * stretch, shortageTime },
        }),
      );
      fc.pre(own.code !== 'infeasible');
      expectSimulated(parameters, own);
    };
    forAllSolved(200, claim, between(0.2, 4), between(0, 1));
  });

  it('searches on a cost that differs from its ledger only by a constant', () => {
    forAllSolved(200, (parameters, best) => {
      const { deal, order } = modelById('general').problem({ parameters }).solve().best.purchase;
      expectWithin(deal.baseline + order.value, netCost(best), 1e-9 * turnover(best));
    });
  });

  it('is beaten by no allowed policy on a dense grid', () => {
    forAllSolved(200, (parameters, best) => {
      const least = leastOnGrid(parameters, best.policy.orderQuantity, best.policy.cycleTime);
      expect(least).toBeGreaterThanOrEqual(netCost(best) - 1e-10 * turnover(best));
      expect(least).toBeLessThan(Infinity);
    });
  });

  it('refuses a well-posed item only when no allowed policy beats staying out of stock', () => {
    const refusals = coverage();
    const property = fc.property(fc.oneof(generalParameters, thinMargins), (parameters) => {
      const outcome = solve(parameters);
      if (!(outcome instanceof Error)) return;
      refusals.reach();
      expect([outcome.code, outcome.errors[0].pointer]).toEqual(['no-finite-optimum', '/parameters/shortage']);
      const { stockoutCostPerUnit = 0, lostSaleCostPerUnit = 0 } = parameters.shortage;
      const neverOrdering = parameters.annualDemand * (stockoutCostPerUnit + lostSaleCostPerUnit);
      expect(leastOnGrid(parameters, parameters.annualDemand / 20, 18)).toBeGreaterThan(neverOrdering * (1 - 1e-9));
    });
    fc.assert(property, seeded(1000));
    refusals.expectAtLeast(50);
  });

  it('keeps its limits, and costs its own answers the same when asked to evaluate them', () => {
    const compared = coverage();
    forAllSolved(200, (parameters, best) => {
      for (const { policy, payment, objective } of [best, ...best.alternatives]) {
        const { orderQuantity, shortageTime } = policy;
        const again = evaluate('general', {
          parameters,
          policy: { orderQuantity, shortageTime, paymentDays: payment.days },
        });
        expect(again.violations).toEqual([]);
        // Two discounts may share a day, and then evaluate takes the larger.
        if (again.payment.discountPercent !== payment.discountPercent) continue;
        compared.reach();
        expectWithin(again.objective.value, objective.value, 1e-9 * turnover(again));
      }
    });
    compared.expectAtLeast(200);
  });

  it('never does worse when a limit is relaxed, and does better just when it calls the limit binding', () => {
    const [binding, slack, waiting] = [coverage(), coverage(), coverage()];
    forAllSolved(300, (parameters, best) => {
      for (const limit of ['minOrderQuantity', 'maxOrderQuantity', 'orderMultiple'].filter(
        (field) => field in parameters,
      )) {
        const relaxed = solve({ ...parameters, [limit]: undefined });
        if (relaxed instanceof Error) continue;
        const gain = (netCost(best) - netCost(relaxed)) / turnover(best);
        expect(gain).toBeGreaterThan(-1e-11);
        if (gain > 1e-9) binding.reach();
        if (gain < 1e-15) slack.reach();
        if (gain > 1e-9) expect(best.binding).toContain(limit);
        if (gain < 1e-15) expect(best.binding).not.toContain(limit);
      }
      const patient = solve({
        ...parameters,
        shortage: parameters.shortage && { ...parameters.shortage, maxDays: undefined },
      });
      if (patient instanceof Error) return;
      if (parameters.shortage?.maxDays !== undefined) waiting.reach();
      expect(netCost(patient)).toBeLessThanOrEqual(netCost(best) + 1e-11 * turnover(best));
    });
    for (const kind of [binding, slack, waiting]) kind.expectAtLeast(20);
  });

  it('keeps its policy when all money is scaled', () => {
    const isMoney = (field) => /Cost$|Price$|CostPerUnit|CostGrowth|salvage/.test(field);
    const claim = (parameters, best, factor) => {
      const scaled = solve(
        JSON.parse(JSON.stringify(parameters), (field, value) => (isMoney(field) ? value * factor : value)),
      );
      expectClose(scaled.policy.orderQuantity, best.policy.orderQuantity, 1e-5);
      expectWithin(scaled.policy.shortageTime, best.policy.shortageTime, 1e-5 * best.policy.cycleTime);
      expect(scaled.payment.days).toBe(best.payment.days);
      expectWithin(scaled.objective.value / factor, best.objective.value, 1e-11 * turnover(best));
    };
    forAllSolved(200, claim, fc.constantFrom(1e-6, 0.37, 1000, 1e6));
  });

  it('does not care in which order the price breaks come', () => {
    forAllSolved(100, (parameters, best) => {
      fc.pre(parameters.priceBreaks?.length > 1);
      expect(solve({ ...parameters, priceBreaks: parameters.priceBreaks.toReversed() })).toEqual(best);
    });
  });
});

describe.each([1e-7, 1e-12, 1e-100])('a rate of %d', (rate) => {
  const base = {
    ...TYPICAL,
    deterioration: undefined,
    orderMultiple: undefined,
    shortage: { backorderCostPerUnitYear: 2 },
  };
  it.each([
    ['deterioration', { deterioration: { type: 'constant', ratePerYear: rate } }],
    ['Weibull deterioration', { deterioration: { type: 'weibull', scale: rate, shape: 0.5, onsetDays: 2 } }],
    ['demand decay', { demandDecayPerDay: rate }],
    ['impatience', { shortage: { ...base.shortage, impatiencePerDay: rate } }],
  ])('loses no accuracy in %s', (_name, change) => {
    const [none, tiny] = [solve(base), solve({ ...base, ...change })];
    expectWithin(tiny.objective.value, none.objective.value, (20 * rate + 1e-14) * turnover(none));
    expectClose(tiny.policy.orderQuantity, none.policy.orderQuantity, 1e3 * rate + 1e-6);
  });
});

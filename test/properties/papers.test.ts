import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { modelById } from '../../src/models/registry.ts';
import { expectAgreement, geometric } from '../support/agreement.ts';
import { between, paperParameters, seeded } from '../support/arbitraries.ts';
import { coverage, expectClose, expectWithin, netCost, netOfLines, turnover } from '../support/checks.ts';
import { simulatePaper } from '../support/simulation.ts';

/** The longest stock time that is allowed, and that the simulation can follow. */
function longestStockTime(p) {
  const beforeAllSpoils = p.weibullScale
    ? p.weibullLocation + (3 / p.weibullScale) ** (1 / p.weibullShape)
    : 3 / p.deteriorationRate;
  return Math.min(
    p.cycleTime ?? 50,
    p.shelfLife ?? Infinity,
    p.baseDemand / p.demandDecline || Infinity,
    beforeAllSpoils || Infinity,
  );
}

function policyOf(p, stockTime, shortageTime) {
  if (p.cycleTime) return { stockTime };
  return p.shortageCost ? { stockTime, cycleTime: stockTime + shortageTime } : { cycleTime: stockTime };
}

describe.each(Object.entries(paperParameters))('%s, exact', (id, problems) => {
  const simulated = (p, { policy, case: { id: caseId } }) =>
    simulatePaper(id, p, { ...policy, paysCash: caseId === '1' });

  it('reports the lines that a simulation gives, at the optimum and away from it', () => {
    const property = fc.property(problems, between(0.2, 3), between(0, 1), (parameters, stretch, shortageShare) => {
      const best = optimize(id, { parameters });
      expectAgreement(best, simulated(parameters, best));
      const stockTime = Math.min(best.policy.cycleTime * stretch, longestStockTime(parameters));
      const other = evaluate(id, { parameters, policy: policyOf(parameters, stockTime, stockTime * shortageShare) });
      expectAgreement(other, simulated(parameters, other));
    });
    fc.assert(property, seeded(60));
  });

  it('is beaten by no policy on a dense grid', () => {
    const property = fc.property(problems, (parameters) => {
      const best = optimize(id, { parameters });
      const problem = modelById(id).problem({ parameters });
      const longest = longestStockTime(parameters);
      const shortages = parameters.shortageCost ? [0, ...geometric(1e-4, 100, 50)] : [0];
      const stockTimes = geometric(longest * 1e-5, longest * (1 - 1e-12), parameters.shortageCost ? 100 : 1500);
      let least = Infinity;
      for (const stockTime of stockTimes) {
        for (const shortageTime of shortages) {
          least = Math.min(least, netCost(problem.cost(policyOf(parameters, stockTime, shortageTime)).plan));
        }
      }
      expect(least).toBeGreaterThanOrEqual(netCost(best) - 1e-11 * turnover(best));
    });
    fc.assert(property, seeded(40));
  });

  it('is beaten by no simulated policy around it', () => {
    const property = fc.property(problems, (parameters) => {
      const best = optimize(id, { parameters });
      const paysCash = best.case.id === '1';
      const longest = Math.max(longestStockTime(parameters), best.policy.stockTime);
      for (const stretch of geometric(0.25, 4, 21)) {
        const stockTime = Math.min(best.policy.stockTime * stretch, longest);
        const shortages = parameters.cycleTime
          ? [parameters.cycleTime - stockTime]
          : [0.5, 1, 2].map((k) => k * best.policy.shortageTime);
        for (const shortageTime of new Set(shortages)) {
          const run = simulatePaper(id, parameters, { stockTime, shortageTime, paysCash, steps: 500 });
          expect(netOfLines(run)).toBeGreaterThanOrEqual(netCost(best) - 1e-5 * turnover(best));
        }
      }
    });
    fc.assert(property, seeded(15));
  });

  it('has no jump where one case meets the next', () => {
    const crossings = coverage();
    const property = fc.property(problems, (parameters) => {
      const boundary = parameters.creditPeriod - (parameters.customerCreditPeriod ?? 0);
      fc.pre(boundary > 0 && boundary * 1.01 < longestStockTime(parameters));
      const [below, above] = [1 - 1e-10, 1 + 1e-10].map((side) =>
        evaluate(id, { parameters, policy: policyOf(parameters, boundary * side, boundary / 3) }),
      );
      if (below.case.id !== '1') crossings.reach();
      if (below.case.id !== '1') expect(below.case.id).not.toBe(above.case.id);
      expectWithin(below.objective.value, above.objective.value, 1e-7 * turnover(below));
    });
    fc.assert(property, seeded(40));
    crossings.expectAtLeast(10);
  });

  it('gives the optimum back when asked to evaluate it', () => {
    const property = fc.property(problems, (parameters) => {
      const best = optimize(id, { parameters });
      const again = evaluate(id, {
        parameters,
        policy: policyOf(parameters, best.policy.stockTime, best.policy.shortageTime),
      });
      expect([again.case.id, again.violations]).toEqual([best.case.id, []]);
      expectWithin(again.optimum.saving, 0, 1e-12 * turnover(best));
    });
    fc.assert(property, seeded(60));
  });
});

it('has no jump where customer credit reaches supplier credit', () => {
  const property = fc.property(paperParameters['expiry-two-level-credit'], (drawn) => {
    const [below, above] = [0.2 - 1e-11, 0.2].map((customerCreditPeriod) =>
      optimize('expiry-two-level-credit', { parameters: { ...drawn, creditPeriod: 0.2, customerCreditPeriod } }),
    );
    expect([below.case.id, above.case.id]).toEqual(['1.1', '2']);
    expectWithin(below.objective.value, above.objective.value, 1e-9 * turnover(above));
  });
  fc.assert(property, seeded(40));
});

describe.each([1e-7, 1e-12, 1e-100])('a rate of %d', (rate) => {
  it.each([
    [
      'linear-demand-profit',
      'deteriorationRate',
      (p, t) => (p.baseDemand * t ** 2) / 2 + (p.demandGrowth * t ** 3) / 3,
    ],
    [
      'partial-backlog-cash-discount',
      'deteriorationRate',
      (p, t) => (p.demandScale * p.sellingPrice ** -p.priceElasticity * t ** 2) / 2,
    ],
    ['weibull-salvage', 'weibullScale', (p, t) => (p.baseDemand * t ** (p.weibullShape + 1)) / (p.weibullShape + 1)],
  ])('loses no accuracy in %s', (id, field, spoiledPerRate) => {
    const { request } = modelById(id).examples[0];
    const parameters = {
      ...request.parameters,
      ...(id === 'weibull-salvage' && { weibullLocation: 0, weibullShape: 1.5 }),
    };
    const tiny = optimize(id, { parameters: { ...parameters, [field]: rate } });
    const none = optimize(id, { parameters: { ...parameters, [field]: 0 } });
    expectWithin(tiny.objective.value, none.objective.value, (50 * rate + 1e-14) * turnover(none));
    expectClose(
      tiny.policy.spoiledQuantity,
      rate * spoiledPerRate(parameters, tiny.policy.stockTime),
      50 * rate + 1e-13,
    );
  });
});

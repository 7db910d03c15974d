import { expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { gap, mean, publishedCases, uncertainCases } from '../support/uncertain.ts';

/* By the figures as they are reported. The benchmark costs the same rules on long fresh runs. */

const costed = (reference, policy) => evaluate('uncertain-demand', { parameters: reference.parameters, policy });
const shareWithin = (values, limit) => values.filter((value) => value <= limit).length / values.length;

it('reproduces the reference rules, and matches them', () => {
  const rows = uncertainCases.map((reference) => {
    const { policy, objective, service } = reference.bestMinMax;
    const answer = costed(reference, policy);
    expect(Math.abs(answer.service.fillRate - service.fillRate)).toBeLessThan(0.005);
    expect(Math.abs(answer.service.wasteShare - service.wasteShare)).toBeLessThan(0.005);
    for (const name of ['averageStock', 'ordersPerYear'])
      expect(answer.service[name] / service[name]).toBeCloseTo(1, 1.3);
    expect(answer.optimum.service.fillRate).toBeGreaterThanOrEqual(reference.parameters.targetFillRate ?? 0);
    return {
      error: Math.abs(gap(reference, answer.objective.value, objective)),
      worse: gap(reference, answer.optimum.objective.value, reference.objectiveAtStricterTarget ?? objective),
    };
  });
  const worse = rows.map((row) => row.worse);
  expect(
    shareWithin(
      rows.map(({ error }) => error),
      0.03,
    ),
  ).toBeGreaterThanOrEqual(0.95);
  expect(mean(worse)).toBeLessThan(0.01);
  expect(shareWithin(worse, 0.05)).toBeGreaterThanOrEqual(0.95);
  expect(Math.max(...worse)).toBeLessThan(0.1);
});

it('settles both levels of a steady item that is ordered at every third chance', () => {
  const reference = uncertainCases.find(({ parameters }) => parameters.annualDemand === 20_000);
  const { parameters, bestMinMax } = reference;
  const { objective, optimum } = evaluate('uncertain-demand', {
    parameters,
    policy: bestMinMax.policy,
    simulatedYears: 10_000,
  });
  expect(gap(reference, optimum.objective.value, objective.value)).toBeLessThan(0.01);
});

it('matches the published rules, and never beats the best of all policies', () => {
  const gaps = publishedCases.map((reference) => {
    const { objective } = costed(reference, reference.policy ?? { reorderPoint: 0, orderUpTo: 1 }).optimum;
    expect(gap(reference, objective.value, reference.optimum)).toBeGreaterThan(-0.03);
    return gap(reference, objective.value, reference.bestMinMax ?? reference.bestBaseStock);
  });
  expect(mean(gaps)).toBeLessThan(0.01);
  expect(Math.max(...gaps)).toBeLessThan(0.03);
});

import { describe, expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { expectWithin, turnover } from '../support/checks.ts';
import { exactCases, matchesPrinted, textbookCases } from '../support/fixtures.ts';

describe('problems solved independently with SciPy', () => {
  it.each(exactCases.map((problem, index) => [`${problem.model} (problem ${index})`, problem]))(
    '%s',
    (_name, problem) => {
      const { expected } = problem;
      const answer = optimize(problem.model, { parameters: problem.parameters });

      expect(answer.objective.kind).toBe(expected.objective.kind);
      expectWithin(answer.objective.value, expected.objective.value, 1e-8 * turnover(expected), 'objective');
      for (const [field, value] of Object.entries(expected.policy)) {
        const scale = field.endsWith('Time') ? expected.policy.cycleTime : expected.policy.orderQuantity;
        expectWithin(answer.policy[field], value, 1e-3 * scale, field);
      }
      for (const side of ['costs', 'income']) {
        for (const [line, value] of Object.entries(answer[side])) {
          expectWithin(value, expected[side][line] ?? 0, 1e-5 * turnover(expected), line);
        }
      }
      if (expected.case) expect(answer.case.id).toBe(expected.case);
      else
        expect(answer.payment).toMatchObject({
          ...expected.payment,
          discountPercent: expect.closeTo(expected.payment.discountPercent, 10),
        });
    },
  );
});

describe('textbook answers', () => {
  it.each(textbookCases.map((problem) => [problem.source, problem]))('%s', (_source, { parameters, expected }) => {
    const { policy, objective, costs } = optimize('general', { parameters });
    const found = {
      orderQuantity: policy.orderQuantity,
      cost: objective.value,
      costWithoutPurchase: objective.value - costs.purchase,
    };
    expect(Object.keys(expected).filter((figure) => !matchesPrinted(found[figure], expected[figure], 1e-6))).toEqual(
      [],
    );
  });
});

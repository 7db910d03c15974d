import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { judgedMarkdowns } from '../support/markdown-cases.ts';
import { mean } from '../support/uncertain.ts';

it('marks down where the exact solution does, and knows what that gains', () => {
  const mornings = judgedMarkdowns(planOrders);
  const [advised, never] = ['loss', 'never'].map((name) => mean(mornings.map((morning) => morning[name])));
  expect(advised).toBeLessThan(0.05 * never);
  expect(mornings.filter(({ percent, trueGain }) => percent > 0 && trueGain <= 0)).toEqual([]);
  expect(mornings.filter(({ gain, trueGain }) => Math.abs(gain - trueGain) > 0.03 + 0.1 * trueGain)).toEqual([]);
});

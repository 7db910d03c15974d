import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { judgedStates } from '../support/order-states.ts';
import { mean } from '../support/uncertain.ts';

it('orders nearly what the exact solution does, on a sample of the states', () => {
  const states = judgedStates(planOrders, 11).flat();
  expect(mean(states.filter(({ hasForecast }) => !hasForecast).map(({ yearlyLoss }) => yearlyLoss))).toBeLessThan(0.01);
  expect(mean(states.filter(({ hasForecast }) => hasForecast).map(({ yearlyLoss }) => yearlyLoss))).toBeLessThan(0.03);
});

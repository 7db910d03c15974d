import { expectWithin, netCost, netOfLines, turnover } from './checks.ts';

/** The simulation's own error at its step size. */
export const SIMULATION_ERROR = 1e-6;

export function expectAgreement(answer, simulated) {
  const { policy } = answer;
  const quantityError = SIMULATION_ERROR * policy.orderQuantity;
  expectWithin(simulated.bought, policy.orderQuantity, quantityError, 'bought');
  expectWithin(simulated.spoiled, policy.spoiledQuantity, quantityError, 'spoiled');
  expectWithin(
    simulated.sold + simulated.backorders + policy.spoiledQuantity,
    policy.orderQuantity,
    quantityError,
    'sold + spoiled',
  );
  for (const side of ['costs', 'income']) {
    for (const [line, amount] of Object.entries(answer[side])) {
      const expected = simulated[side][line] ?? 0;
      // A spoilage line is a small difference of stock levels, so it inherits their error and not its own.
      const floor = (['spoilage', 'salvage'].includes(line) ? 1e-6 : 1e-8) * turnover(answer);
      expectWithin(amount, expected, 5 * SIMULATION_ERROR * Math.abs(expected) + floor, line);
    }
  }
  expectWithin(netCost(answer), netOfLines(answer), 1e-13 * turnover(answer), 'objective against its lines');
}

/** `count` numbers from `low` to `high` in equal ratios. */
export const geometric = (low, high, count) =>
  Array.from({ length: count }, (_, step) => low * (high / low) ** (step / (count - 1)));

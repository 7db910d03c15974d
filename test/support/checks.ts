import { expect } from 'vitest';
import { LotwiseError } from '../../src/contract/errors.ts';

export function expectWithin(actual, expected, tolerance, what = 'value') {
  expect(Math.abs(actual - expected), `${what}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectClose(actual, expected, relative, what = 'value') {
  expectWithin(actual, expected, relative * Math.abs(expected), what);
}

const sum = (lines) => Object.values(lines).reduce((total, line) => total + line, 0);

/** The sum of all cost and income lines: the scale that objectives are compared on. */
export const turnover = ({ costs, income }) => sum(costs) + sum(income);

export const netOfLines = ({ costs, income }) => sum(costs) - sum(income);

/** The objective as something to minimise. */
export const netCost = ({ objective }) => (objective.kind === 'profit' ? -objective.value : objective.value);

/** The result, or the refusal in its place. */
export function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof LotwiseError) return error;
    throw error;
  }
}

export function refusalOf(work) {
  const outcome = attempt(work);
  expect(outcome).toBeInstanceOf(LotwiseError);
  return outcome;
}

/** For a property that passes over some inputs: `reach` marks one that got to its check. */
export function coverage() {
  let reached = 0;
  return {
    reach: () => reached++,
    expectAtLeast: (least) => expect(reached, 'inputs that reached the check').toBeGreaterThanOrEqual(least),
  };
}

/** The paths in `value` that hold null or a number that JSON cannot carry. */
export function unsoundPaths(value, path = '') {
  if (value === null || (typeof value === 'number' && !Number.isFinite(value))) return [path];
  return typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => unsoundPaths(inner, `${path}/${key}`))
    : [];
}

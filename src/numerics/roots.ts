import type { RealFunction } from './interval.ts';

/** Enough halvings to cross the whole range of a double. */
const MAX_STEPS = 1200;

/**
 * The zero of a rising function that changes sign between `low` and `high`.
 * Newton's method from `high`, with bisection wherever a step would leave the bracket or gains too little.
 * `newtonStep(x)` is f(x) / f′(x); outside the range where it can be computed, only its sign matters.
 */
export function risingRoot(newtonStep: RealFunction, low: number, high: number): number {
  let below = low;
  let above = high;
  let x = high;
  let lastMove = Infinity;
  for (let count = 0; count < MAX_STEPS; count++) {
    const step = newtonStep(x);
    if (Math.abs(step) <= 4 * Number.EPSILON * x) return x;
    if (step < 0) below = x;
    else above = x;
    const isUseful = x - step > below && x - step < above && Math.abs(step) < 0.75 * lastMove;
    const next = isUseful ? x - step : (below + above) / 2;
    if (next === below || next === above) return below;
    lastMove = Math.abs(next - x);
    x = next;
  }
  return x;
}

/** The last point between `low` and `high` where `holds` is true, given that it is true up to there and false after. */
export function lastWhere(holds: (x: number) => boolean, low: number, high: number): number {
  return holds(high) ? high : risingRoot((x) => (holds(x) ? -Infinity : Infinity), low, high);
}

export interface Stride {
  readonly first: number;
  /** The walk ends when no step of this size helps. */
  readonly finest: number;
}

const MOST_STEPS = 60;

/**
 * Walks downhill along one line, for values that have no slope to follow: whole numbers, or a simulation's. The step
 * doubles while it helps, and then halves. `move` gives the point a signed distance from another.
 */
export function walk<Point extends { readonly value: number }>(
  start: Point,
  { first, finest }: Stride,
  move: (from: Point, distance: number) => Point,
): Point {
  let best = start;
  let step = Math.max(first, finest);
  let heading = 1;
  let mayGrow = true;
  /** Whether the point one step behind is known to be worse. */
  let isBehindKnown = false;
  for (let count = 0; count < MOST_STEPS; count++) {
    const next = move(best, heading * step);
    if (next.value < best.value - 1e-10 * Math.abs(best.value)) {
      best = next;
      if (mayGrow && isBehindKnown) step *= 2;
      isBehindKnown = true;
    } else if (!isBehindKnown) {
      heading = -heading;
      isBehindKnown = true;
    } else if (step <= finest) break;
    else {
      step = Math.max(step / 2, finest);
      [mayGrow, isBehindKnown] = [false, false];
    }
  }
  return best;
}

/*
 * Long loops say how much they have done, in steps. A step is about a tenth of a microsecond: a simulated day, a byte
 * that is read. That is all that a worker needs to show a task's progress and to end it, and what limits count, so that
 * a request gets the same answer on any machine.
 */

/** About a hundredth of a second. */
const STEPS_BETWEEN_LOOKS = 100_000;

/** It is told the steps so far, and ends the work by throwing. */
type Watcher = (steps: number) => void;

const meter = { steps: 0, nextLook: Infinity, allowed: Infinity, watcher: undefined as Watcher | undefined };

/** No `LotwiseError`, so that it passes all that lets one point or line fail alone. */
export class OverLimit extends Error {}

/** Call it wherever a loop can run for long. It may throw, so not while anything that outlives the task is half made. */
export function worked(steps: number): void {
  meter.steps += steps;
  meter.allowed -= steps;
  if (meter.allowed < 0) throw new OverLimit();
  if (meter.steps < meter.nextLook) return;
  meter.watcher?.(meter.steps);
  meter.nextLook = meter.steps + STEPS_BETWEEN_LOOKS;
}

/** Gives up at once on work that is sure to pass the limit. */
export function foresee(steps: number): void {
  if (steps > meter.allowed) throw new OverLimit();
}

/** Infinite where there is no limit. */
export const stepsAllowed = (): number => meter.allowed;

/** For the task that this thread begins now. */
export function watchWork(watcher: Watcher | undefined): void {
  meter.steps = 0;
  meter.nextLook = STEPS_BETWEEN_LOOKS;
  meter.watcher = watcher;
}

/** Throws `OverLimit` as soon as the work has taken more steps. */
export function withinSteps<Result>(most: number, work: () => Result): Result {
  meter.allowed = most;
  try {
    return work();
  } finally {
    meter.allowed = Infinity;
  }
}

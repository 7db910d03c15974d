/* Memory that the pool shares with one task, since a worker that is busy reads no messages. */

export type Tether = Int32Array;

const [STEPS, WISH] = [0, 1];
const [GIVE_WAY, END] = [1, 2];
/** So that the longest task's steps fit 32 bits. */
const STEPS_PER_UNIT = 1000;
/** A task that has done more is long. It is not timed, so that a small order's tasks are short on the slowest machine too. */
const MOST_STEPS_OF_SHORT_TASK = 1_500_000;

export const newTether = (): Tether => new Int32Array(new SharedArrayBuffer(8));

/** None until a worker has begun the task. */
export const stepsOf = (tether: Tether): number => STEPS_PER_UNIT * Atomics.load(tether, STEPS);

export const askToEnd = (tether: Tether): void => void Atomics.or(tether, WISH, END);
export const askToEndIfLong = (tether: Tether): void => void Atomics.or(tether, WISH, GIVE_WAY);

/** The worker's side: shows the steps so far, and says whether the task may go on. */
export function mayGoOn(tether: Tether, steps: number): boolean {
  Atomics.store(tether, STEPS, 1 + steps / STEPS_PER_UNIT);
  const wish = Atomics.load(tether, WISH);
  return wish === 0 || (wish === GIVE_WAY && steps <= MOST_STEPS_OF_SHORT_TASK);
}

/** What is known of a day's demand. */
export const KNOWN = 0;
export const AT_LEAST = 1;
export const UNKNOWN = 2;
export const CLOSED = 3;

/** Sales in steps: days, or the periods of weekly or monthly totals. */
export interface Series {
  /** The first day of each step, and then the day after the last. */
  readonly starts: ArrayLike<number>;
  readonly values: Float64Array;
  readonly states: Uint8Array;
  readonly isDaily: boolean;
  /** Its quantities are counts, whose spread is seldom below Poisson's. */
  readonly isWhole: boolean;
}

export const isSeen = (state: number | undefined): boolean => state === KNOWN || state === AT_LEAST;

/** Each run of steps without a sale, from `start` up to `end`. Closed and unknown steps neither count nor break it. */
export function emptyRuns({ values, states }: Series): { start: number; end: number; length: number }[] {
  const runs = [];
  let run: { start: number; end: number; length: number } | undefined;
  for (let at = 0; at < values.length; at++) {
    if (!isSeen(states[at])) continue;
    if ((values[at] as number) > 0 || states[at] === AT_LEAST) run = undefined;
    else if (run) {
      run.end = at + 1;
      run.length++;
    } else {
      run = { start: at, end: at + 1, length: 1 };
      runs.push(run);
    }
  }
  return runs;
}

export function countWhere(length: number, holds: (at: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < length; at++) if (holds(at)) count++;
  return count;
}

export function stepsWhere(length: number, holds: (at: number) => boolean): number[] {
  const steps: number[] = [];
  for (let at = 0; at < length; at++) if (holds(at)) steps.push(at);
  return steps;
}

export function lastSteps(series: Series, count: number): Series {
  const { values, states, starts, isDaily, isWhole } = series;
  const from = Math.max(values.length - count, 0);
  return {
    starts: Array.prototype.slice.call(starts, from),
    values: values.subarray(from),
    states: states.slice(from),
    isDaily,
    isWhole,
  };
}

import { useEffect, useState } from 'preact/hooks';
import { type ProblemDetails, problemOf } from './api.ts';

export interface Remote<T> {
  readonly data?: T;
  readonly problem?: ProblemDetails;
  /** What is here belongs to earlier inputs. */
  readonly isStale: boolean;
}

/** Long enough to finish typing a number. */
export const TYPING_PAUSE = 200;

/**
 * The outcome of `load` for the latest `inputs`. A change aborts the call under way, so a late answer never replaces a
 * newer one. Without `load`, there is nothing to show.
 */
export function useRemote<T>(
  load: ((signal: AbortSignal) => Promise<T>) | undefined,
  inputs: readonly unknown[],
  delay = 0,
): Remote<T> {
  const [settled, setSettled] = useState<{ inputs?: readonly unknown[]; data?: T; problem?: ProblemDetails }>({});

  useEffect(() => {
    if (!load) return setSettled({});
    const call = new AbortController();
    const settle = (outcome: { data?: T; problem?: ProblemDetails }): void => {
      if (!call.signal.aborted) setSettled({ inputs, ...outcome });
    };
    const start = (): unknown =>
      load(call.signal).then(
        (data) => settle({ data }),
        (error: unknown) => settle({ problem: problemOf(error) }),
      );
    const timer = setTimeout(start, settled.inputs ? delay : 0);
    return () => {
      clearTimeout(timer);
      call.abort();
    };
  }, [...inputs, load === undefined]);

  if (!load) return { isStale: false };
  return {
    data: settled.data,
    problem: settled.problem,
    isStale: inputs.some((input, at) => input !== settled.inputs?.[at]),
  };
}

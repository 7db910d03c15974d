import { useEffect, useRef, useState } from 'preact/hooks';
import { type Api, type ProblemDetails, problemOf } from './api.ts';

export interface Remote<T> {
  readonly data?: T;
  readonly problem?: ProblemDetails;
  /** What is here belongs to earlier inputs. */
  readonly isStale: boolean;
  retry(): void;
  cancel(): void;
}

type Outcome<T> = Pick<Remote<T>, 'data' | 'problem'>;

const CANCELLED: ProblemDetails = { code: 'cancelled', detail: 'You cancelled this.' };

/** Long enough to finish typing a number. */
export const TYPING_PAUSE = 200;

/**
 * The outcome of `load` for the latest `inputs`. A change aborts the call under way, so a late answer never replaces a
 * newer one. Without `load`, there is nothing to show.
 */
export function useRemote<T>(
  load: ((signal: AbortSignal) => Promise<T>) | undefined,
  given: readonly unknown[],
  delay = 0,
): Remote<T> {
  const [attempt, setAttempt] = useState(0);
  const [settled, setSettled] = useState<Outcome<T> & { inputs?: readonly unknown[] }>({});
  const inputs = [...given, attempt];
  const stop = useRef<() => void>(undefined);

  useEffect(() => {
    if (!load) return setSettled({});
    const call = new AbortController();
    const settle = (outcome: Outcome<T>): void => {
      if (!call.signal.aborted) setSettled({ inputs, ...outcome });
    };
    const start = (): unknown =>
      load(call.signal).then(
        (data) => settle({ data }),
        (error: unknown) => settle({ problem: problemOf(error) }),
      );
    const timer = setTimeout(start, settled.inputs ? delay : 0);
    stop.current = () => {
      clearTimeout(timer);
      call.abort();
    };
    return stop.current;
  }, [...inputs, load === undefined]);

  const controls = {
    retry: (): void => setAttempt(attempt + 1),
    cancel(): void {
      stop.current?.();
      setSettled({ inputs, problem: CANCELLED });
    },
  };
  if (!load) return { ...controls, isStale: false };
  const isStale = inputs.some((input, at) => input !== settled.inputs?.[at]);
  return { ...controls, data: settled.data, problem: settled.problem, isStale };
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export type Upload<T> = Remote<T> & { readonly progress: Progress | undefined };

/** Each change sends whole files again, so it waits longer than a form. */
const UPLOAD_PAUSE = 500;

/** As `useRemote`, for a call that sends files and reports its progress. */
export function useUpload<T>(
  load: ((signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<T>) | undefined,
  given: readonly unknown[],
): Upload<T> {
  const [progress, setProgress] = useState<Progress>();
  const start = load && ((signal: AbortSignal): Promise<T> => load(signal, setProgress));
  const remote = useRemote(start, given, UPLOAD_PAUSE);
  // An earlier call's progress is not this one's.
  useEffect(() => setProgress(undefined), [...given, remote.isStale]);
  return { ...remote, progress };
}

/** The last data that came. A wrong key or a failed call must not take away a view, with the files that it holds. */
export function useLastData<T>({ data }: Remote<T>): T | undefined {
  const last = useRef(data);
  last.current = data ?? last.current;
  return last.current;
}

/** A JSON route's answer to `body`, with the body that it answers. */
export function usePost<T>(
  api: Api,
  path: string,
  body: string | undefined,
  delay = 0,
): Remote<T & { askedWith: string }> {
  return useRemote(
    body ? async (signal) => ({ ...(await api.post<T>(path, body, signal)), askedWith: body }) : undefined,
    [api, path, body],
    delay,
  );
}

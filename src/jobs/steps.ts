import { deserialize, serialize } from 'node:v8';
import { worked } from '../contract/work.ts';
import { sumOf } from '../numerics/statistics.ts';

/*
 * A job's steps are written once, as a generator that yields its tasks. The library runs them in line, and the service
 * on its pool.
 */

/** Its input and output can go to another thread. */
export type Task<Input = never, Output = unknown> = (input: Input) => Output;

export type Step =
  | { readonly task: Task; readonly input: unknown }
  | { readonly branches: Steps<unknown>[]; readonly sizes?: readonly number[]; readonly share?: number };

export type Steps<Result> = Generator<Step, Result, unknown>;

export function* run<Input, Output>(task: Task<Input, Output>, input: Input): Steps<Output> {
  return (yield { task, input }) as Output;
}

/** The results of steps that may run at the same time. Their progress counts alike, or by their `sizes`. */
export function* all<Result>(branches: Steps<Result>[], sizes?: readonly number[]): Steps<Result[]> {
  return (yield { branches, sizes }) as Result[];
}

/**
 * Steps that take about this share of the time that their branch has left. Any other step stands for all that is left,
 * so each but the last of a sequence needs one. Where there was nothing to do, the share goes to the later steps.
 */
export function* part<Result>(share: number, steps: Steps<Result>): Steps<Result> {
  return ((yield { branches: [steps], share }) as [Result])[0];
}

/** The same for two steps of different kinds. */
export function* both<One, Other>(one: Steps<One>, other: Steps<Other>): Steps<[One, Other]> {
  return (yield { branches: [one, other] }) as [One, Other];
}

/** For a job that has its result once the request is read. */
export function* done<Result>(result: Result): Steps<Result> {
  yield* all([]);
  return result;
}

export function runInLine<Result>(steps: Steps<Result>): Result {
  let next = steps.next();
  while (!next.done) {
    const step = next.value;
    next = steps.next('task' in step ? step.task(step.input as never) : step.branches.map(runInLine));
  }
  return next.value;
}

/** `runTask` is told each task's share of the progress, which it takes from `progress.left`. */
export async function runWith<Result>(
  steps: Steps<Result>,
  runTask: (task: Task, input: unknown, share: number) => Promise<unknown>,
  progress: { left: number },
): Promise<Result> {
  const take = (share = 1): number => {
    const taken = share * progress.left;
    progress.left -= taken;
    return taken;
  };
  const outcomeOf = async (step: Step): Promise<unknown> => {
    if ('task' in step) return runTask(step.task, step.input, take());
    const { branches, share = 1, sizes = branches.map(() => 1) } = step;
    const total = sumOf(sizes);
    const each = total > 0 ? take(share) / total : 0;
    const parts = sizes.map((size) => ({ left: each * size }));
    // A branch that has ended still holds its inputs, so nothing may hold the branch.
    const results = await Promise.all(
      branches.splice(0).map((branch, at) => runWith(branch, runTask, parts[at] as typeof progress)),
    );
    progress.left += sumOf(parts.map(({ left }) => left));
    return results;
  };
  let next = steps.next();
  while (!next.done) next = steps.next(await outcomeOf(next.value));
  return next.value;
}

/** A value as bytes. The event loop only hands them from task to task: to copy thousands of lines as objects would hold it up. */
export type Packed<Value> = Uint8Array & { readonly holds?: Value };

const BYTES_PER_STEP = 10;

/** Every task packs and unpacks as much as it works on, so this counts the work of those with no long loop of their own. */
function counted<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  worked(bytes.length / BYTES_PER_STEP);
  return bytes;
}

export const packed = <Value>(value: Value): Packed<Value> => Uint8Array.from(counted(serialize(value)));
export const unpacked = <Value>(bytes: Packed<Value>): Value => deserialize(counted(bytes)) as Value;

export function slicesOf<Value>(values: readonly Value[], size: number): Value[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, at) => values.slice(at * size, (at + 1) * size));
}

import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import type { Prepared } from '../catalogue/batch.ts';
import { type Failure, failureOf, LotwiseError } from '../contract/errors.ts';
import { watchWork } from '../contract/work.ts';
import type { Written } from '../export/documents.ts';
import { ORDER_EXAMPLE } from '../purchasing/example.ts';
import { planOrders } from './order.ts';
import { TASKS } from './registry.ts';
import type { Task } from './steps.ts';
import type { Tether } from './tether.ts';
import { mayGoOn } from './tether.ts';

export interface Call {
  /** Its place in `TASKS`. */
  readonly task: number;
  readonly input: unknown;
  readonly tether: Tether;
}

/** A thrown error would lose its fields on the way, so a refusal travels as data. */
export type Reply =
  | { readonly value: unknown }
  | { readonly failure: Failure }
  | { readonly fault: string }
  | { readonly wasEnded: true };

/** Answers and a batch's chunks are large, so they are moved and not copied. */
function buffersIn(value: unknown): ArrayBufferLike[] {
  const { bytes, chunks = [] } = (value ?? {}) as Partial<Written & Prepared>;
  return bytes ? [bytes.buffer] : chunks.flatMap((chunk) => chunk.bytes?.buffer ?? []);
}

async function replyOf(task: () => unknown): Promise<Reply> {
  try {
    return { value: await task() };
  } catch (error) {
    return error instanceof LotwiseError ? { failure: failureOf(error) } : { fault: String((error as Error).stack) };
  }
}

export default async function work({ task, input, tether }: Call): Promise<unknown> {
  let wasEnded = !mayGoOn(tether, 0);
  watchWork((steps) => {
    wasEnded ||= !mayGoOn(tether, steps);
    if (wasEnded) throw new Error('The pool has ended this task.');
  });
  const reply = wasEnded ? undefined : await replyOf(() => (TASKS[task] as Task)(input as never));
  // Whatever the task made of that error, it is no answer.
  if (!reply || wasEnded) return { wasEnded: true } satisfies Reply;
  return 'value' in reply
    ? move({ [transferableSymbol]: buffersIn(reply.value), [valueSymbol]: reply } as never)
    : reply;
}

// A thread's first order takes ten times as long as its second, and no small request should have to wait for that.
if (workerData?.isServing) planOrders(ORDER_EXAMPLE);

import { move, transferableSymbol, valueSymbol } from 'piscina';
import { type Failure, failureOf, LotwiseError } from '../contract/errors.ts';
import type { Prepared } from '../files/catalogue/batch.ts';
import type { Written } from '../files/documents.ts';
import { type OutputOf, type TaskName, taskNamed } from './tasks.ts';

export interface Task {
  readonly name: TaskName;
  readonly input: unknown;
}

/** A thrown error would lose its fields on the way, so a refusal travels as data. */
export type Reply<T = unknown> = { readonly value: T } | { readonly failure: Failure } | { readonly fault: string };

function buffersIn(value: OutputOf<TaskName>): ArrayBufferLike[] {
  const { bytes, chunks = [] } = value as Partial<Written & Prepared>;
  return bytes ? [bytes.buffer] : chunks.map((chunk) => chunk.bytes.buffer);
}

export default async function work({ name, input }: Task): Promise<unknown> {
  try {
    const task = taskNamed(name);
    const value = await task(input as never);
    const reply: Reply = { value };
    return move({ [transferableSymbol]: buffersIn(value), [valueSymbol]: reply } as never);
  } catch (error) {
    const reply: Reply =
      error instanceof LotwiseError ? { failure: failureOf(error) } : { fault: String((error as Error).stack) };
    return reply;
  }
}

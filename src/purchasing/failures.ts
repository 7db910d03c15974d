import { failureOf } from '../contract/errors.ts';
import type { ItemId } from '../contract/items.ts';
import type { FailedLine } from './answers.ts';

export const isFailed = (line: object): line is FailedLine => 'error' in line;

/** The result of `work`, or the line's failure. */
export function orFailure<T>(id: ItemId | undefined, work: () => T, name?: string): T | FailedLine {
  try {
    return work();
  } catch (error) {
    return { id, ...(name && { name }), error: failureOf(error) };
  }
}

export const soundIn = <Line extends object>(lines: readonly (Line | FailedLine)[]): Line[] =>
  lines.filter((line): line is Line => !isFailed(line));

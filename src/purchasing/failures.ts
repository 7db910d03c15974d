import { type Failure, failureOf } from '../contract/errors.ts';
import type { ItemId } from '../contract/items.ts';
import type { FailedLine } from './answers.ts';

export const isFailed = (line: object): line is FailedLine => 'error' in line;

export const failedLine = ({ id, name }: Omit<FailedLine, 'error'>, error: Failure): FailedLine => ({
  id,
  ...(name && { name }),
  error,
});

/** The result of `work`, or the line's failure. */
export function orFailure<T>(id: ItemId | undefined, work: () => T, name?: string): T | FailedLine {
  try {
    return work();
  } catch (error) {
    return failedLine({ id, name }, failureOf(error));
  }
}

export const soundIn = <Line extends object>(lines: readonly (Line | FailedLine)[]): Line[] =>
  lines.filter((line): line is Line => !isFailed(line));

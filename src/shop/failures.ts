import type { Failure } from '../contract/errors.ts';
import { failureOf } from '../contract/errors.ts';
import type { ItemId } from '../contract/items.ts';
import { worked } from '../contract/work.ts';
import type { ExternalIds } from './erp-fields.ts';
import type { Source } from './source.ts';
import { about } from './source.ts';

/** The least that a line takes at any stage, be it reading, its ledger or its price. */
const STEPS_PER_LINE = 1000;

/* A line that fails does so alone, at any stage, and the others go on. */

export interface FailedLine {
  readonly id?: ItemId;
  readonly name?: string;
  readonly externalIds?: ExternalIds;
  readonly error: Failure;
}

export const isFailed = <Line extends object>(line: Line): line is Extract<Line, FailedLine> => 'error' in line;

export const failedLine = ({ id, name, externalIds }: Omit<FailedLine, 'error'>, error: Failure): FailedLine => ({
  id,
  ...(name && { name }),
  ...(externalIds && { externalIds }),
  error,
});

/** The result of `work`, or the line's failure, which names the line's row. */
export function orFailure<T>(
  line: Omit<FailedLine, 'error'> & { readonly source?: Source },
  work: () => T,
): T | FailedLine {
  worked(STEPS_PER_LINE);
  try {
    return work();
  } catch (error) {
    return failedLine(line, about(line.source ?? {}, failureOf(error)));
  }
}

export const soundIn = <Line extends object>(lines: readonly Line[]): Exclude<Line, FailedLine>[] =>
  lines.filter((line): line is Exclude<Line, FailedLine> => !isFailed(line));

import type { SchemaNode } from '../../contract/fields.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { ProblemDetails } from '../api.ts';
import { rephrased } from '../form/phrases.ts';
import { type Coded, failureForPage, forPage } from '../messages.ts';

/* What is said of a catalogue's rows, in the page's words. */

export type RowError = ProblemDetails & { readonly column?: string };

export function whyFailed(schema: SchemaNode, { column, ...error }: RowError): string {
  // The page has its own words for some faults of a field.
  const [only, ...others] = error.errors ?? [];
  const code = (others.length === 0 && only?.code) || error.code;
  const reason = rephrased(failureForPage(schema, { ...error, code, values: undefined }));
  return column ? `Column "${column}": ${reason}` : reason;
}

export function notesOn(schema: SchemaNode, warnings: readonly Coded[]): string[] {
  return [...new Set(warnings.map((one) => rephrased(forPage(schema, one))))];
}

/** Fewer rows can each have their own copy. */
const FEWEST_TO_SHARE = 3;

/** The notes that are better said once, with the rows that have them. */
export function sharedNotes<Row extends { readonly notes: readonly string[] }>(
  rows: readonly Row[],
): Map<string, Row[]> {
  const all = rows.flatMap((row) => row.notes.map((note) => ({ note, row })));
  const fewest = Math.max(2, Math.min(FEWEST_TO_SHARE, rows.length));
  return new Map(
    [...groupedBy(all, ({ note }) => note)]
      .filter(([, having]) => having.length >= fewest)
      .map(([note, having]) => [note, having.map(({ row }) => row)]),
  );
}

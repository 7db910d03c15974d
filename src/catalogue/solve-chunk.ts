import { bestAnswer } from '../analysis/answer.ts';
import { plainRequest } from '../analysis/requests.ts';
import { withinWorkLimit } from '../analysis/work-limit.ts';
import { failureOf, LotwiseError } from '../contract/errors.ts';
import type { Outcomes, Written } from '../export/documents.ts';
import { countOutcome } from '../export/documents.ts';
import type { Brief, Entry, EntryReader, RowFailure } from '../ingest/rows/entry.ts';
import { rowKindOf } from '../ingest/rows/kind.ts';
import type { Model, ModelRequest } from '../models/model.ts';
import { modelById } from '../models/registry.ts';
import { asBuffer } from '../tables/input/bytes.ts';
import type { Batch, Chunk } from './batch.ts';
import { heldInDoubt } from './doubts.ts';
import { withHoldingAssumed } from './holding.ts';
import { ItemEntries } from './json-entries.ts';
import { TableEntries } from './table-entries.ts';
import { TextBytes } from './text-bytes.ts';
import { writerFor } from './writers.ts';

const FAULT: RowFailure = {
  code: 'internal-error',
  detail: 'lotwise failed on this item. Sent to optimize alone, it logs why.',
};

/** A table has no room for the reasons, which cost as much as the search. */
function optimizeBriefly(model: Model, request: ModelRequest): Brief {
  const problem = model.problem(request);
  const { best } = problem.solve();
  return Object.assign(model.report.outcomeOf(best), { warnings: problem.warnings(best) });
}

/**
 * Reads, solves and writes one chunk. Each row is written before the next is read, so that nothing outlives a garbage
 * collection and the worker's heap stays small.
 */
export function solveChunk(batch: Batch, { bytes, firstRow, offset, repeats }: Chunk): Written {
  const model = modelById(batch.modelId);
  const reader: EntryReader = batch.table
    ? new TableEntries(rowKindOf(model), batch.table, batch.defaults, repeats)
    : new ItemEntries(model, batch.defaults);
  const solve = batch.output === 'json' || batch.output === 'ndjson' ? bestAnswer : optimizeBriefly;
  const { check } = plainRequest(model);

  const settled = (read: Entry): Entry => {
    const entry = batch.assumesHolding ? withHoldingAssumed(read) : read;
    try {
      const request = entry.request && check(entry.request);
      if (request) entry.result = withinWorkLimit(model, request, () => solve(model, request));
    } catch (error) {
      entry.error = error instanceof LotwiseError ? failureOf(error) : FAULT;
    }
    const plainer = entry.error && reader.withoutGuesses?.(entry);
    return plainer ? settled(plainer) : entry;
  };
  const writer = writerFor(batch);
  const answer = new TextBytes();
  const outcomes: Outcomes = {};
  let written = offset;
  for (const read of reader.read(asBuffer(bytes).toString(), firstRow)) {
    const entry = heldInDoubt(settled(read), batch);
    if (entry.error) entry.error = reader.locate(entry.row, entry.error);
    answer.add(writer.entry(entry, written++));
    countOutcome(outcomes, entry);
  }
  return { bytes: answer.bytes(), outcomes };
}

import { Readable } from 'node:stream';
import type { Chunk, Prepared } from '../files/catalogue/batch.ts';
import { writerFor } from '../files/catalogue/writers.ts';
import type { Written } from '../files/documents.ts';
import { workbookAround } from '../tables/output/xlsx.ts';
import type { WorkerPool } from './pool.ts';

export interface BatchRun {
  readonly pool: WorkerPool;
  /** Aborted when the caller has gone. */
  readonly signal: AbortSignal;
  onSolved(outcomes: Written['outcomes']): void;
}

/** Enough that no worker waits for its next chunk, and so few that a slow reader holds little memory. */
const CHUNKS_AHEAD_PER_WORKER = 2;

async function* partsOf(
  { job, chunks, items, reading }: Prepared,
  { pool, signal, onSolved }: BatchRun,
): AsyncGenerator<Uint8Array | string> {
  const solve = (chunk: Chunk): Promise<Written> => {
    const written = pool.runAgainIfLost('solveChunk', { job, chunk }, signal);
    // It is awaited in its turn, which never comes if an earlier chunk fails.
    written.catch(() => undefined);
    return written;
  };
  const writer = writerFor(job);
  const ahead = chunks.splice(0, CHUNKS_AHEAD_PER_WORKER * pool.workers).map(solve);
  let solved = 0;

  yield writer.start(reading);
  for (let next = ahead.shift(); next; next = ahead.shift()) {
    const { bytes, outcomes } = await next;
    const chunk = chunks.shift();
    if (chunk) ahead.push(solve(chunk));
    solved += outcomes.solved ?? 0;
    onSolved(outcomes);
    yield bytes;
  }
  yield writer.end({ items, solved, failed: items - solved });
}

/** The answer to a batch, in the input's order. It is solved only as fast as it is read, and errs rather than end short. */
export function answerStream(prepared: Prepared, run: BatchRun): Readable {
  const text = Readable.from(partsOf(prepared, run), { objectMode: false });
  const { output, table } = prepared.job;
  return output === 'xlsx' ? workbookAround(new Map([['Results', text]]), table?.formats) : text;
}

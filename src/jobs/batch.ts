import { Readable } from 'node:stream';
import { Type } from 'typebox';
import { typeNameOf } from '../analysis/requests.ts';
import type { Batch, BatchUpload, Chunk, Prepared } from '../catalogue/batch.ts';
import { prepareItems } from '../catalogue/prepare-json.ts';
import { prepareTable } from '../catalogue/prepare-table.ts';
import { batchQuerySchema } from '../catalogue/query.ts';
import { resultTable } from '../catalogue/result-table.ts';
import { batchAnswerSchema, batchSchema } from '../catalogue/schema.ts';
import { solveChunk } from '../catalogue/solve-chunk.ts';
import { writerFor } from '../catalogue/writers.ts';
import type { Written } from '../export/documents.ts';
import type { Model } from '../models/model.ts';
import { modelById } from '../models/registry.ts';
import { streamedWorkbook } from '../tables/output/xlsx-stream.ts';
import { buffersOf, type Job, type Workers } from './job.ts';

/** Enough that no worker waits for its next chunk, and so few that a slow reader holds little memory. */
const CHUNKS_AHEAD_PER_WORKER = 2;

export const BATCH_TASKS = {
  async prepare(upload: BatchUpload): Promise<Prepared> {
    const prepare = upload.input === 'json' || upload.input === 'ndjson' ? prepareItems : prepareTable;
    const prepared = await prepare(modelById(upload.modelId), upload);
    const { assumeHolding: assumesHolding, cells: givesCells } = upload.query;
    return { ...prepared, batch: { ...prepared.batch, assumesHolding, givesCells } };
  },
  solveChunk: ({ batch, chunk }: { batch: Batch; chunk: Chunk }): Written => solveChunk(batch, chunk),
};

/** The answer in the input's order. It is solved only as fast as it is read, and errs rather than end short. */
async function* partsOf(
  { batch, chunks, items, reading, mappings }: Prepared,
  workers: Workers,
): AsyncGenerator<Uint8Array | string> {
  const solve = (chunk: Chunk): Promise<Written> => {
    const written = workers.run(BATCH_TASKS.solveChunk, { batch, chunk });
    // It is awaited in its turn, which never comes if an earlier chunk fails.
    written.catch(() => undefined);
    return written;
  };
  const writer = writerFor(batch);
  const ahead = chunks.splice(0, CHUNKS_AHEAD_PER_WORKER * workers.count).map(solve);
  let solved = 0;

  yield writer.start({ reading, mappings });
  for (let next = ahead.shift(); next; next = ahead.shift()) {
    const { bytes, outcomes } = await next;
    const chunk = chunks.shift();
    if (chunk) ahead.push(solve(chunk));
    solved += outcomes.solved ?? 0;
    workers.report(outcomes);
    yield bytes;
  }
  yield writer.end({ items, solved, failed: items - solved });
}

async function bodyOf(prepared: Prepared, workers: Workers): Promise<Readable> {
  const { batch } = prepared;
  const rows = partsOf(prepared, workers);
  if (batch.output !== 'xlsx') return Readable.from(rows, { objectMode: false });
  return streamedWorkbook({ name: 'Results', header: resultTable(batch).header, formats: batch.table?.formats, rows });
}

/** Many items of one model. Its answer may be far too large to hold, so it is a stream. */
export function batchJob(model: Model): Job {
  const items = model.examples.slice(0, 2).map(({ request }, index) => ({ id: `item-${index + 1}`, ...request }));
  return {
    name: model.id,
    route: {
      url: `/models/${model.id}/batch`,
      tag: model.id,
      operationId: `batch${typeNameOf(model)}`,
      summary: 'Solve many items: JSON, CSV, XLSX or NDJSON',
      description:
        "Each item gets what `optimize` would give it, and a bad one fails alone. To send a file, pick its type beside the request body; a form may carry the settings too, and any body may be gzipped. The answer comes in the input's format, unless `Accept` names another.",
      query: batchQuerySchema(model),
      request: batchSchema(model),
      examples: [
        { title: 'Two items', value: { items } },
        { title: 'The same, where a cost of 0 is meant', value: { assume: ['zero-price'], items } },
      ],
      answer: {
        description: "A result or an error for each item, in the input's order.",
        schema: batchAnswerSchema(model),
        headers: {
          'X-Item-Count': Type.Integer({ description: 'How many items the answer holds when it is complete.' }),
        },
      },
      takesLines: true,
      givesLines: true,
      fileName: 'lotwise',
    },
    tasks: BATCH_TASKS,
    async answer(upload, workers) {
      const { files, query, output } = upload;
      const prepared = await workers.run(
        BATCH_TASKS.prepare,
        { ...files[0], modelId: model.id, query, output },
        { moved: buffersOf(upload) },
      );
      return { body: await bodyOf(prepared, workers), headers: { 'X-Item-Count': prepared.items } };
    },
  };
}

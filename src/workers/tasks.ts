import { runInNewContext } from 'node:vm';
import { analysisNamed } from '../analysis/registry.ts';
import { prepareItems } from '../batch/items/prepare.ts';
import type { Chunk, Job, Prepared, Upload } from '../batch/job.ts';
import type { Written } from '../batch/output/documents.ts';
import { estimateUpload } from '../batch/sales/answer.ts';
import { solveChunk } from '../batch/solve-chunk.ts';
import { prepareTable } from '../batch/table/prepare.ts';
import { refusal } from '../contract/errors.ts';
import type { Model, ModelRequest } from '../models/model.ts';
import { modelById, models } from '../models/registry.ts';
import { SHOP_TASKS } from './shop-tasks.ts';
import { warmUp } from './warm-up.ts';

const MOST_SECONDS_FOR_ONE_PROBLEM = 30;

/** Stops synchronous work that runs too long, without ending the worker. */
function withinTimeLimit<T>(work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { timeout: MOST_SECONDS_FOR_ONE_PROBLEM * 1000 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const message = `The request is over the limit of ${MOST_SECONDS_FOR_ONE_PROBLEM} seconds of work. Name fewer parameters or points in vary, or ask for fewer simulatedYears.`;
    throw refusal('too-large', message, '/vary');
  }
}

/** What a worker can be asked to do. */
export const TASKS = {
  prepare(upload: Upload): Prepared | Promise<Prepared> {
    const prepare = upload.input === 'json' || upload.input === 'ndjson' ? prepareItems : prepareTable;
    return prepare(modelById(upload.modelId), upload);
  },
  rehearse: async (): Promise<object> => {
    await warmUp(models[0] as Model);
    return {};
  },
  solveChunk: ({ job, chunk }: { job: Job; chunk: Chunk }): Written => solveChunk(job, chunk),
  estimate: estimateUpload,
  ...SHOP_TASKS,
  analyse: ({ name, modelId, request }: { name: string; modelId: string; request: ModelRequest }): object =>
    withinTimeLimit(() => analysisNamed(name).run(modelById(modelId), request)),
};

export type TaskName = keyof typeof TASKS;
export type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type OutputOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

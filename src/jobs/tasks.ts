import { runInNewContext } from 'node:vm';
import { analysisNamed } from '../analysis/registry.ts';
import { refusal } from '../contract/errors.ts';
import type { Chunk, Job, Prepared, Upload } from '../files/catalogue/batch.ts';
import { prepareItems } from '../files/catalogue/prepare-json.ts';
import { prepareTable } from '../files/catalogue/prepare-table.ts';
import { solveChunk } from '../files/catalogue/solve-chunk.ts';
import type { Written } from '../files/documents.ts';
import type { ModelRequest } from '../models/model.ts';
import { modelById } from '../models/registry.ts';
import { SHOP_TASKS } from './shop-tasks.ts';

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

/** What a worker can be asked to do, besides `SHOP_TASKS`. */
export const TASKS = {
  prepare(upload: Upload): Prepared | Promise<Prepared> {
    const prepare = upload.input === 'json' || upload.input === 'ndjson' ? prepareItems : prepareTable;
    return prepare(modelById(upload.modelId), upload);
  },
  ping: (): object => ({}),
  solveChunk: ({ job, chunk }: { job: Job; chunk: Chunk }): Written => solveChunk(job, chunk),
  analyse: ({ name, modelId, request }: { name: string; modelId: string; request: ModelRequest }): object =>
    withinTimeLimit(() => analysisNamed(name).run(modelById(modelId), request)),
};

type Tasks = typeof TASKS & typeof SHOP_TASKS;
export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type OutputOf<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export function taskNamed(name: TaskName): Tasks[TaskName] {
  return { ...TASKS, ...SHOP_TASKS }[name];
}

import { availableParallelism } from 'node:os';
import type { SolvableJob, Solved } from '../jobs/document-job.ts';
import type { Upload, Workers } from '../jobs/job.ts';
import { WorkerPool } from '../jobs/pool.ts';
import type { NamedFile } from '../tables/input/open.ts';
import { readSettings } from './environment.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** The workers start at once, so they load while `work` reads its input. They end with it. */
export async function withWorkers<Result>(work: (workers: Workers) => Promise<Result>): Promise<Result> {
  const pool = new WorkerPool(readSettings({ WORKERS: process.env.WORKERS }).workers ?? availableParallelism());
  const { signal } = new AbortController();
  pool.start();
  try {
    return await work({
      count: pool.workers,
      run: (task, input, moved) =>
        moved ? pool.run(task, input, signal, moved) : pool.runAgainIfLost(task, input, signal),
      report: () => undefined,
    });
  } finally {
    await pool.close();
  }
}

/** As the route would answer. The files' bytes go to a worker, and cannot be read again. */
export function solve<Answer>(
  job: SolvableJob<Answer>,
  { files, query }: Pick<Upload, 'files' | 'query'>,
  workers: Workers,
): Promise<Solved<Answer>> {
  return job.solve({ files, query, output: 'json' }, workers, showProgress).finally(clearProgress);
}

/** A request's body, or a JSON part of its form. */
export function jsonPart(name: string, value: unknown): NamedFile {
  return { name, input: 'json', charset: 'utf-8', blocks: [new TextEncoder().encode(JSON.stringify(value))] };
}

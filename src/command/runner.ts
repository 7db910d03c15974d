import { availableParallelism } from 'node:os';
import { watchWork } from '../contract/work.ts';
import type { SolvableJob, Solved } from '../jobs/document-job.ts';
import type { Upload, Workers } from '../jobs/job.ts';
import { WorkerPool } from '../jobs/pool.ts';
import type { NamedFile } from '../tables/input/open.ts';
import { readSettings } from './environment.ts';
import { clearProgress, showProgress } from './terminal.ts';

/**
 * Some commands read their files on this thread, before any job knows of them. Their size is not known, so each doubling
 * of the steps beyond the first few stands for so much of the progress, up to a most.
 */
const READING = { firstSteps: 2_000_000, perDoubling: 0.025, most: 0.25 };
let shareRead = 0;

function showReading(steps: number): void {
  shareRead = Math.min(READING.perDoubling * Math.log2(1 + steps / READING.firstSteps), READING.most);
  showProgress(shareRead, 1);
}

function showWork(done: number, total: number): void {
  watchWork(undefined);
  showProgress(shareRead + ((1 - shareRead) * done) / total, 1);
}

/** The workers start at once, so they load while `work` reads its input. They end with it. */
export async function withWorkers<Result>(work: (workers: Workers) => Promise<Result>): Promise<Result> {
  const pool = new WorkerPool(readSettings({ WORKERS: process.env.WORKERS }).workers ?? availableParallelism());
  const { signal } = new AbortController();
  pool.start();
  watchWork(showReading);
  try {
    return await work(pool.workersFor(signal, () => undefined));
  } finally {
    watchWork(undefined);
    await pool.close();
    clearProgress();
  }
}

/** A request, and what its job's first task gave if that has been done. */
export type Begun = Pick<Upload, 'files' | 'query'> & { readonly started?: unknown };

/** As the route would answer. The files' bytes go to a worker, and cannot be read again. */
export function solve<Answer>(
  job: SolvableJob<Answer>,
  { files, query, started }: Begun,
  workers: Workers,
): Promise<Solved<Answer>> {
  const run: Workers['run'] = (task, ...rest) =>
    started && task === job.tasks.start ? Promise.resolve(started as never) : workers.run(task, ...rest);
  return job.solve({ files, query, output: 'json' }, { ...workers, run }, showWork).finally(clearProgress);
}

/** A request's body, or a JSON part of its form. */
export function jsonPart(name: string, value: unknown): NamedFile {
  return { name, input: 'json', charset: 'utf-8', blocks: [new TextEncoder().encode(JSON.stringify(value))] };
}

import { PassThrough, type Readable } from 'node:stream';
import { failureOf, LotwiseError } from '../contract/errors.ts';
import type { Outcomes } from '../export/documents.ts';
import { bytesOf, type Forms, type Outcome, outcomesOf, type Written } from '../export/documents.ts';
import { sumOf } from '../numerics/statistics.ts';
import type { Format } from '../tables/formats.ts';
import { asBuffer } from '../tables/input/bytes.ts';
import type { Reading } from '../tables/schema.ts';
import type { HowToRun } from './job.ts';
import { buffersOf, type Job, type JobRoute, type Upload, type Workers } from './job.ts';
import type { OnProgress } from './progress.ts';
import { Progress } from './progress.ts';
import { type Packed, packed, part, runInLine, runWith, type Steps, type Task, unpacked } from './steps.ts';

/** A job whose answer is one document: it is read, planned, run in steps, put together and written. */
export interface DocumentJob<Query, Request, Work, Done, Answer extends object> {
  readonly name: string;
  readonly route: JobRoute;
  readonly tasks: Job['tasks'];
  /** From the files to the request that the library takes too. */
  read(upload: Upload<Query>): Promise<{ request: Request } & HowRead>;
  /** Cuts the request into pieces for the tasks. */
  plan(request: Request): Work;
  /** This runs on the event loop, so it only hands the pieces on. */
  steps(work: Work): Steps<Done>;
  answer(done: Done): Answer;
  /** Where the JSON answer says the same more briefly than the tables do. */
  inJson?(answer: Answer): Answer;
  forms(
    answer: Answer,
    layout: HowRead['layout'],
  ): Pick<Forms, 'rows' | 'sheets'> & { readonly outcomes: readonly Outcome[] };
}

export interface HowRead {
  /** Fields that a JSON answer gains. */
  readonly account: object;
  /** The table whose separator and decimal mark a CSV answer takes. */
  readonly reading: Reading | undefined;
  /** Of a table in the answer, where the job has several. */
  readonly layout?: string;
}

/** An answer in hand, for a caller that is no server and wants it in several forms. */
export interface Solved<Answer> {
  readonly answer: Answer;
  /** As the route gives it. */
  readonly json: Answer;
  readonly outcomes: Outcomes;
  /** Of the whole answer, or of a part of it. */
  bytesAs(format: Format, how?: { readonly part?: Answer; readonly layout?: string }): Promise<Uint8Array>;
}

export interface SolvableJob<Answer> extends Job {
  solve(upload: Upload, workers: Workers, onProgress?: OnProgress): Promise<Solved<Answer>>;
}

/** Of the progress, for putting the answer together and writing it. */
const ANSWER_SHARE = 0.03;

/** Lines of progress, and a last one with the answer. An error before the first line is thrown, and so has its status. */
function withProgress(work: (onProgress: OnProgress) => Promise<Written>): Promise<Readable> {
  return new Promise((begin, refuse) => {
    const lines = new PassThrough();
    let hasBegun = false;
    const write = (line: object): void => {
      // After an error, tasks that were running still end.
      if (lines.writable) lines.write(`${JSON.stringify(line)}\n`);
    };
    work((done, total) => {
      hasBegun = true;
      begin(lines);
      write({ progress: { done, total } });
    }).then(
      ({ bytes }) => lines.end(Buffer.concat([Buffer.from('{"answer":'), bytes, Buffer.from('}\n')])),
      (error: Error) => {
        if (!hasBegun) refuse(error);
        else if (error instanceof LotwiseError) lines.end(`${JSON.stringify({ error: failureOf(error) })}\n`);
        else lines.destroy(error);
      },
    );
  });
}

/** Keeps every worker busy, without putting thousands of tasks in the pool's queue. */
function throttled(workers: Workers): (task: Task, input: unknown, how: HowToRun) => Promise<unknown> {
  const waiting: (() => void)[] = [];
  let free = workers.count + 1;
  return async (task, input, how) => {
    if (free-- <= 0) await new Promise<void>((resume) => waiting.push(resume));
    try {
      return await workers.run(task, input as never, how);
    } finally {
      free++;
      waiting.shift()?.();
    }
  };
}

export function documentJob<Query, Request, Work, Done, Answer extends object>(
  job: DocumentJob<Query, Request, Work, Done, Answer>,
): SolvableJob<Answer> &
  Pick<typeof job, 'plan' | 'steps'> & { putTogether(done: Done): Answer; inLine(request: Request): Answer } {
  const { inJson = (answer: Answer): Answer => answer } = job;
  const start = async (upload: Upload<Query>): Promise<{ work: Work; howRead: Packed<HowRead> }> => {
    const { request, ...howRead } = await job.read(upload);
    return { work: job.plan(request), howRead: packed(howRead) };
  };
  const solvedFrom = (done: Done, howRead: Packed<HowRead>): Solved<Answer> => {
    const { account, reading, layout: asked } = unpacked(howRead);
    const answer = job.answer(done);
    const jsonOf = (part: Answer): Answer => ({ ...inJson(part), ...account });
    const json = jsonOf(answer);
    return {
      answer,
      json,
      outcomes: outcomesOf(job.forms(answer, asked).outcomes),
      bytesAs: (format, { part, layout = asked } = {}) =>
        bytesOf(format, { ...job.forms(part ?? answer, layout), json: part ? jsonOf(part) : json, reading }),
    };
  };
  const finish = async (last: { done: Done; howRead: Packed<HowRead>; output: Format }): Promise<Written> => {
    const { bytesAs, outcomes } = solvedFrom(last.done, last.howRead);
    return { bytes: await bytesAs(last.output), outcomes };
  };
  const workThrough = async (
    upload: Upload,
    workers: Workers,
    progress: Progress,
  ): Promise<{ done: Done; howRead: Packed<HowRead> }> => {
    const [moved, run] = [buffersOf(upload), throttled(workers)];
    const { work, howRead } = await progress.ofReading(sumOf(moved.map(({ byteLength }) => byteLength)), (onSteps) =>
      workers.run(start, upload as Upload<Query>, { moved, onSteps }),
    );
    const done = await runWith(
      part(1 - ANSWER_SHARE, job.steps(work)),
      (task, input, share) => progress.ofTask(share, (onSteps) => run(task, input, { onSteps })),
      progress,
    );
    return { done, howRead };
  };
  return {
    name: job.name,
    route: job.route,
    tasks: { ...job.tasks, start, finish },
    plan: job.plan,
    steps: job.steps,
    putTogether: job.answer,
    inLine: (request) => inJson(job.answer(runInLine(job.steps(job.plan(request))))),
    async solve(upload, workers, onProgress) {
      const { done, howRead } = await workThrough(upload, workers, new Progress(onProgress));
      return solvedFrom(done, howRead);
    },
    async answer(upload, workers) {
      const { output } = upload;
      const written = async (onProgress?: OnProgress): Promise<Written> => {
        const progress = new Progress(onProgress);
        const last = { ...(await workThrough(upload, workers, progress)), output };
        const answer = await progress.ofTask(progress.left, (onSteps) => workers.run(finish, last, { onSteps }));
        progress.end();
        workers.report(answer.outcomes);
        return answer;
      };
      return { body: output === 'ndjson' ? await withProgress(written) : asBuffer((await written()).bytes) };
    },
  };
}

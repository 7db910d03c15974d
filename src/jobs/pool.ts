import { Piscina } from 'piscina';
import { errorFrom, LotwiseError } from '../contract/errors.ts';
import { sumOf } from '../numerics/statistics.ts';
import { MIB } from '../tables/limits.ts';
import type { HowToRun, Workers } from './job.ts';
import { ping, TASKS } from './registry.ts';
import type { Task } from './steps.ts';
import { askToEnd, askToEndIfLong, newTether, stepsOf } from './tether.ts';
import type { Turn } from './turns.ts';
import { Turns } from './turns.ts';
import type { Call, Reply } from './worker.ts';

/** The worker ended before its task did. It has been replaced. */
export class WorkerLost extends LotwiseError {
  constructor(cause: unknown) {
    const isOutOfMemory = (cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
    if (isOutOfMemory) super('too-large', "The request is over the limit of a worker's memory. Split it.");
    else super('overloaded', 'A worker stopped in the middle of this request. Send it again.');
    this.cause = cause;
  }
}

const IS_SOURCE = import.meta.url.endsWith('.ts');
/** Single requests are answered on the event loop, which should get a core before the workers do. */
const NICENESS = 10;

/** How often the pool looks at a running task. */
const LOOK_MILLISECONDS = 50;
/** A new worker is slow to start, so a task that is to end, and counts no steps, has so many looks before its worker ends. */
const LOOKS_OF_GRACE = 20;
/** An upload of up to this size is copied to the spare thread, so that its task can be begun again elsewhere. */
const MOST_BYTES_COPIED = 16 * MIB;

/** Threads for the work that would hold up the event loop. */
export class WorkerPool {
  readonly workers: number;
  private readonly isServing: boolean;
  private piscina: Piscina<Call, Reply> | undefined;
  private readonly turns: Turns;
  private started: Promise<unknown> | undefined;

  /** A pool that serves many requests has a spare thread, and warms its threads up. */
  constructor(workers: number, { isServing = false } = {}) {
    this.workers = workers;
    this.isServing = isServing;
    this.turns = new Turns(workers, isServing);
  }

  /** Tasks that wait for a worker. */
  get queued(): number {
    return this.turns.queued;
  }

  /** Resolves once a worker has answered, and rejects if none can start. Later calls do not queue behind real work. */
  ready(): Promise<unknown> {
    this.started ??= this.start()
      .run({ task: TASKS.indexOf(ping), input: undefined, tether: newTether() })
      .catch((error: unknown) => {
        this.started = undefined;
        throw new WorkerLost(error);
      });
    return this.started;
  }

  start(): Piscina<Call, Reply> {
    const threads = this.workers + Number(this.isServing);
    this.piscina ??= new Piscina<Call, Reply>({
      filename: new URL(IS_SOURCE ? 'worker.ts' : 'worker.js', import.meta.url).href,
      execArgv: IS_SOURCE ? ['--import', 'tsx'] : [],
      workerData: { isServing: this.isServing },
      minThreads: threads,
      maxThreads: threads,
      niceIncrement: NICENESS,
      recordTiming: false,
    }).on('error', () => this.resetIfEmpty());
    return this.piscina;
  }

  /** A worker that dies is replaced, but not one that never started. With none left, tasks would wait for ever. */
  private resetIfEmpty(): void {
    if (this.piscina?.threads.length !== 0) return;
    void this.piscina.destroy();
    this.piscina = undefined;
    this.started = undefined;
  }

  /** The workers as one request uses them. Aborting `signal` ends its tasks. */
  workersFor(signal: AbortSignal, report: Workers['report']): Workers {
    return {
      count: this.workers,
      run: (task, input, how) =>
        this.run(task, input, signal, how).catch((error: unknown) =>
          error instanceof WorkerLost && !how?.moved ? this.run(task, input, signal, how) : Promise.reject(error),
        ),
      report,
    };
  }

  async run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    signal: AbortSignal,
    how: HowToRun = {},
  ): Promise<Awaited<Output>> {
    await this.ready();
    if (sumOf((how.moved ?? []).map(({ byteLength }) => byteLength)) > MOST_BYTES_COPIED)
      this.turns.keepOffSpare(signal);
    const reply = await this.turns
      .take(signal, (turn) =>
        this.replyTo({ task: TASKS.indexOf(task), input, tether: newTether() }, signal, turn, how),
      )
      .catch((error: unknown) => Promise.reject(signal.aborted ? signal.reason : new WorkerLost(error)));
    signal.throwIfAborted();
    if ('fault' in reply) throw new Error(reply.fault);
    if ('value' in reply) return reply.value as Awaited<Output>;
    if ('failure' in reply) throw errorFrom(reply.failure);
    // It gave way. To let it wait where it was would take a thread, and its memory, for every long request.
    this.turns.keepOffSpare(signal);
    return this.run(task, input, signal, how);
  }

  private async replyTo(call: Call, signal: AbortSignal, turn: Readonly<Turn>, how: HowToRun): Promise<Reply> {
    signal.throwIfAborted();
    const { tether } = call;
    const stop = new AbortController();
    let [seen, deafLooks] = [0, 0];
    const looking = setInterval(() => {
      if (signal.aborted) askToEnd(tether);
      if (turn.isWanted) askToEndIfLong(tether);
      const steps = stepsOf(tether);
      if (steps > seen) {
        [seen, deafLooks] = [steps, 0];
        how.onSteps?.(steps);
      } else if (steps > 0 && (signal.aborted || turn.isWanted) && ++deafLooks === LOOKS_OF_GRACE) stop.abort();
    }, LOOK_MILLISECONDS);
    try {
      return await this.start().run(call, { signal: stop.signal, transferList: turn.isSpare ? [] : (how.moved ?? []) });
    } catch (error) {
      if (stop.signal.aborted) return { wasEnded: true };
      throw error;
    } finally {
      clearInterval(looking);
    }
  }

  async close(): Promise<void> {
    await this.piscina?.destroy();
  }
}

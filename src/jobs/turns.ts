/** One request, for as long as it gives out tasks. */
type Caller = object;

/** Callers that have had this long count alike, and go round in turn, so that new ones cannot starve an old one. */
const LONG_MILLISECONDS = 1000;

interface Waiting {
  readonly caller: Caller;
  begin(): void;
}

/**
 * Lets callers take turns at a few places. The one that has had the least time goes next, so a small request waits only
 * until the first running task ends.
 */
export class Turns {
  private free: number;
  private readonly waiting: Waiting[] = [];
  private readonly millisecondsHad = new WeakMap<Caller, number>();

  constructor(places: number) {
    this.free = places;
  }

  get queued(): number {
    return this.waiting.length;
  }

  /** Runs `work` in the turn of the request that `signal` belongs to. Aborting that gives up the wait. */
  async take<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    await this.turnOf(signal);
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.millisecondsHad.set(signal, this.hadBy(signal) + performance.now() - start);
      // By then the caller has asked for its next turn, and need not give this one away.
      setImmediate(() => this.passOn());
    }
  }

  private hadBy(caller: Caller): number {
    return Math.min(this.millisecondsHad.get(caller) ?? 0, LONG_MILLISECONDS);
  }

  private turnOf(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.free > 0) {
      this.free--;
      return Promise.resolve();
    }
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiting), 1);
        reject(signal.reason);
      };
      const waiting = {
        caller: signal,
        begin(): void {
          signal.removeEventListener('abort', giveUp);
          resolve();
        },
      };
      signal.addEventListener('abort', giveUp);
      this.waiting.push(waiting);
    });
  }

  private passOn(): void {
    const next = this.waiting.reduce<Waiting | undefined>(
      (first, one) => (first && this.hadBy(first.caller) <= this.hadBy(one.caller) ? first : one),
      undefined,
    );
    if (!next) this.free++;
    else this.waiting.splice(this.waiting.indexOf(next), 1)[0]?.begin();
  }
}

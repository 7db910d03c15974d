/** One request, for as long as it gives out tasks. */
type Caller = AbortSignal;

/** Callers that have had this long count alike, and go round in turn, so that new ones cannot starve an old one. */
const LONG_MILLISECONDS = 1000;
/** Once every place has been held for so long, nobody can tell when one will be free, and the spare one opens. */
const PATIENCE_MILLISECONDS = 200;

export interface Turn {
  readonly isSpare: boolean;
  /** Another caller waits for the spare place. Work that is long should then end, and wait for an ordinary one. */
  isWanted: boolean;
}

interface Running extends Turn {
  readonly caller: Caller;
  readonly start: number;
}

interface Waiting {
  readonly caller: Caller;
  begin(turn: Running): void;
}

/**
 * Lets callers take turns at a few places. The one that has had the least time goes next, so a small request waits only
 * until the first running task ends. While long tasks hold all the places, a spare one lets short tasks pass them.
 */
export class Turns {
  private readonly places: number;
  private readonly hasSpare: boolean;
  /** The oldest first. Only the last can be beyond the places, since it moves up as soon as any other ends. */
  private readonly running: Running[] = [];
  private readonly waiting: Waiting[] = [];
  private readonly millisecondsHad = new WeakMap<Caller, number>();
  private readonly heavy = new WeakSet<Caller>();
  private timer: NodeJS.Timeout | undefined;

  constructor(places: number, hasSpare = false) {
    this.places = places;
    this.hasSpare = hasSpare;
  }

  get queued(): number {
    return this.waiting.length;
  }

  /** For a caller whose tasks are known to be long. */
  keepOffSpare(caller: Caller): void {
    this.heavy.add(caller);
  }

  /** Runs `work` in the turn of the request that `signal` belongs to. Aborting that gives up the wait. */
  async take<Result>(signal: AbortSignal, work: (turn: Readonly<Turn>) => Promise<Result>): Promise<Result> {
    const turn = await this.turnOf(signal);
    try {
      return await work(turn);
    } finally {
      this.millisecondsHad.set(signal, this.hadBy(signal) + performance.now() - turn.start);
      // By then the caller has asked for its next turn, and need not give this one away.
      setImmediate(() => {
        this.running.splice(this.running.indexOf(turn), 1);
        // The one that had the spare place now has an ordinary one.
        for (const one of this.running) one.isWanted = false;
        this.passOn();
      });
    }
  }

  private hadBy(caller: Caller): number {
    return Math.min(this.millisecondsHad.get(caller) ?? 0, LONG_MILLISECONDS);
  }

  private turnOf(signal: AbortSignal): Promise<Running> {
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiting), 1);
        reject(signal.reason);
      };
      const waiting = {
        caller: signal,
        begin(turn: Running): void {
          signal.removeEventListener('abort', giveUp);
          resolve(turn);
        },
      };
      signal.addEventListener('abort', giveUp);
      this.waiting.push(waiting);
      this.passOn();
    });
  }

  private begin(next: Waiting): void {
    const isSpare = this.running.length === this.places;
    const turn = { caller: next.caller, start: performance.now(), isSpare, isWanted: false };
    this.waiting.splice(this.waiting.indexOf(next), 1);
    this.running.push(turn);
    next.begin(turn);
  }

  private passOn(): void {
    const { waiting, running } = this;
    if (running.length < this.places && waiting.length > 0)
      this.begin(waiting.reduce((first, one) => (this.hadBy(first.caller) <= this.hadBy(one.caller) ? first : one)));
    if (this.hasSpare) this.passOnSpare();
  }

  private passOnSpare(): void {
    clearTimeout(this.timer);
    const { waiting, running } = this;
    const stuck = waiting.filter(
      ({ caller }) => !this.heavy.has(caller) && running.every((one) => one.caller !== caller),
    );
    // The latest, so that a small request neither waits out a crowd of new ones, nor loses the place between its tasks.
    const next = stuck.findLast(({ caller }) => this.hadBy(caller) < LONG_MILLISECONDS) ?? stuck[0];
    const last = running.at(-1);
    if (!next || !last) return;
    const wait = last.start + PATIENCE_MILLISECONDS - performance.now();
    if (running.length > this.places) last.isWanted = true;
    else if (wait > 0) this.timer = setTimeout(() => this.passOnSpare(), wait);
    else {
      this.begin(next);
      this.passOnSpare();
    }
  }
}

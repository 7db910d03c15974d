export type OnProgress = (done: number, total: number) => void;
type OnSteps = (steps: number) => void;

/** Progress is in thousandths, since a request's lines are not known until it has been read. */
const TOTAL = 1000;

/** The most that reading stands for. What it has not shown by its end is left to the further work. */
const READING_SHARE = 0.2;
/**
 * About half a second. A shorter reading shows no progress, so that an answer has not begun when it fails, and its
 * error has an HTTP status.
 */
const MOST_STEPS_READ_SILENTLY = 4_000_000;
/** Of a task that is long, where nothing more is known. */
const USUAL_STEPS = 20_000_000;

/** Nearly in proportion up to the steps that were expected, and never all. */
const shareAfter = (steps: number, expected: number): number => steps / Math.hypot(steps, expected);

/** How far one request has come. It says so whenever that is a thousandth further. */
export class Progress {
  /** The share that no task stands for yet. */
  left = 1;
  private share = 0;
  private told = -1;
  private readonly onProgress: OnProgress | undefined;

  constructor(onProgress?: OnProgress) {
    this.onProgress = onProgress;
  }

  /** Follows the first task, which takes about a step for each byte. */
  async ofReading<Result>(bytes: number, read: (onSteps: OnSteps) => Promise<Result>): Promise<Result> {
    const reach = this.gauge(READING_SHARE);
    const result = await read((steps) => {
      if (steps > MOST_STEPS_READ_SILENTLY) reach(shareAfter(steps, Math.max(bytes, USUAL_STEPS)));
    });
    this.left -= this.share;
    this.add(0);
    return result;
  }

  /** Follows a task that stands for `share` of the whole. */
  async ofTask<Result>(share: number, run: (onSteps: OnSteps) => Promise<Result>): Promise<Result> {
    const reach = this.gauge(share);
    const result = await run((steps) => reach(shareAfter(steps, USUAL_STEPS)));
    reach(1);
    return result;
  }

  end(): void {
    this.tell(TOTAL);
  }

  /** Returns what moves one task's part on, and never back. */
  private gauge(share: number): (part: number) => void {
    let reached = 0;
    return (part) => {
      if (part <= reached) return;
      this.add(share * (part - reached));
      reached = part;
    };
  }

  private add(share: number): void {
    this.share += share;
    this.tell(Math.min(Math.floor(TOTAL * this.share), TOTAL - 1));
  }

  private tell(done: number): void {
    if (done > this.told) this.onProgress?.(done, TOTAL);
    this.told = done;
  }
}

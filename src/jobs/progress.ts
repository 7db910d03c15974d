export type OnProgress = (done: number, total: number) => void;

/** Progress is in thousandths, since a request's lines are not known until it has been read. */
const TOTAL = 1000;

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

  add(share: number): void {
    this.share = Math.min(this.share + share, 1);
    const done = Math.floor(TOTAL * this.share);
    if (done > this.told) this.onProgress?.(done, TOTAL);
    this.told = done;
  }
}

import { localToday } from '../../kept/dates.ts';
import { Unopenable } from '../../kept/format.ts';
import { historyOf } from '../../kept/history.ts';
import { emptyShop, hasOwnWork, type KeptShop } from '../../kept/shop.ts';
import { BrowserStore, type Kept, Overtaken } from './browser-store.ts';

/** It is done again on what another tab has kept in the meantime. */
export type Action = (kept: Kept) => Kept;

export interface Listener {
  onChange(): void;
  /** The page has opened the shop that was kept before, if there is one. */
  onOpened(): void;
  /** The shop is now as another tab has left it. */
  onFollow(missesAnswer: boolean): void;
  onForgotten(): void;
}

const SAVE_IT = 'Save the shop as a file, or your latest work is lost when this page closes.';
const GONE = `This browser no longer keeps the shop: its data for this site was cleared. ${SAVE_IT}`;

const isFull = (error: unknown): boolean => error instanceof DOMException && error.name === 'QuotaExceededError';

function failureOf(error: unknown): string {
  if ([Overtaken, Unopenable, SyntaxError].some((kind) => error instanceof kind))
    return `This browser keeps a shop that is not the one in this tab, so this one is not being kept. Reload the page to see the other. ${SAVE_IT}`;
  return `This browser ${isFull(error) ? 'has no room left to keep the shop' : 'does not let the page keep anything'}. ${SAVE_IT}`;
}

const nothingKept = (): Kept => historyOf(emptyShop(localToday()));

/** Holds the buyer's own shop. Once they have agreed, it keeps that in the browser, in step with the other tabs. */
export class Keeper {
  kept = nothingKept();
  /** The browser has been asked for its shop. */
  isReady = false;
  isWanted = false;
  /** The browser will not clear the shop unasked. Unknown until it has said. */
  isLasting?: boolean;
  /** Why the browser does not hold the shop as it is now. */
  failure?: string;

  private readonly store = new BrowserStore();
  private readonly tabs = new BroadcastChannel('lotwise kept');
  private readonly listener: Listener;
  /** What the browser holds, and the actions that lead from there to `kept`. An answer has none, since it may not fit another tab's shop. */
  private written?: Kept;
  private unwritten: (Action | undefined)[] = [];
  private saved?: KeptShop;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(listener: Listener) {
    this.listener = listener;
  }

  get isWritten(): boolean {
    return this.kept === this.written;
  }

  /** If the page were closed now. */
  get wouldLoseWork(): boolean {
    const { shop } = this.kept;
    return !this.isWritten && shop !== this.saved && (this.isWanted || hasOwnWork(shop));
  }

  /** Opens the kept shop, and follows the other tabs until `signal` ends it. */
  async start(signal: AbortSignal): Promise<void> {
    // A tab out of sight would only have the service work out the same orders again.
    const look = (): unknown => document.hidden || this.sync();
    for (const event of ['focus', 'visibilitychange']) addEventListener(event, look, { signal });
    this.tabs.onmessage = ({ data }) => {
      if (data === 'forgotten' && this.isWanted && !this.unwritten.some(Boolean)) this.empty();
      look();
    };
    signal.addEventListener('abort', () => this.tabs.close());
    await this.inTurn(() => this.store.read((kept) => this.take(kept))).then(
      this.listener.onOpened,
      (error: unknown) => {
        // A browser that forbids its store has kept nothing, so there is nothing to say yet.
        const cause = error instanceof Unopenable ? error.message : error instanceof SyntaxError && 'is damaged';
        if (cause) this.failure = `The shop that this browser keeps ${cause}. It has been left as it is.`;
      },
    );
    this.isReady = true;
    this.listener.onChange();
  }

  act(action: Action, isAnswer = false): void {
    const next = action(this.kept);
    if (next === this.kept) return;
    this.kept = next;
    if (this.isWanted) {
      this.unwritten.push(isAnswer ? undefined : action);
      this.sync();
    }
    this.listener.onChange();
  }

  keep(): void {
    [this.isWanted, this.saved] = [true, undefined];
    this.askToLast();
    this.sync();
    this.listener.onChange();
  }

  /** The shop has gone into a file. */
  markSaved(): void {
    const savedOn = localToday();
    this.saved = this.kept.shop;
    this.act((kept) => ({ ...kept, savedOn }));
  }

  async forget(): Promise<void> {
    this.isWanted = false;
    const isForgotten = await this.inTurn(() => this.store.forget()).then(
      () => true,
      // Where the store is forbidden, nothing was ever written.
      (error: unknown) => error instanceof DOMException && error.name === 'SecurityError',
    );
    if (isForgotten) {
      this.empty();
      this.tabs.postMessage('forgotten');
    } else this.failure = "This browser would not forget the shop. Clear this site's data in the browser's settings.";
    this.listener.onChange();
  }

  private empty(): void {
    this.letGo(undefined);
    this.kept = nothingKept();
    this.listener.onForgotten();
  }

  private letGo(failure: string | undefined): void {
    [this.isWanted, this.written, this.unwritten, this.failure] = [false, undefined, [], failure];
  }

  /** Otherwise a browser that is short of room may clear the shop. It may put the question to the buyer, who need not answer. */
  private async askToLast(): Promise<void> {
    for (const question of ['persisted', 'persist'] as const) {
      this.isLasting = (await navigator.storage?.[question]?.().catch(() => false)) ?? false;
      this.listener.onChange();
      if (this.isLasting) return;
    }
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Takes what the browser holds, with this tab's latest entries on top. Not if this tab has a shop of its own. */
  private take(theirs: Kept | undefined): boolean {
    if (!theirs) {
      if (this.written) this.letGo(GONE);
      return true;
    }
    if (!this.written && this.kept.shop.files.length > 0) return false;
    if (!this.isWanted) this.askToLast();
    const entries = this.unwritten.filter((action) => action !== undefined);
    const missesAnswer = entries.length < this.unwritten.length;
    this.kept = entries.reduce((kept, action) => action(kept), theirs);
    [this.isWanted, this.written, this.unwritten, this.failure] = [true, theirs, entries, undefined];
    this.listener.onFollow(missesAnswer);
    return true;
  }

  private async write(): Promise<void> {
    const [kept, { length }] = [this.kept, this.unwritten];
    await this.store.write(kept).catch((error: unknown) => {
      if (!isFull(error)) throw error;
      // The shop matters more than the way back.
      return this.store.write({ ...kept, undo: [], redo: [] });
    });
    [this.written, this.unwritten, this.failure] = [kept, this.unwritten.slice(length), undefined];
    this.tabs.postMessage('written');
  }

  /** Of the turns that wait, the first writes all there is. */
  private async sync(): Promise<void> {
    try {
      await this.inTurn(async () => {
        if (await this.store.isAhead()) await this.store.read((kept) => this.take(kept));
        if (this.isWanted && this.kept !== this.written) await this.write();
      });
    } catch (error) {
      // Another tab wrote between the two.
      if (error instanceof Overtaken && this.written) return this.sync();
      if (this.isWanted) this.failure = failureOf(error);
    }
    this.listener.onChange();
  }
}

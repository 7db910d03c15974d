import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Unopenable } from '../../kept/format.ts';
import { hasOwnWork, type KeptShop } from '../../kept/shop.ts';
import { BrowserStore, Overtaken } from './browser-store.ts';

export interface Keeping {
  /** The browser has been asked for its shop. */
  readonly isReady: boolean;
  readonly isWanted: boolean;
  /** Nothing would be lost by closing the page. */
  readonly isSafe: boolean;
  /** Why the browser does not hold the shop as it is now. */
  readonly failure?: string;
  keep(): void;
  /** Says whether the browser now holds no shop. */
  forget(): Promise<boolean>;
  /** The shop has gone into a file. */
  markSaved(): void;
}

const SAVE_IT = 'Save the shop as a file, or your latest work is lost when this page closes.';

function failureOf(error: unknown): string {
  if (error instanceof Overtaken)
    return `This browser keeps a shop that is not the one in this tab, so this one is not being kept. Reload the page to see the other. ${SAVE_IT}`;
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  return `This browser ${isFull ? 'has no room left to keep the shop' : 'does not let the page keep anything'}. ${SAVE_IT}`;
}

/** Keeps `shop` in the browser, once the buyer has agreed. `onFound` gets the shop that was kept before. */
export function useKeeping(shop: KeptShop, onFound: (kept: KeptShop) => void): Keeping {
  const store = useMemo(() => new BrowserStore(), []);
  const [state, setState] = useState<Pick<Keeping, 'isReady' | 'isWanted' | 'failure'>>({
    isReady: false,
    isWanted: false,
  });
  const [safe, setSafe] = useState<KeptShop>();
  const [tries, setTries] = useState(0);
  const update = (changes: Partial<typeof state>): void => setState((before) => ({ ...before, ...changes }));

  // One thing at a time, and of the writes that wait only the last.
  const queue = useRef<{ tail: Promise<unknown>; latest?: KeptShop }>({ tail: Promise.resolve() }).current;
  const inTurn = <T>(task: () => Promise<T>): Promise<T> => {
    const done = queue.tail.then(task);
    queue.tail = done.catch(() => undefined);
    return done;
  };

  useEffect(() => {
    store.read().then(
      (kept) => {
        if (kept) onFound(kept);
        setSafe(kept);
        update({ isReady: true, isWanted: kept !== undefined });
      },
      (error: unknown) => {
        // A browser that forbids its store has kept nothing, so there is nothing to say yet.
        const cause = error instanceof Unopenable ? error.message : error instanceof SyntaxError && 'is damaged';
        const failure = `The shop that this browser keeps ${cause}. It has been left as it is.`;
        update({ isReady: true, failure: cause ? failure : undefined });
      },
    );
  }, []);

  useEffect(() => {
    queue.latest = state.isWanted ? shop : undefined;
    if (!state.isWanted || (shop === safe && !state.failure)) return;
    inTurn(async () => {
      if (queue.latest !== shop) return;
      await store.write(shop);
      setSafe(shop);
      update({ failure: undefined });
    }).catch((error: unknown) => update({ failure: failureOf(error) }));
  }, [shop, state.isWanted, tries]);

  const isSafe = shop === safe;
  const wouldLoseWork = !isSafe && (state.isWanted || hasOwnWork(shop));
  useEffect(() => {
    const hold = (event: Event): void => event.preventDefault();
    if (wouldLoseWork) addEventListener('beforeunload', hold);
    return () => removeEventListener('beforeunload', hold);
  }, [wouldLoseWork]);

  return {
    ...state,
    isSafe,
    keep(): void {
      setSafe(undefined);
      setTries(tries + 1);
      update({ isWanted: true });
      // Otherwise a browser that is short of room may clear the shop unasked.
      navigator.storage?.persist?.().catch(() => undefined);
    },
    async forget(): Promise<boolean> {
      queue.latest = undefined;
      const isForgotten = await inTurn(() => store.forget()).then(
        () => true,
        // Where the store is forbidden, nothing was ever written.
        (error: unknown) => error instanceof DOMException && error.name === 'SecurityError',
      );
      const failure = "This browser would not forget the shop. Clear this site's data in the browser's settings.";
      setSafe(undefined);
      update({ isWanted: false, failure: isForgotten ? undefined : failure });
      return isForgotten;
    },
    markSaved: () => setSafe(shop),
  };
}

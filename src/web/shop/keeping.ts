import { useEffect, useMemo, useState } from 'preact/hooks';
import { Keeper, type Listener } from './keeper.ts';

/** The page is drawn again whenever the keeper has news, and is not closed unasked while work would be lost. */
export function useKeeper(listener: Omit<Listener, 'onChange'>): Keeper {
  const [, setDrawn] = useState(0);
  const keeper = useMemo(() => new Keeper({ ...listener, onChange: () => setDrawn((times) => times + 1) }), []);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('beforeunload', (event) => keeper.wouldLoseWork && event.preventDefault(), { signal });
    keeper.start(signal);
    return () => listening.abort();
  }, []);
  return keeper;
}

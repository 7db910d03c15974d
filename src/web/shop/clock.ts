import { useEffect, useState } from 'preact/hooks';
import { localTime, localToday } from '../../kept/dates.ts';

export interface Clock {
  readonly date: string;
  readonly time: string;
}

const readClock = (): Clock => ({ date: localToday(), time: localTime() });

/** A sleeping computer runs no timers, so it also looks when the page is seen again. */
export function useClock(): Clock {
  const [clock, setClock] = useState(readClock);
  useEffect(() => {
    const look = (): void => setClock(readClock());
    const timer = setInterval(look, 60_000);
    const listening = new AbortController();
    for (const event of ['focus', 'visibilitychange']) addEventListener(event, look, { signal: listening.signal });
    return () => {
      clearInterval(timer);
      listening.abort();
    };
  }, []);
  return clock;
}

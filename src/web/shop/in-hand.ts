import { useEffect, useState } from 'preact/hooks';
import { localTime, localToday } from '../../kept/dates.ts';
import { copyOf, type Told, withAdded } from '../../kept/files.ts';
import { savedShopIn, Unopenable } from '../../kept/format.ts';
import { isOvertaken, nextMorning, withDate } from '../../kept/mornings.ts';
import type { Tables } from '../../kept/parts.ts';
import { type ChangeShop, emptyShop, type KeptShop, withSettings } from '../../kept/shop.ts';
import { type Keeping, useKeeping } from './keeping.ts';

/** The morning on which the samples' stock was counted. */
const SAMPLE_DAY = '2027-01-04';

interface State extends Told {
  /** With a sample open: the buyer's own shop, which waits behind it. */
  readonly own?: KeptShop;
  /** A saved shop that would take the place of the buyer's own. */
  readonly offered?: KeptShop;
  readonly failure?: string;
  /** The shop as it was before the buyer went on to another morning, until files are added. */
  readonly previous?: KeptShop;
  /** Goes up when another shop is taken in hand. */
  readonly opened: number;
}

export interface Clock {
  readonly date: string;
  readonly time: string;
}

/** The shop in hand, and all that can be done with it as a whole. */
export interface ShopInHand extends State {
  readonly clock: Clock;
  readonly keeping: Keeping;
  readonly change: ChangeShop;
  add(files: readonly File[]): Promise<void>;
  openSample(file: File): Promise<void>;
  leaveSample(): void;
  answerOffer(isTaken: boolean): void;
  startMorning(today: string): void;
  undoMorning(): void;
  forget(): Promise<void>;
}

const readClock = (): Clock => ({ date: localToday(), time: localTime() });

/** A sleeping computer runs no timers, so it also looks when the page is seen again. */
function useClock(): Clock {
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

export function useShopInHand(tables: Tables): ShopInHand {
  const clock = useClock();
  const [state, setState] = useState<State>(() => ({ shop: emptyShop(clock.date), notes: [], opened: 0 }));
  const put = (shop: KeptShop, { opened }: State): State => ({ shop, notes: [], opened: opened + 1 });

  /** A shop that was last used for the day itself moves on unasked. One that was set to another date waits to be told. */
  const movedOn = (before: State): State => {
    const [{ shop }, today] = [before, localToday()];
    const movesOn = shop.morning === shop.workedOn && isOvertaken(shop, today);
    if (!movesOn) return before;
    return shop.files.length > 0
      ? { ...before, ...nextMorning(shop, today, today, tables) }
      : { ...before, shop: withDate(shop, today, today) };
  };
  const resumed = (shop: KeptShop, before: State): State => movedOn(put(shop, before));
  const keeping = useKeeping(state.own ?? state.shop, (kept) => setState((before) => resumed(kept, before)));
  const fail = (failure: string): void => setState((before) => ({ ...before, failure }));

  async function open(file: File): Promise<void> {
    const saved = savedShopIn(await file.text());
    setState((before) =>
      (before.own ?? before.shop).files.length > 0
        ? { ...before, offered: saved, failure: undefined }
        : resumed(saved, before),
    );
  }

  async function add(files: readonly File[]): Promise<void> {
    const isSaved = ({ name }: File): boolean => /\.json$/i.test(name);
    const saved = files.find(isSaved);
    if (saved && files.length > 1)
      return fail(`Nothing was added. Open "${saved.name}" by itself, and then add the others.`);
    try {
      if (saved) return await open(saved);
      const dropped = await Promise.all(files.map(copyOf));
      setState((before) => {
        // A sample takes files only once the buyer has gone on to its next morning.
        const current = before.own && !before.shop.round ? put(before.own, before) : before;
        // What is dropped on a tab that was left open overnight is today's.
        const base = movedOn({ ...current, notes: [] });
        const { shop, notes } = withAdded(base.shop, dropped, tables);
        return { ...base, failure: undefined, previous: undefined, shop, notes: [...base.notes, ...notes] };
      });
    } catch (error) {
      fail(
        error instanceof Unopenable
          ? `"${saved?.name}" ${error.message}.`
          : 'The browser could not read what was dropped, so nothing was added. Choose files, not a folder.',
      );
    }
  }

  return {
    ...state,
    clock,
    add,
    keeping: {
      ...keeping,
      keep(): void {
        // A sample that is kept becomes the buyer's own shop, if there is none.
        setState((before) => (before.own?.files.length === 0 ? { ...before, own: undefined } : before));
        keeping.keep();
      },
    },
    change: (change) => setState((before) => ({ ...before, shop: change(before.shop) })),
    async openSample(file): Promise<void> {
      const { shop } = withAdded(emptyShop(SAMPLE_DAY, localToday()), [await copyOf(file)], tables);
      setState((before) => ({ ...put(shop, before), own: before.own ?? before.shop }));
    },
    leaveSample: () => setState((before) => put(before.own ?? before.shop, before)),
    answerOffer: (isTaken) =>
      setState(({ offered, ...before }) => (isTaken && offered ? resumed(offered, before) : before)),
    startMorning: (today) =>
      setState((before) => ({
        ...before,
        previous: before.shop,
        ...nextMorning(before.shop, today, localToday(), tables),
      })),
    undoMorning: () =>
      setState(({ previous, ...before }) =>
        previous
          ? {
              ...before,
              notes: [],
              shop: withSettings({ ...previous, workedOn: localToday() }, { today: previous.morning }),
            }
          : before,
      ),
    async forget(): Promise<void> {
      if (await keeping.forget()) setState((before) => put(emptyShop(localToday()), before));
    },
  };
}

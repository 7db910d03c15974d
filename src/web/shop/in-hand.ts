import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { someOf } from '../../contract/wording.ts';
import { localToday, shortDate } from '../../kept/dates.ts';
import { copyOf, type Told, withAdded } from '../../kept/files.ts';
import { savedShopIn, Unopenable } from '../../kept/format.ts';
import { type History, historyOf, newId, stepped, type Way, withAnswer, withEntry } from '../../kept/history.ts';
import { isOvertaken, nextMorning, withDate } from '../../kept/mornings.ts';
import type { Tables } from '../../kept/parts.ts';
import { type ChangeShop, emptyShop, type KeptShop, withSettings } from '../../kept/shop.ts';
import { type Clock, useClock } from './clock.ts';
import { Deeds } from './deeds.ts';
import type { Keeper } from './keeper.ts';
import { useKeeper } from './keeping.ts';

/** The morning on which the samples' stock was counted. */
const SAMPLE_DAY = '2027-01-04';

interface State {
  readonly notes: readonly string[];
  /** A saved shop that would take the place of the buyer's own. */
  readonly offered?: KeptShop;
  readonly failure?: string;
  /** Goes up when another shop is taken in hand. */
  readonly opened: number;
  /** Goes up when the shop returns to a state that may lack what the last answer showed. */
  readonly unanswered: number;
}

/** The shop in hand, and all that can be done with it as a whole. */
export interface ShopInHand extends State, History {
  /** With a sample open: the buyer's own shop, which waits behind it. */
  readonly own?: KeptShop;
  readonly clock: Clock;
  readonly keeping: Keeper;
  /** For what the buyer does, which is a step that can be undone. */
  readonly change: ChangeShop;
  /** For what comes with an answer, which is no step. */
  readonly writeBack: ChangeShop;
  step(way: Way): void;
  add(files: readonly File[]): Promise<void>;
  openSample(file: File): Promise<void>;
  leaveSample(): void;
  answerOffer(isTaken: boolean): void;
  startMorning(today: string): void;
  keep(): void;
}

export function useShopInHand(tables: Tables): ShopInHand {
  const clock = useClock();
  const [state, setState] = useState<State>({ notes: [], opened: 0, unanswered: 0 });
  const update = (changes: Partial<State>): void => setState((before) => ({ ...before, ...changes }));
  const restored = (missesAnswer = false): void =>
    setState((before) => ({ ...before, unanswered: before.unanswered + Number(missesAnswer) }));
  const keeping = useKeeper({ onOpened: moveOn, onFollow: restored, onForgotten: () => takeInHand(sample.current) });
  const sample = useRef<History>(undefined);
  const inHand = (): History => sample.current ?? keeping.kept;
  const deeds = useMemo(() => new Deeds(), []);
  useEffect(() => {
    const watching = new AbortController();
    deeds.watch(watching.signal);
    return () => watching.abort();
  }, []);

  function act(action: (history: History) => History, isAnswer = false): void {
    if (sample.current) {
      const before = sample.current;
      sample.current = action(before);
      if (sample.current !== before) update({});
      return;
    }
    keeping.act((kept) => {
      const next = action(kept);
      return next === kept ? kept : { ...kept, ...next };
    }, isAnswer);
  }

  const writeBack: ChangeShop = (change) => act((history) => withAnswer(history, change(history.shop)), true);

  const change: ChangeShop = (change) => {
    const deed = deeds.now() ?? deeds.lastPress();
    act((history) => withEntry(history, change(history.shop), deed));
  };

  /** A step that has something to tell. */
  function enter(words: string, tell: (shop: KeptShop) => Told): void {
    const deed = { id: newId(), words };
    let notes: readonly string[] = [];
    act((history) => {
      const told = tell(history.shop);
      notes = told.notes;
      return withEntry(history, told.shop, deed);
    });
    setState((before) => ({ ...before, notes: [...before.notes, ...notes] }));
  }

  function startMorning(today: string): void {
    // A date that was typed is undone with the morning that it led to.
    writeBack((shop) => withSettings(shop, { today: shop.morning }));
    update({ notes: [] });
    enter(`going on to ${shortDate(today)}`, (shop) =>
      shop.morning < today ? nextMorning(shop, today, localToday(), tables) : { shop, notes: [] },
    );
  }

  /** A shop that was last used for the day itself moves on unasked. One that was set to another date waits to be told. */
  function moveOn(): void {
    const [{ shop }, today] = [inHand(), localToday()];
    if (shop.morning !== shop.workedOn || !isOvertaken(shop, today)) return;
    if (shop.files.length > 0) startMorning(today);
    else writeBack((latest) => withDate(latest, today, today));
  }

  /** Without a sample, the buyer's own shop. */
  function takeInHand(history?: History): void {
    sample.current = history;
    setState(({ opened, unanswered }) => ({ notes: [], opened: opened + 1, unanswered }));
  }

  function openSaved(saved: KeptShop): void {
    takeInHand();
    enter('opening the saved shop', () => ({ shop: saved, notes: [] }));
    keeping.act((kept) => ({ ...kept, savedOn: saved.workedOn }));
    moveOn();
  }

  function step(way: Way): void {
    const { id, missesAnswer } = inHand()[way].at(-1) ?? {};
    // Another tab may have made a later step, which is not the one that the buyer meant.
    act((history) => (history[way].at(-1)?.id === id ? stepped(history, way) : history));
    update({ notes: [], failure: undefined });
    restored(missesAnswer);
  }

  async function add(files: readonly File[]): Promise<void> {
    const fail = (failure: string): void => update({ failure });
    const saved = files.find(({ name }) => /\.json$/i.test(name));
    if (saved && files.length > 1)
      return fail(`Nothing was added. Open "${saved.name}" by itself, and then add the others.`);
    try {
      if (saved) {
        const offered = savedShopIn(await saved.text());
        return keeping.kept.shop.files.length > 0 ? update({ offered, failure: undefined }) : openSaved(offered);
      }
      const dropped = await Promise.all(files.map(copyOf));
      // A sample takes files only once the buyer has gone on to its next morning.
      if (sample.current && !sample.current.shop.round) takeInHand();
      update({ notes: [], failure: undefined });
      // What is dropped on a tab that was left open overnight is today's.
      moveOn();
      enter(`adding ${someOf(files.map(({ name }) => `"${name}"`))}`, (shop) => withAdded(shop, dropped, tables));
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
    ...inHand(),
    own: sample.current && keeping.kept.shop,
    clock,
    keeping,
    change,
    writeBack,
    step,
    add,
    startMorning,
    keep(): void {
      // A sample that is kept becomes the buyer's own shop, if there is none.
      const shown = sample.current;
      if (shown && keeping.kept.shop.files.length === 0) {
        sample.current = undefined;
        keeping.act(() => shown);
      }
      keeping.keep();
    },
    async openSample(file): Promise<void> {
      takeInHand(historyOf(withAdded(emptyShop(SAMPLE_DAY, localToday()), [await copyOf(file)], tables).shop));
    },
    leaveSample: () => takeInHand(),
    answerOffer: (isTaken) => (isTaken && state.offered ? openSaved(state.offered) : update({ offered: undefined })),
  };
}

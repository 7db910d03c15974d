import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { AT_LEAST, countWhere, isSeen, type Series, stepsWhere } from './series.ts';

/* The stretches in which an item was on sale, where long silences lie between them. */

/** Days without a sale after which an item is delisted or out of season, and no longer just sold out. */
export const SILENCE = 56;
/** An item that sells on fewer days than this in such a span is slow, and a silence means nothing. */
const SALES_DUE = 8;
/** Days by which a season's start may move from year to year. */
const LEEWAY = 35;
/** A stop this near to the end of last year's season is this season's end, after so many empty days. */
const ON_TIME = { days: 7, emptyDays: 1 };
/** An item that was on sale for longer, only once, was more likely listed and delisted. */
const LONGEST_LONE_SEASON = 200;

/** Both days count. */
export interface Spell {
  readonly from: number;
  readonly to: number;
}

export interface Seasons {
  /** It has been silent since this day. */
  readonly silentSince: number | undefined;
  /** And that is against the odds of its last sales. */
  readonly isDormant: boolean;
  /** Last year's spell, if it is due to come again or has. */
  readonly lastYear: Spell | undefined;
}

/** `storeStart` is the first day of the store's history. */
export function seasonsOf({ starts, values, states, isDaily }: Series, storeStart: number): Seasons {
  const dayAt = (step: number): number => starts[step] as number;
  const signs = stepsWhere(values.length, (at) => (values[at] as number) > 0 || states[at] === AT_LEAST);
  // A store that closes for the winter makes no item silent.
  const isSilent = (from: number, end: number): boolean =>
    dayAt(end) - dayAt(from) >= SILENCE &&
    countWhere(end - from, (at) => isSeen(states[from + at])) >= (isDaily ? SILENCE / 2 : 2);
  const isBrisk = (steps: readonly number[]): boolean =>
    steps.length >= SALES_DUE / 2 &&
    (steps.length / ((steps.at(-1) as number) + 1 - (steps[0] as number))) * (isDaily ? SILENCE : SALES_DUE + 1) >=
      SALES_DUE;

  const runs = stepsWhere(
    signs.length,
    (at) => at === 0 || isSilent((signs[at - 1] as number) + 1, signs[at] as number),
  ).map((start, at, all) => signs.slice(start, all[at + 1]));
  const last = runs.at(-1) as number[];
  const afterLast = (last.at(-1) as number) + 1;
  const spellOf = (steps: readonly number[]): Spell => ({
    from: dayAt(steps[0] as number),
    to: dayAt((steps.at(-1) as number) + 1) - 1,
  });
  const end = dayAt(values.length);
  const wasLike = ({ from, to }: Spell): boolean =>
    Math.abs(from + DAYS_PER_YEAR - spellOf(last).from) <= LEEWAY &&
    Math.abs(to + DAYS_PER_YEAR - spellOf(last).to) <= ON_TIME.days;
  const hasEndedOnTime =
    countWhere(values.length - afterLast, (at) => isSeen(states[afterLast + at])) >=
      (isDaily ? ON_TIME.emptyDays : 1) &&
    runs
      .slice(0, -1)
      .filter(isBrisk)
      .map(spellOf)
      .some((spell) => wasLike(spell) && spell.to + DAYS_PER_YEAR < end);
  const isSilentNow = hasEndedOnTime || isSilent(afterLast, values.length);
  const isDue = ({ from, to }: Spell): boolean =>
    isSilentNow
      ? from + DAYS_PER_YEAR > end - LEEWAY
      : Math.abs(from + DAYS_PER_YEAR - spellOf(last).from) <= LEEWAY && to + DAYS_PER_YEAR >= end - 1;
  const lastYear = (isSilentNow ? runs : runs.slice(0, -1))
    .filter(isBrisk)
    .map(spellOf)
    .filter(({ from, to }) => from - storeStart >= SILENCE / 2 && (runs.length > 1 || to - from <= LONGEST_LONE_SEASON))
    .find(isDue);
  return {
    silentSince: isSilentNow ? dayAt(afterLast) : undefined,
    isDormant: isSilentNow && isBrisk(last.slice(-SALES_DUE)),
    lastYear,
  };
}

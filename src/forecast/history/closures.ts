import { weekdayOf } from '../../contract/dates.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import { percentile, sumOf } from '../../numerics/statistics.ts';
import { markUnlikelyRuns } from './cleaning.ts';
import { logChanceOfNone, patternOf } from './pattern.ts';
import type { Series } from './series.ts';
import { CLOSED, KNOWN, lastSteps, UNKNOWN } from './series.ts';

/* The days on which the whole business sold nothing because it was closed, or had not finished. */

/** With this many items selling on a usual day, a day on which none does is no chance. */
const MANY_ITEMS = 7;
const UNLIKELY = Math.log(1e-3);
const RECENT_WEEKS = 12;
/** With fewer weekdays that mostly sell, the business is slow, and the others are no different. */
const FEWEST_OPEN_DAYS = 4;
/** A weekday that is empty this often is closed, and its few sales are strays. */
const CLOSED_SHARE = 0.85;
/** Where the other weekdays are empty more often than this, only a weekday's latest empty stretch says anything. */
const SLOW_SHARE = 0.3;
/** In logs: about a seventh, since each of the seven weekdays is tried. */
const FOR_SEVEN_TRIES = 2;
/** A weekday stays closed if it was in this share of the recent weeks, or in so many of the last. */
const STILL_CLOSED = { share: 0.8, lastWeeks: 4 };

function stepsOn(weekday: number, { starts, values }: Series): number[] {
  const steps: number[] = [];
  for (let at = (weekday + 7 - weekdayOf(starts[0] as number)) % 7; at < values.length; at += 7) steps.push(at);
  return steps;
}

/** Marks each weekday's last stretch without a sale, if the other weekdays make that very unlikely. */
function markClosedWeekdays(totals: Series): void {
  const { values, states, isWhole } = totals;
  const isEmptyOn = (at: number): boolean => values[at] === 0;
  const steps = WEEKDAYS.map((_name, weekday) => stepsOn(weekday, totals).filter((at) => states[at] === KNOWN));
  // One sale on a closed day, such as a till's test or a late booking, does not open that weekday.
  const isMostlyEmpty = (days: readonly number[]): boolean => {
    const empty = days.filter(isEmptyOn).length;
    return empty >= CLOSED_SHARE * days.length || (empty >= 2 && empty === days.length - 1);
  };
  const trading = steps.filter((days) => !isMostlyEmpty(days));
  const openOn = trading.length >= FEWEST_OPEN_DAYS ? trading : steps.filter((days) => !days.every(isEmptyOn));
  const open = openOn.reduce((all, days) => all.concat(days), []);
  const sales = open.map((at) => values[at] as number);
  const mean = sumOf(sales) / sales.length;
  const dispersion = sumOf(sales.map((value) => (value - mean) ** 2)) / sales.length / mean;
  const byCount = Math.log((open.filter(isEmptyOn).length + 0.5) / (open.length + 1));
  const logChance = Math.min(byCount, open.some(isEmptyOn) ? 0 : logChanceOfNone(mean, dispersion, isWhole));
  for (const days of steps) {
    const empty = days.filter(isEmptyOn);
    const lately = days.slice(days.findLastIndex((at) => !isEmptyOn(at)) + 1);
    const closed = isMostlyEmpty(days) && byCount < Math.log(SLOW_SHARE) ? empty : lately;
    if (
      closed.length * logChance < UNLIKELY - FOR_SEVEN_TRIES &&
      (closed.length >= STILL_CLOSED.lastWeeks ||
        (closed === empty && closed.length >= 2) ||
        closed.length === days.length)
    )
      for (const at of closed) states[at] = CLOSED;
  }
}

/** A break closes every weekday alike, and says nothing of the usual week: only days with trade on both sides count. */
function isAlwaysClosed(weekday: number, totals: Series): boolean {
  const { values, states } = totals;
  const tradesWithin = (from: number, to: number): boolean =>
    values.subarray(Math.max(from, 0), to).some((value) => value > 0);
  const closed: boolean[] = [];
  for (const at of stepsOn(weekday, totals).reverse())
    if (closed.length < RECENT_WEEKS && tradesWithin(at - 6, at + 1) && tradesWithin(at, at + 7))
      closed.unshift(states[at] === CLOSED);
  const count = closed.filter(Boolean).length;
  const hasOpened = closed.length > 2 && closed.slice(-2).every((isClosed) => !isClosed);
  return (
    closed.length > 0 &&
    !hasOpened &&
    (count >= Math.min(STILL_CLOSED.share * closed.length, Math.max(closed.length - 1, 2)) ||
      (closed.length > STILL_CLOSED.lastWeeks && closed.slice(-STILL_CLOSED.lastWeeks).every(Boolean)))
  );
}

/** Marks closed days in the totals, and returns the weekdays that are now always closed. `itemsSelling` goes by day too. */
export function markClosures(totals: Series, itemsSelling: Float64Array): boolean[] {
  const { values, states } = totals;
  if (!values.includes(0) && !states.includes(CLOSED)) return WEEKDAYS.map(() => false);
  markClosedWeekdays(totals);
  const shut = WEEKDAYS.map((_name, weekday) => isAlwaysClosed(weekday, totals));
  const usualItems = percentile(itemsSelling, 0.25, (at) => (itemsSelling[at] as number) > 0);
  if (usualItems >= MANY_ITEMS)
    for (const at of values.keys()) states[at] = values[at] === 0 ? CLOSED : (states[at] as number);
  else markUnlikelyRuns(totals, shut, CLOSED);
  return shut;
}

/** Minutes before the usual last sale from which a day looks cut off. */
const EARLY = 90;
const DAYS_COMPARED = 56;
/** The days from which its usual sales and their spread are taken. */
const DAYS_OF_PATTERN = 364;
/** A last day is cut off if it has under this share of what to expect, and falls short by so many deviations. */
const FAR_TOO_LITTLE = { share: 0.55, deviations: 3 };

/** Whether the last day ends far earlier than those before it, or has far less than they lead one to expect. */
export function isUnfinished(
  totals: Series,
  shut: readonly boolean[],
  lastMinutes: ReadonlyMap<number, number> | undefined,
): boolean {
  const { values, states, starts } = totals;
  const last = values.length - 1;
  if (last < 7 || states[last] !== KNOWN) return false;
  const day = starts[last] as number;
  const minutesBack = (step: number): number[] =>
    Array.from({ length: DAYS_COMPARED / step }, (_, back) => lastMinutes?.get(day - step * (back + 1)) ?? []).flat();
  const earlier = minutesBack(7).length >= 3 ? minutesBack(7) : minutesBack(1);
  const minute = lastMinutes?.get(day) ?? Number.NaN;
  if (earlier.length >= 3 && minute < percentile(earlier, 0.5) - EARLY && minute < percentile(earlier, 0.1))
    return true;

  const recent = lastSteps(totals, DAYS_OF_PATTERN);
  recent.states.fill(UNKNOWN, -1);
  const { expected, dispersion } = patternOf(recent, shut);
  const [usual, value] = [expected.at(-1) as number, values[last] as number];
  return (
    value < FAR_TOO_LITTLE.share * usual && usual - value > FAR_TOO_LITTLE.deviations * Math.sqrt(dispersion * usual)
  );
}

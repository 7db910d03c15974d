import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { thresholdOf, tiesLines } from '../../inventory/daily/joint/terms.ts';
import { lowest } from '../../numerics/lowest.ts';
import { standardError } from '../../numerics/statistics.ts';
import { type OrderCalendar, ordersAWeek } from './calendar.ts';
import { byValue, type CalendarScore } from './score.ts';

/* The decisions of a search for a supplier's calendar. `frequencies` has the scores of each, best first. */

type Frequencies = readonly (readonly CalendarScore[])[];

/** A frequency is a step the wrong way if it is worse than the last, and by this factor than the best. */
const WORSE = 1.03;
/** Such steps in a row, after which no rarer frequency is tried. */
const PATIENCE = 2;
/** Scored closely: so many leaders within this factor of the best, and so many calendars that are rarer than weekly. */
const FINALISTS = { count: 6, within: 1.08, rarer: 2 };
/** Beside the noise of the draws, each rule is fitted only to about this share of the cost. */
const FITTING_ERROR = 0.005;

/** Whether rarer orders have kept getting worse. */
export function isPastTheBest(frequencies: Frequencies): boolean {
  const values = frequencies.map(([best]) => best?.value ?? Infinity);
  const isWorse = (value: number, at: number): boolean =>
    value > WORSE * Math.min(...values) && value > (values[at - 1] ?? Infinity);
  return (
    values.at(-1) === Infinity || (values.length > PATIENCE && values.map(isWorse).slice(-PATIENCE).every(Boolean))
  );
}

/** The share of the avoidable cost that more days must gain. */
const WORTH_MORE_DAYS = 0.02;

const byFrequency = (one: CalendarScore, other: CalendarScore): number =>
  ordersAWeek(one.calendar) - ordersAWeek(other.calendar);

/** The one with the fewest days of those that come near the best. Of those, the one that leans least on extra days. */
export function fewestDaysAmong(scores: readonly CalendarScore[]): CalendarScore | undefined {
  const { value: least = 0 } = lowest(scores) ?? {};
  return scores
    .filter(({ value }) => value <= least + WORTH_MORE_DAYS * Math.abs(least))
    .sort(
      (one, other) =>
        byFrequency(one, other) || ordersAWeek(other.usual) - ordersAWeek(one.usual) || byValue(one, other),
    )[0];
}

/** The leaders, the best of each number of days a week, and the best rarer ones. */
export function finalistsOf(frequencies: Frequencies): OrderCalendar[] {
  const ranked = frequencies.flat().sort(byValue);
  const { value: least = 0 } = ranked[0] ?? {};
  const leaders = ranked
    .slice(0, FINALISTS.count)
    .filter(({ value }) => value <= least + (FINALISTS.within - 1) * Math.abs(least));
  const firsts = frequencies.flatMap((scores) => scores.slice(0, 1));
  const isWeekly = ({ calendar }: CalendarScore): boolean => calendar.orderEveryWeeks === 1;
  const rarer = firsts.filter((score) => !isWeekly(score)).sort(byValue);
  const all = new Set([...leaders, ...firsts.filter(isWeekly), ...rarer.slice(0, FINALISTS.rarer)]);
  return [...all].map(({ calendar }) => calendar);
}

export interface Alternative extends Pick<CalendarScore, 'calendar' | 'service'> {
  readonly worseBy: number;
  /** The difference is within noise. */
  readonly isTie: boolean;
}

export interface Verdict extends Pick<CalendarScore, 'calendar' | 'usual' | 'service'> {
  /** The best for each other frequency, best first. */
  readonly alternatives: readonly Alternative[];
}

function heldAgainst(best: CalendarScore, { calendar, service, cost, costsByPart, value }: CalendarScore): Alternative {
  const error = standardError(costsByPart.map((part, at) => part - (best.costsByPart[at] as number)));
  const gap = cost - best.cost;
  const isTie = (value === cost || value <= best.value) && gap <= 2 * Math.hypot(error, FITTING_ERROR * best.cost);
  return { calendar, service, isTie, worseBy: isTie ? 0 : Math.max(gap, 0) };
}

const isWithin = (one: OrderCalendar, other: OrderCalendar): boolean =>
  one.orderEveryWeeks % other.orderEveryWeeks === 0 && one.orderDays.every((day) => other.orderDays.includes(day));

/** The share of the avoidable cost by which a closer look must beat the order route's own choice, to be advised against it. */
const OVERRULING = 0.04;

/**
 * It holds the days for which the order route plans, `ofRoute`. Where orders cost nothing as a whole, one more day to choose from
 * cannot hurt, so there it is every allowed day.
 */
function chosenAmong(
  ranked: readonly CalendarScore[],
  terms: OrderTerms,
  ofRoute: OrderCalendar | undefined,
): CalendarScore | undefined {
  if (!tiesLines(terms)) return ranked.toSorted(byFrequency).at(-1);
  // With no value under which to skip an order, min–max rules for a weekly calendar cannot say that weeks are to pass.
  const able = ranked.filter(
    ({ calendar, usual }) => thresholdOf(terms) > 0 || calendar.orderEveryWeeks === usual.orderEveryWeeks,
  );
  const [cheapest] = able;
  const agreed = fewestDaysAmong(able.filter(({ calendar }) => ofRoute && isWithin(ofRoute, calendar)));
  const stands =
    cheapest && agreed && (heldAgainst(cheapest, agreed).isTie || agreed.value <= (1 + OVERRULING) * cheapest.value);
  return stands ? agreed : fewestDaysAmong(able);
}

/** A day more to choose from never loses, since the route can leave it out. */
function withNoLossFromMoreDays(scores: readonly CalendarScore[]): CalendarScore[] {
  return scores.map((score) => ({
    ...(lowest(scores.filter((one) => isWithin(one.calendar, score.calendar))) ?? score),
    calendar: score.calendar,
  }));
}

export function verdictOf(
  finalists: readonly CalendarScore[],
  terms: OrderTerms,
  ofRoute: OrderCalendar | undefined,
): Verdict | undefined {
  const ranked = withNoLossFromMoreDays(finalists).sort(byValue);
  const best = chosenAmong(ranked, terms, ofRoute);
  if (!best) return undefined;
  const alternatives = ranked
    .filter((one, at) => [best, ...ranked.slice(0, at)].every((other) => byFrequency(one, other) !== 0))
    .map((one) => heldAgainst(best, one))
    .sort((one, other) => one.worseBy - other.worseBy);
  return { calendar: best.calendar, usual: best.usual, service: best.service, alternatives };
}

import { dayOfMonth, weekdayOf } from '../../contract/dates.ts';
import type { Holiday } from '../../holidays/calendars.ts';
import { eachStepOf, firstDayOf, type Timeline } from '../timeline.ts';
import { type Regressor, RegressorBuilder, type Term } from './regressor.ts';

/* The regressors that follow from a store's calendar: weekdays, parts of the month, events, and the days around closures. */

/** One occurrence of a holiday or an event. Both days count. */
export interface Occurrence {
  readonly name: string;
  /** From 1 on, and the same for all of one name. */
  readonly key: number;
  readonly from: number;
  readonly to: number;
  /** Not so a calendar's added day: like a caller's event, it may be anything. */
  readonly isHoliday: boolean;
  readonly kind?: Holiday['kind'];
  readonly uplift?: number;
  /** How often its name occurs in the history of any store. */
  readonly timesSeen: number;
}

/** Days. A longer event is a backdrop, on which short ones may fall. */
const LONGEST_SHORT_EVENT = 7;
export const isLong = ({ from, to }: Occurrence): boolean => to - from >= LONGEST_SHORT_EVENT;
/** A total cannot show an event's own day, so the event is taken to fill the week up to its end. */
export const firstDayFelt = ({ from, to }: Occurrence, isDaily: boolean): number =>
  isDaily ? from : Math.min(from, to - 6);

/** In open days from the event. They match the priors of the kind `event`. */
const NEIGHBOURS = [
  { offset: 0, words: '' },
  { offset: -1, words: 'Day before ' },
  { offset: 1, words: 'Day after ' },
  { offset: -2, words: 'Two days before ' },
];
/** Places in NEIGHBOURS, in the order of their claim on a day. A substitute day comes after the feast's own eve. */
const CLAIMS = [
  { place: 0, ofSubstitutes: false },
  { place: 1, ofSubstitutes: false },
  { place: 0, ofSubstitutes: true },
  { place: 2, ofSubstitutes: false },
  { place: 3, ofSubstitutes: false },
  { place: 1, ofSubstitutes: true },
  { place: 2, ofSubstitutes: true },
  { place: 3, ofSubstitutes: true },
];
/** Closed days that may lie between an event and its neighbour. */
const MOST_SKIPPED = 3;
const [BESIDE_CLOSURE, HOLIDAY, OTHER_EVENT, ADDED_DAY] = [0, 1, 2, 3];

export const isClosureTerm = ({ key }: Term): boolean => key < NEIGHBOURS.length;
/** One holiday is much like another, but a caller's events may be anything. */
export const isBorrowable = (family: number): boolean => family < OTHER_EVENT * NEIGHBOURS.length;
export const isOwnDay = ({ key }: Term): boolean => key % NEIGHBOURS.length === 0;

/** A month has six parts of five days. The 31st joins the last, which is number 5. */
const DAYS_IN_PART = 5;
const LAST_PART = 5;

function everyDay(timeline: Timeline, keyOf: (day: number) => number): Regressor | undefined {
  if (!timeline.isDaily) return undefined;
  const regressor = new RegressorBuilder(timeline);
  for (let step = 0; step < timeline.steps; step++) regressor.claim(step, { key: keyOf(firstDayOf(timeline, step)) });
  return regressor.finish();
}

export function dateRegressors(timeline: Timeline): Record<'weekday' | 'partOfMonth', Regressor | undefined> {
  return {
    weekday: everyDay(timeline, weekdayOf),
    partOfMonth: everyDay(timeline, (day) => Math.min(Math.floor((dayOfMonth(day) - 1) / DAYS_IN_PART), LAST_PART)),
  };
}

const isOpenOn = ({ shut, closedDays }: Timeline, day: number): boolean =>
  !shut[weekdayOf(day)] && !closedDays.has(day);

/** The open day so many open days from `day`, unless a long closure lies between. */
function openDayFrom(timeline: Timeline, day: number, offset: number): number | undefined {
  let left = Math.abs(offset);
  for (let away = 1; away <= Math.abs(offset) + MOST_SKIPPED; away++) {
    const other = day + away * Math.sign(offset);
    if (isOpenOn(timeline, other) && --left === 0) return other;
  }
  return undefined;
}

/** The closed days that are not part of every week, as occurrences without a name of their own. */
function closuresOf({ shut, closedDays }: Timeline): Occurrence[] {
  return [...closedDays]
    .filter((day) => !shut[weekdayOf(day)])
    .map((day) => ({ name: 'a closure', key: 0, from: day, to: day, isHoliday: false, timesSeen: 0 }));
}

type Claim = { readonly step: number; readonly term: Term };

/**
 * Of the terms that lost a day to another, those that keep their effect on it. Such a term has had a past day to itself,
 * which the day before Christmas never has beside Christmas Eve. On a past day, two of a kind are one, as in coincidences.ts.
 */
function othersOf(timeline: Timeline, { terms, places }: Regressor, claims: readonly Claim[]): Map<number, number[]> {
  const shown = new Map<number, number>();
  for (const [step, place] of places.subarray(0, timeline.past).entries())
    if (place >= 0 && isOpenOn(timeline, firstDayOf(timeline, step))) shown.set((terms[place] as Term).key, place);
  const others = new Map<number, number[]>();
  for (const { step, term } of claims) {
    const [place, further] = [shown.get(term.key), others.get(step) ?? []];
    const taken = [places[step] as number, ...further];
    if (place === undefined || taken.includes(place) || isClosureTerm(term)) continue;
    const { family } = terms[place] as Term;
    const isRepeated = isBorrowable(family as number) && taken.some((one) => terms[one]?.family === family);
    if (step >= timeline.past || !isRepeated) others.set(step, [...further, place]);
  }
  return others;
}

function shortEventRegressor(timeline: Timeline, events: readonly Occurrence[]): Regressor | undefined {
  const { isDaily } = timeline;
  const regressor = new RegressorBuilder(timeline);
  const closures = isDaily ? closuresOf(timeline) : [];
  const closed = new Set(closures.map(({ from }) => from));
  const keysWhere = (holds: (event: Occurrence) => boolean): Set<number> =>
    new Set([...events, ...closures].filter(holds).map(({ key }) => key));
  const [closing, lastBefore] = [
    keysWhere(({ from }) => closed.has(from)),
    keysWhere(({ to }) => closed.has(to + 1) && !closed.has(to)),
  ];
  const familyOf = ({ key, isHoliday, kind }: Occurrence, place: number): number => {
    // Christmas Eve is above all the day before a closure.
    if (place === 0 && lastBefore.has(key)) return BESIDE_CLOSURE * NEIGHBOURS.length + 1;
    const own = isHoliday ? HOLIDAY : kind === 'added' ? ADDED_DAY : OTHER_EVENT;
    const family = place > 0 && closing.has(key) ? BESIDE_CLOSURE : own;
    return family * NEIGHBOURS.length + place;
  };
  const claims: Claim[] = [];
  for (const { place, ofSubstitutes } of CLAIMS.filter((claim) => isDaily || claim.place === 0)) {
    const { offset, words } = NEIGHBOURS[place] as (typeof NEIGHBOURS)[number];
    for (const event of Math.abs(offset) === 1 ? [...events, ...closures] : events) {
      if ((event.kind === 'substitute') !== ofSubstitutes) continue;
      const edge = offset < 0 ? event.from : event.to;
      const term = {
        key: event.key * NEIGHBOURS.length + place,
        name: words + event.name,
        family: familyOf(event, place),
      };
      const day = offset === 0 ? undefined : openDayFrom(timeline, edge, offset);
      const claim = (step: number, share: number): void => {
        regressor.claim(step, term, share);
        claims.push({ step, term });
      };
      if (offset === 0) eachStepOf(timeline, firstDayFelt(event, isDaily), event.to, claim);
      else if (day !== undefined) eachStepOf(timeline, day, day, claim);
    }
  }
  const firsts = regressor.finish();
  if (!firsts || !isDaily) return firsts;
  const { terms, places, amounts } = firsts;
  return { terms, places, amounts, others: othersOf(timeline, firsts, claims) };
}

/** Totals cannot tell a run of holidays apart, and people shop ahead of it, so its first day stands for all. */
const followsAnother = ({ isHoliday, from }: Occurrence, events: readonly Occurrence[]): boolean =>
  isHoliday && events.some((other) => other.isHoliday && other.from < from && from - other.from <= 7);

const lengthOf = ({ from, to }: Occurrence): number => to - from;
const isAdded = ({ kind }: Occurrence): number => Number(kind === 'added');

/**
 * Of events on one day the shortest comes first, and then the one that has been seen most often. In a total, an added day
 * comes last. An event that has never been seen has no term, unless it is a holiday.
 */
export function eventRegressors(
  timeline: Timeline,
  all: readonly Occurrence[],
): Record<'event' | 'longEvent', Regressor | undefined> {
  const events = all
    .filter(({ timesSeen, isHoliday }) => timesSeen > 0 || isHoliday)
    .sort(
      (one, other) =>
        (timeline.isDaily ? lengthOf(one) - lengthOf(other) : isAdded(one) - isAdded(other)) ||
        other.timesSeen - one.timesSeen ||
        one.key - other.key ||
        one.from - other.from,
    );
  const long = new RegressorBuilder(timeline);
  for (const { key, name, from, to } of events.filter(isLong).sort((one, other) => lengthOf(one) - lengthOf(other)))
    eachStepOf(timeline, from, to, (step, share) => long.claim(step, { key, name }, share));
  return {
    longEvent: long.finish(),
    event: shortEventRegressor(
      timeline,
      events.filter((event) => !isLong(event) && (timeline.isDaily || !followsAnother(event, events))),
    ),
  };
}

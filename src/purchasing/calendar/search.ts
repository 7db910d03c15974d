import { WEEKDAYS } from '../../contract/weekdays.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { tiesLines } from '../../inventory/daily/joint/terms.ts';
import { standardError } from '../../numerics/statistics.ts';
import { isWithin, type OrderCalendar, ordersAWeek } from './calendar.ts';
import { byValue, type CalendarScore } from './score.ts';

/* The decisions of a search for a supplier's calendar. `frequencies` has the scores of each, best first. */

type Frequencies = readonly (readonly CalendarScore[])[];

/** A frequency is a step the wrong way if it is worse than the last, and by this factor than the best. */
const WORSE = 1.03;
const PATIENCE = 2;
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

export interface Verdict {
  readonly calendar: OrderCalendar;
  /** The best for each other frequency, best first. */
  readonly alternatives: readonly Alternative[];
}

function heldAgainst(best: CalendarScore, calendar: OrderCalendar, score: CalendarScore): Alternative {
  const error = standardError(score.costsByPart.map((cost, at) => cost - (best.costsByPart[at] as number)));
  const gap = score.cost - best.cost;
  const isTie = score.value < 1e100 && gap <= 2 * Math.hypot(error, FITTING_ERROR * best.cost);
  return { calendar, service: score.service, isTie, worseBy: isTie ? 0 : Math.max(gap, 0) };
}

/** The best calendar with more days, as near as can be to `other`. */
function widened({ orderDays }: OrderCalendar, other: OrderCalendar): OrderCalendar {
  const days = [...new Set([...orderDays, ...other.orderDays])].slice(0, other.orderDays.length);
  return { orderDays: WEEKDAYS.filter((day) => days.includes(day)), orderEveryWeeks: 1 };
}

/** The route may keep to any calendar within the one that it is given, so more days never cost more. */
export function verdictOf(finalists: readonly CalendarScore[], terms: OrderTerms): Verdict | undefined {
  // Of calendars that cost just the same, as where no order pays, the rarest is first.
  const ranked = finalists.toSorted(
    (one, other) => byValue(one, other) || ordersAWeek(one.calendar) - ordersAWeek(other.calendar),
  );
  const [fullest] = ranked.toSorted((one, other) => ordersAWeek(other.calendar) - ordersAWeek(one.calendar));
  const best = tiesLines(terms) ? ranked[0] : fullest;
  if (!best) return undefined;
  const alternatives = ranked
    .filter((one, at) =>
      [best, ...ranked.slice(0, at)].every(({ calendar }) => ordersAWeek(calendar) !== ordersAWeek(one.calendar)),
    )
    .map(({ calendar }) => {
      const isWider = calendar.orderEveryWeeks === 1 && ordersAWeek(calendar) > ordersAWeek(best.calendar);
      if (isWider) return heldAgainst(best, widened(best.calendar, calendar), best);
      return heldAgainst(best, calendar, ranked.find((one) => isWithin(one.calendar, calendar)) as CalendarScore);
    });
  return { calendar: best.calendar, alternatives: alternatives.sort((one, other) => one.worseBy - other.worseBy) };
}

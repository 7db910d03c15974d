import { byHand } from '../../inventory/daily/joint/by-hand.ts';
import type { Member } from '../../inventory/daily/joint/line.ts';
import { type JointRun, simulateJointly } from '../../inventory/daily/joint/run.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { thresholdOf } from '../../inventory/daily/joint/terms.ts';
import { minMaxRule, NO_ORDER } from '../../inventory/daily/rule.ts';
import { bestRule } from '../../inventory/daily/search/best-rule.ts';
import type { LevelPair } from '../../inventory/daily/search/evaluator.ts';
import { weekRule } from '../../inventory/daily/search/weekday-levels.ts';
import { isWorthStocking } from '../../inventory/daily/today/base-policy.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { typable } from '../../item/daily/plan.ts';
import type { OrderCalendar } from './calendar.ts';
import { ordersAWeek } from './calendar.ts';
import { type CalendarLine, productUnder } from './lines.ts';
import { memberOf, missedTargets } from './score.ts';
import type { Verdict } from './search.ts';

/* The min–max rules for a calendar, and what they give together. */

export interface ItemRule {
  /** One for each order day. Nothing if the item is not worth stocking. */
  readonly pairs: readonly LevelPair[] | undefined;
  readonly isCutShort: boolean;
}

export function itemRuleOf(line: CalendarLine, calendar: OrderCalendar): ItemRule {
  const product = productUnder(line, calendar);
  const target = line.item.parameters.targetFillRate ?? 0;
  const { pairs, measured } = bestRule(product, { target, isByWeekday: true, leastDays: 0 });
  const typed = pairs.map(({ point, gap }) => ({ point: typable(point, product), gap: typable(gap, product) }));
  return {
    pairs: isWorthStocking(product, target, Math.min(...measured.costs)) ? typed : undefined,
    isCutShort: product.budget.wasShort,
  };
}

/** The days for which the rules are found, and those on which they are then followed. */
export function daysOfRules({ calendar, usual, service }: Verdict): { fitted: OrderCalendar; followed: OrderCalendar } {
  // Where most orders go out on the extra days, the rarer calendar is only a way to plan, and says nothing of the habit.
  const fitted = service.ordersPerYear <= 2 * ordersAWeek(usual) * (DAYS_PER_YEAR / 7) ? usual : calendar;
  return { fitted, followed: { ...fitted, orderEveryWeeks: calendar.orderEveryWeeks } };
}

export function minMaxMember(line: CalendarLine, calendar: OrderCalendar, { pairs }: ItemRule): Member {
  const product = productUnder(line, calendar);
  return memberOf(line, product, pairs ? weekRule(product, pairs) : minMaxRule(product.timetable, () => NO_ORDER));
}

/** Few items do not average out each other's noise, so their run is longer. */
const RUN = { itemDays: 728_000, fewestItems: 3, leastDays: 3640, orders: 60 };
/** Shares of the minimum, or of free delivery, under which an order may be skipped, and the share of the cost that a higher one must save. */
const SKIPPING = { shares: [0.25, 0.5, 0.75, 1], gain: 0.02 };
/** Skipping orders is ruled out if a fill rate then falls this far below its target. */
const MISSED_TARGET = 0.01;

export function minMaxRun(
  members: readonly Member[],
  { orderEveryWeeks }: OrderCalendar,
  terms: OrderTerms,
): JointRun & { skipBelow: number } {
  const leastDays = Math.max(RUN.leastDays, RUN.orders * 7 * orderEveryWeeks);
  const days = Math.max(RUN.itemDays / Math.max(members.length, RUN.fewestItems), leastDays);
  // Other draws than those of the run that is reported.
  const others = members.map((member) => ({ ...member, seed: member.seed + 1 }));
  const tried = (skipBelow: number): { skipBelow: number; cost: number } => {
    const run = simulateJointly(others, terms, byHand(terms, skipBelow), days / 8);
    const isSound = skipBelow === 0 || (run.orders > 0 && missedTargets(others, run, MISSED_TARGET) === 0);
    return { skipBelow, cost: isSound ? run.cost : Infinity };
  };
  const { skipBelow } =
    thresholdOf(terms) > 0
      ? SKIPPING.shares
          .map((share) => tried(share * thresholdOf(terms)))
          .reduce((best, one) => (one.cost < (1 - SKIPPING.gain) * best.cost ? one : best), tried(0))
      : { skipBelow: 0 };
  return { ...simulateJointly(members, terms, byHand(terms, skipBelow), days), skipBelow };
}

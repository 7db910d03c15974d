import { unlessRefused } from '../../contract/errors.ts';
import type { Weekday } from '../../contract/weekdays.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import type { JointRun, Member, OrderTerms } from '../../inventory/daily/joint-orders.ts';
import { simulateJointly } from '../../inventory/daily/joint-orders.ts';
import type { Product } from '../../inventory/daily/product.ts';
import { fillRateOf } from '../../inventory/daily/product.ts';
import type { Rule } from '../../inventory/daily/rule.ts';
import { minMaxRule, NO_ORDER } from '../../inventory/daily/rule.ts';
import { bestRule } from '../../inventory/daily/search/best-rule.ts';
import { followingFamily } from '../../inventory/daily/search/following.ts';
import { roughlyTuned, SEEDS, tune } from '../../inventory/daily/search/tune.ts';
import { weekRule } from '../../inventory/daily/search/weekday-levels.ts';
import type { Tally } from '../../inventory/daily/tally.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import { gainsFromLookahead } from '../../inventory/daily/today/base-policy.ts';
import type { CheckedItem } from '../../item/daily/checked-item.ts';
import { checkedItem } from '../../item/daily/checked-item.ts';
import { productOf, usualCalendar } from '../../item/daily/product.ts';
import { paymentOptions } from '../../item/payment.ts';
import { typable } from '../../models/uncertain-demand/plan.ts';
import { requireWorkable } from '../../models/uncertain-demand/refusals.ts';
import { subSeed } from '../../numerics/random.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { FailedLine } from '../answers.ts';
import { orFailure } from '../failures.ts';
import type { LineInput } from '../line.ts';
import type { OrderCalendar } from './calendar.ts';
import { underCalendar } from './calendar.ts';

/** An item in the search for its supplier's calendar. */
export interface CalendarLine {
  readonly input: LineInput;
  readonly item: CheckedItem;
  /** How many such items it stands for. */
  readonly weight: number;
  readonly seed: number;
}

/** How well each item's min–max rule is fitted to a calendar. `daily` is a rough one that sees expiry, as the order route does. */
export type Fit = 'daily' | 'rough' | 'close' | 'best';

/** A calendar, simulated. */
export interface CalendarRun extends JointRun {
  readonly calendar: OrderCalendar;
  readonly members: readonly Member[];
  /** A year's avoidable cost, delivery included. */
  readonly cost: number;
  /** What ranks it: that cost, after every calendar that comes nearer to the items' targets. */
  readonly value: number;
}

const DAYS_SIMULATED: Readonly<Record<Fit, number>> = { daily: 3640, rough: 3640, close: 14_560, best: 36_400 };
/** Few items do not average each other's luck out, so their last trial lasts at least this many item-days. */
const ITEM_DAYS = 728_000;
const FEWEST_ORDERS = 60;
const MISSED_TARGET = 0.01;

export function productUnder({ item: { parameters, terms, demand } }: CalendarLine, calendar: OrderCalendar): Product {
  const product = productOf(underCalendar(parameters, calendar), terms.asRead, paymentOptions(terms.asRead), demand);
  requireWorkable(product);
  return product;
}

function ruleUnder(product: Product, target: number, fit: Fit): Rule {
  const { timetable, goods, money, annualDemand } = product;
  const family = followingFamily(product, fit === 'daily' && gainsFromLookahead(product));
  const unlessWorseThanNone = (rule: Rule, cost: number): Rule =>
    target === 0 && goods.backlogFraction === 0 && (money.lostSaleCost - product.baseline) * annualDemand <= cost
      ? minMaxRule(timetable, () => NO_ORDER)
      : rule;
  if (fit === 'best') {
    const { shapes, measured } = bestRule(product, { target, isByWeekday: true, leastDays: 0 });
    return unlessWorseThanNone(
      weekRule(
        product,
        shapes.map(({ point, gap }) => ({ point: typable(point, product), gap: typable(gap, product) })),
      ),
      Math.min(...measured.costs),
    );
  }
  const best = fit === 'close' ? tune(product, family, target, 2).best : roughlyTuned(product, family, target);
  return unlessWorseThanNone(family.ruleOf(best), best.cost);
}

/** Nothing if some item cannot be kept supplied under it. */
export function simulateCalendar(
  calendar: OrderCalendar,
  lines: readonly CalendarLine[],
  terms: OrderTerms,
  fit: Fit,
): CalendarRun | undefined {
  const members = unlessRefused(() =>
    lines.map((line) => {
      const product = productUnder(line, calendar);
      return {
        product,
        rule: ruleUnder(product, line.item.parameters.targetFillRate ?? 0, fit),
        loadPerUnit: line.input.loadPerUnit,
        weight: line.weight,
        seed: line.seed,
      };
    }),
  );
  if (!members) return undefined;
  const joint = simulateJointly(
    members,
    terms,
    Math.max(
      DAYS_SIMULATED[fit],
      FEWEST_ORDERS * 7 * calendar.orderEveryWeeks,
      fit === 'best' ? 7 * Math.round(ITEM_DAYS / 7 / Math.max(lines.length, 3)) : 0,
    ),
  );
  const tallyAt = (at: number): Tally => joint.tallies[at] as Tally;
  const cost =
    joint.deliveryCost +
    sumOf(members.map(({ product, weight }, at) => weight * Math.min(...product.avoidableCosts(tallyAt(at)))));
  const missed = sumOf(
    lines.map(({ item }, at) =>
      Math.max(
        (item.parameters.targetFillRate ?? 0) -
          fillRateOf(tallyAt(at)) -
          (fit === 'rough' || fit === 'daily' ? 3 : 1) * MISSED_TARGET,
        0,
      ),
    ),
  );
  return Number.isFinite(cost)
    ? { ...joint, calendar, members, cost, value: missed > 0 ? 1e200 * missed : cost }
    : undefined;
}

/** The items that have demand, or why one cannot take part. */
export function calendarLinesOf(lines: readonly LineInput[]): (CalendarLine | FailedLine)[] {
  return lines.map((input, at) =>
    orFailure(input.id, () => {
      const line = { input, item: checkedItem(input.parameters), weight: 1, seed: subSeed(SEEDS.scenarios, at) };
      if (line.item.demand.annual > 0) productUnder(line, { orderDays: [], orderEveryWeeks: 1 });
      return line;
    }),
  );
}

export const turnoverOf = ({ item }: CalendarLine): number => item.demand.annual * item.parameters.unitCost;

/** At most `count` items that stand for all, each drawn in proportion to its turnover. */
export function sampleOf(lines: readonly CalendarLine[], count: number): CalendarLine[] {
  const interval = sumOf(lines.map(turnoverOf)) / count;
  if (lines.length <= count || interval === 0) return lines.slice(0, count);
  const byLife = lines.toSorted(
    (one, other) => (one.item.parameters.shelfLifeDays ?? 1e12) - (other.item.parameters.shelfLifeDays ?? 1e12),
  );
  let passed = interval / 2;
  return byLife.flatMap((line) => {
    const hits = Math.floor((passed + turnoverOf(line)) / interval) - Math.floor(passed / interval);
    passed += turnoverOf(line);
    return hits > 0 ? [{ ...line, weight: (hits * interval) / turnoverOf(line) }] : [];
  });
}

/** The days on which some item can be ordered. Of several that lead to one delivery, only the last. */
export function allowedDays(lines: readonly CalendarLine[]): Weekday[] {
  const used = lines.flatMap(
    ({ item: { parameters, demand } }) =>
      new Timetable(usualCalendar({ ...parameters, orderEveryWeeks: 1 }, demand), parameters.leadTimeDays ?? 0)
        .orderSlots,
  );
  return WEEKDAYS.filter((_day, at) => used.includes(at));
}

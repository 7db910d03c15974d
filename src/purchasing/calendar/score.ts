import { unlessRefused } from '../../contract/errors.ts';
import { BUDGETS } from '../../inventory/daily/budget.ts';
import { byLosses } from '../../inventory/daily/joint/by-losses.ts';
import type { Member } from '../../inventory/daily/joint/line.ts';
import { type JointRun, simulateJointly } from '../../inventory/daily/joint/run.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { fillRateOf, Product } from '../../inventory/daily/product.ts';
import { minMaxRule, NO_ORDER, type Rule } from '../../inventory/daily/rule.ts';
import { MISSED_TARGET_PENALTY } from '../../inventory/daily/search/evaluator.ts';
import { followingFamily } from '../../inventory/daily/search/following.ts';
import { quickRule } from '../../inventory/daily/search/quick.ts';
import { roughlyTuned, tune } from '../../inventory/daily/search/tune.ts';
import type { Tally } from '../../inventory/daily/tally.ts';
import { Timetable } from '../../inventory/daily/timetable.ts';
import { costWithoutAny, gainsFromLookahead, isWorthStocking } from '../../inventory/daily/today/base-policy.ts';
import type { Service } from '../../item/daily/answer.ts';
import { serviceOf } from '../../item/daily/plan.ts';
import { usualCalendar } from '../../item/daily/product.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { type OrderCalendar, underCalendar } from './calendar.ts';
import { type CalendarLine, productUnder } from './lines.ts';
import { heldToShelf } from './shelves.ts';

/* What a calendar costs when the order route orders under it: by rules that see expiry, and skipping what does not pay. */

/** `rough` screens many calendars, and `close` compares the finalists. */
export type Fit = 'rough' | 'close';

export interface CalendarScore extends Pick<JointRun, 'cost' | 'costsByPart'> {
  /** The days on which orders may go out, and those of them for which orders are planned. */
  readonly calendar: OrderCalendar;
  readonly usual: OrderCalendar;
  /** What ranks it: its cost, after every calendar that comes nearer to the items' targets. */
  readonly value: number;
  readonly service: Service;
}

/** The length of a rule's trials, in multiples; the least work and orders of the joint run; and how far a fill rate may miss its target. */
const FITS = {
  rough: { trials: 1.5, lineDays: 11_200, orders: 40, missedTarget: 0.03 },
  close: { trials: 7.5, lineDays: 84_000, orders: 300, missedTarget: 0.01 },
};

/** Fewer lines run no longer than so many. */
const FEWEST_LINES = 3;

export const byValue = (one: CalendarScore, other: CalendarScore): number => one.value - other.value;

/** Fitted to a product's own order days. */
interface FittedRule {
  /** A year's, with no supplier's terms in its way. */
  readonly cost: number;
  /** With levels for each of any timetable's days. */
  ruleFor(timetable: Timetable): Rule;
}

function fittedRule(product: Product, target: number, fit: Fit): FittedRule {
  product.budget.allow(BUDGETS[fit]);
  const looksAhead = gainsFromLookahead(product);
  const quick = target === 0 ? quickRule(product, looksAhead, FITS[fit].trials) : undefined;
  const hasLookahead = quick?.hasLookahead ?? looksAhead;
  const family = followingFamily(product, hasLookahead);
  const best = quick
    ? { ...quick.levels, cost: product.avoidableCost(quick.tally) }
    : fit === 'close'
      ? tune(product, family, target, 4).best
      : roughlyTuned(product, family, target);
  return isWorthStocking(product, target, best.cost)
    ? { cost: best.cost, ruleFor: (timetable) => followingFamily(product, hasLookahead, timetable).ruleOf(best) }
    : { cost: costWithoutAny(product), ruleFor: (timetable) => minMaxRule(timetable, () => NO_ORDER) };
}

export function memberOf(line: CalendarLine, product: Product, rule: Rule): Member {
  const { input, item, weight, seed } = line;
  return {
    product,
    timetable: product.timetable,
    rule: heldToShelf(rule, product, product.timetable, input.shelf.maxStock),
    weight,
    seed,
    loadPerUnit: input.loadPerUnit,
    target: item.parameters.targetFillRate ?? 0,
  };
}

export function serviceOfAll(
  members: readonly Member[],
  { tallies, orders }: Pick<JointRun, 'tallies' | 'orders'>,
): Service {
  const each = members.map(({ product, weight }, at) => ({
    ...serviceOf(tallies[at] as Tally, product),
    weight,
    worth: weight * product.annualDemand * (lowestPriceOf(product.goods) || 1e-9),
  }));
  const summed = (figure: (one: (typeof each)[number]) => number): number => sumOf(each.map(figure));
  const bought = ({ worth, fillRate, wasteShare }: (typeof each)[number]): number =>
    (worth * fillRate) / Math.max(1 - wasteShare, 1e-9);
  return {
    fillRate: each.length > 0 ? summed(({ worth, fillRate }) => worth * fillRate) / summed(({ worth }) => worth) : 1,
    wasteShare: summed((one) => bought(one) * one.wasteShare) / summed(bought) || 0,
    averageStock: summed(({ weight, averageStock }) => weight * averageStock),
    ordersPerYear: orders,
    stockOutDaysPerYear: summed(({ weight, stockOutDaysPerYear }) => weight * stockOutDaysPerYear),
  };
}

/** By how much the items' fill rates fall short of their targets, beyond `slack`. */
export function missedTargets(members: readonly Member[], { tallies }: JointRun, slack: number): number {
  return sumOf(members.map(({ target }, at) => Math.max(target - fillRateOf(tallies[at] as Tally) - slack, 0)));
}

/** The product with an extra chance to order on each other day of `calendar` that its line allows. */
function withExtraDays(
  { item: { parameters, demand } }: CalendarLine,
  usual: OrderCalendar,
  calendar: OrderCalendar,
  product: Product,
): Product {
  const isExtra = usualCalendar(underCalendar(parameters, calendar), demand).mayOrder;
  const days = { ...usualCalendar(underCalendar(parameters, usual), demand), isExtra };
  return new Product(product.goods, product.money, new Timetable(days, product.goods.leadTime), product.annualDemand);
}

/**
 * Scores each of the `calendars`, which hold `usual`, with later orders planned for the days of that. There are none if
 * some item cannot be kept supplied under it, or the items cost more than `ceiling` under it even with no terms in their way.
 */
export function scoresOf(
  usual: OrderCalendar,
  calendars: readonly OrderCalendar[],
  lines: readonly CalendarLine[],
  terms: OrderTerms,
  fit: Fit,
  ceiling = Infinity,
): CalendarScore[] {
  const fitted: (FittedRule & { line: CalendarLine; planned: Product })[] = [];
  for (const line of lines) {
    const one = unlessRefused(() => {
      const planned = productUnder(line, usual);
      return { line, planned, ...fittedRule(planned, line.item.parameters.targetFillRate ?? 0, fit) };
    });
    if (one) fitted.push(one);
    if (!one || sumOf(fitted.map(({ line, cost }) => line.weight * cost)) > ceiling) return [];
  }
  const { lineDays, orders, missedTarget } = FITS[fit];
  const days = Math.max(lineDays / Math.max(lines.length, FEWEST_LINES), orders * 7 * usual.orderEveryWeeks);
  return calendars.flatMap((calendar) => {
    const members = fitted.map(({ line, planned, ruleFor }) => {
      const product = calendar === usual ? planned : withExtraDays(line, usual, calendar, planned);
      return memberOf(line, product, ruleFor(product.timetable));
    });
    const run = simulateJointly(members, terms, byLosses(terms), days);
    const { cost, costsByPart } = run;
    const missed = missedTargets(members, run, missedTarget);
    const value = missed > 0 ? MISSED_TARGET_PENALTY * missed : cost;
    return Number.isFinite(cost)
      ? { calendar, usual, cost, costsByPart, value, service: serviceOfAll(members, run) }
      : [];
  });
}

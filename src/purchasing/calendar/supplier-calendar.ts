import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { WEEKDAYS, weekdaysListed } from '../../contract/weekdays.ts';
import { rounded } from '../../contract/wording.ts';
import type { Member, OrderTerms } from '../../inventory/daily/joint-orders.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { highestOf, NO_ORDER } from '../../inventory/daily/rule.ts';
import { shapesOfRule } from '../../inventory/daily/search/weekday-levels.ts';
import type { Tally } from '../../inventory/daily/tally.ts';
import { paymentOptions } from '../../item/payment.ts';
import { decisionOf, emptyPlan, plansOf, serviceOf } from '../../models/uncertain-demand/plan.ts';
import type { Service } from '../../models/uncertain-demand/report.ts';
import { notWorthStocking } from '../../models/uncertain-demand/warnings.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { CalendarItem, FailedLine, SupplierCalendar } from '../answers.ts';
import type { LineTask, SupplierTask } from '../shop.ts';
import { isFailed, orderTermsOf, orFailure } from '../shop.ts';
import type { OrderCalendar } from './candidates.ts';
import { ordersAWeek } from './candidates.ts';
import { rarityWarnings } from './rarity.ts';
import { byValue, screened } from './search.ts';
import type { Fit, Lived, Stake } from './trial.ts';
import { livedUnder, sampleOf, stakesOf } from './trial.ts';

/** Items that stand for all in the search. The answer's own figures come from all of them. */
const SAMPLE = 8;
/** Calendars of each frequency that get a rough trial. No frequency has more than 35. */
const BREADTH = 35;
/**
 * How many of the best go on to closer rules, and within what share of the very best. Where the order's value meets a
 * threshold, a small change in the rules moves the cost by more.
 */
const FINALISTS = {
  close: { count: 8, share: 0.1 },
  best: { count: 3, share: 0.025 },
  bestWithThreshold: { count: 5, share: 0.1 },
};

const keyOf = ({ calendar }: Lived): string => `${calendar.orderDays} ${calendar.orderEveryWeeks}`;

function leaders(lived: readonly Lived[], { count, share }: { count: number; share: number }): Lived[] {
  const ranked = lived.toSorted(byValue).slice(0, count);
  return ranked.filter(
    ({ value }) => value <= (ranked[0] as Lived).value + share * Math.abs((ranked[0] as Lived).value),
  );
}

function serviceOfAll({ members, tallies, orders }: Lived): Service {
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

function itemIn({ task, item }: Stake, member: Member | undefined, tally: Tally | undefined): CalendarItem {
  const { parameters, terms, demand, notes } = item;
  const warnings = [...task.warnings, ...notes];
  let plan = emptyPlan(parameters, terms.asRead, demand);
  if (member && tally && tally.orders > 0) {
    const { product, rule } = member;
    const isStocked = highestOf(rule.orderUpTos, product.timetable) > NO_ORDER.orderUpTo;
    const options = paymentOptions(terms.asRead);
    const decision = isStocked ? decisionOf(product, shapesOfRule(rule, product), true) : plan.decision;
    [plan] = plansOf({ parameters, terms, options, product }, decision, {
      tally,
      costs: [],
      costErrors: options.map(() => 0),
      fillRateError: 0,
    });
  } else if (member) warnings.unshift(notWorthStocking(parameters));
  const { policy, objective, service } = plan;
  return { id: task.id, policy, objective: { kind: objective.kind, value: objective.value }, service, warnings };
}

function inWords({ orderDays, orderEveryWeeks }: OrderCalendar): string {
  if (orderDays.length === 7) return 'every day';
  return `on ${weekdaysListed(orderDays)}${orderEveryWeeks > 1 ? `, every ${orderEveryWeeks} weeks` : ''}`;
}

/** The best of the rough trials, then of closer ones. Each other calendar is held against it with rules of one fit. */
function searched(
  stakes: readonly Stake[],
  terms: OrderTerms,
): { best: Lived; others: { lived: Lived; worseBy: number }[] } | undefined {
  const sample = sampleOf(stakes, SAMPLE);
  const frequencies = screened(sample, terms, BREADTH, 'rough');
  const fitted = (calendars: readonly Lived[], fit: Fit, of = sample): Lived[] =>
    [...new Map(calendars.map((one) => [keyOf(one), one])).values()]
      .flatMap(({ calendar }) => livedUnder(calendar, of, terms, fit) ?? [])
      .sort(byValue);
  const weekly = frequencies.flatMap(([one]) => (one && one.calendar.orderEveryWeeks === 1 ? [one] : []));
  const rarer = frequencies.flatMap(([one]) => (one && one.calendar.orderEveryWeeks > 1 ? [one] : [])).sort(byValue);
  const close = fitted([...leaders(frequencies.flat(), FINALISTS.close), ...weekly, ...rarer.slice(0, 2)], 'close');
  const hasThreshold = terms.minOrderValue > 0 || (terms.deliveryCost > 0 && terms.freeDeliveryFrom < Infinity);
  const { count, share } = hasThreshold ? FINALISTS.bestWithThreshold : FINALISTS.best;
  const [best] = fitted(leaders(close, { share, count: stakes.length > SAMPLE ? 1 : count }), 'best', [...stakes]);
  if (!best) return undefined;
  const own = close.find((one) => keyOf(one) === keyOf(best)) ?? best;
  const isBestOfItsKind = (one: Lived, at: number): boolean =>
    [best, ...close.slice(0, at)].every(({ calendar }) => ordersAWeek(calendar) !== ordersAWeek(one.calendar));
  return {
    best,
    others: close.filter(isBestOfItsKind).map((lived) => ({ lived, worseBy: Math.max(lived.cost - own.cost, 0) })),
  };
}

function lossWarnings(items: readonly CalendarItem[], netCost: number): Warning[] {
  if (netCost <= 0 || items.some(({ objective }) => objective?.kind === 'cost')) return [];
  return [
    warning(
      'sold-at-a-loss',
      `Even on these days, buying from this supplier loses ${rounded(netCost)} a year. Check the prices, the minimum and the delivery cost.`,
    ),
  ];
}

/** On which days one supplier should get an order. */
export function supplierCalendarOf({ id, limits, lines, warnings }: SupplierTask): SupplierCalendar {
  const sound = stakesOf(lines.filter((line): line is LineTask => !isFailed(line)));
  const stakes = sound.filter((stake): stake is Stake => !isFailed(stake) && stake.item.demand.annual > 0);
  const found = stakes.length > 0 ? searched(stakes, orderTermsOf(limits)) : undefined;
  const {
    best = {
      calendar: { orderDays: [], orderEveryWeeks: 1 },
      members: [],
      tallies: [],
      deliveryCost: 0,
      orders: 0,
      cost: 0,
      value: 0,
    },
    others = [],
  } = found ?? {};

  let next = 0;
  const items = lines.map((line): CalendarItem => {
    const stake = isFailed(line) ? line : (sound[next++] as Stake | FailedLine);
    if (isFailed(stake)) return stake as CalendarItem;
    const at = stakes.indexOf(stake);
    return orFailure(stake.task.id, () => itemIn(stake, best.members[at], best.tallies[at])) as CalendarItem;
  });
  const mostDays = Math.max(...others.map(({ lived }) => ordersAWeek(lived.calendar)));
  const everyDay =
    mostDays > ordersAWeek(best.calendar)
      ? others.find(({ lived }) => ordersAWeek(lived.calendar) === mostDays)
      : undefined;
  const given = WEEKDAYS.filter((day) => stakes.some(({ item }) => item.parameters.orderDays?.includes(day)));
  const verdict = everyDay
    ? `: ${rounded(everyDay.worseBy)} a year better than on every allowed day`
    : others.length > 0
      ? ': fewer days would cost more'
      : '';
  const costOf = ({ objective }: CalendarItem): number =>
    objective?.kind === 'profit' ? -objective.value : (objective?.value ?? 0);
  const netCost = best.deliveryCost + sumOf(items.map(costOf));
  return {
    ...(id !== undefined && { supplier: id }),
    summary: found ? `Order ${inWords(best.calendar)}${verdict}.` : 'It has no item that can be planned.',
    ...best.calendar,
    netCost,
    deliveryCost: best.deliveryCost,
    ordersPerYear: best.orders,
    service: serviceOfAll(best),
    complete: items.every(({ error }) => !error),
    items,
    alternatives: others
      .sort((one, other) => one.worseBy - other.worseBy)
      .map(({ lived, worseBy }) => ({
        ...lived.calendar,
        ...(lived === everyDay?.lived && { orderDays: given }),
        worseBy,
        service: serviceOfAll(lived),
      })),
    warnings: [
      ...warnings.filter(({ code }) => code !== 'order-week-assumed'),
      ...rarityWarnings(
        best.calendar,
        stakes.map(({ task }) => task),
      ),
      ...lossWarnings(items, netCost),
    ],
  };
}

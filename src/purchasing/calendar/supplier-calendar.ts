import { definedIn } from '../../contract/bag.ts';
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
import { isFailed, orFailure, soundIn } from '../failures.ts';
import type { OrderGroup } from '../groups.ts';
import { orderTermsOf } from '../groups.ts';
import type { LineInput } from '../line.ts';
import { groupWarnings } from '../line.ts';
import type { OrderCalendar } from './calendar.ts';
import { ordersAWeek } from './calendar.ts';
import { rarityWarnings } from './rarity.ts';
import { byValue, screened } from './search.ts';
import type { CalendarLine, CalendarRun, Fit } from './simulation.ts';
import { calendarLinesOf, sampleOf, simulateCalendar } from './simulation.ts';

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

const keyOf = ({ calendar }: CalendarRun): string => `${calendar.orderDays} ${calendar.orderEveryWeeks}`;

function leaders(run: readonly CalendarRun[], { count, share }: { count: number; share: number }): CalendarRun[] {
  const ranked = run.toSorted(byValue).slice(0, count);
  return ranked.filter(
    ({ value }) => value <= (ranked[0] as CalendarRun).value + share * Math.abs((ranked[0] as CalendarRun).value),
  );
}

function serviceOfAll({ members, tallies, orders }: CalendarRun): Service {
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

function itemIn({ input, item }: CalendarLine, member: Member | undefined, tally: Tally | undefined): CalendarItem {
  const { parameters, terms, demand, notes } = item;
  const warnings = [...input.warnings, ...notes];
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
  return { id: input.id, policy, objective: { kind: objective.kind, value: objective.value }, service, warnings };
}

function inWords({ orderDays, orderEveryWeeks }: OrderCalendar): string {
  if (orderDays.length === 7) return 'every day';
  return `on ${weekdaysListed(orderDays)}${orderEveryWeeks > 1 ? `, every ${orderEveryWeeks} weeks` : ''}`;
}

/** The best of the rough trials, then of closer ones. Each other calendar is held against it with rules of one fit. */
function searched(
  lines: readonly CalendarLine[],
  terms: OrderTerms,
): { best: CalendarRun; others: { run: CalendarRun; worseBy: number }[] } | undefined {
  const sample = sampleOf(lines, SAMPLE);
  const frequencies = screened(sample, terms, BREADTH, 'rough');
  const fitted = (calendars: readonly CalendarRun[], fit: Fit, of = sample): CalendarRun[] =>
    [...new Map(calendars.map((one) => [keyOf(one), one])).values()]
      .flatMap(({ calendar }) => simulateCalendar(calendar, of, terms, fit) ?? [])
      .sort(byValue);
  const weekly = frequencies.flatMap(([one]) => (one && one.calendar.orderEveryWeeks === 1 ? [one] : []));
  const rarer = frequencies.flatMap(([one]) => (one && one.calendar.orderEveryWeeks > 1 ? [one] : [])).sort(byValue);
  const close = fitted([...leaders(frequencies.flat(), FINALISTS.close), ...weekly, ...rarer.slice(0, 2)], 'close');
  const hasThreshold = terms.minOrderValue > 0 || (terms.deliveryCost > 0 && terms.freeDeliveryFrom < Infinity);
  const { count, share } = hasThreshold ? FINALISTS.bestWithThreshold : FINALISTS.best;
  const [best] = fitted(leaders(close, { share, count: lines.length > SAMPLE ? 1 : count }), 'best', [...lines]);
  if (!best) return undefined;
  const own = close.find((one) => keyOf(one) === keyOf(best)) ?? best;
  const isBestOfItsKind = (one: CalendarRun, at: number): boolean =>
    [best, ...close.slice(0, at)].every(({ calendar }) => ordersAWeek(calendar) !== ordersAWeek(one.calendar));
  return {
    best,
    others: close.filter(isBestOfItsKind).map((run) => ({ run, worseBy: Math.max(run.cost - own.cost, 0) })),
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
export function supplierCalendarOf(group: OrderGroup, given: readonly (LineInput | FailedLine)[]): SupplierCalendar {
  const { supplier, location, limits } = group;
  const inputs = soundIn(given);
  const sound = calendarLinesOf(inputs);
  const lines = sound.filter(
    (checked): checked is CalendarLine => !isFailed(checked) && checked.item.demand.annual > 0,
  );
  const found = lines.length > 0 ? searched(lines, orderTermsOf(limits)) : undefined;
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
  const items = given.map((line): CalendarItem => {
    const checked = isFailed(line) ? line : (sound[next++] as CalendarLine | FailedLine);
    if (isFailed(checked)) return checked as CalendarItem;
    const at = lines.indexOf(checked);
    return orFailure(checked.input.id, () => itemIn(checked, best.members[at], best.tallies[at])) as CalendarItem;
  });
  const mostDays = Math.max(...others.map(({ run }) => ordersAWeek(run.calendar)));
  const everyDay =
    mostDays > ordersAWeek(best.calendar)
      ? others.find(({ run }) => ordersAWeek(run.calendar) === mostDays)
      : undefined;
  const allowed = WEEKDAYS.filter((day) => lines.some(({ item }) => item.parameters.orderDays?.includes(day)));
  const verdict = everyDay
    ? `: ${rounded(everyDay.worseBy)} a year better than on every allowed day`
    : others.length > 0
      ? ': fewer days would cost more'
      : '';
  const costOf = ({ objective }: CalendarItem): number =>
    objective?.kind === 'profit' ? -objective.value : (objective?.value ?? 0);
  const netCost = best.deliveryCost + sumOf(items.map(costOf));
  return {
    ...definedIn({ supplier, location }),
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
      .map(({ run, worseBy }) => ({
        ...run.calendar,
        ...(run === everyDay?.run && { orderDays: allowed }),
        worseBy,
        service: serviceOfAll(run),
      })),
    warnings: [
      ...groupWarnings(group, inputs).filter(({ code }) => code !== 'order-week-assumed'),
      ...rarityWarnings(
        best.calendar,
        lines.map(({ input }) => input),
      ),
      ...lossWarnings(items, netCost),
    ],
  };
}

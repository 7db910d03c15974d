import { definedIn } from '../../contract/bag.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { WEEKDAYS } from '../../contract/weekdays.ts';
import { counted, quoted, rounded, someOf } from '../../contract/wording.ts';
import type { Member } from '../../inventory/daily/joint/line.ts';
import { highestOf, NO_ORDER } from '../../inventory/daily/rule.ts';
import { pairsOfRule } from '../../inventory/daily/search/weekday-levels.ts';
import type { Tally } from '../../inventory/daily/tally.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { decisionOf, emptyPlan, plansOf } from '../../item/daily/plan.ts';
import { orderDaysOf } from '../../item/daily/product.ts';
import { notWorthStocking, searchCutShort } from '../../item/daily/warnings.ts';
import { paymentOptions } from '../../item/payment.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { isFailed, orFailure, soundIn } from '../../shop/failures.ts';
import type { CalendarItem, SupplierCalendar } from '../answers.ts';
import type { OrderGroup } from '../groups.ts';
import { orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { groupWarnings } from '../line.ts';
import type { OrderCalendar } from './calendar.ts';
import { calendarInWords, ordersAWeek } from './calendar.ts';
import { type CalendarLine, calendarLineOf, calendarLinesOf } from './lines.ts';
import { daysOfRules, type ItemRule, minMaxMember, minMaxRun } from './min-max.ts';
import { rarityWarnings } from './rarity.ts';
import { serviceOfAll } from './score.ts';
import type { Verdict } from './search.ts';
import { overfullWarnings } from './shelves.ts';

function itemIn(
  line: CalendarLine,
  calendar: OrderCalendar,
  member: Member | undefined,
  tally: Tally | undefined,
  isCutShort: boolean,
): CalendarItem {
  const { input, item } = line;
  const { parameters, terms, demand, notes } = item;
  const warnings = [
    ...input.warnings,
    ...notes,
    ...overfullWarnings(line, calendar),
    ...(isCutShort ? [searchCutShort()] : []),
  ];
  let plan = emptyPlan(parameters, terms.asRead, demand);
  if (member && tally && tally.orders > 0) {
    const { product, rule } = member;
    const isStocked = highestOf(rule.orderUpTos, product.timetable) > NO_ORDER.orderUpTo;
    const options = paymentOptions(terms.asRead);
    const decision = isStocked ? decisionOf(product, pairsOfRule(rule, product), true) : plan.decision;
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

/** With orders on a smaller share of its days, a calendar is a choice of days and no routine. */
const MOST_DAYS_USED = 0.85;

function howOften(perYear: number): string {
  const perWeek = (7 * perYear) / DAYS_PER_YEAR;
  if (perWeek >= 0.75) return `about ${counted(String(Number(perWeek.toFixed(1))), 'order')} a week`;
  return perYear >= 0.5 ? `about ${counted(String(Math.round(perYear)), 'order')} a year` : 'no orders';
}

function summaryOf({ calendar, usual, service, alternatives }: Verdict, skippedUnder: number): string {
  const ties = alternatives.filter(({ isTie }) => isTie);
  const nearest = ties.length === 0 ? alternatives[0] : undefined;
  const [fullest] = ties.toSorted((one, other) => ordersAWeek(other.calendar) - ordersAWeek(one.calendar));
  const isOftenSkipped = service.ordersPerYear < (MOST_DAYS_USED * ordersAWeek(calendar) * DAYS_PER_YEAR) / 7;
  const others = ties.length > 1 ? `, and with ${counted(String(ties.length - 1), 'other calendar')}` : '';
  return [
    `Order ${calendarInWords(calendar)}${nearest ? `: ${rounded(nearest.worseBy)} a year better than ${calendarInWords(nearest.calendar)}` : ''}.`,
    `Expect ${howOften(service.ordersPerYear)}${isOftenSkipped ? ', since a day is passed over until stock calls for an order' : ''}.`,
    fullest && `That is a tie, within noise, with ordering ${calendarInWords(fullest.calendar)}${others}.`,
    ordersAWeek(usual) < ordersAWeek(calendar) && `The items' min–max rules order ${calendarInWords(usual)}.`,
    skippedUnder > 0 && `Under the min–max rules, skip an order that comes to less than ${rounded(skippedUnder)}.`,
  ]
    .filter(Boolean)
    .join(' ');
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

function shelfWarnings(items: readonly CalendarItem[]): Warning[] {
  const overfull = items.filter(({ warnings }) => warnings?.some(({ code }) => code === 'shelf-too-small'));
  const names = someOf(overfull.map(({ id }) => quoted(String(id))));
  const message = `No calendar fits the maxStock of ${names}, and this one comes nearest. Raise that, or ask for more order days.`;
  return overfull.length > 0 ? [warning('shelf-too-small', message)] : [];
}

const NO_CALENDAR: OrderCalendar = { orderDays: [], orderEveryWeeks: 1 };

/** `rules` go by the lines of `calendarLinesOf`. Without a verdict there are none. */
export function supplierCalendarOf(
  group: OrderGroup,
  given: readonly (ForecastLine | FailedLine)[],
  verdict: Verdict | undefined,
  rules: readonly (ItemRule | FailedLine)[],
): SupplierCalendar {
  const { supplier, location, limits } = group;
  const inputs = soundIn(given);
  const lines = calendarLinesOf(inputs);
  const { calendar = NO_CALENDAR, alternatives = [] } = verdict ?? {};
  const { fitted = NO_CALENDAR, followed: usual = NO_CALENDAR } = verdict ? daysOfRules(verdict) : {};
  const ruleOf = new Map(lines.map(({ input }, at) => [input, rules[at]]));
  const planned = lines.flatMap((line, at) => {
    const rule = rules[at];
    return rule && !isFailed(rule) ? { input: line.input, member: minMaxMember(line, usual, rule) } : [];
  });
  const members = planned.map(({ member }) => member);
  const terms = orderTermsOf(limits);
  const run = minMaxRun(members, usual, terms);

  const items = given.map((input): CalendarItem => {
    if (isFailed(input)) return input as CalendarItem;
    const [line, rule] = [calendarLineOf(input), ruleOf.get(input)];
    if (isFailed(line)) return line as CalendarItem;
    if (rule && isFailed(rule)) return rule as CalendarItem;
    const at = planned.findIndex((one) => one.input === input);
    return orFailure(input, () =>
      itemIn(line, usual, members[at], run.tallies[at], rule?.isCutShort ?? false),
    ) as CalendarItem;
  });
  const allowed = WEEKDAYS.filter((day) => lines.some(({ item }) => orderDaysOf(item.parameters).includes(day)));
  const mostDays = Math.max(...[calendar, ...alternatives.map((other) => other.calendar)].map(ordersAWeek));
  // Some allowed days lead to the same delivery as the next, and the search leaves those out.
  const others = alternatives.map((other) =>
    ordersAWeek(other.calendar) === mostDays
      ? { ...other, calendar: { ...other.calendar, orderDays: allowed } }
      : other,
  );
  const costOf = ({ objective }: CalendarItem): number =>
    objective?.kind === 'profit' ? -objective.value : (objective?.value ?? 0);
  const netCost = run.deliveryCost + sumOf(items.map(costOf).sort((one, other) => one - other));
  return {
    ...definedIn({ supplier, location }),
    summary: verdict
      ? summaryOf({ ...verdict, usual, alternatives: others }, run.skipBelow)
      : 'It has no item that can be planned.',
    ...calendar,
    netCost,
    deliveryCost: run.deliveryCost,
    ordersPerYear: run.orders,
    expectedOrdersPerYear: verdict?.service.ordersPerYear ?? 0,
    service: serviceOfAll(members, run),
    complete: items.every(({ error }) => !error),
    items,
    alternatives: others.map(({ calendar: other, worseBy, service }) => ({ ...other, worseBy, service })),
    warnings: [
      ...groupWarnings(group, inputs).filter(({ code }) => code !== 'order-week-assumed'),
      ...rarityWarnings(
        fitted,
        lines.map(({ input }) => input),
      ),
      ...shelfWarnings(items),
      ...lossWarnings(items, netCost),
    ],
  };
}

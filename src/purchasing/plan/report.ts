import { definedIn } from '../../contract/bag.ts';
import { dateOf, dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { counted, precise } from '../../contract/wording.ts';
import { inCents } from '../../numerics/cents.ts';
import { clamp } from '../../numerics/interval.ts';
import { percentile, sumOf } from '../../numerics/statistics.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import type { Payable } from '../../shop/payables.ts';
import type { Orders, PurchaseOrder } from '../answers.ts';
import { echoOf } from '../line.ts';
import { withJoinedWarnings } from '../order/joined-warnings.ts';
import type { LeftOut } from '../replay/answers.ts';
import type { Alert, DuePayment, Plan, PlannedOrder, PlanWeek } from './answers.ts';
import type { Futures } from './futures.ts';
import { FUTURES, sumsOf } from './futures.ts';
import { dueForOrder, dueForPayable, joinedPayments } from './payments.ts';

/* From today's orders and each supplier's futures to the answer. */

/** The shares of the futures that lie under a range's two ends. */
const RANGE = { low: 0.1, high: 0.9 };

/** All that is planned for one store and supplier. */
export interface PlanPart extends Futures {
  readonly alerts: readonly Alert[];
  readonly due: readonly DuePayment[];
  readonly leftOut: readonly LeftOut[];
}

export function plannedToday(
  { supplier, location, externalIds, value, reference, lines }: PurchaseOrder,
  date: string,
): PlannedOrder[] {
  const ordered = soundIn(lines).filter(({ quantity }) => quantity > 0);
  const [arrivesOn] = ordered.map((line) => line.arrivesOn ?? date).sort();
  const own = ordered.map((line) => ({ id: line.id, ...echoOf(line), quantity: line.quantity }));
  return arrivesOn
    ? [{ date, arrivesOn, ...definedIn({ supplier, location, externalIds }), value, chance: 1, reference, lines: own }]
    : [];
}

/** `sure` is the same in every future. */
function spread(
  parts: readonly Float64Array[],
  sure: number,
  week: number,
  weeks: number,
): Record<'mean' | 'low' | 'high', number> {
  const totals = Array.from(
    { length: FUTURES },
    (_, future) => sure + sumOf(parts.map((amounts) => amounts[future * weeks + week] as number)),
  );
  const mean = sumOf(totals) / FUTURES;
  return {
    mean: inCents(mean),
    low: inCents(clamp(percentile(totals, RANGE.low), sure, mean)),
    high: inCents(Math.max(percentile(totals, RANGE.high), mean)),
  };
}

function summaryOf(weeks: readonly PlanWeek[], alerts: number, leftOut: number): string {
  const total = (name: 'purchases' | 'payments' | 'waste'): string =>
    precise(Math.round(sumOf(weeks.map((week) => week[name]))));
  const [dearest] = weeks.toSorted((one, other) => other.payments - one.payments) as [PlanWeek];
  return [
    `In ${counted(String(weeks.length), 'week')}, expect to order for ${total('purchases')}, pay ${total('payments')} and waste ${total('waste')}.`,
    weeks.length > 1 &&
      dearest.payments > 0 &&
      `The most is paid in the week from ${dearest.from}: about ${precise(Math.round(dearest.payments))}.`,
    alerts > 0 && `${counted(String(alerts), 'thing')} must be arranged ahead.`,
    leftOut > 0 && `${counted(String(leftOut), 'item')} could not be planned, so these figures are too low.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const byDate = (one: { date: string }, other: { date: string }): number => dayOf(one.date) - dayOf(other.date);

export function planOf(today: Orders, parts: readonly PlanPart[], payables: readonly Payable[], count: number): Plan {
  const { today: from, questions, currency } = today;
  const weekOf = (date: string): number => Math.floor((dayOf(date) - dayOf(from)) / 7);
  const due = joinedPayments([
    ...payables.map((payable) => dueForPayable(payable, from)),
    ...parts.flatMap((part) => part.due),
    ...today.orders.flatMap(dueForOrder),
  ]);
  const dueByWeek = groupedBy(due, ({ payOn }) => weekOf(payOn));
  const weeks = Array.from({ length: count }, (_, week): PlanWeek => {
    const ordered = week === 0 ? sumOf(today.orders.map(({ value }) => value)) : 0;
    const owed = sumOf(dueByWeek.get(week)?.map(({ amount }) => amount) ?? []);
    const purchases = spread(
      parts.map((part) => part.purchases),
      ordered,
      week,
      count,
    );
    const payments = spread(
      parts.map((part) => part.payments),
      owed,
      week,
      count,
    );
    const { sales, waste, lostSales, stockValue } = sumsOf(parts.flatMap(({ flows }) => flows[week] ?? []));
    return {
      from: dateOf(dayOf(from) + 7 * week),
      purchases: purchases.mean,
      payments: payments.mean,
      sales: inCents(sales),
      waste: inCents(waste),
      lostSales: inCents(lostSales),
      stockValue: inCents(stockValue),
      low: { purchases: purchases.low, payments: payments.low },
      high: { purchases: purchases.high, payments: payments.high },
    };
  });
  const failed = today.orders.flatMap(({ lines, location }) =>
    lines.filter(isFailed).map((line) => ({ ...line, ...definedIn({ location }) })),
  );
  const leftOut = [...failed, ...parts.flatMap((part) => part.leftOut)];
  const alerts = parts.flatMap((part) => part.alerts).sort(byDate);
  return {
    from,
    to: dateOf(dayOf(from) + 7 * count - 1),
    summary: summaryOf(weeks, alerts.length, leftOut.length),
    complete: leftOut.length === 0,
    questions,
    warnings: withJoinedWarnings(today).warnings,
    weeks,
    orders: [
      ...today.orders.flatMap((order) => plannedToday(order, from)),
      ...parts.flatMap((part) => part.orders),
    ].sort(byDate),
    alerts,
    due,
    leftOut,
    ...definedIn({ currency }),
  };
}

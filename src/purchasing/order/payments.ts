import { dateOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { dayAfterMoves, type Move } from '../../item/terms/due-dates.ts';
import { readTerms } from '../../item/terms/read.ts';
import { inCents } from '../../numerics/cents.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Payment } from '../answers.ts';

/* When to pay an order's invoices, on the real calendar. */

/** One line above 0. Its invoice is dated on its delivery. */
export interface Invoiced {
  readonly value: number;
  readonly arrival: number;
  readonly parameters: Pick<Parameters, 'paymentTerms' | 'costOfCapital'>;
}

interface Option {
  readonly lastDay: number;
  readonly percent: number;
}

/** An invoice's instalments, or else its options with the net date first. */
type Dates = { readonly parts: { share: number; day: number }[] } | { readonly options: Option[] };

/** Nothing is paid before it is ordered. */
function datesOf({ arrival, parameters: { paymentTerms = { netDays: 0 } } }: Invoiced, today: number): Dates {
  const terms = readTerms(paymentTerms);
  if (terms === 'prepaid') return { options: [{ lastDay: today, percent: 0 }] };
  const dayAfter = (days: number, moves: readonly Move[] | undefined): number =>
    moves ? dayAfterMoves(arrival, moves) : arrival + Math.floor(Math.min(days, 36_500));
  if ('instalments' in terms) {
    const parts = terms.instalments.map(({ share, due }) => ({
      share,
      day: due === 'prepaid' ? today : Math.max(dayAfter(due.days, due.moves), today),
    }));
    return { parts: parts.sort((one, other) => one.day - other.day) };
  }
  const all = [{ days: terms.netDays, percent: 0 }, ...terms.discounts].map(({ days, percent }, at) => ({
    lastDay: dayAfter(days, terms.deadlines[at]?.moves),
    percent,
  }));
  const dueDay = Math.max((all[0] as Option).lastDay, today);
  const options = all
    .filter(({ lastDay }, at) => at === 0 || lastDay >= today)
    .map(({ lastDay, percent }) => ({ lastDay: Math.min(Math.max(lastDay, today), dueDay), percent }));
  return { options };
}

/** The running total is rounded, and not each part, so that they add up to the cent. */
function instalmentsFor(total: number, arrival: number, parts: readonly { share: number; day: number }[]): Payment[] {
  const paidAfter = (count: number): number =>
    inCents(count === parts.length ? total : total * sumOf(parts.slice(0, count).map(({ share }) => share)));
  return parts.map(({ day }, at) => ({
    invoiceOn: dateOf(arrival),
    dueOn: dateOf(day),
    payOn: dateOf(day),
    amount: inCents(paidAfter(at + 1) - paidAfter(at)),
    discountPercent: 0,
    saving: 0,
  }));
}

function paymentsFor(lines: readonly Invoiced[], deliveryCost: number, today: number): Payment | Payment[] {
  const first = lines[0] as Invoiced;
  const goods = sumOf(lines.map(({ value }) => inCents(value)));
  const dates = datesOf(first, today);
  if ('parts' in dates) return instalmentsFor(goods + deliveryCost, first.arrival, dates.parts);
  const { options } = dates;
  const rate =
    sumOf(lines.map(({ value, parameters }) => inCents(value) * (parameters.costOfCapital ?? 0))) / goods || 0;
  const dueDay = (options[0] as Option).lastDay;
  const costed = options.map((option) => {
    const amount = goods * (1 - option.percent / 100) + deliveryCost;
    return { ...option, amount, cost: amount * (1 + (rate * (dueDay - option.lastDay)) / DAYS_PER_YEAR) };
  });
  // A tie never sends money out early.
  const best = costed.reduce((least, one) => (one.cost < least.cost * (1 - 1e-12) ? one : least));
  return {
    invoiceOn: dateOf(first.arrival),
    dueOn: dateOf(dueDay),
    payOn: dateOf(best.lastDay),
    amount: inCents(best.amount),
    discountPercent: best.percent,
    saving: inCents(goods + deliveryCost - best.cost),
  };
}

/** Lines with one arrival and the same terms share an invoice. The first carries the delivery cost. */
export function paymentsOf(lines: readonly Invoiced[], deliveryCost: number, today: number): Payment[] {
  const sets = groupedBy(
    lines.filter(({ parameters }) => parameters.paymentTerms !== undefined),
    (line) => JSON.stringify([dateOf(line.arrival), datesOf(line, today)]),
  );
  return [...sets]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .flatMap(([, own], at) => paymentsFor(own, at === 0 ? deliveryCost : 0, today));
}

import { dateOf, weekdayOf } from '../../contract/dates.ts';
import { WEEKDAY_NAMES, weekdayAt } from '../../contract/weekdays.ts';
import { counted, listed, precise, rounded, someOf } from '../../contract/wording.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import type { DayAhead } from '../../inventory/daily/today/outlook.ts';
import { isWholePacks, packsIn } from '../../inventory/packs.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { isFailed } from '../../shop/failures.ts';
import type { AnsweredLine, Payment, PurchaseOrder, SupplierReliability } from '../answers.ts';
import type { OrderCalendar } from '../calendar/calendar.ts';
import { calendarInWords } from '../calendar/calendar.ts';
import { dayAhead } from '../groups.ts';
import type { Choice } from './choice.ts';
import { daysLasted } from './cover.ts';
import type { LineState } from './line-state.ts';
import type { PricedLine } from './pricing.ts';
import { promisesInWords } from './promises.ts';
import { bindingOn } from './shelf.ts';

/* Lines and orders in a buyer's words. */

export function money(amount: number): string {
  const [whole, cents] = amount.toFixed(2).split('.');
  return `${precise(Number(whole))}.${cents ?? '00'}`;
}

const roughly = (value: number): string => rounded(value >= 10 ? Math.round(value) : Number(value.toPrecision(2)));

/** "Friday" within the week, and the date beyond it. */
export function dayInWords(day: number, today: number): string {
  if (day === today) return 'today';
  return day - today < 7 ? (WEEKDAY_NAMES[weekdayOf(day)] as string) : dateOf(day);
}

export function amountOf(quantity: number, packSize: number | undefined): string {
  if (!packSize || packSize === 1 || !isWholePacks(quantity, packSize)) return precise(quantity);
  return `${counted(precise(packsIn(quantity, packSize)), 'pack')} of ${precise(packSize)}`;
}

function decision(
  { input, best, fixed, range }: PricedLine,
  { parameters, canOrderToday, timetable, product, opening, hasDemand }: LineState,
  quantity: number,
  loss: number,
): string {
  const { nextOrder, nextArrival } = timetable.coverOf(0);
  const on = (day: number): string => dayInWords(dayAhead(input.group, day), input.group.today);
  const amount = (units: number): string => (units > 0 ? amountOf(units, parameters.orderMultiple) : 'nothing');
  if (input.replacedBy !== undefined) return `Order nothing: it is replaced by ${input.replacedBy}.`;
  if (!canOrderToday && input.group.isPastCutOff)
    return `Today's cut-off, ${input.group.orderBy}, has passed. Order it on ${on(nextOrder)}.`;
  if (!canOrderToday) return `It cannot be ordered today. Order it on ${on(nextOrder)}.`;
  if (quantity !== best) {
    const [limit] = bindingOn(range, quantity, best);
    const ofShelf = limit === 'maxStock' ? 'since no more fits on its shelf' : 'to keep its display filled';
    const cause =
      fixed !== undefined ? 'as you fixed it' : limit ? ofShelf : "for the sake of the supplier's whole order";
    return `Order ${amount(quantity)}, ${cause}. On its own ${amount(best)} would be best, by ${money(loss)}.`;
  }
  if (quantity === 0 && timetable.lastDay < nextArrival) return 'Order no more of it.';
  if (quantity === 0) return `Order nothing today, and look again on ${on(nextOrder)}.`;
  if (!hasDemand)
    return `Order ${amount(quantity)}, for the customers who ${opening.waiting > 0 ? 'are waiting' : 'have ordered it'}.`;
  const lasts = daysLasted({ product, timetable, opening }, quantity);
  if (timetable.lastDay < Math.max(lasts, nextArrival))
    return `Order ${amount(quantity)}, to last until its last day of sale, ${on(timetable.lastDay)}.`;
  if (lasts > 2 * nextArrival + 7)
    return `Order ${amount(quantity)}. With what you have, that lasts about ${counted(roughly(lasts), 'day')}.`;
  if (timetable.arrival(0) + product.goods.life < nextArrival)
    return `Order ${amount(quantity)}, as much as will sell before it expires.`;
  return `Order ${amount(quantity)}, to last until ${nextArrival < 7 ? `${on(nextArrival)}'s delivery` : `the delivery on ${on(nextArrival)}`}.`;
}

function priceInWords({ input }: PricedLine, { timetable }: LineState): string | false {
  const next = timetable.orderDayFrom(1);
  const change = timetable.priceOn(next) / timetable.priceOn(0) - 1;
  const when = dateOf(input.group.today + next);
  return (
    change !== 0 && `An order on ${when} will cost ${roughly(100 * Math.abs(change))}% ${change > 0 ? 'more' : 'less'}.`
  );
}

export function paymentsInWords(payments: readonly Payment[]): string[] {
  return payments.map(({ amount, payOn, discountPercent, saving }) => {
    const discount = discountPercent > 0 ? `, to take ${precise(discountPercent)}% off and save ${money(saving)}` : '';
    return `Pay ${money(amount)} on ${payOn}${discount}.`;
  });
}

/** A chance of running out from which it is worth a word. */
export const LIKELY = 0.5;

export function lineSummary(
  line: PricedLine,
  state: LineState,
  quantity: number,
  loss: number,
  outlook: readonly DayAhead[],
): string {
  const { opening, product, timetable, canOrderToday } = state;
  const stock = sumOf(opening.shelf.map((lot) => lot.quantity));
  const lastExpiry = Math.max(-Infinity, ...opening.shelf.map(({ day }) => day + product.goods.life - 1));
  const expiring = Math.min(sumOf(outlook.filter((_day, at) => at <= lastExpiry).map(({ expired }) => expired)), stock);
  const isWorthAWord = expiring >= (product.goods.isWhole ? 0.5 : 0.02 * stock) && expiring > 0;
  const arrival = timetable.arrival(canOrderToday ? 0 : timetable.orderDayFrom(0));
  const short = outlook.findIndex(({ stockOutChance }, at) => at < arrival && stockOutChance >= LIKELY);
  return [
    decision(line, state, quantity, loss),
    quantity > 0 && priceInWords(line, state),
    promisesInWords(state, line.input.group.today),
    isWorthAWord &&
      `About ${product.goods.isWhole ? precise(Math.round(expiring)) : roughly(expiring)} of the ${precise(stock)} in stock will expire.`,
    short >= 0 &&
      `It will probably run out ${short === 0 ? 'today' : `on ${dayInWords(dayAhead(line.input.group, short), line.input.group.today)}`}, before a new order can come.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function changesIn(lines: readonly AnsweredLine[], direction: 1 | -1): string {
  const moved = lines.filter(
    ({ quantity, bestQuantity, binding }) => direction * (quantity - bestQuantity) > 0 && binding.length === 0,
  );
  const each = moved.map(({ id, name, quantity, bestQuantity, packSize = 1 }) => {
    const change = Math.abs(quantity - bestQuantity);
    const word = direction > 0 ? 'extra' : 'fewer';
    return packSize === 1
      ? `${precise(change)} ${word} of ${name ?? id}`
      : `${counted(precise(packsIn(change, packSize)), `${word} pack`)} of ${name ?? id}`;
  });
  return someOf(each, 3);
}

/** An order with no lines above 0 has no total. */
export function orderInWords(
  lines: readonly AnsweredLine[],
  { basket, unbound, binding }: Choice,
  terms: OrderTerms,
): { total?: string; reasons: string[] } {
  const ordered = lines.filter(({ quantity }) => quantity > 0).length;
  const next = lines.map(({ nextOrderOn }) => nextOrderOn).sort()[0];
  if (ordered === 0) {
    const limit = binding.includes('minOrderValue')
      ? `the minimum of ${money(terms.minOrderValue)}`
      : binding.includes('deliveryCost')
        ? `a delivery at ${money(terms.deliveryCost)}`
        : 'an order within the limits';
    const cause =
      lines.length > 0 && lines.every(({ arrivesOn }) => !arrivesOn)
        ? ': it is no order day'
        : unbound.value > 0
          ? `: the ${money(unbound.value)} that would be useful is not worth ${limit}`
          : '';
    return { reasons: [`Order nothing today${cause}.${next ? ` Look again on ${next}.` : ''}`] };
  }
  const total = `Order ${counted(String(ordered), 'item')} for ${money(basket.value)}${basket.deliveryCost > 0 ? `, plus ${money(basket.deliveryCost)} for delivery` : ''}.`;
  const reasons: string[] = [];
  const offered = lines.flatMap(({ isOffer, id, name }) => (isOffer ? `${name ?? id}` : []));
  if (offered.length > 0)
    reasons.push(`It has ${someOf(offered, 3)}, since that loses less than buying only from the usual supplier.`);
  const [more, less] = [changesIn(lines, 1), changesIn(lines, -1)];
  const gain = unbound.loss - basket.loss;
  if (more && binding.includes('freeDeliveryFrom'))
    reasons.push(`That includes ${more}, which makes delivery free${gain > 0 ? ` and gains ${money(gain)}` : ''}.`);
  else if (more && binding.includes('minOrderValue'))
    reasons.push(`That includes ${more}, to reach the minimum of ${money(terms.minOrderValue)}.`);
  if (less && binding.some((name) => name.startsWith('max')))
    reasons.push(`To stay within the maximum ${binding.includes('maxLoad') ? 'load' : 'value'}, it has ${less}.`);
  if (basket.deliveryCost > 0 && terms.freeDeliveryFrom < Infinity)
    reasons.push(`Free delivery is ${money(terms.freeDeliveryFrom - basket.value)} away, and not worth reaching.`);
  return { total, reasons };
}

export function ordersSummary(orders: readonly PurchaseOrder[]): string {
  const placed = orders.filter(({ lines }) => lines.some((line) => !isFailed(line) && line.quantity > 0));
  const failed = orders.flatMap(({ lines }) => lines.filter(isFailed)).length;
  const total = sumOf(placed.map(({ value, deliveryCost }) => value + deliveryCost));
  const sent =
    placed.length > 0
      ? `Send ${counted(String(placed.length), 'order')} today, for ${money(total)} in all.`
      : 'There is nothing to order today.';
  return failed > 0 ? `${sent} ${counted(String(failed), 'item')} could not be answered.` : sent;
}

/** A fault that is rarer is not worth a word. */
const NOTABLE_SHARE = 0.05;

export function reliabilityInWords({
  lateShare,
  missedShare,
  shortShare,
  shortDatedShare,
  costPerYear,
}: SupplierReliability): string[] {
  const faults = [
    [lateShare, 'of deliveries are late'],
    [missedShare, 'of lines never come'],
    [shortShare, 'of lines are short'],
    [shortDatedShare, 'of lines are short-dated'],
  ] as const;
  const notable = faults.flatMap(([share, what]) =>
    share >= NOTABLE_SHARE ? `${Math.round(100 * share)}% ${what}` : [],
  );
  const cost = costPerYear > 0 ? `, which costs you about ${precise(costPerYear)} a year` : '';
  return notable.length > 0 ? [`It allows for this supplier: ${listed(notable, 'and')}${cost}.`] : [];
}

export function offDayInWords(
  { basket, margin }: Choice,
  planned: OrderCalendar | undefined,
  today: number,
): string | undefined {
  if (!planned || basket.value === 0 || planned.orderDays.includes(weekdayAt(weekdayOf(today)))) return undefined;
  const cause =
    margin === undefined
      ? 'a fixed quantity or a display calls for an order'
      : `with today's stock, waiting would lose about ${money(Math.abs(margin))}`;
  return `Its usual orders go out ${calendarInWords(planned)}. This is an extra one, since ${cause}.`;
}

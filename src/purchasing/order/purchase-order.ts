import { dateOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, someOf } from '../../contract/wording.ts';
import { FORECAST_DAYS } from '../../forecast/schema.ts';
import { invoiceFor } from '../../inventory/daily/goods.ts';
import type { OrderTerms } from '../../inventory/daily/joint-orders.ts';
import { lossAt } from '../../inventory/daily/today/losses.ts';
import { outlookOf } from '../../inventory/daily/today/outlook.ts';
import { packsIn } from '../../inventory/packs.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { AnsweredLine, FailedLine, Orders, PurchaseOrder } from '../answers.ts';
import { rarityWarnings } from '../calendar/rarity.ts';
import type { ShopTask, SupplierTask } from '../shop.ts';
import { isFailed, orderTermsOf } from '../shop.ts';
import type { Basket, Candidate, Candidates } from './basket.ts';
import { basketOf, bestBasket, bindingTerms } from './basket.ts';
import { candidatesAt, closerTo, wholeRange } from './candidates.ts';
import type { OrderSchedule } from './days.ts';
import type { PricedLine } from './pricing.ts';
import { lineStateOf } from './pricing.ts';
import { lineSummary, money, orderSummary, ordersSummary } from './wording.ts';

/** Each adds the quantities that a thinned line lacked. */
const MOST_REFINEMENTS = 3;
const MOST_LINES_REFINED = 60;
/** A gap under half a cent is none. */
const NO_GAP = 0.005;

const short = (value: number): number => Number(value.toPrecision(4));

function supplyOf({ goods: { tiers, limits }, task }: PricedLine): AnsweredLine['supply'] {
  return {
    prices: tiers.map(({ least, unitCost, surcharge }) => ({ fromQuantity: least, unitCost, surcharge })),
    minQuantity: limits.least,
    ...(limits.most < Infinity && { maxQuantity: limits.most }),
    loadPerUnit: task.loadPerUnit,
  };
}

function answeredLine(
  line: PricedLine,
  quantity: number,
  options: readonly Candidate[],
  schedule: OrderSchedule | undefined,
): AnsweredLine {
  const { task, best, goods, points, warnings } = line;
  const state = lineStateOf(task, schedule);
  const { timetable, parameters, canOrderToday } = state;
  const { nextOrder, nextArrival, arrival } = timetable.coverOf(0);
  const outlook = outlookOf(state, quantity, nextArrival);
  const dateAt = (day: number): string => dateOf(task.today + day);
  const loss = lossAt(points, quantity);
  const { orderMultiple: packSize } = parameters;
  return {
    id: task.id,
    ...task.echo,
    quantity,
    ...(packSize && { packs: packsIn(quantity, packSize), packSize }),
    bestQuantity: best,
    value: tidy(invoiceFor(quantity, goods.tiers)),
    loss,
    ...(canOrderToday && { arrivesOn: dateAt(arrival) }),
    nextOrderOn: dateAt(nextOrder),
    summary: lineSummary(line, state, quantity, loss, outlook),
    options: options.map((option) => ({ quantity: option.quantity, value: option.value, loss: option.loss })),
    outlook: outlook.map(({ demand, stock, waste, stockOutChance }, day) => ({
      date: dateAt(day),
      demand: Number(demand.toPrecision(6)),
      stock: short(stock),
      waste: short(waste),
      stockOutChance: short(stockOutChance),
    })),
    ...(task.recentSales && {
      sales: task.recentSales,
      forecast: Array.from({ length: FORECAST_DAYS }, (_, day) => short(timetable.demandOn(day).mean)),
      supply: supplyOf(line),
    }),
    warnings: [...warnings],
  };
}

/** The best basket, and the lists that it was chosen from. */
function chosenFor(lines: readonly PricedLine[], terms: OrderTerms): { lists: Candidates; basket: Basket | undefined } {
  let ranges = lines.map((line) => (line.fixed === undefined ? wholeRange(line) : [line.fixed]));
  for (let round = 0; ; round++) {
    const lists = lines.map((line, at) => candidatesAt(line, ranges[at] as number[]));
    const basket = bestBasket(lists, terms);
    if (!basket || basket.loss === 0 || round === MOST_REFINEMENTS || lines.length > MOST_LINES_REFINED)
      return { lists, basket };
    ranges = lines.map((line, at) =>
      sortedDistinct([
        ...(ranges[at] as number[]),
        ...(line.fixed === undefined ? closerTo(line, basket.quantities[at] as number, basket, terms) : []),
      ]),
    );
    if (ranges.every(({ length }, at) => length === lists[at]?.length)) return { lists, basket };
  }
}

function basketAt(lines: readonly PricedLine[], terms: OrderTerms, quantityOf: (line: PricedLine) => number): Basket {
  return basketOf(
    lines.map((line) => candidatesAt(line, [quantityOf(line)])),
    lines.map(() => 0),
    terms,
  );
}

/** Nothing is added to an order that is too large already. */
function despiteLimits(lines: readonly PricedLine[], terms: OrderTerms, unbound: Basket): Basket {
  const fixedAlone = basketAt(lines, terms, ({ fixed = 0 }) => fixed);
  return fixedAlone.value > terms.maxOrderValue || fixedAlone.load > terms.maxLoad ? fixedAlone : unbound;
}

function orderWarnings(lines: readonly AnsweredLine[], basket: Basket | undefined): Warning[] {
  const warnings: Warning[] = [];
  const arrivals = [
    ...new Set(lines.flatMap(({ quantity, arrivesOn }) => (quantity > 0 && arrivesOn ? [arrivesOn] : []))),
  ].sort();
  if (arrivals.length > 1)
    warnings.push(
      warning(
        'several-deliveries',
        `The lines arrive on different days, ${someOf(arrivals)}, and were taken as one order with one delivery cost.`,
      ),
    );
  if (!basket)
    warnings.push(
      warning(
        'limits-not-met',
        "With the quantities that you fixed, no order meets the supplier's limits, so this one breaks them. Free or change a quantity.",
      ),
    );
  else if (basket.gap > NO_GAP)
    warnings.push(
      warning(
        'order-not-proven',
        `The search was cut short. The best order possible loses at most ${money(basket.gap)} less than this one.`,
      ),
    );
  return warnings;
}

/** One supplier's order, from its lines as they were weighed. */
export function purchaseOrderOf(
  { id, limits, warnings }: Omit<SupplierTask, 'lines'>,
  priced: readonly (PricedLine | FailedLine)[],
  schedule: OrderSchedule | undefined,
): PurchaseOrder {
  const terms = orderTermsOf(limits);
  const sound = priced.filter((line): line is PricedLine => !isFailed(line));
  const { lists, basket: allowed } = chosenFor(sound, terms);
  const unbound = basketAt(sound, terms, (line) => line.fixed ?? line.best);
  const basket = allowed ?? despiteLimits(sound, terms, unbound);
  const binding = allowed ? bindingTerms(lists, terms, allowed, unbound) : [];
  const isWide = binding.length > 0 || basket.deliveryCost > 0;

  const answers = new Map(
    sound.map((line, at) => {
      const quantity = basket.quantities[at] as number;
      const shown = isWide || line.task.recentSales ? wholeRange(line) : line.notable;
      return [line, answeredLine(line, quantity, candidatesAt(line, [...shown, line.best, quantity]), schedule)];
    }),
  );
  const answered = [...answers.values()];
  const failed = priced.length - sound.length;
  const { value, deliveryCost, load, loss } = basket;
  return {
    ...(id !== undefined && { supplier: id }),
    summary:
      orderSummary(answered, basket, unbound, binding, terms) +
      (failed > 0 ? ` ${counted(String(failed), 'item')} could not be answered, so the order is not complete.` : ''),
    ...{ value, deliveryCost, load, loss, binding, limits },
    complete: failed === 0,
    warnings: [
      ...warnings,
      ...orderWarnings(answered, allowed),
      ...rarityWarnings(
        schedule,
        sound.map(({ task }) => task),
      ),
    ],
    lines: priced.map((line) => (isFailed(line) ? line : (answers.get(line) as AnsweredLine))),
  };
}

export function ordersOf({ today, warnings }: Omit<ShopTask, 'suppliers'>, orders: PurchaseOrder[]): Orders {
  return { today: dateOf(today), summary: ordersSummary(orders), warnings: [...warnings], orders };
}

import { refusal } from '../../contract/errors.ts';
import type { ItemId } from '../../contract/items.ts';
import { sellingDaysOf } from '../../forecast/ahead/on-sale.ts';
import { offersOf } from '../../forecast/effects/offers.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import { firstDayOf, timelineOf } from '../../forecast/timeline.ts';
import type { Goods } from '../../inventory/daily/goods.ts';
import type { OrderTerms } from '../../inventory/daily/joint/terms.ts';
import type { Money } from '../../inventory/daily/money.ts';
import { checkedItem } from '../../item/daily/checked-item.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { goodsOf, moneyOf } from '../../item/daily/product.ts';
import { seedOf } from '../../numerics/random.ts';
import type { PresentRule } from '../../shop/records.ts';
import type { Line } from '../../shop/shop.ts';
import { lineKey } from '../../shop/shop.ts';
import type { ForecastLine } from '../line.ts';
import { daysOf } from '../order/days.ts';
import { premiumsOf, type SellingPrices, scaledTo } from '../selling-prices.ts';
import type { Fate } from './fates.ts';
import type { OwnRecords } from './own-records.ts';
import { ownRecordsOf } from './own-records.ts';
import type { Span } from './span.ts';

/** An item's terms and its sales, as every rule meets them. Its days count from the replay's start. */
export interface ReplayLine extends OwnRecords {
  readonly id: ItemId;
  readonly name: string | undefined;
  /** Without their decay, which is no plain data, and follows from `deterioration`. */
  readonly goods: Goods;
  readonly deterioration: Parameters['deterioration'];
  readonly money: Money;
  readonly loadPerUnit: number;
  /** No rule knows of a new item until the morning after this day, unless it was announced by a `firstSaleOn`. */
  readonly firstSale: number;
  readonly isAnnounced: boolean;
  /** On its night all stock is written off. */
  readonly lastDay: number;
  /** By day: when an order would come; until when it must last, or −1 if none can go out; and its share of the list price. */
  readonly arrivals: readonly number[];
  readonly coverEnds: readonly number[];
  readonly prices: readonly number[] | undefined;
  /** By day, what a sale earns beyond `sellingPrice`; and the price in its sales and plans that stands for that. */
  readonly selling: { readonly premiums: readonly number[]; readonly base: number } | undefined;
  /** From `DAYS_LOOKED_BACK` before the start. NaN on a day that says nothing: the store sold nothing, or the item not yet. */
  readonly sales: readonly number[];
  /** Those that were announced. */
  readonly closedDays: ReadonlySet<number>;
  readonly presentRule: PresentRule | undefined;
  /** By day, where its supplier fails. */
  readonly fates?: readonly Fate[];
  readonly seed: number;
  /** Its order keeps to a display or a shelf. */
  readonly hasShelfLimits: boolean;
}

/** The lines of one store and supplier. */
export interface ReplayOrder {
  readonly span: Span;
  readonly location: ItemId | undefined;
  readonly supplier: ItemId | undefined;
  readonly terms: OrderTerms;
  /** The Monday of a week with orders. */
  readonly orderWeek: number;
  readonly lines: readonly ReplayLine[];
}

export const DAYS_LOOKED_BACK = 56;
/** An order's input knows the closures and prices of only so long, with its lead time to spare. */
export const DAYS_PER_INPUT = 364;
const FRACTIONAL_SHARE = 0.1;

export const recordedOn = ({ sales }: ReplayLine, day: number): number => sales[DAYS_LOOKED_BACK + day] || 0;

const firstSaleOf = (sales: Line['sales']): number =>
  sales?.days.find((_day, at) => (sales.quantities[at] as number) > 0) ?? Infinity;

/** As the forecast would judge it on the first morning. It is settled once, so that every morning counts alike. */
export function isSoldByWeight({ sales }: Line, start: number): boolean {
  const end = Math.max(start, firstSaleOf(sales) + 1);
  const sold = sales?.quantities.filter((quantity, at) => quantity > 0 && (sales.days[at] as number) < end) ?? [];
  return sold.filter((quantity) => !Number.isInteger(quantity)).length > FRACTIONAL_SHARE * sold.length;
}

function termsByDay(input: ForecastLine, days: number): { wait: number; cover: number; price: number }[] {
  const { prices: given } = input;
  const item = checkedItem(input.parameters);
  const prices =
    given && item.parameters.unitCost > 0
      ? Array.from({ length: days + 7 }, (_, day) => given[Math.min(day, given.length - 1)] as number)
      : undefined;
  const { timetable } = daysOf(input, item, undefined, prices);
  return Array.from({ length: days }, (_, day) => ({
    wait: timetable.arrival(day) - day,
    cover: timetable.isOrderDay[timetable.slotOf(day)] ? timetable.coverOf(day).nextArrival - day : -1,
    price: timetable.priceOn(day),
  }));
}

function salesOf({ sales }: Line, { start, days }: Span, tradingDays: ReadonlySet<number>, isWhole: boolean): number[] {
  const byDay = new Map(Array.from(sales?.days ?? [], (day, at) => [day, sales?.quantities[at] as number]));
  const firstSale = firstSaleOf(sales);
  return Array.from({ length: DAYS_LOOKED_BACK + days }, (_, at) => {
    const day = start - DAYS_LOOKED_BACK + at;
    const sold = Math.max(byDay.get(day) ?? 0, 0);
    if (day < firstSale || !tradingDays.has(day)) return Number.NaN;
    return isWhole ? Math.round(sold) : sold;
  });
}

function sellingOf(
  { sales, plan }: Line,
  parameters: Parameters,
  span: Span,
  trading: TradingDays,
): ReplayLine['selling'] {
  const timeline = timelineOf(trading, 1, true);
  const pricesIn = (history: Line['sales']): SellingPrices | undefined =>
    scaledTo(parameters, offersOf(timeline, history, plan, 0).prices, timeline.past);
  const prices = pricesIn(sales);
  if (!prices) return undefined;
  // Every morning's order goes by the base, and a mean price paid would give the later quantities away.
  const { base } = (sales?.listedPrices && pricesIn({ ...sales, prices: sales.listedPrices })) ?? prices;
  const byStep = premiumsOf(prices, parameters.sellingPrice) ?? [];
  const first = span.start - firstDayOf(timeline, 0);
  const premiums = Array.from({ length: span.days }, (_, day) => byStep[Math.min(first + day, byStep.length - 1)] ?? 0);
  return { premiums, base };
}

/** A store's trading, and the days on which it sold. */
export interface StoreDays {
  readonly trading: TradingDays;
  readonly selling: ReadonlySet<number>;
}

/** `inputs` are the item's on the first morning, and every `DAYS_PER_INPUT` days on. */
export function replayLineOf(
  line: Line,
  inputs: readonly [ForecastLine, ...ForecastLine[]],
  span: Span,
  { trading, selling }: StoreDays,
): ReplayLine {
  const [{ id, echo, loadPerUnit, shelf, ...first }] = inputs;
  const { parameters, terms } = checkedItem(first.parameters);
  // Its fates say how deliveries fail, and leadTimeStdDevDays only what lotwise allows for.
  const goods = { ...goodsOf(parameters), leadTimeDeviation: 0, faults: undefined, decay: undefined };
  const [firstSale, isAnnounced] = [firstSaleOf(line.sales) - span.start, line.plan.firstSaleOn !== undefined];
  if (firstSale >= span.days && !(isAnnounced && line.sales))
    throw refusal('invalid-request', 'It has no sales, so there is no demand to replay. Give its sales.', '/sales');
  const sales = salesOf(line, span, selling, goods.isWhole);
  const days = inputs.flatMap((input, at) =>
    termsByDay(input, Math.min(span.days - at * DAYS_PER_INPUT, DAYS_PER_INPUT)),
  );
  if (!days.some(({ wait, cover }) => cover >= 0 && wait <= span.runIn))
    throw refusal(
      'invalid-request',
      'No order could reach its empty shelf before the days that count. Give earlier sales, or check its lead time and order days.',
      '/parameters/leadTimeDays',
    );
  const [firstDay, lastDay] = sellingDaysOf(line.plan).map((day) => day - span.start) as [number, number];
  const { presentRule } = line;
  return {
    id,
    name: echo.name,
    goods,
    money: moneyOf(parameters, terms.asRead, []),
    loadPerUnit,
    firstSale,
    isAnnounced,
    lastDay,
    sales,
    arrivals: days.map(({ wait }, day) => day + wait),
    coverEnds: days.map(({ wait, cover }, day) =>
      cover >= 0 && (isAnnounced || day > firstSale) && day + wait <= lastDay && day + cover > firstDay
        ? day + cover
        : -1,
    ),
    prices: days.some(({ price }) => price !== 1) ? days.map(({ price }) => price) : undefined,
    selling: sellingOf(line, parameters, span, trading),
    deterioration: parameters.deterioration,
    closedDays: new Set(
      inputs.flatMap(({ group }) => group.closures.store.map((day) => group.today + day - span.start)),
    ),
    presentRule: presentRule && presentRule.orderUpTo >= presentRule.reorderPoint ? presentRule : undefined,
    ...ownRecordsOf(line, span, goods),
    seed: seedOf(lineKey(line)),
    hasShelfLimits: Boolean(shelf.displayMinimum) || shelf.maxStock !== undefined,
  };
}

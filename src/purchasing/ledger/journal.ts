import { dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import { endOfSales } from '../../forecast/history/trading-days.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { lifeIsMissing } from '../../item/refusals.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Count, StockLot } from '../../shop/records.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { isUnlikelyGap, salesFrom } from '../../shop/sales.ts';
import type { Line } from '../../shop/shop.ts';
import type { DayEntry, RecordedLot } from './ledger.ts';
import type { Journal } from './roll.ts';

/* From a line's lists of records to an entry for each day. */

/** Days. Older records teach nothing, and a slip in a year must not cost centuries of work. */
const LONGEST_JOURNAL = 1100;
/** Days of sales that say what a day usually sells. */
const USUAL_DAYS = 56;
/** By weight, the share of a day's sales that is as good as a unit. */
const WEIGHT_GRAIN = 0.05;

const NO_LOTS: readonly RecordedLot[] = [];

/** A day's sales, or NaN where the records do not reach. Weekly and monthly totals are spread over their days. */
function salesByDay(sales: SalesHistory | undefined, trading: TradingDays, first: number): Float64Array {
  const { starts, today, emptyChance, period } = trading;
  const sold = new Float64Array(today - first);
  if (!sales || starts.length < 2) return sold.fill(Number.NaN);
  const [start, end] = [starts[0] as number, endOfSales(trading)];
  if (isUnlikelyGap(Math.max(start - first, 0), emptyChance)) sold.fill(Number.NaN, 0, start - first);
  if (isUnlikelyGap(Math.max(today - end, 0), emptyChance)) sold.fill(Number.NaN, Math.max(end - first, 0));
  let step = 0;
  for (const [at, day] of sales.days.entries()) {
    while ((starts[step + 1] as number) <= day) step++;
    const [from, to] =
      period === 'day' || day < start
        ? [day, day + 1]
        : [starts[step] as number, Math.min(starts[step + 1] ?? 0, today)];
    for (let one = Math.max(from, first); one < Math.min(to, today); one++)
      sold[one - first] = (sold[one - first] || 0) + (sales.quantities[at] as number) / (to - from);
  }
  return sold;
}

function usualSalesOf(
  { sales, forecast, statedUse }: Line,
  { annualDemand }: SomeParameters,
  trading: TradingDays,
): number {
  const end = Math.min(trading.starts.at(-1) as number, trading.today);
  const start = Math.max(end - USUAL_DAYS, trading.starts[0] as number);
  if (sales && end > start) return Math.max(sumOf(salesFrom(sales, start).quantities) / (end - start), 0);
  if (statedUse) return statedUse.daily;
  const means = forecast?.means.filter((mean) => mean !== undefined) ?? [];
  return annualDemand === undefined ? sumOf(means) / means.length || 0 : annualDemand / DAYS_PER_YEAR;
}

/** The day on which a lot with these dates was new. */
export function freshDayIn({ expiresOn, receivedOn }: Omit<StockLot, 'quantity'>, life: number): number | undefined {
  if (expiresOn && life === Infinity) throw lifeIsMissing();
  if (expiresOn) return dayOf(expiresOn) - life + 1;
  return receivedOn ? dayOf(receivedOn) : undefined;
}

/** `counts` may know when a lot was received. Nothing if no count or delivery is recent enough. */
export function journalOf(
  line: Line,
  counts: readonly (Count & StockLot)[],
  { parameters, trading, hasDeliveries }: { parameters: SomeParameters; trading: TradingDays; hasDeliveries: boolean },
): Journal | undefined {
  const { today, closedDays } = trading;
  const life = lifeIn(parameters);
  const byDay = <Row extends { date: string }>(rows: readonly Row[] = []): Map<number, Row[]> =>
    groupedBy(
      rows.filter(({ date }) => dayOf(date) > today - LONGEST_JOURNAL),
      ({ date }) => dayOf(date),
    );
  const [counted, delivered, wasted] = [byDay(counts), byDay(line.deliveries), byDay(line.waste)];
  const first = Math.min(...counted.keys(), ...delivered.keys());
  if (!(first <= today)) return undefined;
  const lotsOf = (rows: readonly StockLot[] | undefined): RecordedLot[] | undefined =>
    rows?.map((row) => ({ day: freshDayIn(row, life), quantity: row.quantity }));
  const [sales, usual] = [salesByDay(line.sales, trading, first), usualSalesOf(line, parameters, trading)];
  const [closed, handedOver] = [new Set(closedDays), byDay(line.customerOrders)];
  const entries = Array.from({ length: today - first + 1 }, (_, at): DayEntry => {
    const isGuess = Number.isNaN(sales[at]) && !closed.has(first + at);
    return {
      count: lotsOf(counted.get(first + at)),
      deliveries: lotsOf(delivered.get(first + at)) ?? NO_LOTS,
      sold: isGuess ? usual + sumOf(handedOver.get(first + at)?.map(({ quantity }) => quantity) ?? []) : sales[at] || 0,
      isGuess: isGuess || (line.estimatedDays?.includes(first + at) ?? false),
      waste: sumOf(wasted.get(first + at)?.map(({ quantity }) => quantity) ?? []),
    };
  });
  const isWhole = !parameters.soldByWeight && (line.sales?.quantities.every(Number.isInteger) ?? true);
  const grain = isWhole ? 1 : Math.min(WEIGHT_GRAIN * usual, 1);
  return { first, entries, isWhole, grain, usualSales: usual, hasDeliveries };
}

/** In whole days, as the simulator counts it. */
export const lifeIn = ({ shelfLifeDays = Infinity }: SomeParameters): number =>
  Math.max(Math.floor(shelfLifeDays * (1 + 1e-12)), 1);

import { dateOf, dayOf } from '../../contract/dates.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { isOpenOn } from '../../forecast/history/trading-days.ts';
import type { TradingStore } from '../../forecast/trading-stores.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Entries, ShelfAccount } from '../../shop/entries.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import { joinedSales, salesOf } from '../../shop/sales-builder.ts';
import type { Line, Shop } from '../../shop/shop.ts';

/* Days with no sales. Taken for closed, one whose file never came would leave its sales on the shelf. */

/** A store so slow that a day without a sale is likelier than this may just have sold nothing. */
const LIKELY = 0.2;
const WEEKS_COMPARED = 4;

function daysWithSales(lines: Shop['lines']): Set<number> {
  const days = new Set<number>();
  for (const { sales } of soundIn(lines)) for (const day of sales?.days ?? []) days.add(day);
  return days;
}

export function missingDaysOf(
  { id: location, lines, trading, closedDates }: TradingStore,
  since: string,
): NonNullable<ShelfAccount['missingDays']> {
  const { today, period, states, shut } = trading;
  if (period !== 'day' || states.length === 0) return [];
  const first = Math.max(dayOf(since), trading.starts[0] as number);
  const known = daysWithSales(lines);
  // The days in question must not themselves make the store look slow.
  const before = Array.from({ length: first - (trading.starts[0] as number) }, (_, back) => first - 1 - back);
  const open = before.filter((day) => isOpenOn(day, trading));
  if (open.filter((day) => !known.has(day)).length > LIKELY * open.length) return [];
  const said = { shut, closedDays: closedDates.map(dayOf) };
  return Array.from({ length: today - first }, (_, at) => first + at)
    .filter((day) => !known.has(day) && isOpenOn(day, said))
    .map((day) => ({ location, date: dateOf(day) }));
}

/** The latest days with sales on its weekday, or else on any. */
function daysLike(day: number, known: ReadonlySet<number>): number[] {
  const before = [...known].filter((one) => one < day).sort((one, other) => other - one);
  const alike = before.filter((one) => (day - one) % 7 === 0);
  return (alike.length > 0 ? alike : before).slice(0, WEEKS_COMPARED);
}

/** On each of the `lost` days, with the mean of the days that it is compared with. */
function withUsualSales(line: Line, lost: ReadonlyMap<number, readonly number[]>): Line {
  const { sales } = line;
  if (!sales) return line;
  const isWhole = sales.quantities.every(Number.isInteger);
  const usual = [...lost].map(([day, compared]) => {
    const mean = sumOf(compared.map((one) => sales.quantities[sales.days.indexOf(one)] ?? 0)) / compared.length || 0;
    return { date: dateOf(day), quantity: isWhole ? Math.round(mean) : tidy(mean) };
  });
  const sold = usual.filter(({ quantity }) => quantity > 0);
  return sold.length > 0
    ? { ...line, estimatedDays: [...lost.keys()], sales: joinedSales([sales, salesOf(sold)]) }
    : line;
}

/** What was said of a day holds until its sales come after all. */
export function withDaysExplained(shop: Shop, days: Entries['days'] = []): Shop {
  if (days.length === 0) return shop;
  const byStore = groupedBy(shop.lines, ({ location }) => idKey(location));
  const filled = new Map<Line, Line>();
  const stores = shop.stores.map((store) => {
    const lines = byStore.get(idKey(store.id)) ?? [];
    const known = daysWithSales(lines);
    const own = days.filter(({ location, date }) => idKey(location) === idKey(store.id) && !known.has(dayOf(date)));
    const open = own.flatMap(({ date, wasOpen }) => (wasOpen ? dayOf(date) : []));
    const lost = new Map(open.map((day) => [day, daysLike(day, known)]));
    for (const line of lost.size > 0 ? soundIn(lines) : []) filled.set(line, withUsualSales(line, lost));
    return {
      ...store,
      closedDates: [...store.closedDates, ...own.flatMap(({ date, wasOpen }) => (wasOpen ? [] : date))],
    };
  });
  return { ...shop, stores, lines: shop.lines.map((line) => (isFailed(line) ? line : (filled.get(line) ?? line))) };
}

import { dateOf, dayOf } from '../../contract/dates.ts';
import type { CountedLot } from '../../purchasing/ledger/counts.ts';
import type { Entries } from '../../shop/entries.ts';
import type { Line } from '../../shop/shop.ts';
import { mergedCounts } from '../specs/count-rows.ts';

/* A file's stock is the count of the morning on which the file came, however much later it is read. */

export interface FileDays extends Pick<Entries, 'countedOn'> {
  readonly today: string;
  /** The last day before this morning on which the line's store traded. */
  lastOpenDay(morning: string, line: Line): number;
}

const morningOf = ({ source: { file = '' } }: Pick<CountedLot, 'source'>, days: FileDays): string =>
  (days.countedOn && Object.hasOwn(days.countedOn, file) && days.countedOn[file]) || days.today;

/** One of the last open day was made after closing. A stock below 0 is no count. */
export function stockCounts(line: Line, days: FileDays): CountedLot[] {
  const { stock = [] } = line;
  if (!stock[0] || stock.some(({ quantity }) => quantity < 0)) return [];
  const morning = morningOf(stock[0], days);
  const last = Math.max(...stock.map(({ countedOn = morning }) => dayOf(countedOn)));
  const day = last < days.lastOpenDay(morning, line) ? last : Math.min(last + 1, dayOf(morning));
  return stock.map(({ countedOn: _countedOn, ...lot }) => ({ ...lot, date: dateOf(day) }));
}

/** A table of counts with no dates was read as today's. */
export const redatedCounts = ({ counts = [] }: Line, days: FileDays): CountedLot[] =>
  counts.map((count) => (count.date === days.today ? { ...count, date: morningOf(count, days) } : count));

/** With its stock among its counts. */
export const withStockCounted = <Own extends Line>(line: Own, days: FileDays): Own => ({
  ...line,
  stock: undefined,
  counts: mergedCounts(stockCounts(line, days), redatedCounts(line, days)),
});

export const hasEarlierStock = ({ stock = [] }: Line, days: FileDays): boolean =>
  stock.some((lot) => morningOf(lot, days) < days.today);

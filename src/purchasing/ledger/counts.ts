import { dateOf, dayOf } from '../../contract/dates.ts';
import type { Count, StockLot } from '../../shop/records.ts';
import type { Line } from '../../shop/shop.ts';
import type { Sourced } from '../../shop/source.ts';

/* A line's counts: those that it lists, and a stock with the date of its count. */

export type CountedLot = Sourced<Count & StockLot>;

/** A stock of the store's last open day, or a later one, was counted after closing, and so is the next morning's. */
export function stockAsCounts({ stock = [] }: Line, today: number, lastOpenDay: number): CountedLot[] {
  const [date] = new Set(stock.map(({ countedOn }) => countedOn));
  if (!date || stock.some(({ countedOn, quantity }) => countedOn !== date || quantity < 0)) return [];
  const morning = dayOf(date) < lastOpenDay ? date : dateOf(Math.min(dayOf(date) + 1, today));
  return stock.map((lot) => ({ ...lot, date: morning }));
}

export function countsOf(line: Line, today: number, lastOpenDay = today - 1): CountedLot[] {
  const ofStock = stockAsCounts(line, today, lastOpenDay);
  return [...(line.counts ?? []).filter(({ date }) => date !== ofStock[0]?.date), ...ofStock];
}

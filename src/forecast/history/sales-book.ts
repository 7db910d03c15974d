import { dayOf } from '../../contract/dates.ts';
import type { Sale } from '../schema.ts';

const FIRST_MERGE = 64;

/** One item's sales, a figure for each day that has any line. Memory follows those days, not the lines or the span. */
export interface SalesHistory {
  /** In order, each once. */
  readonly days: readonly number[];
  readonly quantities: readonly number[];
  readonly soldOut: ReadonlySet<number> | undefined;
  /** Days with a line that could not be read. */
  readonly unreadable: ReadonlySet<number> | undefined;
}

/** Gathers sales lines, in any order, into a history. */
export class ItemSales implements SalesHistory {
  days: number[] = [];
  quantities: number[] = [];
  soldOut: Set<number> | undefined;
  unreadable: Set<number> | undefined;
  private isOrdered = true;
  private mergeAt = FIRST_MERGE;

  add(day: number, quantity: number, isSoldOut = false): void {
    const { days, quantities } = this;
    const last = days.length - 1;
    if (isSoldOut) this.soldOut = (this.soldOut ?? new Set<number>()).add(day);
    if (last >= 0 && days[last] === day) {
      (quantities[last] as number) += quantity;
      return;
    }
    if (last >= 0 && (days[last] as number) > day) this.isOrdered = false;
    days.push(day);
    quantities.push(quantity);
    if (days.length >= this.mergeAt) this.merge();
  }

  /** Puts the days in order, each once. `renamed` gives a day its real number, where it had a provisional one. */
  finish(renamed?: (day: number) => number): void {
    if (renamed) {
      this.days = this.days.map(renamed);
      this.soldOut &&= new Set([...this.soldOut].map(renamed));
      this.unreadable &&= new Set([...this.unreadable].map(renamed));
      this.isOrdered = false;
    }
    this.merge();
    // Sums of decimals leave a tail, which would depend on the order of the lines.
    this.quantities = this.quantities.map((quantity) =>
      Number.isInteger(quantity) ? quantity : Math.round(quantity * 1e9) / 1e9,
    );
  }

  private merge(): void {
    if (!this.isOrdered) {
      const sums = new Map<number, number>();
      for (const [at, day] of this.days.entries())
        if (!Number.isNaN(day)) sums.set(day, (sums.get(day) ?? 0) + (this.quantities[at] as number));
      this.days = [...Int32Array.from(sums.keys()).sort()];
      this.quantities = this.days.map((day) => sums.get(day) as number);
      this.isOrdered = true;
    }
    this.mergeAt = Math.max(4 * this.days.length, FIRST_MERGE);
  }
}

/** By day: the minute of its last sale, where the lines have times. */
export type LastMinutes = ReadonlyMap<number, number>;

/** One store's sales. */
export interface SalesBook {
  readonly items: readonly SalesHistory[];
  readonly lastMinutes?: LastMinutes;
}

const daysOfDates = new Map<string, number>();
const MOST_DATES_KEPT = 10_000;

/** From lines that have passed their schema. */
export function salesOf(lines: readonly Sale[]): SalesHistory {
  const sales = new ItemSales();
  if (daysOfDates.size > MOST_DATES_KEPT) daysOfDates.clear();
  for (const { date, quantity, soldOut } of lines) {
    const day = daysOfDates.get(date) ?? dayOf(date);
    daysOfDates.set(date, day);
    sales.add(day, quantity, soldOut);
  }
  sales.finish();
  return sales;
}

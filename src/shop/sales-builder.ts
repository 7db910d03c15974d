import { dayOf } from '../contract/dates.ts';
import type { SalesHistory } from './sales.ts';

/** What a record of a sale may say beside its quantity. */
export interface SaleMarks {
  readonly soldOut?: boolean;
  readonly promotion?: boolean;
  /** A clearance, which is no promotion and says nothing of the price. */
  readonly markdown?: boolean;
  readonly isUnreadable?: boolean;
  readonly price?: number;
  /** 0 where `price` was worked out from the takings. Default: that price. */
  readonly listedPrice?: number;
  readonly daysOutOfStock?: number;
}

/** The sums from which a day's other columns follow. Each starts with the first record that needs it. */
type Sum = 'soldOut' | 'promoted' | 'unreadable' | 'daysOutOfStock' | 'pricedUnits' | 'paid' | 'listings' | 'listed';

/** Rows from which those of one day are merged, so that memory follows the days and not the records. */
const FIRST_MERGE = 64;
/** A record without units still shows the shelf's price, if no other does. */
const TOKEN_UNITS = 1e-9;

/** Days out of stock stand on each record of their period, and so do not add up. */
const combined = (sum: Sum | undefined, one: number, other: number): number =>
  sum === 'daysOutOfStock' ? Math.max(one, other) : one + other;

/** Gathers records of sales, in any order, into a history. */
export class SalesBuilder {
  days: number[] = [];
  quantities: number[] = [];
  private readonly sums = new Map<Sum, number[]>();
  private isOrdered = true;
  private mergeAt = FIRST_MERGE;

  add(day: number, quantity: number, marks: SaleMarks = {}): void {
    const { soldOut, isUnreadable, daysOutOfStock } = marks;
    const { promotion, price, listedPrice = price }: SaleMarks = marks.markdown ? {} : marks;
    const { days, quantities } = this;
    if (days.at(-1) !== day) {
      if ((days.at(-1) ?? -Infinity) > day) this.isOrdered = false;
      days.push(day);
      quantities.push(0);
      if (this.sums.size > 0) for (const column of this.sums.values()) column.push(0);
    }
    (quantities[days.length - 1] as number) += quantity;
    if (soldOut) this.addToLast('soldOut', 1);
    if (promotion) this.addToLast('promoted', 1);
    if (isUnreadable) this.addToLast('unreadable', 1);
    if (daysOutOfStock) this.addToLast('daysOutOfStock', daysOutOfStock);
    if (price) {
      const units = Math.max(quantity, TOKEN_UNITS);
      this.addToLast('pricedUnits', units);
      this.addToLast('paid', units * price);
    }
    if (price && listedPrice) {
      this.addToLast('listings', 1);
      this.addToLast('listed', listedPrice);
    }
    if (days.length >= this.mergeAt) this.merge();
  }

  /** Gives each day its real number, where it had a provisional one. */
  renumber(realDay: (day: number) => number): void {
    this.days = this.days.map(realDay);
    this.isOrdered = false;
  }

  build(): SalesHistory {
    this.merge();
    const marked = (sum: Sum): Uint8Array | undefined => {
      const counts = this.sums.get(sum);
      return counts && Uint8Array.from(counts, Math.sign);
    };
    const meanOf = (total: Sum, count: Sum): Float32Array | undefined => {
      const [totals, counts = []] = [this.sums.get(total), this.sums.get(count)];
      return totals && Float32Array.from(totals, (sum, at) => sum / (counts[at] as number));
    };
    const daysOutOfStock = this.sums.get('daysOutOfStock');
    return {
      days: Int32Array.from(this.days),
      // Sums of decimals leave a tail, which would depend on the order of the records.
      quantities: Float64Array.from(this.quantities, (units) =>
        Number.isInteger(units) ? units : Math.round(units * 1e9) / 1e9,
      ),
      soldOut: marked('soldOut'),
      promoted: marked('promoted'),
      unreadable: marked('unreadable'),
      prices: meanOf('paid', 'pricedUnits'),
      listedPrices: meanOf('listed', 'listings'),
      daysOutOfStock: daysOutOfStock && Float64Array.from(daysOutOfStock),
    };
  }

  private addToLast(sum: Sum, value: number): void {
    const column = this.sums.get(sum) ?? this.days.map(() => 0);
    column[column.length - 1] = combined(sum, column.at(-1) as number, value);
    this.sums.set(sum, column);
  }

  /** Puts the days in order, each once. */
  private merge(): void {
    if (!this.isOrdered) {
      const unordered = this.days;
      this.days = [...Int32Array.from(new Set(unordered.filter((day) => !Number.isNaN(day)))).sort()];
      const places = new Map(this.days.map((day, at) => [day, at]));
      const byDay = (figures: readonly number[], sum?: Sum): number[] => {
        const merged = this.days.map(() => 0);
        for (const [at, day] of unordered.entries()) {
          const place = places.get(day);
          if (place !== undefined) merged[place] = combined(sum, merged[place] as number, figures[at] as number);
        }
        return merged;
      };
      this.quantities = byDay(this.quantities);
      for (const [sum, figures] of this.sums) this.sums.set(sum, byDay(figures, sum));
      this.isOrdered = true;
    }
    this.mergeAt = Math.max(4 * this.days.length, FIRST_MERGE);
  }
}

/** Several histories added up, such as those of two tills, or of items that stood in for each other. */
export function joinedSales(histories: readonly SalesHistory[]): SalesHistory {
  const joined = new SalesBuilder();
  for (const { days, quantities, soldOut, promoted, unreadable, prices, listedPrices, daysOutOfStock } of histories) {
    for (const [at, day] of days.entries()) {
      joined.add(day, quantities[at] as number, {
        soldOut: soldOut?.[at] === 1,
        promotion: promoted?.[at] === 1,
        isUnreadable: unreadable?.[at] === 1,
        price: prices?.[at],
        listedPrice: listedPrices?.[at] || 0,
        daysOutOfStock: daysOutOfStock?.[at],
      });
    }
  }
  return joined.build();
}

/** From records that have passed their schema. */
export function salesOf(records: readonly (SaleMarks & { date: string; quantity: number })[]): SalesHistory {
  const sales = new SalesBuilder();
  for (const record of records) sales.add(dayOf(record.date), record.quantity, record);
  return sales.build();
}

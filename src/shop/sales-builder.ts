import { dayOf } from '../contract/dates.ts';
import { emptyLike, resized, roomAfter, type SalesHistory } from './sales.ts';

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

/** What a day's other columns follow from. Each starts with the first record that needs it. */
type Flag = 'soldOut' | 'promoted' | 'unreadable';
type Sum = Flag | 'daysOutOfStock' | 'pricedUnits' | 'paid' | 'listings' | 'listed';
type Figures = Uint8Array | Float64Array;

const NO_MARKS: SaleMarks = {};
/** A record without units still shows the shelf's price, if no other does. */
const TOKEN_UNITS = 1e-9;
/** A day times this, plus a row, sorts by day and then by row, and is still exact. */
const ROWS_IN_KEY = 2 ** 26;

const isFlag = (sum: Sum | undefined): boolean => sum === 'soldOut' || sum === 'promoted' || sum === 'unreadable';

/** Days out of stock stand on each record of their period, and so do not add up. */
const combined = (sum: Sum | undefined, one: number, other: number): number =>
  sum === 'daysOutOfStock' || isFlag(sum) ? Math.max(one, other) : one + other;

/**
 * Gathers records of sales, in any order, into a history. The rows of one day are merged whenever the columns are full, so
 * memory follows the days and not the records.
 */
export class SalesBuilder {
  private rows = 0;
  private days: Int32Array;
  private quantities: Float64Array;
  private sums: Map<Sum, Figures> | undefined;
  /** That of the last row, while more may be added to it. */
  private openDay: number | undefined;
  private isOrdered = true;

  /** It starts with room for the rows that `like` has. */
  constructor(like?: SalesBuilder) {
    this.days = new Int32Array(like?.rows ?? 0);
    this.quantities = new Float64Array(like?.rows ?? 0);
  }

  get isEmpty(): boolean {
    return this.rows === 0;
  }

  add(day: number, quantity: number, marks = NO_MARKS): void {
    if (day !== this.openDay) this.openRow(day);
    (this.quantities[this.rows - 1] as number) += quantity;
    if (marks.soldOut) this.addToLast('soldOut', 1);
    if (marks.isUnreadable) this.addToLast('unreadable', 1);
    if (marks.daysOutOfStock) this.addToLast('daysOutOfStock', marks.daysOutOfStock);
    if (marks.markdown) return;
    const { promotion, price, listedPrice = price } = marks;
    if (promotion) this.addToLast('promoted', 1);
    if (price) {
      const units = Math.max(quantity, TOKEN_UNITS);
      this.addToLast('pricedUnits', units);
      this.addToLast('paid', units * price);
    }
    if (price && listedPrice) {
      this.addToLast('listings', 1);
      this.addToLast('listed', listedPrice);
    }
  }

  /** A row of another history. */
  addRow(sales: SalesHistory, at: number): void {
    this.add(sales.days[at] as number, sales.quantities[at] as number, {
      soldOut: sales.soldOut?.[at] === 1,
      promotion: sales.promoted?.[at] === 1,
      isUnreadable: sales.unreadable?.[at] === 1,
      price: sales.prices?.[at],
      listedPrice: sales.listedPrices?.[at] || 0,
      daysOutOfStock: sales.daysOutOfStock?.[at],
    });
  }

  negate(): void {
    this.quantities = this.quantities.map((quantity) => 0 - quantity);
  }

  /** Gives each day its real number, where it had a provisional one. NaN drops it. */
  renumber(realDay: (day: number) => number): void {
    this.merge(realDay);
    this.resize(this.rows);
  }

  /** The history shares the columns. They are left full, so that a later record goes into copies. */
  build(): SalesHistory {
    if (!this.isOrdered) this.merge();
    this.resize(this.rows);
    this.openDay = undefined;
    const { days, quantities, sums } = this;
    // Sums of decimals leave a tail, which would depend on the order of the records.
    for (let at = 0; at < quantities.length; at++)
      if (!Number.isInteger(quantities[at])) quantities[at] = Math.round((quantities[at] as number) * 1e9) / 1e9;
    const meanOf = (total: Sum, count: Sum): Float32Array | undefined => {
      const [totals, counts] = [sums?.get(total), sums?.get(count)];
      return totals && new Float32Array(totals.map((sum, at) => sum / (counts?.[at] as number)));
    };
    return {
      days,
      quantities,
      soldOut: sums?.get('soldOut') as Uint8Array | undefined,
      promoted: sums?.get('promoted') as Uint8Array | undefined,
      unreadable: sums?.get('unreadable') as Uint8Array | undefined,
      prices: meanOf('paid', 'pricedUnits'),
      listedPrices: meanOf('listed', 'listings'),
      daysOutOfStock: sums?.get('daysOutOfStock') as Float64Array | undefined,
    };
  }

  private openRow(day: number): void {
    if (this.rows === this.days.length) {
      if (this.isOrdered) this.resize(roomAfter(this.rows));
      else this.merge();
    }
    if (this.rows > 0 && (this.days[this.rows - 1] as number) >= day) this.isOrdered = false;
    this.days[this.rows++] = day;
    this.openDay = day;
  }

  private addToLast(sum: Sum, value: number): void {
    this.sums ??= new Map();
    let column = this.sums.get(sum);
    if (!column) {
      column = new (isFlag(sum) ? Uint8Array : Float64Array)(this.days.length);
      this.sums.set(sum, column);
    }
    column[this.rows - 1] = combined(sum, column[this.rows - 1] as number, value);
  }

  private resize(room: number): void {
    if (room === this.days.length) return;
    this.days = resized(this.days, room);
    this.quantities = resized(this.quantities, room);
    if (this.sums) for (const [sum, column] of this.sums) this.sums.set(sum, resized(column, room));
  }

  /** Puts the days in order, each once, and leaves room for more. */
  private merge(realDay = (day: number): number => day): void {
    const keys = new Float64Array(this.rows);
    for (let at = 0; at < keys.length; at++) keys[at] = realDay(this.days[at] as number) * ROWS_IN_KEY + at;
    keys.sort();
    const days = new Int32Array(keys.length);
    const places = new Int32Array(keys.length).fill(-1);
    let rows = 0;
    // NaN sorts last.
    for (let at = 0; at < keys.length && !Number.isNaN(keys[at]); at++) {
      const day = Math.floor((keys[at] as number) / ROWS_IN_KEY);
      if (rows === 0 || days[rows - 1] !== day) days[rows++] = day;
      places[(keys[at] as number) - day * ROWS_IN_KEY] = rows - 1;
    }
    const byDay = <Kind extends Figures>(figures: Kind, sum?: Sum): Kind => {
      const merged = emptyLike(figures, roomAfter(rows));
      for (let at = 0; at < places.length; at++) {
        const place = places[at] as number;
        if (place >= 0) merged[place] = combined(sum, merged[place] as number, figures[at] as number);
      }
      return merged;
    };
    this.days = resized(days, roomAfter(rows));
    this.quantities = byDay(this.quantities);
    if (this.sums) for (const [sum, figures] of this.sums) this.sums.set(sum, byDay(figures, sum));
    [this.rows, this.openDay, this.isOrdered] = [rows, undefined, true];
  }
}

/** Several histories added up, such as those of two tills, or of items that stood in for each other. */
export function joinedSales(histories: readonly SalesHistory[]): SalesHistory {
  const joined = new SalesBuilder();
  for (const sales of histories) for (let at = 0; at < sales.days.length; at++) joined.addRow(sales, at);
  return joined.build();
}

/** From records that have passed their schema. */
export function salesOf(records: readonly (SaleMarks & { date: string; quantity: number })[]): SalesHistory {
  const sales = new SalesBuilder();
  for (const record of records) sales.add(dayOf(record.date), record.quantity, record);
  return sales.build();
}

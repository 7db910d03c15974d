import type { SupplierFaults } from './faults.ts';

export interface Lot {
  /** The day of its delivery. */
  readonly day: number;
  readonly quantity: number;
  /** Of a unit, before any cash discount. */
  readonly price: number;
  /** Of a delivery with a date of its own: the day on which a fresh lot with that date would have come. */
  readonly freshOn?: number;
  /** Of an order that should have come. Its `day` is the first on which it still can. */
  readonly daysOverdue?: number;
  /** Of an order from another supplier than the usual one, where either fails. */
  readonly supplier?: { readonly faults: SupplierFaults | undefined };
}

/** More is known of it than its day, its quantity and its price. */
export const isSpecial = ({ freshOn, daysOverdue, supplier }: Lot): boolean =>
  (freshOn ?? daysOverdue ?? supplier) !== undefined;

/** Later than any day, and still a small integer, which the daily loop is quicker with than with Infinity. */
export const NEVER = 2 ** 30 - 1;

/** Lots that there is room for at first. Arrays of up to 64 bytes are ten times as quick to allocate. */
export const FIRST_ROOM = 8;

/** Lots in the order of their days, from `first` up to `end`. Plain arrays, because the daily loop lives in them. */
export class Lots {
  days: Int32Array = new Int32Array(FIRST_ROOM);
  quantities: Float64Array = new Float64Array(FIRST_ROOM);
  prices: Float64Array = new Float64Array(FIRST_ROOM);
  first = 0;
  end = 0;
  /** The day of the earliest lot. */
  firstDay = NEVER;
  units = 0;
  value = 0;

  reset(lots: readonly Lot[]): void {
    this.empty();
    for (const { day, quantity, price } of lots) if (quantity > 0) this.add(day, quantity, price);
  }

  list(): Lot[] {
    const { days, quantities, prices, first, end } = this;
    return Array.from(days.subarray(first, end), (day, at) => ({
      day,
      quantity: quantities[first + at] as number,
      price: prices[first + at] as number,
    })).filter(({ quantity }) => quantity > 0);
  }

  add(day: number, quantity: number, price: number): void {
    if (this.end === this.days.length) this.makeRoom();
    const { days, quantities, prices } = this;
    let at = this.end++;
    for (; at > this.first && (days[at - 1] as number) > day; at--) {
      days[at] = days[at - 1] as number;
      quantities[at] = quantities[at - 1] as number;
      prices[at] = prices[at - 1] as number;
    }
    days[at] = day;
    quantities[at] = quantity;
    prices[at] = price;
    this.firstDay = days[this.first] as number;
    this.units += quantity;
    this.value += quantity * price;
  }

  /** Takes from the lot `at`. One that this empties is dropped if it lies at either end. */
  take(at: number, quantity: number): void {
    const left = (this.quantities[at] as number) - quantity;
    this.quantities[at] = left;
    this.units -= quantity;
    this.value -= quantity * (this.prices[at] as number);
    if (left > 0) return;
    if (at === this.first) this.first++;
    else if (at === this.end - 1) this.end--;
    if (this.first === this.end) this.empty();
    else this.firstDay = this.days[this.first] as number;
  }

  /** Also clears what rounding has left in the sums. */
  private empty(): void {
    this.first = 0;
    this.end = 0;
    this.firstDay = NEVER;
    this.units = 0;
    this.value = 0;
  }

  private makeRoom(): void {
    const { first, end } = this;
    const size = 2 * first >= end ? end : 2 * end;
    if (size > end) {
      const grown = <T extends Int32Array | Float64Array>(larger: T, values: T): T => {
        larger.set(values);
        return larger;
      };
      this.days = grown<Int32Array>(new Int32Array(size), this.days);
      this.quantities = grown<Float64Array>(new Float64Array(size), this.quantities);
      this.prices = grown<Float64Array>(new Float64Array(size), this.prices);
    }
    const { days, quantities, prices } = this;
    for (let at = first; at < end; at++) {
      days[at - first] = days[at] as number;
      quantities[at - first] = quantities[at] as number;
      prices[at - first] = prices[at] as number;
    }
    this.first = 0;
    this.end = end - first;
  }
}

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
  readonly promoted: ReadonlySet<number> | undefined;
  /** Beside `days`: the mean price of the units, or NaN. */
  readonly prices: readonly number[] | undefined;
  /** Likewise the mean of the prices that its lines list. Unlike `prices`, it says nothing of how much sold. */
  readonly listedPrices: readonly number[] | undefined;
  /** By the date of a week's or a month's total. */
  readonly daysOutOfStock: ReadonlyMap<number, number> | undefined;
}

/** What a line may say beside its quantity. */
export interface LineMarks extends Pick<Sale, 'soldOut' | 'promotion' | 'price'> {
  /** 0 where `price` was worked out from the takings. Default: that price. */
  readonly listedPrice?: number;
  readonly daysOutOfStock?: number;
}

/** By day: the units that had a price and their value, and the lines that list one and the sum of those. */
type PriceSums = Record<'units' | 'value' | 'lines' | 'listed', number[]>;

const priceSums = (make: (name: keyof PriceSums) => number[]): PriceSums => ({
  units: make('units'),
  value: make('value'),
  lines: make('lines'),
  listed: make('listed'),
});

/** A line without units still shows the shelf's price, if no other does. */
const TOKEN_UNITS = 1e-9;

/** Gathers sales lines, in any order, into a history. */
export class ItemSales implements SalesHistory {
  days: number[] = [];
  quantities: number[] = [];
  soldOut: Set<number> | undefined;
  unreadable: Set<number> | undefined;
  promoted: Set<number> | undefined;
  prices: number[] | undefined;
  listedPrices: number[] | undefined;
  daysOutOfStock: Map<number, number> | undefined;
  /** Beside `days`, from the first line with a price on. */
  private priced: PriceSums | undefined;
  private isOrdered = true;
  private mergeAt = FIRST_MERGE;

  add(day: number, quantity: number, marks: LineMarks = {}): void {
    const { soldOut, promotion, price, listedPrice = price, daysOutOfStock } = marks;
    const { days, quantities } = this;
    if (soldOut) this.soldOut = (this.soldOut ?? new Set<number>()).add(day);
    if (promotion) this.promoted = (this.promoted ?? new Set<number>()).add(day);
    if (daysOutOfStock) {
      this.daysOutOfStock ??= new Map();
      this.daysOutOfStock.set(day, Math.max(this.daysOutOfStock.get(day) ?? 0, daysOutOfStock));
    }
    if (days.at(-1) !== day) {
      if ((days.at(-1) ?? -Infinity) > day) this.isOrdered = false;
      days.push(day);
      quantities.push(0);
      if (this.priced) for (const sums of Object.values(this.priced)) sums.push(0);
    }
    const last = days.length - 1;
    (quantities[last] as number) += quantity;
    if (price) {
      this.priced ??= priceSums(() => days.map(() => 0));
      const units = Math.max(quantity, TOKEN_UNITS);
      (this.priced.units[last] as number) += units;
      (this.priced.value[last] as number) += units * price;
      (this.priced.lines[last] as number) += listedPrice ? 1 : 0;
      (this.priced.listed[last] as number) += listedPrice || 0;
    }
    if (days.length >= this.mergeAt) this.merge();
  }

  /** Puts the days in order, each once. `renamed` gives a day its real number, where it had a provisional one. */
  finish(renamed?: (day: number) => number): void {
    if (renamed) {
      this.days = this.days.map(renamed);
      this.soldOut &&= new Set([...this.soldOut].map(renamed));
      this.unreadable &&= new Set([...this.unreadable].map(renamed));
      this.promoted &&= new Set([...this.promoted].map(renamed));
      this.daysOutOfStock &&= new Map([...this.daysOutOfStock].map(([day, count]) => [renamed(day), count]));
      this.isOrdered = false;
    }
    this.merge();
    // Sums of decimals leave a tail, which would depend on the order of the lines.
    this.quantities = this.quantities.map((quantity) =>
      Number.isInteger(quantity) ? quantity : Math.round(quantity * 1e9) / 1e9,
    );
    const { units = [], value, lines = [], listed = [] } = this.priced ?? {};
    this.prices = value?.map((paid, at) => Math.fround(paid / (units[at] as number)));
    const shown = listed.map((sum, at) => Math.fround(sum / (lines[at] as number)));
    // Mostly they are the same, and one list is then half the memory.
    const isSame = shown.every((price, at) => Object.is(price, this.prices?.[at]));
    this.listedPrices = lines.some(Boolean) ? (isSame ? this.prices : shown) : undefined;
    this.priced = undefined;
  }

  private merge(): void {
    if (!this.isOrdered) {
      const unordered = this.days;
      this.days = [...Int32Array.from(new Set(unordered.filter((day) => !Number.isNaN(day)))).sort()];
      const places = new Map(this.days.map((day, at) => [day, at]));
      const byDay = (figures: readonly number[]): number[] => {
        const sums = this.days.map(() => 0);
        for (const [at, day] of unordered.entries()) {
          const place = places.get(day);
          if (place !== undefined) (sums[place] as number) += figures[at] as number;
        }
        return sums;
      };
      this.quantities = byDay(this.quantities);
      const { priced } = this;
      this.priced = priced && priceSums((name) => byDay(priced[name]));
      this.isOrdered = true;
    }
    this.mergeAt = Math.max(4 * this.days.length, FIRST_MERGE);
  }
}

/** The quantities and sold-out days from `first` on. */
export function salesFrom({ days, quantities, soldOut }: SalesHistory, first: number): SalesHistory {
  const sales = new ItemSales();
  for (let at = days.findLastIndex((day) => day < first) + 1; at < days.length; at++)
    sales.add(days[at] as number, quantities[at] as number, { soldOut: soldOut?.has(days[at] as number) });
  return sales;
}

/** All that the lines before `end` say. */
export function salesBefore(sales: SalesHistory, end: number): SalesHistory | undefined {
  const count = sales.days.findLastIndex((day) => day < end) + 1;
  const among = (days: ReadonlySet<number> | undefined): Set<number> | undefined => {
    const earlier = days ? [...days].filter((day) => day < end) : [];
    return earlier.length > 0 ? new Set(earlier) : undefined;
  };
  const known = (prices: readonly number[] | undefined): number[] | undefined => {
    const earlier = prices?.slice(0, count);
    return earlier?.some((price) => price > 0) ? earlier : undefined;
  };
  if (count === 0) return undefined;
  return {
    days: sales.days.slice(0, count),
    quantities: sales.quantities.slice(0, count),
    soldOut: among(sales.soldOut),
    unreadable: among(sales.unreadable),
    promoted: among(sales.promoted),
    prices: known(sales.prices),
    // Only the days to come need these.
    listedPrices: undefined,
    daysOutOfStock: sales.daysOutOfStock && new Map([...sales.daysOutOfStock].filter(([day]) => day < end)),
  };
}

/** The sales of items that stood in for each other, as one history. */
export function joinedSales(histories: readonly SalesHistory[]): SalesHistory {
  const joined = new ItemSales();
  for (const { days, quantities, soldOut, promoted, prices, listedPrices, daysOutOfStock } of histories) {
    for (const [at, day] of days.entries()) {
      joined.add(day, quantities[at] as number, {
        soldOut: soldOut?.has(day),
        promotion: promoted?.has(day),
        price: prices?.[at],
        listedPrice: listedPrices?.[at] || 0,
        daysOutOfStock: daysOutOfStock?.get(day),
      });
    }
  }
  joined.unreadable = new Set(histories.flatMap(({ unreadable = [] }) => [...unreadable]));
  joined.finish();
  return joined;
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
  for (const line of lines) {
    const { date, quantity } = line;
    const day = daysOfDates.get(date) ?? dayOf(date);
    daysOfDates.set(date, day);
    sales.add(day, quantity, line);
  }
  sales.finish();
  return sales;
}

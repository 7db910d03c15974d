import type { Lot } from './lots.ts';

/** An item's stock at the start of a day, before that day's order and deliveries. */
export interface OpeningStock {
  readonly day: number;
  readonly shelf: readonly Lot[];
  readonly coming: readonly Lot[];
  readonly waiting: number;
}

/** What happened on one day, in units. */
export interface DayRecord {
  /** At night: the stock less the backorders. */
  readonly level: number;
  readonly demand: number;
  /** The demand that was not served at once. */
  readonly short: number;
  readonly ordered: number;
  readonly delivered: number;
  readonly waste: number;
}

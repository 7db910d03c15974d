import { clamp } from '../../numerics/interval.ts';
import { normalQuantile } from '../../numerics/random.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { Lot } from './lots.ts';

/** An item's stock at the start of a day, before that day's order and deliveries. */
export interface OpeningStock {
  readonly day: number;
  readonly shelf: readonly Lot[];
  readonly coming: readonly Lot[];
  readonly waiting: number;
  /** Of the units on the shelf, where they were not counted this morning. */
  readonly deviation?: number;
}

/** What may really be on the shelf. `chance` is the share of such shelves that hold less. */
export function shelfAt(opening: OpeningStock, chance: number, isWhole: boolean): OpeningStock {
  const { shelf, deviation = 0 } = opening;
  const units = deviation > 0 ? sumOf(shelf.map(({ quantity }) => quantity)) : 0;
  if (units === 0) return opening;
  // No shelf holds less than nothing, and the mean must stay.
  const scale = 1 + clamp((deviation * normalQuantile(chance)) / units, -1, 1);
  const scaled = (quantity: number): number => (isWhole ? Math.round(quantity * scale) : quantity * scale);
  return { ...opening, shelf: shelf.map((lot) => ({ ...lot, quantity: scaled(lot.quantity) })) };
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

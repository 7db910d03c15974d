import { tidy } from '../numerics/tidy.ts';

/** Order quantities from `least` to `most`, both included. */
export interface QuantityRange {
  readonly least: number;
  readonly most: number;
}

/** Beyond this many packs, neighbouring multiples differ only in digits that a double does not hold. */
const MOST_COUNTABLE = 1e14;

/** The nearest whole number of packs if `quantity` is one but for rounding; else the count with its fraction. */
export function packsIn(quantity: number, multiple: number): number {
  const count = quantity / multiple;
  const whole = Math.round(count);
  return Math.abs(count - whole) <= 8 * Number.EPSILON * count ? whole : count;
}

function packed(count: number, multiple: number): number {
  const quantity = count * multiple;
  return Number.isInteger(multiple) ? quantity : tidy(quantity);
}

export function isWholePacks(quantity: number, multiple: number): boolean {
  const count = quantity / multiple;
  return count > MOST_COUNTABLE || Math.abs(count - Math.round(count)) <= 1e-12 * count;
}

/** The smallest order of whole packs, one at least, that reaches `quantity`. */
export function roundUpToPacks(quantity: number, multiple: number): number {
  const count = packsIn(quantity, multiple);
  return count > MOST_COUNTABLE ? quantity : packed(Math.max(Math.ceil(count), 1), multiple);
}

export function roundDownToPacks(quantity: number, multiple: number): number {
  const count = packsIn(quantity, multiple);
  return count > MOST_COUNTABLE ? quantity : packed(Math.floor(count), multiple);
}

/** The range narrowed to its first and last order that can be placed, or nothing if there is none. */
export function orderable(range: QuantityRange, multiple: number | undefined): QuantityRange | undefined {
  const narrowed = multiple
    ? { least: roundUpToPacks(range.least, multiple), most: roundDownToPacks(range.most, multiple) }
    : range;
  return narrowed.least <= narrowed.most && narrowed.most > 0 ? narrowed : undefined;
}

import { worked } from '../contract/work.ts';

export type RealFunction = (x: number) => number;

/** Where to look for a minimum, on the non-negative numbers. */
export interface Interval {
  readonly low: number;
  readonly high: number;
  /** `low` is zero, and can only be approached. */
  readonly openLow: boolean;
  /** `high` stands for "without end": it is infinite, or as far as the function can be computed. */
  readonly openHigh: boolean;
  /** A positive guess at the size of the answer. A poor one costs only time. */
  readonly scale: number;
}

export interface Minimum {
  readonly at: number;
  readonly value: number;
  /** Set when the function was still falling at an open end: `at` is then no minimum, and `value` is near the limit. */
  readonly unbounded: 'low' | 'high' | undefined;
}

/** Two values closer than this, relatively, differ by rounding alone. */
const NOISE = 2e-14;

/** How far from its scale a search follows a falling function. Fourth powers of this stay finite. */
export const REACH = 1e40;

/** Whether `value` is below `other` by more than rounding. */
export function isClearlyBelow(value: number, other: number): boolean {
  return value < other && (other - value > NOISE * Math.abs(value) || value === -Infinity);
}

/** `f(x)`, with "no value" counted as the worst value. */
export function valueAt(f: RealFunction, x: number): number {
  worked(1);
  const value = f(x);
  return Number.isNaN(value) ? Infinity : value;
}

export function clamp(x: number, low: number, high: number): number {
  return Math.min(Math.max(x, low), high);
}

/** A point just off `from`, on the way to `towards`: near enough to read the slope, far enough to beat rounding. */
export function probe(from: number, towards: number): number {
  const gap = towards - from;
  return from + Math.sign(gap) * clamp(1e-13 * from, 1e-8 * Math.abs(gap), Math.abs(gap) / 2);
}

/** `count` evenly spaced numbers, both ends included. */
export function evenlySpaced(low: number, high: number, count: number): number[] {
  const points: number[] = [];
  for (let index = 0; index < count - 1; index++) points.push(low + ((high - low) * index) / (count - 1));
  points.push(high);
  return points;
}

/** The numbers in rising order, each once. */
export function sortedDistinct(numbers: readonly number[]): number[] {
  const distinct: number[] = [];
  for (const x of Float64Array.from(numbers).sort()) if (x !== distinct[distinct.length - 1]) distinct.push(x);
  return distinct;
}

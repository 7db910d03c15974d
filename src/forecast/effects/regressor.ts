import type { Timeline } from '../timeline.ts';

/** Something that has a factor of its own, such as Mondays or the day before Easter. */
export interface Term {
  /** The same in every series, so that they can learn from each other. */
  readonly key: number;
  readonly name?: string;
  /** Terms of one family, such as the days before a closure, start from what the family does. */
  readonly family?: number;
}

/** A categorical regressor: which term of one kind of effect falls on each step of a timeline. Series with the same days share it. */
export interface Regressor {
  readonly terms: readonly Term[];
  /** By step: a place in `terms`, or −1. */
  readonly places: Int16Array;
  /** By step: the share of it that the term fills, by default all. For a slope, the log of a price ratio. */
  readonly amounts?: Float32Array;
  /** By step, where events coincide: the places of further terms. They multiply it too, but only the first learns from it. */
  readonly others?: ReadonlyMap<number, readonly number[]>;
}

export class RegressorBuilder {
  private readonly terms: Term[] = [];
  private readonly placeOfKey: number[] = [];
  private readonly places: Int16Array;
  private amounts: Float32Array | undefined;

  constructor({ steps }: Timeline) {
    this.places = new Int16Array(steps).fill(-1);
  }

  /** A step keeps the first term that claims it. */
  claim(step: number, term: Term, amount = 1): void {
    if (this.places[step] !== -1) return;
    this.placeOfKey[term.key] ??= this.terms.push(term) - 1;
    this.places[step] = this.placeOfKey[term.key] as number;
    if (amount !== 1) this.amounts ??= new Float32Array(this.places.length).fill(1);
    if (this.amounts) this.amounts[step] = amount;
  }

  /** Nothing if no step was claimed. */
  finish(): Regressor | undefined {
    const { terms, places, amounts } = this;
    return terms.length > 0 ? { terms, places, amounts, others: undefined } : undefined;
  }
}

/** What a term's value rests on, from the least to the most. */
export const [NOTHING, ITS_FAMILY, OTHER_SERIES, OWN_SALES] = [0, 1, 2, 3];

/** What one series has learned of each term of a regressor. */
export interface Learned {
  /** Factors, or slopes. */
  readonly values: Float32Array;
  /** The variance of each log factor, on its next occurrence. */
  readonly logVariances: Float32Array;
  readonly bases: Uint8Array;
}

export interface Effect extends Learned {
  readonly regressor: Regressor;
  readonly isSlope: boolean;
}

/** All are made here, with one shape, which the loops over a history are several times quicker with. */
export function effectOf(regressor: Regressor, isSlope: boolean, { values, logVariances, bases }: Learned): Effect {
  return { regressor, isSlope, values, logVariances, bases };
}

export function factorAt({ regressor: { places, amounts }, values, isSlope }: Effect, step: number): number {
  const place = places[step] as number;
  if (place < 0) return 1;
  const value = values[place] as number;
  const amount = amounts ? (amounts[step] as number) : 1;
  return isSlope ? Math.exp(value * amount) : 1 + amount * (value - 1);
}

/** Multiplies each step from `first` on by its factor. It runs in every round, so it takes an exponential only for a new price. */
export function multiplyBy({ regressor, values, isSlope }: Effect, exposures: Float64Array, first: number): void {
  const { places, amounts, others = [] } = regressor;
  for (const [step, further] of others)
    if (step >= first && step < exposures.length)
      for (const place of further) (exposures[step] as number) *= values[place] as number;
  let exponent = 0;
  let factor = 1;
  for (let step = first; step < exposures.length; step++) {
    const place = places[step] as number;
    if (place < 0) continue;
    const value = values[place] as number;
    const amount = amounts ? (amounts[step] as number) : 1;
    if (!isSlope) factor = 1 + amount * (value - 1);
    else if (value * amount !== exponent) {
      exponent = value * amount;
      factor = Math.exp(exponent);
    }
    (exposures[step] as number) *= factor;
  }
}

export function logVarianceAt({ regressor: { places, amounts }, logVariances }: Effect, step: number): number {
  const place = places[step] as number;
  return place < 0 ? 0 : (logVariances[place] as number) * (amounts ? (amounts[step] as number) ** 2 : 1);
}

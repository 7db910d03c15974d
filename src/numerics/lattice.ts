import { uniformAt } from './random.ts';

/** A distribution on evenly spaced values. Its tail and its expected excess are one look-up each. */
export class Lattice {
  readonly mean: number;
  readonly variance: number;
  readonly least: number;
  readonly most: number;
  private readonly step: number;
  private readonly density: number;
  /** By node: the chance of a higher value, and the expected excess over it. */
  private readonly tails: Float64Array;
  private readonly excesses: Float64Array;
  /** By node: the expected square of that excess. Few callers need it, so it is made on first use. */
  private squares: Float64Array | undefined;

  /** `weights` are in proportion to the chances of `least`, `least + step` and so on. */
  constructor(least: number, step: number, weights: ArrayLike<number>) {
    const count = weights.length;
    let total = 0;
    for (let at = 0; at < count; at++) total += weights[at] as number;
    this.least = least;
    this.most = least + step * (count - 1);
    this.step = step;
    this.density = 1 / step;
    const tables = new Float64Array(2 * count);
    this.tails = tables.subarray(0, count);
    this.excesses = tables.subarray(count);
    // From the top, so that the smallest chances keep their digits.
    let tail = 0;
    let excess = 0;
    for (let at = count - 2; at >= 0; at--) {
      tail += (weights[at + 1] as number) / total;
      excess += tail * step;
      this.tails[at] = tail;
      this.excesses[at] = excess;
    }
    let spread = 0;
    for (let at = 0; at < count; at++) spread += (weights[at] as number) * (at * step - excess) ** 2;
    this.mean = least + excess;
    this.variance = spread / total;
  }

  /** The same distribution, so many units higher. */
  plus(units: number): Lattice {
    const chances = this.tails.map((tail, at) => (this.tails[at - 1] ?? 1) - tail);
    return new Lattice(this.least + units, this.step, chances);
  }

  /** P(X > value) */
  chanceAbove(value: number): number {
    const sums = { short: 0, shortChance: 0 };
    this.addShortfall({ units: value }, 1, sums);
    return sums.shortChance;
  }

  /**
   * Adds E(X − units)⁺ and P(X > units), `times` over. It takes objects because a fraction that is passed to or from a
   * call is boxed, and this is called for every simulated day.
   */
  addShortfall(
    { units }: { readonly units: number },
    times: number,
    sums: { short: number; shortChance: number },
  ): void {
    if (units >= this.most) return;
    // A hair under a node counts as on it.
    const place = (units - this.least) * this.density + 1e-9;
    const node = place | 0;
    const tail = place < 0 ? 1 : (this.tails[node] as number);
    sums.short +=
      times *
      (place < 0
        ? this.mean - units
        : (this.excesses[node] as number) - tail * (units - this.least - node * this.step));
    sums.shortChance += times * tail;
  }

  /** The mean and the variance of the value, given that it is above `units`. Nothing if it next to never is. */
  above(units: number): { mean: number; variance: number } | undefined {
    const { tails, excesses, least, step } = this;
    const node = Math.floor((units - least) * this.density + 1e-9);
    if (node < 0) return { mean: this.mean, variance: this.variance };
    const tail = tails[node] ?? 0;
    if (!(tail > 1e-9)) return undefined;
    if (!this.squares) {
      this.squares = new Float64Array(tails.length);
      for (let at = tails.length - 2, square = 0; at >= 0; at--) {
        square += step * ((excesses[at] as number) + (excesses[at + 1] as number));
        this.squares[at] = square;
      }
    }
    const excess = (excesses[node] as number) / tail;
    const variance = Math.max((this.squares[node] as number) / tail - excess * excess, 0);
    return { mean: least + node * step + excess, variance };
  }

  /** The least value with at least this chance of not being exceeded. */
  quantile(chance: number): number {
    return this.least + this.step * this.firstNodeWithin(1 - chance);
  }

  /** The first node whose tail is no more than this. */
  private firstNodeWithin(tail: number): number {
    let low = 0;
    for (let high = this.tails.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.tails[middle] as number) <= tail) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /**
   * Fills `into` from `start` up to `end` with one draw from each of equally likely slices, the highest first. Only the
   * top `share` of the distribution is drawn from.
   */
  sample(into: Float64Array, start: number, end: number, share: number, seed: number): void {
    const { tails, least, step } = this;
    const width = share / (end - start);
    let node = this.firstNodeWithin(uniformAt(seed, start) * width);
    for (let at = start; at < end; at++) {
      const tail = (at - start + uniformAt(seed, at)) * width;
      while (node > 0 && (tails[node - 1] as number) < tail) node--;
      into[at] = least + step * node;
    }
  }
}

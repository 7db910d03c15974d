import { risingRoot } from '../../numerics/roots.ts';
import { type Demand, demandEnd, timeToSell, unitsDemanded } from '../demand.ts';
import type { DeteriorationLaw, Holding } from '../deterioration/law.ts';

/** The part of a cycle from a delivery until the shelf is empty. `spoiled` includes what is written off at the end. */
export interface Stock extends Holding {
  /** t₁ */
  readonly time: number;
  /** I(0) */
  readonly peak: number;
  readonly sold: number;
  /** The part of the peak that was more than the item's whole life could use. */
  readonly surplus: number;
}

/** Quantities that differ by less than this, relatively, are the same quantity after rounding. */
export const SAME_QUANTITY = 1e-12;

/**
 * Solves dI/dt = −θ·I − D for one item.
 *
 * Searches measure stock by its **cover**, the time that it lasts, because a quantity follows from a time without a
 * root to find. Stock that outlasts the item's life is counted in lives: twice what one can use has a cover of two.
 */
export class Shelf {
  readonly demand: Demand;
  readonly law: DeteriorationLaw;
  /** When selling ends, by expiry or because demand has died out. What is left then is written off. */
  readonly life: number;
  private cachedFullLife: Stock | undefined;

  constructor(demand: Demand, law: DeteriorationLaw, shelfLife = Infinity) {
    this.demand = demand;
    this.law = law;
    this.life = Math.min(shelfLife, demandEnd(demand));
    this.cachedFullLife = undefined;
  }

  /** The stock that runs out exactly at `time`. */
  lasting(time: number): Stock {
    const { spoiled, area, agedArea } = this.law.meeting(this.demand, time);
    const sold = unitsDemanded(this.demand, time);
    return { time, peak: sold + spoiled, sold, surplus: 0, spoiled, area, agedArea };
  }

  /** The stock with this much cover. */
  withCover(cover: number): Stock {
    if (cover <= this.life) return this.lasting(cover);
    return this.withSurplus(this.fullLife().peak * (cover / this.life - 1));
  }

  /** The cover of the stock that starts at `peak`. */
  coverOf(peak: number): number {
    if (peak <= 0 || peak === Infinity) return Math.max(peak, 0);
    const { life } = this;
    const withoutLoss = timeToSell(this.demand, peak);
    // A loose test, because where demand dies out the time is far less certain than the quantity.
    const mayOutlastLife = withoutLoss > 0.999 * life;
    const lives = mayOutlastLife ? peak / this.fullLife().peak : 0;
    if (lives > 1 + SAME_QUANTITY) return life * lives;
    return lives > 1 - SAME_QUANTITY ? life : this.timeToRunOut(peak, withoutLoss);
  }

  /** I(time), for a time within the stock's own. */
  levelAt(stock: Stock, time: number): number {
    if (time === 0) return stock.peak;
    const stillToUse = stock.peak - this.lasting(time).peak;
    return Math.max(stillToUse * Math.exp(-this.law.hazard(time)), 0);
  }

  /** All that the item's life can use, and `surplus` more, which only sits there until it is written off. */
  private withSurplus(surplus: number): Stock {
    const full = this.fullLife();
    const idle = this.law.idle(this.life);
    return {
      time: this.life,
      peak: full.peak + surplus,
      sold: full.sold,
      surplus,
      spoiled: full.spoiled + surplus,
      area: full.area + surplus * idle.area,
      agedArea: full.agedArea + surplus * idle.agedArea,
    };
  }

  /** For a `peak` that is gone within the item's life. `withoutLoss` is how long it would last if nothing spoiled. */
  private timeToRunOut(peak: number, withoutLoss: number): number {
    const { demand, law } = this;
    if (withoutLoss <= law.onset) return withoutLoss;
    const known = law.timeToUse?.(demand, peak);
    if (known !== undefined) return known;
    // The peak grows exponentially with time, so Newton's method does best on its logarithm.
    const newtonStep = (time: number): number => {
      const needed = unitsDemanded(demand, time) + law.meeting(demand, time).spoiled;
      const slope = (demand.rate + demand.growth * time) * Math.exp(law.hazard(time));
      return (Math.log(needed / peak) * needed) / Math.max(slope, 0);
    };
    return risingRoot(newtonStep, 0, Math.min(withoutLoss, this.life));
  }

  private fullLife(): Stock {
    this.cachedFullLife ??= this.lasting(this.life);
    return this.cachedFullLife;
  }
}

import { meanExponentialLoss } from '../../numerics/series.ts';
import { type Demand, demandFrom, unitsDemanded } from '../demand.ts';

/** The part of a cycle from the empty shelf until the next delivery. */
export interface Shortage {
  /** t₂ */
  readonly time: number;
  /** B, the units that wait for the delivery. */
  readonly backorders: number;
  /** Units whose buyers go elsewhere. */
  readonly lost: number;
  /** Unit-time spent waiting. */
  readonly waiting: number;
}

export const NO_SHORTAGE: Shortage = { time: 0, backorders: 0, lost: 0, waiting: 0 };

/** How customers take a stock-out that begins at `start` and lasts for `time`. */
export type Backlog = (start: number, time: number) => Shortage;

/** Everyone waits, and demand keeps to its trend. */
export function fullBacklog(demand: Demand): Backlog {
  return (start, time) => {
    const later = demandFrom(demand, start);
    const waiting = time * time * (later.rate / 2 + (later.growth * time) / 6);
    return { time, backorders: unitsDemanded(later, time), lost: 0, waiting };
  };
}

/** Of those who face a wait w, the share 1 − w / `cycleTime` wait. */
export function linearBacklog(rate: number, cycleTime: number): Backlog {
  return (_start, time) => {
    const share = time / cycleTime;
    const lost = (rate * time * share) / 2;
    return { time, backorders: rate * time - lost, lost, waiting: rate * time * time * (1 / 2 - share / 3) };
  };
}

/** Of those who face a wait w, the share `fraction`·e^(−`impatience`·w) wait. Demand is steady. */
export class ImpatientBacklog {
  readonly rate: number;
  readonly fraction: number;
  readonly impatience: number;

  constructor(rate: number, fraction: number, impatience: number) {
    this.rate = rate;
    this.fraction = fraction;
    this.impatience = impatience;
  }

  lasting(time: number): Shortage {
    if (time === 0) return NO_SHORTAGE;
    const demanded = this.rate * time;
    const willing = demanded * this.fraction;
    const y = this.impatience * time;
    const leaving = meanExponentialLoss(y);
    // Each form is the one that does not cancel.
    const staying = y > 0.5 ? -Math.expm1(-y) / y : 1 - leaving;
    const meanWait = y > 0.5 ? (staying - Math.exp(-y)) / y : y > 0 ? staying - leaving / y : 1 / 2;
    return {
      time,
      backorders: willing * staying,
      lost: demanded - willing + willing * leaving,
      waiting: willing * time * meanWait,
    };
  }

  /** The backorders after a stock-out of `time`, which may be Infinity. */
  backordersAfter(time: number): number {
    if (this.fraction === 0) return 0;
    const willingRate = this.rate * this.fraction;
    return willingRate * (this.impatience > 0 ? -Math.expm1(-this.impatience * time) / this.impatience : time);
  }

  /** The stock-out that gathers `backorders`, or Infinity if none does. */
  timeToGather(backorders: number): number {
    const ifPatient = backorders / (this.rate * this.fraction);
    const share = this.impatience * ifPatient;
    if (share >= 1) return Infinity;
    return share > 0 ? -Math.log1p(-share) / this.impatience : ifPatient;
  }
}

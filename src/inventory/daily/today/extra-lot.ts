import { standardError, sumOf } from '../../../numerics/statistics.ts';
import type { Lot } from '../lots.ts';
import type { Rule } from '../rule.ts';
import type { BasePolicy } from './base-policy.ts';
import type { Difference } from './rollout.ts';
import { GROUP_STEPS, horizonOf } from './rollout.ts';
import { type DecisionPoint, ruleFor, Scenarios } from './scenarios.ts';

/** Today's units in the extra lot, and in the usual order. */
export interface Split {
  readonly extra: number;
  readonly usual: number;
}

/** Rollout with one more lot on its way, of any size. Only today has that choice: the base policy knows of none. */
export class ExtraLot {
  private readonly today: DecisionPoint;
  private readonly policy: BasePolicy;
  private readonly lot: Omit<Lot, 'quantity'>;
  /** The same for each size, or a lot would be credited with what a better rule gains. */
  private readonly rule: Rule;
  private readonly nearHorizon: number;
  private readonly scenarios = new Map<string, Scenarios>();

  constructor(today: DecisionPoint, policy: BasePolicy, lot: Omit<Lot, 'quantity'>) {
    this.today = today;
    this.policy = policy;
    this.lot = lot;
    this.rule = ruleFor(this.pointWith(0), policy);
    this.nearHorizon = this.daysFor({ extra: policy.quantity, usual: policy.quantity });
  }

  /** What `split` costs more than `other`, on so many groups of scenarios. */
  difference(split: Split, other: Split, groups: number): Difference {
    const longest = Math.max(this.daysFor(split), this.daysFor(other));
    const horizon = this.nearHorizon * 2 ** Math.max(Math.ceil(Math.log2(longest / this.nearHorizon)), 0);
    const others = this.costsOf(other, horizon, groups);
    const differences = this.costsOf(split, horizon, groups).map((cost, at) => cost - (others[at] as number));
    return { mean: sumOf(differences) / groups, error: standardError(differences) };
  }

  private pointWith(quantity: number): DecisionPoint {
    const { opening } = this.today;
    return { ...this.today, opening: { ...opening, coming: [...opening.coming, { ...this.lot, quantity }] } };
  }

  private daysFor({ extra, usual }: Split): number {
    const { today, lot } = this;
    const later = Math.max(lot.day - today.timetable.arrival(0), 0);
    return later + horizonOf(today, this.policy, this.rule, extra + usual);
  }

  private costsOf({ extra, usual }: Split, horizon: number, groups: number): number[] {
    const key = `${extra} ${horizon}`;
    const scenarios =
      this.scenarios.get(key) ??
      new Scenarios(extra > 0 ? this.pointWith(extra) : this.today, this.policy, this.rule, horizon, GROUP_STEPS);
    this.scenarios.set(key, scenarios);
    return scenarios.costsOf(usual, groups);
  }
}

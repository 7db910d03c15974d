import { clamp } from '../../../numerics/interval.ts';
import type { Product } from '../product.ts';
import { fillRateOf } from '../product.ts';
import type { Rule } from '../rule.ts';
import { minMaxRule } from '../rule.ts';
import type { Trial } from '../runs.ts';
import { longestCycleOf } from '../runs.ts';

/** An (s, S) rule as the search moves it: `point` is s, and `gap` is S − s. */
export interface Shape {
  readonly point: number;
  readonly gap: number;
}

/** How a rule did on a trial. */
export interface Score {
  /** What the search lowers: the cost, and a heavy fine for a missed target. */
  readonly value: number;
  readonly cost: number;
  readonly fillRate: number;
  /** The share of order days with an order. */
  readonly orderShare: number;
  readonly quantity: number;
}

export type Tried = Shape & Score;

/** Of a rule for which no work is left. It loses to any that was tried, so every search comes to its end. */
export const UNTRIED: Score = { value: Infinity, cost: Infinity, fillRate: 0, orderShare: 0, quantity: 0 };

/** The rules that a search chooses among. */
export interface Family {
  /** Levels are multiples of this, where it is above 0. */
  readonly grain: number;
  readonly lowestPoint: number;
  ruleOf(shape: Shape): Rule;
}

/** Min–max rules with one pair of levels. */
export function plainFamily({ goods, timetable }: Product): Family {
  return {
    grain: goods.isWhole ? 1 : 0,
    // Where nobody waits, the position never falls below 0.
    lowestPoint: goods.backlogFraction > 0 ? -Infinity : 0,
    ruleOf: ({ point, gap }) => minMaxRule(timetable, () => ({ reorderPoint: point, orderUpTo: point + gap })),
  };
}

/** Tries rules on one stretch of demand, each only once. */
export class Evaluator {
  readonly product: Product;
  readonly family: Family;
  /** The fill rate to reach, or 0. */
  readonly target: number;
  readonly trial: Trial;
  readonly shortagePrice: number;
  /** An order any larger could not be costed. */
  readonly widestGap: number;
  private readonly tried = new Map<string, Tried>();

  /** `shortagePrice` is charged in the value, beside the cost, for each unit that is not served at once. */
  constructor(product: Product, family: Family, target: number, trial: Trial, shortagePrice = 0) {
    this.shortagePrice = shortagePrice;
    this.product = product;
    this.family = family;
    this.target = target;
    this.trial = trial;
    const { goods, daily, deviation } = product;
    const lasting = daily * Math.min(longestCycleOf(product), trial.days / 8, 3 * goods.life) + 6 * deviation;
    const reachable = goods.tiers.filter(({ least }) => product.daysLasted(least) <= trial.days / 8).at(-1)?.least ?? 0;
    this.widestGap = Math.max(Math.min(Math.max(lasting, reachable), goods.limits.most), family.grain);
  }

  scoreOf(rule: Rule): Score {
    const { product, target } = this;
    const tally = this.trial.run(rule);
    const cost = Math.min(...product.avoidableCosts(tally));
    const fillRate = fillRateOf(tally);
    const orderShare = Math.min((tally.orders * product.review) / tally.days, 1);
    // Any rule that reaches the target beats any that does not, and of those the nearer is the better.
    const value =
      fillRate < target
        ? 1e200 * (1 + target - fillRate)
        : cost + this.shortagePrice * product.annualDemand * (1 - fillRate);
    return {
      value: Number.isNaN(value) ? Infinity : value,
      cost,
      fillRate,
      orderShare,
      quantity: tally.ordered / tally.orders || 0,
    };
  }

  /** The nearest shape that the family has. */
  allowed({ point, gap }: Shape): Shape {
    const { grain, lowestPoint } = this.family;
    const snapped = (level: number): number => (grain > 0 ? Math.round(level / grain) * grain + 0 : level);
    return {
      point: Math.max(snapped(point), lowestPoint),
      gap: snapped(clamp(gap + Math.min(point - lowestPoint, 0), grain, this.widestGap)),
    };
  }

  evaluate(wanted: Shape): Tried {
    const shape = this.allowed(wanted);
    const key = `${shape.point} ${shape.gap}`;
    const known = this.tried.get(key);
    if (known) return known;
    if (this.tried.size > 0 && !this.product.budget.allowsMore()) return { ...shape, ...UNTRIED };
    const tried = { ...shape, ...this.scoreOf(this.family.ruleOf(shape)) };
    this.tried.set(key, tried);
    return tried;
  }

  /** Best first. */
  all(): Tried[] {
    return [...this.tried.values()].sort((one, other) => one.value - other.value);
  }
}

/** Whether the target asks for more stock than would pay. */
export function isHeldByTarget(evaluator: Evaluator, best: Tried): boolean {
  return evaluator.target > 0 && evaluator.all().some(({ cost }) => cost < best.cost - 1e-3 * Math.abs(best.cost));
}

import { DAYS_PER_YEAR } from '../../year.ts';
import { invoiceFor, orderFor } from '../goods.ts';
import { lowestPriceOf } from '../money.ts';
import { daysCovered } from '../search/following.ts';
import { holdingCostOf } from '../search/starts.ts';
import { type JointLine, total } from './line.ts';
import { chargeFor, type OrderTerms, VALUE_SLACK } from './terms.ts';

/*
 * The order route's choice between skipping an order, raising it and paying for its delivery, quick enough for years of
 * mornings. Where the route has each line's losses from a rollout, these come from a formula for one unit more.
 */

/** The demand of some days, taken as logistic, whose tail and expected excess have closed forms. */
class Spread {
  private readonly mean: number;
  private readonly scale: number;

  constructor({ mean, variance }: { mean: number; variance: number }) {
    this.mean = mean;
    this.scale = Math.max(0.57 * Math.sqrt(variance), 1e-9);
  }

  chanceAbove(units: number): number {
    return 1 / (1 + Math.exp((units - this.mean) / this.scale));
  }

  excessOver(units: number): number {
    const gap = (this.mean - units) / this.scale;
    return this.scale * (gap > 30 ? gap : Math.log1p(Math.exp(gap)));
  }

  /** The units of a stock of that many that are left unsold. */
  leftOf(units: number): number {
    return units - this.mean + this.excessOver(units);
  }
}

/** One order day: the demand until its delivery, until the next, and until its units expire. */
interface Review {
  readonly untilOwn: Spread;
  readonly untilNext: Spread;
  readonly untilExpiry: Spread | undefined;
  readonly daysToNext: number;
  /** Of a unit that is not served. */
  readonly shortageCost: number;
}

class LineLosses {
  readonly line: JointLine;
  private readonly reviews: Review[] = [];
  private readonly holdingCost: number;
  private readonly wasteCost: number;
  private review!: Review;
  private position = 0;

  constructor(line: JointLine) {
    const { product, rule, target } = line.member;
    const { goods, money, timetable, baseline, daily, review } = product;
    const price = lowestPriceOf(goods);
    this.line = line;
    this.holdingCost = holdingCostOf(product, price, review) / DAYS_PER_YEAR;
    this.wasteCost = Math.max(price + money.disposalCost - money.salvageValue, 0);
    for (const slot of timetable.orderSlots) {
      const { arrival, nextArrival } = timetable.coverOf(slot);
      const until = (end: number): Spread => {
        const { variance } = timetable.momentsOver(slot, Math.min(end, slot + 400));
        const mean = timetable.meanBefore(end) - timetable.meanBefore(slot);
        return new Spread({ mean, variance: variance + (daily * goods.leadTimeDeviation) ** 2 });
      };
      const daysToNext = nextArrival - arrival;
      // Those who take the freshest turn to the next delivery, and leave the rest of this one to fewer customers.
      const selling = goods.life - goods.freshestFirstShare * Math.max(goods.life - 2 * daysToNext, 0);
      const untilNext = until(slot + daysCovered(goods, timetable, slot));
      const waiting = (goods.backlogFraction * money.backorderCost * daysToNext) / 2 / DAYS_PER_YEAR;
      const own = (1 - goods.backlogFraction) * (money.lostSaleCost - baseline) + waiting;
      // A target's price is the one at which the rule's level would be the best.
      const risk = Math.max(untilNext.chanceAbove(rule.orderUpTos[slot] as number), 1 - target);
      const forTarget =
        target > 0 ? (this.holdingCost * daysToNext + this.wasteCost * Number(goods.life < Infinity)) / risk : 0;
      this.reviews[slot] = {
        ...{ untilNext, daysToNext, untilOwn: until(arrival), shortageCost: Math.max(own, forTarget) },
        untilExpiry: goods.life < Infinity ? until(arrival + Math.round(selling)) : undefined,
      };
    }
  }

  /** Call it each morning, before any loss is asked for. */
  look(): void {
    const { simulator, member } = this.line;
    const review = this.reviews[member.product.timetable.slotOf(simulator.day)];
    if (review) [this.review, this.position] = [review, simulator.position()];
  }

  /** What an order of `quantity` costs, but for a constant. `wanted` is the rule's own. */
  costOf(quantity: number, wanted: number): number {
    const { untilOwn, untilNext, untilExpiry, daysToNext, shortageCost } = this.review;
    const { product, weight, rule } = this.line.member;
    const units = this.position + quantity;
    const short = untilNext.excessOver(units) - (rule.lookahead ? 0 : untilOwn.excessOver(units));
    const extra = Math.max(quantity - wanted, 0);
    // An extra unit waits on the shelf until the order that would else have brought it.
    const beyond = Math.max(
      this.position + wanted - (rule.orderUpTos[product.timetable.slotOf(this.line.simulator.day)] as number),
      0,
    );
    const nights = quantity * daysToNext + (extra * (beyond + extra / 2)) / product.daily;
    const lineCost = wanted === 0 && quantity > 0 ? product.money.orderCost : 0;
    return (
      weight *
      (shortageCost * short + this.holdingCost * nights + this.wasteCost * (untilExpiry?.leftOf(units) ?? 0) + lineCost)
    );
  }
}

/** A top-up is made in about so many steps. */
const STEPS = 8;

/** Adds what loses least for its value until the order is worth `least`. Returns the loss, or Infinity beyond `limit`. */
function raiseTo(
  least: number,
  open: readonly LineLosses[],
  wanted: readonly number[],
  value: number,
  limit: number,
): number {
  const stepValue = (least - value) / STEPS;
  let loss = 0;
  for (let short = least - value; short > VALUE_SLACK * least; ) {
    let best: { line: JointLine; quantity: number; loss: number; value: number } | undefined;
    for (const [at, losses] of open.entries()) {
      const { line } = losses;
      if (!line.canGrow) continue;
      const { product, weight } = line.member;
      const { limits, tiers } = product.goods;
      const more = Math.min(stepValue, short) / (weight * lowestPriceOf(product.goods));
      const quantity = orderFor(line.quantity + Math.max(more, limits.multiple), limits);
      const own = wanted[at] as number;
      const step = {
        ...{ line, quantity, value: weight * invoiceFor(quantity, tiers) - line.value },
        loss: losses.costOf(quantity, own) - losses.costOf(line.quantity, own),
      };
      const rateOf = (one: typeof step): number => one.loss / Math.min(Math.max(one.value, 1e-9), short);
      if (!best || rateOf(step) < rateOf(best)) best = step;
    }
    loss += Math.max(best?.loss ?? Infinity, 0);
    if (!best || !(loss <= limit)) return Infinity;
    best.line.quantity = best.quantity;
    short -= best.value;
  }
  return loss;
}

export function byLosses(terms: OrderTerms): (lines: readonly JointLine[]) => () => void {
  return (lines) => {
    const all = lines.map((line) => new LineLosses(line));
    return () => {
      const value = total(lines, 'value');
      if (value >= terms.minOrderValue && chargeFor(value, terms) === 0) return;
      const open = all.filter(({ line }) => line.quantity > 0 || line.canGrow);
      const wanted = open.map(({ line }) => line.quantity);
      let best = { quantities: wanted.map(() => 0), loss: 0 };
      for (const [at, losses] of open.entries()) {
        const own = wanted[at] as number;
        losses.look();
        if (own > 0) best.loss += Math.max(losses.costOf(0, own) - losses.costOf(own, own), 0);
      }
      let raised = 0;
      for (const least of [terms.minOrderValue, terms.deliveryCost > 0 ? terms.freeDeliveryFrom : Infinity]) {
        if (least === Infinity || raised === Infinity) break;
        raised += raiseTo(least, open, wanted, total(lines, 'value'), best.loss - raised);
        const loss = raised + chargeFor(total(lines, 'value'), terms);
        if (loss < best.loss) best = { quantities: open.map(({ line }) => line.quantity), loss };
      }
      for (const [at, { line }] of open.entries()) line.quantity = best.quantities[at] as number;
    };
  };
}

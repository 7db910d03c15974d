import { invoiceFor, orderFor } from '../goods.ts';
import { lowestPriceOf } from '../money.ts';
import type { Review } from '../review.ts';
import { reviewOf } from '../review.ts';
import { type JointLine, total } from './line.ts';
import { chargeFor, type OrderTerms, VALUE_SLACK } from './terms.ts';

/*
 * The order route's choice between skipping an order, raising it and paying for its delivery, quick enough for the
 * mornings of a plan or a calendar. Where the route has each line's losses from a rollout, these come from a formula for one unit more.
 */

class LineLosses {
  readonly line: JointLine;
  /** By slot, from when each is first needed. */
  private readonly reviews: Review[] = [];
  private review!: Review;
  private position = 0;
  /** What the rule would order, and by how much that takes the position beyond its level. */
  private wanted = 0;
  private beyond = 0;

  constructor(line: JointLine) {
    this.line = line;
  }

  /** Call it each morning, before any loss is asked for. */
  look(): void {
    const { simulator, member, quantity } = this.line;
    const { product, timetable, rule, target } = member;
    const slot = timetable.slotOf(simulator.day);
    this.reviews[slot] ??= reviewOf(product, timetable, slot, target, rule.orderUpTos[slot]);
    this.review = this.reviews[slot] as Review;
    this.position = simulator.position();
    this.wanted = quantity;
    this.beyond = Math.max(this.position + quantity - Math.max(rule.orderUpTos[slot] as number, 0), 0);
  }

  /** What an order of `quantity` costs, but for a constant. */
  costOf(quantity: number): number {
    const { wanted, beyond } = this;
    const { untilOwn, untilNext, untilExpiry, daysToNext, nextNeed, shortageCost, holdingCost, wasteCost } =
      this.review;
    const { product, weight, rule } = this.line.member;
    const units = this.position + quantity;
    const short = untilNext.excessOver(units) - (rule.lookahead ? 0 : untilOwn.excessOver(units));
    const extra = Math.max(quantity - wanted, 0);
    // An extra unit waits on the shelf until the order that would else have brought it.
    const nightsOf = (surplus: number): number =>
      Math.max(surplus - nextNeed / 2, 0) ** 2 / (2 * product.daily || Infinity);
    const nights = quantity * daysToNext + nightsOf(beyond + extra) - nightsOf(beyond);
    const lineCost = wanted === 0 && quantity > 0 ? product.money.orderCost : 0;
    return (
      weight * (shortageCost * short + holdingCost * nights + wasteCost * (untilExpiry?.leftOf(units) ?? 0) + lineCost)
    );
  }
}

/** A top-up is made in about so many steps. */
const STEPS = 6;

/** A larger quantity for one line, with the value and the loss that it adds. */
interface TopUp {
  readonly quantity: number;
  readonly value: number;
  readonly loss: number;
}

function topUpOf(losses: LineLosses, value: number): TopUp {
  const { line } = losses;
  if (!line.canGrow) return { quantity: line.quantity, value: 0, loss: Infinity };
  const { product, weight } = line.member;
  const { limits, tiers } = product.goods;
  const quantity = orderFor(
    line.quantity + Math.max(value / (weight * lowestPriceOf(product.goods)), limits.multiple),
    limits,
  );
  const loss = Math.max(losses.costOf(quantity) - losses.costOf(line.quantity), 0);
  return { quantity, value: weight * invoiceFor(quantity, tiers) - line.value, loss };
}

/** Adds `lacking` to the order's value, by what loses least for it. Returns the loss, or Infinity beyond `limit`. */
function raiseBy(lacking: number, open: readonly LineLosses[], limit: number): number {
  if (lacking <= 0) return 0;
  const topUps = open.map((losses) => topUpOf(losses, lacking / STEPS));
  let loss = 0;
  for (let short = lacking; short > 0; ) {
    let [best, least] = [-1, Infinity];
    for (let at = 0; at < topUps.length; at++) {
      const topUp = topUps[at] as TopUp;
      const rate = topUp.loss / Math.min(Math.max(topUp.value, 1e-9), short);
      if (rate < least) [best, least] = [at, rate];
    }
    // Later steps only lose more.
    if (loss + least * short > limit || best < 0) return Infinity;
    const [losses, topUp] = [open[best] as LineLosses, topUps[best] as TopUp];
    // By weight, rounding can leave so little lacking that it adds nothing to a quantity.
    if (topUp.quantity === losses.line.quantity) break;
    loss += topUp.loss;
    short -= topUp.value;
    losses.line.quantity = topUp.quantity;
    topUps[best] = topUpOf(losses, Math.min(lacking / STEPS, short));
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
      let best = { quantities: open.map(() => 0), loss: 0 };
      for (const losses of open) {
        const { quantity } = losses.line;
        losses.look();
        if (quantity > 0) best.loss += Math.max(losses.costOf(0) - losses.costOf(quantity), 0);
      }
      let raised = 0;
      for (const least of [terms.minOrderValue, terms.deliveryCost > 0 ? terms.freeDeliveryFrom : Infinity]) {
        if (least === Infinity || raised === Infinity) break;
        raised += raiseBy(least * (1 - VALUE_SLACK / 2) - total(lines, 'value'), open, best.loss - raised);
        const loss = raised + chargeFor(total(lines, 'value'), terms);
        if (loss < best.loss) best = { quantities: open.map(({ line }) => line.quantity), loss };
      }
      for (const [at, { line }] of open.entries()) line.quantity = best.quantities[at] as number;
    };
  };
}

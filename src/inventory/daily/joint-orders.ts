import type { PriceTier } from '../price-tiers.ts';
import { DAYS_PER_YEAR } from '../year.ts';
import { drawDays } from './draws.ts';
import { invoiceFor, orderFor } from './goods.ts';
import { lowestPriceOf } from './money.ts';
import type { Product } from './product.ts';
import type { Rule } from './rule.ts';
import { opened } from './runs.ts';
import type { ItemSimulator } from './simulator.ts';
import type { Tally } from './tally.ts';

/** What a supplier asks of a whole order. Values are invoices before any cash discount. */
export interface OrderTerms {
  readonly deliveryCost: number;
  readonly freeDeliveryFrom: number;
  readonly minOrderValue: number;
  readonly maxOrderValue: number;
  readonly maxLoad: number;
}

export interface Member {
  readonly product: Product;
  readonly rule: Rule;
  readonly loadPerUnit: number;
  /** How many such items it stands for. */
  readonly weight: number;
  readonly seed: number;
}

export interface JointRun {
  readonly tallies: readonly Tally[];
  /** Both a year. */
  readonly deliveryCost: number;
  readonly orders: number;
}

/** Sums of prices leave a tail, which must not decide a limit. */
export const VALUE_SLACK = 1e-9;

export function chargeFor(value: number, { deliveryCost, freeDeliveryFrom }: OrderTerms): number {
  return value > 0 && value < freeDeliveryFrom * (1 - VALUE_SLACK) ? deliveryCost : 0;
}

/** One item's part in a day's order. */
class Line {
  quantity = 0;
  readonly simulator: ItemSimulator;
  readonly member: Member;

  constructor(member: Member, days: number) {
    const { product, rule, seed } = member;
    this.member = member;
    this.simulator = opened(product, rule, drawDays(product.goods, product.timetable, { first: 0, end: days, seed }));
  }

  get value(): number {
    return this.member.weight * invoiceFor(this.quantity, this.member.product.goods.tiers);
  }

  get load(): number {
    return this.member.weight * this.member.loadPerUnit * this.quantity;
  }

  /** The days of demand that it would have in hand. */
  get cover(): number {
    return (this.simulator.shelf.units + this.simulator.coming.units + this.quantity) / this.member.product.daily;
  }

  get canGrow(): boolean {
    const { timetable, goods } = this.member.product;
    return (
      timetable.isOrderDay[timetable.slotOf(this.simulator.day)] === 1 &&
      this.quantity < goods.limits.most &&
      lowestPriceOf(goods) > 0
    );
  }
}

const MOST_MOVES = 200;

function total(lines: readonly Line[], name: 'value' | 'load'): number {
  let sum = 0;
  for (const line of lines) sum += line[name];
  return sum;
}

/** With whole packs of what keeps longest; of several such, the one with the least in hand. */
function raiseTo(least: number, lines: readonly Line[]): void {
  for (
    let move = 0, short = least - total(lines, 'value');
    short > VALUE_SLACK * least && move < MOST_MOVES;
    move++, short = least - total(lines, 'value')
  ) {
    const open = lines.filter(({ canGrow }) => canGrow);
    const longest = Math.max(...open.map(({ member }) => member.product.goods.life));
    const keepers = open.filter(({ member }) => member.product.goods.life === longest);
    const line = keepers.reduce<Line | undefined>(
      (leanest, one) => (leanest && leanest.cover <= one.cover ? leanest : one),
      undefined,
    );
    if (!line) return;
    const { limits, tiers } = line.member.product.goods;
    const more =
      short /
      (line.member.weight * (tiers[0] as PriceTier).unitCost) /
      (move < 2 * keepers.length ? keepers.length : 1);
    line.quantity = orderFor(line.quantity + Math.max(more, limits.multiple), limits);
  }
}

/** By whole packs, from the item with the most in hand. */
function cutTo(most: number, name: 'value' | 'load', lines: readonly Line[]): void {
  for (
    let move = 0, over = total(lines, name) - most;
    over > VALUE_SLACK * most;
    move++, over = total(lines, name) - most
  ) {
    const counted = lines.filter((line) => line[name] > 0);
    const line = counted.reduce((fullest, one) => (fullest.cover >= one.cover ? fullest : one));
    const { multiple, least } = line.member.product.goods.limits;
    const less = (line.quantity * over) / line[name] / (move < MOST_MOVES ? counted.length : 1);
    const left =
      line.quantity - (multiple > 0 ? Math.ceil(less / multiple) * multiple : Math.max(less, line.quantity / 100));
    line.quantity = left < least * (1 - VALUE_SLACK) ? 0 : Math.max(left, 0);
  }
}

/** Joint replenishment: each item follows its own rule, and all share each day's order. */
export function simulateJointly(members: readonly Member[], terms: OrderTerms, days: number): JointRun {
  const warmUp = 7 * Math.ceil(days / 100);
  const lines = members.map((member) => new Line(member, warmUp + days));
  let [charges, orders] = [0, 0];
  for (let day = 0; day < warmUp + days; day++) {
    if (day === warmUp) {
      for (const { simulator, member } of lines) simulator.tally = member.product.newTally();
      [charges, orders] = [0, 0];
    }
    let isOrdering = false;
    for (const line of lines) {
      line.quantity = line.simulator.wanted();
      isOrdering ||= line.quantity > 0;
    }
    if (isOrdering) {
      if (terms.minOrderValue > 0) raiseTo(terms.minOrderValue, lines);
      if (terms.maxOrderValue < Infinity) cutTo(terms.maxOrderValue, 'value', lines);
      if (terms.maxLoad < Infinity) cutTo(terms.maxLoad, 'load', lines);
      charges += chargeFor(total(lines, 'value'), terms);
      orders++;
    }
    for (const { simulator, quantity } of lines) {
      if (quantity > 0) simulator.order(quantity);
      simulator.passDay();
    }
  }
  const perYear = DAYS_PER_YEAR / days;
  return {
    tallies: lines.map(({ simulator }) => simulator.tally),
    deliveryCost: charges * perYear,
    orders: orders * perYear,
  };
}

import { drawDays } from '../draws.ts';
import { invoiceFor } from '../goods.ts';
import { lowestPriceOf } from '../money.ts';
import type { Product } from '../product.ts';
import type { Rule } from '../rule.ts';
import { opened } from '../runs.ts';
import type { ItemSimulator } from '../simulator.ts';

export interface Member {
  readonly product: Product;
  readonly rule: Rule;
  /** The fill rate that it must reach, or 0. */
  readonly target: number;
  readonly loadPerUnit: number;
  /** How many such items it stands for. */
  readonly weight: number;
  readonly seed: number;
}

/** One item's part in a day's order. */
export class JointLine {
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

export function total(lines: readonly JointLine[], name: 'value' | 'load'): number {
  let sum = 0;
  for (const line of lines) sum += line[name];
  return sum;
}

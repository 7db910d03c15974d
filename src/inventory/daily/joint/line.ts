import { type Goods, invoiceFor } from '../goods.ts';
import { lowestPriceOf } from '../money.ts';
import type { Product } from '../product.ts';
import type { Rule } from '../rule.ts';
import type { ItemSimulator } from '../simulator.ts';
import type { Timetable } from '../timetable.ts';

export interface Member {
  readonly product: Product;
  /** The days that it lives through, which the rule's levels go by. */
  readonly timetable: Timetable;
  readonly rule: Rule;
  /** The fill rate that it must reach, or 0. */
  readonly target: number;
  readonly loadPerUnit: number;
  /** How many such items it stands for. */
  readonly weight: number;
  readonly seed: number;
}

/** One item's part in a day's order. */
export interface OrderedLine {
  quantity: number;
  readonly goods: Pick<Goods, 'life' | 'limits' | 'tiers'>;
  /** How many such items it stands for. */
  readonly weight: number;
  readonly value: number;
  readonly load: number;
  /** The days of demand that it would have in hand. */
  readonly cover: number;
  readonly canGrow: boolean;
}

export class JointLine implements OrderedLine {
  quantity = 0;
  readonly simulator: ItemSimulator;
  readonly member: Member;
  readonly goods: Goods;
  readonly weight: number;

  constructor(member: Member, simulator: ItemSimulator) {
    this.member = member;
    this.goods = member.product.goods;
    this.weight = member.weight;
    this.simulator = simulator;
  }

  get value(): number {
    return (
      this.weight * invoiceFor(this.quantity, this.goods.tiers) * this.member.timetable.priceOn(this.simulator.day)
    );
  }

  get load(): number {
    return this.weight * this.member.loadPerUnit * this.quantity;
  }

  get cover(): number {
    return (this.simulator.shelf.units + this.simulator.coming.units + this.quantity) / this.member.product.daily;
  }

  get canGrow(): boolean {
    const {
      goods,
      member: { timetable, product },
    } = this;
    return (
      product.daily > 0 &&
      timetable.arrival(this.simulator.day) <= timetable.lastDay &&
      timetable.isOrderDay[timetable.slotOf(this.simulator.day)] === 1 &&
      this.quantity < goods.limits.most &&
      lowestPriceOf(goods) > 0
    );
  }
}

export function total(lines: readonly OrderedLine[], name: 'value' | 'load'): number {
  let sum = 0;
  for (const line of lines) sum += line[name];
  return sum;
}

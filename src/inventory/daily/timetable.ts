import type { Lattice } from '../../numerics/lattice.ts';
import { sumOf } from '../../numerics/statistics.ts';

/** What each day holds. Days count from 0, and from `loopStart` on they repeat every `period`, which is whole weeks. */
export interface Calendar {
  readonly loopStart: number;
  readonly period: number;
  /** On its night all stock is written off. It comes before `loopStart`. */
  readonly lastDay?: number;
  /** By day, and not beyond `loopStart`: the most that the supplier's maximum leaves to an order. */
  readonly room?: readonly number[];
  /** By day: what customers have ordered, on top of `demandOn`. No day repeats before its end. */
  readonly booked?: readonly number[];
  demandOn(day: number): Lattice;
  mayOrder(day: number): boolean;
  mayDeliver(day: number): boolean;
  /** A further day on which an order may go out, though none is planned for it. */
  isExtra?(day: number): boolean;
  /** The lead time of an order on that day, where it is not always the same. */
  leadOn?(day: number): number;
  /** The price of an order on that day, as a share of the goods' own. */
  priceOn?(day: number): number;
  /** What a sale on that day earns beyond the usual selling price. It is negative in a promotion. */
  premiumOn?(day: number): number;
}

/** One order's days. It must last from `arrival` until `nextArrival`. */
export interface Cover {
  readonly arrival: number;
  readonly nextOrder: number;
  readonly nextArrival: number;
}

/** A calendar in arrays. A slot is a day's place in them. */
export class Timetable {
  readonly loopStart: number;
  readonly slots: number;
  readonly lastDay: number;
  /** With what is booked. */
  readonly demand: readonly Lattice[];
  readonly booked: readonly number[] | undefined;
  /** The same days without the customer orders. Demand is drawn from it, so that they change no other customer's luck. */
  readonly walkIn: Timetable;
  /** Of several days that lead to one delivery, only the last, or one that is cheaper than the next. */
  readonly isOrderDay: Uint8Array;
  /** The slots of the order days that repeat. */
  readonly orderSlots: readonly number[];
  /** By slot: the days until an order placed then comes. */
  readonly waits: Int32Array;
  /** By slot, where any price differs from the goods' own. */
  readonly prices: Float64Array | undefined;
  /** By slot, where any selling price differs from the usual one. */
  readonly premiums: Float64Array | undefined;
  readonly room: readonly number[] | undefined;
  /** By slot, and one more: the mean demand before it. */
  private readonly totals: Float64Array;
  private readonly isPlanned: Uint8Array;
  private readonly leads: Int32Array;
  private readonly waitForDelivery: Int32Array;

  /** The repeating days must have an order day and a delivery day among them. */
  constructor(calendar: Calendar, leadTime: number) {
    const { booked } = calendar;
    this.booked = booked;
    this.walkIn = booked ? new Timetable({ ...calendar, booked: undefined }, leadTime) : this;
    this.loopStart = Math.max(calendar.loopStart, booked?.length ?? 0);
    this.slots = this.loopStart + calendar.period;
    this.lastDay = calendar.lastDay ?? Infinity;
    const days = [...Array(this.slots).keys()];
    const daysUntil = (holds: (day: number) => boolean, day: number): number => {
      let wait = 0;
      while (!holds(this.slotOf(day + wait))) wait++;
      return wait;
    };
    const { leadOn = (): number => leadTime, priceOn, premiumOn } = calendar;
    this.leads = new Int32Array(days.map((day) => leadOn(day)));
    this.prices = priceOn && new Float64Array(days.map((day) => priceOn(day)));
    this.premiums = premiumOn && new Float64Array(days.map((day) => premiumOn(day)));
    this.room = calendar.room;
    this.demand = days.map((day) =>
      booked?.[day] ? calendar.demandOn(day).plus(booked[day]) : calendar.demandOn(day),
    );
    this.totals = new Float64Array(this.slots + 1);
    for (const day of days) this.totals[day + 1] = (this.totals[day] as number) + (this.demand[day] as Lattice).mean;
    this.waitForDelivery = new Int32Array(days.map((day) => daysUntil(calendar.mayDeliver, day)));
    this.waits = new Int32Array(days.map((day) => this.arrival(day) - day));
    const isLast = (day: number): boolean => {
      const next = day + 1 + daysUntil(calendar.mayOrder, day + 1);
      return this.arrival(next) > this.arrival(day) || this.priceOn(next) > this.priceOn(day);
    };
    this.isPlanned = new Uint8Array(days.map((day) => Number(calendar.mayOrder(day) && isLast(day))));
    const { isExtra } = calendar;
    this.isOrderDay = isExtra
      ? this.isPlanned.map((planned, day) => planned || Number(isExtra(day) && isLast(day)))
      : this.isPlanned;
    this.orderSlots = days.filter((day) => day >= this.loopStart && this.isOrderDay[day]);
  }

  slotOf(day: number): number {
    return day < this.slots ? day : this.loopStart + ((day - this.loopStart) % (this.slots - this.loopStart));
  }

  slotAfter(slot: number): number {
    return slot + 1 === this.slots ? this.loopStart : slot + 1;
  }

  demandOn(day: number): Lattice {
    return this.demand[this.slotOf(day)] as Lattice;
  }

  bookedOn(day: number): number {
    return this.booked?.[day] ?? 0;
  }

  /** From `first` up to `end`. */
  bookedOver(first: number, end: number): number {
    return this.booked ? sumOf(this.booked.slice(first, end)) : 0;
  }

  /** At least so many days, in whole passes through the slots. */
  inWholeLoops(days: number): number {
    return this.slots * Math.ceil(days / this.slots);
  }

  leadOn(day: number): number {
    return this.leads[this.slotOf(day)] as number;
  }

  priceOn(day: number): number {
    return this.prices ? (this.prices[this.slotOf(day)] as number) : 1;
  }

  premiumOn(day: number): number {
    return this.premiums?.[this.slotOf(day)] ?? 0;
  }

  roomOn(day: number): number {
    return this.room?.[day] ?? Infinity;
  }

  /** When an order placed on `day` comes. */
  arrival(day: number, leadTime = this.leadOn(day)): number {
    return day + leadTime + (this.waitForDelivery[this.slotOf(day + leadTime)] as number);
  }

  /** The first planned order day from `day` on. */
  orderDayFrom(day: number): number {
    let next = day;
    while (!this.isPlanned[this.slotOf(next)]) next++;
    return next;
  }

  coverOf(day: number): Cover {
    const nextOrder = this.orderDayFrom(day + 1);
    return { arrival: this.arrival(day), nextOrder, nextArrival: this.arrival(nextOrder) };
  }

  /** The mean demand from day 0 up to `day`. */
  meanBefore(day: number): number {
    const { totals, slots, loopStart } = this;
    if (day <= slots) return totals[day] as number;
    const loops = Math.floor((day - loopStart) / (slots - loopStart));
    const perLoop = (totals[slots] as number) - (totals[loopStart] as number);
    return (totals[day - loops * (slots - loopStart)] as number) + loops * perLoop;
  }

  /** Of the demand from `first` up to `end`. */
  momentsOver(first: number, end: number): { mean: number; variance: number } {
    const sums = { mean: 0, variance: 0 };
    for (let day = first; day < end; day++) {
      const { mean, variance } = this.demandOn(day);
      sums.mean += mean;
      sums.variance += variance;
    }
    return sums;
  }
}

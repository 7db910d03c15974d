import type { Lattice } from '../../numerics/lattice.ts';
import { binomial, normalQuantile, uniformAt } from '../../numerics/random.ts';
import type { Decay } from './decay.ts';
import type { Draws } from './draws.ts';
import { daysLostOn, delayOn, missedChanceAfter, shareOn } from './faults.ts';
import type { Goods } from './goods.ts';
import { invoiceFor, orderFor } from './goods.ts';
import type { Lot } from './lots.ts';
import { isSpecial, Lots, NEVER } from './lots.ts';
import { Projection } from './projection.ts';
import type { Rule } from './rule.ts';
import { highestOf, mostInLots } from './rule.ts';
import type { DayRecord, OpeningStock } from './stock.ts';
import type { Tally } from './tally.ts';
import type { Timetable } from './timetable.ts';

/** Each day has its own random numbers for these; spoilage has one more for each lot. */
const [LEAD_TIME, WHO_WAITS, SPOILAGE] = [0x1f83d9ab, 0x5be0cd19, 0x510e527f];
/** Sets another supplier's luck apart from the usual one's. */
const OTHER_SUPPLIER = 0x428a2f98;

const placeAmong = (lots: readonly Lot[], day: number, quantity: number): number =>
  lots.findIndex((lot) => lot.day === day && lot.quantity === quantity);

/** Simulates one item, day by day. A change to the day must also be made in ./exact. */
export class ItemSimulator {
  day = 0;
  waiting = 0;
  /** Of the day's customers who would take the freshest: those whom a markdown sends to the oldest. */
  switched = 0;
  tally: Tally;
  /** Days and lots still to be gone through. It bounds the work, whatever the rule and the figures. */
  stepsLeft = Infinity;
  readonly shelf = new Lots();
  readonly coming = new Lots();
  private readonly goods: Goods;
  private readonly timetable: Timetable;
  private readonly projection: Projection;
  /** The age at which stock is written off. */
  private readonly lastAge: number;
  private stepsAllowed = 0;
  /** The open orders of which more is known than their day and quantity. */
  private known: Lot[] | undefined;
  /** Since the last `step` began. */
  private delivered = 0;
  private rule!: Rule;
  private draws!: Draws;
  private slot = 0;
  private cursor = 0;
  private lastArrival = 0;
  /** No position above this orders; nor, without lookahead, one with this long until anything expires. */
  private quietAbove = 0;
  private longestLookahead = 0;

  constructor(goods: Goods, timetable: Timetable, tally: Tally) {
    this.goods = goods;
    this.timetable = timetable;
    this.tally = tally;
    this.lastAge = Math.min(goods.life - 1, NEVER) | 0;
    this.projection = new Projection(goods, timetable);
  }

  /** Lets it take so many more steps. */
  allow(steps: number): void {
    this.stepsLeft = this.stepsAllowed = steps;
    this.projection.work = 0;
  }

  /** Since `allow`, looking ahead included. */
  get stepsTaken(): number {
    return this.stepsAllowed - this.stepsLeft + this.projection.work / 8;
  }

  follow(rule: Rule): void {
    const { timetable } = this;
    this.rule = rule;
    this.quietAbove = Math.min(highestOf(rule.reorderPoints, timetable), highestOf(rule.orderUpTos, timetable) - 1e-9);
    this.longestLookahead = rule.lookahead?.reduce((most, days) => Math.max(most, days), 0) ?? 0;
  }

  open({ day, shelf, coming, waiting }: OpeningStock): void {
    this.day = day;
    this.slot = this.timetable.slotOf(day);
    this.shelf.reset(shelf);
    this.coming.reset(coming);
    this.known = coming.some(isSpecial) ? coming.filter(isSpecial) : undefined;
    this.waiting = waiting;
    this.lastArrival = 0;
  }

  /** The draws must start today. */
  face(draws: Draws): void {
    this.draws = draws;
    this.cursor = 0;
  }

  /** Follows the rule up to the morning of `end`. */
  runUntil(end: number): void {
    while (this.day < end && this.stepsLeft > 0) {
      const quantity = this.wanted();
      if (quantity > 0) this.order(quantity);
      this.passDay();
      if (this.draws.isSparse) this.skipQuietDays(end);
    }
  }

  /** Goes on to a morning on which the rule orders, where any two cycles can be compared, but not beyond `end`. */
  runUntilOrder(end: number): void {
    while (this.day < end && this.stepsLeft > 0 && this.wanted() === 0) {
      this.passDay();
      if (this.draws.isSparse) this.skipQuietDays(end);
    }
  }

  /** Places an order, by default the rule's, simulates the rest of the day, and says what happened. */
  step(ordered = this.wanted()): DayRecord {
    const { shelf, draws, waiting } = this;
    const drawn = draws.days[this.cursor] === this.day ? (draws.demand[draws.start + this.cursor] as number) : 0;
    const demand = drawn + this.timetable.bookedOn(this.day);
    if (ordered > 0) this.order(ordered);
    const stock = shelf.units;
    this.delivered = 0;
    this.passDay();
    const { delivered } = this;
    const onOffer = Math.max(stock + delivered - waiting, 0);
    const waste = Math.max(onOffer - demand, 0) - shelf.units;
    return {
      level: shelf.units - this.waiting,
      demand,
      short: Math.max(demand - onOffer, 0),
      ordered,
      delivered,
      // Weights leave a rounding tail.
      waste: waste > 1e-9 * onOffer ? waste : 0,
    };
  }

  /** The stock on hand and on order, as the rule counts it. */
  position(): number {
    const { rule, shelf, coming, waiting, day } = this;
    const units = shelf.units + coming.units - waiting;
    if (!rule.lookahead || day > (rule.looksUntil ?? NEVER)) return units;
    return units + this.projection.correction(shelf, coming, waiting, day, day + (rule.lookahead[this.slot] as number));
  }

  /** What the rule orders this morning. */
  wanted(): number {
    const { rule, slot } = this;
    if (this.timetable.isOrderDay[slot] === 0) return 0;
    const position = this.position();
    const point = rule.reorderPoints[slot] as number;
    const top = rule.orderUpTos[slot] as number;
    // Weights gather rounding, which must not decide an order.
    const slack = this.goods.isWhole ? 0 : 1e-10 * Math.abs(top);
    if (position > point + slack || position >= top - slack) return 0;
    const { limits } = this.goods;
    if (rule.lot === 0) {
      const quantity = orderFor(top - position, limits);
      this.tally.leastSurplus = Math.min(this.tally.leastSurplus, quantity - top + position);
      return Math.min(quantity, this.timetable.roomOn(this.day));
    }
    const lots = Math.floor((point + slack - position) / rule.lot) + 1;
    return Math.min(rule.lot * lots, mostInLots(rule, limits.most));
  }

  order(quantity: number): void {
    const { tally, day, timetable } = this;
    const { leadTimeDeviation, limits, tiers } = this.goods;
    const planned = day + (timetable.waits[this.slot] as number);
    let arrival = planned;
    if (leadTimeDeviation > 0) {
      const drawn =
        timetable.leadOn(day) + leadTimeDeviation * normalQuantile(uniformAt(this.draws.seed ^ LEAD_TIME, day));
      arrival = Math.max(timetable.arrival(day, Math.max(Math.round(drawn), 0)), this.lastArrival);
      this.lastArrival = arrival;
    }
    const invoice = invoiceFor(quantity, tiers) * (timetable.prices?.[this.slot] ?? 1);
    this.coming.add(arrival, quantity, invoice / quantity);
    tally.orders++;
    tally.ordered += quantity;
    tally.invoiced += invoice;
    tally.waited += arrival - day;
    tally.plannedWait += planned - day;
    if (quantity === limits.least) tally.raised++;
    if (quantity === limits.most) tally.cut++;
  }

  /** Starts the day, up to its first customer, and gives the units that are written off tonight unless they sell. */
  lastDayUnits(): number {
    const { shelf, day } = this;
    this.receive();
    this.fillBackorders();
    if (day >= this.timetable.lastDay) return shelf.units;
    let units = 0;
    for (let at = shelf.first; at < shelf.end && day - (shelf.days[at] as number) >= this.lastAge; at++)
      units += shelf.quantities[at] as number;
    return units;
  }

  /** A day without its order. Long runs call this and not `step`, since it allocates nothing. */
  passDay(): void {
    const { tally, shelf, timetable } = this;
    if (this.coming.firstDay <= this.day) this.receive();
    if (this.waiting > 0) this.fillBackorders();
    this.expectDemand(this.slot, 1);
    if (timetable.booked) this.serveBooked();
    if (this.cursor < this.draws.days.length && this.draws.days[this.cursor] === this.day)
      this.meetDemand(this.draws.start + this.cursor++);

    while (this.day - shelf.firstDay >= this.lastAge) this.writeOff();
    while (this.day >= timetable.lastDay && shelf.first < shelf.end) this.writeOff();
    if (this.goods.decay) this.decay(this.goods.decay);
    tally.stockNights += shelf.units;
    tally.valueNights += shelf.value;
    tally.waitingNights += this.waiting;
    tally.days++;
    this.stepsLeft--;
    this.day++;
    this.slot = timetable.slotAfter(this.slot);
  }

  /** A late lot stays on order under its own day, so no rule learns of a fault before a buyer would. */
  private receive(): void {
    const { coming, shelf, tally, day } = this;
    const before = shelf.units;
    for (let at = coming.first; at < coming.end && (coming.days[at] as number) <= day; at++) {
      const quantity = coming.quantities[at] as number;
      if (quantity === 0 || this.unload(coming.days[at] as number, quantity, coming.prices[at] as number))
        coming.take(at, quantity);
    }
    if (shelf.units === before) return;
    this.delivered += shelf.units - before;
    tally.deliveries++;
    tally.stockBeforeDeliveries += before - this.waiting;
  }

  /** Puts on the shelf what comes of a lot that is due. False if it is late. */
  private unload(due: number, quantity: number, price: number): boolean {
    const { day, shelf } = this;
    const { life, isWhole } = this.goods;
    const place = this.known ? placeAmong(this.known, due, quantity) : -1;
    const own = place < 0 ? undefined : this.known?.[place];
    const { faults } = own?.supplier ?? this.goods;
    let units = quantity;
    let freshOn = own?.freshOn ?? day;
    if (faults) {
      const seed = own?.supplier ? this.draws.seed ^ OTHER_SUPPLIER : this.draws.seed;
      const deliverySeed = own?.supplier ? seed : (this.draws.deliverySeed ?? seed);
      if (day < due + delayOn(faults, deliverySeed, due, own?.daysOverdue !== undefined)) return false;
      // An overdue order does not share the luck of the one that is due with it.
      const luck = own?.daysOverdue ? -own.daysOverdue : due;
      units *= shareOn(faults, seed, luck, own?.daysOverdue && missedChanceAfter(faults, own.daysOverdue));
      if (isWhole) units = Math.round(units);
      if (own?.freshOn === undefined || own.supplier) freshOn -= daysLostOn(faults, seed, luck, life);
    }
    if (own) this.known?.splice(place, 1);
    if (units > 0) shelf.add(freshOn, units, price);
    return true;
  }

  private expectDemand(slot: number, days: number): void {
    const { tally, timetable } = this;
    const demand = timetable.demand[slot] as Lattice;
    const { short } = tally;
    tally.demand += days * demand.mean;
    demand.addShortfall(this.shelf, days, tally);
    if (timetable.premiums) tally.shortPremium += (timetable.premiums[slot] as number) * (tally.short - short);
  }

  private fillBackorders(): void {
    const filled = Math.min(this.waiting, this.shelf.units);
    this.waiting -= filled;
    this.sell(0, filled);
  }

  /** Before any other customer of the day, and from the oldest. */
  private serveBooked(): void {
    const booked = this.timetable.bookedOn(this.day);
    const waits = Math.max(booked - this.shelf.units, 0) * this.goods.backlogFraction;
    this.sell(0, booked);
    this.waiting += this.goods.isWhole ? Math.round(waits) : waits;
  }

  private meetDemand(at: number): void {
    const demand = this.draws.demand[at] as number;
    const fresh = (this.draws.fresh[at] as number) - this.switched;
    const unmet = demand - this.shelf.units;
    this.sell(fresh, demand - fresh);
    const { backlogFraction, isWhole } = this.goods;
    if (backlogFraction === 0 || unmet <= 0) return;
    this.waiting += isWhole
      ? binomial(unmet, backlogFraction, uniformAt(this.draws.seed ^ WHO_WAITS, this.day))
      : unmet * backlogFraction;
  }

  /** Serves freshest-first customers, then the rest. Their order does not change which units sell. */
  private sell(freshest: number, oldest: number): void {
    const { shelf, day } = this;
    const { sold } = this.tally;
    let fresh = freshest;
    let old = oldest;
    while (fresh + old > 0 && shelf.first < shelf.end) {
      const at = fresh > 0 ? shelf.end - 1 : shelf.first;
      const taken = Math.min(fresh > 0 ? fresh : old, shelf.quantities[at] as number);
      if (fresh > 0) fresh -= taken;
      else old -= taken;
      sold.add(shelf, at, taken, day);
      shelf.take(at, taken);
    }
  }

  private writeOff(): void {
    const { shelf, tally } = this;
    const quantity = shelf.quantities[shelf.first] as number;
    tally.spoiled.add(shelf, shelf.first, quantity, this.day);
    tally.expired += quantity;
    shelf.take(shelf.first, quantity);
  }

  /** The shelf loses what is drawn, and the tally counts what is expected. */
  private decay(decay: Decay): void {
    const { shelf, day } = this;
    this.stepsLeft -= (shelf.end - shelf.first) / 4;
    for (let at = shelf.first; at < shelf.end; at++) {
      const age = Math.max(day - (shelf.days[at] as number), 0);
      const chance = decay.chanceAt(age);
      const quantity = shelf.quantities[at] as number;
      if (chance === 0) continue;
      this.tally.spoiled.add(shelf, at, quantity * chance, day);
      const lost = this.goods.isWhole
        ? binomial(quantity, chance, uniformAt(this.draws.seed ^ (SPOILAGE + age), day))
        : quantity * chance;
      if (lost > 0) shelf.take(at, lost);
    }
  }

  /** Jumps over the days on which nothing is sold, ordered, delivered or spoiled. */
  private skipQuietDays(end: number): void {
    const { shelf, coming, tally, timetable, day, draws } = this;
    const isBusy =
      shelf.units + coming.units - this.waiting <= this.quietAbove || (this.goods.decay && shelf.units > 0);
    if (isBusy || day < timetable.loopStart) return;
    const nextDemand = this.cursor < draws.days.length ? (draws.days[this.cursor] as number) : end;
    const nextExpiry = Math.min(shelf.firstDay, coming.firstDay) + this.lastAge - this.longestLookahead;
    const days = Math.min(nextDemand, nextExpiry, coming.firstDay, end) - day;
    if (days <= 0) return;
    for (let ahead = 0; ahead < Math.min(days, 7); ahead++)
      this.expectDemand(timetable.slotOf(day + ahead), Math.ceil((days - ahead) / 7));
    tally.stockNights += days * shelf.units;
    tally.valueNights += days * shelf.value;
    tally.waitingNights += days * this.waiting;
    tally.days += days;
    this.day = (day + days) | 0;
    this.slot = timetable.slotOf(this.day);
  }
}

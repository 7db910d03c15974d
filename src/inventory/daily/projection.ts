import { clamp } from '../../numerics/interval.ts';
import type { Lattice } from '../../numerics/lattice.ts';
import type { Goods } from './goods.ts';
import type { Lots } from './lots.ts';
import { FIRST_ROOM } from './lots.ts';
import type { Timetable } from './timetable.ts';

/** In deviations. The parabola is then 0.4 deviations at a margin of 0, as the normal loss function is. */
const PARABOLA_REACH = 1.6;

/** E(margin + deviation·Z)⁺ for a standard normal Z, near enough: a parabola between its two straight ends. */
function expectedExcess(margin: number, deviation: number): number {
  const reach = PARABOLA_REACH * deviation;
  return margin >= reach ? margin : margin <= -reach ? 0 : (margin + reach) ** 2 / (4 * reach);
}

/** The days before a delivery that are followed one by one. The allowance for spread would add up wrongly over more. */
const NEAR_DAYS = 10;

/**
 * Looks ahead, to see how much of the position will still count when it is needed. It follows the mean of each lot, and
 * allows for the spread of demand in how much a day takes from it.
 */
export class Projection {
  /** The lots and days that it has gone through. */
  work = 0;
  private readonly goods: Goods;
  private readonly timetable: Timetable;
  private days = new Int32Array(FIRST_ROOM);
  private left = new Float64Array(FIRST_ROOM);
  /** Where `skipTo` has left off. */
  private readonly skipped = { oldest: 0, owed: 0, change: 0 };

  constructor(goods: Goods, timetable: Timetable) {
    this.goods = goods;
    this.timetable = timetable;
  }

  /**
   * What to add to the position on `today`: the sales that will be lost before today's order comes, less what will
   * spoil before its last day, which is the one before `end`.
   */
  correction(shelf: Lots, coming: Lots, waiting: number, today: number, end: number): number {
    const { life, decay, freshestFirstShare, backlogFraction } = this.goods;
    const { timetable } = this;
    const count = this.load(shelf, coming);
    const { days, left } = this;
    const arrival = today + (timetable.waits[timetable.slotOf(today)] as number);
    const first = Math.max(today, arrival - NEAR_DAYS);
    this.skipTo(first, today, count, waiting);
    let { oldest, owed, change } = this.skipped;
    let slot = timetable.slotOf(first);
    let arrived = Math.max(shelf.end - shelf.first, oldest);
    let spread = 0;
    this.work += count;
    // What comes only after that is no help now.
    for (let at = count - 1; at >= arrived && (days[at] as number) >= end; at--) change -= left[at] as number;

    for (let day = first; day < end - 1 || day < arrival; day++) {
      while (arrived < count && (days[arrived] as number) <= day) arrived++;
      this.work += 1 + arrived - oldest;
      const { mean, variance } = timetable.demand[slot] as Lattice;
      slot = timetable.slotAfter(slot);
      // Once the new lot is there, it serves those who want the freshest.
      const booked = timetable.bookedOn(day);
      const fresh = day < arrival ? (mean - booked) * freshestFirstShare : 0;
      const old = owed + booked + (mean - booked) * (1 - freshestFirstShare);
      spread += variance;
      const deviation = Math.sqrt(spread);
      // A lot is left what the fresher ones do not give, and the older ones do not take.
      let total = 0;
      for (let at = oldest; at < arrived; at++) total += left[at] as number;
      const wanted = fresh + old;
      const remaining = Math.min(
        expectedExcess(total - wanted, deviation * (mean > 0 ? Math.sqrt(Math.min(wanted / mean, 1)) : 0)),
        total,
      );
      let older = 0;
      let keptBefore = 0;
      for (let at = oldest; at < arrived; at++) {
        older += left[at] as number;
        const kept =
          at === arrived - 1
            ? remaining
            : Math.min(
                expectedExcess(older - old, old > 0 && mean > 0 ? deviation * Math.sqrt(1 - freshestFirstShare) : 0),
                older,
                remaining,
              );
        left[at] = kept - keptBefore;
        keptBefore = kept;
      }
      const unmet = day < arrival ? wanted - total + remaining : 0;
      const lost = Math.min(unmet, mean) * (1 - backlogFraction);
      owed = unmet - lost;
      change += lost;

      for (; oldest < arrived && day - (days[oldest] as number) >= life - 1; oldest++) change -= left[oldest] as number;
      while (oldest < arrived && left[oldest] === 0) oldest++;
      if (oldest === count && day >= arrival) break;
      for (let at = oldest; decay && at < arrived; at++) {
        const spoiled = (left[at] as number) * decay.chanceAt(Math.max(day - (days[at] as number), 0));
        (left[at] as number) -= spoiled;
        change -= spoiled;
      }
    }
    return change;
  }

  /** Goes from `today` up to `end` lot by lot, at mean demand and with the oldest sold first. */
  private skipTo(end: number, today: number, count: number, waiting: number): void {
    const { days, left, timetable, skipped } = this;
    const { life, backlogFraction } = this.goods;
    skipped.oldest = 0;
    skipped.change = 0;
    skipped.owed = waiting;
    if (end === today) return;
    // The demand that has been served or lost, counted from day 0.
    let passed = timetable.meanBefore(today) - waiting;
    let emptyFrom = timetable.meanBefore(today);
    for (let at = 0; ; at++) {
      const isLast = at === count || (days[at] as number) >= end;
      const start = timetable.meanBefore(isLast ? end : Math.max(days[at] as number, today));
      const lost = Math.max(start - Math.max(passed, emptyFrom), 0) * (1 - backlogFraction);
      passed += lost;
      skipped.change += lost;
      if (isLast) break;
      const expiry = (days[at] as number) + life;
      const sold = clamp(timetable.meanBefore(clamp(expiry, today, end)) - passed, 0, left[at] as number);
      passed += sold;
      emptyFrom = start;
      (left[at] as number) -= sold;
      if (expiry <= end) skipped.change -= left[at] as number;
      if (expiry <= end || left[at] === 0) skipped.oldest = at + 1;
    }
    skipped.owed = Math.max(timetable.meanBefore(end) - passed, 0);
  }

  private load(shelf: Lots, coming: Lots): number {
    const count = shelf.end - shelf.first + coming.end - coming.first;
    if (count > this.days.length) [this.days, this.left] = [new Int32Array(2 * count), new Float64Array(2 * count)];
    this.copy(coming, this.copy(shelf, 0));
    return count;
  }

  private copy(lots: Lots, start: number): number {
    let to = start;
    for (let at = lots.first; at < lots.end; at++, to++) {
      this.days[to] = lots.days[at] as number;
      this.left[to] = lots.quantities[at] as number;
    }
    return to;
  }
}

import type { Lattice } from '../../numerics/lattice.ts';
import type { Goods } from './goods.ts';
import type { Lots } from './lots.ts';
import type { Timetable } from './timetable.ts';

/** E(margin + deviation·Z)⁺ for a standard normal Z, near enough: a parabola between its two straight ends. */
function softened(margin: number, deviation: number): number {
  const reach = 1.6 * deviation;
  return margin >= reach ? margin : margin <= -reach ? 0 : (margin + reach) ** 2 / (4 * reach);
}

/**
 * Looks ahead, to see how much of the position will still count when it is needed. It follows the mean of each lot, and
 * allows for the spread of demand in how much a day takes from it.
 */
export class Projection {
  private readonly goods: Goods;
  private readonly timetable: Timetable;
  private days = new Int32Array(64);
  private left = new Float64Array(64);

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
    let slot = timetable.slotOf(today);
    const arrival = today + (timetable.waits[slot] as number);
    let oldest = 0;
    let arrived = shelf.end - shelf.first;
    let owed = waiting;
    let change = 0;
    let spread = 0;
    // What comes only after that is no help now.
    for (let at = count - 1; at >= arrived && (days[at] as number) >= end; at--) change -= left[at] as number;

    for (let day = today; day < end - 1 || day < arrival; day++) {
      while (arrived < count && (days[arrived] as number) <= day) arrived++;
      const { mean, variance } = timetable.demand[slot] as Lattice;
      slot = timetable.slotAfter(slot);
      // Once the new lot is there, it serves those who want the freshest.
      const fresh = day < arrival ? mean * freshestFirstShare : 0;
      const old = owed + mean * (1 - freshestFirstShare);
      spread += variance;
      const deviation = Math.sqrt(spread);
      // A lot is left what the fresher ones do not give, and the older ones do not take.
      let total = 0;
      for (let at = oldest; at < arrived; at++) total += left[at] as number;
      const wanted = fresh + old;
      const remaining = Math.min(
        softened(total - wanted, deviation * (mean > 0 ? Math.sqrt(Math.min(wanted / mean, 1)) : 0)),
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
                softened(older - old, old > 0 && mean > 0 ? deviation * Math.sqrt(1 - freshestFirstShare) : 0),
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
      if (oldest === count && day >= arrival) break;
      for (let at = oldest; decay && at < arrived; at++) {
        const spoiled = (left[at] as number) * decay.chanceAt(Math.max(day - (days[at] as number), 0));
        (left[at] as number) -= spoiled;
        change -= spoiled;
      }
    }
    return change;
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

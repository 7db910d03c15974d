import type { Lattice } from '../../numerics/lattice.ts';
import type { Goods } from './goods.ts';
import type { Lots } from './lots.ts';
import type { Timetable } from './timetable.ts';

/** Looks ahead on mean demand, to see how much of the position will still count when it is needed. */
export class Foresight {
  private readonly goods: Goods;
  private readonly timetable: Timetable;
  private days = new Float64Array(64);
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
    let [oldest, arrived] = [0, shelf.end - shelf.first];
    let [owed, change] = [waiting, 0];
    let slot = timetable.slotOf(today);
    const arrival = today + (timetable.waits[slot] as number);
    for (let day = today; day < end - 1 || day < arrival; day++) {
      while (arrived < count && (days[arrived] as number) <= day) arrived++;
      const { mean } = timetable.demand[slot] as Lattice;
      slot = timetable.slotAfter(slot);
      // Once the new lot is there, it serves those who want the freshest.
      let wanted = day < arrival ? mean * freshestFirstShare : 0;
      for (let at = arrived - 1; at >= oldest && wanted > 0; at--) wanted -= this.take(at, wanted);
      wanted += owed + mean * (1 - freshestFirstShare);
      for (let at = oldest; at < arrived && wanted > 0; at++) wanted -= this.take(at, wanted);
      const lost = day < arrival ? Math.min(wanted, mean) * (1 - backlogFraction) : 0;
      owed = day < arrival ? wanted - lost : 0;
      change += lost;

      for (; oldest < arrived && (left[oldest] === 0 || (days[oldest] as number) + life - 1 <= day); oldest++)
        change -= left[oldest] as number;
      if (oldest === count && day >= arrival) break;
      for (let at = oldest; decay && at < arrived; at++) {
        change -= this.take(at, (left[at] as number) * decay.chanceAt(Math.max(day - (days[at] as number), 0)));
      }
    }
    return change;
  }

  private take(at: number, wanted: number): number {
    const taken = Math.min(this.left[at] as number, wanted);
    (this.left[at] as number) -= taken;
    return taken;
  }

  private load(shelf: Lots, coming: Lots): number {
    const count = shelf.end - shelf.first + coming.end - coming.first;
    if (count > this.days.length) [this.days, this.left] = [new Float64Array(2 * count), new Float64Array(2 * count)];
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

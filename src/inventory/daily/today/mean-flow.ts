import type { DecisionPoint } from './scenarios.ts';

/* The days ahead at mean demand, if one order is placed today and none later. */

export interface MeanDay {
  /** Just after the day's deliveries, and at night after what has expired is gone. */
  readonly morning: number;
  readonly night: number;
  /** Of the stock that is on hand today. */
  readonly expired: number;
}

type Held = { arrival: number; lastDay: number; left: number; isOnHand: boolean };

/** Takes from the lots in turn, and returns what they could not give. */
function take(lots: readonly Held[], units: number): number {
  let wanted = units;
  for (const lot of lots) {
    const taken = Math.min(lot.left, wanted);
    lot.left -= taken;
    wanted -= taken;
  }
  return wanted;
}

/** `hasWalkIns` is false for a shop that sets aside what customers have ordered, whoever else comes. */
export function meanFlow(
  { product: { goods }, timetable, opening }: DecisionPoint,
  quantity: number,
  days: number,
  hasWalkIns = true,
): MeanDay[] {
  const heldOf = (arrival: number, freshOn: number, left: number, isOnHand = false): Held => ({
    arrival,
    left,
    isOnHand,
    lastDay: freshOn + goods.life - 1,
  });
  const lots = [
    ...opening.shelf.map((lot) => heldOf(Math.min(lot.day, 0), lot.day, lot.quantity, true)),
    ...opening.coming.map((lot) => heldOf(lot.day, lot.freshOn ?? lot.day, lot.quantity)),
    heldOf(timetable.arrival(0), timetable.arrival(0), quantity),
  ].sort((one, other) => one.lastDay - other.lastDay || one.arrival - other.arrival);
  const unitsIn = (some: readonly Held[]): number => some.reduce((sum, { left }) => sum + left, 0);
  let waiting = opening.waiting;
  return Array.from({ length: days }, (_, day) => {
    const shelf = lots.filter(({ arrival, left }) => arrival <= day && left > 0);
    waiting = take(shelf, waiting);
    const morning = unitsIn(shelf);
    const mean = hasWalkIns ? timetable.walkIn.demandOn(day).mean : 0;
    const unmet =
      take(shelf, timetable.bookedOn(day)) +
      take(shelf.toReversed(), mean * goods.freshestFirstShare) +
      take(shelf, mean * (1 - goods.freshestFirstShare));
    waiting += goods.backlogFraction * unmet;
    const spent = shelf.filter(({ lastDay }) => Math.min(lastDay, timetable.lastDay) <= day);
    const expired = unitsIn(spent.filter(({ isOnHand }) => isOnHand));
    for (const lot of shelf) lot.left *= spent.includes(lot) ? 0 : 1 - (goods.decay?.chanceAt(day - lot.arrival) ?? 0);
    return { morning, night: unitsIn(shelf), expired };
  });
}

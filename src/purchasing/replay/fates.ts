import { daysLostOn, delayOn, shareOn } from '../../inventory/daily/faults.ts';
import { seedOf } from '../../numerics/random.ts';
import type { Line } from '../../shop/shop.ts';
import { keyInStore, lineKey } from '../../shop/shop.ts';
import { delaysAmong, faultsToAllowFor } from '../reliability/faults.ts';
import { pastOrdersOf } from '../reliability/past-orders.ts';
import type { Span } from './span.ts';

/* What becomes of each day's order. Every rule meets the same: what really happened, or else a draw from what was learned. */

export interface Fate {
  readonly daysLate: number;
  /** The part of it that comes. */
  readonly share: number;
  readonly daysLost: number;
}

export const AS_ORDERED: Fate = { daysLate: 0, share: 1, daysLost: 0 };

export interface Supplied {
  readonly line: Line;
  readonly life: number;
  /** By day of the replay: when an order would be due. */
  readonly arrivals: readonly number[];
}

/** For the lines of one order, by day of the replay. Nothing for a line whose supplier never fails. */
export function fatesOf(lines: readonly Supplied[], { start }: Span): (Fate[] | undefined)[] {
  const past = lines.map(({ line, arrivals }) => ({
    orders: pastOrdersOf(line).map((order) => {
      const { day, dueOn, orderedOn = Number.NaN } = order;
      const planned = start + (arrivals[orderedOn - start] as number);
      const expectedOn = planned || (dueOn && dueOn + (line.supply?.usualDelay ?? 0));
      return { ...order, expectedOn, due: expectedOn ?? day };
    }),
  }));
  const delays = delaysAmong(past);
  return lines.map(({ line, life, arrivals }, at) => {
    const faults = faultsToAllowFor(line.supply, life);
    if (!faults) return undefined;
    const [ofSupplier, ofLine] = [seedOf(keyInStore(line.supplier, line.location)), seedOf(lineKey(line))];
    const byDue = new Map(past[at]?.orders.map((order) => [order.due, order]));
    return arrivals.map((arrival) => {
      const due = start + arrival;
      const real = byDue.get(due);
      return {
        daysLate: delays.get(due) ?? delayOn(faults, ofSupplier, due),
        share: real?.share ?? shareOn(faults, ofLine, due),
        daysLost: real?.life && life < Infinity ? life - real.life : daysLostOn(faults, ofLine, due, life),
      };
    });
  });
}

import type { Timetable } from './timetable.ts';

export interface Levels {
  readonly reorderPoint: number;
  readonly orderUpTo: number;
}

/** When to order, and how much. The arrays go by the timetable's slots. */
export interface Rule {
  readonly reorderPoints: Float64Array;
  readonly orderUpTos: Float64Array;
  /** Above 0, the order is as many lots of this size as lift the position over the point. */
  readonly lot: number;
  /** But no more of them than this. */
  readonly mostLots: number;
  /** For a rule that allows for what will expire and be lost: the days to the delivery after this one. */
  readonly lookahead: Int32Array | undefined;
  /** The last day on which it does so, where only the opening stock calls for it. */
  readonly looksUntil: number | undefined;
  /** The day by which the peak is over that it builds stock up for. */
  readonly peakEnd?: number;
}

export function minMaxRule({ slots }: Timetable, levelsAt: (slot: number) => Levels, lookahead?: Int32Array): Rule {
  const [reorderPoints, orderUpTos] = [new Float64Array(slots), new Float64Array(slots)];
  const rule = {
    reorderPoints,
    orderUpTos,
    lot: 0,
    mostLots: Infinity,
    lookahead,
    looksUntil: undefined,
    peakEnd: undefined,
  };
  for (let slot = 0; slot < slots; slot++) {
    const { reorderPoint, orderUpTo } = levelsAt(slot);
    rule.reorderPoints[slot] = reorderPoint;
    rule.orderUpTos[slot] = orderUpTo;
  }
  return rule;
}

/** Levels so low that no position reaches them. */
export const NO_ORDER: Levels = { reorderPoint: -Number.MAX_VALUE, orderUpTo: -Number.MAX_VALUE };

export function lotRule(timetable: Timetable, reorderPoint: number, lot: number, mostLots: number): Rule {
  return { ...minMaxRule(timetable, () => ({ reorderPoint, orderUpTo: reorderPoint + lot })), lot, mostLots };
}

/** The largest order of a rule with lots. One lot is ordered even where it is above the supplier's `most`. */
export function mostInLots({ lot, mostLots }: Rule, most: number): number {
  return lot * Math.max(Math.min(mostLots, Math.floor(most / lot)), 1);
}

/** The highest of some levels over the order days that repeat. */
export function highestOf(levels: Float64Array, { orderSlots }: Timetable): number {
  return orderSlots.reduce((most, slot) => Math.max(most, levels[slot] as number), -Infinity);
}

import { sumOf } from '../../numerics/statistics.ts';
import type { DayEntry, Moves, RecordedLot, Shelving, StockLedger } from './ledger.ts';
import { enterCount, enterDay, newLedger, stockVarianceOf, unitsLeft } from './ledger.ts';

/* A ledger through all of a line's days, and what its counts and its empty shelves show on the way. */

/** A line's records, by day. */
export interface Journal {
  readonly first: number;
  /** From `first` on. The last is today's, which has no sales yet. */
  readonly entries: readonly DayEntry[];
  /** The least that a shelf can hold: a unit, or by weight a small part of a day's sales. */
  readonly grain: number;
  /** Else whatever came is unknown, and only a count shows an empty shelf. */
  readonly hasDeliveries: boolean;
}

export interface RolledDay {
  readonly moves: Moves;
  /** After any count, and before the deliveries. */
  readonly morning: number;
  readonly correction: number;
  isSoldOut: boolean;
}

/** What a count found. */
export interface CountCheck {
  readonly shortfall: number;
  readonly variance: number;
  /** The ledger had been counted before, and had lacked no record since. */
  readonly isTelling: boolean;
}

export interface Roll {
  /** This morning, after any count. */
  readonly ledger: StockLedger;
  /** The entries' but for today's. */
  readonly days: readonly RolledDay[];
  readonly checks: readonly CountCheck[];
}

/** A day ended with next to nothing if less was left than half a grain, this share of its sales and this part of a deviation. */
const NEXT_TO_NOTHING = { ofSales: 0.03, ofDeviation: 0.3 };
/** Deviations by which a ledger can be out without any record missing. */
const PLAUSIBLE = 3;
/** Days. A shelf that stays empty for longer is no longer stocked. */
const LONGEST_SELL_OUT = 14;

const toleranceOf = (ledger: StockLedger, grain: number): number =>
  grain + PLAUSIBLE * Math.sqrt(stockVarianceOf(ledger)) + unitsLeft(ledger.unwritten);

export const lacksRecords = (ledger: StockLedger, grain: number): boolean =>
  ledger.unexplained > 0 && ledger.unexplained > toleranceOf(ledger, grain);

const nextToNothing = (grain: number, sold: number, variance = 0): number =>
  grain / 2 + NEXT_TO_NOTHING.ofSales * sold + NEXT_TO_NOTHING.ofDeviation * Math.sqrt(variance);

export function rollOf({ first, entries, grain, hasDeliveries }: Journal, shelving: Shelving): Roll {
  const ledger = newLedger(first);
  const [days, checks]: [RolledDay[], CountCheck[]] = [[], []];
  let [lastCount, lastStocked] = [-1, -Infinity];

  function check(at: number, rows: readonly RecordedLot[]): number {
    const [tolerance, variance] = [toleranceOf(ledger, grain), stockVarianceOf(ledger)];
    const isTelling = hasDeliveries && lastCount >= 0 && !lacksRecords(ledger, grain);
    const correction = enterCount(ledger, rows, shelving);
    checks.push({ shortfall: -correction, variance, isTelling });
    // What the ledger lacked was on the shelf on the days on which that seemed empty.
    if (correction > tolerance)
      for (const day of days.slice(Math.max(lastCount, at - shelving.life, 0))) day.isSoldOut = false;
    const [yesterday, { sold = 0, waste = 0 } = {}] = [days[at - 1], entries[at - 1]];
    if (yesterday && shelving.life > 1 && at - lastStocked <= LONGEST_SELL_OUT) {
      const left = sumOf(rows.map(({ quantity }) => quantity)) + Math.max(yesterday.moves.due, waste);
      yesterday.isSoldOut = left < nextToNothing(grain, sold);
    }
    lastCount = at;
    return correction;
  }

  for (const [at, entry] of entries.entries()) {
    const correction = entry.count ? check(at, entry.count) : 0;
    if (at === entries.length - 1) break;
    const [morning, variance] = [unitsLeft(ledger.lots), stockVarianceOf(ledger)];
    const moves = enterDay(ledger, entry, shelving);
    if (morning > 0 || entry.sold > 0 || entry.deliveries.length > 0) lastStocked = at;
    const isSoldOut =
      hasDeliveries &&
      at - lastStocked < LONGEST_SELL_OUT &&
      moves.left < nextToNothing(grain, entry.sold, variance) &&
      moves.unexplained <= grain + PLAUSIBLE * Math.sqrt(variance) + unitsLeft(ledger.unwritten) &&
      !lacksRecords(ledger, grain);
    days.push({ moves, morning, correction, isSoldOut });
  }
  return { ledger, days, checks };
}

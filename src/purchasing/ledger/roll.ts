import type { DayEntry, Moves, Shelving, StockLedger } from './ledger.ts';
import { enterCount, enterDay, newLedger, stockVarianceOf, unitsLeft } from './ledger.ts';

/* A ledger through all of a line's days, and what its counts show on the way. */

/** A line's records, by day. */
export interface Journal {
  readonly first: number;
  /** From `first` on. The last is today's, which has no sales yet. */
  readonly entries: readonly DayEntry[];
  readonly isWhole: boolean;
  /** The least that a shelf can hold: a unit, or by weight a small part of a day's sales. */
  readonly grain: number;
  readonly usualSales: number;
  /** Else whatever came is unknown, and only a count shows an empty shelf. */
  readonly hasDeliveries: boolean;
}

export interface RolledDay {
  readonly moves: Moves;
  /** These two are after any count, and before the deliveries. */
  readonly morning: number;
  readonly variance: number;
  readonly correction: number;
  readonly lacksRecords: boolean;
}

/** What a count found. */
export interface CountCheck {
  /** Its place among the entries. */
  readonly at: number;
  readonly shortfall: number;
  readonly variance: number;
  /** By how much the ledger can have been out without any record missing. */
  readonly tolerance: number;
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

/** Deviations by which a ledger can be out without any record missing. */
const PLAUSIBLE = 3;
/** A shelf that sells on so many days after the ledger ran out was not empty, however little it sold. */
const TELLING_DAYS = 3;

const toleranceOf = (ledger: StockLedger, grain: number, variance = stockVarianceOf(ledger)): number =>
  grain + PLAUSIBLE * Math.sqrt(variance) + unitsLeft(ledger.unwritten);

export const lacksRecords = (ledger: StockLedger, grain: number): boolean =>
  ledger.daysUnexplained >= TELLING_DAYS || (ledger.unexplained > 0 && ledger.unexplained > toleranceOf(ledger, grain));

export function rollOf({ first, entries, grain, hasDeliveries }: Journal, shelving: Shelving): Roll {
  const ledger = newLedger(first);
  const [days, checks]: [RolledDay[], CountCheck[]] = [[], []];
  for (const [at, entry] of entries.entries()) {
    let correction = 0;
    if (entry.count) {
      const [tolerance, variance] = [toleranceOf(ledger, grain), stockVarianceOf(ledger)];
      const isTelling = hasDeliveries && checks.length > 0 && !lacksRecords(ledger, grain);
      correction = enterCount(ledger, entry.count, shelving);
      checks.push({ at, shortfall: -correction, variance, tolerance, isTelling });
    }
    if (at === entries.length - 1) break;
    const [morning, variance] = [unitsLeft(ledger.lots), stockVarianceOf(ledger)];
    const moves = enterDay(ledger, entry, shelving);
    const isFarBeyond = !entry.isGuess && moves.unexplained > toleranceOf(ledger, grain, variance);
    days.push({ moves, morning, variance, correction, lacksRecords: isFarBeyond || lacksRecords(ledger, grain) });
  }
  return { ledger, days, checks };
}

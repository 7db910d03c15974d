import { dateOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { LedgerDay } from '../../shop/rolled.ts';
import type { DayEntry } from './ledger.ts';
import type { Journal, Roll } from './roll.ts';
import { lacksRecords } from './roll.ts';

/* What an answer says of a ledger: its last days, and what it lacked. */

const DAYS_SHOWN = 28;

export function daysShown({ first, entries }: Journal, { days }: Roll, soldOut: readonly boolean[]): LedgerDay[] {
  const shown = (units: number): number => Number(units.toFixed(3)) + 0;
  return [...days.entries()].slice(-DAYS_SHOWN).map(([at, { moves, correction, morning }]) => {
    const { count, sold, isGuess } = entries[at] as DayEntry;
    const neverSold = isGuess ? moves.unexplained : 0;
    return {
      date: dateOf(first + at),
      ...(count && { counted: tidy(sumOf(count.map(({ quantity }) => quantity))) }),
      correction: shown(correction),
      morning: shown(morning),
      delivered: shown(moves.delivered),
      sold: shown(sold - neverSold),
      unexplained: shown(moves.unexplained - neverSold),
      waste: shown(moves.written),
      expired: shown(moves.expired),
      missing: shown(moves.missing),
      night: shown(moves.left - moves.written - moves.expired - moves.missing),
      soldOut: soldOut[at] as boolean,
    };
  });
}

/** Of the days that still bear on this morning's stock. An empty shelf has no sales to list. */
export function daysGuessed({ entries }: Journal, { days, checks }: Roll, life: number): number {
  const since = Math.max(checks.at(-1)?.at ?? 0, entries.length - life);
  return days.filter(({ morning, moves }, at) => at >= since && entries[at]?.isGuess && morning + moves.delivered > 0)
    .length;
}

function missingRecord({ first, entries }: Journal, { days, checks }: Roll): string {
  const last = days.findLastIndex(({ moves }, at) => moves.unexplained > 0 && !entries[at]?.isGuess);
  return checks.length > 0
    ? `More was sold than its counts and deliveries explain, last on ${dateOf(first + last)}, so a record is missing. Add that delivery, or count it.`
    : `More was sold than its deliveries explain, last on ${dateOf(first + last)}. It has no count, so either it had stock before ${dateOf(first)} or a delivery is missing. Count it.`;
}

export function rollWarnings(journal: Journal, roll: Roll, life: number): Warning[] {
  const warnings: Warning[] = [];
  const guessed = daysGuessed(journal, roll, life);
  if (guessed > 0) {
    const message = `It has no sales for ${counted(String(guessed), 'day')} of its ledger, so its usual sales were taken off. Add those sales, or count it.`;
    warnings.push(warning('stock-reckoned', message));
  }
  if (!journal.hasDeliveries) {
    const message = 'No deliveries are given, so none was taken to have come since its count. Add any that did.';
    warnings.push(warning('stock-reckoned', message));
  }
  if (lacksRecords(roll.ledger, journal.grain)) warnings.push(warning('records-missing', missingRecord(journal, roll)));
  return warnings;
}

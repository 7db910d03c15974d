import { sumOf } from '../../numerics/statistics.ts';
import type { DayEntry, HeldLot, RecordedLot, Shelving } from './ledger.ts';
import { correct, unitsLeft } from './ledger.ts';
import type { Journal, Roll } from './roll.ts';
import { rollOf } from './roll.ts';

/** The most is left where the oldest always sell first, and the shelf was full on the day before the first record. */
function mostLeft(quantity: number, journal: Journal, { life }: Shelving): Roll {
  const [entry, ...later] = journal.entries as [DayEntry, ...DayEntry[]];
  const taken = sumOf(journal.entries.map(({ sold, waste }) => Math.max(sold, 0) + waste));
  const opening = { day: journal.first - 1, quantity: quantity + taken };
  const entries = [{ ...entry, deliveries: [opening, ...entry.deliveries] }, ...later];
  return rollOf({ ...journal, entries }, { life, decay: undefined, freshestFirstShare: 0, lossRate: 0 });
}

/**
 * Gives a stock figure the ages of the latest deliveries, and leaves out what none of them can have left. Nothing where
 * those do not explain the sales, since the figure is then the better record.
 */
export function datedByDeliveries(quantity: number, journal: Journal, shelving: Shelving): HeldLot[] | undefined {
  const { first, entries, grain } = journal;
  const { life } = shelving;
  const past = entries.slice(0, -1).map(({ deliveries }) => deliveries.filter((lot) => lot.quantity > 0));
  const lastCame = past.findLastIndex((lots) => lots.length > 0);
  if (life === Infinity || lastCame < 0) return undefined;
  const isGood = ({ day }: RecordedLot, at: number): boolean => (day ?? first + at) + life > first + past.length;
  const since = past.findIndex((lots, at) => at === lastCame || lots.some((lot) => isGood(lot, at)));
  const { ledger: most, days } = mostLeft(quantity, journal, shelving);
  if (sumOf(days.slice(since).map(({ moves }) => moves.unexplained)) > grain) return undefined;
  const { ledger } = rollOf(journal, shelving);
  const possible = Math.min(quantity, unitsLeft(most.lots));
  const likely = possible <= sumOf(ledger.lots.map(({ size }) => size)) ? ledger : most;
  correct(likely, possible - unitsLeft(likely.lots), shelving);
  return likely.lots;
}

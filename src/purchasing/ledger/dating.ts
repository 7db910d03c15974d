import { sumOf } from '../../numerics/statistics.ts';
import type { HeldLot, RecordedLot, Shelving } from './ledger.ts';
import { correct, unitsLeft } from './ledger.ts';
import type { Journal } from './roll.ts';
import { rollOf } from './roll.ts';

/**
 * Gives a stock figure the ages of the latest deliveries, and leaves out what none of them can have left. Nothing where
 * those do not explain the sales, since the figure is then the better record.
 */
export function datedByDeliveries(quantity: number, journal: Journal, shelving: Shelving): HeldLot[] | undefined {
  const { first, entries, grain } = journal;
  const { life } = shelving;
  const today = first + entries.length - 1;
  if (life === Infinity) return undefined;
  const isGood = ({ day }: RecordedLot, at: number): boolean => (day ?? first + at) + life > today;
  const firstGood = entries.findIndex(({ deliveries }, at) =>
    deliveries.some((lot) => lot.quantity > 0 && isGood(lot, at)),
  );
  if (firstGood < 0 || firstGood === entries.length - 1) return undefined;
  // The most is left where the oldest always sell first.
  const { ledger: most, days } = rollOf(journal, { ...shelving, freshestFirstShare: 0, lossRate: 0 });
  if (sumOf(days.slice(firstGood).map(({ moves }) => moves.unexplained)) > grain) return undefined;
  const { ledger } = rollOf(journal, shelving);
  // What came before the first record may still be good, and is older.
  const earlier = first + life - 1 > today ? Math.max(quantity - unitsLeft(most.lots), 0) : 0;
  const possible = Math.min(quantity, unitsLeft(most.lots));
  const likely = ledger.lots.length > 0 && possible <= sumOf(ledger.lots.map(({ size }) => size)) ? ledger : most;
  correct(likely, possible - unitsLeft(likely.lots), shelving);
  return earlier > 0 ? [{ day: first - 1, size: earlier, left: earlier }, ...likely.lots] : likely.lots;
}

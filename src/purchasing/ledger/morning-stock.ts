import { dateOf } from '../../contract/dates.ts';
import { warning } from '../../contract/warnings.ts';
import { precise, rounded } from '../../contract/wording.ts';
import { tidy } from '../../numerics/tidy.ts';
import { unitsIn } from '../../shop/records.ts';
import type { RolledStock } from '../../shop/rolled.ts';
import type { Line } from '../../shop/shop.ts';
import type { CountedLot } from './counts.ts';
import { stockAsCounts } from './counts.ts';
import { datedByDeliveries } from './dating.ts';
import type { DayEntry, HeldLot, Shelving, StockLedger } from './ledger.ts';
import { enterDeliveries, enterWaste, newLedger, stockVarianceOf, unitsLeft } from './ledger.ts';
import { daysGuessed, rollWarnings } from './report.ts';
import type { Journal, Roll } from './roll.ts';
import { lacksRecords } from './roll.ts';

/* The stock that a line's order goes by: its own figure, its last count, or its ledger's. */

export interface LineLedger {
  readonly line: Line;
  readonly counts: readonly CountedLot[];
  readonly journal: Journal;
  readonly shelving: Shelving;
  readonly roll: Roll;
}

type Stock = NonNullable<Line['stock']>;

export interface StockFound extends Pick<RolledStock, 'basis' | 'stdDev' | 'unrecorded' | 'book'> {
  /** Without the deliveries that are dated today. */
  readonly stock: Stock;
  readonly warnings: Line['warnings'];
}

/** Days of sales. However long the records were missing, a shelf hardly holds more than this beyond its ledger. */
const MOST_UNRECORDED = 14;

/** The lots as an order takes them. Whole units are rounded so that their total is. */
export function stockIn(lots: readonly Omit<HeldLot, 'size'>[], life: number, isWhole: boolean): Stock {
  const inUnits = (units: number): number => (isWhole ? Math.round(units) : Number(units.toFixed(9)));
  let total = 0;
  return lots.flatMap(({ day, left }) => {
    total += left;
    const quantity = tidy(inUnits(total) - inUnits(total - left));
    const dates = life < Infinity ? { expiresOn: dateOf(day + life - 1) } : { receivedOn: dateOf(day) };
    return quantity > 0 ? { quantity, ...dates, source: {} } : [];
  });
}

export function deliveredToday({ journal, shelving, roll }: LineLedger): Stock {
  const came = newLedger(roll.ledger.day);
  enterDeliveries(came, (journal.entries.at(-1) as DayEntry).deliveries);
  return stockIn(came.lots, shelving.life, journal.isWhole);
}

export const deviationOf = (ledger: StockLedger, varianceScale: number): number =>
  Number(Math.sqrt(varianceScale * stockVarianceOf(ledger) + ledger.unexplained ** 2).toFixed(6));

/** `stock` alone is believed, and the deliveries only give it its ages. */
function fromBook({ journal, shelving }: LineLedger, stock: Stock): StockFound {
  const quantity = unitsIn(stock);
  const isPlain = stock.every((lot) => lot.quantity >= 0 && !lot.expiresOn && !lot.receivedOn && !lot.countedOn);
  const lots = isPlain && quantity > 0 ? datedByDeliveries(quantity, journal, shelving) : undefined;
  const gone = lots ? quantity - unitsLeft(lots) : 0;
  const message = `Of its stock of ${precise(quantity)}, ${rounded(gone)} cannot still be good, going by its deliveries and sales, and were not counted. Write them off, or count it.`;
  return {
    basis: 'book',
    stdDev: 0,
    stock: lots ? stockIn(lots, shelving.life, journal.isWhole) : stock,
    warnings: gone > journal.grain / 2 ? [warning('stock-expired', message)] : [],
  };
}

/** The last count as it was given. If the store has traded since, that is a question. */
function fromCount({ counts }: LineLedger, date: string): StockFound {
  const stock = counts.filter((lot) => lot.date === date).map((lot) => ({ ...lot, countedOn: date }));
  return { basis: 'counted', stdDev: 0, stock, warnings: [] };
}

function fromLedger({ journal, shelving, roll }: LineLedger, varianceScale: number): StockFound {
  const { count, waste } = journal.entries.at(-1) as DayEntry;
  const ledger = structuredClone(roll.ledger);
  if (!count) enterWaste(ledger, waste);
  // Many sales beyond the ledger can only mean more on the shelf, so they are no reason to order more.
  const isLacking = lacksRecords(ledger, journal.grain);
  const most = Math.max(MOST_UNRECORDED * journal.usualSales, journal.grain);
  return {
    basis: count ? 'counted' : 'rolled',
    stdDev: deviationOf(isLacking ? { ...ledger, unexplained: 0 } : ledger, varianceScale),
    unrecorded: isLacking ? Math.min(ledger.unexplained, most) : undefined,
    stock: stockIn(ledger.lots, shelving.life, journal.isWhole),
    warnings: rollWarnings(journal, roll, shelving.life),
  };
}

export interface StoreMorning {
  readonly lastOpenDay: number;
  /** The caller has said that an old count is today's stock. */
  readonly takesOldCounts: boolean;
}

export function morningStockOf(
  own: LineLedger,
  varianceScale: number,
  { lastOpenDay, takesOldCounts }: StoreMorning,
): StockFound {
  const { line, journal, roll } = own;
  const today = roll.ledger.day;
  const lastCheck = roll.checks.at(-1);
  if (!lastCheck) return line.stock ? fromBook(own, line.stock) : fromLedger(own, varianceScale);
  const isStockCounted = stockAsCounts(line, today, lastOpenDay).length > 0;
  const countDay = journal.first + lastCheck.at;
  const isBlind = daysGuessed(journal, roll, Infinity) > 0 || lacksRecords(roll.ledger, journal.grain);
  // With no deliveries, nothing dates a fresh count, and an old one can be rolled only as far as it lasts.
  const isUnrolled = countDay < lastOpenDay ? isBlind || (takesOldCounts && isStockCounted) : countDay > lastOpenDay;
  const found =
    isUnrolled && !journal.hasDeliveries ? fromCount(own, dateOf(countDay)) : fromLedger(own, varianceScale);
  return line.stock && !isStockCounted ? { ...found, book: unitsIn(line.stock) } : found;
}

import { dateOf, dayOf } from '../../contract/dates.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { counted, precise, rounded } from '../../contract/wording.ts';
import { KNOWN } from '../../forecast/history/series.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { decayOf, freshestFirstShareOf } from '../../item/daily/product.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { isFailed, orFailure } from '../../shop/failures.ts';
import type { Count, StockLot } from '../../shop/records.ts';
import type { LedgerDay } from '../../shop/rolled.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import { joinedSales, SalesBuilder } from '../../shop/sales-builder.ts';
import type { Line, RejectedLine } from '../../shop/shop.ts';
import { rejected } from '../../shop/shop.ts';
import type { Sourced } from '../../shop/source.ts';
import { datedByDeliveries } from './dating.ts';
import { journalOf, lifeIn } from './journal.ts';
import type { UnrecordedLoss } from './learning.ts';
import { learnedShare, lossSignsOf, unrecordedLossOf } from './learning.ts';
import type { DayEntry, HeldLot, Shelving, StockLedger } from './ledger.ts';
import { enterDeliveries, enterWaste, newLedger, stockVarianceOf, unitsLeft } from './ledger.ts';
import type { Journal, Roll } from './roll.ts';
import { lacksRecords, rollOf } from './roll.ts';

/* From a store's records to each line's stock this morning, and to the days on which its shelf was empty. */

const DAYS_SHOWN = 28;

export interface LineTerms {
  readonly line: Line;
  /** Its own, over its supplier's. */
  readonly parameters: SomeParameters;
}

interface Setting {
  readonly trading: TradingDays;
  /** The request lists deliveries, so an item with none had none. */
  readonly hasDeliveries: boolean;
  readonly hasDetail: boolean;
  readonly assumed: readonly string[];
}

interface Kept {
  readonly line: Line;
  readonly counts: readonly Sourced<Count & StockLot>[];
  readonly journal: Journal;
  readonly shelving: Shelving;
  readonly roll: Roll;
}

/** A stock with the date of its count is one. That of last night is as good as this morning's. */
function stockAsCounts({ stock = [] }: Line, today: number): Kept['counts'] {
  const [date] = new Set(stock.map(({ countedOn }) => countedOn));
  if (!date || stock.some(({ countedOn, quantity }) => countedOn !== date || quantity < 0)) return [];
  return stock.map((lot) => ({ ...lot, date: dayOf(date) < today - 1 ? date : dateOf(today) }));
}

export function countsOf(line: Line, today: number): Kept['counts'] {
  const ofStock = stockAsCounts(line, today);
  return [...(line.counts ?? []).filter(({ date }) => date !== ofStock[0]?.date), ...ofStock];
}

function keptOf({ line, parameters }: LineTerms, setting: Setting): Kept | undefined {
  const { today } = setting.trading;
  const counts = countsOf(line, today);
  const isPlain = !line.deliveries?.length && !line.counts?.length && counts.every(({ date }) => dayOf(date) === today);
  const journal = isPlain ? undefined : journalOf(line, counts, { ...setting, parameters });
  if (!journal) return undefined;
  const life = lifeIn(parameters);
  const decay = parameters.deterioration && decayOf(parameters.deterioration, life);
  const stated = { life, decay, freshestFirstShare: freshestFirstShareOf(parameters), lossRate: 0 };
  const learns = parameters.freshestFirstShare === undefined && life > 1 && life < Infinity;
  const shelving = learns ? { ...stated, freshestFirstShare: learnedShare(journal, stated) } : stated;
  return { line, counts, journal, shelving, roll: rollOf(journal, shelving) };
}

/** The lots as an order takes them. Whole units are rounded so that their total is. */
export function stockIn(
  lots: readonly Omit<HeldLot, 'size'>[],
  life: number,
  isWhole: boolean,
): NonNullable<Line['stock']> {
  const inUnits = (units: number): number => (isWhole ? Math.round(units) : Number(units.toFixed(9)));
  let total = 0;
  return lots.flatMap(({ day, left }) => {
    total += left;
    const quantity = tidy(inUnits(total) - inUnits(total - left));
    const dates = life < Infinity ? { expiresOn: dateOf(day + life - 1) } : { receivedOn: dateOf(day) };
    return quantity > 0 ? { quantity, ...dates, source: {} } : [];
  });
}

export const deviationOf = (ledger: StockLedger, varianceScale: number): number =>
  Math.sqrt(varianceScale * stockVarianceOf(ledger) + ledger.unexplained ** 2);

function daysShown({ first, entries }: Journal, { days }: Roll): LedgerDay[] {
  const shown = (units: number): number => Number(units.toFixed(3)) + 0;
  return [...days.entries()].slice(-DAYS_SHOWN).map(([at, { moves, correction, morning, isSoldOut }]) => {
    const { count, sold } = entries[at] as DayEntry;
    return {
      date: dateOf(first + at),
      ...(count && { counted: tidy(sumOf(count.map(({ quantity }) => quantity))) }),
      correction: shown(correction),
      morning: shown(morning),
      delivered: shown(moves.delivered),
      sold: shown(sold),
      unexplained: shown(moves.unexplained),
      waste: shown(moves.written),
      expired: shown(moves.expired),
      missing: shown(moves.missing),
      night: shown(moves.left - moves.written - moves.expired - moves.missing),
      soldOut: isSoldOut,
    };
  });
}

/** Only from its first sale on, and on days on which the store is known to have traded. */
function withSoldOutDays(
  sales: SalesHistory,
  { first, entries }: Journal,
  { days }: Roll,
  trading: TradingDays,
): SalesHistory {
  const { period, states, starts } = trading;
  const marks = new SalesBuilder();
  for (const [at, { isSoldOut }] of days.entries()) {
    const day = first + at;
    const isOpen = states[day - (starts[0] as number)] === KNOWN && !entries[at]?.isGuess;
    if (isSoldOut && isOpen && day >= (sales.days[0] as number)) marks.add(day, 0, { soldOut: true });
  }
  return period === 'day' && marks.days.length > 0 ? joinedSales([sales, marks.build()]) : sales;
}

function rollWarnings({ entries, grain, hasDeliveries }: Journal, { ledger, days }: Roll, since: number): Warning[] {
  const warnings: Warning[] = [];
  const guessed = entries.slice(since).filter(({ isGuess }) => isGuess).length;
  if (guessed > 0) {
    const message = `It has no sales for ${counted(String(guessed), 'day')} of its ledger, so its usual sales were taken off. Add those sales, or count it.`;
    warnings.push(warning('stock-reckoned', message));
  }
  if (!hasDeliveries) {
    const message = 'No deliveries are given, so none was taken to have come since its count. Add any that did.';
    warnings.push(warning('stock-reckoned', message));
  }
  if (lacksRecords(ledger, grain)) {
    const last = days.findLastIndex(({ moves }) => moves.unexplained > 0);
    const message = `More was sold than its counts and deliveries explain, last on ${dateOf(ledger.day - days.length + last)}, so a record is missing. Add that delivery, or count it.`;
    warnings.push(warning('records-missing', message));
  }
  return warnings;
}

/** `stock` alone is believed, and the deliveries only give it its ages. */
function fromBook(
  { line, journal, shelving }: Kept,
  stock: NonNullable<Line['stock']>,
): Pick<Line, 'stock' | 'warnings'> {
  const quantity = sumOf(stock.map((lot) => lot.quantity));
  const isPlain = stock.every((lot) => lot.quantity >= 0 && !lot.expiresOn && !lot.receivedOn && !lot.countedOn);
  const lots = isPlain && quantity > 0 ? datedByDeliveries(quantity, journal, shelving) : undefined;
  if (!lots) return { stock, warnings: line.warnings };
  const gone = quantity - unitsLeft(lots);
  const message = `Of its stock of ${precise(quantity)}, ${rounded(gone)} cannot still be good, going by its deliveries and sales, and were not counted. Write them off, or count it.`;
  return {
    stock: stockIn(lots, shelving.life, journal.grain === 1),
    warnings: gone >= journal.grain / 2 ? [...line.warnings, warning('stock-expired', message)] : line.warnings,
  };
}

function rolledLine(kept: Kept, { lossRate, varianceScale }: UnrecordedLoss, setting: Setting): Line {
  const { line, counts, journal } = kept;
  const { entries, first, grain } = journal;
  const shelving = { ...kept.shelving, lossRate };
  const roll = lossRate > 0 ? rollOf(journal, shelving) : kept.roll;
  const { ledger, days } = roll;
  const lastCount = entries.findLastIndex(({ count }) => count);
  const countedOn = lastCount < 0 ? undefined : dateOf(first + lastCount);
  const written = sumOf(entries.map(({ waste }) => waste));
  const learned = {
    lossRate,
    varianceScale,
    writtenShare: Math.min(written / sumOf(days.map(({ moves }) => moves.written + moves.expired)), 1) || 0,
    countedOn,
    days: setting.hasDetail ? daysShown(journal, roll) : undefined,
  };
  const { freshestFirstShare } = shelving;
  const known = {
    ...line,
    sales: line.sales && withSoldOutDays(line.sales, journal, roll, setting.trading),
    parameters: shelving.life < Infinity ? { ...line.parameters, freshestFirstShare } : line.parameters,
  };
  const today = entries.at(-1) as DayEntry;
  const isWhole = grain === 1;
  const withToday = (stock: Line['stock'] = []): Line['stock'] => {
    const came = newLedger(ledger.day);
    enterDeliveries(came, today.deliveries);
    return [...stock, ...stockIn(came.lots, shelving.life, isWhole)];
  };
  if (lastCount < 0 && line.stock) {
    const { stock, warnings } = fromBook(kept, line.stock);
    return { ...known, stock: withToday(stock), warnings, rolled: { ...learned, basis: 'book', stdDev: 0 } };
  }
  const isBook = line.stock && stockAsCounts(line, ledger.day).length === 0;
  const book = isBook ? sumOf(line.stock?.map(({ quantity }) => quantity) ?? []) : undefined;
  const isBlind = entries.slice(lastCount).some(({ isGuess }) => isGuess) || lacksRecords(ledger, grain);
  if (!journal.hasDeliveries && (today.count || isBlind || setting.assumed.includes('count-is-old'))) {
    // Nothing dates the count, or rolls it. If it is old, that is a question.
    const stock = counts.filter(({ date }) => date === countedOn).map((lot) => ({ ...lot, countedOn }));
    return { ...known, stock, rolled: { ...learned, book, basis: 'counted', stdDev: 0 } };
  }
  if (!today.count) enterWaste(ledger, today.waste);
  return {
    ...known,
    stock: withToday(stockIn(ledger.lots, shelving.life, isWhole)),
    warnings: [
      ...line.warnings,
      ...rollWarnings(journal, roll, Math.max(lastCount, entries.length - shelving.life, 0)),
    ],
    rolled: { ...learned, book, basis: today.count ? 'counted' : 'rolled', stdDev: deviationOf(ledger, varianceScale) },
  };
}

/** The lines of one store that have a ledger, each with what it has become. */
export function rolledLines(lines: readonly LineTerms[], setting: Setting): Map<Line, Line | RejectedLine> {
  const rolled = new Map<Line, Line | RejectedLine>();
  const kept = lines.flatMap((records) => {
    const one = orFailure(records.line, () => keptOf(records, setting));
    if (!one || !isFailed(one)) return one ?? [];
    rolled.set(records.line, rejected(records.line, one.error));
    return [];
  });
  for (const group of groupedBy(kept, ({ line }) => idKey(line.plan.group)).values()) {
    const losses = unrecordedLossOf(
      group.map(({ journal, shelving, roll }) => lossSignsOf(journal, shelving, roll.checks)),
    );
    for (const [at, one] of group.entries())
      rolled.set(one.line, rolledLine(one, losses[at] as UnrecordedLoss, setting));
  }
  return rolled;
}

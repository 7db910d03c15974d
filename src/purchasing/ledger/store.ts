import { dateOf, dayOf } from '../../contract/dates.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { TradingDays } from '../../forecast/history/trading-days.ts';
import type { SomeParameters } from '../../item/daily/parameters.ts';
import { decayOf, freshestFirstShareOf } from '../../item/daily/product.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { isFailed, orFailure } from '../../shop/failures.ts';
import { unitsIn } from '../../shop/records.ts';
import type { Line, RejectedLine } from '../../shop/shop.ts';
import { rejected } from '../../shop/shop.ts';
import { countsOf } from './counts.ts';
import { journalOf, lifeIn } from './journal.ts';
import type { UnrecordedLoss } from './learning.ts';
import { learnedShare, lossSignsOf, unrecordedLossOf } from './learning.ts';
import type { DayEntry } from './ledger.ts';
import type { LineLedger, StockFound, StoreMorning } from './morning-stock.ts';
import { deliveredToday, morningStockOf } from './morning-stock.ts';
import { daysShown } from './report.ts';
import { rollOf } from './roll.ts';
import type { EmptyShelf } from './sold-out.ts';
import { daysWithNothing, soldOutIn, withSoldOutDays } from './sold-out.ts';

/* The ledgers of one store. Its lines learn from each other's counts, and share its closed days. */

export interface LineTerms {
  readonly line: Line;
  /** Its own, over its supplier's. */
  readonly parameters: SomeParameters;
}

export interface StoreSetting extends StoreMorning {
  readonly trading: TradingDays;
  /** The request lists deliveries, so an item with none had none. */
  readonly hasDeliveries: boolean;
  readonly hasDetail: boolean;
  /** By a listed date or by its weekday, and not only because nothing sold. */
  isSurelyClosed(day: number): boolean;
}

/** Nothing for a line whose only record is a fresh count of its stock. */
function ledgerOf({ line, parameters }: LineTerms, setting: StoreSetting): LineLedger | undefined {
  const { trading, lastOpenDay } = setting;
  const counts = countsOf(line, trading.today, lastOpenDay);
  const isPlain =
    !line.deliveries?.length && !line.counts?.length && counts.every(({ date }) => dayOf(date) > lastOpenDay);
  const journal = isPlain ? undefined : journalOf(line, counts, { ...setting, parameters });
  if (!journal) return undefined;
  const life = lifeIn(parameters);
  const decay = parameters.deterioration && decayOf(parameters.deterioration, life);
  const stated = { life, decay, freshestFirstShare: freshestFirstShareOf(parameters), lossRate: 0 };
  const learns = parameters.freshestFirstShare === undefined && life > 1 && life < Infinity;
  const shelving = learns ? { ...stated, freshestFirstShare: learnedShare(journal, stated) } : stated;
  return { line, counts, journal, shelving, roll: rollOf(journal, shelving) };
}

/** A stock figure that is believed says as much about the last empty days as a count would. */
function soldOutOf({ journal, shelving, roll }: LineLedger, { basis, stock }: StockFound): boolean[] {
  if (basis !== 'book') return soldOutIn(journal, roll, shelving.life);
  const today = { ...(journal.entries.at(-1) as DayEntry), count: [{ quantity: Math.max(unitsIn(stock), 0) }] };
  const counted = { ...journal, entries: journal.entries.with(-1, today) };
  return soldOutIn(counted, rollOf(counted, shelving), shelving.life);
}

/** The line with this morning's stock. Its sales are not marked yet. */
function rolledLine(
  lossless: LineLedger,
  { lossRate, varianceScale }: UnrecordedLoss,
  setting: StoreSetting,
): EmptyShelf & { line: Line } {
  const { line, journal } = lossless;
  const shelving = { ...lossless.shelving, lossRate };
  const roll = lossRate > 0 ? rollOf(journal, shelving) : lossless.roll;
  const own = { ...lossless, shelving, roll };
  const found = morningStockOf(own, varianceScale, setting);
  const soldOut = soldOutOf(own, found);
  const { stock, warnings, ...figures } = found;
  const came = deliveredToday(own);
  const written = sumOf(journal.entries.map(({ waste }) => waste));
  const spoiled = sumOf(roll.days.map(({ moves }) => moves.written + moves.expired));
  const lastCheck = roll.checks.at(-1);
  const { life, freshestFirstShare } = shelving;
  return {
    journal,
    soldOut,
    line: {
      ...line,
      parameters: life < Infinity ? { ...line.parameters, freshestFirstShare } : line.parameters,
      stock: [...stock, ...came],
      warnings: [...line.warnings, ...warnings],
      rolled: {
        ...figures,
        deliveredToday: unitsIn(came),
        hasOwnMarks: line.sales?.soldOut !== undefined,
        lossRate,
        varianceScale,
        writtenShare: Math.min(written / spoiled, 1) || 0,
        countedOn: lastCheck && dateOf(journal.first + lastCheck.at),
        days: setting.hasDetail ? daysShown(journal, roll, soldOut) : undefined,
      },
    },
  };
}

/** The lines that have a ledger, each with what it has become. */
export function rolledLines(lines: readonly LineTerms[], setting: StoreSetting): Map<Line, Line | RejectedLine> {
  const results = new Map<Line, Line | RejectedLine>();
  const ledgers = lines.flatMap((terms) => {
    const own = orFailure(terms.line, () => ledgerOf(terms, setting));
    if (!own || !isFailed(own)) return own ?? [];
    results.set(terms.line, rejected(terms.line, own.error));
    return [];
  });
  const rolled = new Map(
    [...groupedBy(ledgers, ({ line }) => idKey(line.plan.group)).values()].flatMap((group) => {
      const signs = group.map(({ journal, shelving, roll }) => lossSignsOf(journal, shelving, roll.checks));
      const losses = unrecordedLossOf(signs);
      return group.map((own, at) => [own.line, rolledLine(own, losses[at] as UnrecordedLoss, setting)] as const);
    }),
  );
  const bare = daysWithNothing(lines.flatMap(({ line }) => (line.sales ? [rolled.get(line)] : [])));
  const seemsClosed = (day: number): boolean => bare.has(day) && !setting.isSurelyClosed(day);
  for (const [given, { line, ...shelf }] of rolled)
    results.set(given, {
      ...line,
      sales: line.sales && withSoldOutDays(line.sales, shelf, setting.trading, seemsClosed),
    });
  return results;
}

import { dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Goods } from '../../inventory/daily/goods.ts';
import { clamp } from '../../numerics/interval.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { netted } from '../../shop/netted.ts';
import type { RolledStock } from '../../shop/rolled.ts';
import { daysMarked } from '../../shop/sales.ts';
import type { Line } from '../../shop/shop.ts';
import { freshDayIn } from '../ledger/journal.ts';
import type { Span } from './span.ts';

/* What a line's own records say of the days of a replay, which count from its start. */

export interface OwnRecords {
  readonly deliveries: ReadonlyMap<number, { readonly quantity: number; readonly daysLost: number }> | undefined;
  /** The morning from which those are followed, and the stock then, where a count shows it. */
  readonly opening: { readonly day: number; readonly quantity?: number };
  /** They can tell a day with an empty shelf from one with no demand. */
  readonly showsLostSales: boolean;
  readonly soldOut: ReadonlySet<number>;
  /** The days on which it was counted, and whether by date. With none on record, it is counted by date each morning. */
  readonly counts: ReadonlyMap<number, boolean> | undefined;
  readonly losses: Pick<RolledStock, 'lossRate' | 'writtenShare'>;
}

/** Days. With no longer a life, an unknown opening stock is soon gone, and the deliveries then show what the shelf held. */
const LONGEST_SELF_COUNTING = 28;

function deliveriesOf(
  { deliveries = [] }: Line,
  { start, days }: Span,
  { isWhole, life }: Goods,
): OwnRecords['deliveries'] {
  const came = deliveries.filter(({ date, quantity }) => quantity > 0 && dayOf(date) < start + days);
  const byDay = [...groupedBy(came, ({ date }) => dayOf(date))].map(([day, lots]) => {
    const units = sumOf(lots.map(({ quantity }) => quantity));
    const lost = sumOf(lots.map((lot) => lot.quantity * (day - (freshDayIn(lot, life) ?? day))));
    return [
      day - start,
      { quantity: isWhole ? Math.round(units) : units, daysLost: Math.round(lost / units) },
    ] as const;
  });
  return deliveries.length > 0 ? new Map(byDay) : undefined;
}

/** Of goods that keep: the nearest count, carried to that morning by what came and went in between. */
function countedStockOn(
  { counts = [], deliveries = [], waste = [], sales }: Line,
  morning: number,
): number | undefined {
  const [nearest] = counts
    .map(({ date }) => dayOf(date))
    .sort((one, other) => Math.abs(one - morning) - Math.abs(other - morning));
  if (nearest === undefined) return undefined;
  const isBetween = (day: number): boolean => day >= Math.min(nearest, morning) && day < Math.max(nearest, morning);
  const unitsIn = (rows: typeof waste, isWanted = isBetween): number =>
    sumOf(rows.map(({ date, quantity }) => (isWanted(dayOf(date)) ? quantity : 0)));
  const sold = sumOf(sales?.quantities.filter((_quantity, at) => isBetween(sales.days[at] as number)) ?? []);
  const change = unitsIn(deliveries) - unitsIn(waste) - sold;
  return Math.max(tidy(unitsIn(counts, (day) => day === nearest) + Math.sign(morning - nearest) * change), 0);
}

/** Until a count, the ledger of goods that keep may touch zero while stock from before its first record is on the shelf. */
function seesLostSales({ counts, sales, rolled }: Line, life: number): boolean {
  if (counts?.length || life <= LONGEST_SELF_COUNTING) return true;
  const hasEmptyDay = sales?.soldOut?.some((isSoldOut, at) => isSoldOut && sales.quantities[at] === 0);
  return Boolean(rolled ? rolled.hasOwnMarks || hasEmptyDay : sales?.soldOut);
}

/** Its sales are without them already. Each is taken from the latest deliveries up to its day. */
function withoutCustomerOrders(line: Line): Line {
  const { deliveries, customerOrders } = line;
  if (!deliveries || !customerOrders) return line;
  const handedOver = customerOrders.map(({ date, quantity, source }) => ({ date, quantity: -quantity, source }));
  return { ...line, deliveries: netted([...deliveries, ...handedOver]).kept };
}

export function ownRecordsOf(given: Line, span: Span, goods: Goods): OwnRecords {
  const line = withoutCustomerOrders(given);
  const { counts, rolled, sales } = line;
  const deliveries = deliveriesOf(line, span, goods);
  // A list may well start on the first day that counts.
  const day = clamp(Math.min(...(deliveries?.keys() ?? [])), 0, span.runIn);
  const counted = goods.life > LONGEST_SELF_COUNTING ? countedStockOn(line, span.start + day) : undefined;
  const showsLostSales = seesLostSales(line, goods.life);
  return {
    deliveries,
    opening: { day, quantity: counted && goods.isWhole ? Math.round(counted) : counted },
    showsLostSales,
    soldOut: new Set(showsLostSales ? daysMarked(sales, 'soldOut').map((marked) => marked - span.start) : []),
    counts: counts?.length
      ? new Map(counts.map(({ date, expiresOn }) => [dayOf(date) - span.start, expiresOn !== undefined]))
      : undefined,
    losses: { lossRate: rolled?.lossRate ?? 0, writtenShare: rolled?.writtenShare ?? 0 },
  };
}

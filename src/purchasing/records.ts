import { dayOf, weekdayOf } from '../contract/dates.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { TradingDays } from '../forecast/history/trading-days.ts';
import type { TradingStore } from '../forecast/trading-stores.ts';
import { soundIn } from '../shop/failures.ts';
import type { Line, RejectedLine, Scope, Shop, ShopRequest } from '../shop/shop.ts';
import { keyInStore } from '../shop/shop.ts';
import { withSoundRecords } from './ledger/checks.ts';
import type { LineTerms, StoreSetting } from './ledger/store.ts';
import { rolledLines } from './ledger/store.ts';
import { suppliesOf } from './reliability/faults.ts';
import type { SuppliedLine } from './reliability/real-terms.ts';
import { suppliedLineOf } from './reliability/real-terms.ts';

/* What a shop's counts, deliveries and waste say, put into its lines. */

const hasRecords = ({ counts, deliveries, waste, stock, reliability }: Line): boolean =>
  (counts ?? deliveries ?? waste ?? reliability ?? stock?.find(({ countedOn }) => countedOn)) !== undefined;

/** Whether a day is one of these, or falls on a weekday on which the store is always closed. */
function closedOn(days: readonly number[], { shut }: TradingDays): (day: number) => boolean {
  const closed = new Set(days);
  return (day) => closed.has(day) || shut[weekdayOf(day)] === true;
}

/** Each sound line, with its records checked and its terms as the deliveries show them. */
function suppliedLinesOf({ suppliers }: Shop, stores: readonly TradingStore[], today: number): Map<Line, SuppliedLine> {
  const terms = new Map(suppliers.map((supplier) => [keyInStore(supplier.id, supplier.location), supplier]));
  const supplied = new Map<Line, SuppliedLine>();
  for (const { lines, trading } of stores)
    for (const [key, own] of groupedBy(soundIn(lines), (line) => keyInStore(line.supplier, line.location))) {
      const supplier = terms.get(key);
      if (!supplier) continue;
      const isClosed = closedOn([...trading.closedDays, ...(supplier.closedDates ?? []).map(dayOf)], trading);
      for (const line of own.filter(({ replacedBy }) => replacedBy === undefined))
        supplied.set(line, suppliedLineOf(withSoundRecords(line, today), supplier, isClosed));
    }
  return supplied;
}

/** Those lines with their supplier's faults, which all stores teach. */
function withSupplies(supplied: ReadonlyMap<Line, SuppliedLine>, today: number): Map<Line | RejectedLine, LineTerms> {
  const known = new Map<Line | RejectedLine, LineTerms>();
  for (const own of groupedBy(supplied, ([{ supplier }]) => idKey(supplier)).values()) {
    const supplies = suppliesOf(
      own.map(([, one]) => one),
      today,
    );
    for (const [at, [given, { line, supplier }]] of own.entries())
      known.set(given, {
        line: { ...line, supply: supplies[at] },
        parameters: { ...supplier.defaults, ...line.parameters },
      });
  }
  return known;
}

function settingOf({ trading, closedDates }: TradingStore, lines: readonly LineTerms[], scope: Scope): StoreSetting {
  const isClosed = closedOn(trading.closedDays, trading);
  let lastOpenDay = trading.today - 1;
  while (isClosed(lastOpenDay) && trading.shut.includes(false)) lastOpenDay--;
  return {
    trading,
    lastOpenDay,
    isSurelyClosed: closedOn(closedDates.map(dayOf), trading),
    hasDeliveries: lines.some(({ line }) => line.deliveries),
    hasDetail: scope.hasDetail,
    takesOldCounts: scope.assumed.includes('count-is-old'),
  };
}

/** The same shop, where it has no records. Else its lines have this morning's stock, their sold-out days and their supplier's faults. */
export function withRecords({ shop, scope }: ShopRequest, stores: readonly TradingStore[]): Shop {
  const today = stores[0]?.trading.today ?? Number.NaN;
  const sound = soundIn(shop.lines);
  if (!sound.some(hasRecords) && !shop.suppliers.some(({ reliability }) => reliability)) return shop;
  // A calendar may have no today, and no sales.
  const lastDelivery = sound
    .flatMap(({ deliveries = [] }) => deliveries)
    .reduce((last, { date }) => Math.max(last, dayOf(date)), 0);
  const latest = shop.today === undefined ? Math.max(lastDelivery, today || 0) : today;
  const known = withSupplies(suppliedLinesOf(shop, stores, shop.today === undefined ? Infinity : today), latest);
  const rolled = new Map(
    stores.flatMap((store) => {
      const own = store.lines.flatMap((line) => known.get(line) ?? []);
      return Number.isNaN(today) ? [] : [...rolledLines(own, settingOf(store, own, scope))];
    }),
  );
  const lines = shop.lines.map((given) => {
    const line = known.get(given)?.line;
    return line ? (rolled.get(line) ?? line) : given;
  });
  return { ...shop, lines };
}

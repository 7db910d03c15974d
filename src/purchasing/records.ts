import { dayOf } from '../contract/dates.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { TradingStore } from '../forecast/trading-stores.ts';
import { soundIn } from '../shop/failures.ts';
import type { Line, RejectedLine, Shop, ShopRequest } from '../shop/shop.ts';
import { keyInStore } from '../shop/shop.ts';
import { withSoundRecords } from './ledger/checks.ts';
import type { LineTerms } from './ledger/morning-stock.ts';
import { rolledLines } from './ledger/morning-stock.ts';
import { suppliesOf } from './reliability/faults.ts';
import type { SuppliedLine } from './reliability/real-terms.ts';
import { suppliedLineOf } from './reliability/real-terms.ts';

/* What a shop's counts, deliveries and waste say, put into its lines. */

const hasRecords = ({ counts, deliveries, waste, stock, reliability }: Line): boolean =>
  (counts ?? deliveries ?? waste ?? reliability ?? stock?.find(({ countedOn }) => countedOn)) !== undefined;

/** Each sound line, with its records checked and its terms as the deliveries show them. */
export function suppliedLinesOf({ lines, suppliers }: Shop, today: number): Map<Line, SuppliedLine> {
  const terms = new Map(suppliers.map((supplier) => [keyInStore(supplier.id, supplier.location), supplier]));
  return new Map(
    soundIn(lines).flatMap((line) => {
      const supplier = terms.get(keyInStore(line.supplier, line.location));
      return supplier && line.replacedBy === undefined
        ? [[line, suppliedLineOf(withSoundRecords(line, today), supplier)]]
        : [];
    }),
  );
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
  const supplied = suppliedLinesOf(shop, shop.today === undefined ? Infinity : today);
  const known = new Map<Line | RejectedLine, LineTerms>();
  for (const own of groupedBy(supplied, ([{ supplier }]) => idKey(supplier)).values()) {
    const supplies = suppliesOf(
      own.map(([, one]) => one),
      latest,
    );
    for (const [at, [given, { line, supplier }]] of own.entries())
      known.set(given, {
        line: { ...line, supply: supplies[at] },
        parameters: { ...supplier.defaults, ...line.parameters },
      });
  }
  const rolled = new Map(
    stores.flatMap(({ lines, trading }) => {
      const own = lines.flatMap((line) => known.get(line) ?? []);
      const hasDeliveries = own.some(({ line }) => line.deliveries);
      return Number.isNaN(today) ? [] : [...rolledLines(own, { ...scope, trading, hasDeliveries })];
    }),
  );
  const lines = shop.lines.map((given) => {
    const line = known.get(given)?.line;
    return line ? (rolled.get(line) ?? line) : given;
  });
  return { ...shop, lines };
}

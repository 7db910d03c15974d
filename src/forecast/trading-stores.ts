import { dateOf } from '../contract/dates.ts';
import { type ItemId, idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import { placed } from '../contract/message.ts';
import type { Warning } from '../contract/warnings.ts';
import { quoted, someOf } from '../contract/wording.ts';
import { soundIn } from '../shop/failures.ts';
import type { Shop, Store } from '../shop/shop.ts';
import { type TradingDays, tradingDaysOf } from './history/trading-days.ts';

/** A store with its lines, and the days on which their sales show it to have traded. */
export interface TradingStore extends Store {
  readonly lines: Shop['lines'];
  readonly trading: TradingDays;
}

/** Each settles its own closures. */
export function tradingStoresOf({
  stores,
  lines,
  period,
  today: given,
}: Pick<Shop, 'stores' | 'lines' | 'period' | 'today'>): TradingStore[] {
  const byStore = groupedBy(lines, ({ location }) => idKey(location));
  const tradingFrom = (store: Store, today: string | undefined): TradingStore => {
    const { id, lastMinutes, closedDates } = store;
    const own = byStore.get(idKey(id)) ?? [];
    const items = soundIn(own).flatMap(({ sales }) => sales ?? []);
    return { ...store, lines: own, trading: tradingDaysOf({ items, lastMinutes }, { today, closedDates, period }) };
  };
  const all = stores.map((store) => tradingFrom(store, given));
  // Without a today, all start on the day after the last sale of any.
  const today = all
    .map(({ trading }) => trading.today)
    .filter(Number.isFinite)
    .reduce((latest, day) => Math.max(latest, day), -Infinity);
  return all.map((store) =>
    store.trading.today === today || today === -Infinity ? store : tradingFrom(store, dateOf(today)),
  );
}

/** Each warning once, with the stores that it is about unless that is all of them. */
export function warningsByStore(
  stores: readonly TradingStore[],
  warningsOf: (store: TradingStore) => readonly Warning[],
): Warning[] {
  const found = new Map<string, { warning: Warning; locations: string[] }>();
  for (const store of stores) {
    for (const one of warningsOf(store)) {
      const known = found.get(one.message) ?? { warning: one, locations: [] };
      found.set(one.message, known);
      known.locations.push(idKey(store.id));
    }
  }
  return [...found.values()].map(({ warning: one, locations }) =>
    locations.length === stores.length
      ? one
      : placed(one, `At ${someOf(locations.map((key) => (key ? quoted(key) : 'no store')))}: `, { locations }),
  );
}

/** Those of a whole answer's warnings that bear on one store. */
export const warningsAt = (warnings: readonly Warning[], location: ItemId | undefined): Warning[] =>
  warnings.filter(({ values }) => values?.locations?.includes(idKey(location)) ?? true);

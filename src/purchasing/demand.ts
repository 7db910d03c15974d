import { sellingDaysOf } from '../forecast/ahead/on-sale.ts';
import { guessIn } from '../forecast/forecast.ts';
import type { Wanted } from '../forecast/pools.ts';
import { FORECAST_DAYS, LONGEST_FORECAST } from '../forecast/schema.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import { clamp } from '../numerics/interval.ts';
import type { ItemEntry } from './entries.ts';

/* What purchasing asks of the forecast, and adds to it. */

/** An order looks through its lead time, its own cycle and the next, and a week more. */
export function wantedFor(
  { item, plan = {}, forecast }: ItemEntry,
  defaults: SomeParameters,
  today: number,
  fewestDays = 0,
): Wanted {
  const own = item?.parameters ?? {};
  const { leadTimeDays = 0, orderEveryWeeks = 1, annualDemand, demandProbabilities } = { ...defaults, ...own };
  const start = Math.max(leadTimeDays, sellingDaysOf(plan)[0] - today);
  return {
    horizon: clamp(Math.ceil(Math.max(start + 14 * orderEveryWeeks + 7, fewestDays)), FORECAST_DAYS, LONGEST_FORECAST),
    guess: guessIn(plan, own),
    isGiven: (annualDemand ?? demandProbabilities ?? forecast) !== undefined,
  };
}

/** The heir with the stock, the open orders and the waiting customers of the items that it replaces. */
export function withStockOf(heir: ItemEntry, replaced: readonly ItemEntry[]): ItemEntry {
  const items = [...replaced.toReversed(), heir].flatMap(({ item }) => item ?? []);
  const item = heir.item && {
    ...heir.item,
    stock: items.some(({ stock }) => stock) ? items.flatMap(({ stock = [] }) => stock) : undefined,
    openOrders: items.flatMap(({ openOrders = [] }) => openOrders),
    backorders: items.reduce((sum, { backorders = 0 }) => sum + backorders, 0),
  };
  return { ...heir, item };
}

/** The stock that is left once `sold` has gone from its first lots. */
export function stockAfter<Lot extends { quantity: number }>(stock: readonly Lot[], sold: number): Lot[] {
  let left = Math.round(sold);
  return stock.map((lot) => {
    const taken = clamp(left, 0, Math.max(lot.quantity, 0));
    left -= taken;
    return { ...lot, quantity: lot.quantity - taken };
  });
}

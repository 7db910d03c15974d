import { idKey } from '../contract/items.ts';
import { type Warning, warning } from '../contract/warnings.ts';
import { quoted, rounded } from '../contract/wording.ts';
import { sellingDaysOf } from '../forecast/ahead/on-sale.ts';
import { guessIn } from '../forecast/forecast.ts';
import type { Wanted } from '../forecast/pools.ts';
import { FORECAST_DAYS, LONGEST_FORECAST } from '../forecast/schema.ts';
import { DAYS_PER_YEAR } from '../inventory/year.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import { clamp } from '../numerics/interval.ts';
import { sumOf } from '../numerics/statistics.ts';
import { type SalesHistory, salesFrom } from '../shop/sales.ts';
import type { Line } from '../shop/shop.ts';

/* What purchasing asks of the forecast, and adds to it. */

const RECENT_DAYS = 28;
const USUAL_CARRYING_RATE = 0.15;

/** Roughly the days that an order lasts, by the classic formula on the latest sales. 0 without any. */
function daysAnOrderLasts(sales: SalesHistory | undefined, parameters: SomeParameters, today: number): number {
  const daily = sales ? sumOf(salesFrom(sales, today - RECENT_DAYS).quantities) / RECENT_DAYS : 0;
  const { orderCost = 0, unitCost = 1, shelfLifeDays = Infinity, minOrderQuantity = 0, orderMultiple = 0 } = parameters;
  const economic = Math.sqrt((2 * orderCost * DAYS_PER_YEAR) / (USUAL_CARRYING_RATE * unitCost * daily)) || 0;
  return daily > 0 ? Math.min(Math.max(economic, Math.max(minOrderQuantity, orderMultiple) / daily), shelfLifeDays) : 0;
}

/** An order looks through its lead time, its own cycle and the next, and a week more. */
export function wantedFor(
  { parameters: own, plan, forecast, sales, statedUse }: Line,
  defaults: SomeParameters,
  today: number,
  fewestDays = 0,
): Wanted {
  const { leadTimeDays = 0, orderEveryWeeks = 1, annualDemand, demandProbabilities } = { ...defaults, ...own };
  const start = Math.max(leadTimeDays, sellingDaysOf(plan)[0] - today);
  // Under a year of sales has no season to show further ahead.
  const hasYear = today - (sales?.days[0] ?? today) > DAYS_PER_YEAR;
  const cycle = Math.max(7 * orderEveryWeeks, hasYear ? daysAnOrderLasts(sales, { ...defaults, ...own }, today) : 0);
  return {
    horizon: clamp(Math.ceil(Math.max(start + 2 * cycle + 7, fewestDays)), FORECAST_DAYS, LONGEST_FORECAST),
    guess: guessIn(plan, own),
    isGiven: (annualDemand ?? demandProbabilities ?? forecast ?? statedUse) !== undefined,
  };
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

/** Neither item is ordered for the days before an heir's first one, on which `soldFirst` would sell. */
export function handoverWarnings({ stock = [], openOrders, plan }: Line, soldFirst: number): Warning[] {
  const short = soldFirst - sumOf([...stock, ...openOrders].map(({ quantity }) => quantity));
  if (soldFirst === 0 || short < 1) return [];
  const message = `Until its first day, ${plan.firstSaleOn}, the stock of ${quoted(idKey(plan.replaces))} falls short by about ${rounded(Math.round(short))}, and no more of that is ordered. To go on ordering it, give it a lastSaleOn, and this item like in place of replaces.`;
  return [warning('gap-before-replacement', message)];
}

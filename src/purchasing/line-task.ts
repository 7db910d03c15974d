import { dateOf, dayOf, weekdayOf } from '../contract/dates.ts';
import { closed } from '../contract/fields.ts';
import { checkFor } from '../contract/validation.ts';
import { warning } from '../contract/warnings.ts';
import type { Weekday } from '../contract/weekdays.ts';
import { WEEKDAYS, weekdaysListed } from '../contract/weekdays.ts';
import { demandShownBy } from '../forecast/item-demand.ts';
import type { ItemSales } from '../forecast/sales-book.ts';
import type { TradingDays } from '../forecast/trading-days.ts';
import type { SomeParameters } from '../item/daily/parameters.ts';
import { Parameters } from '../item/daily/parameters.ts';
import { refusalAbout } from '../item/refusals.ts';
import { withinReach } from './breaks.ts';
import { byWeekday, withDefaults, withSales, withUsualDemand } from './demand.ts';
import type { ShopEntry } from './entries.ts';
import type { ShopSettings, Supplier } from './schema.ts';
import { LONGEST_ORDER_LEAD_TIME } from './schema.ts';
import type { LineTask } from './shop.ts';

/** What the items of one supplier share. */
interface Surroundings {
  readonly settings: ShopSettings;
  readonly supplier: Supplier | undefined;
  readonly trading: TradingDays;
  readonly today: number;
}

const USUAL_HOLDING_RATE = 0.2;
const DAYS_SHOWN = 56;
/** Closed days further off than the longest lead time and cycle change no order. */
const DAYS_AHEAD = 2 * LONGEST_ORDER_LEAD_TIME;
const DAYS_BACK = 400;

const checkParameters = checkFor<{ parameters: Parameters }>(closed({ parameters: Parameters }));

/** They default to the delivery days, and an item's own can only narrow its supplier's. */
function orderDaysOf(own: SomeParameters, shared: SomeParameters, { deliveryDays }: SomeParameters): Weekday[] {
  const allowed = shared.orderDays ?? (own.orderDays ? undefined : deliveryDays) ?? WEEKDAYS;
  const days = WEEKDAYS.filter((day) => allowed.includes(day) && (own.orderDays?.includes(day) ?? true));
  if (days.length > 0) return days;
  throw refusalAbout(
    'invalid-request',
    `The item's orderDays hold none of its supplier's, ${weekdaysListed(allowed)}. They can only narrow those.`,
    'orderDays',
  );
}

function recentSalesOf(sales: ItemSales | undefined, today: number): NonNullable<LineTask['recentSales']> {
  return (sales?.days ?? []).flatMap((day, at) =>
    day < today && day >= today - DAYS_SHOWN
      ? [
          {
            date: dateOf(day),
            quantity: Math.max(sales?.quantities[at] ?? 0, 0),
            ...(sales?.soldOut?.has(day) && { soldOut: true }),
          },
        ]
      : [],
  );
}

export function lineTaskOf(
  { item, sales, isForecastEven, warnings: read = [] }: ShopEntry,
  { settings, supplier, trading, today }: Surroundings,
): LineTask {
  const {
    id,
    name,
    supplierCode,
    unit,
    parameters: own = {},
    forecast = [],
    stock,
    openOrders = [],
    backorders = 0,
    quantity,
    loadPerUnit = 1,
  } = item as NonNullable<ShopEntry['item']>;
  const demand = withSales(own, sales && demandShownBy(sales, trading), forecast, today);
  const shared = withDefaults({}, supplier?.defaults, settings.defaults);
  const filled = withUsualDemand(withDefaults(demand.parameters, shared), forecast);
  if (filled.annualDemand === undefined && !filled.demandProbabilities) {
    if (!sales)
      throw refusalAbout(
        'invalid-request',
        'Nothing says how much it sells. Give its sales, a forecast or annualDemand.',
        'annualDemand',
      );
    filled.annualDemand = 0;
  }
  const warnings = [...read, ...demand.warnings];
  if (!(filled.holdingCostPerUnitYear || filled.holdingRatePerYear || filled.costOfCapital)) {
    filled.holdingRatePerYear = USUAL_HOLDING_RATE;
    warnings.push(
      warning(
        'holding-assumed',
        'Nothing makes holding stock cost money, so it was taken as 20% of its cost a year. Give holdingRatePerYear to change that.',
      ),
    );
  }
  const { parameters } = checkParameters({ parameters: { ...filled, orderDays: orderDaysOf(own, shared, filled) } });
  if ((parameters.leadTimeDays ?? 0) > LONGEST_ORDER_LEAD_TIME) {
    throw refusalAbout(
      'invalid-request',
      `leadTimeDays is ${parameters.leadTimeDays}, but may be at most ${LONGEST_ORDER_LEAD_TIME} in an order. Check that it is in days.`,
      'leadTimeDays',
    );
  }

  const fromToday = (dates: readonly string[] = []): number[] =>
    dates.map((date) => dayOf(date) - today).filter((day) => day > -DAYS_BACK && day < DAYS_AHEAD);
  const inOrderWeek = supplier?.orderWeekOf ? dayOf(supplier.orderWeekOf) : today;
  return {
    id,
    echo: Object.fromEntries(Object.entries({ name, supplierCode, unit }).filter(([, text]) => text !== undefined)),
    parameters: withinReach(parameters, { ...supplier, loadPerUnit, fixed: quantity }, warnings),
    today,
    daySoldShare: settings.daySoldShare ?? 0,
    closures: { shop: fromToday(settings.closedDates), supplier: fromToday(supplier?.closedDates) },
    orderWeek: inOrderWeek - weekdayOf(inOrderWeek),
    forecast: isForecastEven ? byWeekday(forecast, parameters, today) : forecast,
    ...{ stock, openOrders, backorders, fixed: quantity, loadPerUnit },
    recentSales: settings.detail ? recentSalesOf(sales, today) : undefined,
    warnings,
  };
}

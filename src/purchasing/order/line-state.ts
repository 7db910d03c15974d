import { weekdayOf } from '../../contract/dates.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { pricesInSight } from '../../inventory/daily/today/deals.ts';
import type { DecisionPoint } from '../../inventory/daily/today/scenarios.ts';
import { checkedItem } from '../../item/daily/checked-item.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { productOf } from '../../item/daily/product.ts';
import { paymentOptions } from '../../item/payment.ts';
import { underCalendar } from '../calendar/calendar.ts';
import type { ForecastLine } from '../line.ts';
import { atPrice } from '../purchase-prices.ts';
import { daysOf, type OrderSchedule } from './days.ts';
import { openingStockOf } from './opening-stock.ts';

/** A line as the simulator takes it. */
export interface LineState extends DecisionPoint {
  readonly parameters: Parameters;
  readonly canOrderToday: boolean;
  readonly hasDemand: boolean;
  readonly warnings: readonly Warning[];
}

function pricesFor(
  { parameters: given }: ForecastLine,
  prices: readonly number[],
  schedule: OrderSchedule | undefined,
): readonly number[] {
  const { parameters, terms, demand } = checkedItem(atPrice(given, prices[0] as number));
  if (demand.annual === 0) return prices.slice(0, 1);
  return pricesInSight(
    productOf(underCalendar(parameters, schedule), terms.asRead, paymentOptions(terms.asRead), demand),
    prices,
  );
}

export function lineStateOf(input: ForecastLine, schedule: OrderSchedule | undefined, hasExtraDays = false): LineState {
  const inSight = input.prices && pricesFor(input, input.prices, schedule);
  const item = checkedItem(atPrice(input.parameters, inSight?.at(-1) ?? input.parameters.unitCost));
  const { parameters, terms, demand } = item;
  // An order's payments go by the real calendar.
  const notes = item.notes.filter(({ code }) => code !== 'end-of-month-averaged' && code !== 'instalments-averaged');
  const days = daysOf(
    input,
    item,
    schedule,
    inSight && inSight.length > 1 && parameters.unitCost > 0 ? inSight : undefined,
    hasExtraDays,
  );
  const isTooLate = days.timetable.arrival(0) > days.timetable.lastDay;
  const hasDemand = demand.annual > 0 && !isTooLate;
  const product = productOf(
    days.canOrderToday || hasExtraDays ? underCalendar(parameters, schedule) : parameters,
    terms.asRead,
    paymentOptions(terms.asRead),
    demand,
  );
  const { opening, warnings } = openingStockOf(input, product, days);
  const lack = isTooLate ? 'Its last day of sale is before a new order can come' : 'It has no demand';
  const isTold = hasDemand || input.customerOrders || input.warnings.some(({ code }) => code === 'no-demand');
  const none = isTold ? [] : [warning('no-demand', `${lack}, so only what customers wait for is ordered.`)];
  return {
    product,
    timetable: days.timetable,
    weekday: weekdayOf(input.group.today),
    opening,
    displacement: schedule?.displacement,
    parameters,
    canOrderToday: days.canOrderToday && days.timetable.isOrderDay[0] === 1,
    hasDemand,
    warnings: [...none, ...input.warnings, ...warnings, ...(input.replacedBy === undefined ? notes : [])],
  };
}

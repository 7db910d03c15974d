import { invoiceFor, orderFor } from '../../inventory/daily/goods.ts';
import type { DayAhead } from '../../inventory/daily/today/outlook.ts';
import { tidy } from '../../numerics/tidy.ts';
import { orFailure } from '../../shop/failures.ts';
import { unitsIn } from '../../shop/records.ts';
import type { Action } from '../answers.ts';
import type { ForecastLine } from '../line.ts';
import type { OrderSchedule } from './days.ts';
import { type LineState, lineStateOf } from './line-state.ts';
import { type PricedLine, priceLine } from './pricing.ts';

/* A line with its order of this morning, as its actions look at it. */

export interface Morning {
  readonly line: PricedLine;
  readonly state: LineState;
  readonly quantity: number;
  readonly outlook: readonly DayAhead[];
  readonly schedule: OrderSchedule | undefined;
}

export type Found = Pick<Action, 'kind' | 'quantity' | 'date' | 'value' | 'percent' | 'gain' | 'summary'>;

export const has = ({ line }: Morning, code: string): boolean => line.warnings.some((warning) => warning.code === code);
export const inUnits = (units: number, { product }: LineState): number =>
  product.goods.isWhole ? Math.round(units) : Number(units.toPrecision(3));
export const costOf = (units: number, { goods }: PricedLine): number =>
  (units * invoiceFor(goods.limits.least || 1, goods.tiers)) / (goods.limits.least || 1);

/** What the line would be, as changed. On a day without an order, it is the mean demand that the next one covers. */
export function quantityIf({ schedule }: Morning, changed: ForecastLine): number {
  const input = { ...changed, fixedQuantity: undefined };
  const { canOrderToday, timetable, product, opening } = lineStateOf(input, schedule);
  if (canOrderToday) {
    const priced = orFailure(input, () => priceLine(input, schedule));
    return 'error' in priced ? 0 : Math.min(Math.max(priced.best, priced.range.least), priced.range.most);
  }
  const { arrival, nextArrival } = timetable.coverOf(timetable.orderDayFrom(0));
  const need =
    timetable.meanBefore(Math.min(nextArrival, arrival + product.goods.life)) - timetable.meanBefore(arrival);
  return need > unitsIn(opening.coming) ? tidy(orderFor(need - unitsIn(opening.coming), product.goods.limits)) : 0;
}

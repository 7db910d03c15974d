import { weekdayOf } from '../../contract/dates.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import type { Goods } from '../../inventory/daily/goods.ts';
import { orderFor } from '../../inventory/daily/goods.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { basePolicyOf } from '../../inventory/daily/today/base-policy.ts';
import type { Losses } from '../../inventory/daily/today/losses.ts';
import { lossesOf } from '../../inventory/daily/today/losses.ts';
import type { DecisionPoint } from '../../inventory/daily/today/scenarios.ts';
import { positionOf } from '../../inventory/daily/today/scenarios.ts';
import { checkedItem } from '../../item/daily/checked-item.ts';
import type { Parameters } from '../../item/daily/parameters.ts';
import { demandOf, productOf } from '../../item/daily/product.ts';
import { paymentOptions } from '../../item/payment.ts';
import { quantityViolations } from '../../item/violations.ts';
import { requireWorkable } from '../../models/uncertain-demand/refusals.ts';
import { percent } from '../../models/uncertain-demand/summary.ts';
import { notWorthStocking } from '../../models/uncertain-demand/warnings.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { LineTask, SupplierTask } from '../shop.ts';
import type { OrderSchedule } from './days.ts';
import { daysOf, underCalendar } from './days.ts';
import { openingStockOf } from './opening-stock.ts';
import { withSeason } from './season.ts';

/** An item this morning, as the engine sees it. */
export interface LineState extends DecisionPoint {
  readonly parameters: Parameters;
  readonly canOrderToday: boolean;
  readonly hasDemand: boolean;
  readonly warnings: readonly Warning[];
}

/** A stand-in for no demand, so that such an item still has days and a shelf. */
const TOKEN_DEMAND = 1e-9;

export function lineStateOf(task: LineTask, schedule: OrderSchedule | undefined): LineState {
  const item = checkedItem(task.parameters);
  const { parameters, terms, demand, notes } = item;
  const hasDemand = demand.annual > 0;
  const days = daysOf(task, item, schedule);
  const usual = hasDemand ? demand : demandOf({ unitCost: 0, annualDemand: TOKEN_DEMAND });
  const product = productOf(
    days.canOrderToday ? underCalendar(parameters, schedule) : parameters,
    terms.asRead,
    paymentOptions(terms.asRead),
    usual,
  );
  const { opening, warnings } = openingStockOf(task, product, days);
  const none = hasDemand ? [] : [warning('no-demand', 'It has no demand, so only what customers wait for is ordered.')];
  return {
    product,
    timetable: days.timetable,
    weekday: weekdayOf(task.today),
    opening,
    parameters,
    canOrderToday: days.canOrderToday && days.timetable.isOrderDay[0] === 1,
    hasDemand,
    warnings: [...none, ...task.warnings, ...warnings, ...notes],
  };
}

/** A line before its supplier's limits have had their say. */
export interface PricedLine extends Losses {
  readonly task: LineTask;
  readonly goods: Pick<Goods, 'limits' | 'tiers'>;
  /** The quantity that the caller has fixed, if it can be ordered today. */
  readonly fixed: number | undefined;
  readonly warnings: readonly Warning[];
}

/** For a line that needs no weighing. Each unit that it does not get loses `worth`. */
function only(best: number, worth = 0): Losses {
  return {
    best,
    points: sortedDistinct([0, best]).map((quantity) => ({ quantity, loss: (best - quantity) * worth })),
    notable: [0],
  };
}

/** The least quantity whose invoice alone reaches a value. */
export function quantityWorth(value: number, { limits, tiers }: PricedLine['goods']): number {
  const quantities = tiers.flatMap(({ least, most, unitCost, surcharge }) => {
    const need = Math.max((value - surcharge) / unitCost, least);
    // A weight goes on an order, so it is rounded up to four digits.
    const multiple = limits.multiple || 10 ** (Math.floor(Math.log10(need)) - 3) || 0;
    const quantity = tidy(orderFor(need, { ...limits, multiple }));
    return quantity <= most && quantity < Infinity ? [quantity] : [];
  });
  return Math.min(...quantities, limits.most);
}

function fixedWarnings({ fixed }: LineTask, { parameters, canOrderToday }: LineState): Warning[] {
  if (!fixed) return [];
  if (!canOrderToday)
    return [
      warning(
        'quantity-not-allowed',
        `Its quantity of ${precise(fixed)} was set aside, since it cannot be ordered today.`,
      ),
    ];
  return quantityViolations(parameters, fixed).map(({ message }) =>
    warning('quantity-not-allowed', `${message} It was kept as you fixed it.`),
  );
}

/** What each quantity of one item would lose. */
export function priceLine(
  task: LineTask,
  limits: SupplierTask['limits'],
  schedule: OrderSchedule | undefined,
): PricedLine {
  const state = lineStateOf(task, schedule);
  const { product, parameters, opening, canOrderToday } = state;
  const goods = { limits: product.goods.limits, tiers: product.goods.tiers };
  const warnings = [...state.warnings, ...fixedWarnings(task, state)];
  const line = { task, goods, fixed: canOrderToday ? task.fixed : undefined, warnings };
  if (!canOrderToday) return { ...line, ...only(0) };
  if (!state.hasDemand)
    return {
      ...line,
      ...only(
        positionOf(opening) < 0 ? orderFor(-positionOf(opening), goods.limits) : 0,
        parameters.sellingPrice || parameters.unitCost || 1,
      ),
    };

  requireWorkable(product);
  const { targetFillRate: target = 0 } = parameters;
  const policy = withSeason(basePolicyOf(product, target), task, state, (other) => lineStateOf(other, schedule));
  if (!policy.shape && !policy.inSeason) warnings.push(notWorthStocking(parameters));
  else if (policy.fillRate < target - 0.01) {
    warnings.push(
      warning(
        'target-out-of-reach',
        `Its days and limits allow a fill rate of about ${percent(policy.fillRate)}, below targetFillRate. Lower the target, or order more often.`,
      ),
    );
  }
  const threshold = Math.max(limits.minOrderValue ?? 0, limits.deliveryCost ? (limits.freeDeliveryFrom ?? 0) : 0);
  const hasCeiling = limits.maxOrderValue !== undefined || limits.maxLoad !== undefined;
  const forDetail = task.recentSales ? 3 * Math.max(policy.quantity, product.daily * product.protection) : 0;
  const toThreshold = threshold > 0 && lowestPriceOf(product.goods) > 0 ? quantityWorth(threshold, goods) : 0;
  return {
    ...line,
    ...lossesOf(state, policy, {
      reach: Math.max(toThreshold, forDetail, hasCeiling ? Number.MIN_VALUE : 0),
      fixed: task.fixed,
    }),
  };
}

import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { percent, precise } from '../../contract/wording.ts';
import type { Goods } from '../../inventory/daily/goods.ts';
import { orderFor } from '../../inventory/daily/goods.ts';
import { thresholdOf } from '../../inventory/daily/joint/terms.ts';
import { lowestPriceOf } from '../../inventory/daily/money.ts';
import { withShorterLead } from '../../inventory/daily/today/long-lead.ts';
import type { Losses } from '../../inventory/daily/today/losses.ts';
import { lossesOf } from '../../inventory/daily/today/losses.ts';
import { holdMarginsToTarget } from '../../inventory/daily/today/margins.ts';
import { positionOf } from '../../inventory/daily/today/scenarios.ts';
import { notWorthStocking, searchCutShort } from '../../item/daily/warnings.ts';
import { requireWorkable } from '../../item/daily/workable.ts';
import { tiersOf } from '../../item/parts.ts';
import { quantityViolations } from '../../item/violations.ts';
import { sortedDistinct } from '../../numerics/interval.ts';
import { tidy } from '../../numerics/tidy.ts';
import { morningDoubts } from '../doubts/morning.ts';
import { orderTermsOf } from '../groups.ts';
import type { ForecastLine } from '../line.ts';
import { atPrice } from '../purchase-prices.ts';
import { belowCostWarnings } from '../selling-prices.ts';
import type { OrderSchedule } from './days.ts';
import { laterOrdersOf } from './later-orders.ts';
import { type LineState, lineStateOf } from './line-state.ts';
import { promisedBy } from './promises.ts';
import { fullOrderOf } from './room.ts';
import { ANY_QUANTITY, type ShelfRange, shelfRangeOf } from './shelf.ts';

/** A line before its supplier's limits have had their say. */
export interface PricedLine extends Losses {
  readonly input: ForecastLine;
  readonly goods: Pick<Goods, 'limits' | 'tiers'>;
  /** The quantity that the caller has fixed, if it can be ordered today. */
  readonly fixed: number | undefined;
  readonly range: ShelfRange;
  /** Counted from today. */
  readonly arrival: number;
  readonly canOrderToday: boolean;
  readonly warnings: readonly Warning[];
}

/** For a line that needs no rollout. Each unit that it does not get loses `worth`. */
function soleOption(best: number, worth = 0): Losses {
  const points = sortedDistinct([0, best]).map((quantity) => ({ quantity, loss: (best - quantity) * worth }));
  return { best, points, shownPoints: points, notable: [0] };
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

function fixedWarnings({ fixedQuantity: fixed }: ForecastLine, { parameters, canOrderToday }: LineState): Warning[] {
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

/** What each quantity of one item would lose. `basePolicyFor` may give one that is known already. */
export function priceLine(
  input: ForecastLine,
  schedule: OrderSchedule | undefined,
  basePolicyFor = laterOrdersOf,
): PricedLine {
  const { limits, hasDetail } = input.group;
  const state = lineStateOf(input, schedule);
  const { product, parameters, opening, canOrderToday } = state;
  const tiers = input.prices ? tiersOf(atPrice(input.parameters, input.prices[0] as number)) : product.goods.tiers;
  const goods = { limits: product.goods.limits, tiers };
  const warnings = [...state.warnings, ...morningDoubts(input, state), ...fixedWarnings(input, state)];
  const range = canOrderToday ? shelfRangeOf(input, state, warnings) : ANY_QUANTITY;
  const line = {
    input,
    goods,
    range,
    warnings,
    fixed: canOrderToday ? input.fixedQuantity : undefined,
    arrival: state.timetable.arrival(0),
    canOrderToday,
  };
  if (!canOrderToday) return { ...line, ...soleOption(0) };
  const promised = promisedBy(input);
  if (!state.hasDemand)
    return {
      ...line,
      ...soleOption(
        Math.max(positionOf(opening) < 0 ? orderFor(-positionOf(opening), goods.limits) : 0, promised),
        parameters.sellingPrice || parameters.unitCost || 1,
      ),
    };

  requireWorkable(product);
  const { targetFillRate: target = 0 } = parameters;
  const point = withShorterLead(state);
  const policy = basePolicyFor(input, point, schedule);
  if (!policy.levels && !policy.inSeason) warnings.push(notWorthStocking(parameters));
  else if (policy.fillRate < target - 0.01) {
    warnings.push(
      warning(
        'target-out-of-reach',
        `Its days and limits allow a fill rate of about ${percent(policy.fillRate)}, below targetFillRate. Lower the target, or order more often.`,
      ),
    );
  }
  holdMarginsToTarget(product, point.timetable, policy.fillRate, target);
  if (policy.levels && target === 0) warnings.push(...belowCostWarnings(product, state.timetable, input.group.today));
  const threshold = thresholdOf(orderTermsOf(limits));
  const hasLimits =
    threshold > 0 || Boolean(limits.deliveryCost) || limits.maxOrderValue !== undefined || limits.maxLoad !== undefined;
  const toThreshold = threshold > 0 && lowestPriceOf(product.goods) > 0 ? quantityWorth(threshold, goods) : 0;
  const losses = lossesOf(point, policy, {
    reach: hasLimits ? toThreshold : undefined,
    shownReach: hasDetail ? 3 * Math.max(policy.quantity, product.daily * product.protection) : undefined,
    fixed: input.fixedQuantity,
    promised,
    full: input.room && fullOrderOf(input, state),
    ...range,
  });
  if (point.product.budget.wasShort) warnings.push(searchCutShort());
  return { ...line, ...losses };
}

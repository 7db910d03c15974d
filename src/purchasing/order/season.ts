import { NO_ORDER } from '../../inventory/daily/rule.ts';
import type { BasePolicy } from '../../inventory/daily/today/base-policy.ts';
import { basePolicyOf } from '../../inventory/daily/today/base-policy.ts';
import { ruleFor } from '../../inventory/daily/today/scenarios.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { LineTask } from '../shop.ts';
import type { LineState } from './pricing.ts';

/**
 * For an item that is not worth stocking as a rule, but has a forecast: it will be ordered again while that lasts, so
 * today's order need not cover all of it. `stateWith` gives the same morning under other usual demand.
 */
export function withSeason(
  policy: BasePolicy,
  task: LineTask,
  state: LineState,
  stateWith: (task: LineTask) => LineState,
): BasePolicy {
  const { parameters, forecast } = task;
  const busy = forecast.filter((mean = 0) => mean > state.product.daily) as number[];
  if (policy.shape || busy.length < 2 || parameters.demandProbabilities) return policy;
  const annualDemand = (DAYS_PER_YEAR * sumOf(busy)) / busy.length;
  const { dailyDemandStdDev: deviation } = parameters;
  const dailyDemandStdDev = deviation && deviation * Math.sqrt(annualDemand / state.product.annualDemand);
  const { product } = stateWith({ ...task, parameters: { ...parameters, annualDemand, dailyDemandStdDev } });
  const own = basePolicyOf(product, 0);
  if (!own.shape) return policy;
  const inSeason = ruleFor({ ...state, product }, own);
  inSeason.reorderPoints.fill(NO_ORDER.reorderPoint, forecast.length);
  return { ...policy, inSeason };
}

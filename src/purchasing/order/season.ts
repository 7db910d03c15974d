import { NO_ORDER } from '../../inventory/daily/rule.ts';
import type { Habit } from '../../inventory/daily/today/base-policy.ts';
import { habitOf } from '../../inventory/daily/today/base-policy.ts';
import { ruleFor } from '../../inventory/daily/today/scenarios.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { sumOf } from '../../numerics/statistics.ts';
import type { LineTask } from '../shop.ts';
import type { Scene } from './pricing.ts';

/**
 * For an item that is not worth stocking as a rule, but has a forecast: it will be ordered again while that lasts, so
 * today's order need not cover all of it. `sceneWith` gives the same morning under other usual demand.
 */
export function withSeason(habit: Habit, task: LineTask, scene: Scene, sceneWith: (task: LineTask) => Scene): Habit {
  const { parameters, forecast } = task;
  const busy = forecast.filter((mean = 0) => mean > scene.product.daily) as number[];
  if (habit.shape || busy.length < 2 || parameters.demandProbabilities) return habit;
  const annualDemand = (DAYS_PER_YEAR * sumOf(busy)) / busy.length;
  const { dailyDemandStdDev: deviation } = parameters;
  const dailyDemandStdDev = deviation && deviation * Math.sqrt(annualDemand / scene.product.annualDemand);
  const { product } = sceneWith({ ...task, parameters: { ...parameters, annualDemand, dailyDemandStdDev } });
  const own = habitOf(product, 0);
  if (!own.shape) return habit;
  const inSeason = ruleFor({ ...scene, product }, own);
  inSeason.reorderPoints.fill(NO_ORDER.reorderPoint, forecast.length);
  return { ...habit, inSeason };
}

import { clamp } from '../../../numerics/interval.ts';
import { normalQuantile } from '../../../numerics/random.ts';
import { lowestPriceOf } from '../money.ts';
import type { Product } from '../product.ts';
import { minMaxRule, NO_ORDER, type Rule } from '../rule.ts';
import type { Timetable } from '../timetable.ts';

/** The rule, held to what can still sell by the item's last day: the newsvendor's quantity for all the days left. */
export function runningDown(rule: Rule, { goods, money, baseline }: Product, timetable: Timetable): Rule {
  const { lastDay } = timetable;
  if (lastDay === Infinity) return rule;
  const margin = Math.max(money.lostSaleCost - baseline, 0);
  const safety = normalQuantile(clamp(margin / (margin + lowestPriceOf(goods)) || 0.5, 0.05, 0.95));
  const { least, multiple } = goods.limits;
  return minMaxRule(
    timetable,
    (slot) => {
      if (timetable.arrival(slot) > lastDay) return NO_ORDER;
      const { mean, variance } = timetable.momentsOver(slot, lastDay + 1);
      const most = mean + safety * Math.sqrt(variance);
      return {
        reorderPoint: Math.min(rule.reorderPoints[slot] as number, most - Math.max(least, multiple) / 2),
        orderUpTo: Math.min(rule.orderUpTos[slot] as number, most),
      };
    },
    rule.lookahead,
  );
}

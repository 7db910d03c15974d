import type { Rule } from '../rule.ts';
import type { BasePolicy } from '../today/base-policy.ts';
import type { DecisionPoint } from '../today/scenarios.ts';
import { pricesOf } from './prices.ts';
import type { Stages } from './stages.ts';
import { stagesOf } from './stages.ts';
import { Stocks } from './stocks.ts';
import { Values } from './values.ts';

/*
 * Dynamic programming over the stock by age. A few short-lived units have few states, so each can be valued backwards
 * in time, with the best later orders in place of the base policy's.
 */

/** A rough count of stocks above this is not worth a try. Under a forecast, few days share their work. */
const HOPELESS = { usual: 100_000, withForecast: 10_000 };
/** With less work than this, more leeway is affordable. */
const LITTLE_WORK = 1000;

/** How much a day counts. The last two thirds fade out, since a sudden end would favour one phase of a regular cycle. */
function weightOf(day: number, days: number): number {
  return Math.cos((Math.PI / 4) * Math.max((3 * day) / days - 1, 0)) ** 2;
}

function costsOfChoices({ product, timetable }: DecisionPoint, policy: BasePolicy, { stocks, days }: Stages): number[] {
  const values = new Values(stocks, product.goods, pricesOf(product, policy));
  return days.reduceRight<number[]>(
    (_, stage, day) =>
      values.stepBack(
        stage,
        timetable.demandOn(day),
        timetable.premiumOn(day),
        weightOf(day + 1, days.length) / weightOf(day, days.length),
      ),
    [],
  );
}

/**
 * What each order from 0 to well beyond `usual` costs over all the future, but for a constant. Nothing for an item with
 * too many stocks.
 */
export function exactCosts(
  today: DecisionPoint,
  policy: BasePolicy,
  rule: Rule,
  usual: number,
): Map<number, number> | undefined {
  const { goods, deviation, protection, review } = today.product;
  const leeway = Math.max(deviation / 2, 2);
  // A first guess at the stocks: the sizes that a lot can have, to the power of the lots on the shelf and on order.
  const sizes = Math.max(policy.quantity, usual / 2) + leeway + 1;
  const lots = Math.max((goods.life + protection) / review - 1, 1);
  const hopeless = today.timetable.loopStart > 14 ? HOPELESS.withForecast : HOPELESS.usual;
  if (!policy.levels || sizes > Stocks.MOST_UNITS || sizes ** lots > hopeless) return undefined;
  const within = (times: number): Stages | undefined => stagesOf(today, { usual, rule, leeway: times * leeway });
  let stages = within(1);
  for (const times of [2, 4]) if (stages && stages.work < LITTLE_WORK) stages = within(times) ?? stages;
  if (!stages) return undefined;
  const costs = costsOfChoices(today, policy, stages);
  return new Map([0, ...stages.orders].map((quantity, at) => [quantity, costs[at] as number]));
}

import { counts, gamma } from '../../../numerics/distributions.ts';
import { lowest } from '../../../numerics/lowest.ts';
import { binomial, uniformAt } from '../../../numerics/random.ts';
import { standardError, sumOf } from '../../../numerics/statistics.ts';
import { BUDGETS } from '../budget.ts';
import type { BasePolicy } from './base-policy.ts';
import { horizonOf } from './rollout.ts';
import { type DecisionPoint, type OtherToday, ruleFor, Scenarios } from './scenarios.ts';

/* Marking down the units on their last selling day, for the whole of today. */

export interface MarkdownTerms {
  readonly percents: readonly number[];
  readonly switchRate: number;
  readonly extraDemandRate: number;
}

export interface MarkdownAdvice {
  readonly percent: number;
  /** Over no markdown, and over all the future. */
  readonly gain: number;
}

export const NO_MARKDOWN: MarkdownAdvice = { percent: 0, gain: 0 };

/** The seed of who switches. */
const SWITCHING = 0x428a2f98;
/** A group has about so many scenarios, since it is today's few customers who decide; but no more simulated days. */
const GROUP = { scenarios: 64, days: 20_000 };
/** The groups on which the markdowns are first compared, and on which at most. */
const GROUPS = { first: 8, most: 64 };
/** Standard errors by which a markdown must pay to be advised, or lose to be dropped. */
const SIGNIFICANCE = 2.5;
/** A comparison is sure enough once its error is this share of the largest gain. */
const SURE = 0.04;

/** On the shelf or due today, once those who wait or have ordered are served. `quantity` is today's order. */
export function unitsOnLastDay({ product: { goods }, timetable, opening }: DecisionPoint, quantity: number): number {
  const order = { day: timetable.arrival(0), quantity, price: 0 };
  const due = [...opening.coming, order].filter(({ day }) => day <= 0) as typeof opening.coming;
  const last = [...opening.shelf, ...due].filter(
    ({ day, freshOn = day }) => Math.min(freshOn + goods.life - 1, timetable.lastDay) <= 0,
  );
  return Math.max(sumOf(last.map((lot) => lot.quantity)) - opening.waiting - timetable.bookedOn(0), 0);
}

const priceToday = ({ product, timetable }: DecisionPoint): number =>
  product.money.sellingPrice + timetable.premiumOn(0);

/** The extra customers come last, and buy only what would be written off. So they change the money, and not the stock. */
function markedDay(today: DecisionPoint, { switchRate, extraDemandRate }: MarkdownTerms, percent: number): OtherToday {
  const { goods, money } = today.product;
  const [discount, price] = [percent / 100, priceToday(today)];
  const chance = Math.min(switchRate * discount, 1);
  const { mean, variance } = today.timetable.walkIn.demandOn(0);
  const share = extraDemandRate * discount;
  const extra = (goods.isWhole ? counts : gamma)(share * mean, share * variance);
  const perExtraSale = (1 - discount) * price + money.disposalCost - money.salvageValue;
  return (simulator, { days, start, demand, fresh, seed }) => {
    const [customers = 0, picky = 0] = days[0] === 0 ? [demand[start], fresh[start]] : [];
    const willing = goods.isWhole ? binomial(picky, chance, uniformAt(seed ^ SWITCHING, 0)) : picky * chance;
    const marked = Math.max(simulator.lastDayUnits() - today.timetable.bookedOn(0), 0);
    const { expired } = simulator.tally;
    // Those who take the oldest come first.
    simulator.switched = Math.min(willing, Math.max(marked - (customers - picky), 0));
    simulator.passDay();
    simulator.switched = 0;
    const left = simulator.tally.expired - expired;
    const unserved = { short: 0, shortChance: 0 };
    extra.addShortfall({ units: left }, 1, unserved);
    return perExtraSale * (extra.mean - unserved.short) - discount * price * (marked - left);
  };
}

/** Each markdown is simulated on the same scenarios, with today's order of `quantity`, and followed by the base policy. */
export function bestMarkdown(
  today: DecisionPoint,
  policy: BasePolicy,
  quantity: number,
  terms: MarkdownTerms,
): MarkdownAdvice {
  const { budget } = today.product;
  budget.allow(BUDGETS.markdown);
  const rule = ruleFor(today, policy);
  const horizon = horizonOf(today, policy, rule, quantity);
  const scenarios = new Scenarios(today, policy, rule, horizon, Math.min(GROUP.scenarios * horizon, GROUP.days));
  // A sale too rare to be in any scenario would else leave no error at all.
  const oneSale = priceToday(today) * Math.min(unitsOnLastDay(today, quantity), 1);
  let open = terms.percents.map((percent) => ({
    percent,
    day: markedDay(today, terms, percent),
    gains: [] as number[],
  }));
  for (let groups = GROUPS.first; ; groups *= 2) {
    const plain = scenarios.costsOf(quantity, groups);
    const tried = open
      .map(({ percent, day, gains }) => {
        for (let group = gains.length; group < groups; group++)
          gains.push((plain[group] as number) - scenarios.costIn(group, quantity, day));
        const error = Math.max(standardError(gains), oneSale / (groups * scenarios.perGroup));
        return { percent, day, gains, error, gain: sumOf(gains) / groups };
      })
      .filter(({ gain, error }) => gain > -SIGNIFICANCE * error);
    const largest = Math.max(...tried.map(({ gain }) => gain));
    if (tried.every(({ error }) => error <= SURE * largest) || groups >= GROUPS.most || !budget.allowsMore()) {
      const paying = tried.filter(({ gain, error }) => gain > SIGNIFICANCE * error);
      const { percent, gain } = lowest(paying.map((one) => ({ ...one, value: -one.gain }))) ?? NO_MARKDOWN;
      return { percent, gain };
    }
    open = tried;
  }
}

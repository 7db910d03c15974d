import { shortLivedItem, topUps } from '../support/short-lives.ts';
import { mean } from '../support/uncertain.ts';
import { dist, percent, report } from './timing.ts';

/* The min–max rule for goods that keep only days, against whole-pack top-ups and against every pair of levels. */

const { optimize } = await dist('index.js');
const { checkedItem } = await dist('item/daily/checked-item.js');
const { productOf } = await dist('item/daily/product.js');
const { paymentOptions } = await dist('item/payment.js');
const { Trial } = await dist('inventory/daily/runs.js');
const { minMaxRule } = await dist('inventory/daily/rule.js');
const [count = 100, first = 1] = process.argv.slice(2).map(Number);

function gapsOf(given) {
  const { parameters, terms, demand } = checkedItem(given);
  const product = productOf(parameters, terms.asRead, paymentOptions(terms.asRead), demand);
  const trials = [700, 7000, 70_000, 140_000].map((days, at) => new Trial(product, days, 101 + at));
  const costOn = (trial, levels) => product.avoidableCosts(trial.run(minMaxRule(product.timetable, () => levels)))[0];
  const leaders = (rules, trial, kept) =>
    rules
      .map((levels) => ({ levels, cost: costOn(trial, levels) }))
      .sort((one, other) => one.cost - other.cost)
      .filter(({ cost }, at, all) => cost !== all[at - 1]?.cost)
      .slice(0, kept)
      .map(({ levels }) => levels);
  // Ever longer trials thin them out, and the last only judges.
  const bestOf = (rules) =>
    costOn(trials[3], [60, 6, 1].reduce((left, kept, at) => leaders(left, trials[at], kept), rules)[0]);
  const top = topUps(given).at(-1).orderUpTo;
  const step = Math.ceil(top / 90);
  const levels = Array.from({ length: Math.floor(top / step) + 1 }, (_, at) => at * step);
  const pairs = levels.flatMap((orderUpTo) =>
    levels.filter((level) => level < orderUpTo).map((reorderPoint) => ({ reorderPoint, orderUpTo })),
  );
  const ours = costOn(trials[3], optimize('uncertain-demand', { parameters: given }).policy);
  const gaps = [topUps(given), [...pairs, ...topUps(given), { reorderPoint: 0, orderUpTo: 0 }]].map(
    (rules) => ours / bestOf(rules) - 1,
  );
  if (process.env.VERBOSE && Math.max(...gaps) > 0.025)
    console.log(
      gaps.map((gap) => percent(gap)),
      JSON.stringify(given),
    );
  return gaps;
}

console.log(`${count} drawn items that keep 1 to 5 days, in shares of the avoidable cost`);
const rows = Array.from({ length: count }, (_, at) => gapsOf(shortLivedItem(first + at)));
const [behindTopUp, behindAll] = [0, 1].map((side) => rows.map((row) => row[side]));
report('behind the best whole-pack top-up, at worst', percent(Math.max(...behindTopUp)), 'at most 4%');
report(
  'behind every pair of levels: mean, worst',
  `${percent(mean(behindAll))}, ${percent(Math.max(...behindAll))}`,
  '1%',
);

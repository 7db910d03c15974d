import { livedBesidePlan } from '../support/planned.ts';
import { mean } from '../support/uncertain.ts';
import { HISTORY, madeUpLines, requestOf } from '../support/untidy.ts';
import { dist, percent, report } from './timing.ts';

/* Plans of made-up shops, against the order route asked each morning. Arguments: the first and last seed, and the lines. */

const library = await dist('index.js');
const [first = 1, last = 20, count = 8] = process.argv.slice(2).map(Number);
const shops = Array.from({ length: last - first + 1 }, (_, at) => livedBesidePlan(library, first + at, count));
const errors = shops.map(
  (weeks) => mean(weeks.map(({ bought }) => bought)) / mean(weeks.map(({ purchases }) => purchases)) - 1,
);
const holds = shops.flat().map(({ bought, low, high }) => bought >= low.purchases && bought <= high.purchases);
report(
  'four weeks of purchases beyond the plan: mean, and mean size',
  `${percent(mean(errors))}, ${percent(mean(errors.map(Math.abs)))}`,
  '5%',
);
report(`weeks within the 80% range, of ${holds.length}`, percent(mean(holds)), '70 to 90%');

const request = requestOf(madeUpLines(first), HISTORY);
const [order, plan] = [library.planOrders, library.planWeeks].map((ask) => {
  const before = process.cpuUsage();
  for (let round = 0; round < 3; round++) ask(request);
  return process.cpuUsage(before).user;
});
report('a plan of six weeks, against an order', `${(plan / order).toFixed(1)} ×`, '3 ×');

import { readSalesSet } from './sales-set.ts';
import { dist, percent, report } from './timing.ts';
import { fedBackShare, replayedShares, yearOf } from './year.ts';

/* Replays the last year of each set of sales. Arguments: the files, and any of the words below for only those runs. */

const { planOrders, replayOrders } = await dist('index.js');
const RUNS = ['demand', 'marked', 'unmarked', 'counted'];
const words = process.argv.slice(2);
const isWanted = (run) => words.includes(run) || !RUNS.some((one) => words.includes(one));

for (const path of words.filter((word) => !RUNS.includes(word))) {
  const year = yearOf(readSalesSet(path));
  console.log(`${year.name}: the share of the margin that is lost to empty shelves and waste`);
  if (isWanted('demand')) {
    const shares = replayedShares(year, replayOrders);
    report('the usual rule, at its best z', percent(shares['usual-rule'], 2));
    report('lotwise, learning the true demand', percent(shares.lotwise, 2));
  }
  if (isWanted('marked'))
    report('lotwise, learning only what it sold, with soldOut', percent(fedBackShare(year, planOrders, true), 2));
  if (isWanted('counted'))
    report(
      'lotwise, with soldOut, and its stock as daily counts',
      percent(fedBackShare(year, planOrders, true, true), 2),
    );
  if (isWanted('unmarked'))
    report('lotwise, learning only what it sold', percent(fedBackShare(year, planOrders, false), 2));
}

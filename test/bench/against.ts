import { resolve } from 'node:path';
import { CHAIN_QUERY, chainFiles } from '../support/chain.ts';
import { BUILT, serve } from '../support/process.ts';
import { madeUpParameters } from './made-up-terms.ts';
import { OF_REAL_SALES, readSalesSet } from './sales-set.ts';
import { median, report, secondsToOrder } from './timing.ts';

/* A line's time, from the files to the answer, against that of another built checkout. They take turns, with one worker each. */

const [checkout, ...paths] = process.argv.slice(2);
const servers = [undefined, resolve(checkout)].map((cwd) => serve(BUILT, { cwd, env: { WORKERS: '1' } }));
const [ours, theirs] = await Promise.all(servers);

/** The first third of the rounds warms up. */
async function compare(name, lines, files, query, count) {
  // The other build may know no `assume`.
  const queries = [query, query.replace(/&assume=[^&]*/, '')];
  const rounds = [];
  for (let round = 0; round < count; round++)
    rounds.push([await secondsToOrder(ours, files, queries[0]), await secondsToOrder(theirs, files, queries[1])]);
  const timed = rounds.slice(count / 3);
  const [own, other] = [0, 1].map((side) => (1000 * median(timed.map((round) => round[side]))) / lines);
  const ratio = median(timed.map(([one, another]) => another / one));
  report(`a line of ${name}`, `${own.toFixed(1)} ms for ${other.toFixed(1)}: ${ratio.toFixed(2)}×`, '5×');
}

/** The morning after the set's last day, with made-up terms and a day's stock. */
function filesOf({ series, dates, events }) {
  const table = (header, rows) => `${header}\n${rows.map((row) => `${row.join(',')}\n`).join('')}`;
  const dailyOf = ({ sold }) => sold.subarray(-56).reduce((sum, units) => sum + units) / 56;
  const items = series.map((one, at) => {
    const { orderDays = [], ...terms } = madeUpParameters(at, dailyOf(one));
    const { unitCost, sellingPrice, shelfLifeDays, leadTimeDays, orderMultiple, freshestFirstShare } = terms;
    const figures = [unitCost, sellingPrice, shelfLifeDays, leadTimeDays, orderMultiple, freshestFirstShare];
    return [one.location, one.id, one.group, ...figures, terms.holdingRatePerYear, orderDays.join(';')];
  });
  const sales = series.flatMap(({ id, location, sold, prices, promoted }) =>
    [...sold].flatMap((units, at) => (units ? [[dates[at], location, id, units, prices[at] || '', promoted[at]]] : [])),
  );
  return {
    items: table(
      'location,id,group,unitCost,sellingPrice,shelfLifeDays,leadTimeDays,orderMultiple,freshestFirstShare,holdingRatePerYear,orderDays',
      items,
    ),
    stock: table(
      'location,id,quantity',
      series.map((one) => [one.location, one.id, Math.round(dailyOf(one))]),
    ),
    sales: table('date,location,id,quantity,price,promotion', sales),
    ...(events.length > 0 && { events: table('name,from', events.map(Object.values)) }),
  };
}

try {
  await compare(
    'a chain, with a year of sales',
    3000,
    chainFiles({ items: 150, stores: 20, days: 365 }),
    CHAIN_QUERY,
    4,
  );
  for (const set of paths.map((path) => readSalesSet(path))) {
    const stores = set.stores.size > 1 ? '&location=each' : '';
    const query = `today=${set.dates.at(-1)}${stores}&assume=no-open-orders,${OF_REAL_SALES}`;
    await compare(set.name, set.series.length, filesOf(set), query, 8);
  }
} finally {
  await Promise.all([ours.stop(), theirs.stop()]);
}

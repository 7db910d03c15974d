import { mean } from '../support/uncertain.ts';
import {
  byUsualRule,
  FAILING,
  HISTORY,
  live,
  madeUpLines,
  NEVER_FAILS,
  quantitiesIn,
  requestOf,
  shareLost,
  UntidyLine,
} from '../support/untidy.ts';
import { OF_REAL_SALES, readSalesSet, requestOn } from './sales-set.ts';
import { dist, percent, report } from './timing.ts';
import { yearOf } from './year.ts';

/*
 * A shop that counts every four weeks, through the order route each morning. Arguments: seeds of made-up shops, and files
 * of real sales. With the word "reliable", no supplier fails.
 */

const { planOrders } = await dist('index.js');
const words = process.argv.slice(2);
const isReliable = words.includes('reliable');
const [RUN_IN, DAYS_PLANNED] = [14, 60];
/** Days of real sales: under the usual rule, which leaves the first records, and under each rule. */
const REAL = { recorded: 112, lived: 182 };

function compare(name, linesNow, days, requestFor) {
  const usual = Math.min(...[0, 0.5, 1, 1.645, 2.3].map((z) => shareLost(live(linesNow(), days, byUsualRule(z)))));
  const ours = shareLost(
    live(linesNow(), days, (lines, day) => quantitiesIn(planOrders(requestFor(lines, day)), lines)),
  );
  report(`${name}: the usual rule, and lotwise`, `${percent(usual, 2)}, ${percent(ours, 2)}`);
  return 1 - ours / usual;
}

function madeUp(seed) {
  const days = { start: HISTORY, scored: HISTORY + RUN_IN, end: HISTORY + RUN_IN + 84 };
  return compare(`seed ${seed}`, () => madeUpLines(seed, { isReliable }), days, requestOf);
}

function real(path) {
  const year = yearOf(readSalesSet(path));
  const series = year.series.filter(({ parameters }) => parameters).map((one, at) => ({ ...one, id: `series ${at}` }));
  const start = year.steps - REAL.lived - RUN_IN;
  const lineOf = ({ id, sold, isClosed, parameters: { freshestFirstShare: share, ...parameters } }, at) =>
    new UntidyLine({
      id,
      share,
      parameters,
      supplier: `supplier ${at}`,
      first: year.dates[0],
      seed: at,
      truckSeed: at,
      demand: sold,
      isClosed: (day) => isClosed[day] === 1,
      faults: isReliable ? NEVER_FAILS : FAILING[(at + Math.floor(at / 4)) % 4],
    });
  const linesNow = () => live(series.map(lineOf), { start: start - REAL.recorded, end: start }, byUsualRule(1));
  const requestFor = (lines, day) => {
    const seen = series.map((one, at) => ({ ...one, sold: lines[at].sold }));
    const request = requestOn({ ...year, series: seen }, day, DAYS_PLANNED);
    const items = request.items.map((item, at) => ({ ...lines[at].item(), ...item }));
    return { ...request, items, assume: OF_REAL_SALES };
  };
  return compare(year.name, linesNow, { start, scored: start + RUN_IN, end: year.steps }, requestFor);
}

console.log('The share of the margin that is lost to empty shelves and waste');
const savings = words
  .filter((word) => word !== 'reliable')
  .map((word) => (Number(word) ? madeUp(Number(word)) : real(word)));
report('less lost than under the usual rule, on average', percent(mean(savings)));

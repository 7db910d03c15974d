import { estimate } from '../support/daily-simulator.ts';
import { livedUnder } from '../support/lived.ts';
import { drawnSupplier, requestFor, SMALL_SUPPLIERS } from '../support/suppliers.ts';
import { mean } from '../support/uncertain.ts';
import { dist, percent, report } from './timing.ts';

/* Each calendar's worseBy, against the order route asked day after day under it and under the one that was chosen. */

const { planCalendars } = await dist('index.js');
/** The days, a multiple of 56; and the first and last of the suppliers, of which the first four are not drawn. */
const [days = 1456, first = 0, last = 15] = process.argv.slice(2).map(Number);
const suppliers = [
  ...Object.entries(SMALL_SUPPLIERS),
  ...Array.from({ length: last }, (_, at) => [`drawn ${at + 1}`, drawnSupplier(at + 1)]),
].slice(first, last + 1);
const named = ({ orderDays, orderEveryWeeks }) => `${orderDays}${orderEveryWeeks > 1 ? ` /${orderEveryWeeks}` : ''}`;

const misses = [];
for (const [name, supplier] of suppliers) {
  const request = requestFor(supplier);
  const [best] = planCalendars(request).suppliers;
  const own = await livedUnder(dist, request, best, days);
  const avoidable = mean(own);
  const fullest = best.alternatives.toSorted((one, other) => other.orderDays.length - one.orderDays.length)[0];
  const worse = best.alternatives.filter(({ worseBy }) => worseBy > 0).slice(0, 2);
  for (const other of new Set([fullest, ...worse].filter(Boolean))) {
    const costs = await livedUnder(dist, request, other, days);
    const { mean: gap, error } = estimate(costs.map((cost, at) => (cost - own[at]) / avoidable));
    const said = other.worseBy / avoidable;
    misses.push(Math.abs(said - gap) > Math.max(0.1, 2 * error));
    if (process.env.VERBOSE)
      console.log(
        name,
        JSON.stringify(supplier.limits),
        named(best),
        'vs',
        named(other),
        [said, gap, error].map((share) => percent(share)).join(' '),
        misses.at(-1) ? 'MISS' : '',
      );
  }
}
report(
  'worseBy within 10% of the avoidable cost, or two errors',
  `${misses.filter((miss) => !miss).length} of ${misses.length}`,
  'all',
);

import { estimate } from '../support/daily-simulator.ts';
import { livedUnder } from '../support/lived.ts';
import { drawnSupplier, requestFor, SMALL_SUPPLIERS } from '../support/suppliers.ts';
import { mean } from '../support/uncertain.ts';
import { dist, percent, report } from './timing.ts';

/* The advised calendar against its rivals, with the order route asked day after day under each. */

const { planCalendars } = await dist('index.js');
/** The days, a multiple of 56; and the first and last of the suppliers with a minimum or free delivery. */
const [days = 1120, first = 0, last = 21] = process.argv.slice(2).map(Number);
const suppliers = [...Object.values(SMALL_SUPPLIERS), ...Array.from({ length: 200 }, (_, at) => drawnSupplier(at + 1))]
  .filter(({ limits }) => limits.minOrderValue ?? limits.freeDeliveryFrom)
  .slice(first, last + 1);
const named = ({ orderDays, orderEveryWeeks }) => `${orderDays}${orderEveryWeeks > 1 ? ` /${orderEveryWeeks}` : ''}`;

const [excesses, nearlyRight] = [[], []];
for (const [at, supplier] of suppliers.entries()) {
  const request = requestFor(supplier);
  const [advised] = planCalendars(request).suppliers;
  const own = await livedUnder(dist, request, advised, days);
  const [fullest] = advised.alternatives.toSorted((one, other) => other.orderDays.length - one.orderDays.length);
  const gaps = [];
  for (const other of new Set([fullest, ...advised.alternatives.slice(0, 2)])) {
    const costs = await livedUnder(dist, request, other, days);
    const { mean: gap, error } = estimate(costs.map((cost, part) => (cost - own[part]) / mean(own)));
    const said = other.worseBy / mean(own);
    nearlyRight.push(Math.abs(said - gap) <= Math.max(0.1, 2 * error));
    gaps.push({ gap, text: `${named(other)} ${percent(gap, 0)} ± ${percent(error, 0)} (said ${percent(said, 0)})` });
  }
  excesses.push(1 / (1 + Math.min(0, ...gaps.map(({ gap }) => gap))) - 1);
  console.log(
    `${first + at} ${JSON.stringify(supplier.limits)} ${named(advised)}: ${gaps.map(({ text }) => text).join('; ')}`,
  );
}
const countOf = (holds) => `${holds.filter(Boolean).length} of ${holds.length}`;
report('advised calendars within 10% of the best', countOf(excesses.map((excess) => excess <= 0.1)), '20 of 22');
report('worseBy within 10% of the avoidable cost, or two errors', countOf(nearlyRight));

import { estimate, PlainShop } from '../support/daily-simulator.ts';
import { lived } from '../support/lived.ts';
import { morningIn } from '../support/morning.ts';
import { dateAt, TODAY } from '../support/sales.ts';
import { requestFor, SMALL_SUPPLIERS } from '../support/suppliers.ts';
import { mean, uncertainCases } from '../support/uncertain.ts';
import { dist, percent, report } from './timing.ts';

/* The order route, called morning after morning beside a plain simulation. It takes an hour or more. */

const { planOrders, planCalendars } = await dist('index.js');
const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
/** `items` or `suppliers`; the days, a multiple of 56; and a word in the names of the suppliers to run. */
const [part = 'all', days = 1456, word = ''] = process.argv.slice(2);

const byRoute = (shops, request) => (day) => {
  if (!shops.some((shop) => shop.isOrderDay())) return { quantities: [] };
  const items = request.items.map((item, at) => ({ ...item, ...morningIn(shops[at], TODAY) }));
  const [{ lines, deliveryCost }] = planOrders({ ...request, today: dateAt(day), items }).orders;
  return { quantities: lines.map(({ quantity }) => quantity), deliveryCost };
};

const behind = (ours, theirs, avoidable) => estimate(ours.map((cost, at) => (cost - theirs[at]) / avoidable));
const withError = ({ mean: share, error }) => `${percent(share)} ± ${percent(error)}`;

if (part !== 'suppliers') {
  console.log(`Each order day for ${days} days, against the best min-max rule on the same demand`);
  const rows = uncertainCases
    .filter(({ states }) => !states)
    .map(({ parameters, bestMinMax: { policy }, avoidableCost }) => {
      const [ours, theirs] = [0, 0].map(() => new PlainShop(parameters, policy.paymentDays, 5));
      const request = {
        suppliers: [{ id: 'S', orderWeekOf: TODAY }],
        items: [{ id: 1, supplier: 'S', parameters: { orderDays: DAYS, ...parameters } }],
      };
      const gap = behind(
        lived([ours], Number(days), byRoute([ours], request)),
        lived([theirs], Number(days), () => ({ quantities: [theirs.wantedBy(policy)] })),
        avoidableCost,
      );
      const fillRates = [ours, theirs].map(({ units }) => units.servedAtOnce / units.demand);
      if (process.env.VERBOSE)
        console.log(
          withError(gap),
          parameters.annualDemand,
          parameters.targetFillRate ?? '',
          fillRates.map((rate) => rate.toFixed(3)).join(' '),
        );
      return { ...gap, shortfall: (parameters.targetFillRate ?? 0) - fillRates[0] };
    });
  report(`${rows.length} cases: mean cost beyond it`, withError(estimate(rows.map((row) => row.mean))), 'at most 0');
  report(
    'cases over three standard errors worse',
    String(rows.filter((row) => row.mean > 3 * row.error).length),
    'none',
  );
  report(
    'largest shortfall of a target',
    Math.max(...rows.map(({ shortfall }) => shortfall)).toFixed(3),
    'at most 0.01',
  );
}

if (part !== 'items') {
  console.log(`Every day for ${days} days, against the supplier's best calendar on the same demand`);
  for (const [name, supplier] of Object.entries(SMALL_SUPPLIERS).filter(([one]) => one.includes(word))) {
    const {
      limits: { deliveryCost = 0, freeDeliveryFrom = Infinity, minOrderValue = 0 },
      items,
    } = supplier;
    const request = requestFor(supplier);
    const [best] = planCalendars(request).suppliers;
    const shopsOn = ({ orderDays, orderEveryWeeks }) =>
      items.map((parameters, at) => new PlainShop({ ...parameters, orderDays, orderEveryWeeks }, 0, 11 + at));
    const [ours, theirs] = [shopsOn(supplier), shopsOn(best)];
    const byCalendar = () => {
      const quantities = theirs.map((shop, at) => shop.wantedBy(best.items[at].policy));
      const value = () => quantities.reduce((sum, quantity, at) => sum + quantity * items[at].unitCost, 0);
      while (value() > 0 && value() < minOrderValue) quantities[items.length - 1] += items.at(-1).orderMultiple;
      return { quantities, deliveryCost: value() > 0 && value() < freeDeliveryFrom ? deliveryCost : 0 };
    };
    const avoidable =
      best.netCost + items.length * mean(items.map((item) => item.annualDemand * (item.sellingPrice - item.unitCost)));
    if (process.env.VERBOSE) console.log(best.summary, avoidable);
    report(
      name,
      withError(
        behind(lived(ours, Number(days), byRoute(ours, request)), lived(theirs, Number(days), byCalendar), avoidable),
      ),
      'at most 5%',
    );
  }
}

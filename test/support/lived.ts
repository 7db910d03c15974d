import { PlainShop } from './daily-simulator.ts';
import { morningIn } from './morning.ts';
import { dateAt, TODAY } from './sales.ts';

const WARM_UP = 56;

/** The net cost of each eighth of a run, a year. `decide` gives the day's quantities and what the delivery costs. */
export function lived(shops, length, decide, bestProfitOf = () => 0) {
  const marks = [];
  let charges = 0;
  for (let day = 0; day <= WARM_UP + length; day++) {
    if (day === WARM_UP) for (const { units } of shops) Object.assign(units, { demand: 0, servedAtOnce: 0 });
    if (day >= WARM_UP && (day - WARM_UP) % (length / 8) === 0)
      marks.push(shops.reduce((sum, shop) => sum + shop.netCost + bestProfitOf(shop), charges));
    const { quantities, deliveryCost = 0 } = decide(day);
    charges += deliveryCost;
    for (const [at, shop] of shops.entries()) {
      if (quantities[at] > 0) shop.order(quantities[at]);
      shop.pass();
    }
  }
  return marks.slice(1).map((mark, at) => ((mark - marks[at]) * 8 * 365) / length);
}

/**
 * The avoidable cost of a supplier's items when the order route is asked each morning, with only the days of `calendar` allowed.
 * `load` imports the route's own steps, so that its searches for the usual order days and the base policies are made once and not daily.
 */
export async function livedUnder(load, request, { orderDays, orderEveryWeeks }, days) {
  const paths = [
    'groups',
    'line',
    'order/schedule',
    'order/pricing',
    'order/later-orders',
    'order/purchase-order',
    '../ingest/json/shop',
  ];
  const steps = Object.assign({}, ...(await Promise.all(paths.map((path) => load(`purchasing/${path}.js`)))));
  const [supplier] = request.suppliers;
  const defaults = { ...supplier.defaults, orderDays, orderEveryWeeks };
  const suppliers = [{ ...supplier, defaults, orderWeekOf: TODAY }];
  const shops = request.items.map(({ parameters }, at) => new PlainShop({ ...defaults, ...parameters }, 0, 11 + at));
  let usual;
  const policies = new Map();
  const policyFor = (input, state, schedule) => {
    const key = `${input.id} ${schedule?.orderDays}`;
    if (!policies.has(key)) policies.set(key, steps.laterOrdersOf(input, state, schedule));
    return policies.get(key);
  };
  const decide = (day) => {
    if (!shops.some((shop) => shop.isOrderDay())) return { quantities: [] };
    const items = request.items.map((item, at) => ({ ...item, ...morningIn(shops[at], TODAY) }));
    const [{ group, lines }] = steps.grouped(steps.requestIn('order', { today: dateAt(day), suppliers, items })).groups;
    const inputs = lines.map((line) => steps.forecastLineOf(line, undefined, group));
    usual ??= steps.usualCalendarOf(group, inputs) ?? false;
    const schedule = usual ? steps.scheduleUnder(usual, group, inputs) : undefined;
    return steps.chosenOrder(
      group,
      inputs.map((input) => steps.priceLine(input, schedule, policyFor)),
      schedule,
    ).basket;
  };
  return lived(shops, days, decide, ({ units, p }) => units.demand * (p.sellingPrice - p.unitCost));
}

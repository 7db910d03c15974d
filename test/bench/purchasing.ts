import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { mixedItem } from '../support/catalogue.ts';
import { TYPICAL } from '../support/items.ts';
import { judgedStates } from '../support/order-states.ts';
import { BUILT, serve } from '../support/process.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';
import { requestFor } from '../support/suppliers.ts';
import { MILK, mean } from '../support/uncertain.ts';
import { dist, inTurns, percent, report } from './timing.ts';

const { optimize, planCalendars, planOrders } = await dist('index.js');

console.log("Today's order against the exact one, in shares of the avoidable cost");
const cases = judgedStates(planOrders);
const lossOf = (states, hasForecast) =>
  mean(states.filter((state) => state.hasForecast === hasForecast).map(({ yearlyLoss }) => yearlyLoss));
const states = cases.flat();
report(
  'yearly loss: mean, worst case',
  `${percent(lossOf(states, false))}, ${percent(Math.max(...cases.map((one) => lossOf(one, false))))}`,
  '1%, 8%',
);
// No item is solved exactly whose lead time can vary, however little.
const simulated = judgedStates(planOrders, 1, { leadTimeStdDevDays: 1e-9 });
const wasSimulated = (at) => JSON.stringify(cases[at]) === JSON.stringify(simulated[at]);
for (const [name, some] of Object.entries({
  'items that the route solves exactly': cases.filter((_one, at) => !wasSimulated(at)),
  'items that it simulates': cases.filter((_one, at) => wasSimulated(at)),
  'items, if all are simulated': simulated,
})) {
  const losses = some.map((one) => lossOf(one, false));
  report(`  ${some.length} ${name}`, `${percent(mean(losses), 2)}, ${percent(Math.max(...losses), 2)}`);
}
report('with a forecast', percent(lossOf(states, true)), '3%');
report(
  'options next to the best with a near loss',
  percent(mean(states.flatMap(({ neighbours }) => neighbours).map(Number))),
);
report(
  'states in which both have',
  percent(mean(states.map(({ neighbours }) => Number(neighbours.every(Boolean))))),
  '90%',
);

const tenItems = requestFor({
  limits: { deliveryCost: 30, minOrderValue: 300 },
  items: Array.from({ length: 10 }, (_, at) => ({ ...mixedItem(at + 1).parameters, orderDays: undefined })),
});
planCalendars(tenItems);
const started = performance.now();
planCalendars(tenItems);
report('a calendar of ten items, on one core', `${((performance.now() - started) / 1000).toFixed(1)} s`, 'under 2 s');

console.log('The order route');
const item = (id) => ({
  id,
  supplier: 'S',
  parameters: { ...MILK, annualDemand: 7300 + id },
  stock: [{ quantity: 20 + (id % 40), expiresOn: dateAt(2 + (id % 3)) }],
  openOrders: [],
});
const shop = (count, limits = {}) => ({
  today: TODAY,
  suppliers: [{ id: 'S', ...limits }],
  items: Array.from({ length: count }, (_, id) => item(id)),
});
const [line, rule] = inTurns(
  () => planOrders(shop(1)),
  () => optimize('uncertain-demand', { parameters: MILK }),
);
report(
  'a line for the typical item, against its optimize',
  `${line.toFixed(0)} ms, ${(line / rule).toFixed(2)}×`,
  'at most 2×',
);

const { orderJob } = await dist('jobs/order.js');
/** The share of the work that is in tasks of which an order has only one. */
async function serialShare(request) {
  const spent = new Map();
  const run = async (task, input) => {
    const start = performance.now();
    const result = task(input);
    const output = result instanceof Promise ? await result : result;
    spent.set(task, [...(spent.get(task) ?? []), performance.now() - start]);
    return output;
  };
  const files = [{ input: 'json', blocks: [Buffer.from(JSON.stringify(request))] }];
  await orderJob.answer({ files, query: {}, output: 'json' }, { count: 1, run, report: () => undefined });
  const total = (lists) => lists.flat().reduce((sum, one) => sum + one, 0);
  return total([...spent.values()].filter(({ length }) => length === 1)) / total([...spent.values()]);
}
const withSales = shop(1000, { deliveryCost: 20, minOrderValue: 100 });
for (const one of withSales.items) one.sales = madeUpSales(one.id + 1, 365, () => 20);
report(
  '1,000 lines with a year of sales: work outside parallel steps',
  percent(await serialShare(withSales)),
  'under 5%',
);

const server = await serve(BUILT);
async function post(path, body) {
  const start = performance.now();
  const response = await fetch(server.url + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return { answer, milliseconds: performance.now() - start };
}
try {
  await fetch(`${server.url}/health/ready`);
  await post('/purchasing/order', shop(40));
  const hundred = await post('/purchasing/order', shop(100));
  const thousand = await post('/purchasing/order', shop(1000));
  // Apart from the timed runs, since these calls take a core from the workers.
  let isDone = false;
  const running = post('/purchasing/order', shop(200)).finally(() => {
    isDone = true;
  });
  const waits = [];
  for (; !isDone; await sleep(5))
    waits.push((await post('/models/general/optimize', { parameters: TYPICAL })).milliseconds);
  await running;
  const [{ value, load }] = thousand.answer.orders;
  const limits = {
    deliveryCost: 500,
    freeDeliveryFrom: 1.04 * value,
    minOrderValue: 1.02 * value,
    maxOrderValue: 1.1 * value,
    maxLoad: 1.05 * load,
  };
  const limited = await post('/purchasing/order', shop(1000, limits));
  report(
    '1,000 lines over HTTP, against 100',
    `${(thousand.milliseconds / 1000).toFixed(1)} s, ${(thousand.milliseconds / hundred.milliseconds).toFixed(1)}×`,
    'at most 11×',
  );
  report(
    `100 lines on ${availableParallelism()} workers, against one thread`,
    `${(hundred.milliseconds / (100 * line)).toFixed(2)}×`,
  );
  report(
    `p99 of ${waits.length} optimize calls meanwhile`,
    `${waits.sort((one, other) => one - other)[Math.floor(0.99 * waits.length)].toFixed(1)} ms`,
    'under 50 ms',
  );
  const [{ binding, warnings }] = limited.answer.orders;
  report(
    `1,000 lines under all limits (${[...binding, ...warnings.map(({ code }) => code)]})`,
    `${(limited.milliseconds / thousand.milliseconds).toFixed(2)}×`,
    'at most 2×',
  );
} finally {
  await server.stop();
}

import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { TYPICAL } from '../support/items.ts';
import { judgedStates } from '../support/order-states.ts';
import { BUILT, serve } from '../support/process.ts';
import { dateAt, TODAY } from '../support/sales.ts';
import { requestFor, SMALL_SUPPLIERS } from '../support/suppliers.ts';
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

console.log('The calendar that is chosen, behind the best of all with fully fitted rules');
const { shopTaskOf, orderTermsOf } = await dist('purchasing/shop.js');
const { entryOf } = await dist('purchasing/entries.js');
const { calendarsOn } = await dist('purchasing/calendar/candidates.js');
const { simulateCalendar, calendarLinesOf } = await dist('purchasing/calendar/simulation.js');
for (const [name, supplier] of Object.entries(SMALL_SUPPLIERS)) {
  const orderDays = ['mon', 'tue', 'thu', 'fri'];
  const request = requestFor({ ...supplier, orderDays });
  const [{ limits, lines: tasks }] = shopTaskOf(request.items.map(entryOf), request).suppliers;
  // Other draws than those that chose it.
  const lines = calendarLinesOf(tasks).map((line, at) => ({ ...line, seed: 9000 + at }));
  const costOf = (calendar) => simulateCalendar(calendar, lines, orderTermsOf(limits), 'best').cost;
  const all = calendarsOn(orderDays)
    .flat()
    .filter(({ orderEveryWeeks }) => orderEveryWeeks <= 2 || !supplier.items[0].shelfLifeDays);
  report(name, percent(costOf(planCalendars(request).suppliers[0]) / Math.min(...all.map(costOf)) - 1), 'at most 1%');
}

console.log('The order route');
const item = (id) => ({
  id,
  supplier: 'S',
  parameters: { ...MILK, annualDemand: 7300 + id },
  stock: [{ quantity: 20 + (id % 40), expiresOn: dateAt(2 + (id % 3)) }],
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

import { describe, expect, it } from 'vitest';
import { planCalendars, planOrders } from '../../src/index.ts';
import { orderJob } from '../../src/jobs/order.ts';
import { UNSAID } from '../support/assumed.ts';
import { mixedItem } from '../support/catalogue.ts';
import { estimate } from '../support/daily-simulator.ts';
import { livedUnder } from '../support/lived.ts';
import { TODAY } from '../support/sales.ts';
import { drawnSupplier, requestFor, SMALL_SUPPLIERS } from '../support/suppliers.ts';
import { mean } from '../support/uncertain.ts';

const dist = (path) => import(`../../dist/${path}`);
const GOODS = { annualDemand: 3650, dailyDemandStdDev: 4, unitCost: 1, sellingPrice: 2.5, holdingRatePerYear: 0.2 };

it('says what a rarer calendar loses when the order route is asked day after day', async () => {
  const request = requestFor({ ...drawnSupplier(7), orderDays: ['mon', 'thu'] });
  const [best] = planCalendars(request).suppliers;
  const [other] = best.alternatives;
  const [own, theirs] = [await livedUnder(dist, request, best, 560), await livedUnder(dist, request, other, 560)];
  const { mean: gap, error } = estimate(theirs.map((cost, at) => cost - own[at]));
  expect(other.worseBy).toBeGreaterThan(0);
  expect(Math.abs(other.worseBy - gap)).toBeLessThan(Math.max(0.1 * mean(own), 2 * error));
}, 60_000);

it('keeps every day for bread that lasts one', () => {
  const items = [1, 2].map((daily) => ({ ...GOODS, annualDemand: 7300 * daily, shelfLifeDays: 1, leadTimeDays: 1 }));
  const orderDays = ['mon', 'tue', 'wed', 'thu', 'fri'];
  expect(planCalendars(requestFor({ limits: { minOrderValue: 30 }, items, orderDays })).suppliers[0].orderDays).toEqual(
    orderDays,
  );
});

it('claims no gain from fewer days where the route would skip what does not pay', () => {
  const items = [
    { ...GOODS, annualDemand: 700 },
    { ...GOODS, annualDemand: 1100 },
  ];
  const [calendar] = planCalendars(
    requestFor({ limits: { minOrderValue: 300 }, items, orderDays: ['mon', 'thu'] }),
  ).suppliers;
  const fullest = [{ ...calendar, worseBy: 0 }, ...calendar.alternatives].find(
    ({ orderDays }) => orderDays.length === 2,
  );
  expect([fullest.worseBy, calendar.summary]).toEqual([0, expect.stringMatching(/Expect about \d orders a year/)]);
  expect(calendar.service.averageStock).toBeLessThan(400);
});

it('orders weekly where fresh goods fill a high minimum about once a week', () => {
  const [calendar] = planCalendars(requestFor(drawnSupplier(2))).suppliers;
  expect([calendar.orderEveryWeeks, calendar.netCost < 0]).toEqual([1, true]);
}, 60_000);

describe('the order of the rows', () => {
  const request = {
    today: TODAY,
    suppliers: [{ id: 'S', deliveryCost: 30, minOrderValue: 900, defaults: { orderDays: ['mon', 'tue', 'thu'] } }],
    items: Array.from({ length: 10 }, (_, at) => ({ ...mixedItem(at + 1), supplier: 'S', openOrders: [] })),
  };
  const reversed = { ...request, items: request.items.toReversed() };

  it('changes no order', () => {
    const [one, other] = [request, reversed].map((body) => planOrders(body).orders[0]);
    expect([other.complete, other.lines.toReversed(), other.loss]).toEqual([true, one.lines, one.loss]);
  });

  it('changes no calendar', () => {
    const small = requestFor({ ...SMALL_SUPPLIERS['a minimum'], orderDays: ['mon', 'thu'] });
    const [one, other] = [small.items, small.items.toReversed()].map(
      (items) => planCalendars({ ...small, items }).suppliers[0],
    );
    expect({ ...other, items: other.items.toReversed() }).toEqual(one);
  });
});

it('calls it a tie where ordering and waiting lose about the same', () => {
  const item = {
    id: 1,
    supplier: 'S',
    stock: [],
    parameters: { ...GOODS, shelfLifeDays: 1, leadTimeDays: 0, orderDays: ['mon'] },
  };
  const orderAt = (deliveryCost) =>
    planOrders({ today: TODAY, suppliers: [{ id: 'S', deliveryCost }], items: [item] }).orders[0];
  const worth = orderAt(0).lines[0].options[0].loss;
  const isTie = (share) => orderAt(share * worth).warnings.some(({ code }) => code === 'close-call');
  expect([0.5, 0.97, 1.03, 2].map(isTie)).toEqual([false, true, true, false]);
});

it('hands its tasks a large default once, and not with each line', async () => {
  const demandProbabilities = Array.from({ length: 5000 }, (_, units) => (units < 4 ? 0.25 : 0));
  const items = Array.from({ length: 12 }, (_, id) => ({ id, supplier: `S${id % 4}` }));
  const body = { today: TODAY, assume: UNSAID, defaults: { unitCost: 1, sellingPrice: 2, demandProbabilities }, items };
  const large = new Set();
  const note = (value) => {
    if (value instanceof Uint8Array) value.length > 9000 && large.add(value);
    else if (value && typeof value === 'object') Object.values(value).forEach(note);
  };
  const run = async (task, input) => {
    if (!input.files) note(input);
    return task(input);
  };
  const files = [{ input: 'json', blocks: [Buffer.from(JSON.stringify(body))] }];
  await orderJob.answer({ files, query: {}, output: 'json' }, { count: 1, run, report: () => undefined });
  expect(large.size).toBe(1);
});

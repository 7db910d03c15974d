import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planCalendars, planOrders } from '../../src/index.ts';
import { bestBasket } from '../../src/purchasing/order/basket.ts';
import { seeded } from '../support/arbitraries.ts';
import { TODAY } from '../support/sales.ts';
import { requestFor, SMALL_SUPPLIERS } from '../support/suppliers.ts';

/** The least loss over every combination, or Infinity. */
function bruteForce(
  lists,
  { deliveryCost = 0, freeDeliveryFrom = Infinity, minOrderValue = 0, maxOrderValue = Infinity, maxLoad = Infinity },
  sums = { value: 0, load: 0, loss: 0 },
) {
  const [first, ...rest] = lists;
  const { value, load, loss } = sums;
  const terms = { deliveryCost, freeDeliveryFrom, minOrderValue, maxOrderValue, maxLoad };
  if (first)
    return Math.min(
      ...first.map((one) =>
        bruteForce(rest, terms, { value: value + one.value, load: load + one.load, loss: loss + one.loss }),
      ),
    );
  const isAllowed =
    (value === 0 || value >= minOrderValue - 1e-9) && value <= maxOrderValue + 1e-9 && load <= maxLoad + 1e-9;
  return isAllowed ? loss + (value > 0 && value < freeDeliveryFrom - 1e-9 ? deliveryCost : 0) : Infinity;
}

const amount = (max) => fc.integer({ min: 1, max: 100 * max }).map((cents) => cents / 100);

it('chooses as brute force does, under every mix of limits', () => {
  const line = fc
    .tuple(amount(20), amount(5), fc.array(amount(30), { minLength: 1, maxLength: 6 }), fc.constantFrom(0, 0, 0, 1))
    .map(([price, weight, losses, least]) =>
      losses.map((loss, at) => ({
        quantity: at + least,
        value: (at + least) * price,
        load: (at + least) * weight,
        loss,
      })),
    );
  const limits = fc.record(
    {
      deliveryCost: amount(25),
      freeDeliveryFrom: amount(250),
      minOrderValue: amount(150),
      maxOrderValue: amount(200),
      maxLoad: amount(40),
    },
    { requiredKeys: [] },
  );
  const mixes = new Set();
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 5 }), limits, (lists, given) => {
    const basket = bestBasket(lists, {
      deliveryCost: 0,
      freeDeliveryFrom: Infinity,
      minOrderValue: 0,
      maxOrderValue: Infinity,
      maxLoad: Infinity,
      ...given,
    });
    expect([basket?.loss ?? Infinity, basket?.gap ?? 0]).toEqual([
      expect.closeTo(bruteForce(lists, given), 8),
      expect.closeTo(0, 8),
    ]);
    mixes.add(Object.keys(given).join());
  });
  fc.assert(property, seeded(4000));
  expect(mixes.size).toBe(32);
});

const GOODS = {
  annualDemand: 2000,
  dailyDemandStdDev: 3,
  unitCost: 2,
  sellingPrice: 3.4,
  holdingRatePerYear: 0.25,
  leadTimeDays: 1,
  orderMultiple: 12,
  orderDays: ['mon'],
};
const ITEMS = [8, 9, 200].map((shelfLifeDays, id) => ({
  id,
  supplier: 'S',
  stock: [],
  loadPerUnit: id + 1,
  parameters: { ...GOODS, shelfLifeDays },
}));
const orderUnder = (limits, items = ITEMS) =>
  planOrders({ today: TODAY, suppliers: [{ id: 'S', ...limits }], items }).orders[0];

it.each([
  [{ deliveryCost: 20, freeDeliveryFrom: 380 }, ['freeDeliveryFrom'], 'makes delivery free and gains'],
  [{ minOrderValue: 220 }, ['minOrderValue'], 'to reach the minimum of 220.00', 100],
  [{ maxOrderValue: 200 }, ['maxOrderValue'], 'within the maximum value'],
  [{ maxLoad: 150 }, ['maxLoad'], 'within the maximum load'],
  [{ deliveryCost: 1, freeDeliveryFrom: 3000 }, [], 'not worth reaching'],
  [{ deliveryCost: 5000 }, ['deliveryCost'], 'is not worth a delivery'],
])('meets %j at the least loss of its options', (limits, binding, mention, stock = 0) => {
  const order = orderUnder(limits, ITEMS.with(2, { ...ITEMS[2], stock: [{ quantity: stock }] }));
  const lists = order.lines.map(({ options }, at) =>
    options.map((option) => ({ ...option, load: option.quantity * (at + 1) })),
  );
  expect(order).toMatchObject({
    binding,
    loss: expect.closeTo(bruteForce(lists, limits), 8),
    summary: expect.stringContaining(mention),
  });
  for (const { options } of order.lines) expect([options[0].quantity, options.length < 50]).toEqual([0, true]);
});

it('tops up with what keeps, and around a line that is fixed', () => {
  const limits = { deliveryCost: 20, freeDeliveryFrom: 400 };
  const extra = ({ lines }) => lines.map(({ quantity, bestQuantity }) => Math.sign(quantity - bestQuantity));
  expect(extra(orderUnder(limits))).toEqual([0, 0, 1]);
  const fixed = orderUnder(limits, ITEMS.with(0, { ...ITEMS[0], quantity: 12 }));
  expect([fixed.lines[0].quantity, fixed.deliveryCost, extra(fixed)]).toEqual([12, 0, [-1, 0, 1]]);
  expect(orderUnder({ maxOrderValue: 10 }, [{ ...ITEMS[0], quantity: 12 }]).warnings).toMatchObject([
    { code: 'limits-not-met' },
  ]);
});

it('orders for weeks from a supplier whose daily margin is under its charge, but only when the stock runs low', () => {
  const request = requestFor(SMALL_SUPPLIERS['long-lived goods, and a daily margin under the charge']);
  const withDays = (days) =>
    planOrders({
      ...request,
      today: TODAY,
      items: request.items.map((item) => ({
        ...item,
        stock: [{ quantity: (days * item.parameters.annualDemand) / 365 }],
      })),
    }).orders[0];
  expect(withDays(1).lines[0].quantity).toBeGreaterThan(3 * 28);
  expect(withDays(25).value).toBe(0);
});

it("finds a calendar, with each item's rule and the other frequencies", () => {
  const supplier = SMALL_SUPPLIERS['fresh goods and a charge'];
  const request = requestFor({ ...supplier, orderDays: ['mon', 'wed', 'thu'], items: supplier.items.slice(0, 2) });
  const [calendar] = planCalendars({ ...request, items: [...request.items, { id: 'bad', supplier: 'S' }] }).suppliers;
  const { orderDays, items, netCost, deliveryCost, ordersPerYear, alternatives, summary, complete } = calendar;
  expect([orderDays, complete, items[0].policy.levels.map(({ orderDay }) => orderDay)]).toEqual([
    ['mon', 'thu'],
    false,
    ['mon', 'thu'],
  ]);
  expect(deliveryCost).toBeCloseTo(12 * ordersPerYear, 6);
  expect(netCost).toBeCloseTo(deliveryCost - items[0].objective.value - items[1].objective.value, 6);
  expect(
    alternatives
      .filter((one) => one.orderEveryWeeks === 1)
      .map((one) => one.orderDays.length)
      .sort(),
  ).toEqual([1, 3]);
  expect(summary).toMatch(
    /^Order on Mon and Thu\. Expect about 2 orders a week\. That is a tie, within noise, with ordering on Mon, Wed and Thu\.$/,
  );
});

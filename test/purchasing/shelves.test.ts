import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { drawing } from '../support/catalogue.ts';
import { codesOf, daysFrom } from '../support/chain.ts';
import { lineFor, STEADY } from '../support/lines.ts';
import { dateAt, TODAY } from '../support/sales.ts';

const parameters = { leadTimeDays: 1, orderDays: ['mon', 'thu'], shelfLifeDays: 10 };
const stock = [{ quantity: 15, expiresOn: dateAt(8) }];

it.each([
  [{}, 25, [], []],
  [{ displayMinimum: 12 }, 37, ['displayMinimum'], []],
  [{ maxStock: 20 }, 15, ['maxStock'], []],
  [{ maxStock: 96 }, 25, [], []],
  [{ displayMinimum: 12, maxStock: 36 }, 31, ['displayMinimum'], ['display-not-kept']],
  [{ displayMinimum: 12, lastSaleOn: dateAt(3) }, 25, [], ['display-not-kept']],
  [{ displayMinimum: 12, parameters: { ...parameters, shelfLifeDays: 3 }, stock: [] }, 30, [], ['display-not-kept']],
  [{ maxStock: 20, parameters: { ...parameters, orderMultiple: 24 } }, 0, ['maxStock'], ['shelf-too-small']],
  [{ maxStock: 40, openOrders: [{ quantity: 40, arrivesOn: dateAt(3) }] }, 15, [], []],
  [{ maxStock: 35, openOrders: [{ quantity: 40, arrivesOn: dateAt(3) }] }, 15, [], ['shelf-overfilled']],
  [{ maxStock: 20, quantity: 40 }, 40, [], ['shelf-overfilled']],
])('orders for the shelf %j', (item, quantity, binding, codes) => {
  const line = lineFor({ parameters, stock, ...item });
  expect([line.quantity, line.binding, codesOf(line)]).toEqual([quantity, binding, codes]);
  expect(line.loss > 0).toBe(line.quantity !== line.bestQuantity);
});

it("lets no display take the room that another line's sales need", () => {
  const items = [undefined, 50].map((displayMinimum, id) => ({
    id,
    supplier: 'S',
    stock,
    displayMinimum,
    parameters: { ...STEADY, ...parameters },
  }));
  const { lines } = planOrders({ today: TODAY, suppliers: [{ id: 'S', maxOrderValue: 80 }], items }).orders[0];
  expect(lines.map((line) => [line.quantity, codesOf(line)])).toEqual([
    [25, []],
    [25, ['display-not-kept']],
  ]);
});

it.each(daysFrom(1, 60))('keeps every limit, or names the one that gave way, seed %d', (seed) => {
  const { between, pick } = drawing(seed + 300);
  const maybe = (low, high) => pick(undefined, Math.round(between(low, high)));
  const items = daysFrom(0, 3).map((id) => ({
    ...{
      id,
      supplier: 'S',
      stock: [{ quantity: Math.round(between(5, 60)) }],
      quantity: pick(undefined, undefined, undefined, 24),
    },
    ...{ displayMinimum: maybe(3, 40), maxStock: maybe(20, 120) },
    parameters: {
      ...STEADY,
      dailyDemandStdDev: 4,
      leadTimeDays: 1,
      orderDays: ['mon', 'thu'],
      orderMultiple: pick(1, 6, 12),
      minOrderQuantity: maybe(5, 24),
      maxOrderQuantity: maybe(36, 90),
    },
  }));
  const limits = {
    minOrderValue: maybe(30, 120),
    maxOrderValue: maybe(120, 200),
    maxLoad: maybe(40, 200),
    deliveryCost: maybe(2, 30),
  };
  const request = JSON.parse(JSON.stringify({ today: TODAY, suppliers: [{ id: 'S', ...limits }], items }));
  const [order] = planOrders(request).orders;
  const { minOrderValue = 0, maxOrderValue = Infinity, maxLoad = Infinity } = limits;
  const keepsLimits =
    (order.value === 0 || order.value >= minOrderValue) && order.value <= maxOrderValue && order.load <= maxLoad;
  expect(keepsLimits || codesOf(order).includes('limits-not-met')).toBe(true);
  for (const [at, line] of order.lines.entries()) {
    const {
      stock: [lot],
      displayMinimum = 0,
      maxStock = Infinity,
      quantity: fixed,
      parameters: own,
    } = items[at];
    const { orderMultiple, minOrderQuantity = 0, maxOrderQuantity = Infinity } = own;
    const { quantity } = line;
    const delivered = Math.max(lot.quantity - 10, 0) + quantity;
    const isAllowed =
      quantity === 0 ||
      (quantity % orderMultiple === 0 && quantity >= minOrderQuantity && quantity <= maxOrderQuantity);
    expect([
      fixed === undefined ? isAllowed : quantity === fixed,
      Math.max(delivered - 30, 0) >= displayMinimum || codesOf(line).includes('display-not-kept'),
      quantity === 0 || delivered <= maxStock || codesOf(line).includes('shelf-overfilled'),
    ]).toEqual([true, true, true]);
  }
});

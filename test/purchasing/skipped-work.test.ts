import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { TODAY } from '../support/sales.ts';

/* Work that cannot change an order is left out. These hold the orders on both sides of where that begins. */

const itemOf = (id, daily, stock, parameters = {}) => ({
  id,
  supplier: 'S',
  parameters: {
    annualDemand: 365 * daily,
    unitCost: 1,
    sellingPrice: 1.6,
    holdingRatePerYear: 0.2,
    leadTimeDays: 1,
    ...parameters,
  },
  stock: [{ quantity: stock }],
  openOrders: [],
});
const orderOf = (items, terms) => planOrders({ today: TODAY, suppliers: [{ id: 'S', ...terms }], items }).orders[0];
const quantitiesOf = ({ lines }) => lines.map(({ quantity }) => quantity);
const shopWith = (daysInStock) =>
  [20, 30, 40, 50, 60].map((daily, id) => itemOf(id, daily, Math.round(daysInStock * daily), { shelfLifeDays: 30 }));

it('orders as if there were no minimum, where every order is far above it', () => {
  const items = shopWith(1);
  expect(quantitiesOf(orderOf(items, { minOrderValue: 50 }))).toEqual(quantitiesOf(orderOf(items)));
});

it('still keeps to that minimum on a morning when the shelves are nearly full', () => {
  const values = [2.2, 2.4, 2.6, 2.8, 3, 3.2].map((days) =>
    [{}, { minOrderValue: 50 }].map((terms) => orderOf(shopWith(days), terms).value),
  );
  expect(values.some(([free]) => free > 0 && free < 50)).toBe(true);
  expect(values.filter(([, limited]) => limited > 0 && limited < 50)).toEqual([]);
});

it('orders nothing at any stock above the first that can wait, and prices an order there at about its holding', () => {
  const stocks = Array.from({ length: 30 }, (_, at) => 10 * at);
  const { lines } = orderOf(stocks.map((stock) => itemOf(stock, 20, stock, { orderMultiple: 12 })));
  const first = lines.findIndex(({ quantity }) => quantity === 0);
  // Two days of Poisson demand, and up to four deviations.
  expect(stocks[first]).toBeGreaterThan(40);
  expect(stocks[first]).toBeLessThanOrEqual(70);
  expect(lines.slice(first).filter(({ quantity }) => quantity > 0)).toEqual([]);
  // A pack that comes so many days early.
  const early = (stocks.at(-1) - stocks[first]) / 20;
  const { loss } = lines.at(-1).options.find(({ quantity }) => quantity === 12);
  expect(loss / ((12 * 0.2 * early) / 365)).toBeCloseTo(1, 0);
});

import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { randomFrom } from '../support/daily-simulator.ts';
import { dateAt, TODAY } from '../support/sales.ts';

const LIMITS = [
  { minOrderValue: 60 },
  { minOrderValue: 110 },
  { deliveryCost: 9, freeDeliveryFrom: 90 },
  { deliveryCost: 4 },
  { maxLoad: 40 },
  {},
];

it.each(LIMITS.flatMap((limits) => [1, 2].map((seed) => [limits, seed])))(
  'only adds to an order under %j, seed %i',
  (limits, seed) => {
    const random = randomFrom(seed);
    const items = [0, 1, 2, 3].map((id) => ({
      id,
      supplier: 'S',
      parameters: {
        annualDemand: 365 * (3 + 9 * random()),
        unitCost: 1 + 3 * random(),
        sellingPrice: 6,
        shelfLifeDays: [5, 9, 30, 90][id],
        leadTimeDays: 1,
      },
      stock: [{ quantity: Math.round(45 * random()), expiresOn: dateAt(4) }],
    }));
    const request = {
      today: TODAY,
      suppliers: [{ id: 'S', ...limits, defaults: { orderDays: ['mon', 'thu'] } }],
      items,
    };
    const [brief, detailed] = [false, true].map((detail) => planOrders({ ...request, detail }).orders[0]);
    const lines = brief.lines.map((line) => ({ ...line, options: expect.arrayContaining(line.options) }));
    expect(detailed).toMatchObject({ ...brief, lines });
    expect(detailed.lines.every(({ supply, forecast }) => supply && forecast)).toBe(true);
  },
);

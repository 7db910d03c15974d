import { expect, it } from 'vitest';
import { recordsOf } from '../../src/connectors/tryton/book.ts';

const on = (day) => `2027-03-0${day}`;
const move = (day, kind, quantity, expiresOn?) => ({ date: on(day), kind, quantity, expiresOn });
const records = (moves, inventories = []) => recordsOf({ opening: [], moves, inventories }, () => undefined, on(5));

it('keeps only the total of goods that come by lot and are sold without', () => {
  expect(records([move(1, 'supply', 24, on(7)), move(2, 'use', -10)]).stock).toEqual([{ quantity: 14 }]);
});

it("has today's delivery once, and not in the morning's stock", () => {
  const { stock, deliveries } = records([move(1, 'supply', 5), move(5, 'supply', 24), move(5, 'use', -8)]);
  expect(stock).toEqual([{ quantity: 0 }]);
  expect(deliveries.at(-1)).toMatchObject({ date: on(5), quantity: 24 });
});

it("takes an inventory as the next morning's count, and its correction as no waste", () => {
  const { counts, waste } = records(
    [move(1, 'supply', 20), move(2, 'use', -4), move(2, 'correction', -3), move(3, 'loss', -1)],
    [on(2)],
  );
  expect(counts).toEqual([{ date: on(3), quantity: 13 }]);
  expect(waste).toEqual([{ date: on(3), quantity: 1 }]);
});

it('takes returns off the sales and the deliveries', () => {
  const { sales, deliveries, waste, stock } = records([
    move(1, 'supply', 20),
    move(2, 'supply', -5),
    move(2, 'use', -4),
    move(2, 'use', 1),
  ]);
  expect({ sales, deliveries, waste, stock }).toMatchObject({
    sales: [{ quantity: 3 }],
    deliveries: [{ quantity: 15 }],
    waste: [],
    stock: [{ quantity: 12 }],
  });
});

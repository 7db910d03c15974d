import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { dateAt } from '../support/sales.ts';
import { mean } from '../support/uncertain.ts';
import { HISTORY, madeUpLines, requestOf } from '../support/untidy.ts';

/** What ordering by the ledger loses on each line, as an order that is told the real shelves judges it. */
function morningOf(seed) {
  const lines = madeUpLines(seed, { count: 16, isReliable: true, countEvery: 56, lossRate: 0.02 });
  const request = { ...requestOf(lines, HISTORY), maxCounts: 3 };
  const { orders, actions } = planOrders(request);
  const quantities = new Map(orders.flatMap((order) => order.lines.map(({ id, quantity }) => [id, quantity])));
  const items = lines.map((line) => {
    const lots = [...new Set(line.shelf)].map((last) => ({
      quantity: line.shelf.filter((one) => one === last).length,
      expiresOn: line.date(last),
    }));
    const stock = [{ quantity: 0 }, ...lots].map((lot) => ({ ...lot, countedOn: request.today }));
    return { ...line.item(), stock, quantity: quantities.get(line.id) };
  });
  const judged = planOrders({ ...request, items }).orders.flatMap((order) => order.lines);
  const asked = actions.flatMap(({ kind, id }) => (kind === 'count' ? id : []));
  return {
    following: judged.reduce((sum, { id, loss }) => sum + (asked.includes(id) ? loss : 0), 0),
    atRandom: asked.length * mean(judged.map(({ loss }) => loss)),
  };
}

it('saves more by the counts that it asks for than by as many at random', () => {
  const mornings = Array.from({ length: 16 }, (_, at) => morningOf(at + 1));
  const [following, atRandom] = ['following', 'atRandom'].map((name) => mean(mornings.map((one) => one[name])));
  expect(following).toBeGreaterThan(1.5 * atRandom);
});

it("takes next to nothing off the other lines for one line's miscount", () => {
  const itemOf = (id, daily, shelfLifeDays, counts) => ({
    id,
    parameters: { unitCost: 1, sellingPrice: 2, leadTimeDays: 1, shelfLifeDays },
    sales: Array.from({ length: 28 }, (_, back) => ({ date: dateAt(-1 - back), quantity: daily })),
    counts: counts.map((quantity, at) => ({ date: dateAt(at - 3), quantity })),
    deliveries: id === 'MILK' ? [{ date: dateAt(-2), quantity: 30 }] : [],
    openOrders: [],
  });
  const items = [itemOf('MILK', 10, 7, [15, 2]), itemOf('RICE', 2, 200, [40])];
  const [, rice] = planOrders({ today: dateAt(0), items }).orders[0].lines;
  expect(rice.stock.quantity).toBeGreaterThanOrEqual(33);
});

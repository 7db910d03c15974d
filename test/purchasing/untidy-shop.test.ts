import { expect, it } from 'vitest';
import { planOrders, replayOrders } from '../../src/index.ts';
import { mean } from '../support/uncertain.ts';
import { byUsualRule, HISTORY, live, madeUpLines, quantitiesIn, requestOf } from '../support/untidy.ts';

const byLotwise = (lines, day) => quantitiesIn(planOrders(requestOf(lines, day)), lines);
const lossOf = (lines) => lines.reduce((sum, { money }) => sum + money.loss, 0);

it('knows the shelves and their empty days, and how far to trust that', () => {
  const lines = [1, 2].flatMap((seed) => {
    const own = madeUpLines(seed);
    const { orders } = planOrders({ ...requestOf(own, HISTORY), detail: true });
    return orders.flatMap((order) => order.lines).map((told) => ({ told, real: own.find(({ id }) => id === told.id) }));
  });
  const errorOf = (figure) => Math.sqrt(mean(lines.map((line) => (figure(line) - line.real.shelf.length) ** 2)));
  expect(errorOf(({ told }) => told.stock.quantity)).toBeLessThan(errorOf(({ real }) => real.book) / 2);
  const isWithin = ({ told: { stock }, real }) =>
    Math.abs(stock.quantity - real.shelf.length) <= 2 * stock.stdDev + 0.5;
  expect(mean(lines.map(isWithin))).toBeGreaterThan(0.85);
  const agreed = lines.flatMap(({ told, real }) =>
    told.stock.days.map(({ soldOut }, at) => soldOut === real.soldOut.has(HISTORY - 28 + at)),
  );
  expect(mean(agreed)).toBeGreaterThan(0.9);
});

it('saves in an untidy shop, and its replay says about as much', () => {
  const days = { start: HISTORY, scored: HISTORY + 14, end: HISTORY + 70 };
  const shop = () => madeUpLines(7, { count: 4 });
  const [usual, ours] = [byUsualRule(1), byLotwise].map((rule) => live(shop(), days, rule));
  expect(lossOf(ours)).toBeLessThan(0.75 * lossOf(usual));

  const { saving, policies } = replayOrders({ ...requestOf(usual, days.end), from: usual[0].date(days.scored) });
  const told = Object.fromEntries(policies.map(({ policy, loss }) => [policy, loss]));
  expect([saving.against, Math.abs(told.deliveries / lossOf(usual) - 1) < 0.5]).toEqual(['deliveries', true]);
  expect(Math.abs(told.deliveries - told.lotwise - (lossOf(usual) - lossOf(ours)))).toBeLessThan(0.3 * lossOf(usual));
});

it('gives every rule of a replay the deliveries that were really late', () => {
  const lines = madeUpLines(3, { count: 1 });
  const { policies } = replayOrders({ ...requestOf(lines, HISTORY), from: lines[0].date(HISTORY - 42), detail: true });
  const came = new Map(
    lines[0].records.deliveries.filter(({ quantity }) => quantity > 0).map((one) => [one.orderedOn, one]),
  );
  for (const {
    lines: [{ orders }],
  } of policies.slice(0, 2)) {
    const shared = orders.filter(({ date }) => came.has(date));
    expect(shared.map(({ arrivesOn }) => arrivesOn)).toEqual(shared.map(({ date }) => came.get(date).date));
    expect(shared.some(({ date, arrivesOn }) => arrivesOn > came.get(date).dueOn)).toBe(true);
  }
});

it('claims no saving against deliveries whose lost sales nothing shows', () => {
  const [line] = madeUpLines(3, { count: 1, life: 400, isReliable: true });
  const { counts: _, deliveries, ...item } = line.item();
  const plain = deliveries.map(({ date, quantity }) => ({ date, quantity: quantity + 20 }));
  const { saving, warnings } = replayOrders({
    today: line.date(HISTORY),
    from: line.date(HISTORY - 28),
    items: [{ ...item, deliveries: plain }],
  });
  expect(saving.against).toBe('usual-rule');
  expect(warnings.map(({ message }) => message).join()).toContain('no saving is claimed');
});

it('asks each store for no more counts than it may', () => {
  const lines = madeUpLines(2, { count: 16, life: 90, countEvery: 91, lossRate: 0.01 });
  const items = ['North', 'South'].flatMap((location) => lines.map((line) => ({ ...line.item(), location })));
  const countsIn = (maxCounts) =>
    planOrders({ today: lines[0].date(HISTORY), items, maxCounts }).actions.filter(({ kind }) => kind === 'count');
  const [all, few] = [countsIn(16), countsIn(2)];
  const valuesOf = (counts) => counts.map(({ value }) => value);
  expect([all.length > 4, valuesOf(few)]).toEqual([true, valuesOf(all).slice(0, 4)]);
  expect(few.map(({ location }) => location).sort()).toEqual(['North', 'North', 'South', 'South']);
});

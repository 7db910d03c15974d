import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { answerFor, lineFor, STEADY } from '../support/lines.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';

const selling = (quantity, days = 28) =>
  Array.from({ length: days }, (_, at) => ({ date: dateAt(at - days), quantity }));
const on = (day, quantity, lastDay) => ({
  date: dateAt(day),
  quantity,
  ...(lastDay !== undefined && { expiresOn: dateAt(lastDay) }),
});
const FROM_SALES = { annualDemand: undefined, dailyDemandStdDev: undefined };

/** It sells 10 a day, the oldest first, and keeps for a week. */
const itemWith = ({ parameters, ...records }) => ({
  stock: undefined,
  sales: selling(10),
  deliveries: [],
  ...records,
  parameters: { ...FROM_SALES, shelfLifeDays: 7, leadTimeDays: 1, ...parameters },
});
const lineWith = (records, request = {}) => lineFor(itemWith(records), {}, { detail: true, ...request });
const lotsOf = ({ stock }) => stock.lots.map(({ quantity, expiresOn }) => [quantity, expiresOn]);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('worked ledgers', () => {
  it('adds deliveries to the last count, and takes sales from the oldest', () => {
    // 25 − 10 − 10 leaves 5 of the count, which go first on the third day.
    const line = lineWith({ counts: [on(-9, 99), on(-3, 25, 2)], deliveries: [on(-2, 24, 4), on(-1, 12)] });
    expect(lotsOf(line)).toEqual([
      [19, dateAt(4)],
      [12, dateAt(5)],
    ]);
    expect(line.stock).toMatchObject({ quantity: 31, basis: 'rolled', countedOn: dateAt(-3) });
  });

  it('lets a share take the freshest, and drops what that leaves past its date', () => {
    // Each day takes 6 old and 4 new. Of the old, 20 − 12 expire, and the last day's 10 are all new.
    const parameters = { freshestFirstShare: 0.4 };
    const line = lineWith({ parameters, counts: [on(-3, 20, -2)], deliveries: [on(-3, 40, 3)] });
    expect(lotsOf(line)).toEqual([[22, dateAt(3)]]);
    expect(line.stock.days.map(({ expired, night }) => [expired, night])).toEqual([
      [0, 50],
      [8, 32],
      [0, 22],
    ]);
  });

  it.each([
    ['before its date', -4, 5],
    ['on its date', -3, 5],
    ['on the day after', -2, 5],
    ['and more than expired', -3, 8],
  ])('takes off waste once, when it is written down %s', (_when, day, quantity) => {
    // 5 of the old lot are left on its last night.
    const line = lineWith({ counts: [on(-4, 25, -3), on(-4, 50, 2)], waste: [on(day, quantity)] });
    expect(lotsOf(line)).toEqual([[50 - 20 - (quantity - 5), dateAt(2)]]);
  });

  it.each([
    [32, [2, 30]],
    [25, [25]],
    [45, [15, 30]],
  ])('corrects the oldest lots by a count of %d', (counted, lots) => {
    const line = lineWith({ deliveries: [on(-2, 30), on(-1, 30)], counts: [on(0, counted)] });
    expect(line.stock.lots.map(({ quantity }) => quantity)).toEqual(lots);
    expect(line.stock).toMatchObject({ basis: 'counted', stdDev: 0, countedOn: TODAY });
  });

  it("starts from the first delivery where there is no count, and has today's", () => {
    const line = lineWith({ deliveries: [on(-2, 35), on(0, 12)] });
    expect(lotsOf(line)).toEqual([
      [15, dateAt(4)],
      [12, dateAt(6)],
    ]);
  });

  it('takes a stock with the date of its count for a count', () => {
    const stock = [{ quantity: 50, expiresOn: dateAt(3), countedOn: dateAt(-3) }];
    expect(lineWith({ stock }).stock).toEqual(lineWith({ counts: [on(-3, 50, 3)] }).stock);
  });

  it('spreads weekly totals over their days', () => {
    const sales = [-28, -21, -14, -7].map((day) => ({ date: dateAt(day), quantity: 70 }));
    expect(lineWith({ sales, counts: [on(-3, 50)] }).stock.quantity).toBe(20);
  });

  it('takes off the usual sales for days that the sales do not reach, and says so', () => {
    const line = lineWith({ sales: selling(10).slice(0, -2), counts: [on(-3, 50)] }, { assume: ['history-is-old'] });
    expect([line.stock.quantity, codesOf(line).includes('stock-reckoned')]).toEqual([20, true]);
  });

  it('keeps weights to the gram', () => {
    const line = lineWith({ parameters: { soldByWeight: true }, sales: selling(0.35), counts: [on(-3, 2.5)] });
    expect(line.stock.quantity).toBeCloseTo(1.45, 9);
  });
});

it('has as many units come in as go out', () => {
  const records = (most) =>
    fc.array(fc.record({ day: fc.integer({ min: -28, max: -1 }), quantity: fc.nat(most) }), { maxLength: 12 });
  const shops = fc.record({
    counts: records(60),
    deliveries: records(60),
    waste: records(8),
    sold: fc.array(fc.nat(14), { minLength: 28, maxLength: 28 }),
    life: fc.constantFrom(1, 2, 5, 12, undefined),
    share: fc.constantFrom(0, 0.4, 1, undefined),
  });
  const total = (rows, name) => rows.reduce((sum, row) => sum + row[name], 0);
  for (const { sold, life, share, ...lists } of fc.sample(shops, { seed: 3, numRuns: 60 })) {
    const [counts, deliveries, waste] = Object.values(lists).map((rows) =>
      rows.map(({ day, quantity }) => on(day, quantity)),
    );
    const sales = sold.map((quantity, at) => on(at - 28, quantity + 1));
    const parameters = { shelfLifeDays: life, freshestFirstShare: share, orderDays: ['tue'] };
    const { stock } = lineWith({ counts: [on(-28, 20), ...counts], deliveries, waste, sales, parameters });
    const came = total(stock.days, 'correction') + total(deliveries, 'quantity') + total(stock.days, 'unexplained');
    const went =
      total(sales, 'quantity') +
      ['waste', 'expired', 'missing'].reduce((sum, name) => sum + total(stock.days, name), 0);
    expect(came - went).toBeCloseTo(stock.days.at(-1).night, 1);
    expect(Math.abs(came - went - stock.quantity)).toBeLessThan(0.55);
    expect(total(stock.days, 'waste')).toBeLessThanOrEqual(total(waste, 'quantity') + 0.01);
    expect(stock.days.flatMap(({ correction: _, ...day }) => Object.values(day)).filter((value) => value < 0)).toEqual(
      [],
    );
  }
});

describe('a stock figure', () => {
  const deliveries = [on(-12, 100), on(-2, 50)];

  it('is believed alone, dated by the deliveries, and cut to what can still be good', () => {
    expect(lotsOf(lineWith({ deliveries, stock: [{ quantity: 24 }] }))).toEqual([[24, dateAt(4)]]);
    const line = lineWith({ deliveries, stock: [{ quantity: 90 }] });
    expect([line.stock.quantity, line.stock.basis, codesOf(line)]).toEqual([30, 'book', ['stock-expired']]);
  });

  it('is believed whole beside deliveries that have stopped coming in', () => {
    expect(lineWith({ deliveries: deliveries.slice(0, 1), stock: [{ quantity: 24 }] }).stock.quantity).toBe(24);
  });

  it('gives way to counts, and a large difference asks for a count', () => {
    const records = { counts: [on(-3, 50)], stock: [{ quantity: 80 }] };
    const { orders, actions } = answerFor(itemWith(records));
    expect(orders[0].lines[0].stock.quantity).toBe(20);
    expect(actions[0]).toMatchObject({ kind: 'count', summary: expect.stringContaining('the book has 80') });
    expect(lineWith(records, { stockCountedOn: TODAY }).stock.basis).toBe('counted');
  });

  it('gives the order that a dated count of this morning gives', () => {
    const item = { sales: madeUpSales(1, 56, () => 10), deliveries: undefined };
    const [counted, given] = [
      { counts: [on(0, 9, 1), on(0, 14, 4)] },
      {
        stock: [
          { quantity: 9, expiresOn: dateAt(1) },
          { quantity: 14, expiresOn: dateAt(4) },
        ],
      },
    ];
    expect(lineWith({ ...item, ...counted }).options).toEqual(lineWith({ ...item, ...given }).options);
  });
});

describe('doubt', () => {
  const durable = { shelfLifeDays: undefined };
  const countedAt = (day) =>
    lineWith({ parameters: durable, sales: madeUpSales(2, 120, () => 10), counts: [on(day, 15 - 10 * day)] });

  it('grows from the last count', () => {
    const deviations = [0, -2, -20, -90].map((day) => countedAt(day).stock.stdDev);
    expect([deviations, new Set(deviations).size]).toEqual([deviations.toSorted((one, other) => one - other), 4]);
  });

  it('raises the order', () => {
    const parameters = { ...durable, orderDays: ['mon'] };
    const rolled = lineWith({ parameters, sales: selling(10, 120), counts: [on(-100, 1040)] });
    const known = lineWith({ parameters, sales: selling(10, 120), stock: [{ quantity: 40 }] });
    expect([rolled.stock.quantity, rolled.quantity > known.quantity]).toEqual([40, true]);
  });

  it('grows with sales that no record explains, which are no sold-out days', () => {
    const { orders, actions } = answerFor(itemWith({ counts: [on(-6, 15)] }), {}, { detail: true });
    const [{ stock, sales }] = orders[0].lines;
    expect([stock.quantity, stock.stdDev > 10, actions[0].kind]).toEqual([0, true, 'count']);
    expect(sales.filter(({ soldOut }) => soldOut)).toEqual([]);
  });

  it('is a question where no deliveries are given, and the count cannot have lasted', () => {
    expect(lineWith({ counts: [on(-6, 15)], deliveries: undefined }).error.code).toBe('count-is-old');
  });
});

describe('an empty shelf', () => {
  const demand = madeUpSales(5, 84, () => 20);
  const sales = demand.map(({ date, quantity }, at) => ({
    date,
    quantity: at % 3 === 2 ? Math.min(quantity, 6) : quantity,
  }));
  const deliveries = sales.map(({ date }, at) => ({ date, quantity: at % 3 === 2 ? 6 : 60 }));
  const parameters = { shelfLifeDays: 1 };
  const meanOf = ({ forecast }) => forecast.reduce((sum, one) => sum + one) / forecast.length;

  it('teaches no lower demand', () => {
    expect(meanOf(lineWith({ parameters, sales, deliveries: undefined, stock: [] }))).toBeLessThan(17);
    expect(Math.abs(meanOf(lineWith({ parameters, sales, deliveries })) - 20)).toBeLessThan(1.5);
  });

  it('is not one whose goods all expire each night', () => {
    const counts = sales.map(({ date }) => ({ date, quantity: 0 }));
    const line = lineWith({ parameters, sales, counts: [...counts, on(0, 0)], deliveries: undefined });
    expect(line.sales.filter(({ soldOut }) => soldOut)).toEqual([]);
  });

  it("is not a slow seller's with one unit left", () => {
    const line = lineWith({
      parameters: { shelfLifeDays: 60 },
      sales: selling(1),
      counts: [on(-28, 2)],
      deliveries: selling(1).slice(1),
    });
    expect([line.stock.quantity, line.sales.filter(({ soldOut }) => soldOut)]).toEqual([1, []]);
  });
});

it('learns what goes missing from the counts', () => {
  // 200 stand on the shelf, and 1% of them go each night.
  const weeks = Array.from({ length: 12 }, (_, week) => on(7 * week - 98, 200));
  const deliveries = selling(12, 98);
  const line = lineWith({
    parameters: { shelfLifeDays: undefined },
    sales: selling(10, 98),
    counts: weeks,
    deliveries,
  });
  expect(Math.abs(line.stock.quantity - 200)).toBeLessThan(4);
});

describe('a bad record', () => {
  it.each([
    [{ counts: [on(-3, 50), on(2, 8)] }, 'record-in-future', dateAt(2)],
    [{ waste: [on(1, 8)] }, 'record-in-future', dateAt(1)],
    [{ deliveries: [{ ...on(-2, 8), orderedOn: dateAt(-1) }] }, 'delivery-dates-differ', 'before its order'],
    [{ deliveries: [on(-2, 8, -5)] }, 'delivery-dates-differ', 'had expired'],
    [{ counts: [on(-3, -4)] }, 'invalid-request', 'counts'],
    [{ counts: [on(-3, 4, 2)], parameters: { shelfLifeDays: undefined } }, 'invalid-request', 'shelfLifeDays'],
  ])('fails only its own line: %j', (records, code, words) => {
    const items = [records, {}].map((own, id) => {
      const item = itemWith({ counts: [on(-3, 50)], ...own });
      return { ...item, id, openOrders: [], parameters: { ...STEADY, ...item.parameters } };
    });
    const [bad, good] = planOrders({ today: TODAY, items }).orders[0].lines;
    expect([bad.error.code, good.stock.quantity]).toEqual([code, 20]);
    expect(bad.error.detail).toContain(words);
  });
});

describe('a delivery closes its open order', () => {
  const order = { quantity: 48, arrivesOn: dateAt(1), reference: 'PO-1' };
  it.each([
    ['by its reference', order, { reference: 'PO-1' }, 12],
    ['but no other', order, { reference: 'PO-2' }, 48],
    ['only once', { ...order, quantity: 12 }, { reference: 'PO-1', ordered: 48 }, 12],
    ['by its day and quantity', order, { dueOn: dateAt(1), ordered: 48 }, 12],
    ['wholly, if it never came', order, { reference: 'PO-1', quantity: 0 }, 0],
  ])('%s', (_name, open, delivery, left) => {
    const parameters = { shelfLifeDays: undefined, orderDays: ['mon'], annualDemand: 3650, dailyDemandStdDev: 0 };
    const records = {
      parameters,
      counts: [on(0, 10)],
      openOrders: [open],
      deliveries: [{ ...on(-1, 36), ...delivery }],
    };
    const { outlook } = lineWith({ ...records, quantity: 0, reliability: { shortShare: 0, missedShare: 0 } });
    expect(outlook[1].stock).toBe(Math.max(left - 10, 0));
  });
});

it('gives an heir the records of the item that it replaces', () => {
  const [old, heir] = [
    { id: 'OLD', counts: [on(-4, 30)], sales: selling(10).slice(0, -1) },
    { id: 'NEW', replaces: 'OLD', deliveries: [on(-2, 40)], counts: [on(-1, 40)], sales: selling(10).slice(-1) },
  ].map((own) => ({ ...itemWith(own), openOrders: [], parameters: { ...STEADY, ...itemWith({}).parameters } }));
  expect(planOrders({ today: TODAY, items: [old, heir] }).orders[0].lines[1].stock.quantity).toBe(30);
});

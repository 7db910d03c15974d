import { describe, expect, it } from 'vitest';
import { replayOrders } from '../../src/index.ts';
import { requestIn } from '../../src/ingest/json/shop.ts';
import { drawDays } from '../../src/inventory/daily/draws.ts';
import { ItemSimulator } from '../../src/inventory/daily/simulator.ts';
import { basePolicyOf } from '../../src/inventory/daily/today/base-policy.ts';
import { orderingForBookings, ruleFor } from '../../src/inventory/daily/today/scenarios.ts';
import { grouped } from '../../src/purchasing/groups.ts';
import { forecastLineOf } from '../../src/purchasing/line.ts';
import { lineStateOf } from '../../src/purchasing/order/line-state.ts';
import { answerFor, lineFor, STEADY } from '../support/lines.ts';
import { readLine } from '../support/read-shop.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';

const on = (day, quantity, reference) => ({ date: dateAt(day), quantity, ...(reference && { reference }) });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const NO_DEMAND = { annualDemand: undefined, dailyDemandStdDev: undefined };
const FOR_A_DAY = { shelfLifeDays: 1, leadTimeDays: 1 };
const quantityOf = (parameters, customerOrders, item = {}) => lineFor({ ...item, parameters, customerOrders }).quantity;

describe('goods that keep a day', () => {
  const poisson = (daily) => ({ annualDemand: 365 * daily, dailyDemandStdDev: undefined, sellingPrice: 2.7 });
  const KINDS = [
    ...[0.4, 2, 5.5, 11, 23, 140].map((daily) => [`Poisson demand of ${daily}`, poisson(daily)]),
    ['wide demand', { annualDemand: 36_500, dailyDemandStdDev: 35, freshestFirstShare: 0.6 }],
    ['its own chances', { ...NO_DEMAND, demandProbabilities: [0.3, 0, 0.1, 0.15, 0, 0.45] }],
    ['a weight', { annualDemand: 2700, dailyDemandStdDev: 2.3, soldByWeight: true }],
    ['packs', { annualDemand: 9000, dailyDemandStdDev: 7, orderMultiple: 10 }],
    ['no other demand', NO_DEMAND],
    ['no margin', { sellingPrice: 0.8, dailyDemandStdDev: 3 }],
    ['orders too dear for its demand', { ...poisson(1), orderCost: 500 }],
    ['a long lead time', { ...poisson(30), leadTimeDays: 20 }],
  ];

  it.each(KINDS)('are ordered 100 more for a customer order of 100, with %s', (_kind, own) => {
    const parameters = { ...FOR_A_DAY, ...own };
    const day = parameters.leadTimeDays;
    const without = quantityOf(parameters, []);
    expect(quantityOf(parameters, [on(day, 60), on(day, 40)])).toBeCloseTo(without + 100, 9);
    expect(quantityOf(parameters, [on(day - 1, 100), on(day + 1, 100), on(200, 100)])).toBe(without);
  });

  it('are ordered 100 more on a forecast from sales', () => {
    const item = { sales: madeUpSales(3, 90, () => 18) };
    const parameters = { ...FOR_A_DAY, ...NO_DEMAND };
    expect(quantityOf(parameters, [on(1, 100)], item)).toBe(quantityOf(parameters, [], item) + 100);
  });

  it('are rounded up to a pack, even where the last unit does not pay for it', () => {
    expect(quantityOf({ ...FOR_A_DAY, ...NO_DEMAND, orderMultiple: 12 }, [on(1, 97)])).toBe(108);
    expect(quantityOf({ ...FOR_A_DAY, annualDemand: 3, orderMultiple: 12 }, [on(1, 97)])).toBe(108);
  });

  it('need no room on the shelf, and may be for a day after the last of sale', () => {
    expect(quantityOf(FOR_A_DAY, [on(1, 100)], { maxStock: 20 })).toBe(110);
    expect(quantityOf(FOR_A_DAY, [on(1, 100)], { lastSaleOn: TODAY })).toBe(100);
  });
});

describe('goods that keep', () => {
  const WEEKLY = { orderDays: ['mon'], leadTimeDays: 0 };

  it('get no more safety stock', () => {
    const parameters = { ...WEEKLY, dailyDemandStdDev: 4 };
    const without = quantityOf(parameters, []);
    expect(without).toBeGreaterThan(85);
    expect(quantityOf(parameters, [on(5, 1000)])).toBe(without + 1000);
    expect(quantityOf(parameters, [on(9, 1000)])).toBe(without);
  });

  it('take what is in stock and on order first', () => {
    const item = { stock: [{ quantity: 50 }], openOrders: [{ quantity: 40, arrivesOn: dateAt(2) }] };
    expect(quantityOf(WEEKLY, [on(4, 100)], item)).toBe(70 + 100 - 90);
    expect(quantityOf({ ...WEEKLY, ...NO_DEMAND }, [on(4, 100), on(8, 30)], item)).toBe(10);
  });

  it('are bought early where one order cannot carry it all', () => {
    // Three orders of at most 80 must bring 210 and 25.
    expect(quantityOf({ ...WEEKLY, maxOrderQuantity: 80 }, [on(15, 25)])).toBe(75);
  });

  it('are not bought early for a far-off day, though they are not kept in stock', () => {
    const parameters = { sellingPrice: 0.9, leadTimeDays: 2, dailyDemandStdDev: 2 };
    expect([2, 6].map((day) => quantityOf(parameters, [on(day, 100)]))).toEqual([100, 0]);
  });

  it('show in the outlook, and use up the oldest', () => {
    const parameters = { ...WEEKLY, shelfLifeDays: 9, freshestFirstShare: 1 };
    const stock = [{ quantity: 30, expiresOn: dateAt(2) }];
    const line = lineFor({ parameters, stock, customerOrders: [on(2, 30)] });
    expect(line.quantity).toBe(70);
    expect(line.outlook.map(({ demand }) => demand)).toEqual([10, 10, 40, 10, 10, 10, 10]);
    expect(line.outlook.every(({ waste }) => waste === 0)).toBe(true);
  });
});

it.each([NO_DEMAND, { sellingPrice: 0.9 }, {}])('is served by the later orders, and nothing is wasted: %o', (own) => {
  const parameters = { ...STEADY, shelfLifeDays: 2, leadTimeDays: 2, ...own };
  const customerOrders = [on(5, 100), on(6, 30), on(40, 7)];
  const request = requestIn('order', { today: TODAY, items: [{ id: 'A', stock: [], parameters, customerOrders }] });
  const [{ group, lines }] = grouped(request).groups;
  const state = lineStateOf(forecastLineOf(lines[0], undefined, group), undefined);
  const { product, timetable, opening, hasDemand } = state;
  const simulator = new ItemSimulator(product.goods, timetable, product.newTally());
  simulator.follow(hasDemand ? ruleFor(state, basePolicyOf(product, 0)) : orderingForBookings(state));
  simulator.open(opening);
  simulator.face(drawDays(product.goods, timetable, { first: 0, end: 60, seed: 1 }));
  const days = Array.from({ length: 60 }, () => simulator.step());
  const usual = Object.keys(own).length === 0 ? 10 : 0;
  expect([4, 5, 6, 7, 40].map((day) => days[day].delivered - usual)).toEqual([0, 100, 30, 0, 7]);
  expect(days.filter(({ waste }) => waste > 0)).toEqual([]);
});

describe('one that cannot be met', () => {
  it.each([
    ['before any order can come', { leadTimeDays: 3 }, 1, { stock: [{ quantity: 30 }] }, 70],
    ['long after the last delivery', { shelfLifeDays: 2, deliveryDays: ['mon'], leadTimeDays: 0 }, 40, {}, 100],
    ['beyond the largest order', { ...FOR_A_DAY, maxOrderQuantity: 60 }, 1, {}, 40],
    ['beside a fixed quantity', FOR_A_DAY, 1, { quantity: 25 }, 75],
  ])('is named: %s', (_when, own, day, item, quantity) => {
    const answer = answerFor({ ...item, parameters: { ...NO_DEMAND, ...own }, customerOrders: [on(day, 100, 'Gala')] });
    expect(answer.actions).toMatchObject([{ kind: 'short', date: dateAt(day), quantity }]);
    expect(answer.warnings.find(({ code }) => code === 'customer-order-short').message).toContain('"Gala"');
  });

  it('is not one that a later order serves', () => {
    expect(codesOf(lineFor({ parameters: FOR_A_DAY, customerOrders: [on(9, 100)] }))).toEqual([]);
  });
});

describe('a past one', () => {
  const clean = madeUpSales(5, 84, () => 12);
  const customerOrders = [on(-30, 25), on(-9, 20), on(-2, 22)];
  const plus = (rows) =>
    rows.map(({ date, quantity }) => ({
      date,
      quantity: quantity + (customerOrders.find((order) => order.date === date)?.quantity ?? 0),
    }));
  const parameters = { ...NO_DEMAND, shelfLifeDays: 6, leadTimeDays: 1 };
  const detailOf = (item) => lineFor({ parameters, ...item }, {}, { detail: true });

  it('does not teach the forecast', () => {
    const { forecast, quantity } = detailOf({ sales: clean });
    expect(detailOf({ sales: plus(clean), customerOrders })).toMatchObject({ forecast, quantity });
    expect(detailOf({ sales: plus(clean) }).forecast).not.toEqual(forecast);
  });

  it('leaves the total of its week', () => {
    const weeks = (extra) => [-35, -28, -21, -14, -7].map((day) => on(day, day === -14 ? 70 + extra : 70));
    expect(detailOf({ sales: weeks(20), customerOrders: [on(-9, 20)] }).forecast).toEqual(
      detailOf({ sales: weeks(0) }).forecast,
    );
  });

  it('has left the shelf, with or without sales', () => {
    const records = { stock: undefined, counts: [on(-3, 100)], deliveries: [], customerOrders };
    const sold = clean.slice(-3).reduce((sum, { quantity }) => sum + quantity, 0);
    const durable = { ...parameters, shelfLifeDays: undefined };
    expect(detailOf({ ...records, parameters: durable, sales: plus(clean) }).stock.quantity).toBe(100 - sold - 22);
    expect(detailOf({ ...records, parameters: durable }).stock.quantity).toBe(100 - 22);
  });

  it('gets a warning where the sales do not show it', () => {
    expect(codesOf(detailOf({ sales: clean, customerOrders: [on(-2, 100)] }))).toContain('customer-order-past');
  });

  it('changes nothing in a replay, whose deliveries had it too', () => {
    const lossesWith = (item) =>
      replayOrders({
        today: TODAY,
        from: dateAt(-14),
        items: [{ id: 'A', parameters: { ...STEADY, ...parameters }, ...item }],
      }).policies.map(({ policy, loss }) => [policy, loss]);
    const deliveries = clean.map(({ date, quantity }, at) => ({ date, quantity: quantity + (at ? 1 : 20) }));
    const plain = lossesWith({ sales: clean, deliveries });
    const booked = {
      sales: plus(clean),
      deliveries: plus(deliveries),
      customerOrders: [...customerOrders, on(3, 500)],
    };
    expect(plain.map(([policy]) => policy)).toContain('deliveries');
    expect(lossesWith(booked)).toEqual(plain);
  });
});

describe('as a table', () => {
  const read = async (customerOrders) => {
    const { line, codes } = await readLine({ customerOrders });
    return { codes, orders: line.error?.detail ?? line.customerOrders.map(({ source: _source, ...order }) => order) };
  };
  const [due, placed] = [dateAt(5), dateAt(-3)];

  it.each([
    `Item id,Date,Quantity,Reference\nA,${due},60,S1`,
    `Order No,Order Date,Pickup Date,Customer,Product,Qty,Status\nS1,${placed},${due},Ann,Apples,60,Confirmed\nS2,${placed},${due},Bo,Apples,9,Cancelled`,
    `Document No.,No.,Description,Quantity,Quantity Shipped,Shipment Date\nS1,A,Apples,100,40,${due}`,
    `Order Reference,Delivery Date,Order Lines/Product,Order Lines/Quantity,Status\nS1,${due},Apples,60,Sales Order\nS2,${due},Apples,5,Quotation`,
    `Sales Order,Date,Delivery Date,Item Code,Qty,UOM,Status\nS1,${placed},${due},A,10,Case,To Deliver and Bill\nS2,${placed},${due},A,1,Case,Completed`,
    `Auftragsnummer;Artikelnummer;Menge;Lieferdatum\nS1;A;60;${due}`,
  ])('gives what is still owed: %s', async (table) => {
    expect((await read(table)).orders).toEqual([on(5, 60, 'S1')]);
  });

  it('keeps what was handed over of a past one, and names the rest', async () => {
    const { orders, codes } = await read(`SKU,Due date,Qty ordered,Qty delivered\nA,${placed},100,40`);
    expect(orders).toEqual([on(-3, 40)]);
    expect(codes).toContain('customer-order-past');
  });

  it('takes no day of ordering for that of delivery', async () => {
    await expect(read(`SKU,Order date,Qty\nA,${placed},5`)).rejects.toThrow(/No column gives.*date/);
  });
});

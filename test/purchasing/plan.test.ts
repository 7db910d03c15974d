import readExcelFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { planOrders, planWeeks } from '../../src/index.ts';
import { planJob } from '../../src/jobs/plan.ts';
import { inLine } from '../support/exports.ts';
import { STEADY } from '../support/lines.ts';
import { livedBesidePlan } from '../support/planned.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';
import { mean } from '../support/uncertain.ts';
import { HISTORY, madeUpLines, requestOf } from '../support/untidy.ts';

/** 10 a day at a cost of 1, ordered on Mondays for the next day. */
const requestWith = ({ parameters, ...item } = {}, supplier = {}, request = {}) => ({
  today: TODAY,
  weeks: 4,
  suppliers: [{ id: 'S', ...supplier }],
  items: [
    {
      id: 'A',
      supplier: 'S',
      stock: [{ quantity: 10 }],
      openOrders: [],
      ...item,
      parameters: { ...STEADY, leadTimeDays: 1, orderDays: ['mon'], ...parameters },
    },
  ],
  ...request,
});
const planWith = (...given) => planWeeks(requestWith(...given));
const column = ({ weeks }, name) => weeks.map((week) => week[name]);
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);
const peak = (daily) => Array.from({ length: 35 }, (_, day) => (day >= 22 && day < 29 ? daily : 10));

it('has the orders, sales and stock that steady demand leaves no doubt of', () => {
  const plan = planWith();
  expect(plan.orders.map(({ date, arrivesOn, value }) => [date, arrivesOn, value])).toEqual(
    [0, 7, 14, 21].map((day) => [dateAt(day), dateAt(day + 1), 70]),
  );
  expect(plan.weeks[2]).toEqual({
    ...{ from: dateAt(14), purchases: 70, payments: 70, sales: 140, waste: 0, lostSales: 0, stockValue: 10 },
    ...{ low: { purchases: 70, payments: 70 }, high: { purchases: 70, payments: 70 } },
  });
  expect([plan.to, plan.alerts, plan.complete]).toEqual([dateAt(27), [], true]);
});

it('counts what expires and what is missed', () => {
  const plan = planWith({ stock: [{ quantity: 25, expiresOn: TODAY }], parameters: { shelfLifeDays: 5 } });
  expect([column(plan, 'waste'), column(plan, 'lostSales')]).toEqual([
    [15, 0, 0, 0],
    [20, 40, 40, 40],
  ]);
});

it("starts with the order route's answer, whatever the order of the rows", () => {
  const request = requestOf(madeUpLines(1, { count: 8 }), HISTORY);
  request.suppliers = [{ id: 'supplier 0', minOrderValue: 120 }];
  const linesOf = (orders) =>
    orders.flatMap(({ lines }) => lines.flatMap(({ id, quantity }) => (quantity ? [[id, quantity]] : [])));
  const plan = planWeeks({ ...request, weeks: 10 });
  expect(linesOf(plan.orders.filter(({ date }) => date === request.today))).toEqual(
    linesOf(planOrders(request).orders),
  );
  expect(sumOf(column(plan, 'purchases'))).toBeCloseTo(sumOf(plan.orders.map(({ value }) => value)), 0);
  expect(planWeeks({ ...request, weeks: 10, items: request.items.toReversed() }).weeks).toEqual(plan.weeks);
});

it('foresees what the order route then buys', { timeout: 300_000 }, () => {
  // One shop's purchases stray by about 3%, so fewer shops would break the bound by chance.
  const weeks = [21, 22, 23, 24].flatMap((seed) => livedBesidePlan({ planOrders, planWeeks }, seed, 8));
  expect(
    Math.abs(sumOf(weeks.map(({ bought }) => bought)) / sumOf(weeks.map(({ purchases }) => purchases)) - 1),
  ).toBeLessThan(0.05);
});

it('has a wider range where all lines rise and fall together', () => {
  const widthUnder = (swingOf) => {
    const items = Array.from({ length: 12 }, (_, id) => ({
      ...requestWith({ parameters: { annualDemand: undefined, dailyDemandStdDev: undefined } }).items[0],
      id,
      sales: madeUpSales(id + 1, 182, (day) => 40 * swingOf(Math.floor(day / 7), id), 1),
    }));
    return mean(
      planWeeks(requestWith({}, {}, { items }))
        .weeks.slice(1)
        .map(({ low, high }) => high.purchases - low.purchases),
    );
  };
  expect(widthUnder((week) => 1 + 0.15 * Math.sin(2.4 * week))).toBeGreaterThan(
    1.5 * widthUnder((week, id) => 1 + 0.15 * Math.sin(2.4 * week + id)),
  );
});

it.each([3650, 0])('buys for a customer order on its day, beside a yearly demand of %d', (annualDemand) => {
  const item = { parameters: { annualDemand, shelfLifeDays: 7 }, stock: [{ quantity: annualDemand / 365 }] };
  const customerOrders = [{ date: dateAt(17), quantity: 100 }];
  const [plain, booked] = [item, { ...item, customerOrders }].map((one) => planWith(one, { minOrderValue: 20 }));
  expect(column(booked, 'purchases').map((value, week) => value - plain.weeks[week].purchases)).toEqual([0, 0, 100, 0]);
});

describe('payments', () => {
  const parameters = { paymentTerms: '2/10 net 30', costOfCapital: 0.1 };

  it("fall on each order's own day, after its discount and with its delivery cost", () => {
    const request = requestWith({ parameters: { ...parameters, shelfLifeDays: 7 } }, { deliveryCost: 3 });
    const { weeks: _, ...ofOrder } = request;
    const [{ payOn, amount }] = planOrders(ofOrder).orders[0].payments;
    const plan = planWeeks(request);
    expect([payOn, amount, plan.due]).toEqual([dateAt(11), 71.6, [expect.objectContaining({ payOn, amount })]]);
    expect(column(plan, 'payments')).toEqual([0, 71.6, 71.6, 71.6]);
  });

  it('have open orders and payables, and an invoiced order once', () => {
    const openOrders = ['PO-1', 'PO-2'].map((reference) => ({ quantity: 500, arrivesOn: dateAt(5), reference }));
    const payables = [
      { payOn: dateAt(-9), amount: 12 },
      { payOn: dateAt(22), amount: 505, reference: 'PO-2' },
      { payOn: dateAt(40), amount: 7 },
    ];
    const plan = planWith({ parameters, openOrders, stock: [{ quantity: 60 }] }, {}, { payables });
    expect(column(plan, 'payments')).toEqual([12, 0, 490, 505]);
  });

  it('leave out an open order that was prepaid', () => {
    const item = { parameters: { paymentTerms: 'prepaid' }, openOrders: [{ quantity: 500, arrivesOn: dateAt(1) }] };
    expect(planWith(item).due).toEqual([]);
  });
});

describe('limits', () => {
  it('buys ahead for a peak that does not fit on the truck, and says so', () => {
    const plan = planWith({ forecast: peak(30) }, { maxLoad: 140 });
    expect(plan.alerts).toMatchObject([{ kind: 'over-supplier-limit', date: dateAt(21), supplier: 'S', value: 70 }]);
    expect([Math.max(...column(plan, 'purchases')), sumOf(column(plan, 'lostSales'))]).toEqual([140, 0]);
  });

  it('keeps to the shelf, and says when that is too small', () => {
    const plan = planWith({ forecast: peak(30), maxStock: 100 });
    expect([plan.alerts, plan.orders.at(-1).value]).toMatchObject([
      [{ kind: 'over-shelf', date: dateAt(21), value: 110 }],
      100,
    ]);
  });

  it('keeps a display filled', () => {
    expect(column(planWith({ displayMinimum: 8 }), 'stockValue')).toEqual([18, 18, 18, 18]);
  });

  it('tells of a closure that the goods cannot bridge', () => {
    const closedDates = [15, 16, 17, 18].map((day) => dateAt(day));
    const planFor = (shelfLifeDays) =>
      planWith({ parameters: { shelfLifeDays, orderDays: undefined } }, { closedDates });
    expect([planFor(3).alerts, planFor(6).alerts]).toMatchObject([[{ kind: 'closure', value: 20, items: ['A'] }], []]);
  });

  it('orders nothing under the minimum', () => {
    const { orders } = planWith({ parameters: { orderDays: undefined, dailyDemandStdDev: 4 } }, { minOrderValue: 100 });
    expect(
      Math.min(...orders.filter(({ chance }) => chance > 0.2).map(({ value, chance }) => value / (chance - 0.005))),
    ).toBeGreaterThanOrEqual(100);
  });
});

it('leaves out a line that is held, and says so', () => {
  const request = requestWith();
  const plan = planWeeks({ ...request, items: [...request.items, { ...request.items[0], id: 'B', stock: undefined }] });
  expect([plan.complete, plan.leftOut[0].id, plan.questions[0].code, column(plan, 'purchases')[1]]).toEqual([
    false,
    'B',
    'empty-shelves',
    70,
  ]);
  expect(plan.summary).toContain('too low');
});

it('takes files, and answers with a sheet of weeks and one for each supplier', async () => {
  const tables = {
    items:
      'SKU,Supplier,Cost,Price,Daily demand,Daily deviation,Order days,Lead time,On hand,Status\n=A,Farm,1,2,10,0,Mon,1,10,\nB,Mill,1,2,10,0,Mon,1,10,Discontinued',
    payables: 'Invoice;Due date;Amount due\nINV-1;14.01.2027;1.200,50\nTotal;;1.200,50',
  };
  const files = Object.entries(tables).map(([name, text]) => ({ name, input: 'csv', blocks: [Buffer.from(text)] }));
  const { body } = await planJob.answer({ files, query: { today: TODAY, weeks: 2 }, output: 'xlsx' }, inLine);
  const sheets = Object.fromEntries((await readExcelFile(Buffer.from(body))).map(({ sheet, data }) => [sheet, data]));
  expect(Object.keys(sheets)).toEqual(['Weeks', 'Farm', 'Payments due']);
  expect([sheets.Weeks[2][4], sheets.Farm[2]]).toEqual([1270.5, ['=A', '=A', null, null, 70, 70]]);
});

import { expect, it } from 'vitest';
import { planOrders, planWeeks } from '../../src/index.ts';
import { orderFor, STEADY } from '../support/lines.ts';
import { TODAY } from '../support/sales.ts';

const paymentOn = (today, paymentTerms, costOfCapital = 0.1) =>
  orderFor({ quantity: 1000, parameters: { paymentTerms, costOfCapital } }, {}, { today }).payments[0];

it.each([
  ['Net 30', '2028-01-31', '2028-03-01'],
  ['1M', '2028-01-31', '2028-02-29'],
  ['1M', '2027-01-31', '2027-02-28'],
  ['1M+8D', '2027-12-15', '2028-01-23'],
  ['2 weeks', '2028-02-20', '2028-03-05'],
  ['Net 30 EOM', '2028-01-10', '2028-03-01'],
  ['Net 30 EOM', '2028-02-29', '2028-03-30'],
  ['30 days after end of month', '2027-01-31', '2027-03-02'],
  ['CM+30D', '2027-04-01', '2027-05-30'],
  ['CM+1M', '2028-02-03', '2028-03-31'],
  ['30D+CM', '2027-01-10', '2027-02-28'],
  ['30 jours fin de mois', '2028-01-10', '2028-02-29'],
  ['30 jours fin de mois', '2027-01-31', '2027-03-31'],
  ['30 jours fin de mois le 10', '2027-01-10', '2027-03-10'],
  ['60 gg fine mese', '2027-11-15', '2028-01-31'],
  ['Net 10th prox', '2027-12-31', '2028-01-10'],
  ['Net 30th prox', '2028-01-05', '2028-02-29'],
  ['Net EOM', '2028-02-29', '2028-02-29'],
  ['Due end of next month', '2028-01-31', '2028-02-29'],
  ['90 days, on the 10th', '2026-09-17', '2027-01-10'],
  ['90 days, on the 10th', '2027-01-04', '2027-05-10'],
  ['30 days end of month on the 10th', '2027-01-10', '2027-03-10'],
  ['COD', '2028-02-29', '2028-02-29'],
  [{ netDays: 45 }, '2027-12-01', '2028-01-15'],
])('%j for a delivery on %s is due on %s', (terms, today, dueOn) => {
  expect(paymentOn(today, terms)).toEqual({
    invoiceOn: today,
    dueOn,
    payOn: dueOn,
    amount: 1000,
    discountPercent: 0,
    saving: 0,
  });
});

it.each([
  ['2/10 net 30', '2027-01-04', '2027-01-14', 20],
  ['2% 10th prox, net 30th prox', '2027-01-04', '2027-02-10', 18],
  ['2% 10th prox, net 30th prox', '2027-02-04', '2027-03-10', 20],
])(
  'takes the discount of %s from %s just when its rate beats the cost of capital',
  (terms, today, payOn, daysEarly) => {
    const rate = ((2 / 98) * 365) / daysEarly;
    expect([0.999, 1.001].map((share) => paymentOn(today, terms, share * rate).discountPercent)).toEqual([2, 0]);
    expect(paymentOn(today, terms)).toMatchObject({
      payOn,
      amount: 980,
      saving: expect.closeTo(20 - (98 * daysEarly) / 365, 2),
    });
  },
);

it('has a payment for each arrival and terms, of which the first carries the delivery', () => {
  const item = (id, parameters) => ({
    id,
    supplier: 'S',
    quantity: 100,
    stock: [],
    parameters: { ...STEADY, ...parameters },
  });
  const terms = { paymentTerms: '2/10 net 30', leadTimeDays: 1 };
  const items = [item(1, { ...terms, leadTimeDays: 3 }), item(2, terms), item(3, terms), item(4, {})];
  const [order] = planOrders({ today: TODAY, suppliers: [{ id: 'S', deliveryCost: 10 }], items }).orders;
  expect(order.payments.map(({ payOn, amount }) => [payOn, amount])).toEqual([
    ['2027-01-15', 206],
    ['2027-01-17', 98],
  ]);
  expect(order.summary).toContain('Pay 206.00 on 2027-01-15, to take 2% off and save 4.00.');
  expect(orderFor().payments).toEqual([]);
  expect(orderFor({ parameters: { paymentTerms: 'prepaid', leadTimeDays: 5 } }).payments[0].payOn).toBe(TODAY);
});

const inInstalments = (paymentTerms, item) => ({
  today: TODAY,
  suppliers: [{ id: 'S', deliveryCost: 0.01 }],
  items: [
    {
      id: 'A',
      supplier: 'S',
      stock: [],
      openOrders: [],
      ...item,
      parameters: { ...STEADY, leadTimeDays: 2, paymentTerms },
    },
  ],
});
const paid = (payments) => payments.map(({ payOn, amount }) => `${payOn} ${amount}`);

it.each([
  ['30% now, balance 60 days', ['2027-01-06 30', '2027-03-07 70.01']],
  ['75% net 30, 25% on order', ['2027-01-04 25', '2027-02-05 75.01']],
  ['1/3 30, 60, 90', ['2027-02-05 33.34', '2027-03-07 33.33', '2027-04-06 33.34']],
  ['30/60/90 gg fine mese', ['2027-02-28 33.34', '2027-03-31 33.33', '2027-04-30 33.34']],
  [{ netDays: 10, instalments: [{ percent: 20, days: -30 }] }, ['2027-01-04 20', '2027-01-16 80.01']],
])('pays an invoice of 100.01 under %j in instalments that add up, in a plan too', (terms, expected) => {
  const request = inInstalments(terms, { quantity: 100 });
  const { orders, warnings } = planOrders(request);
  expect([paid(orders[0].payments), warnings]).toEqual([expected, []]);
  expect(paid(planWeeks({ ...request, weeks: 1 }).due)).toEqual(expected);
});

it('plans the instalments that are left of an open order, and those of later orders', () => {
  const openOrders = [{ quantity: 100, arrivesOn: '2027-01-05' }];
  const planUnder = (terms) => planWeeks({ ...inInstalments(terms, { quantity: 0, openOrders }), weeks: 5 });
  expect(paid(planUnder('40% on order, balance 14 days').due)).toEqual(['2027-01-19 60']);
  const [early, late, both] = ['COD', 'Net 14', '50% now, 50% net 14'].map((terms) => planUnder(terms).weeks);
  expect(late[4].payments).toBeGreaterThan(0);
  for (const [at, { payments }] of both.entries())
    expect(payments).toBeCloseTo((early[at].payments + late[at].payments) / 2, 1);
});

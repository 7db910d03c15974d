import { describe, expect, it } from 'vitest';
import { planCalendars, planOrders } from '../../src/index.ts';
import { STEADY } from '../support/lines.ts';
import { gainOfOffer, madeUpShop } from '../support/offers.ts';
import { dateAt, TODAY } from '../support/sales.ts';

/* Ten a day sell, with no spread, so each answer can be worked out by hand. The dairy takes four days, and the wholesaler one. */

const QUICK = { supplier: 'Quick', supplierItemId: 'Q-1', unitCost: 1.2, leadTimeDays: 1 };

const milk = ({ parameters, offer, onHand = 10, ...rest } = {}) => ({
  id: 'MILK',
  supplier: 'Dairy',
  parameters: { ...STEADY, shelfLifeDays: 10, ...parameters },
  offers: [{ ...QUICK, ...offer }],
  stock: [{ quantity: onHand, receivedOn: TODAY }],
  openOrders: [],
  ...rest,
});
const requestOf = (items, { dairy, quick, others = [], ...rest } = {}) => ({
  today: TODAY,
  suppliers: [
    { id: 'Dairy', defaults: { leadTimeDays: 4, orderDays: ['mon', 'thu'] }, ...dairy },
    { id: 'Quick', ...quick },
    ...others,
  ],
  items,
  ...rest,
});
const answerTo = (items, settings) => planOrders(requestOf(items, settings));
const quantitiesIn = ({ orders }) =>
  Object.fromEntries(
    orders.flatMap(({ supplier, lines }) =>
      lines.map(({ id, quantity, error }) => [`${supplier} ${id}`, error?.code ?? quantity]),
    ),
  );
const ordered = (...given) => quantitiesIn(answerTo(...given));
const shortIn = ({ actions }) => actions.find(({ kind }) => kind === 'short');

describe('a dearer, quicker supplier', () => {
  it('fills the three days before the usual delivery', () => {
    const answer = answerTo([milk()], { quick: { defaults: { paymentTerms: 'net 14' } } });
    expect(quantitiesIn(answer)).toEqual({ 'Dairy MILK': 30, 'Quick MILK': 30 });
    const [usual, offered] = answer.orders;
    expect(offered).toMatchObject({ value: 36, payments: [{ amount: 36, payOn: dateAt(15) }] });
    expect(offered.lines[0]).toMatchObject({ isOffer: true, supplierCode: 'Q-1', arrivesOn: dateAt(1), value: 36 });
    // Each of the 30 earns 0.80, less a little holding.
    expect(offered.lines[0].options[0].loss).toBeCloseTo(24, 0);
    expect(offered.lines[0].summary).toContain('may run empty before Dairy delivers');
    expect(usual.lines[0].summary).toContain('30 to order from Quick');
    expect(shortIn(answer)).toBeUndefined();
    expect(shortIn(answerTo([milk({ offers: [] })])).quantity).toBe(30);
  });

  it('changes nothing without a gap', () => {
    for (const dailyDemandStdDev of [0, 4]) {
      const item = milk({ onHand: 65, parameters: { dailyDemandStdDev } });
      expect(answerTo([item])).toEqual(answerTo([{ ...item, offers: undefined }]));
    }
  });

  it('waits while tomorrow will do, and says so', () => {
    const answer = answerTo([milk({ onHand: 30 })]);
    expect(answer.orders).toHaveLength(1);
    expect(shortIn(answer).summary).toContain('Look again on Tuesday, when Quick can still deliver');
    expect(ordered([milk({ onHand: 30 })], { quick: { defaults: { orderDays: ['mon'] } } })['Quick MILK']).toBe(10);
  });

  it('leaves short only what it cannot reach', () => {
    const answer = answerTo([milk({ offer: { leadTimeDays: 2 } })]);
    expect(quantitiesIn(answer)['Quick MILK']).toBe(20);
    expect(shortIn(answer)).toMatchObject({ quantity: 10, date: dateAt(1) });
  });

  it('serves on a day when the usual supplier takes no order', () => {
    const dairy = { defaults: { leadTimeDays: 1, orderDays: ['thu'] } };
    expect(ordered([milk()], { dairy })).toEqual({ 'Dairy MILK': 0, 'Quick MILK': 30 });
  });

  it('makes the usual order smaller by what its minimum leaves over', () => {
    expect(ordered([milk({ offer: { minOrderQuantity: 50 } })])).toEqual({ 'Dairy MILK': 10, 'Quick MILK': 50 });
  });

  it.each([
    ['costs more than the item sells for', { offer: { unitCost: 2.1 } }, {}, undefined],
    ['keeps two days', { offer: { shelfLifeDays: 2 } }, {}, 20],
    ['costs 20 to deliver', {}, { quick: { deliveryCost: 20 } }, 30],
    ['costs 25 to deliver', {}, { quick: { deliveryCost: 25 } }, undefined],
    ['delivers free from 48', {}, { quick: { deliveryCost: 25, freeDeliveryFrom: 48 } }, 40],
    ['has a minimum of 60', {}, { quick: { minOrderValue: 60 } }, 50],
    ['has a minimum of 600', {}, { quick: { minOrderValue: 600 } }, undefined],
    ['has a maximum load of 12', {}, { quick: { maxLoad: 12 } }, 12],
    ['fits only 15 on the shelf', { maxStock: 15 }, {}, 15],
    ['is closed tomorrow', {}, { quick: { closedDates: [dateAt(1)], defaults: { orderDays: ['mon'] } } }, 20],
    ['delivers on Thursdays', {}, { quick: { defaults: { orderDays: ['mon'], deliveryDays: ['thu'] } } }, 10],
    [
      'is before its cut-off',
      { offer: { leadTimeDays: undefined } },
      { timeNow: '09:00', quick: { schedule: [{ order: 'mon', by: '10:00', arrives: 'tue' }] } },
      30,
    ],
    [
      'is past its cut-off',
      { offer: { leadTimeDays: undefined } },
      { timeNow: '11:00', quick: { schedule: [{ order: 'mon', by: '10:00', arrives: 'tue' }] } },
      undefined,
    ],
    ['is always a day late', {}, { quick: { reliability: { lateShare: 1, daysLate: 1 } } }, 20],
    ['never comes', {}, { quick: { reliability: { missedShare: 1 } } }, undefined],
    ['is of a line that is fixed', { quantity: 0 }, {}, undefined],
  ])('an offer that %s', (_what, item, settings, quantity) => {
    expect(ordered([milk(item)], settings)['Quick MILK']).toBe(quantity);
  });

  it('stocks an empty shelf of an item that sells once a month, and waits while there is one', () => {
    const parameters = {
      annualDemand: 12,
      dailyDemandStdDev: undefined,
      shelfLifeDays: 900,
      leadTimeDays: 30,
      sellingPrice: 3,
    };
    expect(ordered([milk({ parameters, onHand: 0 })])['Quick MILK']).toBeGreaterThan(0);
    expect(ordered([milk({ parameters, onHand: 1 })])['Quick MILK']).toBeUndefined();
  });

  it('brings a customer order that the usual supplier would miss', () => {
    const item = milk({ onHand: 40, customerOrders: [{ date: dateAt(1), quantity: 50 }] });
    expect(ordered([item])).toEqual({ 'Dairy MILK': 30, 'Quick MILK': 50 });
  });

  it('does not share the faults of the usual supplier', () => {
    const { orders } = answerTo([milk()], { dairy: { reliability: { missedShare: 0.3 } } });
    expect(orders[1].lines[0].outlook.slice(1, 4).map(({ stockOutChance }) => stockOutChance)).toEqual([0, 0, 0]);
    expect(orders[1].reliability.missedShare).toBe(0);
  });
});

describe('baskets', () => {
  const quick = { deliveryCost: 30 };

  it('shares a delivery that no item would pay for alone', () => {
    const answer = answerTo([milk(), milk({ id: 'CREAM' })], { quick });
    expect(answer.orders[1]).toMatchObject({ value: 72, deliveryCost: 30 });
  });

  it('joins the order of items whose usual supplier it is', () => {
    const own = milk({
      id: 'EGGS',
      supplier: 'Quick',
      offers: [],
      onHand: 0,
      parameters: { leadTimeDays: 1, sellingPrice: 9 },
    });
    const [alone, joined] = [ordered([own], { quick }), answerTo([milk(), own], { quick })];
    expect(quantitiesIn(joined)).toEqual({ ...alone, 'Dairy MILK': 30, 'Quick MILK': 30 });
    expect(joined.orders).toHaveLength(2);
  });

  it('takes the offer that is best after its delivery cost', () => {
    const offers = [QUICK, { ...QUICK, supplier: 'Van', unitCost: 1.3 }];
    const at = (deliveryCost) => ordered([milk({ offers })], { quick: { deliveryCost }, others: [{ id: 'Van' }] });
    expect(at(2)).toEqual({ 'Dairy MILK': 30, 'Quick MILK': 30 });
    expect(at(4)).toEqual({ 'Dairy MILK': 30, 'Van MILK': 30 });
  });

  it("saves the usual supplier's delivery cost where that is more than the premium", () => {
    const at = (deliveryCost) =>
      ordered([milk({ parameters: { shelfLifeDays: 7 } })], {
        dairy: { deliveryCost, defaults: { leadTimeDays: 1, orderDays: ['mon'] } },
      });
    expect(at(10)).toEqual({ 'Dairy MILK': 70 });
    expect(at(20)).toEqual({ 'Dairy MILK': 0, 'Quick MILK': 70 });
  });

  it('buys from a cheaper offer, and no more than until the next delivery', () => {
    const item = milk({ onHand: 40, offer: { unitCost: 0.8, leadTimeDays: 4 }, parameters: { shelfLifeDays: 300 } });
    expect(ordered([item])).toEqual({ 'Dairy MILK': 0, 'Quick MILK': 30 });
  });

  it('keeps stores apart', () => {
    const { orders } = answerTo([milk({ location: 'North', onHand: 60 }), milk({ location: 'South' })]);
    expect(orders.map(({ location, supplier }) => `${location} ${supplier}`)).toEqual([
      'North Dairy',
      'South Dairy',
      'South Quick',
    ]);
  });
});

describe('doubts and bad offers', () => {
  it('holds a line with no stock figure, also on a day with only the offer', () => {
    const [items, dairy] = [[milk({ stock: undefined })], { defaults: { leadTimeDays: 1, orderDays: ['thu'] } }];
    expect(ordered(items, { dairy })).toEqual({ 'Dairy MILK': 'empty-shelves' });
    expect(ordered(items, { dairy, assume: ['empty-shelves'] })['Quick MILK']).toBe(30);
  });

  it('asks about an unknown supplier only where the offer is needed', () => {
    const offer = { supplier: 'Nobody' };
    expect(ordered([milk({ offer })])).toEqual({ 'Dairy MILK': 'unknown-supplier' });
    expect(ordered([milk({ offer, onHand: 60 })])).toEqual({ 'Dairy MILK': 10 });
    expect(ordered([milk({ offer })], { assume: ['unknown-supplier'] })['Nobody MILK']).toBe(30);
  });

  it.each([
    [{ offer: { unitCost: -1 } }, 'unitCost'],
    [{ offer: { supplier: undefined } }, 'supplier'],
    [{ offer: { supplier: 'dairy' } }, 'in two ways'],
    [{ offers: [QUICK, QUICK] }, 'in two ways'],
    [{ offer: { leadTimeDays: 400 } }, 'In its offer from "Quick": leadTimeDays is 400'],
    [{ offer: { parameters: { paymentTerms: 'whenever' } } }, 'In its offer from "Quick"'],
    [{ offer: { shelfLifeDays: 3 }, parameters: { shelfLifeDays: undefined } }, 'Give the item its shelfLifeDays'],
  ])('fails only the line of %j', (bad, cause) => {
    const answer = answerTo([milk({ id: 'BAD', ...bad }), milk()]);
    expect(quantitiesIn(answer)).toEqual({ 'Dairy BAD': 'invalid-request', 'Dairy MILK': 30, 'Quick MILK': 30 });
    expect(answer.orders[0].lines[0].error.detail).toContain(cause);
  });
});

it("keeps an open order from an offer clear of the usual supplier's closure", () => {
  const dairy = { closedDates: [dateAt(1), dateAt(2)] };
  for (const naming of [{ supplier: 'quick' }, { reference: '20270103-QUICK-2' }]) {
    const answer = answerTo([milk({ openOrders: [{ quantity: 30, arrivesOn: dateAt(1), ...naming }] })], { dairy });
    expect(quantitiesIn(answer)).toEqual({ 'Dairy MILK': 30 });
    expect(shortIn(answer)).toBeUndefined();
  }
});

it('plans a calendar on the usual supplier alone', () => {
  expect(planCalendars(requestOf([milk()]))).toEqual(planCalendars(requestOf([milk({ offers: [] })])));
});

it('never loses to having no offer, beyond noise, in a plain simulation', () => {
  const gains = [1, 2, 3, 4, 5, 6].map((seed) => gainOfOffer(planOrders, madeUpShop(seed), 6));
  for (const { mean, error } of gains) expect(mean).toBeGreaterThanOrEqual(-3 * error - 1e-9);
  expect(gains.reduce((sum, { mean, margin }) => sum + mean / margin, 0)).toBeGreaterThan(0);
});

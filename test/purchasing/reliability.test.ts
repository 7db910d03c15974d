import { describe, expect, it } from 'vitest';
import { planCalendars, planOrders } from '../../src/index.ts';
import { answerFor, lineFor, orderFor, STEADY } from '../support/lines.ts';
import { dateAt, TODAY } from '../support/sales.ts';
import { FAILING, HISTORY, madeUpLines, requestOf } from '../support/untidy.ts';

/** Daily, up to yesterday. `changed` gives each its own fields. */
const delivered = (count, changed = () => ({})) =>
  Array.from({ length: count }, (_, at) => {
    const day = at - count;
    return {
      date: dateAt(day),
      quantity: 10,
      ordered: 10,
      orderedOn: dateAt(day - 1),
      dueOn: dateAt(day),
      ...changed(day),
    };
  });
const counted = { stock: [{ quantity: 10, countedOn: TODAY }] };
const withLead = { leadTimeDays: 1 };

describe('what is learned', () => {
  it('is near what the suppliers really do', () => {
    const seeds = [1, 2, 3, 4];
    const answers = seeds.map((seed) => planOrders(requestOf(madeUpLines(seed, { count: 16 }), HISTORY)).orders);
    for (const [at, faults] of FAILING.entries())
      for (const [name, share] of Object.entries(faults)) {
        const learned = answers.reduce((sum, orders) => sum + orders[at].reliability[name], 0) / seeds.length;
        // Three standard errors of the fewest deliveries that a supplier has here.
        const chances = seeds.length * 32 * (name === 'lateShare' ? 1 : 4);
        expect(Math.abs(learned - share), `${at} ${name}`).toBeLessThan(3 * Math.sqrt((share * (1 - share)) / chances));
      }
  });

  it('is little from three deliveries, however bad', () => {
    const deliveries = delivered(3, (day) => ({ quantity: 4, dueOn: dateAt(day - 1), orderedOn: dateAt(day - 2) }));
    const { reliability } = orderFor({ ...counted, deliveries, parameters: withLead });
    expect(reliability).toMatchObject({ basis: 'learned', deliveries: 3, shortBy: 0.6 });
    expect(Math.max(reliability.lateShare, reliability.shortShare)).toBeLessThan(0.15);
  });

  it('counts recent months more', () => {
    const missing = (isMissed) =>
      orderFor({
        ...counted,
        parameters: withLead,
        deliveries: delivered(360, (day) => (isMissed(day) ? { quantity: 0 } : {})),
      }).reliability.missedShare;
    expect(missing((day) => day > -120 && day % 3 === 0)).toBeGreaterThan(
      2 * missing((day) => day < -240 && day % 3 === 0),
    );
  });

  it('takes an order that came in two parts for one', () => {
    const deliveries = delivered(30).flatMap((one) => [6, 4].map((quantity) => ({ ...one, quantity })));
    expect(orderFor({ ...counted, deliveries, parameters: withLead }).reliability).toMatchObject({
      shortShare: 0,
      costPerYear: 0,
    });
  });

  it("lets an item with few deliveries lean on its supplier's, and one with many differ", () => {
    const own = {
      poor: delivered(120, (day) => ({ quantity: day % 2 ? 0 : 10 })),
      good: delivered(120),
      new: undefined,
    };
    const items = Object.entries(own).map(([id, deliveries]) => ({
      id,
      ...counted,
      deliveries,
      openOrders: [],
      parameters: { ...STEADY, ...withLead },
    }));
    const [poor, good, fresh] = planOrders({ today: TODAY, items }).orders[0].lines.map(({ quantity }) => quantity);
    expect([poor > fresh, fresh > good]).toEqual([true, true]);
  });

  it('gives way to what is stated, the item first', () => {
    const { reliability } = orderFor(
      { reliability: { lateShare: 0.1 } },
      { reliability: { lateShare: 0.5, missedShare: 0.2 } },
    );
    expect(reliability).toMatchObject({
      basis: 'stated',
      deliveries: 0,
      lateShare: 0.1,
      missedShare: 0.2,
      shortShare: 0,
    });
    expect(orderFor().reliability).toMatchObject({ basis: 'assumed', lateShare: 0, costPerYear: 0 });
  });
});

describe('stated terms', () => {
  const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
  const lineOf = (deliveries, parameters, more) => answerFor({ ...counted, deliveries, parameters, ...more });

  it('give way to deliveries that take longer as a rule, and so do the promised days', () => {
    const deliveries = delivered(12, (day) => ({ orderedOn: dateAt(day - 3), dueOn: dateAt(day - 2) }));
    const answer = lineOf(deliveries, withLead, { openOrders: [{ quantity: 50, arrivesOn: dateAt(-1) }] });
    const [{ arrivesOn, outlook }] = answer.orders[0].lines;
    expect([arrivesOn, outlook[0].stock, outlook[1].stock]).toEqual([dateAt(3), 0, 40]);
    expect(codesOf(answer)).toContain('terms-contradicted');
  });

  it('give way to a shorter life', () => {
    const answer = lineOf(
      delivered(12, (day) => ({ expiresOn: dateAt(day + 2) })),
      { ...withLead, shelfLifeDays: 10, orderDays: ['mon'] },
    );
    expect([answer.orders[0].lines[0].quantity, answer.warnings[0].message]).toEqual([
      30,
      expect.stringContaining('3 days'),
    ]);
  });

  it('stand against faults that come only now and then', () => {
    const deliveries = delivered(40, (day) =>
      day % 2
        ? { orderedOn: dateAt(day - 2), dueOn: dateAt(day - 1), expiresOn: dateAt(day + 2) }
        : { expiresOn: dateAt(day + 9) },
    );
    expect(codesOf(lineOf(deliveries, { ...withLead, shelfLifeDays: 10 }))).not.toContain('terms-contradicted');
  });
});

describe('the days ahead', () => {
  const stockOn = (reliability, item = {}) =>
    lineFor({
      quantity: 0,
      reliability,
      openOrders: [{ quantity: 1000, arrivesOn: TODAY }],
      ...item,
      parameters: { orderDays: ['mon'], annualDemand: 0.365, ...item.parameters },
    }).outlook.map(({ stock }) => stock / 1000);
  const expectNear = (shares, expected) => {
    for (const [day, share] of expected.entries()) expect(Math.abs(shares[day] - share)).toBeLessThan(0.09);
  };

  it('have an open order come late, short or not at all', () => {
    expectNear(stockOn({ lateShare: 0.6, daysLate: 2 }), [0.4, 0.7, 0.85]);
    expectNear(stockOn({ missedShare: 0.25, shortShare: 0.5, shortBy: 0.4 }), [0.6, 0.6]);
    expectNear(stockOn({ shortDatedShare: 0.5, daysShortDated: 1 }, { parameters: { shelfLifeDays: 3 } }), [1, 0.5, 0]);
  });

  it('give an overdue order its chance, and ask nothing', () => {
    const overdue = (days) => ({ openOrders: [{ quantity: 1000, arrivesOn: dateAt(-days) }] });
    expectNear(stockOn({ lateShare: 0.3, daysLate: 4 }, overdue(3)), [0.24, 0.42, 0.56]);
    expect(stockOn({ lateShare: 0.3, daysLate: 1.2 }, overdue(9))[6]).toBe(0);
    expect(lineFor({ ...overdue(3), reliability: { lateShare: 0.3 } }).error).toBeUndefined();
    expect(lineFor(overdue(3)).error.code).toBe('order-overdue');
  });
});

describe('the cost of a supplier', () => {
  // Goods that keep a day have no stock to fall back on, so each missed order loses a day's margin.
  const parameters = { shelfLifeDays: 1, leadTimeDays: 1 };
  const reliability = { missedShare: 0.2 };

  it('is the margin of the days that it misses', () => {
    const order = orderFor({ parameters }, { reliability });
    expect(Math.abs(order.reliability.costPerYear / (0.2 * 3650) - 1)).toBeLessThan(0.15);
    expect(order.reason).toContain('20% of lines never come');
  });

  it('is in its calendar too', () => {
    const items = [{ id: 'A', supplier: 'S', parameters: { ...STEADY, shelfLifeDays: 1, leadTimeDays: 0 } }];
    const [{ service }] = planCalendars({ suppliers: [{ id: 'S', reliability }], items }).suppliers;
    expect(service.fillRate).toBeCloseTo(0.8, 1);
  });
});

import { describe, expect, it } from 'vitest';
import { planOrders, replayOrders } from '../../src/index.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';

/* Records as shops have them: lists that start late or stop early, no counts, and closed days. Today is a Monday. */

const days = (from, to, step = 1) => Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step);
const on = (day, quantity, more = {}) => ({ date: dateAt(day), quantity, ...more });
const selling = (quantity, from = -112, to = 0) => days(from, to).map((day) => on(day, quantity));
const isSunday = (day) => (day + 1) % 7 === 0;
const SIX_DAYS = days(-112, 0).flatMap((day) => (isSunday(day) ? [] : on(day, 10)));
const TERMS = { unitCost: 1, sellingPrice: 2, holdingRatePerYear: 0.25, leadTimeDays: 1, orderDays: ['mon'] };

const itemOf = ({ parameters, ...own }) => ({
  id: 'A',
  sales: selling(10),
  openOrders: [],
  ...own,
  parameters: { ...TERMS, ...parameters },
});
/** Shows that the store was open. */
const NEIGHBOUR = itemOf({ id: 'B', sales: selling(30), stock: [{ quantity: 300 }] });

function answerOf(own, request = {}, others = []) {
  const { orders, actions } = planOrders({ today: TODAY, detail: true, ...request, items: [itemOf(own), ...others] });
  const [line] = orders[0].lines;
  return {
    ...line,
    reliability: orders[0].reliability,
    codes: line.warnings?.map(({ code }) => code),
    kinds: actions.filter(({ id }) => id === 'A').map(({ kind }) => kind),
    soldOut: line.sales?.filter(({ soldOut }) => soldOut).map(({ date }) => date),
  };
}

describe('a stock figure beside deliveries', () => {
  it('shows that the shelf was not empty whenever the deliveries had sold', () => {
    const deliveries = days(-84, 0, 2).map((day) => on(day, 20));
    expect(answerOf({ deliveries, stock: [{ quantity: 40 }] }).soldOut).toEqual([]);
  });

  it('is good where stock from before the list has kept it fresh', () => {
    const deliveries = days(-84, 0, 7).map((day) => on(day, 70));
    const { stock } = answerOf({ deliveries, stock: [{ quantity: 100 }], parameters: { shelfLifeDays: 30 } });
    expect(stock.lots).toEqual([
      { quantity: 30, expiresOn: dateAt(15) },
      { quantity: 70, expiresOn: dateAt(22) },
    ]);
  });

  it('is not there if the last delivery has expired, and nothing has sold since', () => {
    const own = { sales: selling(10, -60, -8), deliveries: [on(-13, 110)], stock: [{ quantity: 60 }] };
    const { stock, codes } = answerOf({ ...own, parameters: { shelfLifeDays: 5 } }, {}, [NEIGHBOUR]);
    expect([stock.quantity, codes]).toEqual([0, ['stock-expired']]);
  });

  it.each([20, 68])("of %d agrees with a ledger that has today's delivery", (quantity) => {
    const own = { counts: [on(-3, 50)], deliveries: [on(0, 48)], parameters: { orderDays: ['tue'] } };
    expect(answerOf({ ...own, stock: [{ quantity }] }).kinds).not.toContain('count');
  });
});

describe('a list of deliveries', () => {
  it('that starts late is no reason to order more', () => {
    const since = [on(-29, 50), ...days(-28, 0, 7).map((day) => on(day, 70))];
    const late = answerOf({ counts: [on(-60, 40)], deliveries: since });
    const whole = answerOf({ counts: [on(-60, 310)], deliveries: since });
    expect([late.stock.quantity, whole.stock.quantity, late.codes]).toEqual([40, 40, ['records-missing']]);
    expect([late.quantity <= whole.quantity, late.stock.stdDev > whole.stock.stdDev]).toEqual([true, true]);
  });

  it('that stops early asks for a count, and not to fetch goods', () => {
    const { stock, kinds } = answerOf({ counts: [on(-84, 40)], deliveries: [on(-84, 70)] });
    expect([stock.quantity, kinds]).toEqual([0, ['count']]);
    expect(stock.stdDev).toBeLessThan(150);
  });

  it('that lacks a slow seller does not make all its days sold out', () => {
    const own = { sales: days(-112, 0, 4).map((day) => on(day, 1)), counts: [on(-28, 1)], deliveries: [] };
    const { soldOut, codes } = answerOf({ ...own, parameters: { shelfLifeDays: 7 } }, {}, [NEIGHBOUR]);
    expect([soldOut, codes]).toEqual([[], ['records-missing']]);
  });

  it('with no count may only lack the opening stock', () => {
    const [{ message }] = answerOf({ deliveries: [on(-10, 20), on(-3, 70)] }).warnings;
    expect(message).toContain(`stock before ${dateAt(-10)}`);
  });
});

describe('a count', () => {
  it('of the stock on Saturday night holds on Monday', () => {
    const { stock, codes } = answerOf({ sales: SIX_DAYS, stock: [{ quantity: 40, countedOn: dateAt(-2) }] });
    expect([stock.quantity, codes]).toEqual([40, []]);
  });

  it("of yesterday morning is never today's stock", () => {
    expect(answerOf({ counts: [on(-1, 50)], sales: selling(10, -112, -1) }).stock.quantity).toBe(40);
    expect(answerOf({ counts: [on(-1, 4)] })).toMatchObject({ stock: { quantity: 0 }, kinds: ['count'] });
  });

  it('that can be rolled is, whatever is assumed of those that cannot', () => {
    expect(answerOf({ counts: [on(-3, 50)] }, { assume: ['count-is-old'] }).stock.quantity).toBe(20);
  });

  it('of the stock after today is a question', () => {
    expect(answerOf({ stock: [{ quantity: 40, countedOn: dateAt(3) }] }).error.code).toBe('record-in-future');
  });

  it('of goods that sell by the hundredweight is not rounded', () => {
    const own = { sales: selling(25.35), counts: [on(-3, 100.5)], parameters: { soldByWeight: true } };
    expect(answerOf(own).stock.quantity).toBeCloseTo(24.45, 9);
  });

  it('of years ago leaves less doubt than stock, and no sold-out days', () => {
    const own = { sales: selling(10, -1000), counts: [on(-1000, 100)], deliveries: selling(10, -1000) };
    const { stock, soldOut } = answerOf(own);
    expect([stock.quantity, stock.stdDev < 100, soldOut]).toEqual([100, true, []]);
  });

  it('of nothing starts a run of sold-out days', () => {
    const own = {
      sales: [...selling(10, -112, -4), ...selling(10, -2)],
      counts: [on(-4, 0)],
      deliveries: [on(-2, 50)],
    };
    expect(answerOf(own, {}, [NEIGHBOUR]).soldOut).toEqual([dateAt(-4), dateAt(-3)]);
  });
});

describe('a shop of one item, with no rows for its empty days', () => {
  const own = {
    sales: [...selling(10, -112, -9), ...selling(10, -5)],
    counts: [on(-12, 30)],
    deliveries: [on(-5, 80)],
  };

  it('was sold out, unless it says that it was closed', () => {
    expect(answerOf(own).soldOut).toEqual(days(-10, -5).map((day) => dateAt(day)));
    expect(answerOf(own, { closedDates: [dateAt(-7)] }).soldOut).not.toContain(dateAt(-7));
  });

  it('is not asked for the sales of an empty shelf', () => {
    const { stock, codes } = answerOf({ sales: selling(10, -112, -3), counts: [on(-6, 30)], deliveries: [] });
    expect([codes, stock.days.at(-1)]).toMatchObject([[], { sold: 0, unexplained: 0, soldOut: true }]);
  });
});

describe('a supplier', () => {
  const stock = [{ quantity: 20 }];

  it('is not late for a day on which the store is closed', () => {
    const deliveries = days(-84, -2).flatMap((day) =>
      isSunday(day) ? [] : on(day + (isSunday(day + 1) ? 2 : 1), 10, { orderedOn: dateAt(day) }),
    );
    expect(answerOf({ sales: SIX_DAYS, stock, deliveries }).reliability).toMatchObject({ lateShare: 0 });
  });

  it('is judged little by three due dates, however many expiry dates there are', () => {
    const deliveries = days(-84, 0).map((day) =>
      on(day, 10, { expiresOn: dateAt(day + 6), ...(day >= -3 && { dueOn: dateAt(day - 9) }) }),
    );
    expect(answerOf({ stock, deliveries, parameters: { shelfLifeDays: 7 } }).reliability.lateShare).toBeLessThan(0.15);
  });

  it('is judged by all its bare rows, where some are of 0', () => {
    const { reliability } = answerOf({ stock, deliveries: days(-50, 0).map((day) => on(day, day % 10 ? 12 : 0)) });
    expect([reliability.deliveries, reliability.missedShare]).toEqual([50, expect.closeTo(0.1, 1)]);
  });

  it('who is said to miss orders explains an overdue one', () => {
    const openOrders = [{ quantity: 600, arrivesOn: dateAt(-10) }];
    const { codes, quantity } = answerOf({ stock, openOrders, reliability: { missedShare: 0.2 } });
    expect([codes, quantity > 0]).toEqual([['arrival-assumed'], true]);
  });

  it('with a standing reference does not fill an order before it is placed', () => {
    const openOrders = [{ quantity: 600, orderedOn: dateAt(-1), reference: 'Standing' }];
    expect(answerOf({ stock, openOrders, deliveries: [on(-30, 600, { reference: 'Standing' })] }).quantity).toBe(0);
  });
});

describe('a replay of goods that keep', () => {
  const replayOf = (own) => {
    const { policies, ...replay } = replayOrders({ today: TODAY, from: dateAt(-28), items: [itemOf(own)] });
    return { ...replay, ...Object.fromEntries(policies.map((one) => [one.policy, one])) };
  };
  const weekly = (from, to) => days(from, to, 7).map((day) => on(day, 70));

  it('invents no lost sales where the deliveries only refill what sells', () => {
    const sales = madeUpSales(1, 84, () => 10);
    const { saving, deliveries } = replayOf({ sales, deliveries: sales.slice(14) });
    expect([saving.against, deliveries.lostMargin]).toEqual(['usual-rule', 0]);
  });

  it.each([-70, -14])('holds the stock that was counted on day %d', (day) => {
    const { deliveries } = replayOf({ counts: [on(day, 500)], deliveries: weekly(-84, 0) });
    // The nights of a week have from 560 down to 500.
    expect(deliveries.averageStockValue).toBe(530);
  });

  it('does not take missing deliveries for an opening stock that the count denies', () => {
    const { deliveries, warnings } = replayOf({ counts: [on(-84, 40)], deliveries: weekly(-84, -14) });
    expect([deliveries, warnings.map(({ code }) => code)]).toEqual([
      undefined,
      expect.arrayContaining(['deliveries-unexplained']),
    ]);
  });
});

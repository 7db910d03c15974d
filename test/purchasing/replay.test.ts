import { describe, expect, it } from 'vitest';
import { planOrders, replayOrders } from '../../src/index.ts';
import { randomFrom } from '../support/daily-simulator.ts';
import { asOrdered, datesOf, lossIn, PlainLine, plainReplay, policyIn, smallShop } from '../support/plain-replay.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);
const closeTo = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 6)]));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const messageOf = ({ warnings }, wanted) =>
  warnings
    .filter(({ code }) => code === wanted)
    .map(({ message }) => message)
    .join(' ');

describe('a small shop', () => {
  const shop = smallShop(1);
  const replay = replayOrders(shop);

  it('is replayed after two weeks of running in', () => {
    expect(replay).toMatchObject({ runInFrom: dateAt(-56), from: dateAt(-42), to: dateAt(-1), leftOut: [] });
    expect(replay.policies.map(({ policy }) => policy)).toEqual(['lotwise', 'usual-rule', 'present-rule']);
  });

  it.each(['lotwise', 'usual-rule', 'present-rule'])(
    'gives the units and money of a plain simulation of its orders: %s',
    (name) => {
      const policy = policyIn(replay, name);
      const plain = plainReplay(shop, replay, asOrdered(shop, policy));
      expect(policy.lines).toMatchObject(plain.map((totals) => closeTo({ ...totals, loss: lossIn(totals) })));
      const total = (field) => sumOf(plain.map((totals) => totals[field]));
      const [sold, wasted] = [total('demand') - total('lost'), total('wasted')];
      const parts = Object.fromEntries(
        ['lostMargin', 'waste', 'holding', 'orderCosts'].map((field) => [field, total(field)]),
      );
      expect(policy).toMatchObject(
        closeTo({
          ...parts,
          loss: lossIn(parts),
          fillRate: sold / total('demand'),
          wasteShare: wasted / (sold + wasted),
        }),
      );
      expect(sumOf(policy.weeks.map(({ loss }) => loss))).toBeCloseTo(policy.loss, 6);
    },
  );

  it("keeps every rule to its packs, its days and its supplier's minimum", () => {
    for (const { lines } of replay.policies) {
      const [milk, cream] = lines.map(({ orders }) => orders);
      const dates = [...new Set([...milk, ...cream].map(({ date }) => date))];
      const valueOn = (day) => sumOf([...milk, ...cream].map(({ date, quantity }) => (date === day ? quantity : 0)));
      expect(dates.length).toBeGreaterThan(8);
      expect(dates.filter((date) => valueOn(date) < 50 || ![1, 3, 5].includes(new Date(date).getUTCDay()))).toEqual([]);
      expect(milk.filter(({ quantity, date, arrivesOn }) => quantity % 6 > 0 || arrivesOn !== dateAt(1, date))).toEqual(
        [],
      );
    }
  });

  it('saves the difference to the present rules, for a year', () => {
    const difference = policyIn(replay, 'present-rule').loss - policyIn(replay, 'lotwise').loss;
    expect(replay.saving).toMatchObject({
      against: 'present-rule',
      lines: 4,
      ...closeTo({ perYear: (difference * 365) / 42 }),
    });
    expect(replay.summary).toMatch(
      /^Over 6 weeks lotwise would have lost [\d.]+ to .* and your min–max rules [\d.]+\./,
    );
  });

  it('does not depend on the order of the rows', () => {
    const losses = ({ policies }) => policies.map(({ loss }) => loss.toFixed(6));
    expect(losses(replayOrders({ ...shop, items: shop.items.toReversed() }))).toEqual(losses(replay));
  });
});

it('loses what the order route does when it is called each morning', () => {
  const gaps = [2, 3, 4].flatMap((seed) => {
    const { from: _from, detail: _detail, ...shop } = smallShop(seed);
    const replay = replayOrders({ ...shop, from: dateAt(-42) });
    const lived = plainReplay(shop, replay, (today, lines) => {
      const items = shop.items.map((item, at) => ({
        ...{ ...item, ...lines[at].morning() },
        sales: item.sales.filter(({ date }) => date < today),
      }));
      return planOrders({ ...shop, today, items }).orders.flatMap((order) =>
        order.lines.map((line) => line.quantity > 0 && line),
      );
    });
    return policyIn(replay, 'lotwise').lines.map(({ loss }, at) => [loss, lossIn(lived[at])]);
  });
  const [replayed, lived] = [0, 1].map((side) => sumOf(gaps.map((pair) => pair[side])));
  const noise = Math.sqrt(sumOf(gaps.map(([one, other]) => (one - other) ** 2)));
  expect(Math.abs(replayed - lived)).toBeLessThan(Math.max(0.03 * lived, 2 * noise));
  expect(noise).toBeLessThan(0.1 * lived);
}, 120_000);

it.each([1, 2, 3, 4, 5, 6])(
  'does not peek: later quantities and sold-out marks change no earlier order (%d)',
  (seed) => {
    const random = randomFrom(seed);
    const base = smallShop(seed, 77);
    const marked = (sale) => {
      const isPromoted = sale.date.slice(-2) >= '24';
      return { ...sale, soldOut: random() < 0.1, promotion: isPromoted, price: isPromoted ? 1.5 : 2 };
    };
    // Two lines a day at different prices, whose mean price would give their quantities away.
    const lined = (sales) =>
      sales.map(marked).flatMap((sale) => [sale, { ...sale, quantity: 1, price: 0.98 * sale.price }]);
    const items = base.items.map((item) => ({ ...item, sales: lined(item.sales) }));
    const shop = { ...base, from: dateAt(-21), holidays: 'GB', closedDates: ['2026-12-25'], items };
    const day = dateAt(-Math.ceil(34 * random()));
    const changes = [
      () => 0,
      (quantity) => 40 * quantity,
      () => 7.5 * random(),
      (quantity) => Math.round(3 * random() * quantity),
    ];
    const changed = (sale) => ({ ...sale, quantity: changes[seed % 4](sale.quantity), soldOut: random() < 0.3 });
    const other = {
      ...shop,
      items: items.map((item) => ({
        ...item,
        sales: item.sales.map((sale) => (sale.date >= day ? changed(sale) : sale)),
      })),
    };
    const [ours, theirs] = [shop, other].map((request) =>
      policyIn(replayOrders(request), 'lotwise').lines.map(({ orders }) => orders),
    );
    const until = (lines) => lines.map((orders) => orders.filter(({ date }) => date <= day));
    expect(until(theirs)).toEqual(until(ours));
    if (day < dateAt(-7)) expect(theirs).not.toEqual(ours);
  },
  60_000,
);

const BREAD = { unitCost: 1, sellingPrice: 2, shelfLifeDays: 3, leadTimeDays: 1, holdingRatePerYear: 0.25 };
const bread = (more = {}, seed = 1) => ({
  id: 'BREAD',
  parameters: BREAD,
  sales: madeUpSales(seed, 84, () => 20),
  ...more,
});
const replayOf = (items, settings = {}) =>
  replayOrders({ today: TODAY, from: dateAt(-28), detail: true, items, ...settings });

describe('what was planned ahead', () => {
  const isOffer = (offset) => (offset + 700) % 21 < 3;
  const sales = (marks) =>
    madeUpSales(3, 140, (offset) => (isOffer(offset) ? 60 : 20)).map((sale, at) => ({
      ...sale,
      ...marks(isOffer(at - 140)),
    }));
  const lostWith = (marks) => replayOf([bread({ sales: sales(marks) })]).policies[0].lines[0].lost;

  it.each([
    ['a promotion', (promotion) => ({ promotion })],
    ['a listed price', (isCut) => ({ price: isCut ? 1.5 : 2 })],
  ])('is known from a later sale: %s', (_name, marks) => {
    expect(lostWith(marks)).toBeLessThan(lostWith(() => ({})) / 2);
  });

  it('does not include a given forecast or demand', () => {
    const given = bread({
      parameters: { ...BREAD, annualDemand: 99_999 },
      forecast: [500],
      quantity: 900,
      stock: [{ quantity: 77 }],
    });
    const replay = replayOf([given], { defaults: { dailyDemandStdDev: 50 }, timeNow: '23:00', daySoldShare: 0.9 });
    expect(replay.policies).toEqual(replayOf([bread()]).policies);
    expect(messageOf(replay, 'hindsight-ignored')).toContain('the defaults and "BREAD"');
  });

  it('includes closed days, deals and weeks without an order', () => {
    const parameters = { ...BREAD, shelfLifeDays: 60, orderDays: ['mon'], orderEveryWeeks: 2 };
    const purchasePrices = [{ from: dateAt(-28), to: dateAt(-28), unitCost: 0.6 }];
    const { policies } = replayOf([bread({ parameters, purchasePrices })], { closedDates: [dateAt(-27)] });
    const [ours, usual] = policies.map(({ lines }) => lines[0].orders);
    expect(usual.map(({ date, arrivesOn }) => [date, arrivesOn]).slice(-2)).toEqual([
      [dateAt(-28), dateAt(-26)],
      [dateAt(-14), dateAt(-13)],
    ]);
    expect(ours.at(-1)).toEqual({
      date: dateAt(-28),
      quantity: expect.toSatisfy((units) => units > 700),
      arrivesOn: dateAt(-26),
    });
  });
});

it('fills only a day that is marked as sold out', () => {
  const { sales } = bread();
  const demandWith = (soldOut) =>
    replayOf([bread({ sales: sales.with(-5, { date: dateAt(-5), quantity: 4, soldOut }) })]).policies.map(
      ({ lines }) => lines[0].demand,
    );
  const recorded = sumOf(sales.slice(-28).map(({ quantity }) => quantity)) - sales.at(-5).quantity + 4;
  expect(demandWith(false)).toEqual([recorded, recorded]);
  const [ours, usual] = demandWith(true);
  expect([ours - recorded > 12, ours - recorded < 20, usual]).toEqual([true, true, ours]);
});

it('orders the usual rule up to the weekday means, and the present one from its minimum', () => {
  const sales = datesOf(dateAt(-84), dateAt(-1)).map((date, at) => ({ date, quantity: at % 7 === 5 ? 30 : 10 }));
  const parameters = { ...BREAD, shelfLifeDays: 30, orderDays: ['mon', 'thu'], orderMultiple: 5 };
  const { policies } = replayOf([bread({ sales, parameters, presentRule: { reorderPoint: 60, orderUpTo: 148 } })]);
  const [, usual, present] = policies.map(({ lines }) => lines[0].orders.map(({ quantity }) => quantity));
  expect([usual.slice(0, 4), policies[1].z, policies[1].lostMargin]).toEqual([[40, 50, 30, 60], 0, 0]);
  // 150 on the first Monday leaves 70 on the next, and 40 on its Thursday.
  expect(present.slice(0, 3)).toEqual([150, 110, 90]);
});

it('orders a new item only once it has sold, unless it was announced', () => {
  const launched = bread({
    id: 'NEW',
    group: 'Bread',
    sales: madeUpSales(2, 20, () => 20),
    presentRule: { reorderPoint: 40, orderUpTo: 50 },
  });
  const firstOrders = ({ policies }) => policies.map(({ lines }) => lines.at(-1).orders[0].date);
  const replay = replayOf([bread({ group: 'Bread' }), launched]);
  expect(firstOrders(replay)).toEqual([dateAt(-19), dateAt(-19), dateAt(-19)]);
  expect(messageOf(replay, 'new-in-replay')).toContain('"NEW"');
  const announced = replayOf([bread(), { ...launched, like: 'BREAD', firstSaleOn: dateAt(-20) }]);
  expect(firstOrders(announced)).toMatchObject({ 0: dateAt(-21), 2: dateAt(-21) });
});

describe('deliveries', () => {
  /** What a shop that gets 40 every other day, and starts with 30, really sold. */
  function lived() {
    const item = bread();
    const line = new PlainLine(item);
    const deliveries = datesOf(dateAt(-84), dateAt(-1)).flatMap((date, at) => (at % 2 ? { date, quantity: 40 } : []));
    line.coming = [{ date: dateAt(-84), quantity: 30 }, ...deliveries].map(({ date, quantity }) => ({
      arrivesOn: date,
      quantity,
    }));
    const sales = item.sales.map(({ date, quantity: demand }) => {
      const quantity = line.pass(date, date >= dateAt(-28));
      return { date, quantity, soldOut: quantity < demand };
    });
    return { item: { ...item, sales, deliveries }, truth: line.totals };
  }
  const { item, truth } = lived();

  it('are the rival, with their true waste, and lose only on sold-out days', () => {
    const replay = replayOf([{ ...item, presentRule: { reorderPoint: 40, orderUpTo: 50 } }]);
    const [line] = policyIn(replay, 'deliveries').lines;
    const sold = truth.demand - truth.lost;
    expect([replay.saving.against, line.wasted, line.demand - line.lost]).toEqual(['deliveries', truth.wasted, sold]);
    expect([line.lost > 0, truth.wasted > 0, line.demand]).toEqual([true, true, replay.policies[0].lines[0].demand]);
    expect(codesOf(replay)).not.toContain('deliveries-unexplained');
  });

  it('start from the least stock that the sales need', () => {
    const sales = item.sales.map(({ date }) => ({ date, quantity: 10 }));
    const deliveries = [-25, -15, -5].map((day) => ({ date: dateAt(day), quantity: 90 }));
    const { shelfLifeDays: _life, ...parameters } = BREAD;
    const [line] = policyIn(replayOf([{ ...item, parameters, sales, deliveries }]), 'deliveries').lines;
    expect(line).toMatchObject({ openingStock: { date: dateAt(-28), quantity: 50 }, lost: 0, wasted: 0 });
  });

  it.each([3, 900])(
    'are left out where they cannot explain the sales, and the rest go on: a life of %d',
    (shelfLifeDays) => {
      const inCases = item.deliveries.map(({ date }) => ({ date, quantity: 4 }));
      const replay = replayOf([
        item,
        { ...item, id: 'CASES', parameters: { ...BREAD, shelfLifeDays }, deliveries: inCases },
        bread({ id: 'NONE' }),
      ]);
      expect(replay.policies.map(({ lines }) => lines.length)).toEqual([3, 3, 1]);
      expect(messageOf(replay, 'deliveries-unexplained')).toMatch(
        /cannot explain [\d,]+ of the [\d,]+ sold of "CASES"/,
      );
      expect(messageOf(replay, 'deliveries-missing')).toContain('"NONE"');
      const [ours, , theirs] = replay.policies.map(({ lines }) => lines[0].loss);
      expect(replay.saving).toMatchObject({ lines: 1, ...closeTo({ perYear: ((theirs - ours) * 365) / 28 }) });
      expect(replay.summary).toContain('on the 1 of 3 lines');
    },
  );

  it('are doubted where most of them would have spoiled', () => {
    const deliveries = item.deliveries.map(({ date }) => ({ date, quantity: 480 }));
    expect(messageOf(replayOf([{ ...item, deliveries }]), 'deliveries-unexplained')).toContain(
      'the saving is too high',
    );
  });
});

describe('what cannot be replayed', () => {
  const refusalOf = (...given) => {
    try {
      return replayOf(...given);
    } catch ({ code, message }) {
      return `${code}: ${message}`;
    }
  };

  it('is left out by name, and the rest go on', () => {
    const replay = replayOf([
      bread({ presentRule: { reorderPoint: 40, orderUpTo: 50 } }),
      bread({ id: 'UNSOLD', sales: undefined }),
      bread({ id: 'FREE', parameters: { sellingPrice: 2 } }),
      bread({ id: 'FAR', parameters: { ...BREAD, leadTimeDays: 200 } }),
      bread({ id: 'UPSIDE DOWN', presentRule: { reorderPoint: 50, orderUpTo: 5 } }),
    ]);
    expect(replay.leftOut.map(({ id, error }) => `${id}: ${error.detail}`)).toEqual([
      expect.stringMatching(/^UNSOLD: It has no sales/),
      expect.stringMatching(/^FREE: .*unitCost/),
      expect.stringMatching(/^FAR: No order could reach/),
    ]);
    expect(replay.policies.map(({ lines }) => lines.length)).toEqual([2, 2, 1]);
    expect(messageOf(replay, 'not-replayed')).toContain('"UNSOLD"');
    expect(messageOf(replay, 'present-rule-missing')).toContain('"UPSIDE DOWN"');
  });

  it('shortens a replay whose sales start late or end early', () => {
    const late = replayOf([bread()], { from: undefined });
    expect([late.from, late.runInFrom, ...codesOf(late)]).toEqual([
      dateAt(-56),
      dateAt(-70),
      'replay-shortened',
      'short-history',
    ]);
    const early = replayOf([bread({ sales: bread().sales.slice(0, -5) })]);
    expect([early.to, early.policies[0].weeks.length, ...codesOf(early)]).toEqual([
      dateAt(-6),
      4,
      'replay-shortened',
      'replay-short',
    ]);
  });

  it('covers at most the last 105 weeks', () => {
    const sales = Array.from({ length: 900 }, (_, back) => ({ date: dateAt(-1 - back), quantity: 5 }));
    const parameters = { ...BREAD, orderDays: ['mon'], shelfLifeDays: 9 };
    const replay = replayOf([{ id: 'A', parameters, sales }], { from: dateAt(-800) });
    expect([replay.from, replay.policies[0].weeks.length]).toEqual([dateAt(-735), 105]);
    expect(messageOf(replay, 'replay-shortened')).toContain('at most 105 weeks');
  });

  it('refuses too little history, totals, a late start and too many line-days', () => {
    const weekly = bread().sales.filter((_sale, at) => at % 7 === 0);
    const many = Array.from({ length: 2000 }, (_, id) => ({ id, parameters: BREAD }));
    expect([
      refusalOf([bread({ sales: bread().sales.slice(-35) })]),
      refusalOf([bread({ sales: weekly })]),
      refusalOf([bread()], { from: TODAY }),
      refusalOf([bread({ sales: undefined })]),
      refusalOf([]),
      refusalOf([bread({ sales: madeUpSales(1, 600, () => 3) }), ...many], { from: dateAt(-500) }),
    ]).toEqual([
      expect.stringMatching(/^invalid-request: .*too little history/),
      expect.stringMatching(/^invalid-request: The sales are totals of a week/),
      expect.stringMatching(/^invalid-request: from is 2027-01-04/),
      expect.stringMatching(/^invalid-request: There are no sales/),
      expect.stringMatching(/^invalid-request: No item can be replayed/),
      expect.stringMatching(/^too-large: The replay has 1,000,500 line-days/),
    ]);
  });

  it('names an item that stopped selling, which a min–max rule goes on ordering', () => {
    const gone = bread({ id: 'GONE', sales: bread().sales.slice(0, -30) });
    expect(messageOf(replayOf([bread(), gone]), 'comparison-uneven')).toContain('Nothing of "GONE" sold');
    expect(codesOf(replayOf([bread(), { ...gone, lastSaleOn: dateAt(-31) }]))).not.toContain('comparison-uneven');
  });
});

it('keeps stores apart, and follows weights, decay, backorders and a replaced item', () => {
  const weighed = bread().sales.map(({ date, quantity }) => ({ date, quantity: quantity / 7 }));
  const replay = replayOf([
    bread({
      location: 'North',
      sales: weighed,
      parameters: { ...BREAD, deterioration: { type: 'constant', ratePerYear: 30 } },
    }),
    bread({ location: 'South', parameters: { ...BREAD, backorderCostPerUnitYear: 100 } }),
    bread({ location: 'West', sales: bread().sales.slice(-20), replaces: 'OLD', firstSaleOn: dateAt(-20) }),
    { id: 'OLD', location: 'West', sales: bread().sales.slice(0, -20) },
  ]);
  const sold = sumOf(
    bread()
      .sales.slice(-28)
      .map(({ quantity }) => quantity),
  );
  const [north, south, west] = replay.policies[0].lines;
  expect(north).toMatchObject({ location: 'North', ...closeTo({ demand: sold / 7, waste: north.wasted }) });
  expect([north.wasted > 0, south.lost, south.lostMargin > 0, west.demand, west.lost < sold / 10]).toEqual([
    true,
    0,
    true,
    sold,
    true,
  ]);
  expect(replay.leftOut).toEqual([]);
});

import { describe, expect, it } from 'vitest';
import { planOrders, replayOrders } from '../../src/index.ts';
import { requestIn } from '../../src/ingest/json/shop.ts';
import { readFiles } from '../support/read-shop.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';

const on = (day, quantity) => ({ date: dateAt(day), quantity });
const uses = (id, component, quantity, location) => ({ id, component, quantity, location });
const times = (factor, sales) => sales.map((sale) => ({ ...sale, quantity: factor * sale.quantity }));
const steady = (quantity) => Array.from({ length: 42 }, (_, at) => on(at - 42, quantity));
const bought = (id, parameters = {}, rest = {}) => ({
  id,
  stock: [],
  openOrders: [],
  parameters: {
    unitCost: 1,
    sellingPrice: 3,
    shelfLifeDays: 4,
    leadTimeDays: 1,
    holdingRatePerYear: 0.2,
    ...parameters,
  },
  ...rest,
});
const ask = (items, recipes, request = {}) => planOrders({ today: TODAY, detail: true, items, recipes, ...request });
const linesOf = (...given) => ask(...given).orders.flatMap(({ lines }) => lines);
const shopOf = (items, recipes) => requestIn('order', { today: TODAY, items, recipes }).shop;
const SALES = madeUpSales(2, 120, (day) => (day % 7 === -2 ? 20 : 11));

describe('a dish', () => {
  it.each([3, 0.25])('that uses %d of an ingredient gives the order of so many times its sales', (factor) => {
    const dish = { id: 'D', sales: SALES.map((sale, at) => ({ ...sale, price: at % 30 < 25 ? 12 : 9 })) };
    expect(linesOf([dish, bought('A')], [uses('D', 'A', factor)])).toEqual(
      linesOf([bought('A', {}, { sales: times(factor, SALES) })]),
    );
  });

  it("counts through several levels and ways, beside the ingredient's own sales", () => {
    const own = madeUpSales(7, 120, () => 4);
    const recipes = [uses('Sauce', 'A', 4), uses('Menu', 'D', 2), uses('D', 'Sauce', 0.5), uses('D', 'a', 1)];
    const sales = SALES.map(({ date, quantity }, at) => ({ date, quantity: 6 * quantity + own[at].quantity }));
    const items = [{ id: 'Menu', sales: SALES }, bought('A', {}, { sales: own })];
    expect(linesOf(items, recipes)).toEqual(linesOf([bought('A', {}, { sales })]));
  });

  it('passes on its promotions, events, sold-out days and customer orders', () => {
    const sales = SALES.map((sale, at) => ({ ...sale, soldOut: at % 17 === 0, promotion: at > 60 && at < 68 }));
    const events = (id) => [{ name: 'Match', from: dateAt(2), items: [id], uplift: 1.6 }];
    const plan = (factor) => ({
      sales: times(factor, sales),
      promotions: [{ from: dateAt(1), to: dateAt(3), uplift: 2 }],
      customerOrders: [on(2, 10 * factor)],
    });
    const answer = ask([{ id: 'D', ...plan(1) }, bought('A')], [uses('D', 'A', 3)], { events: events('D') });
    expect(answer).toEqual(ask([bought('A', {}, plan(3))], [], { events: events('A') }));
  });

  it("has each store's sales and recipe", () => {
    const items = ['N', 'S'].flatMap((location, at) => [
      { id: 'D', location, sales: steady(10 + at) },
      bought('A', {}, { location }),
    ]);
    const lines = linesOf(items, [uses('D', 'A', 2), uses('D', 'A', 5, 'S')]);
    expect(lines.map(({ forecast }) => forecast[3])).toEqual([20, 55]);
  });

  it("is taken off the ingredient's ledger, with its waste", () => {
    const records = { stock: undefined, counts: [on(-3, 200)], deliveries: [] };
    const items = [
      { id: 'D', sales: steady(10), waste: [on(-2, 4)] },
      bought('A', { shelfLifeDays: undefined }, records),
    ];
    expect(linesOf(items, [uses('D', 'A', 3)])[0].stock.quantity).toBe(200 - 3 * 34);
  });

  it('is replayed as its ingredients', () => {
    const replay = (items, recipes) => replayOrders({ today: TODAY, from: dateAt(-7), items, recipes }).policies;
    expect(replay([{ id: 'D', sales: SALES }, bought('A')], [uses('D', 'A', 3)])).toEqual(
      replay([bought('A', {}, { sales: times(3, SALES) })]),
    );
  });
});

describe('two dishes, which use 30 and 10 a day', () => {
  const forecastWith = (one, other = {}, request = {}) => {
    const items = [{ id: 'D', sales: steady(10), ...one }, { id: 'E', sales: steady(10), ...other }, bought('A')];
    return linesOf(items, [uses('D', 'A', 3), uses('E', 'A', 1)], request)[0].forecast.slice(0, 4);
  };
  const offer = (from, to, uplift) => ({ promotions: [{ from: dateAt(from), to: dateAt(to), uplift }] });

  it.each([
    ['promotions', offer(1, 2, 2), offer(2, 3, 3), [40, 70, 90, 60]],
    ['a forecast', { forecast: [20, 0] }, {}, [70, 10, 40, 40]],
    ['a yearly demand', { parameters: { annualDemand: 5475 } }, offer(9, 9), [55, 55, 55, 55]],
    ['a last day', { lastSaleOn: dateAt(1) }, {}, [40, 40, 10, 10]],
    [
      'a first day',
      { sales: undefined, parameters: { annualDemand: 1825 }, firstSaleOn: dateAt(2) },
      {},
      [10, 10, 25, 25],
    ],
  ])('each count by their share: %s', (_what, one, other, days) => {
    expect(forecastWith(one, other)).toEqual(days);
  });

  it("hold the ingredient where one's yearly demand is far from its sales", () => {
    const items = [{ id: 'D', sales: steady(10), parameters: { annualDemand: 100 } }, bought('A')];
    expect(linesOf(items, [uses('D', 'A', 3)])[0].error.code).toBe('demand-differs');
  });

  it('share an event of their group', () => {
    const events = [{ name: 'Fair', from: dateAt(1), groups: ['Sweets'], uplift: 3 }];
    expect(forecastWith({}, { group: 'Sweets' }, { events })).toEqual([40, 60, 40, 40]);
  });
});

describe('an ingredient with no price', () => {
  const unpriced = (id, unitCost, rest) => bought(id, { unitCost, sellingPrice: undefined, ...rest });

  it('loses the margins of its dishes, each once, weighted by their use', () => {
    const items = [
      { id: 'D', sales: steady(10), parameters: { sellingPrice: 12 } },
      { id: 'E', sales: steady(5).map((sale) => ({ ...sale, price: 8 })) },
      unpriced('A', 1),
      unpriced('B', 2, { sellingPrice: 0 }),
    ];
    const recipes = [
      uses('D', 'A', 1),
      uses('D', 'Sauce', 1),
      uses('Sauce', 'A', 2),
      uses('D', 'B', 1),
      uses('E', 'A', 2),
    ];
    // D earns 12 − 5, and E 8 − 2.
    expect(shopOf(items, recipes).lines.map(({ parameters }) => parameters.lostSaleCostPerUnit)).toEqual([
      1 + (70 + 30) / 40,
      2 + 7,
    ]);
  });

  it('is not stocked for a dish that costs more than it brings, with a word on units', () => {
    const items = [{ id: 'D', sales: steady(2), parameters: { sellingPrice: 4 } }, unpriced('A', 1)];
    const [{ quantity, warnings }] = linesOf(items, [uses('D', 'A', 250)]);
    expect(quantity).toBe(0);
    expect(warnings.find(({ code }) => code === 'sold-at-a-loss').message).toContain('cost 250');
  });

  it("is ordered at the newsvendor's quantile for that margin", () => {
    // Each unit earns 3 and costs 1, so the chance of enough must reach 0.75.
    const demandProbabilities = [0.1, 0.2, 0.3, 0.25, 0.15];
    const items = [
      { id: 'D', sales: steady(2), parameters: { sellingPrice: 4 } },
      unpriced('A', 1, { shelfLifeDays: 1, demandProbabilities }),
    ];
    expect(linesOf(items, [uses('D', 'A', 1)])[0].quantity).toBe(3);
  });
});

describe('a bad recipe fails only what it touches', () => {
  it.each([
    [
      'a circle',
      [uses('D', 'X', 1), uses('X', 'Y', 1), uses('Y', 'X', 1), uses('Y', 'A', 1)],
      {},
      'A',
      /circle: "[XY]" uses itself, through "[XY]"/,
    ],
    [
      'an unknown component',
      [uses('D', 'Buter', 1)],
      {},
      'Buter',
      /"D" uses "Buter", which is not among the items.*"Butter"/,
    ],
    ['a negative quantity', [uses('D', 'A', -1)], {}, 'A', /negative quantity/],
    [
      'a dish with an error',
      [uses('D', 'A', 1)],
      { sales: [{ date: 'soon', quantity: 1 }] },
      'A',
      /dish "D" has an error/,
    ],
    [
      'quantities that overflow',
      [uses('D', 'X', 1e9), uses('X', 'A', 1e9)],
      {},
      'A',
      /more of "A" than can be counted/,
    ],
  ])('%s', (_what, recipes, dish, failed, why) => {
    const items = [
      { id: 'D', sales: steady(5), ...dish },
      { id: 'E', sales: steady(5) },
      bought('A', {}, { sales: steady(1) }),
      bought('Butter'),
    ];
    const lines = linesOf(items, [...recipes, uses('E', 'Butter', 2)]);
    expect(lines.find(({ id }) => id === failed).error.detail).toMatch(why);
    expect(lines.find(({ id }) => id === 'Butter').forecast[0]).toBe(10);
  });
});

it('follows 5,000 levels, in each of which the ways double', () => {
  const recipes = Array.from({ length: 5000 }, (_, at) => [
    uses(`L${at}`, `L${at + 1}`, 0.5),
    uses(`L${at}`, `M${at}`, 0.5),
    uses(`M${at}`, `L${at + 1}`, 1),
  ]).flat();
  const [line] = shopOf([{ id: 'L0', sales: [on(-1, 8)], customerOrders: [on(1, 4)] }, bought('L5000')], recipes).lines;
  expect([...line.sales.quantities]).toEqual([8]);
  expect(line.customerOrders).toMatchObject([on(1, 4)]);
});

describe('as a table', () => {
  const items = 'SKU,Name,Unit,Unit cost\nF1,Flour,kg,1\nE1,Eggs,each,0.3';
  const sales = `Item,Date,Qty\npancake,${dateAt(-1)},10`;
  const usedIn = async (recipes, parts = {}, query = {}) => {
    const { shop } = await readFiles({ items, sales, recipes, ...parts }, query);
    return shop.lines.map(
      ({ id, location, sales, error }) =>
        error?.detail ?? [location ?? [], id, ...(sales?.quantities ?? [])].flat().join(' '),
    );
  };

  it.each([
    'Dish,Component,Quantity\nPancake,F1,0.05\nPancake,E1,2',
    'Menu Item,Ingredient,Amount,Unit,Portions\nPancake,Flour,200,g,4\nPancake,Eggs,8,each,4',
    'Recipe,Item,Qty\nPancake,Flour,0.05\nPancake,Eggs,2',
    'Recipe code,Recipe name,Ingredient code,Ingredient name,Qty\nR1,Pancake,F1,Flour,0.05\nR1,Pancake,E1,Eggs,2',
    'Product,Reference,Quantity,BoM Lines/Component,BoM Lines/Quantity,BoM Lines/Product Unit of Measure\nPancake,v1,20,[F1] Flour,1,kg\n,,,[E1] Eggs,40,Units',
    'ID,Item,Quantity,Is Default,Item Code (Items),Qty (Items),UOM (Items)\nBOM-1,Pancake,2,0,F1,9,Kg\n,,,,E1,9,Nos\nBOM-2,Pancake,2,1,F1,100,Gram\n,,,,E1,4,Nos',
    'Parent Item No.,Type,No.,Description,Quantity per,Unit of Measure Code,Scrap %\nPancake,Item,F1,Flour,0.04,KG,25\nPancake,Item,E1,Eggs,2,PCS,0',
    'MATNR;BMENG;IDNRK;MENGE;MEINS\nPancake;100;F1;5,0;KG\nPancake;100;E1;200;ST',
    'SKU,Name,SKU of included item,Quantity of included item\nPancake,Pancake,F1,0.05\n,,E1,2',
    'Dish,Component,Quantity,Unit,Yield,Yield unit\nPancake,Batter,100,ml,,\nBatter,Flour,1,kg,2,l\nBatter,Eggs,40,,2,l',
  ])('is read with dishes that are no items: %s', async (recipes) => {
    expect(await usedIn(recipes)).toEqual(['F1 0.5', 'E1 20']);
  });

  it.each([
    ['a bad cell', 'Dish,Component,Quantity\nPancake,F1,some\nPancake,E1,2', /Row 2.*some/],
    ['a bad cell below the dish', 'Dish,Component,Quantity\nPancake,E1,2\n,F1,some', /Row 3.*some/],
    ['an empty cell', 'Dish,Component,Quantity\nPancake,,\nPancake,F1,\nPancake,E1,2', /Row 3.*no quantity/],
    ['a unit in the cell', 'Dish,Component,Quantity\nPancake,F1,0.05 kg\nPancake,E1,2', /Row 2.*0.05 kg/],
    ['a unit that does not fit', 'Dish,Component,Quantity,Unit\nPancake,F1,2,tbsp\nPancake,E1,2,', /"tbsp".*"kg"/],
  ])('fails one line for %s', async (_what, recipes, why) => {
    expect(await usedIn(recipes)).toEqual([expect.stringMatching(why), 'E1 20']);
  });

  it('takes the unit from the header', async () => {
    expect((await usedIn('Dish,Ingredient,Quantity (g)\nPancake,F1,50'))[0]).toBe('F1 0.5');
  });

  it('does not add up two versions', async () => {
    const [flour] = await usedIn('Dish,Version,Component,Quantity\nPancake,1,F1,1\nPancake,2,F1,2');
    expect(flour).toMatch(/several recipes/);
  });

  it('is split by store', async () => {
    const recipes = 'Dish,Component,Quantity,Store\nPancake,F1,1,\nPancake,E1,1,\nPancake,F1,2,South';
    const byStore = `Item,Date,Qty,Store\nPancake,${dateAt(-1)},10,North\nPancake,${dateAt(-1)},7,South`;
    expect(await usedIn(recipes, { sales: byStore }, { location: 'each' })).toEqual([
      'North F1 10',
      'South F1 14',
      'North E1 10',
    ]);
  });
});

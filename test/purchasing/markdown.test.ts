import { describe, expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { resultsOf } from '../support/chain.ts';
import { answerFor } from '../support/lines.ts';
import { itemOf, markdownCases } from '../support/markdown-cases.ts';
import { dateAt, madeUpSales, TODAY } from '../support/sales.ts';
import { useService } from '../support/service.ts';

const lot = (quantity, day = 0) => ({ quantity, expiresOn: dateAt(day) });
const expiringIn = ({ actions }) => actions.find(({ kind }) => kind === 'expiring');
const adviceFor = (markdown, { parameters, ...item }, request = {}) =>
  expiringIn(
    answerFor(
      { ...item, parameters: { shelfLifeDays: 1, leadTimeDays: 1, ...parameters } },
      {},
      { markdown, ...request },
    ),
  );

describe('10 customers a day, who pay 2', () => {
  // Of 30 units, 35% off sells 17.5 more at 1.30, and gives 0.70 to each of the 10.
  const KEEN = { extraDemandRate: 5 };
  const stock = [lot(30)];
  it.each([
    ['on the shelf', { stock }, 35, 15.75],
    ['that come today', { openOrders: [{ quantity: 30, arrivesOn: TODAY }] }, 35, 15.75],
    ["of today's own order", { quantity: 30, parameters: { leadTimeDays: 0 } }, 35, 15.75],
    ['sold by weight', { stock, parameters: { soldByWeight: true } }, 35, 15.75],
    ['on a day with no order', { stock, parameters: { orderDays: ['fri'] } }, 35, 15.75],
    ['under a long lead time', { stock, parameters: { leadTimeDays: 60 } }, 35, 15.75],
    ['whose item ends today', { stock: [lot(30, 9)], lastSaleOn: TODAY, parameters: { shelfLifeDays: 20 } }, 35, 15.75],
    ['that cost 0.20 to throw away', { stock, parameters: { disposalCostPerUnit: 0.2 } }, 35, 19.25],
    ['that fetch 0.80 as feed', { stock, parameters: { salvagePerUnit: 0.8 } }, 20, 4],
    ['that are fewer', { stock: [lot(20)] }, 20, 12],
    ["by the item's own percents", { stock, markdown: { percents: [50] } }, 50, 10],
    [
      'at a price of 1.60 today',
      { stock, forecast: [10], forecastStdDev: [0], promotions: [{ from: TODAY, to: TODAY, price: 1.6 }] },
      35,
      12.6,
    ],
  ])('gains what a hand calculation says, for units %s', (_name, item, percent, gain) => {
    expect(adviceFor(KEEN, item)).toMatchObject({ percent, gain: expect.closeTo(gain, 1), date: TODAY });
  });

  it('counts the fresher units that it leaves: at their price if tomorrow would lack them, or else at their cost', () => {
    const item = { stock: [lot(10), lot(10, 2)], parameters: { shelfLifeDays: 3, freshestFirstShare: 1 } };
    const adviceAt = (quantity) => adviceFor({ switchRate: 5, extraDemandRate: 0 }, { ...item, quantity });
    expect(adviceAt(0)).toMatchObject({ percent: 20, gain: expect.closeTo(20 - 4, 1) });
    expect(adviceAt(10)).toMatchObject({ percent: 20, gain: expect.closeTo(10 - 4, 1) });
  });

  it.each([
    ['no discount pays', { stock }, {}],
    ['they expire on a later day', { stock: [lot(100, 3)], parameters: { shelfLifeDays: 9 } }, {}],
    ['the shop is closed', { stock, markdown: KEEN }, { closedDates: [TODAY] }],
    ['the day is over', { stock, markdown: KEEN }, { daySoldShare: 1 }],
    ['it has no demand', { stock, markdown: KEEN, parameters: { annualDemand: 0 } }, {}],
  ])('does not say to mark down where %s', (_name, item, request) => {
    const summary = expect.not.stringMatching(/mark/i);
    expect(adviceFor({}, item, request)).toMatchObject({ percent: 0, gain: 0, summary });
  });

  it('advises no percent unasked, or without a price', () => {
    const priceless = { stock, parameters: { sellingPrice: undefined, lostSaleCostPerUnit: 2 } };
    for (const action of [adviceFor(undefined, { stock }), adviceFor(KEEN, priceless)]) {
      expect(action.quantity).toBe(20);
      expect(action).not.toHaveProperty('percent');
    }
  });

  it('calls only the default rates assumptions', () => {
    const summaryOf = (markdown) => adviceFor(markdown, { stock }).summary;
    expect(summaryOf({})).toMatch(/assumption.*10% of those who pick the freshest.*5% more customers/);
    expect(summaryOf({ switchRate: 2 })).toMatch(/assumption that each 10% off brings 5% more customers/);
    expect(summaryOf({ ...KEEN, switchRate: 2 })).not.toMatch(/assum/);
  });

  it('advises a held line under its assumption, and says so', () => {
    const summary = expect.stringContaining('its question');
    expect(adviceFor(KEEN, { stock, openOrders: undefined })).toMatchObject({ percent: 35, summary });
  });
});

it('is not misled by noise, for goods that keep a day and Poisson demand', () => {
  const poisson = (mean) => {
    const chances = [Math.exp(-mean)];
    for (let count = 1; count < 60; count++) chances.push((chances[count - 1] * mean) / count);
    return chances;
  };
  const soldOf = (units, mean) => poisson(mean).reduce((sum, one, count) => sum + one * Math.min(count, units), 0);
  const price = 2000;
  for (const [mean, units] of [
    [0.001, 1],
    [0.04, 1],
    [1, 3],
    [6, 14],
  ]) {
    const gainAt = (rate) => price * (0.8 * soldOf(units, mean * (1 + 0.2 * rate)) - soldOf(units, mean));
    const parameters = { annualDemand: 365 * mean, dailyDemandStdDev: Math.sqrt(mean), sellingPrice: price };
    const adviceAt = (extraDemandRate) =>
      adviceFor({ percents: [20], extraDemandRate }, { stock: [lot(units)], parameters }) ?? { percent: 0, gain: 0 };
    for (const rate of [0.5, 1.1, 1.24]) expect([gainAt(rate) < 0, adviceAt(rate).percent]).toEqual([true, 0]);
    if (mean >= 1) expect(adviceAt(3).gain / gainAt(3)).toBeCloseTo(1, 1);
  }
});

it('has the action where no waste is sure, however the morning is sent, and leaves the order as it is', () => {
  const [, one] = markdownCases;
  const answerTo = (item, markdown) => planOrders({ today: TODAY, items: [{ ...item, markdown }] });
  for (const item of [
    itemOf(one, [4, 2]),
    itemOf(one, [4, 2], true),
    { ...itemOf(one, [4, 2], true), quantity: 4 },
    { ...itemOf(one, [4, 2]), quantity: 4, openOrders: undefined },
  ]) {
    const [plain, asked] = [answerTo(item), answerTo(item, one.markdown)];
    expect(expiringIn(plain)).toBeUndefined();
    expect(expiringIn(asked)).toMatchObject({ percent: 20, quantity: 1, summary: expect.stringContaining('the 2 on') });
    expect(asked.orders).toEqual(plain.orders);
  }
});

it.each([
  [[], /markdown.percents must hold at least 1/],
  [[0.2], /markdown.percents.0 must be at least 1, not 0.2/],
  [[20, 100], /markdown.percents.1 must be below 100/],
  ['20', /markdown.percents must be a list/],
])('refuses the percents %j of a request, and fails the line of an item', (percents, message) => {
  expect(() => answerFor({}, {}, { markdown: { percents } })).toThrow(message);
  expect(answerFor({ markdown: { percents } }).orders[0].lines[0].error.detail).toMatch(message);
});

const service = useService();

describe('in a table of items', () => {
  const send = async (headers, cells, query = {}) => {
    const csv = `SKU,Annual demand,dailyDemandStdDev,Unit cost,Selling price,Shelf life (days),Lead time (days),On hand,Expiry date,On order${headers}
A,3650,0,1,2,1,1,30,${TODAY},0${cells}`;
    return (await service.upload('/purchasing/order', csv, { query: { today: TODAY, ...query } })).body;
  };
  const COLUMNS = ',Markdown percents,Markdown switch rate,Markdown extra demand rate';
  it.each([
    [COLUMNS, ',20 40,,5', {}],
    [COLUMNS, ',"20%, 40%",1,5', {}],
    [',Markdown steps (%),Extra demand rate', ',20/40,5', {}],
    [COLUMNS, ',40,,', { 'markdown[percents]': '10', 'markdown[extraDemandRate]': '5' }],
    [',Markdown %', ',15', { 'markdown[percents]': '20,40', 'markdown[extraDemandRate]': '5' }],
  ])('reads %s as %s, with %j', async (...given) => {
    expect(expiringIn(await send(...given))).toMatchObject({ percent: 40, gain: 16 });
  });

  it('names a bad percent', async () => {
    expect((await send(COLUMNS, ',20 150,,')).orders[0].lines[0].error.detail).toMatch(/Row 2.*below 100, not 150/);
    expect((await send('', '', { 'markdown[percents]': '20,half' })).detail).toMatch(/percents.1 .*"half"/);
  });
});

describe('a clearance among the sales', () => {
  const days = madeUpSales(1, 140, () => 12).map(({ date, quantity }, at) => ({
    date,
    quantity: quantity + 1,
    isCleared: at % 9 < 2 || at > 137,
  }));
  const recorded = (marks) =>
    days.map(({ isCleared, ...sale }) => ({ ...sale, price: 2, ...(isCleared && { price: 1, ...marks }) }));
  const forecastOf = (sales) => resultsOf({ items: [{ id: 'A', sales }] }).A;

  it('teaches no promotion and no price', () => {
    const unpriced = forecastOf(recorded({ price: undefined }));
    expect(forecastOf(recorded({ markdown: true, promotion: true }))).toEqual(unpriced);
    expect(forecastOf(recorded({})).forecast).not.toEqual(unpriced.forecast);
  });

  it.each([
    ['Price,Reduced', '2,no', '1,yes'],
    ['Price,Promotion,Clearance', '2,,', '1,yes,x'],
    ['Discount %,Reduced to clear', '0,Not reduced', '50,Reduced'],
    ['Markdown', '0', '1'],
  ])('is read from the columns %s', async (headers, usual, cleared) => {
    const estimateOf = async (more, cellsOf) => {
      const rows = days.map(({ date, quantity, isCleared }) => `A,${date},${quantity}${cellsOf(isCleared)}`);
      const csv = [`SKU,Date,Quantity${more}`, ...rows].join('\n');
      const { body } = await service.upload('/demand/estimate', csv, { query: { today: TODAY } });
      return body.results[0].result;
    };
    const plain = await estimateOf('', () => '');
    expect(plain.forecast).not.toEqual([]);
    expect(await estimateOf(`,${headers}`, (isCleared) => `,${isCleared ? cleared : usual}`)).toEqual(plain);
  });
});

import { describe, expect, it } from 'vitest';
import { planOrders, planWeeks } from '../../src/index.ts';
import { useService } from '../support/service.ts';

const service = useService();

const MILK = { annualDemand: 7300, dailyDemandStdDev: 6, unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 9 };
const item = (id, fields = {}, parameters = {}) => ({
  id,
  supplier: 'Dairy',
  stock: [{ quantity: 5, expiresOn: '2027-01-08' }],
  openOrders: [],
  ...fields,
  parameters: { ...MILK, ...parameters },
});
const request = (items, fields = {}) => ({
  today: '2027-01-04',
  defaults: { holdingRatePerYear: 0.2, leadTimeDays: 1 },
  items,
  ...fields,
});
const lineOf = (fields, parameters) => planOrders(request([item('MILK', fields, parameters)])).orders[0].lines[0];
const BOX = { name: 'Box of 12', size: 12 };

describe('externalIds', () => {
  const own = (product) => ({ location: 'North', externalIds: { product } });
  const body = request(
    [
      item('SOUND', own('1')),
      item('MISTYPED', own('2'), { unitCost: 'cheap' }),
      item('UNREADABLE', own('3'), { paymentTerms: 'whenever' }),
      item('HELD', { ...own('4'), stock: undefined }),
    ],
    {
      locations: [{ id: 'North', externalIds: { warehouse: '7', company: '1' } }],
      suppliers: [
        { id: 'Dairy', externalIds: { party: '30', address: '31' } },
        { id: 'Dairy', location: 'North', externalIds: { address: '32', company: '2' } },
      ],
    },
  );
  const OF_ORDER = { warehouse: '7', company: '2', party: '30', address: '32' };
  const send = async (job) =>
    (await service.upload(`/purchasing/${job}`, JSON.stringify(body), { type: 'application/json' })).body;

  it('come back on sound, failed and held lines, and on their order', async () => {
    const { orders, locations, questions } = await send('order');
    expect(orders[0].lines.map(({ externalIds, error }) => [externalIds.product, error?.code])).toEqual([
      ['1', undefined],
      ['2', 'invalid-request'],
      ['3', 'invalid-request'],
      ['4', questions[0].code],
    ]);
    expect(orders[0].externalIds).toEqual(OF_ORDER);
    expect(locations).toEqual(body.locations);
  });

  it('come back in a plan', async () => {
    const { orders, leftOut } = await send('plan');
    expect(orders.length).toBeGreaterThan(2);
    for (const order of orders)
      expect([order.externalIds, order.lines[0].externalIds]).toEqual([OF_ORDER, { product: '1' }]);
    expect(leftOut.map(({ externalIds }) => externalIds.product)).toEqual(['2', '3', '4']);
    expect(planWeeks(body).orders).toEqual(orders);
  });

  it.each([
    [{ product: 5 }, 'externalIds.product must be text'],
    [Object.fromEntries(Array.from({ length: 21 }, (_, at) => [at, 'x'])), 'at most 20 entries'],
    [{ ['k'.repeat(101)]: 'x' }, 'names at most 100 characters'],
  ])('fail their line if they are no small map of texts', (externalIds, complaint) => {
    const line = lineOf({ externalIds });
    expect([line.error.detail, line.externalIds]).toEqual([expect.stringContaining(complaint), undefined]);
  });
});

describe('prices and purchase units', () => {
  it('gives the unit price after breaks and discounts, and with no quantity that of the smallest order', () => {
    const terms = { priceBreaks: [{ minQuantity: 100, unitCost: 0.8 }], supplierDiscountPercent: 10 };
    expect([120, 50, 0].map((quantity) => lineOf({ quantity }, terms).unitPrice)).toEqual([0.72, 0.81, 0.81]);
    expect(lineOf({ quantity: 200 }, { ...terms, priceBreakType: 'incremental' }).unitPrice).toBe(0.765);
  });

  it('orders whole purchase units, unless the item has its own multiple', () => {
    const [line, packed] = [lineOf({ purchaseUnit: BOX }), lineOf({}, { orderMultiple: 12 })];
    expect(packed.packs).toBeGreaterThan(0);
    expect(line).toEqual({ ...packed, purchaseUnit: { ...BOX, quantity: packed.packs, unitPrice: 10.8 } });
    expect(lineOf({ purchaseUnit: BOX, quantity: 18 }, { orderMultiple: 6 })).toMatchObject({
      packs: 3,
      purchaseUnit: { quantity: 1.5 },
    });
  });

  it('only converts a measure', () => {
    const line = lineOf({ purchaseUnit: { name: 'g', size: 0.001 }, quantity: 2.3 }, { soldByWeight: true });
    expect([line.packSize, line.purchaseUnit.quantity, line.purchaseUnit.unitPrice]).toEqual([undefined, 2300, 0.0009]);
  });

  it.each([
    [{ purchaseUnit: { name: 'Tray', size: 10 } }, 10, 'Tray'],
    [{}, 12, 'Box of 12'],
    [{ orderMultiple: 10 }, 10, undefined],
  ])('gives the line of the offer %j its own ids, price and unit', (terms, packSize, name) => {
    const offers = [{ supplier: 'Market', unitCost: 0.5, externalIds: { source: '9' }, ...terms }];
    const milk = item('MILK', { purchaseUnit: BOX, externalIds: { product: '1', source: '8' }, offers });
    const [usual, offered] = planOrders(request([milk])).orders.map(({ lines }) => lines[0]);
    expect(usual).toMatchObject({ externalIds: { source: '8' }, unitPrice: 0.9, purchaseUnit: BOX });
    expect(offered).toMatchObject({ externalIds: { product: '1', source: '9' }, unitPrice: 0.5, packSize });
    expect(offered.purchaseUnit).toEqual(
      name && { name, size: packSize, quantity: offered.packs, unitPrice: packSize / 2 },
    );
  });

  it("gives the same from a table's column", async () => {
    const table = [
      'id,Supplier,annualDemand,dailyDemandStdDev,Supplier Price,sellingPrice,Purchase Unit,leadTimeDays,onHand,onOrder',
      'MILK,Dairy,7300,6,10,1.45,Box of 12,1,5,0',
    ].join('\n');
    const { body } = await service.upload('/purchasing/order', table, { query: { today: '2027-01-04' } });
    const [line] = body.orders[0].lines;
    expect(line.purchaseUnit).toEqual({ ...BOX, quantity: line.quantity / 12, unitPrice: 10 });
  });
});

import { expect, it } from 'vitest';
import { readFiles, readLine } from '../support/read-shop.ts';

/* Tryton's exports, under its labels or its fields' names. The headers follow its source, and the rows are made up. */

const rows = (...lines) => lines.join('\n');

it.each([
  'Code,Product Template/Name,List Price,Cost Price,Default UOM/Name,Purchase UOM/Name,Expiration Time,Suppliers/Supplier/Record Name,Suppliers/Lead Time,Suppliers/Prices/Quantity,Suppliers/Prices/Unit Price',
  'code,template/name,list_price,cost_price,default_uom/rec_name,purchase_uom/name,expiration_time,product_suppliers/party/name,product_suppliers/lead_time,product_suppliers/prices/quantity,product_suppliers/prices/unit_price',
])('reads products with their suppliers and prices under %s', async (header) => {
  const items = rows(
    header,
    'A,Apples,1.4500,0.7000,Unit,Box of 12,9,Farm,"2 days, 0:00:00",0.0,10.8000',
    ',,,,,,,Market,24:00,0.0,12.0000',
    'B,Beans,3.0000,1.5000,Kilogram,Kilogram,20,Farm,0:00:00,0.0,2.0000',
    ',,,,,,,,,50.0,1.8000',
  );
  const { shop } = await readFiles({ items });
  expect(shop.lines).toMatchObject([
    {
      id: 'A',
      name: 'Apples',
      supplier: 'Farm',
      purchaseUnit: { name: 'Box of 12', size: 12 },
      parameters: { unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 9, leadTimeDays: 2, orderMultiple: 12 },
      offers: [{ supplier: 'Market', parameters: { unitCost: 1, leadTimeDays: 1 } }],
    },
    {
      id: 'B',
      unit: 'Kilogram',
      parameters: { unitCost: 2, leadTimeDays: 0, priceBreaks: [{ minQuantity: 50, unitCost: 1.8 }] },
    },
  ]);
});

it("counts a break's quantity in the purchase unit, as its price", async () => {
  const { line } = await readLine({
    items: rows(
      'Product/Code,Supplier/Name,Code,Product/Purchase UOM/Name,Prices/Quantity,Prices/Unit Price,Product/List Price',
      'A,Farm,F-1,Box of 12,2.0,10.8,1.45',
      ',,,,10.0,9.6,',
    ),
  });
  expect(line).toMatchObject({
    id: 'A',
    supplier: 'Farm',
    parameters: { unitCost: 0.9, minOrderQuantity: 24, priceBreaks: [{ minQuantity: 120, unitCost: 0.8 }] },
  });
});

it.each([
  [
    'Product/Record Name,From Location/Record Name,To Location/Record Name,Quantity,Effective Date,State (string)',
    ['[A] Apples', 'Supplier', 'Storage Zone', 'Customer', 'Lost and Found'],
  ],
  [
    'product/code,from_location/type,to_location/type,quantity,effective_date,state',
    ['A', 'supplier', 'storage', 'customer', 'lost_found'],
  ],
])('tells sales from other moves under %s', async (header, [id, supplier, storage, customer, lost]) => {
  const moves = rows(
    header,
    `${id},${supplier},${storage},24.0,2026-12-14,done`,
    `${id},${storage},${storage},9.0,2026-12-14,done`,
    `${id},${storage},${customer},7.0,2026-12-14,done`,
    `${id},${storage},${customer},4.0,2026-12-15,done`,
    `${id},${storage},${lost},2.0,2026-12-15,done`,
  );
  const [asMoves, asSales] = [await readLine({ moves }), await readLine({ sales: moves })];
  expect([asMoves.records.sales.quantities, asSales.records.sales.quantities]).toEqual([
    [7, 4],
    [7, 4],
  ]);
  expect(asMoves.records).toMatchObject({ deliveries: [{ quantity: 24 }], waste: [{ quantity: 2 }] });
});

it.each(['Purchase State', 'Purchase/State'])('counts the purchase lines that are to come, by %s', async (state) => {
  const { line } = await readLine({
    openOrders: rows(
      `Purchase/Number,Purchase/Party/Name,${state},Product/Record Name,Quantity,Unit/Record Name,Delivery Date,Moves Done`,
      '1,Farm,done,[A] Apples,50.0,Unit,2026-12-22,True',
      '2,Farm,processing,[A] Apples,2.0,Box of 12,2027-01-05,False',
      '3,Farm,cancelled,[A] Apples,7.0,Unit,2027-01-05,False',
      '4,Farm,processing,[A] Apples,9.0,Unit,2027-01-06,True',
    ),
  });
  expect(line.openOrders).toMatchObject([{ quantity: 24, arrivesOn: '2027-01-05', reference: '2' }]);
});

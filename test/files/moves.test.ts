import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { ITEMS, readFiles, readLine, recordsOf, recordsOfJson } from '../support/read-shop.ts';
import { dateAt, TODAY } from '../support/sales.ts';
import { useService } from '../support/service.ts';
import { formOf, workbookOf } from '../support/tables.ts';

/* One table of stock moves, against the records that it stands for. The rows are made up. */

const service = useService();
const on = (day, quantity, more = {}) => ({ date: `2026-12-${day}`, quantity, ...more });
/** A row that starts with a day of December is given its date. */
const table = (header, ...rows) =>
  [header, ...rows.map((row) => row.replace(/^\d\d(?=[, ])/, '2026-12-$&'))].join('\n');
const typed = (...rows) => table('Date,Type,Quantity,Item', ...rows.map((row) => `${row},A`));

/** 24 come, 7 and 5 sell, 1 of those comes back, and 2 are scrapped. */
const WEEK = { deliveries: [on(14, 24)], sales: [on(14, 7), on(15, 4)], waste: [on(16, 2)] };

it.each([
  ['typed with no signs', typed('14,Delivery,24', '14,Sale,7', '15,Sale,5', '15,Return,1', '16,Waste,2'), WEEK],
  ['typed with signs', typed('14,receipt,24', '14,sale,-7', '15,sale,-5', '15,sale,1', '16,scrap,-2'), WEEK],
  ['typed with some signs', typed('14,purchase,24', '14,sold,7', '15,sold,5', '15,sold,-1', '16,expired,-2'), WEEK],
  [
    'a stock card',
    table('Date,SKU,In,Out,Reason', '14,A,24,,', '14,A,,7,', '15,A,,5,', '15,A,1,,Customer return', '16,A,,2,Damaged'),
    WEEK,
  ],
  [
    'German',
    'Datum;Artikel;Buchungsart;Menge\n14.12.2026;A;Wareneingang;24\n14.12.2026;A;Verkauf;7\n15.12.2026;A;Verkauf;5\n15.12.2026;A;Kundenretoure;1\n16.12.2026;A;Abschrift;2',
    WEEK,
  ],
  [
    "Odoo's, the latest first",
    table(
      'Date,Reference,Product,From,To,Quantity,Unit of Measure,Status',
      '17 09:00:00,WH/IN/2,[A] Apples,Partners/Vendors,WH/Stock,50,Units,Available',
      '16 20:00:00,SP/1,[A] Apples,WH/Stock,Virtual Locations/Scrap,1,Units,Done',
      '16 19:00:00,Product Quantity Updated,[A] Apples,WH/Stock,Virtual Locations/Inventory adjustment,1,Units,Done',
      '15 17:00:00,WH/RET/1,[A] Apples,Partners/Customers,WH/Stock,1,Units,Done',
      '15 16:00:00,WH/POS/2,[A] Apples,WH/Stock/Shelf 2,Partners/Customers,5,Units,Done',
      '15 08:00:00,WH/INT/1,[A] Apples,WH/Stock,WH/Stock/Shelf 2,9,Units,Done',
      '14 16:00:00,WH/POS/1,[A] Apples,WH/Stock,Partners/Customers,7,Units,Done',
      '14 07:00:00,WH/IN/1,[A] Apples,Partners/Vendors,WH/Stock,2,Dozens,Done',
    ),
    { ...WEEK, deliveries: [on(14, 24, { reference: 'WH/IN/1' })], waste: [on(16, 1), on(16, 1)] },
  ],
  [
    "Tryton's",
    table(
      'Effective Date,Product/Code,From Location,To Location,Quantity,Unit,State',
      '14,A,Supplier,Input Zone,24.0,Unit,Done',
      '14,A,Input Zone,Storage Zone,24.0,Unit,Done',
      '14,A,Output Zone,Customer,7.0,Unit,Done',
      '15,A,Output Zone,Customer,4.0,Unit,Done',
      '16,A,Storage Zone,Lost and Found,2.0,Unit,Done',
      ',A,Supplier,Input Zone,16.0,Unit,Draft',
    ),
    WEEK,
  ],
  [
    "Business Central's",
    table(
      'Posting Date,Entry Type,Document Type,Document No.,Item No.,Location Code,Quantity,Invoiced Quantity,Remaining Quantity,Unit of Measure Code,Qty. per Unit of Measure,Entry No.',
      '14,Purchase,Purchase Receipt,107001,A,MAIN,30,30,11,BOX,6,1',
      '14,Sale,Sales Shipment,102001,A,MAIN,-7,-7,0,PCS,1,2',
      '15,Purchase,Purchase Return Shipment,105001,A,MAIN,-6,-6,0,BOX,6,3',
      '15,Sale,Sales Shipment,102002,A,MAIN,-5,-5,0,PCS,1,4',
      '15,Sale,Sales Return Receipt,107501,A,MAIN,1,1,1,PCS,1,5',
      '16,Negative Adjmt.,,T00001,A,MAIN,-2,-2,0,PCS,1,6',
    ),
    WEEK,
  ],
  [
    "SAP's MB51",
    'Material;Plant;Storage Location;Movement Type;Material Document;Posting Date;Qty in unit of entry;Unit of Entry;Amount in LC\nA;P1;0001;101;5001;14.12.2026;5;CS;30,00\nA;P1;0001;102;5002;14.12.2026;1-;CS;6,00-\nA;P1;0001;251;4901;14.12.2026;7-;EA;7,00-\nA;P1;0001;311;4902;15.12.2026;9-;EA;0,00\nA;P1;0002;311;4902;15.12.2026;9;EA;0,00\nA;P1;0001;251;4903;15.12.2026;5-;EA;5,00-\nA;P1;0001;252;4904;15.12.2026;1;EA;1,00\nA;P1;0001;551;4905;16.12.2026;2-;EA;2,00-',
    WEEK,
  ],
  [
    "SAP's own columns",
    'MATNR,BUDAT,BWART,SHKZG,MENGE\nA,20261214,101,S,24\nA,20261214,601,H,7\nA,20261215,311,H,9\nA,20261215,311,S,9\nA,20261215,601,H,4\nA,20261216,702,H,2',
    WEEK,
  ],
  [
    "ERPNext's",
    table(
      'Date,Item,Item Name,Stock UOM,In Qty,Out Qty,Balance Qty,Voucher #,Warehouse,Incoming Rate,Balance Value,Voucher Type',
      ",'Opening',,,,,10,,,,10,",
      '14 07:00:00,A,Apples,Nos,24,0,34,PRE-1,Stores - F,1,34,Purchase Receipt',
      '14 16:00:00,A,Apples,Nos,0,-7,27,DN-1,Stores - F,0,27,Delivery Note',
      '15 16:00:00,A,Apples,Nos,0,-5,22,SINV-1,Stores - F,0,22,Sales Invoice',
      '15 17:00:00,A,Apples,Nos,1,0,23,DN-2,Stores - F,1,23,Delivery Note',
      '16 06:00:00,A,Apples,Nos,0,0,21,RECO-1,Stores - F,1,21,Stock Reconciliation',
    ),
    { ...WEEK, waste: undefined, counts: [on(14, 10), on(16, 21)], stock: [{ quantity: 21 }] },
  ],
])('reads moves as %s', async (_name, moves, item) => {
  const { records, said, mappings } = await readLine({ moves });
  expect(records, said).toEqual(recordsOfJson(item));
  expect(said).not.toMatch(/not known|no item|could be/);
  expect((await readLine({ moves }, { mappings: JSON.stringify(mappings) })).records).toEqual(records);
});

it.each([
  ['a count in the morning', ['14,count,10', '14,sale,3'], { counts: [on(14, 10)], sales: [on(14, 3)] }],
  ["a count after the day's sales", ['14,sale,3', '14,count,10'], { counts: [on(15, 10)], sales: [on(14, 3)] }],
  ['a count after a receipt', ['14,receipt,6', '14,count,10'], { counts: [on(14, 4)], deliveries: [on(14, 6)] }],
  [
    'rows listed kind by kind',
    ['14,sale,3', '15,sale,2', '14,count,10'],
    { counts: [on(14, 10)], sales: [on(14, 3), on(15, 2)] },
  ],
  ['a count with its difference', ['14,count,10', '14,adjustment,-2'], { counts: [on(14, 10)] }],
  [
    'adjustments after an opening balance',
    ['14,opening balance,10', '14,sale,3', '16,adjustment,-2', '18,adjustment,1'],
    { counts: [on(14, 10), on(16, 5), on(18, 6)], sales: [on(14, 3)] },
  ],
  [
    'adjustments of an unknown level',
    ['16,adjustment,-2', '18,adjustment,1'],
    { waste: [on(16, 2)], deliveries: [on(18, 1)] },
  ],
  ['transfers', ['14,receipt,24', '15,transfer out,4', '16,transfer in,3'], { deliveries: [on(14, 20), on(16, 3)] }],
  [
    'a transfer of what was counted',
    ['14,receipt,24', '15,count,24', '16,transfer,-4'],
    { deliveries: [on(14, 24)], counts: [on(15, 24)], waste: [on(16, 4)] },
  ],
])('reads %s', async (_name, rows, item) => {
  expect(await readLine({ moves: typed(...rows) })).toEqual(
    expect.objectContaining({ records: recordsOfJson(item), codes: [] }),
  );
});

it('takes no balance that does not run with the moves', async () => {
  const moves = table('Date,Item,Type,Qty,On hand', '14,A,sale,3,50', '15,A,sale,2,50', '16,A,adjustment,-1,50');
  expect((await readLine({ moves })).records).toEqual(
    recordsOfJson({ sales: [on(14, 3), on(15, 2)], waste: [on(16, 1)] }),
  );
});

it('moves goods between stores', async () => {
  const moves = table(
    'Date,Product,From,To,Quantity',
    '14,A,Partners/Vendors,North/Stock,24',
    '15,A,North/Stock,South/Stock,10',
    '16,A,South/Stock,Partners/Customers,3',
  ).replaceAll(/2026-12-(\d\d)/g, '$1/12/2026');
  const { shop } = await readFiles({ moves, locations: 'Store\nNorth\nSouth' });
  expect(shop.lines.map((line) => [line.location, recordsOf(line)])).toEqual([
    ['North', { deliveries: [on(14, 14)] }],
    ['South', recordsOfJson({ deliveries: [on(15, 10)], sales: [on(16, 3)] })],
  ]);
  const added = await readLine({ moves });
  expect([added.records.deliveries, added.codes]).toEqual([[on(14, 24)], ['locations-added']]);
});

it('counts nothing twice that has a table of its own, or that two files have', async () => {
  const moves = typed('14,receipt,24', '14,sale,7', '15,sale,4', '16,waste,2');
  const own = (...rows) => table('Date,Quantity,SKU', ...rows.map((row) => `${row},A`));
  const parts = { moves, sales: own('14,7', '15,4'), deliveries: own('14,24'), waste: own('16,2') };
  expect(await readLine(parts)).toMatchObject({ records: recordsOfJson(WEEK), codes: [] });
  const twice = [
    ['one.csv', moves],
    ['two.csv', typed('15,sale,4', '16,waste,2')],
  ];
  expect((await readLine({ moves: twice })).records).toEqual(recordsOfJson(WEEK));
});

it('carries no level through sales that the moves lack', async () => {
  const parts = { moves: typed('14,opening,10', '16,adjustment,-2'), sales: table('Date,SKU,Quantity', '14,A,3') };
  expect((await readLine(parts)).records).toMatchObject({ counts: [on(14, 10)], waste: [on(16, 2)] });
});

it.each([
  [['14,sale,3', '15,transfer,3'], 'Transfers do not say which way they went'],
  [['14,receipt,3', '15,count,-3'], 'In moves: Row 3 counts -3'],
  [['14,receipt,3', ',sale,3'], 'In moves: Row 3 has no date'],
])('names what is wrong with %j', async (rows, message) => {
  const { records, said } = await readLine({ moves: typed(...rows) });
  expect(`${records} ${said}`).toContain(message);
});

it('refuses moves that are all of no kind', async () => {
  await expect(readFiles({ moves: table('Date,SKU,Qty', '14,A,3') })).rejects.toThrow('columns[moves.type]');
});

it('refuses a file of too many moves', async () => {
  const moves = typed('14,sale,3') + '\n2026-12-14,sale,3,A'.repeat(300_000);
  await expect(readFiles({ moves })).rejects.toThrow('over the limit of 300,000 moves');
});

it.each(['Stock moves', 'Stock ledger', 'Item ledger entries'])('finds a sheet named %s', async (name) => {
  const items = [['shop.xlsx', await workbookOf({ Items: parse(ITEMS), [name]: parse(typed('14,receipt,24')) })]];
  expect((await readLine({ items })).records).toEqual({ deliveries: [on(14, 24)] });
});

it('orders from moves alone, and asks about a type that it does not know until a mapping says', async () => {
  const items = 'SKU,Cost,Price,Holding rate,Order days,Lead time\nA,1,2,0.2,Mon,0';
  const days = Array.from({ length: 56 }, (_day, at) => `${dateAt(at - 56)},A,sale,-10,${571 - 10 * at}`);
  const moves = ['Date,SKU,Type,Qty,Balance', ...days, `${dateAt(-1)},A,Tasting,-1,20`].join('\n');
  const ask = async (query) =>
    (await service.upload('/purchasing/order', formOf({ items, moves }), { query: { today: TODAY, ...query } })).body;
  const asked = await ask();
  expect(asked.questions).toMatchObject([{ code: 'status-unknown' }]);
  expect(JSON.stringify(asked.orders)).toContain('The type \\"Tasting\\" is not known');
  const mappings = [{ table: 'moves', columns: [{ column: 'Type', field: 'type', statuses: { Tasting: 'waste' } }] }];
  const { questions, orders } = await ask({ mappings: JSON.stringify(mappings) });
  // A week sells 70. The ledger has 20, of which some may have gone missing in eight weeks.
  const [{ stock, quantity }] = orders[0].lines;
  expect([questions, stock.quantity, quantity >= 50 && quantity <= 70]).toEqual([[], 20, true]);
});

import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { purchasingTemplate } from '../../src/export/shop-template.ts';
import { linesIn } from '../../src/ingest/join.ts';
import { sourcesOf } from '../../src/ingest/sources.ts';
import { tablesIn } from '../../src/ingest/tables.ts';
import { filesOf, ITEMS, readFiles, readLine, recordsOf, recordsOfJson } from '../support/read-shop.ts';
import { TODAY } from '../support/sales.ts';
import { workbookOf } from '../support/tables.ts';

/* Counts, deliveries and waste as tables, against the same records in JSON. Today is 2027-01-04. */

const on = (day, quantity, more = {}) => ({ date: `2026-12-${day}`, quantity, ...more });

async function expectRecords(parts, item, query) {
  const { records, said, mappings } = await readLine(parts, query);
  expect(records, said).toEqual(recordsOfJson(item));
  expect((await readLine(parts, { ...query, mappings: JSON.stringify(mappings) })).records).toEqual(records);
  return said;
}

describe('counts', () => {
  it.each([
    'id,date,quantity,expiresOn\nA,2026-12-14,31,2026-12-18\nA,2026-12-21,0,',
    'SKU,Count date,Expected,Counted,Variance,Best before\nA,14/12/2026,40,31,-9,18/12/2026\nA,21/12/2026,2,0,-2,\nA,28/12/2026,7,,,',
    'Product,Last Count Date,Scheduled Date,On Hand Quantity,Counted Quantity,Difference,Expiration Date\nApples,2026-12-14,2027-12-31,40,31,-9,2026-12-18\nApples,2026-12-21,2027-12-31,2,0,-2,',
    'Item No.,Posting Date,Qty. (Calculated),Qty. (Phys. Inventory),Quantity,Expiration Date\nA,12/14/2026,40,31,9,12/18/2026\nA,12/21/2026,2,0,2,',
    'Artikelnummer;Inventurdatum;Sollbestand;Istbestand;MHD\nA;14.12.2026;40;31;18.12.2026\nA;21.12.2026;2;0;',
    "Référence;Date d'inventaire;Stock théorique;Quantité comptée;Date de péremption\nA;14/12/2026;40;31;18/12/2026\nA;21/12/2026;2;0;",
    'Código;Fecha;Stock;Cantidad contada;Fecha de caducidad\nA;14/12/2026;40;31;18/12/2026\nA;21/12/2026;2;0;',
    'SKU,When,Qty,Use by,Status\nA,2026-12-14,31,2026-12-18,Done\nA,2026-12-21,0,,Done\nA,2026-12-28,0,,Draft',
  ])('reads %s', async (counts) => {
    await expectRecords({ counts }, { counts: [on(14, 31, { expiresOn: '2026-12-18' }), on(21, 0)] });
  });

  it("takes a table with no dates as this morning's, and gives each count its row", async () => {
    const { line } = await readLine({ counts: 'SKU,Count (cases)\nA,2' });
    expect(line.counts).toEqual([
      { date: TODAY, quantity: 12, source: { table: 'counts', file: 'counts.csv', row: 2 } },
    ]);
  });

  it.each([
    ['A,2026-12-21,-3', 'In counts: Row 4 counts -3.'],
    ['A,,3', 'In counts: Row 4 has no date.'],
  ])('fails only the line of the row %s', async (row, message) => {
    const counts = `SKU,Date,Count\nA,2026-12-14,5\nB,2026-12-14,4\n${row}`;
    const { shop } = await readFiles({ items: `${ITEMS}\nB,Beans,Farm,1,2,6`, counts });
    expect(shop.lines.map(recordsOf)).toEqual([expect.stringContaining(message), { counts: [on(14, 4)] }]);
    expect(shop.lines[0].error.errors[0].values).toMatchObject({ table: 'counts', file: 'counts.csv', row: 4 });
  });

  it('adds files up as history, and asks about a day that two of them have', async () => {
    const first = ['one.csv', 'SKU,Date,Count\nA,2026-12-14,5\nA,2026-12-21,6'];
    const withSecond = (day, query) => readLine({ counts: [first, ['two.csv', `SKU,Date,Count\nA,${day},7`]] }, query);
    expect(await withSecond('28.12.2026')).toMatchObject({
      records: { counts: [on(14, 5), on(21, 6), on(28, 7)] },
      codes: [],
    });
    expect((await withSecond('21.12.2026')).codes).toContain('stock-overlap');
    expect(await withSecond('21.12.2026', { stockOverlap: 'later' })).toMatchObject({
      records: { counts: [on(14, 5), on(21, 7)] },
      codes: [],
    });
  });

  it("keeps the latest of a stock table's counts as its stock, and the earlier ones as counts", async () => {
    const stock = 'SKU,Count date,On hand\nA,2026-12-07,-2\nA,2026-12-14,5\nA,2026-12-21,6\nA,2026-12-28,7';
    const latest = [{ quantity: 7, countedOn: '2026-12-28' }];
    await expectRecords({ stock }, { stock: latest, counts: [on(14, 5), on(21, 6)] });
    await expectRecords(
      { stock, counts: 'SKU,Date,Count\nA,2026-12-21,9' },
      { stock: latest, counts: [on(14, 5), on(21, 9)] },
    );
  });

  it('keeps stores apart, or adds them up on the days on which all counted', async () => {
    const counts = 'SKU,Store,Date,Count\nA,North,2026-12-14,5\nA,South,2026-12-14,6\nA,North,2026-12-21,7';
    const { shop } = await readFiles({ counts }, { location: 'each' });
    expect(shop.lines.map(recordsOf)).toEqual([{ counts: [on(14, 5), on(21, 7)] }, { counts: [on(14, 6)] }]);
    await expectRecords({ counts }, { counts: [on(14, 5), on(14, 6)] }, { location: 'all' });
  });
});

describe('deliveries', () => {
  const order = (day, reference) => ({
    ordered: 48,
    orderedOn: `2026-12-${day - 1}`,
    dueOn: `2026-12-${day}`,
    reference,
  });
  const SHORT_AND_MISSED = [on(16, 36, order(15, 'P1')), on(22, 0, order(22, 'P2'))];

  it.each([
    'id,date,quantity,ordered,orderedOn,dueOn,reference\nA,2026-12-16,36,48,2026-12-14,2026-12-15,P1\nA,2026-12-22,0,48,2026-12-21,2026-12-22,P2',
    'PO #,Ordered,Due,Received,SKU,Qty ordered,Qty received\nP1,2026-12-14,2026-12-15,2026-12-16,A,48,36\nP2,2026-12-21,2026-12-22,,A,48,\nP3,2027-01-03,2027-01-04,,A,48,0',
    'Order No.,Order date,Expected,Date,Item,Ordered,Received\nP1,2026-12-14,2026-12-15,2026-12-16,A,48,36\nP2,2026-12-21,2026-12-22,,A,48,0',
    'Purchase order,Order date,Delivery date,Receipt date,SKU,Quantity,Quantity received,Unit,Status\nP1,2026-12-14,2026-12-15,2026-12-16,A,8,6,case,Open\nP2,2026-12-21,2026-12-22,,A,8,0,case,Closed\nP3,2026-12-28,2026-12-29,,A,8,0,case,Open\nP4,2026-12-28,2026-12-29,,A,8,0,case,Cancelled',
    'PO,Order date,Due date,Date,SKU,Ordered (cases),Received (units)\nP1,2026-12-14,2026-12-15,2026-12-16,A,8,36\nP2,2026-12-21,2026-12-22,,A,8,0',
    'PO,Order date,Due date,Date,SKU,Cases ordered,Received\nP1,2026-12-14,2026-12-15,2026-12-16,A,8,6\nP2,2026-12-21,2026-12-22,,A,8,0',
    'PO,Order date,Due date,Date,SKU,Ordered (units),Received (cases)\nP1,2026-12-14,2026-12-15,2026-12-16,A,48,6\nP2,2026-12-21,2026-12-22,,A,48,0',
    'Order Reference,Confirmation Date,Expected Arrival,Arrival,Order Lines/Product,Order Lines/Quantity,Order Lines/Received Qty,Status\nP1,2026-12-14 09:00:00,2026-12-15 09:00:00,2026-12-16 07:10:00,[A] Apples,48,36,Purchase Order\nP2,2026-12-21 09:00:00,2026-12-22 09:00:00,,[A] Apples,48,0,Locked\nP3,2026-12-28 09:00:00,2026-12-29 09:00:00,,[A] Apples,48,0,Purchase Order',
    'Bestellnummer;Bestelldatum;Liefertermin;Wareneingangsdatum;Artikelnummer;Bestellmenge;Gelieferte Menge\nP1;14.12.2026;15.12.2026;16.12.2026;A;48;36\nP2;21.12.2026;22.12.2026;;A;48;0',
  ])('reads %s', async (deliveries) => {
    await expectRecords({ deliveries }, { deliveries: SHORT_AND_MISSED });
  });

  const HEADER = 'SKU,Date,Qty,Qty ordered,PO';
  it.each([
    ['an expiry', 'SKU,Date,Qty,Best before\nA,2026-12-16,6,2026-12-22', [on(16, 6, { expiresOn: '2026-12-22' })]],
    [
      'a row of 0 that tells of no order',
      `${HEADER}\nA,2026-12-16,0,,\nA,2026-12-17,0,,P1`,
      [on(17, 0, { reference: 'P1' })],
    ],
    ['a return', `${HEADER}\nA,2026-12-16,48,48,\nA,2026-12-17,-6,,`, [on(16, 42, { ordered: 42 })]],
    [
      'a return of all',
      `${HEADER}\nA,2026-12-15,6,12,\nA,2026-12-16,48,48,\nA,2026-12-17,-48,,`,
      [on(15, 6, { ordered: 12 })],
    ],
    [
      'an order in two lots',
      `${HEADER}\nA,2026-12-16,24,48,P1\nA,2026-12-16,18,48,P1`,
      [on(16, 24, { ordered: 24, reference: 'P1' }), on(16, 18, { ordered: 24, reference: 'P1' })],
    ],
    [
      'a part that came early',
      'SKU,Date,Received,Ordered,Due\nA,2026-12-30,6,48,2027-01-08',
      [on(30, 6, { dueOn: '2027-01-08' })],
    ],
    [
      'lines with no day of receipt',
      'Document Type,No.,Quantity,Quantity Received,Outstanding Quantity,Expected Receipt Date\nOrder,A,48,36,12,2026-12-15\nOrder,A,48,0,48,2026-12-29',
      [on(15, 36, { ordered: 48 })],
    ],
  ])('reads %s', async (_name, deliveries, expected) => {
    await expectRecords({ deliveries }, { deliveries: expected });
  });

  it("takes a bare date that is always before the due date for the order's", async () => {
    const rows = [14, 16, 18].map((day) => `2026-12-${day},2026-12-${day + 1},A,48,${day === 16 ? 0 : 48}`);
    const deliveries = ['Date,Required By,Item Code,Quantity,Received Qty', ...rows].join('\n');
    const expected = [on(15, 48), on(17, 0, { dueOn: '2026-12-17' }), on(19, 48)].map((one) => ({
      ...one,
      ordered: 48,
    }));
    expect(await expectRecords({ deliveries }, { deliveries: expected })).toContain('come on its due date');
  });

  it('takes no line for missed that the open orders still have', async () => {
    const deliveries = 'PO,SKU,Date,Ordered,Received,Due\nP1,A,,48,0,2027-01-02';
    const deliveriesBeside = async (reference) =>
      (await readLine({ deliveries, openOrders: `PO,SKU,Qty\n${reference},A,48` })).records.deliveries.length;
    expect([await deliveriesBeside('P1'), await deliveriesBeside('P2')]).toEqual([0, 1]);
  });

  it('says nothing of an item with no rows', async () => {
    const parts = { deliveries: 'SKU,Date,Qty\nB,2026-12-16,6', waste: 'SKU,Date,Qty\nB,2026-12-16,6' };
    expect((await readLine(parts)).records).toEqual({});
  });

  it('counts a day once that two exports have', async () => {
    const week = (...days) => [
      `${days[0]}.csv`,
      ['SKU,Date,Qty', ...days.map((day) => `A,2026-12-${day},6`)].join('\n'),
    ];
    await expectRecords(
      { deliveries: [week(14, 16), week(16, 18)] },
      { deliveries: [on(14, 6), on(16, 6), on(18, 6)] },
    );
  });
});

describe('waste', () => {
  it.each([
    'id,date,quantity\nA,2026-12-18,4\nA,2026-12-19,1',
    'Date,Item,Qty wasted,Cost,Reason\n2026-12-18,Apples,-4,-4.00,Expired\n2026-12-19,Apples,-1,-1.00,Damaged',
    'Date,SKU,Sold,Waste\n2026-12-17,A,9,\n2026-12-18,A,9,4\n2026-12-19,A,7,1\n2026-12-20,A,7,0',
    'Datum;Artikelnummer;Abschrift Menge;Abschrift Wert\n18.12.2026;A;4;4,00\n19.12.2026;A;1;1,00',
    'Fecha;Código;Merma\n18/12/2026;A;4\n19/12/2026;A;1',
    'Reference,Date,Product,Quantity,Status\nSP/1,2026-12-18 20:00:00,[A] Apples,4,Done\nSP/2,2026-12-19 20:00:00,[A] Apples,1,Done\nSP/3,,[A] Apples,9,Draft',
    'SKU,Date,Qty\nA,2026-12-18,-4\nA,2026-12-19,-3\nA,2026-12-20,2',
    'SKU,Date,Qty\nA,2026-12-18,-4\nA,2026-12-19,1',
  ])('reads %s', async (waste) => {
    await expectRecords({ waste }, { waste: [on(18, 4), on(19, 1)] });
  });
});

it.each([
  ['Stocktake', 'Goods receipts', 'Write-offs'],
  ['Inventur', 'Wareneingang', 'Abschriften'],
  ['Counts', 'Deliveries', 'Casse'],
])('finds the sheets %s, %s and %s', async (...names) => {
  const sheets = names.map((name, at) => [name, parse(`SKU,Date,Qty\nA,2026-12-14,${at + 1}`)]);
  const items = [['shop.xlsx', await workbookOf({ Items: parse(ITEMS), ...Object.fromEntries(sheets) })]];
  await expectRecords({ items }, { counts: [on(14, 1)], deliveries: [on(14, 2)], waste: [on(14, 3)] });
});

it("reads every column of the template's example rows", async () => {
  const sheets = purchasingTemplate()
    .filter(({ name }) => ['Items', 'Counts', 'Deliveries', 'Waste', 'Stock moves'].includes(name))
    .map(({ name, rows: [header, [_example, ...cells]] }) => [name, [header, ['A', ...cells]]]);
  const { shop, readings } = await readFiles({ items: [['shop.xlsx', await workbookOf(Object.fromEntries(sheets))]] });
  expect(Object.values(readings).map(({ ignored }) => ignored)).toEqual([[], [], [], [], []]);
  const order = { ordered: 72, orderedOn: '2026-12-28', dueOn: '2026-12-29', reference: '20261228-DAIRY' };
  expect(recordsOf(shop.lines[0])).toEqual({
    counts: [on(14, 31, { expiresOn: '2026-12-18' })],
    deliveries: [on(29, 60, { expiresOn: '2027-01-04', ...order })],
    waste: [on(18, 4)],
  });
});

it('notes what the open orders have taken off themselves', async () => {
  const receivedIn = async (openOrders) => {
    const { sources } = await sourcesOf(filesOf({ openOrders }), {}, []);
    const { tables } = tablesIn(sources, 'order', { today: TODAY }, []);
    return linesIn(tables, {}, undefined, [])[0].openOrders.map(({ quantity, received }) => [quantity, received]);
  };
  expect(await receivedIn('PO,SKU,Ordered,Received,Unit\nP1,A,8,6,case\nP1,A,2,2,case')).toEqual([
    [12, 36],
    [0, 12],
  ]);
  expect(await receivedIn('PO,SKU,Outstanding,Received\nP1,A,12,36\nP2,A,6,0')).toEqual([
    [12, 36],
    [6, undefined],
  ]);
});

it("reads a supplier's and an item's reliability, and a store's over the usual one", async () => {
  const { shop, scope } = await readFiles(
    {
      items:
        'SKU,Store,Supplier,Unit cost,Selling price,Short-dated %,Days short-dated\nA,North,Farm,1,2,10,2\nA,South,Farm,1,2,,0',
      suppliers:
        'Supplier,Store,Late %,Days late,Missed share,Short share,Short by\nFarm,,30,1.5,0.03,10%,0.45\nFarm,South,5,,,,',
    },
    { maxCounts: 3 },
  );
  const usual = { lateShare: 0.3, daysLate: 1.5, missedShare: 0.03, shortShare: 0.1, shortBy: 0.45 };
  expect(shop.suppliers.map(({ reliability }) => reliability)).toEqual([usual, { ...usual, lateShare: 0.05 }]);
  expect(shop.lines.map(({ reliability }) => reliability)).toEqual([
    { shortDatedShare: 0.1, daysShortDated: 2 },
    undefined,
  ]);
  expect(scope.maxCounts).toBe(3);
});

import { expect, it } from 'vitest';
import { dateAt, TODAY } from '../support/sales.ts';
import { useService } from '../support/service.ts';
import { XLSX } from '../support/tables.ts';

const service = useService({ workers: 1 });

const HEADER =
  'SKU,Name,Supplier,Supplier SKU,Unit cost,Pack size,Lead time (days),Selling price,Annual demand,Daily deviation,On hand,On order';
const USUAL = 'MILK,Milk,Dairy,D-1,1,10,4,2,3650,0,10,0';
const OFFER = 'MILK,,Quick,Q-1,1.2,6,1,,,,,';
const ITEMS = [HEADER, USUAL, OFFER].join('\n');
const SUPPLIERS = `Supplier,Order days,Closed dates\nDairy,Mon Thu,${dateAt(1)}\nQuick,,`;

function post(parts, query = {}, accept = undefined, route = 'order') {
  const form = new FormData();
  for (const [name, content] of Object.entries({ suppliers: SUPPLIERS, ...parts }))
    form.append(name, new Blob([content]), name);
  return service.upload(`/purchasing/${route}`, form, { accept, query: { today: TODAY, ...query } });
}

async function linesFor(parts, query) {
  const { body, text } = await post(parts, query);
  expect(body.orders, text).toBeDefined();
  return body.orders.flatMap(({ location, supplier, lines }) =>
    lines.map(
      (line) =>
        line.error?.detail ?? [location, supplier, line.supplierCode, line.quantity, line.value].join(' ').trim(),
    ),
  );
}

const BOTH = ['Dairy D-1 30 30', 'Quick Q-1 30 36'];

it('reads a further row of an item as an offer', async () => {
  expect(await linesFor({ items: ITEMS })).toEqual(BOTH);
  expect(await linesFor({ items: [HEADER, USUAL, 'MILK,Milk,Quick,Q-1,1.2,6,1,2,3650,0,10,0'].join('\n') })).toEqual(
    BOTH,
  );
});

it.each([
  ['Preferred', 'no', 'yes'],
  ['Primary', '0', '1'],
  ['Preferred supplier', '', 'x'],
  ['Priority', '1', '0'],
  ['Priority', 'Secondary', 'Primary'],
])('takes the usual supplier from a column %s of "%s" and "%s"', async (header, other, usual) => {
  const items = [`${HEADER},${header}`, `${OFFER},${other}`, `${USUAL},${usual}`].join('\n');
  expect(await linesFor({ items })).toEqual(BOTH);
});

it("keeps each supplier's price tiers", async () => {
  const rows = [`${USUAL},0`, 'MILK,,,,0.9,,,,,,,,20', `${OFFER},0`, 'MILK,,Quick,,1.1,,,,,,,,24'];
  const items = [`${HEADER},Min order qty`, ...rows].join('\n');
  expect(await linesFor({ items })).toEqual(['Dairy D-1 30 27', 'Quick Q-1 30 33']);
});

it('gives each store the offers of a row with no store', async () => {
  const stock = 'SKU,Store,Quantity\nMILK,North,60\nMILK,South,10';
  const lines = await linesFor(
    { items: ITEMS.replace(',10,0\n', ',,0\n'), stock },
    { location: 'each', assume: 'count-without-store' },
  );
  expect(lines).toEqual(['North Dairy D-1 10 10', ...BOTH.map((line) => `South ${line}`)]);
});

it.each([
  ['MILK,Bleach,Quick,Q-1,1.2,6,1,,,,,', 'differs in "Name"'],
  ['MILK,,Quick,Q-1,1.2,6,1,,,,25,', 'differs in "On hand"'],
  ['MILK,,Quick,Q-1,dear,6,1,,,,,', 'Row 3'],
  ['MILK,,Dairy,Q-1,1.2,6,1,,,,,', 'Several items have the id'],
])('fails the item beside the row %s', async (row, cause) => {
  for (const line of await linesFor({ items: [HEADER, USUAL, row].join('\n') })) expect(line).toContain(cause);
});

it('gives one supplier the order that it has among all', async () => {
  for (const [at, supplier] of ['Dairy', 'Quick'].entries())
    expect(await linesFor({ items: ITEMS }, { supplier })).toEqual([BOTH[at]]);
});

it.each([
  ['application/json', {}],
  ['text/csv', {}],
  [XLSX, {}],
  ['text/csv', { layout: 'import' }],
])('reads its own orders back from %s %j', async (accept, query) => {
  const { bytes: openOrders } = await post({ items: ITEMS }, query, accept);
  const parts = { items: ITEMS.replaceAll(/,(?:On order|0)?$/gm, ''), openOrders };
  const { body } = await post(parts, {}, undefined, 'open-orders');
  expect(body.openLines).toMatchObject([
    { id: 'MILK', supplier: 'Dairy', quantity: 30, arrivesOn: dateAt(4) },
    { id: 'MILK', supplier: 'Quick', quantity: 30, arrivesOn: dateAt(1) },
  ]);
  expect(await linesFor(parts)).toEqual(['Dairy D-1 0 0']);
});

it("counts an open order's cases in its own supplier's pack", async () => {
  const openOrders = `SKU,Vendor,Quantity,Unit,Due date\nMILK,Quick,5,case,${dateAt(1)}\nMILK,Dairy,3,case,${dateAt(4)}`;
  const { body } = await post({ items: ITEMS, openOrders }, {}, undefined, 'open-orders');
  expect(body.openLines.map(({ supplier, quantity }) => `${supplier} ${quantity}`)).toEqual(['Quick 30', 'Dairy 30']);
});

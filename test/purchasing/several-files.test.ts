import { describe, expect, it } from 'vitest';
import { useService } from '../support/service.ts';
import { workbookOf } from '../support/tables.ts';

const service = useService({ workers: 1 });

async function ask(files, query = '') {
  const body = new FormData();
  for (const [part, name, content] of files) body.append(part, new Blob([content]), name);
  const url = `${service.url}/purchasing/order?today=2027-01-04&detail=true&${query}`;
  return (await fetch(url, { method: 'POST', body, headers: { accept: 'application/json' } })).json();
}

/** It sells just 10 a day and is ordered on Mondays, so a line is 70 less what is there. */
const HEADER = [
  'SKU',
  'Name',
  'Cost',
  'Price',
  'Daily demand',
  'Daily deviation',
  'Holding rate',
  'Order days',
  'Lead time',
];
const ROW = ['A', 'Apples', 1, 2, 10, 0, 0.2, 'Mon', 0];
const ITEMS = ['items', 'items.csv', `${HEADER}\n${ROW}`];
/** For a shop that sends no stock. */
const EMPTY = 'assume=empty-shelves';
const count = (name, units) => ['stock', name, `SKU,Quantity\nA,${units}`];
const sales = (name, days, units = 10) => [
  'sales',
  name,
  ['SKU,Date,Quantity', ...days.map((day) => `A,2026-12-${day},${units}`)].join('\n'),
];

const quantityIn = (answer) => answer.orders?.[0].lines[0].quantity ?? answer;
const askedIn = ({ questions }) => questions.map(({ code }) => code);
const warningIn = ({ warnings }, code) => warnings.find((one) => one.code === code);

describe('tables', () => {
  const workbook = async () => [
    'items',
    'shop.xlsx',
    await workbookOf({
      Items: [HEADER, ROW],
      Stock: [
        ['SKU', 'Quantity'],
        ['A', 20],
      ],
      'Open orders': [
        ['SKU', 'Quantity', 'Due date'],
        ['A', 5, '2027-01-04'],
      ],
    }),
  ];

  it.each([
    ['', 70 - 7 - 5],
    ['tables[shop.xlsx]=items,stock,openOrders&stockOverlap=add', 70 - 27 - 5],
    ['tables[shop.xlsx]=items', 70 - 7],
  ])('joins just the listed sheets to the other files: %s', async (query, quantity) => {
    expect(quantityIn(await ask([await workbook(), count('back.csv', 7)], query))).toBe(quantity);
  });

  it("leaves out the items' own On Hand with the stock", async () => {
    const items = ['items', 'items.csv', `${HEADER},On hand,On order\n${ROW},20,5`];
    expect(quantityIn(await ask([items], `tables[items.csv]=items,openOrders&${EMPTY}`))).toBe(65);
  });

  it.each([
    ['tables[other.csv]=items', 'No file of items is named "other.csv"'],
    ['tables[items.csv]=items,stok', '"stok" is no table'],
  ])('refuses %s', async (query, detail) => {
    expect((await ask([ITEMS], query)).detail).toContain(detail);
  });
});

it('asks about two counts of one item, and adds them or takes the later as a recount', async () => {
  const files = [ITEMS, count('shelf.csv', 20), count('back.csv', 7)];
  const [unsaid, ...said] = await Promise.all(
    ['', 'assume=stock-overlap', 'stockOverlap=add', 'stockOverlap=later'].map((one) => ask(files, one)),
  );
  expect(askedIn(unsaid)).toEqual(['stock-overlap']);
  expect(said.map(quantityIn)).toEqual([43, 43, 63]);
  expect([unsaid, ...said].map((one) => warningIn(one, 'stock-overlap')?.wayOut.length)).toEqual([
    2,
    undefined,
    undefined,
    undefined,
  ]);
});

it('takes a recount within its own shelf, and asks only about a file whose shelf is not said', async () => {
  const files = [ITEMS, count('front.csv', 20), count('back.csv', 7), count('again.csv', 9)];
  const whole = await ask(files, 'shelves[back.csv]=back&shelves[again.csv]=back');
  expect([quantityIn(whole), warningIn(whole, 'stock-overlap')]).toEqual([70 - 29, undefined]);
  const half = await ask(files, 'shelves[back.csv]=front.csv');
  expect([askedIn(half), warningIn(half, 'stock-overlap').values.file]).toEqual([['stock-overlap'], 'again.csv']);
  expect(quantityIn(await ask(files, 'shelves[back.csv]=front.csv&assume=stock-overlap'))).toBe(70 - 16);
});

it("adds the tills up, and counts a till's day once", async () => {
  const files = [ITEMS, sales('a.csv', [20], 1), sales('b.csv', [20], 10), sales('c.csv', [20, 21], 2)];
  const { orders, holdings } = await ask(files, `tills[a.csv]=1&tills[b.csv]=2&tills[c.csv]=1&${EMPTY}`);
  expect(orders[0].lines[0].sales.map(({ quantity }) => quantity)).toEqual([12, 2]);
  expect(holdings.filter(({ addsNothing }) => addsNothing).map(({ file }) => file)).toEqual(['a.csv']);
});

it.each([
  ['2027-01-03', false],
  ['2027-01-02', true],
  ['2026-12-28', true],
])('says whether a count of %s, with no sales to roll it by, is old', async (day, isOld) => {
  const files = [ITEMS, ['stock', 'count.csv', `SKU,Quantity,Count date\nA,20,${day}`]];
  expect(askedIn(await ask(files))).toEqual(isOld ? ['count-is-old'] : []);
  expect(quantityIn(await ask(files, 'assume=count-is-old'))).toBe(70 - 20);
});

it('lists what is on order, and asks about a line that two files may share', async () => {
  const order = (name, header) => ['openOrders', name, `${header},Quantity,Due date\nA,5,2027-01-05`];
  const answer = await ask([ITEMS, count('count.csv', 20), order('one.csv', 'SKU'), order('two.csv', 'Item')]);
  const line = { id: 'A', name: 'Apples', quantity: 5, arrivesOn: '2027-01-05', key: expect.any(String) };
  expect(answer.openLines).toEqual([line, line]);
  expect(answer.questions).toMatchObject([{ code: 'orders-overlap', lines: [{ id: 'A' }] }]);
});

it('says what each file holds, and which adds nothing', async () => {
  const { holdings } = await ask([
    ITEMS,
    sales('old.csv', [20, 21]),
    sales('new.csv', [20, 21, 22], 9),
    sales('day.csv', [23]),
  ]);
  expect(
    holdings.map(({ file, ids, firstDate, lastDate, addsNothing }) => [file, ids, firstDate, lastDate, addsNothing]),
  ).toEqual([
    ['items.csv', 1, undefined, undefined, undefined],
    ['old.csv', 1, '2026-12-20', '2026-12-21', true],
    ['new.csv', 1, '2026-12-20', '2026-12-22', undefined],
    ['day.csv', 1, '2026-12-23', '2026-12-23', undefined],
  ]);
});

it("counts a file's lines in each store", async () => {
  const { holdings } = await ask(
    [ITEMS, ['stock', 'count.csv', 'SKU,Store,Quantity\nA,N,1\nA,S,2\nA,S,3']],
    'location=each',
  );
  expect(holdings.at(-1)).toMatchObject({ ids: 1, lines: 2 });
});

it('chooses a column only in the files that have it', async () => {
  const files = [ITEMS, count('shelf.csv', 20), ['stock', 'back.csv', 'SKU,Tally\nA,7']];
  expect(quantityIn(await ask(files, 'columns[stock.quantity]=Tally&stockOverlap=add'))).toBe(43);
});

it('names the file of an error, and the item of a failed line', async () => {
  const { errors } = await ask([ITEMS, count('good.csv', 1), ['stock', 'bad.csv', 'SKU,Colour\nA,red']]);
  expect(errors.map(({ values }) => values.file)).toEqual(['bad.csv']);
  const { orders } = await ask([ITEMS, count('bad.csv', 'many')]);
  expect(orders[0].lines).toMatchObject([{ id: 'A', name: 'Apples', error: { values: { file: 'bad.csv' } } }]);
});

it('warns of a file of sales whose quantities are all empty', async () => {
  const answer = await ask([ITEMS, sales('full.csv', [20, 21]), sales('blank.csv', [22, 23], '')]);
  expect(answer.warnings.filter(({ code }) => code === 'column-doubtful')).toMatchObject([
    { values: { file: 'blank.csv' } },
  ]);
});

it('fixes the lines that quantities names, and refuses what it cannot fix', async () => {
  const answers = await Promise.all(
    ['[A]=12', '[A]=0', '[Z]=1', '[A]=-1'].map((one) => ask([ITEMS], `quantities${one}`)),
  );
  expect(answers.map((one) => one.errors?.[0].pointer ?? quantityIn(one))).toEqual([
    12,
    0,
    '/quantities',
    '/quantities',
  ]);
});

it('lists holiday calendars by the codes that a request takes', async () => {
  const { countries } = await (await fetch(`${service.url}/demand/holidays`)).json();
  const { code } = countries
    .find(({ name }) => name === 'Germany')
    .regions.find(({ name }) => /Bayern|Bavaria/.test(name));
  const { orders } = await ask([ITEMS, sales('till.csv', [20, 21, 22])], `holidays=${code}&${EMPTY},history-is-old`);
  expect(orders[0].lines[0].occasions).toContainEqual({
    cause: 'event',
    name: 'Epiphany',
    from: '2027-01-06',
    to: '2027-01-06',
  });
});

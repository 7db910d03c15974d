import { expect, it } from 'vitest';
import { readingOf, readNumber } from '../../src/web/form/numbers.ts';
import { bareNumbersIn } from '../../src/web/item/pasted.ts';
import { partsOf, withAdded } from '../../src/web/order/parts.ts';

it.each([
  ['$1.60', 'money per unit', 1.6],
  ['1,60 €', 'money', 1.6],
  ['R$ 1.234,50', 'money', 1234.5],
  ["CHF 1'234.50", 'money', 1234.5],
  ['7,280', 'units', 7280],
  ['7 280', 'units', 7280],
  ['1,23,456', 'units', 123456],
  ['1.234.567', 'units', 1234567],
  ['0,125', 'units', 0.125],
  ['1,234.5', 'units', 1234.5],
  ['-1,5', 'units', -1.5],
  ['.5', 'units', 0.5],
  ['1e3', 'units', 1000],
  ['8%', 'fraction per year', 0.08],
  ['2,5 %', 'percent', 2.5],
  ['2 weeks', 'days', 14],
  ['10 days', 'days', 10],
])('reads %s in a field of %s as %d', (text, unit, value) => {
  expect(readNumber(text, unit)).toBe(value);
});

it.each([
  ['60p', 'money'],
  ['60¢', 'money'],
  ['7k', 'units'],
  ['8%', 'money'],
  ['$8', 'fraction'],
  ['1,2,3', 'units'],
  ['1.2.3', 'units'],
  ['12 34', 'units'],
  ['3-4', 'days'],
  ['1e999', 'units'],
  ['weeks', 'days'],
  ['$', 'money'],
  ['', 'units'],
])('does not guess at "%s" in a field of %s', (text, unit) => {
  expect(readNumber(text, unit)).toBeUndefined();
});

it('says how it read a number only where another reading is likely', () => {
  const typed = [['7,280'], ['7.280'], ['8', 'fraction per year'], ['1.60'], ['0.125'], ['8%', 'fraction']];
  expect(typed.map(([text, unit]) => readingOf(text, unit))).toEqual([
    'Read as 7280.',
    'Read as 7.28, with a decimal point.',
    'Read as 800%. For 8%, type the % sign.',
    undefined,
    undefined,
    undefined,
  ]);
});

it.each([
  ['12, 9, 14', [12, 9, 14]],
  ['12,9,14', [12, 9, 14]],
  ['Sold\n12\n1,5\n1,200\n', [12, 1.5, 1200]],
  ['1 2 3 4 5 6 7\n8 9', [1, 2, 3, 4, 5, 6, 7, 8, 9]],
  ['2026-12-01,5\n2026-12-02,6', undefined],
  ['20261201,5\n20261202,6', undefined],
  ['46000\t5\n46001\t6', undefined],
])('takes %j as the daily sales %j', (text, numbers) => {
  expect(bareNumbersIn(text)).toEqual(numbers);
});

const named = (...names) => names.map((name) => new File([], name));

it.each([
  [['inventory.xlsx'], ['items']],
  [['sales.csv'], ['sales']],
  [
    ['Till 2026.csv', 'export.csv', 'purchase_orders.csv'],
    ['sales', 'items', 'openOrders'],
  ],
  [
    ['a.csv', 'b.csv'],
    ['items', ''],
  ],
  [
    ['products.csv', 'sales 1.csv', 'sales 2.csv'],
    ['items', 'sales', ''],
  ],
])('takes the files %j to hold %j', (names, parts) => {
  expect(partsOf(withAdded([], named(...names)))).toEqual(parts);
});

it("lets this morning's stock replace yesterday's", () => {
  const files = withAdded(withAdded([], named('items.csv', 'stock monday.csv')), named('stock tuesday.csv'));
  expect(files.map(({ file }) => file.name)).toEqual(['items.csv', 'stock tuesday.csv']);
});

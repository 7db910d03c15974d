import { expect, it } from 'vitest';
import { asWholeDays, readingOf, readNumber } from '../../src/web/form/numbers.ts';
import { dated, undatedIn } from '../../src/web/item/undated.ts';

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
  ['30 days', 'years', 30 / 365],
  ['30D', 'years', 30 / 365],
  ['2 weeks', 'years', 14 / 365],
  ['6 months', 'years', 0.5],
  ['1,5 yrs', 'years', 1.5],
  ['0.25', 'years', 0.25],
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
  ['days', 'years'],
  ['30m', 'years'],
  ['30 days', 'units per year'],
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
  ['30 days', 'Read as 0.08219 years, at 365 days a year.'],
  ['12 months', 'Read as 1 year.'],
  ['30', 'Read as 30 years. For days, type "30 days".'],
  ['30 years', undefined],
  ['0.5', undefined],
])('says how it read "%s" in a field of years', (text, reading) => {
  expect(readingOf(text, 'years')).toBe(reading);
});

it('writes years as days only where that reads back as the same number, and is shorter', () => {
  expect([20 / 365, 0.4, 0.123456, 0].map(asWholeDays)).toEqual(['20 days', undefined, undefined, undefined]);
});

/** The sales by the day of December 2026, which began on a Tuesday. The numbers end by Tuesday the 22nd. */
function salesIn(text) {
  const undated = undatedIn(text);
  return (
    undated &&
    dated(undated.entries, undated.period, '2026-12-22')
      .map(({ date, quantity }) => `${Number(date.slice(8))}:${quantity}`)
      .join(' ')
  );
}

it.each([
  ['12, 9, 14', '20:12 21:9 22:14'],
  ['12,9,14', '20:12 21:9 22:14'],
  ['Sold\n12\n1,5\n1,200\n', '20:12 21:1.5 22:1200'],
  ['1 2 3 4 5\n6 7', '16:1 17:2 18:3 19:4 20:5 21:6 22:7'],
  ['5\r\n6\r\n\r\n7', '19:5 20:6 22:7'],
  ['5\n\n6\n\n7', '20:5 21:6 22:7'],
  ['Weekly sales\n140\n152', '9:140 16:152'],
  ['Week\tThu\tFri\tSat\tTotal\n50\t1\t\t3\t4\n51\t4\t5\t6\t15', '10:1 12:3 17:4 18:5 19:6'],
  ['Sat 30\nMonday: 12', '19:30 21:12'],
  ['Mon Tue Wed\n50 1 2 3\n51 4 5 6', undefined],
  ['2026-12-01,5\n2026-12-02,6', undefined],
  ['20261201,5\n20261202,6', undefined],
  ['46000\t5\n46001\t6', undefined],
])('takes %j as the sales %j', (text, sales) => {
  expect(salesIn(text)).toBe(sales);
});

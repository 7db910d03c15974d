import { describe, expect, it } from 'vitest';
import { asWholeDays, readingOf, readNumber } from '../../src/kept/numbers.ts';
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
function salesIn(text, chosen) {
  const undated = undatedIn(text, chosen);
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
  ['Mon Tue Wed\n50 1 2 3\n51 4 5 6', '7:1 8:2 9:3 14:4 15:5 16:6'],
  ['2026-12-01,5\n2026-12-02,6', undefined],
  ['20261201,5\n20261202,6', undefined],
  ['46000\t5\n46001\t6', undefined],
  ['46000\t46001\t46002\t46003\t46004\n5\t6\t7\t8\t9', undefined],
  ['41000\t45200\t43900', '20:41000 21:45200 22:43900'],
  ['5\n-\nclosed\n7', '19:5 22:7'],
  ['Milk 1l\n5\n6\nTotal 11', '21:5 22:6'],
  ['Milk\t5\t6', '21:5 22:6'],
  ['5 pcs\n6 pcs\n7 pcs', '20:5 21:6 22:7'],
  ['2\n4\n3\n5\n1\n6\n21', '17:2 18:4 19:3 20:5 21:1 22:6'],
  ['1\n1\n2', '20:1 21:1 22:2'],
  ['Week 50 140\nWeek 51 152', '9:140 16:152'],
  ['W51\tW50\tW49\n152\t140\t133', '2:133 9:140 16:152'],
  ['17\t18\t19\t21\t22\n9\t4\t8\t3\t7', '17:9 18:4 19:8 21:3 22:7'],
  ['Day,Sold\n1,9\n2,4\n3,8\n4,3\n5,7', '18:9 19:4 20:8 21:3 22:7'],
  ['1,5\n2,5\n3,5\n4,5\n5,5', '18:1.5 19:2.5 20:3.5 21:4.5 22:5.5'],
])('takes %j as the sales %j', (text, sales) => {
  expect(salesIn(text)).toBe(sales);
});

describe('a grid of weeks', () => {
  const WEEKS = [
    [12, 9, 14, 11, 18, 25, 7],
    [15, 10, 12, 13, 20, 22, 6],
    [11, 8, 13, 12, 17, 27, 9],
    [14, 11, 10, 15, 19, 24, 8],
  ];
  const ENGLISH = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
  const sum = (values) => values.reduce((one, other) => one + other);
  const sums = (rows) => rows[0].map((_, at) => sum(rows.map((row) => row[at])));
  const textOf = (rows, separator = '\t') => rows.map((row) => row.join(separator)).join('\n');
  /** The last week starts on Monday 14 December. */
  const trueSales = (weeks, lastStart = 14) =>
    weeks
      .flatMap((row, week) =>
        row.map(
          (units, day) => `${new Date(2026, 11, lastStart - 7 * (weeks.length - 1 - week) + day).getDate()}:${units}`,
        ),
      )
      .join(' ');
  const labelled = (label) => (weeks) => weeks.map((row, at) => [label(at), ...row]);
  const numbered = labelled((at) => 47 + at);
  const totalled = (weeks) => weeks.map((row) => [...row, sum(row)]);
  const daysOf = (weeks, names = ENGLISH) => names.slice(0, weeks[0].length);

  const LAYOUTS = {
    bare: (weeks) => weeks,
    'week numbers': numbered,
    'week numbers over the new year': labelled((at) => [51, 52, 1, 2][at]),
    'a year and a week': (weeks) => labelled(() => 2026)(numbered(weeks)),
    'named weeks': labelled((at) => `Week ${at + 1}`),
    'dates of the weeks': labelled((at) => ['23/11/2026', '30/11/2026', '07/12/2026', '14/12/2026'][at]),
    'the newest first': (weeks) => numbered(weeks).toReversed(),
    totals: totalled,
    'week numbers and totals': (weeks) => numbered(totalled(weeks)),
    'totals first': (weeks) => numbered(weeks.map((row) => [sum(row), ...row])),
    'a row of sums': (weeks) => [...weeks, sums(weeks)],
    'a title': (weeks) => [['Milk'], ...numbered(weeks)],
    'a heading and all totals': (weeks) => [
      ['Week', ...daysOf(weeks), 'Total'],
      ...numbered(totalled(weeks)),
      ['Total', ...sums(totalled(weeks))],
    ],
    'a heading over the days alone': (weeks) => [daysOf(weeks), ...numbered(totalled(weeks))],
    'a heading of letters': (weeks) => [['Wk', ...daysOf(weeks, [...'MTWTFSS'])], ...numbered(weeks)],
    'a German heading': (weeks) => [['KW', ...daysOf(weeks, 'Mo Di Mi Do Fr Sa So'.split(' '))], ...numbered(weeks)],
    'a row for each weekday': (weeks) => [
      ['Day', 47, 48, 49, 50],
      ...daysOf(weeks).map((day, at) => [day, ...weeks.map((row) => row[at])]),
    ],
  };

  it.each(Object.keys(LAYOUTS))('is read with %s', (layout) => {
    for (const days of [5, 6, 7]) {
      const weeks = WEEKS.map((row) => row.slice(0, days));
      for (const separator of ['\t', ' ', ';', ',', ', '])
        expect(salesIn(textOf(LAYOUTS[layout](weeks), separator)), `${days} days by "${separator}"`).toBe(
          trueSales(weeks),
        );
    }
  });

  it('starts on the day that the buyer says', () => {
    const weeks = WEEKS.map((row) => row.slice(0, 5));
    expect(salesIn(textOf(weeks), { firstDay: '2' })).toBe(trueSales(weeks, 15));
    expect(salesIn(textOf(weeks), { firstDay: 'in-a-row' })).toBe(salesIn(weeks.flat().join(' ')));
  });

  it.each([
    ['two rows that may be numbered', WEEKS.slice(0, 2).map((row) => row.slice(0, 6)), (at) => 49 + at],
    ['weeks with gaps', WEEKS.map((row) => row.slice(0, 6)), (at) => [3, 5, 6, 9][at]],
    ['an eighth column', WEEKS, (at) => [30, 12, 41, 7][at]],
  ])('gives no sales for %s until the buyer says which they are', (_name, weeks, label) => {
    const text = textOf(labelled(label)(weeks));
    expect(salesIn(text)).toBe('');
    expect(salesIn(text, { salesColumns: 'all columns but the first' })).toBe(trueSales(weeks));
  });

  it.each([
    ['items', [['Item', ...ENGLISH], ...labelled((at) => ['Milk', 'Eggs', 'Rice', 'Tea'][at])(WEEKS)]],
    ['days', labelled((at) => `2026-12-0${at + 1}`)(WEEKS)],
  ])('is none where its rows are %s', (_name, rows) => {
    expect(salesIn(textOf(rows))).toBeUndefined();
  });
});

import { expect, it } from 'vitest';
import { asPasted, datedIn } from '../../src/web/item/dated.ts';
import { estimateFrom } from '../../src/web/item/pasted.ts';
import { whyUnread } from '../../src/web/item/slips.ts';
import { withYears } from '../../src/web/item/written-dates.ts';
import { useService } from '../support/service.ts';

const service = useService();
const LAST_DAY = '2027-01-01';

/** From Monday 7 to Sunday 20 December 2026. */
const SOLD = [12, 9, 14, 11, 18, 25, 7, 13, 10, 12, 12, 20, 22, 8];
const each = (write) => SOLD.map((_, at) => write(at + 7, 'Mon Tue Wed Thu Fri Sat Sun'.split(' ')[at % 7]));
const DATES = each((day) => `${day}/12/2026`);
const ISO = each((day) => `2026-12-${String(day).padStart(2, '0')}`);
const WEEKDAYS = each((_day, weekday) => weekday);
const MISTYPED = SOLD.with(8, '1O');

const rows = (cells, separator = '\t') => cells.map((row) => row.join(separator)).join('\n');
const columns = (cells, separator) =>
  rows(
    cells[0].map((_, at) => cells.map((column) => column[at])),
    separator,
  );

async function estimateOf(text) {
  const send = (path, request) => fetch(`${service.url}/${path}`, request);
  const answer = await estimateFrom({ send }, { text, lastDay: LAST_DAY, query: '' });
  expect(answer.results, answer.detail).toHaveLength(1);
  return { ...answer.results[0].result, said: [...answer.warnings, ...answer.results[0].result.warnings] };
}

it.each(
  Object.entries({
    'dates across the top': rows([DATES, SOLD]),
    'dates across, parted by spaces': rows([ISO, SOLD], ' '),
    'dates across, with a name and a total': rows([
      ['', ...DATES, 'Total'],
      ['Milk', ...SOLD, 193],
    ]),
    'dates across, with no cell above the name': rows([DATES, ['Milk', ...SOLD]]),
    'dates across, under weekdays': rows([WEEKDAYS, DATES, SOLD]),
    'dates across, week under week': rows([DATES.slice(0, 7), SOLD.slice(0, 7), [], DATES.slice(7), SOLD.slice(7)]),
    'dates across, with no year': rows([each((day) => `${day}-Dec`), SOLD]),
    "a spreadsheet's day counts across": rows([each((day) => 46_356 + day), SOLD]),
    'dates down, with no year': columns([each((day) => `${day}/12`), SOLD]),
    'a heading, and dates with no year': `Date\tSold\n${columns([each((day, name) => `${name} ${day} Dec`), SOLD])}`,
    'weekdays beside the dates': columns([WEEKDAYS, DATES, SOLD]),
    'the item and its takings, with no heading': columns([DATES, each(() => 'Milk'), SOLD, each((day) => `£${day}`)]),
    'an empty column on each side': columns([each(() => ''), DATES, SOLD, each(() => '')]),
    'a title and a total': `Milk 1l sales\n${columns([DATES, SOLD])}\nTotal\t193`,
    'a comma after the year': columns([each((day) => `${day} Dec 2026`), SOLD], ','),
    'a comma in the date': columns([each((day) => `December ${day}, 2026`), SOLD], ', '),
  }),
)('reads %s as it reads a clean file', async (_name, text) => {
  const [{ parameters, history, said }, clean] = await Promise.all(
    [text, `date,quantity\n${columns([ISO, SOLD], ',')}`].map(estimateOf),
  );
  expect(history).toMatchObject({ quantity: 193, firstDate: '2026-12-07', lastDate: '2026-12-20' });
  expect([parameters, said]).toEqual([clean.parameters, clean.said]);
});

it('reads months across as months', async () => {
  const { history } = await estimateOf('Jul\tAug\tSep\tOct\tNov\tDec\n300\t310\t320\t290\t305\t315');
  expect(history).toMatchObject({ quantity: 1840, firstDate: '2026-07-01', lastDate: '2026-12-31' });
});

it.each([
  ['29/12 31/12 1/1 2/1', '2026-12-29 2026-12-31 2027-01-01 2027-01-02'],
  ['1/2 12/31 12/30', '2027-01-02 2026-12-31 2026-12-30'],
  ['2-Jan 3-Jan', '2026-01-02 2026-01-03'],
  ['Okt Dez Mär', '2025-10 2025-12 2026-03'],
  ['Oct-26 Nov-26 Dec-26', undefined],
  ['1/12 2/12 3/12', undefined],
])('gives %s the years %s', (dates, full) => {
  expect(withYears(dates.split(' '), LAST_DAY)?.join(' ')).toBe(full);
});

it.each([
  [columns([DATES, MISTYPED], ' '), '"1O" in row 9 is not'],
  [rows([DATES, MISTYPED]), '"1O" in row 2, column 9 is not'],
  [
    rows([
      ['Item', ...DATES],
      ['Milk', ...MISTYPED],
    ]),
    '"1O" in row 2, column "15/12/2026" is not',
  ],
  [columns([DATES.with(8, '15/122026'), SOLD]), 'row 9 ("15/122026")'],
])('leaves out a mistyped day among dates, and names its cell as pasted (%#)', async (text, words) => {
  const { history, said } = await estimateOf(text);
  const table = datedIn(text, LAST_DAY);
  expect(history.quantity).toBe(183);
  expect(said.map(({ message }) => (table ? asPasted(message, table) : message)).join()).toContain(words);
});

it.each([
  [MISTYPED.join('\n'), '"1O" in row 9 is not a number.'],
  [MISTYPED.join(', '), '"1O" in row 1, column 9 is not a number.'],
  [columns([WEEKDAYS, MISTYPED], ' '), '"1O" in row 9, column 2 is not a number.'],
  [rows([WEEKDAYS.slice(7), SOLD.slice(0, 7), MISTYPED.slice(7)]), '"1O" in row 3, column 2 is not a number.'],
  [SOLD.with(8, '1 0').join('\n'), 'Row 9, "1 0", has 2 numbers where the others have 1.'],
  [SOLD.map((sold) => `£${sold}`).join('\n'), 'cells such as "£12" in row 1 are not numbers of units'],
  [columns([DATES, SOLD, SOLD.toReversed()]), 'Several columns hold numbers'],
  ['1/12\t5\n2/12\t6\n3/12\t4', 'Give each with its year'],
  [DATES.join('\n'), 'No quantities were found'],
])('says why a paste cannot be read (%#)', (text, words) => {
  expect(whyUnread(text)).toContain(words);
});

import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { withSpokenDates } from '../../src/kept/dates.ts';
import { forPage } from '../../src/web/messages.ts';

const TODAY = '2027-01-04';

it.each([
  ['Nothing has sold since 2026-12-20, so it', 'Nothing has sold since Sun 20 Dec, so it'],
  ['Fair, 2027-01-08 to 2027-01-09: 30% more.', 'Fair, Fri 8 Jan to Sat 9 Jan: 30% more.'],
  ['2027-01-05 and 2027-01-06 (2027-01-07).', 'Tue 5 Jan and Wed 6 Jan (Thu 7 Jan).'],
  ['Sales on 2072-01-04 and 2026-01-04 lie far off.', 'Sales on Mon 4 Jan 2072 and Sun 4 Jan 2026 lie far off.'],
])("writes the dates in '%s' as the page does", (sentence, spoken) => {
  expect(withSpokenDates(sentence, TODAY)).toBe(spoken);
});

it.each([
  'In "sold on 2027-01-03 .csv" and "a \\" on 2027-01-03 "',
  'It is replaced by LOT-2027-01-03, by 2027-01-03-B or by 2027-01-03_2.',
  'It is in 2027-01-03.csv.',
  'Write the dates like 2026-03-31, or a month like 2026-03.',
  'There is no day on 2027-02-30 or 2027-13-01.',
  'That includes 2 extra of Wine of 2027-01-03.',
])("leaves '%s' as it is", (sentence) => {
  expect(withSpokenDates(sentence, TODAY, ['Wine of 2027-01-03'])).toBe(sentence);
});

const VOCABULARY = {
  today: TODAY,
  tables: { sales: 'Sales' },
  files: { 'a.csv': '"till 2027-01-03.csv"' },
  properties: {
    sales: { title: 'Sales' },
    uplift: { title: 'Uplift' },
    creditPeriod: { title: 'Time to pay', 'x-unit': 'years' },
    interestRate: { title: 'Interest', 'x-unit': 'fraction' },
    paymentTerms: { title: 'Payment terms', properties: { netDays: { title: 'Due after' } } },
  },
};

it.each([
  ['creditPeriod must be at most 0.0411, not 0.1232876712328767.', 'Time to pay must be at most 15 days, not 45 days.'],
  ['creditPeriod is 1.095890410958904 and interestRate 0.05.', 'Time to pay is 400 days and interest 0.05.'],
  ['Raise creditPeriod. It costs 0.25.', 'Raise time to pay. It costs 0.25.'],
  ['It lasts 0.0411 years, or 2.5 years.', 'It lasts 15 days, or 2.5 years.'],
  ['It is 0.30000000000000004, not 1.00001.', 'It is 0.3, not 1.00001.'],
  ['It is over its maxStock. policy.orderQuantity is 3.', 'It is over its shelf capacity. Order quantity is 3.'],
  ['Give parameters.creditPeriod or netDays.', 'Give time to pay or payment terms: due after.'],
  ['uplift is "creditPeriod 0.0411 years".', 'Uplift is "creditPeriod 0.0411 years".'],
  ['myFarm has iPhone in sales.csv, and the request has not.', 'myFarm has iPhone in sales.csv, and the shop has not.'],
])("words '%s' with the labels on the screen", (message, worded) => {
  expect(forPage(VOCABULARY, { message })).toBe(worded);
});

it("writes a message's dates, and not those of its file", () => {
  expect(forPage(VOCABULARY, { message: 'They end on 2027-01-03.', values: { table: 'sales', file: 'a.csv' } })).toBe(
    'In sales ("till 2027-01-03.csv"): They end on Sun 3 Jan.',
  );
});

it('advises an uplift as the page takes it', () => {
  const sales = Array.from({ length: 28 }, (_, at) => ({
    date: `2026-12-${String(at + 4).padStart(2, '0')}`,
    quantity: 9,
  }));
  const item = {
    id: 'A',
    parameters: { unitCost: 1, sellingPrice: 2, leadTimeDays: 1 },
    stock: [{ quantity: 0 }],
    openOrders: [],
    sales,
    promotions: [{ from: '2027-01-02' }],
  };
  const warnings = planOrders({ today: '2027-01-01', items: [item] }).orders[0].lines[0].warnings.filter(
    ({ code }) => code === 'uplift-unknown',
  );
  expect(warnings.map((one) => forPage(VOCABULARY, one))).toEqual([
    expect.stringMatching(/the promotion on Sat 2 Jan, so [^.]*\. Say how much more it sells, such as 50% [^.]*\.$/),
  ]);
});

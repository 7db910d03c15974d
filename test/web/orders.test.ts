import { expect, it } from 'vitest';
import { planOrders } from '../../src/index.ts';
import { inForce } from '../../src/kept/plans.ts';
import { headlineOf } from '../../src/web/order/headline.ts';
import { stockInWords } from '../../src/web/order/wording.ts';

const TODAY = '2027-02-08';
const on = (day) => `2027-02-${String(day).padStart(2, '0')}`;
const offer = (from, to, more) => ({ kind: 'promotion', id: 'A', name: 'A', from: on(from), to: on(to), ...more });

it('lets a later promotion take the place of an earlier one, in what it gives and on its own days', () => {
  const later = offer(4, 5, { percentMore: 20 });
  expect(inForce([offer(1, 9, { percentMore: 50, price: 1 }), later])).toEqual([
    offer(1, 3, { percentMore: 50, price: 1 }),
    offer(4, 5, { price: 1 }),
    offer(6, 9, { percentMore: 50, price: 1 }),
    later,
  ]);
});

it.each([
  ['another item', { id: 'B' }],
  ['one of the stores', { location: 'North' }],
  ['other days', { from: on(10), to: on(11) }],
  ['the price alone', { percentMore: undefined, price: 1 }],
])('leaves a promotion whole beside a later one for %s', (_case, other) => {
  const plans = [offer(1, 9, { percentMore: 50 }), offer(1, 9, { percentMore: 20, ...other })];
  expect(inForce(plans)).toEqual(plans);
});

it('does not multiply an event by its own correction', () => {
  const [first, second] = [80, 30].map((percentMore) => offer(1, 2, { kind: 'event', id: 'Fair', percentMore }));
  expect(inForce([first, second])).toEqual([second]);
});

it.each([
  [{ sent: [{ total: 12 }], heldBack: ['North'] }, '1 order sent, for 12.00. The orders of North are held back.'],
  [{ sent: [{ total: 12 }], failed: 2 }, '1 order sent, for 12.00. 2 items could not be answered.'],
  [{ heldBack: ['North'] }, 'The orders of North are held back.'],
])('does not say that all is done, given %j', (standing, headline) => {
  expect(headlineOf({ unsent: [], sent: [], short: [], failed: 0, heldBack: [], ...standing })).toBe(headline);
});

const delivered = [{ date: on(6), quantity: 30 }];

it.each([
  [{ counts: [{ date: TODAY, quantity: 12 }] }, /^12 in stock, by today's count$/],
  [{ stock: [{ quantity: 12, countedOn: on(7) }] }, /^12 in stock, by the count of Sun 7 Feb$/],
  [{ stock: [{ quantity: 12 }] }, /^12 in stock, by your system's figure$/],
  [
    { counts: [{ date: on(5), quantity: 0 }], deliveries: [{ date: on(5), quantity: 30 }] },
    /^Probably none in stock.*of Fri 5 Feb$/,
  ],
  [{ stock: [] }, /^Taken as none in stock, with no count$/],
  [
    { counts: [{ date: on(5), quantity: 20 }], deliveries: delivered },
    /^About 20 in stock(, give or take \d)?, worked out from the count of Fri 5 Feb$/,
  ],
])('says what stock a line was ordered on, given %j', (records, words) => {
  const sales = [1, 2, 3, 4, 5, 6, 7].map((day) => ({ date: on(day), quantity: 10 }));
  const item = { id: 'A', parameters: { unitCost: 1, sellingPrice: 2, leadTimeDays: 1 }, openOrders: [], sales };
  const [line] = planOrders({ today: TODAY, items: [{ ...item, ...records }] }).orders[0].lines;
  expect(stockInWords(line, TODAY)).toMatch(words);
});

import { dateOf, dayOf } from '../contract/dates.ts';
import type { EstimateRequest, Sale } from './schema.ts';

/** Five weeks of a made-up dairy shelf, which is closed on Sundays. */
const SOLD = [
  [17, 21, 15, 22, 28, 37],
  [19, 14, 20, 18, 31, 33],
  [22, 16, 17, 25, 24, 30],
  [15, 20, 23, 19, 29, 41],
  [18, 22, 16, 24, 32, 36],
];
const MONDAY = dayOf('2026-11-30');

export const EXAMPLE_SALES: Sale[] = SOLD.flatMap((days, week) =>
  days.map((quantity, day) => ({
    date: dateOf(MONDAY + 7 * week + day),
    quantity,
    ...(quantity === 30 && { soldOut: true }),
  })),
);

export const ESTIMATE_EXAMPLE: EstimateRequest = {
  today: '2027-01-04',
  closedDates: ['2027-01-06'],
  items: [{ id: 'MILK', sales: EXAMPLE_SALES }],
};

import { dateOf, dayOf } from '../contract/dates.ts';
import type { Sale } from '../shop/records.ts';
import type { EstimateRequest } from './schema.ts';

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

export const WEEKLY_EXAMPLE: EstimateRequest = {
  period: 'week',
  items: [
    {
      id: 'RICE',
      sales: [41, 38, 45, 40, 36].map((quantity, week) => ({ date: dateOf(MONDAY + 7 * week), quantity })),
    },
  ],
};

export const PLANNED_EXAMPLE = {
  today: '2027-01-04',
  horizonDays: 28,
  holidays: 'GB',
  locations: [
    { id: 'North', name: 'North Street', address: '1 North Street', holidays: 'GB-SCT', closedDates: ['2027-01-13'] },
  ],
  events: [
    { name: 'Winter fair', from: '2027-01-08', to: '2027-01-09', uplift: 1.3, locations: ['North'], groups: ['Milk'] },
    { name: 'Coffee morning', from: '2027-01-20', uplift: 1.2, items: ['OAT'] },
  ],
  items: [
    {
      id: 'MILK',
      location: 'North',
      group: 'Milk',
      lastSaleOn: '2027-01-23',
      promotions: [{ from: '2027-01-11', to: '2027-01-16', price: 1.19, uplift: 1.5 }],
      sellingPrices: [{ from: '2026-11-30', price: 1.45 }],
      sales: EXAMPLE_SALES.map((sale) => (sale.quantity === 41 ? { ...sale, promotion: true, price: 1.19 } : sale)),
    },
    { id: 'OAT', location: 'North', group: 'Milk', like: 'MILK', firstSaleOn: '2027-01-06' },
    { id: 'KEFIR-OLD', location: 'North', sales: EXAMPLE_SALES },
    { id: 'KEFIR', location: 'North', replaces: 'KEFIR-OLD' },
  ],
} satisfies EstimateRequest;

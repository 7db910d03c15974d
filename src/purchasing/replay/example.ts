import { dateOf, dayOf } from '../../contract/dates.ts';
import { EXAMPLE_SALES } from '../../forecast/example.ts';
import type { ReplayRequest } from '../schema.ts';

/** The five weeks before the forecast's example, on the same made-up shelf. */
const EARLIER = [
  [21, 15, 19, 24, 27, 35],
  [16, 18, 22, 20, 33, 29],
  [20, 23, 14, 21, 26, 38],
  [18, 17, 21, 26, 30, 32],
  [14, 19, 20, 23, 34, 36],
].flatMap((days, week) =>
  days.map((quantity, day) => ({ date: dateOf(dayOf('2026-10-26') + 7 * week + day), quantity })),
);

export const REPLAY_EXAMPLE: ReplayRequest = {
  today: '2027-01-04',
  from: '2026-12-07',
  defaults: { holdingRatePerYear: 0.25 },
  suppliers: [{ id: 'Dairy', defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 1 } }],
  items: [
    {
      id: 'MILK',
      supplier: 'Dairy',
      parameters: { unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 5, orderMultiple: 12, freshestFirstShare: 0.4 },
      presentRule: { reorderPoint: 80, orderUpTo: 110 },
      sales: [...EARLIER, ...EXAMPLE_SALES],
    },
  ],
};

/** Each Monday and Thursday of the nine weeks. */
const DELIVERIES = Array.from({ length: 9 }, (_, week) => [
  { date: dateOf(dayOf('2026-11-02') + 7 * week), quantity: 72 },
  { date: dateOf(dayOf('2026-11-05') + 7 * week), quantity: 108 },
]).flat();

export const DELIVERIES_EXAMPLE: ReplayRequest = {
  ...REPLAY_EXAMPLE,
  items: REPLAY_EXAMPLE.items.map((item) => ({ ...item, deliveries: DELIVERIES })),
};

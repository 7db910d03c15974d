import { drawing } from './catalogue.ts';

/** An item that keeps 1 to 5 days, in packs from a fifth of a day's demand to three days'. */
export function shortLivedItem(seed) {
  const { random, between, pick } = drawing(seed + 500);
  const daily = between(3, 40);
  const days = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].filter(() => random() < 0.5);
  const parameters = {
    annualDemand: 365 * daily,
    dailyDemandStdDev: Math.sqrt(daily + (daily * between(0.05, 0.35)) ** 2),
    ...{ unitCost: 1.2, sellingPrice: 1.2 * between(1.4, 3), holdingRatePerYear: 0.2 },
    shelfLifeDays: pick(1, 1, 2, 2, 3, 4, 5),
    orderMultiple: Math.max(Math.round(daily * between(0.2, 3)), 1),
    orderCost: pick(0, 0, 1),
    leadTimeDays: pick(0, 1, 1, 2, 3, 5),
    freshestFirstShare: pick(0, 0, 0.4, 1),
    orderDays: pick(undefined, days.length > 0 ? days : ['tue']),
    weekdayFactors: pick(undefined, undefined, [0.8, 0.8, 0.9, 1, 1.4, 2.1, 0]),
  };
  return JSON.parse(JSON.stringify(parameters));
}

/** Every top-up to whole packs that could be of use. */
export function topUps({ annualDemand, orderMultiple, leadTimeDays, shelfLifeDays }) {
  const count = Math.ceil(((annualDemand / 365) * 1.3 * (leadTimeDays + shelfLifeDays + 3)) / orderMultiple) + 1;
  return Array.from({ length: count }, (_, at) => (at + 1) * orderMultiple).flatMap((orderUpTo) =>
    [orderUpTo - 1, orderUpTo - orderMultiple].map((reorderPoint) => ({ reorderPoint, orderUpTo })),
  );
}

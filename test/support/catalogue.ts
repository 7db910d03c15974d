import { randomFrom } from './daily-simulator.ts';
import { dateAt } from './sales.ts';

export function drawing(seed) {
  const random = randomFrom(seed * 7919);
  return {
    random,
    between: (low, high) => Number((low * (high / low) ** random()).toPrecision(3)),
    pick: (...choices) => choices[Math.floor(random() * choices.length)],
  };
}

/** A grocer's item on an ordinary morning: 1 to 50 a day, a life of 2 to 365 days, packs, and weekday patterns. */
export function mixedItem(seed) {
  const { random, between, pick } = drawing(seed);
  const [daily, unitCost, shelfLifeDays] = [between(1, 50), between(0.5, 8), pick(2, 3, 5, 7, 10, 14, 30, 90, 365)];
  const parameters = {
    annualDemand: 365 * daily,
    dailyDemandStdDev: Math.sqrt(daily + (daily * between(0.1, 0.4)) ** 2),
    ...{ unitCost, sellingPrice: unitCost * between(1.3, 2.5), holdingRatePerYear: 0.25, shelfLifeDays },
    orderCost: pick(0, 0, 0.3, 2),
    leadTimeDays: pick(1, 1, 2, 3),
    orderMultiple: Math.min(pick(1, 6, 12), Math.ceil((daily * shelfLifeDays) / 3)),
    freshestFirstShare: pick(0, 0, 0.4),
    orderDays: pick(undefined, undefined, ['mon', 'wed', 'fri'], ['mon', 'thu']),
    weekdayFactors: pick(undefined, [0.8, 0.8, 0.9, 1, 1.3, 1.5, 0.7], [0.9, 0.9, 1, 1.1, 1.4, 1.7, 0]),
  };
  const quantity = Math.round(daily * random() * Math.min(shelfLifeDays, 5));
  const stock = [{ quantity, expiresOn: dateAt(Math.floor(((1 + random()) / 2) * (shelfLifeDays - 1))) }];
  return JSON.parse(JSON.stringify({ id: `I${seed}`, parameters, stock }));
}

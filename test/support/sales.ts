import { countDraw, randomFrom } from './daily-simulator.ts';

/** A Monday. */
export const TODAY = '2027-01-04';
export const dateAt = (offset, from = TODAY) =>
  new Date(Date.parse(from) + offset * 86_400_000).toISOString().slice(0, 10);
export const weekdayAt = (offset) => ((offset % 7) + 7) % 7;

/** A line for each of the last `days` days. `meanAt` takes the day's offset from today. */
export function madeUpSales(seed, days, meanAt, dispersion = 1.8) {
  const random = randomFrom(seed * 104_729);
  return Array.from({ length: days }, (_, at) => ({
    date: dateAt(at - days),
    quantity: countDraw(random, meanAt(at - days), dispersion * meanAt(at - days)),
  }));
}

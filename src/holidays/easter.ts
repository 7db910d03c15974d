import { dayFrom } from '../contract/dates.ts';

/** Western Easter Sunday, by Gauss's formula in Lichtenberg's form. It needs no calendar to be loaded. */
export function easterOf(year: number): number {
  const century = Math.floor(year / 100);
  const leapDaysDropped = Math.floor((3 * century + 3) / 4);
  const cycle = year % 19;
  const moon = (19 * cycle + 15 + leapDaysDropped - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + moon - Math.floor((moon + Math.floor(cycle / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - leapDaysDropped) % 7);
  return dayFrom(year, 3, 1) - 1 + fullMoon + 7 - ((fullMoon - firstSunday) % 7);
}

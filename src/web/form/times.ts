import { DAYS_A_YEAR } from '../../kept/numbers.ts';
import { amount } from '../format.ts';

/* Most papers count in years, and nobody knows 0.0411 years for 15 days. */

export const inDays = (time: number, unit: string): number => (unit.startsWith('year') ? time * DAYS_A_YEAR : time);

/** "15 days", or "1.5 years". `unit` is a day or a year. */
export function timeInWords(time: number, unit: string): string {
  const isInYears = unit.startsWith('year') && time >= 1;
  const figure = amount(isInYears ? time : inDays(time, unit));
  return `${figure} ${isInYears ? 'year' : 'day'}${figure === '1' ? '' : 's'}`;
}

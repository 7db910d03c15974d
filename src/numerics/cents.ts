import { tidy } from './tidy.ts';

/** Half a cent goes up, as on an invoice, whatever binary fractions make of it. */
export const inCents = (amount: number): number => Math.round(tidy(100 * amount)) / 100;

import { shortDate } from '../../kept/dates.ts';
import type { Cell } from '../../tables/cell.ts';
import { money, percent, quantity } from '../format.ts';

/* A table is made once, for the screen and for its download, so that both have the same labels and the same rounding. */

export interface Figures {
  readonly title: string;
  readonly headers: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;

const roundedTo = (decimals: number, value: number): number => Number(value.toFixed(decimals)) + 0;

export const moneyCell = (value: number): Cell => ({
  format: 'unit',
  code: '#,##0.00',
  value: roundedTo(2, value),
  text: money(roundedTo(2, value)),
});

export const wholeCell = (value: number): Cell => ({
  format: 'unit',
  code: '#,##0',
  value: roundedTo(0, value),
  text: quantity(roundedTo(0, value)),
});

export const shareCell = (share: number): Cell => ({
  format: 'percent',
  code: '0.0%',
  value: roundedTo(3, share),
  text: percent(share),
});

export const dayCell = (date: string): Cell => ({
  format: 'date',
  code: 'ddd d mmm',
  value: Date.parse(date) / DAY + SERIAL_OF_1970,
  text: shortDate(date),
});

export const textOf = (cell: Cell): string => (typeof cell === 'object' ? cell.text : String(cell));

import type { ChartDataset } from 'chart.js';
import { shortDate } from '../../kept/dates.ts';
import type { AnsweredLine } from '../../purchasing/answers.ts';
import type { LedgerDay } from '../../shop/rolled.ts';
import { amount } from '../format.ts';
import { axis, COLOURS } from './chart.tsx';

/* A line's stock, counts and deliveries, as a panel above its sales. One delivery would dwarf the sales on their own axis. */

export const hasLedger = ({ stock: { days = [] } }: AnsweredLine): boolean =>
  days.some(({ counted, delivered }) => counted !== undefined || delivered > 0);

export const LEDGER_AXIS = {
  ...axis('Stock'),
  type: 'linear',
  position: 'left',
  stack: 'panels',
  offset: true,
  beginAtZero: true,
  ticks: { maxTicksLimit: 5 },
} as const;

export function ledgerSeries(
  line: AnsweredLine,
  dates: readonly string[],
  today: string,
): ChartDataset<'bar' | 'line', (number | null)[]>[] {
  if (!hasLedger(line)) return [];
  const days = new Map(line.stock.days?.map((day) => [day.date, day]));
  const byDay = (figure: (day: LedgerDay) => number | undefined): (number | null)[] =>
    dates.map((date) => {
      const day = days.get(date);
      return (day && figure(day)) ?? null;
    });
  const drawn = (label: string, colour: string) =>
    ({ type: 'line', label, yAxisID: 'stock', borderColor: colour, backgroundColor: colour }) as const;
  const marks = { showLine: false, pointRadius: 4, order: -2 };
  return [
    {
      ...drawn('Stock in the morning', COLOURS.blue),
      data: byDay(({ morning }) => morning),
      pointRadius: 0,
      borderWidth: 2,
      order: -1,
    },
    { ...drawn('Counted', COLOURS.ink), ...marks, data: byDay(({ counted }) => counted) },
    // It has today's deliveries, so it is neither a morning's stock nor a count.
    {
      ...drawn('Stock now', COLOURS.orange),
      ...marks,
      data: dates.map((date) => (date === today ? line.stock.quantity : null)),
    },
    {
      label: 'Delivered',
      yAxisID: 'stock',
      backgroundColor: '#a9c1e2',
      data: byDay(({ delivered }) => delivered || undefined),
    },
  ];
}

export function stockInWords({ stock: { quantity, basis, countedOn } }: AnsweredLine): string {
  if (basis !== 'rolled') return `Its stock is ${amount(quantity)}.`;
  const count = countedOn ? `Its last count was on ${shortDate(countedOn)}.` : 'It has not been counted.';
  return `Going by the records, its stock is about ${amount(quantity)}. ${count}`;
}

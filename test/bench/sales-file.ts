import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export const dayOf = (date) => Date.parse(date) / 86_400_000;
export const dateOf = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);

/** An `id,date,quantity` file: each item's quantity by day, and the days on which anything sold. */
export function readSalesFile(path) {
  const items = new Map();
  const open = new Set();
  for (const { id, date, quantity } of parse(readFileSync(path), { columns: true, bom: true })) {
    const days = items.get(id) ?? new Map();
    items.set(id, days.set(dayOf(date), (days.get(dayOf(date)) ?? 0) + Number(quantity)));
    if (Number(quantity) > 0) open.add(dayOf(date));
  }
  return { items, open, first: Math.min(...open), last: Math.max(...open) };
}

export const linesOf = (days, end) =>
  [...days].filter(([day]) => day < end).map(([day, quantity]) => ({ date: dateOf(day), quantity }));

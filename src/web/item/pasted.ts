import type { Estimates } from '../../demand/schema.ts';
import type { Api } from '../api.ts';
import { dateAfter } from '../dates.ts';
import { readNumber, wordsIn } from '../form/numbers.ts';

/* A sales history as it is pasted: cells from a spreadsheet, with or without their header, or only the numbers. */

const linesIn = (text: string): string[] => text.split(/[\r\n]+/).filter((line) => line.trim() !== '');

/** Each day's sales, where the text has no dates. Lines of two to six numbers may hold a date's serial, and are a table. */
export function bareNumbersIn(text: string): number[] | undefined {
  const lines = linesIn(text).filter((line, at) => at > 0 || /\d/.test(line));
  const isList = lines.length === 1 || lines.every((line) => !/\S[\s;]+\S|\d{5},/.test(line.trim()));
  const isWeeks = lines.slice(0, -1).every((line) => wordsIn(line).length === 7);
  const numbers = (isWeeks ? lines.flatMap(wordsIn) : wordsIn(lines.join('\n'))).map((word) => readNumber(word));
  return (isList || isWeeks) && numbers.length > 0 && numbers.every((units) => units !== undefined)
    ? numbers
    : undefined;
}

/** A date and a quantity, in the ways that they may be parted. */
const PAIRS = [
  /^([^\t]+)\t([^\t]*)$/,
  /^([^;]+);([^;]*)$/,
  /^([^\t;]*[^\s,;])\s+(-?[\d.,]+)$/,
  /^([^,]+),\s*(-?[\d.]*)$/,
];

/** The service asks for a header, which two columns of dates and quantities can do without. */
function withHeader(text: string): string {
  const [first = '', ...others] = linesIn(text);
  const hasHeader = !/\d/.test(first);
  if (hasHeader && /[\t;,]/.test(first)) return text;
  const rows = hasHeader ? others : [first, ...others];
  const pair = PAIRS.find((pattern) => rows.every((row) => pattern.test(row.replace(/ +$/, ''))));
  return pair
    ? ['date\tquantity', ...rows.map((row) => row.replace(/ +$/, '').replace(pair, '$1\t$2'))].join('\n')
    : text;
}

export interface Pasted {
  readonly text: string;
  /** The date of the last of bare numbers. */
  readonly lastDay: string;
  readonly dates: string;
}

export async function estimateFrom(
  api: Api,
  { text, lastDay, dates }: Pasted,
  signal: AbortSignal,
): Promise<Estimates> {
  const numbers = bareNumbersIn(text);
  if (numbers) {
    const sales = numbers.map((quantity, at) => ({ date: dateAfter(lastDay, at + 1 - numbers.length), quantity }));
    return api.post('demand/estimate', JSON.stringify({ period: 'day', items: [{ id: 'item', sales }] }), signal);
  }
  const headers = { 'Content-Type': 'text/csv; charset=utf-8', Accept: 'application/json' };
  const path = `demand/estimate?${new URLSearchParams(dates ? { dates } : {})}`;
  return (
    await api.send(path, { method: 'POST', headers, body: withHeader(text), signal })
  ).json() as Promise<Estimates>;
}

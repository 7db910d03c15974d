import type { Estimates } from '../../forecast/schema.ts';
import type { SalesPeriod } from '../../shop/records.ts';
import type { Api } from '../api.ts';
import { datedIn } from './dated.ts';
import { dated, type GridChoices, undatedIn } from './undated.ts';

/* A sales history as it is pasted: cells from a spreadsheet, with or without their header, or only the numbers. */

export interface Pasted extends GridChoices {
  readonly text: string;
  /** For numbers without dates: what each covers, and when the last one ends. */
  readonly period: SalesPeriod;
  readonly lastDay: string;
  /** For a table: its settings. */
  readonly query: string;
}

export async function estimateFrom(
  api: Api,
  { text, period, lastDay, query, ...chosen }: Pasted,
  signal: AbortSignal,
): Promise<Estimates> {
  const undated = undatedIn(text, chosen);
  if (undated) {
    const items = [{ id: 'item', sales: dated(undated.entries, period, lastDay) }];
    return api.post('demand/estimate', JSON.stringify({ period, items }), signal);
  }
  const headers = { 'Content-Type': 'text/csv; charset=utf-8', Accept: 'application/json' };
  const lines = datedIn(text, lastDay)?.rows.map(({ cells }) => cells.join('\t'));
  const body = lines?.join('\n') ?? text;
  const response = await api.send(`demand/estimate?${query}`, { method: 'POST', headers, body, signal });
  return response.json() as Promise<Estimates>;
}

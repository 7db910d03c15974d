import { Type } from 'typebox';
import { type Failure, failureOf, refusal } from '../contract/errors.ts';
import { closed } from '../contract/fields.ts';
import { type ItemId, idIn, idTwice } from '../contract/items.ts';
import { checkFor } from '../contract/validation.ts';
import type { Warning } from '../contract/warnings.ts';
import { type SalesBook, type SalesHistory, salesOf } from './sales-book.ts';
import { estimateFields, MOST_ITEMS_ESTIMATED, MOST_SALES, SalesItem } from './schema.ts';
import type { TradingSettings } from './trading-days.ts';

/** One item of a request: its sales, or why they could not be read. */
export interface SalesEntry {
  readonly id: ItemId | undefined;
  readonly sales?: SalesHistory;
  readonly error?: Failure;
  /** About how its lines were read. */
  readonly warnings?: readonly Warning[];
}

export function requireWithinLimits(items: number, lines: number): void {
  if (items > MOST_ITEMS_ESTIMATED)
    throw refusal('too-large', 'The request is over the limit of 100,000 items. Split it.');
  if (lines > MOST_SALES)
    throw refusal(
      'too-large',
      'The request is over the limit of 5,000,000 sales lines. Add them up by day, or split it.',
    );
}

const checkItem = checkFor<SalesItem>(SalesItem);
export const checkEnvelope = checkFor<TradingSettings & { items: unknown[] }>(
  closed({ ...estimateFields, items: Type.Array(Type.Unknown()) }),
);

/** Gathers the items of a JSON request one at a time. A bad one fails alone. */
export class SalesEntries {
  private readonly entries: SalesEntry[] = [];
  private readonly counts = new Map<string, number>();
  private lines = 0;

  add(item: unknown): void {
    const id = idIn(item);
    this.counts.set(String(id), (this.counts.get(String(id)) ?? 0) + 1);
    try {
      const { sales } = checkItem(item);
      this.lines += sales.length;
      this.entries.push({ id, sales: salesOf(sales) });
    } catch (error) {
      this.entries.push({ id, error: failureOf(error) });
    }
    requireWithinLimits(this.entries.length, this.lines);
  }

  finish(): SalesEntry[] {
    return this.entries.map((entry) =>
      entry.sales && this.counts.get(String(entry.id)) !== 1 ? { id: entry.id, error: idTwice(entry.id) } : entry,
    );
  }
}

/** A request for estimates, however it came. */
export interface SalesRequest {
  readonly entries: readonly SalesEntry[];
  readonly settings: TradingSettings;
  readonly lastMinutes?: SalesBook['lastMinutes'];
  /** About how it was read. */
  readonly warnings?: readonly Warning[];
}

export function salesRequestIn(body: unknown): SalesRequest {
  const { items, ...settings } = checkEnvelope(body);
  const entries = new SalesEntries();
  for (const item of items) entries.add(item);
  return { entries: entries.finish(), settings };
}

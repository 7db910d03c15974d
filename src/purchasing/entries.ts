import { Type } from 'typebox';
import type { Failure } from '../contract/errors.ts';
import { failureOf, refusal } from '../contract/errors.ts';
import { closed } from '../contract/fields.ts';
import type { ItemId } from '../contract/items.ts';
import { idIn } from '../contract/items.ts';
import { valueAtPath } from '../contract/paths.ts';
import { checkFor } from '../contract/validation.ts';
import type { Warning } from '../contract/warnings.ts';
import type { ItemSales } from '../forecast/sales-book.ts';
import { salesOf } from '../forecast/sales-book.ts';
import type { ShopSettings } from './schema.ts';
import { CalendarRequest, MOST_ITEMS_IN_CALENDARS, MOST_ITEMS_ORDERED, OrderRequest, ShopItem } from './schema.ts';

/** An item of a request, checked, with its sales in compact form. A table's forecast may have gaps. */
export interface ShopEntry {
  readonly id: ItemId | undefined;
  readonly supplier: ItemId | undefined;
  readonly item?: Omit<ShopItem, 'sales' | 'forecast'> & { readonly forecast?: readonly (number | undefined)[] };
  /** Its forecast was spread from totals, and has no weekdays of its own. */
  readonly isForecastEven?: boolean;
  readonly sales?: ItemSales;
  readonly error?: Failure;
  /** About how it was read. */
  readonly warnings?: readonly Warning[];
}

const checkItem = checkFor<ShopItem>(ShopItem);
const items = Type.Array(Type.Unknown());

/** Each checks a request but for its items, which fail one by one. */
export const ENVELOPES = {
  order: checkFor<ShopSettings & { items: unknown[] }>(closed({ ...OrderRequest.properties, items })),
  calendar: checkFor<ShopSettings & { items: unknown[] }>(closed({ ...CalendarRequest.properties, items })),
};
export type Question = keyof typeof ENVELOPES;

export function entryOf(given: unknown): ShopEntry {
  const names = { id: idIn(given), supplier: idIn({ id: valueAtPath(given, 'supplier') }) };
  try {
    const { sales, ...item } = checkItem(given);
    return { ...names, item, sales: sales?.length ? salesOf(sales) : undefined };
  } catch (error) {
    return { ...names, error: failureOf(error) };
  }
}

export function requireFewEnough(question: Question, count: number): void {
  const limit = question === 'order' ? MOST_ITEMS_ORDERED : MOST_ITEMS_IN_CALENDARS;
  const wayOut = question === 'order' ? 'Send a supplier at a time.' : 'Ask for one supplier, with supplier=<id>.';
  if (count > limit)
    throw refusal(
      'too-large',
      `The request is over the limit of ${limit.toLocaleString('en')} items. ${wayOut}`,
      '/items',
    );
}

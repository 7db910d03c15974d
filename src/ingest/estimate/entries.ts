import type { Failure } from '../../contract/errors.ts';
import type { ItemId } from '../../contract/items.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { ItemPlan } from '../../shop/plans.ts';
import type { SalesHistory } from '../../shop/sales.ts';
import type { RejectedLine } from '../../shop/shop.ts';
import { rejected } from '../../shop/shop.ts';
import type { StatedLine } from '../assembly/facts.ts';
import { lineOf } from '../assembly/facts.ts';

/** An item's sales in a table, or why they could not be read. */
export interface SalesEntry {
  readonly id: ItemId | undefined;
  readonly location?: ItemId;
  readonly sales?: SalesHistory;
  readonly plan?: ItemPlan;
  readonly error?: Failure;
  readonly warnings?: readonly Warning[];
}

export function lineOfSales({
  id = '',
  location,
  sales,
  plan,
  error,
  warnings,
}: SalesEntry): StatedLine | RejectedLine {
  const source = { table: 'sales' };
  return error ? rejected({ id, location, source }, error) : lineOf({ id, location, sales, ...plan }, source, warnings);
}

import { advice, advised, setting } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { split } from '../../item/columns.ts';
import { MOVED_FROM, placeNamed } from '../moves/places.ts';
import { spelt, text } from './columns.ts';
import { withoutSpentFields } from './lots.ts';
import { markUnitless } from './purchase-units.ts';
import type { LotRecord } from './record.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

/* What the tables of open orders and of deliveries share: their rows are the lines of documents, or moves of stock. */

export const ORDER_REFERENCE = text('Order reference', 'Of several files with one line of an order, the last counts.', {
  names: split('po|po number|po no|po reference|purchase order number|order number|bestellnummer'),
  phrases: [spelt('purchasereference'), spelt('purchasenumber')],
  beside: { field: 'id', names: ['reference'] },
});

export const ORDER_LINE_COLUMNS = {
  movedFrom: text('Moved from', 'In a table of stock moves, only what comes from a supplier counts.', {
    isSpare: true,
    picks: [MOVED_FROM],
  }),
};

/** Whether some rows come from the suppliers' own location, as only stock moves do. */
export const holdsMoves = (rows: readonly LotRecord[]): boolean =>
  rows.some(({ fields }) => placeNamed(fields.movedFrom) === 'supplier');

export function refinedOrderLines(given: Table<LotRecord>): Table<LotRecord> {
  const table = withoutSpentFields(given);
  markUnitless(table);
  if (!holdsMoves(table.rows)) return table;
  const rows = table.rows.filter(({ fields }) => placeNamed(fields.movedFrom) === 'supplier');
  if (rows.length === table.rows.length) return table;
  const cause = `By the column ${quoted(headerOf(table, 'movedFrom'))}, ${table.rows.length - rows.length} rows come from no supplier, and were not counted.`;
  const wayOut = advice`To count them, add ${setting(`columns[${rows[0]?.source.table}.movedFrom]`, '')}.`;
  return { ...table, rows, warnings: [warning('rows-left-out', advised(cause, wayOut))] };
}

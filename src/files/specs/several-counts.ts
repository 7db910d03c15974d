import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import type { PurchasingQuery } from './query.ts';
import type { Table, TableRecord } from './spec.ts';

const placeOf = ({ fields }: TableRecord): string =>
  String(fields.location ?? '')
    .trim()
    .toLowerCase();

/** Counts of two days are settled by their dates, and a row with no place may be of any. */
const isSameCount = (one: TableRecord, other: TableRecord): boolean =>
  (placeOf(one) === placeOf(other) || !placeOf(one) || !placeOf(other)) &&
  (!one.fields.countedOn || !other.fields.countedOn || one.fields.countedOn === other.fields.countedOn);

/** An item in two files of stock may lie in two rooms, or have been counted again. */
export function joinedCounts(
  parts: readonly (readonly TableRecord[])[],
  { stockOverlap }: PurchasingQuery,
): Pick<Table<TableRecord>, 'rows' | 'warnings'> {
  const placed = parts.flatMap((rows, part) => rows.map((row) => ({ row, part })));
  const byId = groupedBy(placed, ({ row }) => row.id);
  const recounted = new Set(
    placed.flatMap(({ row, part }) =>
      byId.get(row.id)?.some((later) => later.part > part && isSameCount(row, later.row)) ? row : [],
    ),
  );
  const rows = parts.flat().filter((row) => stockOverlap !== 'later' || !recounted.has(row));
  if (stockOverlap || recounted.size === 0) return { rows };
  const ids = new Set([...recounted].map(({ id = '' }) => quoted(id)));
  const cause = `Several files count ${someOf([...ids])}, and were added up.`;
  const wayOut = advice`If the later is a recount, add ${setting('stockOverlap', 'later')}; if not, ${setting('stockOverlap', 'add')}.`;
  return { rows, warnings: [warning('stock-overlap', advised(cause, wayOut))] };
}

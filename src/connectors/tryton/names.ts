import { lookOf } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Row } from './rpc.ts';

/** What people call each row, by its id. Tryton lets rows share a name or a code, and those get their id too. */
export function namesOf<One extends Row>(rows: readonly One[], nameOf: (row: One) => string): Map<number, string> {
  const distinct = new Map(rows.map((row) => [row.id, nameOf(row)]));
  const alike = [...groupedBy(distinct, ([, name]) => lookOf(name)).values()];
  return new Map(alike.flatMap((same) => same.map(([id, name]) => [id, same.length > 1 ? `${name} #${id}` : name])));
}

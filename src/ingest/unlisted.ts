import { formsOf, idKey } from '../contract/items.ts';
import { items } from './specs/items.ts';
import { recipes } from './specs/recipes.ts';
import type { ItemRecord } from './specs/record.ts';
import type { Table, TableSpec, Tables } from './specs/spec.ts';
import { recordsIn } from './specs/spec.ts';

/**
 * An item that another is like, or replaces, has often left the list of items, though its sales or its stock remain. It
 * gets a row here, to lend those, but no line. So does a dish.
 */
export function withUnlistedItems(tables: Tables): Tables {
  const main = tables.get(items) as Table<ItemRecord>;
  const joined = [...tables].flatMap(([spec, { rows }]) => (spec.joinToItem ? rows : []));
  const spelt = formsOf(main.rows.map(({ id }) => id));
  // In place, since the cells of dates refer to the rows.
  for (const row of joined) Object.assign(row, { id: spelt(row.id) });
  for (const { fields } of main.rows)
    for (const field of ['like', 'replaces'] as const) if (fields[field]) fields[field] = spelt(fields[field]);
  const wanted = new Set(
    main.rows.flatMap(({ fields }) => [fields.like, fields.replaces].filter((id) => id !== undefined)),
  );
  for (const { id } of recordsIn(tables, recipes)) if (id !== undefined) wanted.add(id);
  for (const { id } of main.rows) wanted.delete(id as string);
  if (wanted.size === 0) return tables;
  const named = new Set(joined.map(({ id }) => idKey(id)));
  const added = [...wanted]
    .filter((id) => named.has(id))
    .map(
      (id): ItemRecord => ({
        id,
        source: { table: items.name, row: 0 },
        fields: { parameters: {}, onlyLends: true },
        aliases: [],
        error: undefined,
        warnings: [],
      }),
    );
  return new Map<TableSpec, Table>(tables).set(items, { ...main, rows: [...main.rows, ...added] });
}

import type { Mapping } from '../tables/mapping.ts';
import { OF_ONE_STORE } from './file-stores.ts';
import { sentNameOf, TOTALS } from './files.ts';
import type { Part, Tables } from './parts.ts';
import type { Settings } from './settings.ts';
import type { ShopFile } from './shop-file.ts';

/* How the buyer has said that the files are to be read. The service works out the rest on each morning. */

/** One for each column, so that each holds in the files that have it, today's and tomorrow's. */
export const columnMappings = ({ columns }: Settings): Mapping[] =>
  Object.entries(columns).flatMap(([table, chosen]) =>
    Object.entries(chosen)
      .filter(([, { lostIn }]) => lostIn === undefined)
      .map(([field, { column, unit }]) => ({
        table,
        columns: [{ field, column: column || undefined, unit: unit || undefined }],
        namesStores: (field === 'location' && column !== '') || undefined,
      })),
  );

/** Which of a file's tables are read, and which store, till or shelf it is of. `part` is the table that it is sent as. */
export function fileMappings(file: ShopFile, part: Part, tables: Tables): Mapping[] {
  const { setAside, till, shelf, store = '', hasOwnItems } = file;
  const origins: Record<Part, string | undefined> = { sales: till, stock: shelf, counts: shelf };
  const unread = Object.entries(TOTALS).flatMap(([field, table]) => (setAside.includes(table) ? { field } : []));
  const held = part === 'items' ? tables.map(({ name }) => name) : [part];
  return held.flatMap((table) => {
    const mapping = { file: sentNameOf(file), table };
    if (setAside.includes(table)) return { ...mapping, skip: true };
    // Even an empty one, since the name under which the file is sent must not be taken for a store's.
    const location = OF_ONE_STORE.includes(table) || (table === 'items' && hasOwnItems) ? store : undefined;
    return {
      ...mapping,
      optional: true,
      location,
      origin: origins[table],
      ...(table === 'items' && { columns: unread }),
    };
  });
}

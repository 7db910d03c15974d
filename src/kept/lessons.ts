import type { Failure } from '../contract/errors.ts';
import { filesWithoutStore, refusedForStore, withStoreAsked } from './file-stores.ts';
import { withLostColumns } from './lost-columns.ts';
import type { Tables } from './parts.ts';
import type { KeptShop } from './shop.ts';
import { withTableKept } from './succession.ts';

/** With what the service's last word shows of the files. `stores` are those that it has named. */
export function withLessons(
  given: KeptShop,
  { errors = [], questions = [] }: Pick<Failure, 'errors' | 'questions'>,
  stores: readonly string[],
  tables: Tables,
): KeptShop {
  const shop = withLostColumns(given, errors);
  // That is never asked of a shop with a list of its stores.
  if (questions.some(({ code }) => code === 'stores-differ'))
    return { ...shop, files: withTableKept(shop.files, 'locations') };
  const { table = '', locations = stores } =
    errors.find(({ pointer, values }) => pointer === `/columns/${values?.table}.location`)?.values ?? {};
  const asked = [...refusedForStore(shop, table, tables), ...filesWithoutStore(shop)];
  return withStoreAsked(
    shop,
    asked.filter(({ storesOffered }) => !storesOffered),
    locations,
  );
}

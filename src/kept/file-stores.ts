import { filesWith, type Part, type Tables, undatedName } from './parts.ts';
import type { KeptShop } from './shop.ts';
import type { ShopFile } from './shop-file.ts';

/* In a chain, a file with no column of stores is of one store. The buyer says which, and tomorrow's is known by its name. */

/** The tables whose rows cannot hold in every store. */
export const OF_ONE_STORE: readonly Part[] = [
  'sales',
  'stock',
  'openOrders',
  'counts',
  'deliveries',
  'waste',
  'moves',
  'forecast',
  'customerOrders',
];

/** A browser numbers its downloads in the order in which they come, which says nothing of the store. */
const seriesOf = ({ name }: Pick<ShopFile, 'name'>): string => undatedName({ name: name.replace(/ ?\(\d+\)/, '') });

/** As on earlier mornings, if the files of that name were all of one store. */
export function storeLike(
  file: Pick<ShopFile, 'name' | 'day'>,
  earlier: readonly ShopFile[],
): Pick<ShopFile, 'store' | 'hasOwnItems'> {
  const like = earlier.filter((one) => one.store !== undefined && seriesOf(one) === seriesOf(file));
  const last = like.findLast(({ day }) => day < file.day);
  return last && like.every(({ store }) => store === last.store)
    ? { store: last.store, hasOwnItems: last.hasOwnItems }
    : {};
}

function isChain({ settings, files }: KeptShop): boolean {
  if (settings.location) return settings.location === 'each';
  return files.some(
    ({ store, found, setAside }) =>
      store ||
      found.some(
        ({ table, ids, lines }) =>
          !setAside.includes(table) && (table === 'locations' ? ids > 1 : table === 'items' && lines > ids),
      ),
  );
}

/** Those that have been read, and name no store in a shop that has several. */
export function filesWithoutStore(shop: KeptShop): ShopFile[] {
  const lacksStore = ({ store, found, setAside }: ShopFile): boolean =>
    store === undefined && found.some(({ table, lacksStore }) => lacksStore && !setAside.includes(table));
  return isChain(shop) ? shop.files.filter(lacksStore) : [];
}

/** Those of a table that was refused for naming no store. */
export const refusedForStore = ({ files }: KeptShop, table: Part, tables: Tables): ShopFile[] =>
  OF_ONE_STORE.includes(table) ? filesWith(files, table, tables).filter(({ store }) => store === undefined) : [];

/** `known` are the stores to offer. */
export function withStoreAsked(shop: KeptShop, asked: readonly ShopFile[], known: readonly string[]): KeptShop {
  if (asked.length === 0) return shop;
  const storesOffered = [...known];
  return { ...shop, files: shop.files.map((file) => (asked.includes(file) ? { ...file, storesOffered } : file)) };
}

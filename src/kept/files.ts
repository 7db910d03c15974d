import type { Holding } from '../ingest/holdings.ts';
import { shortDate } from './dates.ts';
import { OF_ONE_STORE, storeLike } from './file-stores.ts';
import { typeOf } from './file-types.ts';
import { checksumOf } from './format.ts';
import { cluesOf, filesWith, JOURNALS, type Part, partLike, partsOf, type Tables, undatedName } from './parts.ts';
import type { KeptShop } from './shop.ts';
import type { Found, ShopFile } from './shop-file.ts';
import { withPlacesSettled, withPlaceTaken } from './succession.ts';

/* How a shop's files add up. None is dropped here: one that gives way is set aside, and can be used again. */

/** A shop after a change, with what the buyer should be told of it. */
export interface Told {
  readonly shop: KeptShop;
  readonly notes: readonly string[];
}

export type Dropped = Omit<ShopFile, 'day'>;

/** A copy, since the till may write over the file tomorrow. */
export async function copyOf(file: File): Promise<Dropped> {
  const content = new Uint8Array(await file.arrayBuffer());
  return {
    id: Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join(''),
    ...cluesOf(file.name, content),
    content,
    checksum: checksumOf(content),
    found: [],
    setAside: [],
  };
}

/** The name under which the service gets a file, and reports on it. */
export const sentNameOf = (file: ShopFile): string => `${file.id}.${typeOf(file)}`;

export const withFile = (shop: KeptShop, { id }: ShopFile, changes: Partial<ShopFile>): KeptShop => ({
  ...shop,
  files: shop.files.map((file) => (file.id === id ? { ...file, ...changes } : file)),
});

export const withTableRead = (file: ShopFile, table: Part, isRead: boolean): ShopFile => ({
  ...file,
  setAside: [...file.setAside.filter((one) => one !== table), ...(isRead ? [] : [table])],
});

const isReadFor = ({ found, setAside }: ShopFile, table: Part): boolean =>
  found.some((one) => one.table === table) && !setAside.includes(table);

const hasSales = (file: ShopFile): boolean => isReadFor(file, 'sales');

const isOnlySales = (file: ShopFile): boolean => hasSales(file) && file.found.length === 1;

function noteOnReplaced(file: ShopFile): string {
  if (isOnlySales(file)) return `The sales of the earlier "${file.name}" stay too, unless this is a mended copy.`;
  return `The new file takes the place of the earlier "${file.name}"${hasSales(file) ? '. Sales of days that it lacks stay' : ''}.`;
}

const isNextOf = (file: ShopFile, earlier: ShopFile): boolean =>
  earlier.day < file.day && undatedName(earlier) === undatedName(file);

/** One of the same name and store, or a list of items with a later date in its name. */
const takesPlaceOf = (file: ShopFile, earlier: ShopFile): boolean =>
  (!earlier.store || earlier.store === file.store) &&
  (file.name === earlier.name || (earlier.said === 'items' && isNextOf(file, earlier)));

/** A scanner gives each aisle's count the same name. A file with none of the earlier one's items is no mended copy. */
function countsOtherItems(file: ShopFile, earlier: ShopFile, { readShelves }: KeptShop): boolean {
  if (earlier.day < file.day || typeOf(file) !== 'csv' || earlier.header !== file.header) return false;
  if (!earlier.found.every(({ table }) => table === 'stock' || table === 'counts')) return false;
  const counted = readShelves?.shelves.filter(({ counts }) => counts.some((lot) => lot.file === sentNameOf(earlier)));
  if (!counted?.length) return false;
  const cells = new Set(
    new TextDecoder()
      .decode(file.content)
      .split(/[,;|"\t\r\n]/)
      .map((cell) => cell.trim()),
  );
  return !counted.some(({ id, name = id }) => cells.has(id) || cells.has(name));
}

/** Files add up, but for those that take the place of another. */
export function withAdded(shop: KeptShop, dropped: readonly Dropped[], tables: Tables): Told {
  const lists = filesWith(shop.files, 'items', tables);
  const notes = new Set<string>();
  const added = dropped.flatMap((one) => {
    // An export that failed leaves yesterday's file in its place.
    const old = shop.files.find(({ checksum, day }) => checksum === one.checksum && day < shop.morning);
    if (old)
      notes.add(`"${one.name}" is just the same as a file of ${shortDate(old.day)}, so it was not taken as today's.`);
    const dated = { ...one, day: shop.morning };
    const file = { ...dated, ...storeLike(dated, shop.files) };
    if (file.store && !old) notes.add(`"${one.name}" is taken to be of the store ${file.store}, as before.`);
    const addsItems = lists.length === 0 || lists.some((list) => list.addsItems && takesPlaceOf(file, list));
    // Of two files of dated counts, the later counts for a day that both have.
    const counts = shop.files.findLast((other) => isNextOf(file, other) && isReadFor(other, 'counts'));
    const isOwnShelf = shop.files.some((other) => isNextOf(file, other) && other.shelf === sentNameOf(other));
    return old
      ? []
      : {
          ...file,
          addsItems,
          said: partLike(file, shop.files, tables),
          shelf: counts ? (counts.shelf ?? sentNameOf(counts)) : isOwnShelf ? sentNameOf(file) : undefined,
        };
  });
  const replaces = (one: ShopFile, file: ShopFile): boolean =>
    takesPlaceOf(one, file) && !countsOtherItems(one, file, shop);
  const others = shop.files.filter((file) => {
    const namesakes = added.filter((one) => replaces(one, file));
    if (namesakes.length === 0) return true;
    if (namesakes.some(({ checksum }) => checksum === file.checksum)) {
      notes.add(`"${file.name}" is the same as before, and counts once.`);
      return false;
    }
    const wasRead =
      file.found.length === 0
        ? file.setAside.length === 0
        : file.found.some(({ table }) => !file.setAside.includes(table));
    // Each morning's file of a till or an ERP may have the same name.
    const isDaily = file.day < shop.morning && file.found.every(({ table }) => JOURNALS.includes(table));
    if (wasRead && !isDaily) notes.add(noteOnReplaced(file));
    return true;
  });
  const earlier = added.reduce(
    (files, one) =>
      withPlaceTaken(
        files,
        files.filter((file) => replaces(one, file)),
        one,
        tables,
      ),
    others,
  );
  return { shop: { ...shop, files: [...earlier, ...added] }, notes: [...notes] };
}

/** Only now is it known which earlier file of its name it takes the place of. */
export function withStoreSaid(shop: KeptShop, { id }: ShopFile, store: string, tables: Tables): KeptShop {
  const at = shop.files.findIndex((file) => file.id === id);
  const file = shop.files[at];
  if (!file) return shop;
  const said = { ...file, store };
  const earlier = shop.files.slice(0, at);
  const namesakes = earlier.filter((one) => one.store && takesPlaceOf(said, one));
  return { ...shop, files: [...withPlaceTaken(earlier, namesakes, said, tables), said, ...shop.files.slice(at + 1)] };
}

/** The items' own columns that stand in for a table. */
export const TOTALS: Readonly<Record<string, Part>> = { onHand: 'stock', onOrder: 'openOrders' };

function foundIn(holdings: readonly Holding[]): Found[] {
  return holdings.flatMap(({ table, ids, lines, firstDate, lastDate, addsNothing, columns }) => [
    {
      table,
      ids,
      lines,
      firstDate,
      lastDate,
      addsNothing,
      ...(table === 'counts' && !columns.some(({ field }) => field === 'date') && { isUndated: true }),
      ...(OF_ONE_STORE.includes(table) &&
        ids > 0 &&
        !columns.some(({ field }) => field === 'location') && { lacksStore: true }),
    },
    ...columns.flatMap(({ field }) => {
      const total = table === 'items' ? TOTALS[field] : undefined;
      return total && !holdings.some((one) => one.table === total) ? { table: total, ids, lines, isOfItems: true } : [];
    }),
  ]);
}

/** With what an answer found in each file. Once a guess at a file's table has given orders, later files do not change it. */
export function withFound(shop: KeptShop, holdings: readonly Holding[], isSound: boolean, tables: Tables): KeptShop {
  const parts = partsOf(shop.files, tables);
  const files = shop.files.map((file, at) => {
    const own = holdings.filter((one) => one.file === sentNameOf(file));
    const unread = file.found.filter(({ table }) => file.setAside.includes(table));
    return { ...file, found: [...foundIn(own), ...unread], said: (isSound && parts[at]) || file.said };
  });
  return { ...shop, files: withPlacesSettled(files, shop.settings.overlap === 'add') };
}

/** A later list of items that may be meant in place of the earlier ones. */
export function rivalItems(shop: KeptShop, tables: Tables): { file: ShopFile; earlier: ShopFile[] } | undefined {
  const lists = filesWith(shop.files, 'items', tables);
  const at = lists.findIndex(({ addsItems }, place) => place > 0 && !addsItems);
  const file = lists[at];
  return file && { file, earlier: lists.slice(0, at) };
}

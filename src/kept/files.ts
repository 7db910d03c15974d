import type { Holding } from '../ingest/holdings.ts';
import { shortDate } from './dates.ts';
import { typeOf } from './file-types.ts';
import { checksumOf } from './format.ts';
import { cluesOf, filesWith, idsWith, type Part, partLike, partsOf, type Tables, undatedName } from './parts.ts';
import type { KeptShop } from './shop.ts';
import type { Found, ShopFile } from './shop-file.ts';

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

const hasSales = ({ found, setAside }: ShopFile): boolean =>
  found.some(({ table }) => table === 'sales') && !setAside.includes('sales');

/** Its sales stay, since the newer file may have only the latest days. */
export function replaced(file: ShopFile, tables: Tables): ShopFile {
  return { ...file, setAside: tables.flatMap(({ name }) => (name === 'sales' && hasSales(file) ? [] : name)) };
}

const isOnlySales = (file: ShopFile): boolean => hasSales(file) && file.found.length === 1;

function noteOnReplaced(file: ShopFile): string {
  if (isOnlySales(file)) return `The sales of the earlier "${file.name}" stay too.`;
  return `The new file takes the place of the earlier "${file.name}"${hasSales(file) ? ', whose sales stay' : ''}.`;
}

const isNextOf = (file: ShopFile, earlier: ShopFile): boolean =>
  earlier.day < file.day && undatedName(earlier) === undatedName(file);

/** Files add up. Only one of the same name takes the place of another, and so does a list of items with a later date in its name. */
export function withAdded(shop: KeptShop, dropped: readonly Dropped[], tables: Tables): Told {
  const addsItems = filesWith(shop.files, 'items', tables).length === 0;
  const notes = new Set<string>();
  const added = dropped.flatMap((one) => {
    // An export that failed leaves yesterday's file in its place.
    const old = shop.files.find(({ checksum, day }) => checksum === one.checksum && day < shop.morning);
    if (old)
      notes.add(`"${one.name}" is just the same as a file of ${shortDate(old.day)}, so it was not taken as today's.`);
    const file = { ...one, day: shop.morning, addsItems };
    const isOwnShelf = shop.files.some((other) => isNextOf(file, other) && other.shelf === sentNameOf(other));
    return old
      ? []
      : { ...file, said: partLike(file, shop.files, tables), shelf: isOwnShelf ? sentNameOf(file) : undefined };
  });
  const earlier = shop.files.flatMap((file) => {
    const namesakes = added.filter((one) => one.name === file.name || (file.said === 'items' && isNextOf(one, file)));
    if (namesakes.length === 0) return file;
    if (namesakes.some(({ checksum }) => checksum === file.checksum)) {
      notes.add(`"${file.name}" is the same as before, and counts once.`);
      return [];
    }
    const wasRead =
      file.found.length === 0
        ? file.setAside.length === 0
        : file.found.some(({ table }) => !file.setAside.includes(table));
    if (wasRead) notes.add(noteOnReplaced(file));
    return replaced(file, tables);
  });
  const files = [...earlier, ...added];
  // A delivery may have come since the first count, and be in this one.
  const counts = idsWith(shop.files, 'stock', tables);
  const isRecounted = counts.length > 0 && counts.join() !== idsWith(files, 'stock', tables).join();
  const arrivals = shop.arrivals.filter(({ toCome }) => !isRecounted || toCome === 0);
  return { shop: { ...shop, files, arrivals }, notes: [...notes] };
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
    },
    ...columns.flatMap(({ field }) => {
      const total = table === 'items' ? TOTALS[field] : undefined;
      return total && !holdings.some((one) => one.table === total) ? { table: total, ids, lines } : [];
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
  return { ...shop, files };
}

/** A later list of items that may be meant in place of the earlier ones. */
export function rivalItems(shop: KeptShop, tables: Tables): { file: ShopFile; earlier: ShopFile[] } | undefined {
  const lists = filesWith(shop.files, 'items', tables);
  const at = lists.findIndex(({ addsItems }, place) => place > 0 && !addsItems);
  const file = lists[at];
  return file && { file, earlier: lists.slice(0, at) };
}

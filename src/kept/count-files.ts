import { groupedBy } from '../contract/lists.ts';
import { type CountEntry, dayKey, shelfKey, withLedger } from './entries.ts';
import { sentNameOf, withTableRead } from './files.ts';
import { checksumOfJson } from './format.ts';
import { filesWith, type Tables } from './parts.ts';
import { type Shelf, type ShelvesAnswer, shelvesIn } from './shelves.ts';
import type { KeptShop } from './shop.ts';
import type { ShopFile } from './shop-file.ts';

/* A file of stock is the count of one morning. Once that is over, the count goes into the ledger and the file is set aside. */

const hasUndatedCounts = ({ found, setAside }: ShopFile): boolean =>
  found.some(({ isUndated }) => isUndated) && !setAside.includes('counts');

export function countFilesIn({ files }: KeptShop, tables: Tables): ShopFile[] {
  const ofStock = filesWith(files, 'stock', tables);
  return files.filter((file) => ofStock.includes(file) || hasUndatedCounts(file));
}

export function withCountUnread(file: ShopFile): ShopFile {
  const unread = withTableRead(file, 'stock', false);
  return hasUndatedCounts(file) ? withTableRead(unread, 'counts', false) : unread;
}

/** The earliest morning whose count no answer has read yet, such as in a shop that was left before its orders came. */
export const unreadMorningOf = (shop: KeptShop, tables: Tables): string | undefined =>
  countFilesIn(shop, tables)
    .map(({ day }) => day)
    .sort()
    .find((day) => day < shop.morning);

/** That morning's count is read by itself, or it would be added to a later one. */
export function withOneMorningsCount(shop: KeptShop, tables: Tables): KeptShop {
  const first = unreadMorningOf(shop, tables);
  return first ? { ...shop, files: shop.files.map((file) => (file.day > first ? withCountUnread(file) : file)) } : shop;
}

const basisOf = ({ files, morning }: KeptShop): number =>
  checksumOfJson([
    morning,
    files.map(({ id, setAside, shelf }) => [id, shelf, setAside.includes('stock'), setAside.includes('counts')]),
  ]);

/** The last answer's shelves. Nothing if the files have changed since. */
export const listedShelves = (shop: KeptShop): readonly Shelf[] | undefined =>
  shop.readShelves?.basis === basisOf(shop) ? shop.readShelves.shelves : undefined;

function countsFrom(files: readonly ShopFile[], shelves: readonly Shelf[]): CountEntry[] {
  const names = new Set(files.map(sentNameOf));
  return shelves.flatMap(({ id, location, counts }) =>
    counts.flatMap(({ file = '', ...lot }) => (names.has(file) ? { id, location, ...lot, isFiled: true } : [])),
  );
}

/** By which the same figures are known in a later file. Those of one shelf may well be the same again. */
function figuresOf(file: ShopFile, shelves: readonly Shelf[]): number | undefined {
  const stocked = countsFrom([file], shelves).filter(({ quantity }) => quantity > 0);
  const figures = stocked.map((count) => `${shelfKey(count)} ${count.quantity}`).sort();
  return groupedBy(stocked, shelfKey).size > 1 ? checksumOfJson(figures) : undefined;
}

/** A workbook that was mended, or an export that failed, has an old count that would pass for today's. */
export function repeatedCountsIn(shop: KeptShop, tables: Tables): { file: ShopFile; day: string }[] {
  const { pastCounts = [], freshCounts = [] } = shop.round ?? {};
  return countFilesIn(shop, tables).flatMap((file) => {
    const figures = figuresOf(file, listedShelves(shop) ?? []);
    const past = pastCounts.findLast((one) => one.figures === figures && one.day < file.day);
    return past && !freshCounts.includes(file.id) ? { file, day: past.day } : [];
  });
}

/** `day` is the files' morning. A shelf that it took for empty, and that has no count, starts its ledger at 0. */
export function withCountsEntered(
  shop: KeptShop,
  files: readonly ShopFile[],
  shelves: readonly Shelf[],
  day: string,
): KeptShop {
  const { ledger, round, settings } = shop;
  const isAssumedEmpty = day === shop.morning && settings.assumed?.includes('empty-shelves');
  const empty = shelves.flatMap(({ id, location, isEmpty, countedOn }) =>
    (isEmpty || isAssumedEmpty) && !countedOn ? { id, location, date: day, quantity: 0, isFiled: true } : [],
  );
  const typed = new Set(ledger.counts.filter(({ isFiled }) => !isFiled).map(dayKey));
  const filed = [...countsFrom(files, shelves), ...empty].filter((count) => !typed.has(dayKey(count)));
  const days = new Set(filed.map(dayKey));
  const past = files.flatMap((file) => figuresOf(file, shelves) ?? []).map((figures) => ({ day, figures }));
  return {
    ...withLedger(shop, { counts: [...ledger.counts.filter((count) => !days.has(dayKey(count))), ...filed] }),
    files: shop.files.map((file) => (files.includes(file) ? withCountUnread(file) : file)),
    round: { since: day, ...round, pastCounts: [...(round?.pastCounts ?? []), ...past] },
  };
}

/** With an answer's shelves. `asked` is the shop as it was sent, since the answer may itself settle which files are read. */
export function withShelves(shop: KeptShop, asked: KeptShop, answer: ShelvesAnswer, tables: Tables): KeptShop {
  const read = { ...shelvesIn(answer), basis: basisOf(asked) };
  const day = unreadMorningOf(shop, tables);
  if (!day) return { ...shop, readShelves: read };
  const wasRead = ({ id }: ShopFile): boolean =>
    asked.files.some(
      (one) => one.id === id && one.day === day && (!one.setAside.includes('stock') || hasUndatedCounts(one)),
    );
  const files = countFilesIn(shop, tables).filter(wasRead);
  return { ...withCountsEntered(shop, files, read.shelves, day), readShelves: read };
}

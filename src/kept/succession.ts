import { typeOf } from './file-types.ts';
import { JOURNALS, type Part, type Tables } from './parts.ts';
import type { Found, ShopFile } from './shop-file.ts';

/*
 * A newer file takes the place only of the tables that it has rows for. Only an answer shows which those are. Until then
 * it is taken to have them all, since the faults of the earlier file must not stand in the way of that answer.
 */

const readIn = ({ found, setAside }: ShopFile): Found[] => found.filter(({ table }) => !setAside.includes(table));

const rowsOf = (file: ShopFile, table: Part): Found | undefined =>
  readIn(file).find((one) => one.table === table && one.ids > 0);

const withRead = (file: ShopFile, read: readonly Part[]): ShopFile => ({
  ...file,
  setAside: file.setAside.filter((table) => !read.includes(table)),
});

/** The ledger needs the days that a newer file may lack. A file of the same morning is only mended. */
const addsDays = (newer: ShopFile, file: ShopFile, table: Part): boolean =>
  table === 'sales' ||
  (JOURNALS.includes(table) && file.day < newer.day && !file.found.some((one) => one.table === 'items'));

function givenWay(file: ShopFile, newer: ShopFile, tables: Tables): ShopFile {
  // A file of one table that comes again without rows says that there are none.
  const mayStay = ({ table }: Found): boolean =>
    addsDays(newer, file, table) || file.found.some((one) => one.table === 'items');
  const own = file.found.filter((one) => file.unsettled?.includes(one.table) || readIn(file).includes(one));
  const unsettled = own.filter(mayStay);
  const staying = unsettled.filter(
    ({ table, isOfItems }) =>
      addsDays(newer, file, table) || (typeOf(newer) === 'csv' && table !== 'items' && !isOfItems),
  );
  return {
    ...file,
    successor: newer.id,
    unsettled: unsettled.map(({ table }) => table),
    setAside: tables.flatMap(({ name }) => (staying.some(({ table }) => table === name) ? [] : name)),
  };
}

/** What the `earlier` files left to still older ones is in question too. */
export function withPlaceTaken(
  files: readonly ShopFile[],
  earlier: readonly ShopFile[],
  newer: ShopFile,
  tables: Tables,
): ShopFile[] {
  const givesWay = (file: ShopFile): boolean => earlier.some(({ id }) => id === file.id || id === file.successor);
  return files.map((file) => (givesWay(file) ? givenWay(file, newer, tables) : file));
}

/** A copy with fewer of the earlier file's lines may be another till's. */
const LEAST_SHARE_COPIED = 0.9;
/** A mended id is one item fewer. */
const LEAST_SHARE_OF_ITEMS = 0.6;

function isCopyOf(newer: ShopFile, file: ShopFile, share = LEAST_SHARE_COPIED): boolean {
  const linesIn = ({ content }: ShopFile): string[] => new TextDecoder().decode(content).split(/[\r\n]+/);
  const [lines, copied] = [linesIn(file), new Set(linesIn(newer))];
  return lines.filter((line) => copied.has(line)).length >= share * lines.length;
}

/** Otherwise the earlier sales stay, since a file may have only the latest days. */
function hasSalesAgain(newer: ShopFile, file: ShopFile): boolean {
  const [now, before] = [rowsOf(newer, 'sales'), rowsOf(file, 'sales')];
  if (!now?.firstDate || !now.lastDate || !before?.firstDate || !before.lastDate) return false;
  // A last day that has not come is one of the slips to be mended.
  const hasAllDays =
    now.firstDate <= before.firstDate && (now.lastDate >= before.lastDate || before.lastDate > newer.day);
  if (!hasAllDays || now.lines < LEAST_SHARE_OF_ITEMS * before.lines) return false;
  return file.found.some(({ table }) => table === 'items') || isCopyOf(newer, file);
}

function settled(file: ShopFile, newer: ShopFile, hasTills: boolean): ShopFile {
  const { unsettled = [], found } = file;
  const stays = (table: Part): boolean => {
    if (table === 'sales') return hasTills || !hasSalesAgain(newer, file);
    if (addsDays(newer, file, table)) return !isCopyOf(newer, file, 1);
    return !rowsOf(newer, table) && (!found.some((one) => one.table === table && one.isOfItems) || stays('items'));
  };
  const setAside = [...new Set([...file.setAside, ...unsettled])];
  return withRead({ ...file, setAside, unsettled: undefined }, unsettled.filter(stays));
}

/** Once the newer files have been read. An empty list of items is then no list, where there is another. */
export function withPlacesSettled(given: readonly ShopFile[], hasTills: boolean): ShopFile[] {
  const files = given.map((file) => {
    const newer = file.unsettled && given.find(({ id, found }) => id === file.successor && found.length > 0);
    return newer ? settled(file, newer, hasTills) : file;
  });
  if (!files.some((file) => rowsOf(file, 'items'))) return files;
  return files.map((file) => {
    const empty = readIn(file).filter(({ table, isOfItems, ids }) => ids === 0 && (table === 'items' || isOfItems));
    return empty.length > 0 ? { ...file, setAside: [...file.setAside, ...empty.map(({ table }) => table)] } : file;
  });
}

/** For a refusal which shows that the newer file lacks `table`. */
export const withTableKept = (files: readonly ShopFile[], table: Part): ShopFile[] =>
  files.map((file) => (file.unsettled?.includes(table) ? withRead(file, [table]) : file));

/** The tables that are still read from files that gave way to one of this `day`. */
export function leftToEarlier(
  files: readonly ShopFile[],
  day: string,
): { file: ShopFile; newer: ShopFile; left: Part[] }[] {
  return files.flatMap((file) => {
    const newer = file.successor && !file.unsettled && files.find(({ id }) => id === file.successor);
    if (!newer || newer.day !== day) return [];
    const left = readIn(file).flatMap(({ table }) => (addsDays(newer, file, table) ? [] : table));
    return left.length > 0 ? { file, newer, left } : [];
  });
}

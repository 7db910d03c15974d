import type { TableDescription } from '../export/shop-template.ts';
import { typeOf } from './file-types.ts';
import type { ShopFile } from './shop-file.ts';

/* Which of the user's files holds which table. */

/** As the service describes them. */
export type Tables = readonly TableDescription[];

/** A table's name. */
export type Part = string;

/** Each file of these adds its days. Of any other table, the latest file says all. */
export const JOURNALS: readonly Part[] = ['sales', 'deliveries', 'waste', 'counts', 'moves'];

/** All that tells a file's table. */
export type Clues = Pick<ShopFile, 'name' | 'header' | 'said'>;

const LONGEST_HEADER = 2000;

export function cluesOf(name: string, content: Uint8Array): Clues {
  const [header] = new TextDecoder().decode(content.subarray(0, LONGEST_HEADER)).split(/[\r\n]/, 1);
  return { name, ...(typeOf({ name }) === 'csv' && !/\.parquet$/i.test(name) && { header }) };
}

const HAS_DAYS = /(?:^|[,;\t])\W*(?:date|day|datum|fecha|data)\W*(?:[,;\t]|$)/i;

/** A file that is named for both stock and counts is this morning's stock, unless its rows are of any days. */
function namedBy({ name, header = '' }: Clues, tables: Tables): Tables {
  const named = tables.filter(({ fileNames }) => new RegExp(fileNames, 'i').test(name.replaceAll('_', ' ')));
  const isStock = named.some((table) => table.name === 'stock') && !HAS_DAYS.test(header);
  return named.filter((table) => table.name !== 'counts' || !isStock);
}

/** "Sales by supplier" holds sales, and "sales forecast" the table that is listed later. */
export function guessFor(file: Clues, tables: Tables): Part | undefined {
  const named = namedBy(file, tables);
  return (named.findLast(({ isByItem }) => isByItem) ?? named.at(-1))?.name;
}

function isOnlySales(file: Clues, tables: Tables): boolean {
  const [only, other] = namedBy(file, tables);
  return typeOf(file) === 'csv' && only?.name === 'sales' && !other;
}

/** A part for each file, or none where that is open. The items are in a lone file, or in one whose name says nothing. */
export function partsOf(files: readonly Clues[], tables: Tables): Part[] {
  const parts = files.map((file) => file.said ?? guessFor(file, tables) ?? '');
  if (parts.includes('items')) return parts;
  const mayHoldItems = (file: Clues, at: number): boolean =>
    file.said === undefined && (parts[at] === '' || (files.length === 1 && !isOnlySales(file, tables)));
  const likeliest = files.findIndex(mayHoldItems);
  return likeliest < 0 ? parts : parts.with(likeliest, 'items');
}

export const lettersOf = ({ name }: Clues): string => name.replace(/[^\p{L}]+/gu, '').toLowerCase();

/** "till 2" is another name than "till 1", but a date makes none. */
export const undatedName = ({ name }: Pick<ShopFile, 'name'>): string =>
  name.toLowerCase().replace(/20\d\d[-_.]?\d\d[-_.]?\d\d|\d\d?[-.]\d\d?[-.](?:20)?\d\d/g, '');

/** What a new file holds, going by the earlier ones that it is like. Nothing if they do not show it. */
export function partLike(file: Clues, earlier: readonly ShopFile[], tables: Tables): Part | undefined {
  const agreedBy = (isLike: (one: ShopFile) => boolean): Part | undefined => {
    const [only, other] = new Set(earlier.filter(isLike).flatMap(({ said }) => said ?? []));
    return other ? undefined : only;
  };
  const hasHeader = ({ header }: ShopFile): boolean => header !== undefined && header === file.header;
  const isNameless = guessFor(file, tables) === undefined;
  const byHeader = agreedBy((one) => hasHeader(one) && (isNameless || lettersOf(one) === lettersOf(file)));
  const isWorkbookLike = (one: ShopFile): boolean => typeOf(one) === 'xlsx' && lettersOf(one) === lettersOf(file);
  return byHeader ?? agreedBy(({ name }) => name === file.name) ?? agreedBy(isWorkbookLike);
}

/** The tables that a file is known to hold, whether or not they are read. */
export const tablesIn = ({ found }: ShopFile, part: Part): Part[] => [
  ...new Set([part, ...found.map(({ table }) => table)]),
];

/** The files that are read for a table. */
export function filesWith(files: readonly ShopFile[], table: Part, tables: Tables): ShopFile[] {
  const parts = partsOf(files, tables);
  return files.filter((file, at) => tablesIn(file, parts[at] ?? '').includes(table) && !file.setAside.includes(table));
}

export const idsWith = (files: readonly ShopFile[], table: Part, tables: Tables): string[] =>
  filesWith(files, table, tables).map(({ id }) => id);

export const isAllSetAside = (file: ShopFile, part: Part): boolean =>
  tablesIn(file, part).every((table) => file.setAside.includes(table));

/** What the user must still say or add, if anything. */
export function stillNeeded(files: readonly ShopFile[], tables: Tables): string | undefined {
  const open = files[partsOf(files, tables).findIndex((part, at) => !part && files[at]?.setAside.length === 0)];
  if (open) return `Say what "${open.name}" holds, or remove it.`;
  return filesWith(files, 'items', tables).length > 0
    ? undefined
    : 'One file must list the items, with their costs. Add it, or say which it is.';
}

import type { TableDescription } from '../../files/purchasing/template.ts';
import { typeOf } from '../files/save.ts';

/* Which of the user's files holds which table. */

/** As the service describes them. */
export type Tables = readonly TableDescription[];

/** A table's name. */
export type Part = string;

export interface ShopFile {
  readonly file: File;
  /** What the user says it holds. */
  readonly said?: Part;
}

function namedBy({ name }: File, tables: Tables): Tables {
  return tables.filter(({ fileNames }) => new RegExp(fileNames, 'i').test(name.replaceAll('_', ' ')));
}

/** "Sales by supplier" holds sales, and "sales forecast" the table that is listed later. */
function guessFor(file: File, tables: Tables): Part | undefined {
  const named = namedBy(file, tables);
  return (named.findLast(({ isByItem }) => isByItem) ?? named.at(-1))?.name;
}

function isOnlySales(file: File, tables: Tables): boolean {
  const [only, other] = namedBy(file, tables);
  return typeOf(file) === 'csv' && only?.name === 'sales' && !other;
}

/** A part for each file, or none where that is open. The items are in a lone file, or in one whose name says nothing. */
export function partsOf(files: readonly ShopFile[], tables: Tables): Part[] {
  const taken = new Set(files.map(({ said }) => said));
  const parts = files.map(({ file, said }) => {
    const guess = guessFor(file, tables);
    if (said !== undefined || !guess || taken.has(guess)) return said ?? '';
    taken.add(guess);
    return guess;
  });
  if (taken.has('items')) return parts;
  const mayHoldItems = ({ file, said }: ShopFile, at: number): boolean =>
    said === undefined && (parts[at] === '' || (files.length === 1 && !isOnlySales(file, tables)));
  const likeliest = files.findIndex(mayHoldItems);
  return likeliest < 0 ? parts : parts.with(likeliest, 'items');
}

/** These are of one morning. Two files of sales or items may each hold a part, so neither replaces the other. */
const DAILY = ['stock', 'openOrders', 'workbook'];

/** A newer file takes the place of one with its name, and this morning's stock that of yesterday's. */
export function withAdded(files: readonly ShopFile[], added: readonly File[], tables: Tables): ShopFile[] {
  const kindOf = (file: File): string | undefined =>
    guessFor(file, tables) ?? (typeOf(file) === 'xlsx' ? 'workbook' : undefined);
  const isReplaced = ({ file, said }: ShopFile): boolean =>
    added.some(
      (one) => one.name === file.name || (DAILY.includes(kindOf(one) ?? '') && kindOf(one) === (said || kindOf(file))),
    );
  return [
    ...files.filter((one) => !isReplaced(one)),
    ...added.map((file) => ({ file, said: files.find((one) => one.file.name === file.name)?.said })),
  ];
}

/** What the user must still say or add, if anything. */
export function stillNeeded(files: readonly ShopFile[], tables: Tables): string | undefined {
  const parts = partsOf(files, tables);
  const open = files[parts.indexOf('')];
  const twin = open && files.find((_one, at) => parts[at] === guessFor(open.file, tables));
  if (twin)
    return `"${twin.file.name}" and "${open.file.name}" seem to hold the same table, and only one file can. Remove one, or join them.`;
  if (open) return `Say what "${open.file.name}" holds, or remove it.`;
  return parts.includes('items')
    ? undefined
    : 'One file must list the items, with their costs. Add it, or say which it is.';
}

export function formOf(files: readonly ShopFile[], tables: Tables): FormData {
  const form = new FormData();
  const parts = partsOf(files, tables);
  for (const [at, { file }] of files.entries()) form.append(parts[at] ?? '', file);
  return form;
}

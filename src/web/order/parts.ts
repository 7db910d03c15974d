import type { PartName } from '../../files/purchasing/parts.ts';
import { typeOf } from '../files/save.ts';

/* Which of the user's files holds which table. */

export type Part = PartName;

export const PARTS: Readonly<Record<Part, string>> = {
  items: 'Items',
  stock: 'Stock',
  openOrders: 'Open orders',
  sales: 'Sales',
  forecast: 'Forecast',
  suppliers: 'Suppliers',
};
export const PART_NAMES = Object.keys(PARTS) as Part[];

export interface ShopFile {
  readonly file: File;
  /** What the user says it holds. */
  readonly said?: Part | '';
}

const NAMES: readonly (readonly [Part, RegExp])[] = [
  ['forecast', /forecast|prognose|pr[eé]vision/i],
  ['sales', /sales|sold|\btill\b|verk[aä]uf|absatz|vent[ea]s|vendite/i],
  ['openOrders', /orders?\b|incoming|bestellung|commandes|pedidos/i],
  ['suppliers', /supplier|vendor|lieferant|fournisseur|proveedor/i],
  ['stock', /stock|inventory|on.?hand|bestand|existencias/i],
  ['items', /item|product|arti[ck]|catalog|produit/i],
];

function guessFor({ name }: File): Part | undefined {
  return NAMES.find(([, words]) => words.test(name.replaceAll('_', ' ')))?.[0];
}

function isOnlySales(file: File): boolean {
  return (
    typeOf(file) === 'csv' &&
    NAMES.every(([part, words]) => (part === 'sales') === words.test(file.name.replaceAll('_', ' ')))
  );
}

/** A part for each file, or none where that is open. The items are in a lone file, or in one whose name says nothing. */
export function partsOf(files: readonly ShopFile[]): (Part | '')[] {
  const taken = new Set(files.map(({ said }) => said));
  const parts = files.map(({ file, said }) => {
    const guess = guessFor(file);
    if (said !== undefined || !guess || taken.has(guess)) return said ?? '';
    taken.add(guess);
    return guess;
  });
  if (taken.has('items')) return parts;
  const mayHoldItems = ({ file, said }: ShopFile, at: number): boolean =>
    said === undefined && (parts[at] === '' || (files.length === 1 && !isOnlySales(file)));
  const likeliest = files.findIndex(mayHoldItems);
  return likeliest < 0 ? parts : parts.with(likeliest, 'items');
}

/** These are of one morning. Two files of sales or items may each hold a part, so neither replaces the other. */
const DAILY = ['stock', 'openOrders', 'workbook'];

/** A newer file takes the place of one with its name, and this morning's stock that of yesterday's. */
export function withAdded(files: readonly ShopFile[], added: readonly File[]): ShopFile[] {
  const kindOf = (file: File): string | undefined =>
    guessFor(file) ?? (typeOf(file) === 'xlsx' ? 'workbook' : undefined);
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
export function stillNeeded(files: readonly ShopFile[]): string | undefined {
  const parts = partsOf(files);
  const open = files[parts.indexOf('')];
  const twin = open && files.find((_one, at) => parts[at] === guessFor(open.file));
  if (twin)
    return `"${twin.file.name}" and "${open.file.name}" seem to hold the same table, and only one file can. Remove one, or join them.`;
  if (open) return `Say what "${open.file.name}" holds, or remove it.`;
  return parts.includes('items')
    ? undefined
    : 'One file must list the items, with their costs. Add it, or say which it is.';
}

export function formOf(files: readonly ShopFile[]): FormData {
  const form = new FormData();
  const parts = partsOf(files);
  for (const [at, { file }] of files.entries()) form.append(parts[at] ?? '', file);
  return form;
}

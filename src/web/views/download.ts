import { FILE_TYPES } from '../../kept/file-types.ts';
import { type WholeSheet, workbookOf } from '../../tables/output/xlsx.ts';
import { save } from '../files/save.ts';
import type { Option } from '../form/controls.tsx';
import { type Figures, textOf } from './cells.ts';

const wordsOf = (name: string): string => (name.slice(0, 60).match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');

/** A part of a file's name that none of the others gets, though their names differ only in signs or in case. */
export function namePartOf(id: string, among: readonly Option[]): string {
  const words = wordsOf(among.find(([one]) => one === id)?.[1] ?? '');
  const alike = among.filter(([, name]) => wordsOf(name).toLowerCase() === words.toLowerCase());
  const place = alike.findIndex(([one]) => one === id) + 1;
  return place > 1 || (place === 1 && !words) ? `${words}(${place})` : words;
}

/** Under its title, with any notes below it. */
export function sheetOf(name: string, { title, headers, rows }: Figures, notes: readonly string[] = []): WholeSheet {
  const table = [[title], headers, ...rows];
  // A note runs on over the empty cells beside it, and must not widen its column.
  const widths = headers.map((_header, at) =>
    table.slice(1, 200).reduce((most, row) => Math.max(most, textOf(row[at] ?? '').length + 2), 10),
  );
  return {
    name,
    headerRow: 2,
    widths,
    rows: [...table, ...(notes.length > 0 ? [[], ...notes.map((note) => [note])] : [])],
  };
}

export async function saveWorkbook(sheets: readonly WholeSheet[], nameParts: readonly string[]): Promise<void> {
  save(new Blob([await workbookOf(sheets)], { type: FILE_TYPES.xlsx }), `${nameParts.filter(Boolean).join('-')}.xlsx`);
}

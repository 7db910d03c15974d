import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { Cell } from '../cell.ts';
import { textOf } from '../cell.ts';
import { partsAround, sheetPath, XML } from './xlsx-parts.ts';
import type { SheetLooks } from './xlsx-sheet.ts';
import { sheetEnd, sheetRows, sheetStart } from './xlsx-sheet.ts';

/** A fixed date, so that the same request gets the same bytes. */
const ENTRY = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true, compressionLevel: 3 };

/** Packs sheets, by name, into a workbook as they come. If one fails, so does the workbook. */
export function workbookAround(sheets: ReadonlyMap<string, Readable>, formats: readonly string[] = []): Readable {
  const zip = new ZipFile();
  const workbook = zip.outputStream as Readable;
  const parts = partsAround([...sheets.keys()], formats);
  for (const [path, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(XML + xml), path, ENTRY);
  for (const [at, sheet] of [...sheets.values()].entries()) zip.addReadStream(sheet, `xl/${sheetPath(at)}`, ENTRY);
  zip.end();
  for (const source of [...sheets.values(), zip]) source.on('error', (error: Error) => workbook.destroy(error));
  workbook.on('close', () => {
    for (const sheet of sheets.values()) sheet.destroy();
  });
  return workbook;
}

export interface WholeSheet extends SheetLooks {
  readonly name: string;
  readonly rows: readonly (readonly Cell[])[];
}

const LONGEST_SHEET_NAME = 31;
const WIDTHS = { least: 10, most: 90 };

/** The nearest name that Excel allows, and that no other sheet has in any case. */
function freeName(wanted: string, taken: Set<string>): string {
  const allowed = wanted.replace(/[\\/?*:[\]\p{Cc}]/gu, ' ').replace(/^[' ]+/, '') || 'Sheet';
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : '';
    const name = allowed.slice(0, LONGEST_SHEET_NAME - suffix.length).replace(/[' \ud800-\udbff]+$/, '') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

function widthsOf({ rows, headerRow = 1 }: WholeSheet): number[] {
  const table = rows.slice(headerRow - 1, headerRow + 200);
  const lengthOf = (cell: Cell | undefined): number => (typeof cell === 'number' ? 0 : textOf(cell).length + 2);
  return (table[0] ?? []).map((_header, at) =>
    Math.min(Math.max(WIDTHS.least, ...table.map((row) => lengthOf(row[at]))), WIDTHS.most),
  );
}

/** A workbook of tables that are all at hand. */
export function workbookOf(sheets: readonly WholeSheet[]): Readable {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  const streams = sheets.map((sheet): [string, Readable] => {
    const xml =
      sheetStart({ widths: widthsOf(sheet), ...sheet }) +
      sheetRows(sheet.rows, 1, sheet) +
      sheetEnd(sheet, sheet.rows.length);
    return [freeName(sheet.name, taken), Readable.from([Buffer.from(xml)], { objectMode: false })];
  });
  return workbookAround(new Map(streams));
}

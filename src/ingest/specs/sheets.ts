import type { Failure } from '../../contract/errors.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { textOf } from '../../tables/cell.ts';
import type { OpenFile } from '../../tables/input/open.ts';
import { withEachRow } from '../../tables/input/report.ts';
import type { TableInput } from './spec.ts';

/** A sheet of the template that was left as it came, with a header and no rows. */
export function isEmptyTable({ file, sheet }: TableInput): boolean {
  return file.sheets.length > 0 && file.tableIn(sheet, () => undefined).head.length <= 1;
}

/** For a sheet that has one of our names, but may hold something else. */
export function passedOver(sheet: string | undefined, { detail }: Failure): Warning {
  return warning('sheets-not-read', `The sheet ${quoted(sheet ?? '')} was not read. ${detail}`);
}

/** What the first cell of a template's example row starts with. */
export const EXAMPLE_MARK = 'e.g. ';

/** The file, with the template's example rows taken out. */
export function withoutExamples(file: OpenFile): OpenFile {
  return withEachRow(file, (row) => (textOf(row.cells[0]).startsWith(EXAMPLE_MARK) ? undefined : row));
}

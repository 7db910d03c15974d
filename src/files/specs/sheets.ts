import type { Failure } from '../../contract/errors.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import type { Source } from './spec.ts';

/** A sheet of the template that was left as it came, with a header and no rows. */
export function isEmptyTable({ file, sheet }: Source): boolean {
  return file.sheets.length > 0 && file.tableIn(sheet, () => undefined).head.length <= 1;
}

/** For a sheet that has one of our names, but may hold something else. */
export function passedOver(sheet: string | undefined, { detail }: Failure): Warning {
  return warning('sheets-not-read', `The sheet ${quoted(sheet ?? '')} was not read. ${detail}`);
}

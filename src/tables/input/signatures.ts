import type { Blocks } from './bytes.ts';
import { startOf } from './bytes.ts';

/** XLSX and ODS are archives. An `.xls` file is binary, or is really an HTML table or Excel 2003's XML. */
export type WorkbookKind = 'archive' | 'binary' | 'markup';

const [ZIP, COMPOUND_FILE] = ['504b0304', 'd0cf11e0'];
/** Up to Excel 4, a workbook starts with its first record. Some stock systems still write them. */
const FIRST_RECORD = /^090[0248](?:0[468]|10)00/;

/** By its content, since names and media types often lie. Nothing if it is no workbook. */
export function workbookKindOf(blocks: Blocks): WorkbookKind | undefined {
  const start = startOf(blocks);
  const signature = start.toString('hex', 0, 4);
  if (signature === ZIP) return 'archive';
  if (signature === COMPOUND_FILE || FIRST_RECORD.test(signature)) return 'binary';
  // What is left out here is a byte-order mark, and the zeros of UTF-16.
  const text = start.toString('latin1').replace(/[^ -~]/g, '');
  return /^ *</.test(text) && /<(?:html|table|(?:ss:)?Workbook)\b/i.test(text) ? 'markup' : undefined;
}

/** Text may start with these four letters too, but not with the control character after them. */
export const isParquet = (blocks: Blocks): boolean =>
  /^PAR1[^\t\n\r -\xff]/.test(startOf(blocks).toString('latin1', 0, 5));

export const isGzip = (blocks: Blocks): boolean => startOf(blocks).toString('hex', 0, 3) === '1f8b08';

import { type LotwiseError, refusal } from '../contract/errors.ts';

export const MIB = 1024 * 1024;
export const MOST_BATCH_BYTES = 256 * MIB;
/** One problem's JSON, whether a request or an item of a batch; also one row of a table. */
export const MOST_PROBLEM_BYTES = MIB;
export const MOST_COLUMNS = 1000;
/** Formats that are read a line at a time. */
export const MOST_LINES = 1_000_000;
/** JSON and workbooks. */
export const MOST_DOCUMENT_ROWS = 100_000;
/** Of what cannot be read in slices: an ODS workbook's cells, or an XLSX workbook's distinct texts. They fit a heap of 1 GiB. */
export const MOST_HELD_CELLS = 2_000_000;
/** An `.xls` file is held whole too, at some 500 bytes a cell. */
export const MOST_XLS_CELLS = 1_500_000;
export const MOST_XLS_BYTES = 32 * MIB;

export function tooManyRows(limit: number): LotwiseError {
  const wayOut = limit < MOST_LINES ? 'Send it as CSV, or split it.' : 'Split it.';
  return refusal('too-large', `The file is over the limit of ${limit.toLocaleString('en')} rows. ${wayOut}`);
}

export function tooManyBytes(): LotwiseError {
  return refusal('too-large', 'The body is over the limit of 256 MiB. Split it, or give the files to the command.');
}

export function tooLargeUnpacked(): LotwiseError {
  const message = 'The workbook is over the limit of 256 MiB unpacked. Save the sheet as CSV, or split it.';
  return refusal('too-large', message);
}

export function tooManyCells(limit = MOST_HELD_CELLS, what = 'cells'): LotwiseError {
  return refusal(
    'too-large',
    `The workbook is over the limit of ${limit.toLocaleString('en')} ${what}. Save the sheet as CSV, or split it.`,
  );
}

export function tooLargeXls(): LotwiseError {
  return refusal('too-large', 'The .xls workbook is over the limit of 32 MiB. Save it as XLSX or CSV.');
}

export function tooManyColumns(): LotwiseError {
  return refusal('too-large', 'The table is over the limit of 1,000 columns. Delete those that are not needed.');
}

export function rowTooLong(limit = MOST_PROBLEM_BYTES): LotwiseError {
  return refusal(
    'too-large',
    `A row or an item is over the limit of ${limit / MIB} MiB. Check that the file has one item in each row.`,
  );
}

/** Blank rows are no items, but they take time too. This leaves room for two after each item. */
const LAST_ROW = 3 * MOST_LINES + 100;

export function requireRowInReach(row: number): void {
  if (row <= LAST_ROW) return;
  const limit = `${LAST_ROW.toLocaleString('en')} rows, blank ones included`;
  throw refusal('too-large', `The file is over the limit of ${limit}. Delete those, or split it.`);
}

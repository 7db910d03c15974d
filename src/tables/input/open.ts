import { refusal } from '../../contract/errors.ts';
import type { Row } from '../cell.ts';
import type { Heading } from '../columns/column.ts';
import type { Fields } from '../columns/fields.ts';
import type { Format } from '../formats.ts';
import type { HeaderFinder } from '../header.ts';
import { headersIn, headingsOf } from '../header.ts';
import { MOST_COLUMNS, tooManyColumns } from '../limits.ts';
import { csvSource } from './csv-source.ts';
import type { Blocks } from './decode.ts';
import { isWorkbook, startsWith } from './decode.ts';
import type { TableSource } from './source.ts';
import { xlsxSource } from './xlsx/source.ts';

/** A file as it was received. */
export interface TableFile {
  readonly input: Format;
  readonly charset: string | undefined;
  readonly blocks: Blocks;
}

const LEGACY_OFFICE = 'd0cf11e0';

export async function openTable(
  { blocks, charset, input }: TableFile,
  sheet: string | undefined,
  findHeader: HeaderFinder,
): Promise<TableSource> {
  if (startsWith(blocks, LEGACY_OFFICE)) {
    const message =
      'This is a legacy .xls workbook, or one with a password. Save it as XLSX or CSV, without a password.';
    throw refusal('unreadable-file', message);
  }
  if (isWorkbook(blocks)) return xlsxSource(blocks, sheet, findHeader);
  if (input === 'xlsx') {
    const message =
      'The file is not an XLSX workbook. Save it as one; or, if it is CSV, send "Content-Type: text/csv".';
    throw refusal('unreadable-file', message);
  }
  return csvSource(blocks, charset, findHeader);
}

/** The top of a table. */
export interface Head {
  readonly header: Row;
  readonly headers: string[];
  readonly headings: Heading[];
  /** The last row that the header takes up. */
  readonly lastRow: number;
}

export function headOf({ head }: TableSource, findHeader: HeaderFinder, fields: Fields): Head {
  const header = findHeader(head)?.row;
  if (!header) throw refusal('unreadable-file', 'The file holds no table. Send a header row, and a row for each item.');
  if (header.flaw) throw refusal('unreadable-file', `Row ${header.number}, the header: ${header.flaw}`);
  if (header.cells.length > MOST_COLUMNS) throw tooManyColumns();
  const { headers, lastRow } = headersIn(head, header, fields);
  const firstRows = head.filter(({ number }) => number > lastRow);
  return { header, headers, headings: headingsOf(headers, firstRows), lastRow };
}

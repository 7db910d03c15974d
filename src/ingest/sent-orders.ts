import { isBag } from '../contract/bag.ts';
import { idKey } from '../contract/items.ts';
import { groupedBy } from '../contract/lists.ts';
import type { Orders } from '../purchasing/answers.ts';
import { type Cell, type Row, textOf } from '../tables/cell.ts';
import { readCsv } from '../tables/input/csv.ts';
import { csvSource } from '../tables/input/csv-source.ts';
import { decode, encodingOf } from '../tables/input/decode.ts';
import { type NamedFile, type OpenFile, openFile } from '../tables/input/open.ts';
import { isParquet, workbookKindOf } from '../tables/input/signatures.ts';
import { MOST_LINES, tooManyRows } from '../tables/limits.ts';
import { verbatimCsv } from '../tables/output/csv.ts';
import { lastValueIn } from './json/items.ts';
import type { TableRecord } from './specs/record.ts';
import type { TableInput } from './specs/spec.ts';

/* Any order file that lotwise or its page has written, in this release or an earlier one, read back as open orders. */

export interface SentLine {
  /** Empty where the file has only a `code`: the supplier's, or failing that the id. */
  readonly id: string;
  readonly code: string;
  readonly name: string;
  readonly supplier: string;
  readonly location: string;
  readonly reference: string;
  /** Text where it is no number, for the table's reader to refuse. */
  readonly quantity: number | string;
  readonly arrivesOn: string;
  readonly expiresOn?: string;
}

/** Of a sheet that goes to a supplier. */
export const SENT_HEADERS = ['Code', 'Name', 'Packs', 'Units', 'Unit', 'Price', 'Value', 'Delivery date'];
/** Columns that only our own tables have together: that of every line, and that for an ERP. */
const OWN_TABLES = [
  ['id', 'quantity', 'arrivesOn', 'bestQuantity', 'nextOrderOn'],
  ['id', 'quantity', 'arrivesOn', 'reference', 'unitPrice', 'orderedOn'],
];
const LAST_HEADER_ROW = 12;

/** Without the apostrophe that kept it from being a formula. */
const plainText = (cell: Cell | undefined): string =>
  textOf(cell)
    .replace(/^'(?=\s*[=+\-@＝＋－＠])/, '')
    .trim();

const supplierIn = (title: string): string =>
  /^Purchase order(?: of \d{4}-\d\d-\d\d,)? to (.*?)(?:, \d{4}-\d\d-\d\d)?$/s.exec(title)?.[1] ?? '';

/** Nothing if the rows are not one of our tables. */
function linesIn(rows: readonly Row[], mayHaveDecimalComma = false): SentLine[] | undefined {
  const texts = rows.map(({ cells }) => cells.map(plainText));
  const isSheet = (cells: readonly string[]): boolean => SENT_HEADERS.every((header) => cells.includes(header));
  const isTable = (cells: readonly string[]): boolean =>
    OWN_TABLES.some((headers) => headers.every((one) => cells.includes(one)));
  const start = texts.slice(0, LAST_HEADER_ROW).findIndex((cells) => isSheet(cells) || isTable(cells));
  const headers = texts[start];
  if (!headers) return undefined;
  const labelled = (name: string): string | undefined =>
    texts.find((cells) => cells[0] === name && cells.slice(2).every((text) => !text))?.[1];
  const supplier = supplierIn(start > 0 ? (texts[0]?.[0] ?? '') : '');
  return rows.slice(start + 1).flatMap(({ cells }): SentLine[] => {
    const cellOf = (...names: string[]): Cell | undefined =>
      cells[headers.findIndex((header) => names.includes(header))];
    const [units, text] = [cellOf('Units', 'quantity'), (...names: string[]): string => plainText(cellOf(...names))];
    if (plainText(units) === '') return [];
    const quantity =
      typeof units === 'number' ? units : Number(plainText(units).replace(',', mayHaveDecimalComma ? '.' : ','));
    const line = {
      ...{ id: text('Item', 'id'), code: text('Code'), name: text('Name', 'name') },
      supplier: text('supplier') || supplier,
      location: text('Store', 'location') || (labelled('Store') ?? ''),
      reference: text('Reference', 'reference') || (labelled('Reference') ?? ''),
      quantity: Number.isNaN(quantity) ? plainText(units) : quantity,
      arrivesOn: text('Delivery date', 'arrivesOn'),
      expiresOn: text('expiresOn'),
    };
    return [line];
  });
}

function linesInText(text: Iterable<string>, start: string): SentLine[] | undefined {
  const [header = ''] = start.split('\n', 1);
  const separator = [';', '\t', '|'].find((one) => header.split(one).length > header.split(',').length) ?? ',';
  const rows: Row[] = [];
  readCsv(text, separator, {}, (row) => rows.push(row) === LAST_HEADER_ROW && !linesIn(rows));
  return linesIn(rows, separator !== ',');
}

function linesInAnswer(text: Iterable<string>): SentLine[] | undefined {
  const parsed = lastValueIn(text, {
    paths: ['$.orders.*.lines.*', '$.answer.orders.*.lines.*'],
    keep: (line) =>
      isBag(line) && !('error' in line)
        ? { id: line.id, quantity: line.quantity, arrivesOn: line.arrivesOn }
        : { error: {} },
  });
  try {
    const { orders } = (isBag(parsed) && isBag(parsed.answer) ? parsed.answer : parsed) as Orders;
    return orders.flatMap(({ supplier, location, reference = '', lines }) =>
      lines.flatMap((line) => {
        const labels = { supplier: idKey(supplier), location: idKey(location), reference, code: '', name: '' };
        return 'error' in line
          ? []
          : { ...labels, id: idKey(line.id), quantity: line.quantity, arrivesOn: line.arrivesOn ?? '' };
      }),
    );
  } catch {
    // It is some other text.
    return undefined;
  }
}

/** Nothing if it is not one of our tables. */
function linesInSheet(file: OpenFile, sheet: string | undefined): SentLine[] | undefined {
  const source = file.tableIn(sheet, () => undefined);
  if (!linesIn(source.head)) return undefined;
  const rows: Row[] = [];
  source.readAll(SENT_HEADERS.length, (row) => {
    if (rows.push(row) > MOST_LINES) throw tooManyRows(MOST_LINES);
  });
  return linesIn(rows);
}

/** Nothing if the file is not one of ours. */
export async function sentLinesIn(file: NamedFile): Promise<SentLine[] | undefined> {
  const { blocks } = file;
  if (isParquet(blocks)) return linesInSheet(await openFile(file), undefined);
  if (!workbookKindOf(blocks)) {
    const encoding = encodingOf(blocks, file.charset);
    const [start = ''] = decode(blocks, encoding);
    const text = decode(blocks, encoding);
    return start.trimStart().startsWith('{') ? linesInAnswer(text) : linesInText(text, start);
  }
  const workbook = await openFile(file);
  const bySheet = workbook.sheets.map((sheet) => linesInSheet(workbook, sheet));
  return bySheet.some(Boolean) ? bySheet.flatMap((lines) => lines ?? []) : undefined;
}

/** A code may be any supplier's, so the supplier and then the name settle which item is meant. */
function idFinder(items: readonly TableRecord[]): (line: SentLine) => string {
  const byCode = groupedBy(items, ({ id, fields }) => String(fields.supplierCode ?? id));
  return ({ id, code, supplier, name }) => {
    let found = byCode.get(code) ?? [];
    for (const [field, wanted] of Object.entries({ supplier, name })) {
      const fitting = found.filter(({ fields }) => fields[field] === wanted);
      if (fitting.length > 0) found = fitting;
    }
    const [only, other] = new Set(found.map((item) => item.id));
    return id || (only !== undefined && other === undefined ? only : code);
  };
}

/** The lines as a plain table of open orders. */
export function sourceOfSent(lines: readonly SentLine[], items: readonly TableRecord[]): TableInput {
  const idOf = idFinder(items);
  const hasStores = lines.some(({ location }) => location);
  const rows = lines.map((line) => [
    idOf(line),
    line.quantity,
    line.arrivesOn,
    line.reference,
    line.expiresOn ?? '',
    ...(hasStores ? [line.location] : []),
  ]);
  const header = ['id', 'quantity', 'arrivesOn', 'orderReference', 'expiresOn', ...(hasStores ? ['Store'] : [])];
  const text = verbatimCsv([header, ...rows]);
  const tableIn: OpenFile['tableIn'] = (_sheet, findHeader) => csvSource([Buffer.from(text)], 'utf-8', findHeader);
  return {
    file: { sheets: [], isMarked: false, tableIn },
    sheet: undefined,
    label: {},
    mappings: [{ decimal: 'point' }],
  };
}

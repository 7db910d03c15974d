import type { WorkSheet } from '@e965/xlsx';
import { refusal } from '../../../contract/errors.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { sumOf } from '../../../numerics/statistics.ts';
import { isBlank, type Row } from '../../cell.ts';
import { byLikelihood, HEAD_ROWS, type HeaderFinder } from '../../header.ts';
import {
  MOST_BATCH_BYTES,
  MOST_COLUMNS,
  MOST_DOCUMENT_ROWS,
  MOST_XLS_BYTES,
  tooLargeUnpacked,
  tooLargeXls,
} from '../../limits.ts';
import type { Blocks } from '../bytes.ts';
import { wholeOf } from '../bytes.ts';
import { textOfFile } from '../decode.ts';
import type { WorkbookKind } from '../signatures.ts';
import type { TableSource } from '../source.ts';
import { damagedWorkbook, unpack } from './archive.ts';
import { parseOds } from './ods.ts';
import { CellMeanings, rowsOf } from './rows.ts';
import { type Parsed, unreadable } from './sheetjs.ts';
import { parseMarkup, parseXls } from './xls.ts';
import { parseXlsx } from './xlsx.ts';

const MOST_SHEETS_SEARCHED = 50;

async function parse(
  blocks: Blocks,
  kind: WorkbookKind,
  charset: string | undefined,
): Promise<Parsed & { unpackedBytes: number }> {
  if (kind === 'archive') {
    const parts = await unpack(wholeOf(blocks, MOST_BATCH_BYTES, tooLargeUnpacked));
    const unpackedBytes = sumOf([...parts.values()].map(({ length }) => length));
    return { ...(parts.has('META-INF/manifest.xml') ? parseOds(parts) : parseXlsx(parts)), unpackedBytes };
  }
  const file = wholeOf(blocks, MOST_XLS_BYTES, tooLargeXls);
  const book = kind === 'binary' ? parseXls(file) : parseMarkup([...textOfFile({ blocks, charset })].join(''));
  return { book, unpackedBytes: file.length };
}

function named(sheets: readonly string[], wanted: string): string {
  const key = wanted.trim().toLowerCase();
  const sheet = sheets.find((name) => name.trim().toLowerCase() === key) ?? sheets[Number(key) - 1];
  if (sheet !== undefined) return sheet;
  const names = listed(sheets.slice(0, MOST_SHEETS_SEARCHED).map(quoted), 'and');
  throw refusal('invalid-request', `There is no sheet ${quoted(wanted)}. The sheets are ${names}.`, '/sheet');
}

interface Workbook {
  /** The visible ones. */
  readonly sheets: readonly string[];
  readonly hiddenSheets: readonly string[];
  readonly unpackedBytes: number;
  tableIn(sheet: string | undefined, findHeader: HeaderFinder): TableSource;
}

export async function openWorkbook(blocks: Blocks, kind: WorkbookKind, charset?: string): Promise<Workbook> {
  const { book, restOf, unpackedBytes } = await parse(blocks, kind, charset).catch((error) =>
    Promise.reject(unreadable(error)),
  );
  const visible = book.SheetNames.filter((_name, at) => !book.Workbook?.Sheets?.[at]?.Hidden);
  const meanings = new CellMeanings(book);

  function* slicesOf(sheet: string): Generator<WorkSheet> {
    const first = book.Sheets[sheet];
    if (!first) throw damagedWorkbook();
    yield first;
    yield* restOf?.(sheet) ?? [];
  }

  /** The sheet may be none of ours, so it may be wider than a table. */
  function headOf(sheet: string): Row[] {
    const head: Row[] = [];
    for (const row of rowsOf(slicesOf(sheet), meanings, { columns: MOST_COLUMNS, beyond: 'drop' }))
      if (!isBlank(row) && head.push(row) === HEAD_ROWS) break;
    return head;
  }

  /** The sheet that is asked for, or else the first visible one that holds items. */
  function tableIn(wanted: string | undefined, findHeader: HeaderFinder): TableSource {
    const searched = wanted ? [named(book.SheetNames, wanted)] : visible.slice(0, MOST_SHEETS_SEARCHED);
    const candidates = searched.map((sheet) => {
      const head = headOf(sheet);
      return { sheet, head, header: findHeader(head) };
    });
    const [best] = candidates.toSorted((one, other) => byLikelihood(one.header, other.header));
    if (!best) throw damagedWorkbook();
    const likely = candidates.filter(({ header }) => header?.headsItems);
    // A sheet of notes or totals may name a few fields too.
    const { sheet, head } = likely.find(({ header }) => 2 * (header?.score ?? 0) > (best.header?.score ?? 0)) ?? best;
    return {
      head,
      mostRows: MOST_DOCUMENT_ROWS,
      sheet,
      rivals: likely.map((rival) => rival.sheet).filter((rival) => rival !== sheet),
      formats: meanings.codes,
      readAll(_width, onRow) {
        // Shared text and skipped columns make a sheet larger than its XML.
        let size = 0;
        for (const row of rowsOf(slicesOf(sheet), meanings, { columns: MOST_COLUMNS, beyond: 'refuse' })) {
          const line = `${JSON.stringify(row)}\n`;
          size += line.length;
          if (size > MOST_BATCH_BYTES) throw tooLargeUnpacked();
          onRow(row, line);
        }
      },
    };
  }
  return {
    sheets: visible,
    hiddenSheets: book.SheetNames.filter((name) => !visible.includes(name)),
    unpackedBytes,
    tableIn,
  };
}

import { refusal } from '../../contract/errors.ts';
import { isBlank, type Row } from '../cell.ts';
import { byLikelihood, HEAD_ROWS, type HeaderFinder } from '../header.ts';
import { MOST_LINES } from '../limits.ts';
import type { Blocks } from './bytes.ts';
import { readCsv } from './csv.ts';
import { decode } from './decode.ts';
import type { TableSource } from './source.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel's way of naming the separator, on a first line that it does not show. */
const SEP_LINE = /^"?sep=([^\r\n"\w])"?[,;\t]*(?:\r\n|\r|\n)/i;
const HEAD_CHARACTERS = 256 * 1024;

function isBinary(text: string): boolean {
  const sample = text.slice(0, 2000);
  return (sample.replace(/[\t\r\n]/g, '').match(/[\p{Cc}\ufffd]/gu)?.length ?? 0) > 2 + sample.length / 20;
}

function headOf(text: string, separator: string): Row[] {
  const head: Row[] = [];
  readCsv([text], separator, {}, (row) => !isBlank(row) && head.push(row) === HEAD_ROWS);
  return head;
}

/** The separator is the one that makes the best header. */
export function csvSource(blocks: Blocks, encoding: string, findHeader: HeaderFinder): TableSource {
  let start = '';
  for (const piece of decode(blocks, encoding)) {
    start += piece;
    if (start.length >= HEAD_CHARACTERS) break;
  }
  if (isBinary(start))
    throw refusal('unreadable-file', 'The file is neither text nor a workbook, nor Parquet. Save it as CSV or XLSX.');

  const [sepLine = '', declared] = SEP_LINE.exec(start) ?? [];
  const text = start.slice(sepLine.length);
  const candidates = (declared ? [declared] : SEPARATORS).map((separator) => {
    const head = headOf(text, separator);
    return { separator, head, header: findHeader(head) };
  });
  const { separator, head } = candidates.reduce((best, next) =>
    byLikelihood(next.header, best.header) < 0 ? next : best,
  );

  function* whole(): Generator<string> {
    let skipped = 0;
    for (const piece of decode(blocks, encoding)) {
      yield piece.slice(Math.max(sepLine.length - skipped, 0));
      skipped += piece.length;
    }
  }
  return {
    head,
    mostRows: MOST_LINES,
    encoding,
    separator,
    readAll: (width, onRow) => readCsv(whole(), separator, { width }, (row, line) => void onRow(row, line)),
  };
}

import { refusal } from '../../contract/errors.ts';
import { isBlank, type Row } from '../cell.ts';
import { byLikelihood, HEAD_ROWS, type HeaderFinder } from '../header.ts';
import { MOST_LINES } from '../limits.ts';
import { CsvReader } from './csv.ts';
import { type Blocks, decode, encodingOf } from './decode.ts';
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
  const reader = new CsvReader([text], separator);
  const head: Row[] = [];
  for (let row = reader.next(); row && head.length < HEAD_ROWS; row = reader.next()) if (!isBlank(row)) head.push(row);
  return head;
}

/** The separator is the one that makes the best header. */
export function csvSource(blocks: Blocks, charset: string | undefined, findHeader: HeaderFinder): TableSource {
  const encoding = encodingOf(blocks, charset);
  const pieces = decode(blocks, encoding);
  let start = '';
  while (start.length < HEAD_CHARACTERS) {
    const piece = pieces.next();
    if (piece.done) break;
    start += piece.value;
  }
  if (isBinary(start))
    throw refusal('unreadable-file', 'The file is neither text nor a workbook. Save it as CSV or XLSX.');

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
    yield text;
    yield* pieces;
  }
  return {
    head,
    mostRows: MOST_LINES,
    encoding,
    separator,
    readAll(width, onRow) {
      const reader = new CsvReader(whole(), separator, { width });
      for (let row = reader.next(); row; row = reader.next()) onRow(row, reader.source());
    },
  };
}

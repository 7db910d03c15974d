import Papa from 'papaparse';
import type { Row } from '../cell.ts';
import { PlainRow } from '../cell.ts';
import { MOST_COLUMNS, MOST_PROBLEM_BYTES } from '../limits.ts';
import { Lines, lengthWithoutEnd, withoutEnd } from './lines.ts';

/*
 * Papa Parse is handed one row at a time. Given a whole file, it lets a quote that is left open swallow the rows after
 * it, and it knows only one kind of line end.
 */

const UNCLOSED_QUOTE = 'A cell opens a quote that is never closed. Close it, or remove it.';
/** DOS programs end a file with Ctrl-Z. */
const END_MARK = '\u001a';
const QUOTE = 0x22;

type Parsed = Papa.ParseResult<string[]>;

/** Rewrites as RFC 4180 has them the cells that people type: a space before the quote, and `"Best" yoghurt`. */
function quoteMender(separator: string): (row: string) => string {
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const [quoted, paired] = ['"[^"]*(?:""[^"]*)*"', `(?:"[^"${mark}]*"[^"${mark}]*)+`];
  const cell = new RegExp(`(?<=^|${mark}) *(?:(${quoted}) *|${paired})(?=${mark}|$)`, 'g');
  return (row) => row.replace(cell, (text, whole?: string) => whole ?? `"${text.replaceAll('"', '""')}"`);
}

/** The cells of a line that has no quotes but around whole cells, as nearly all have. Papa Parse takes five times as long. */
export function plainCells(line: string, separator: number, blank: readonly string[] = []): string[] | undefined {
  const cells = blank.slice();
  let count = 0;
  const length = lengthWithoutEnd(line);
  for (let start = 0, end = 0; end <= length; start = ++end) {
    if (start < length && line.charCodeAt(start) === QUOTE) {
      end = line.indexOf('"', start + 1) + 1;
      if (end === 0 || (end < length && line.charCodeAt(end) !== separator)) return undefined;
      cells[count++] = line.slice(start + 1, end - 1);
      continue;
    }
    for (; end < length; end++) {
      const code = line.charCodeAt(end);
      if (code === separator) break;
      if (code === QUOTE) return undefined;
    }
    cells[count++] = line.slice(start, end);
  }
  return count < cells.length ? cells.slice(0, count) : cells;
}

function* withoutEndMarks(pieces: Iterable<string>): Generator<string> {
  for (const piece of pieces) yield piece.replaceAll(END_MARK, '');
}

export interface CsvOptions {
  readonly firstRow?: number;
  /** How many cells a row should have, where that is known. */
  readonly width?: number;
}

/** Gives `onRow` every row, blank ones too, and its text with the line end, until it returns `true`. */
export function readCsv(
  pieces: Iterable<string>,
  separator: string,
  { firstRow = 1, width = 0 }: CsvOptions,
  onRow: (row: Row, text: string) => unknown,
): void {
  const parser = new Papa.Parser({ delimiter: separator });
  const mended = quoteMender(separator);
  const parse = (text: string): Parsed => {
    const strict: Parsed = parser.parse(text, 0, false);
    const isTyped = strict.errors[0] ? strict.errors[0].code === 'InvalidQuotes' : text.includes(' "');
    return isTyped ? parser.parse(mended(text), 0, false) : strict;
  };
  const endsInOpenCell = ({ data: [cells = []], errors }: Parsed): boolean =>
    errors[0]?.code === 'MissingQuotes' && cells.length <= (width || MOST_COLUMNS);
  const isWholeRow = (line = ''): boolean => line.split(separator, width + 1).length === width;

  const source = new Lines(withoutEndMarks(pieces));
  /** Lines that were looked at and given back, the next one last. */
  const returned: string[] = [];
  const nextLine = (): string | undefined => (returned.length > 0 ? returned.pop() : source.next());

  function quotedRow(first: string, number: number): [Row, string] {
    const lines = [first];
    let text = first;
    let parsed = parse(withoutEnd(text));
    while (endsInOpenCell(parsed) && text.length <= MOST_PROBLEM_BYTES) {
      const line = nextLine();
      if (line === undefined) break;
      lines.push(line);
      text += line;
      if (line.replaceAll('""', '').includes('"')) parsed = parse(withoutEnd(text));
    }
    const [cells = []] = parsed.data;
    // Two stray quotes, such as ditto or inch marks, look like one cell that runs from a whole row into another.
    const holdsRows =
      lines.length > 1 &&
      isWholeRow(first) &&
      isWholeRow(lines.at(-1)) &&
      cells.some((cell) => /[\r\n]/.test(cell) && /\d/.test(cell));
    if (parsed.errors.length === 0 && (!holdsRows || cells.length === width))
      return [holdsRows ? { number, cells, oddity: 'holdsRows' } : { number, cells }, text];
    while (lines.length > 1) returned.push(lines.pop() as string);
    return [{ number, cells: withoutEnd(first).split(separator), flaw: UNCLOSED_QUOTE }, first];
  }

  const mark = separator.charCodeAt(0);
  const blank = Array.from({ length: width }, () => '');
  for (let number = firstRow, line = nextLine(); line !== undefined; number++, line = nextLine()) {
    const cells = plainCells(line, mark, blank);
    if ((cells ? onRow(new PlainRow(number, cells), line) : onRow(...quotedRow(line, number))) === true) return;
  }
}

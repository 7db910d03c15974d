import Papa from 'papaparse';
import type { Row } from '../cell.ts';
import { MOST_COLUMNS, MOST_PROBLEM_BYTES } from '../limits.ts';
import { linesIn, withoutEnd } from './lines.ts';

/*
 * Papa Parse is handed one row at a time. Given a whole file, it lets a quote that is left open swallow the rows after
 * it, and it knows only one kind of line end.
 */

const UNCLOSED_QUOTE = 'A cell opens a quote that is never closed. Close it, or remove it.';
/** DOS programs end a file with Ctrl-Z. */
const END_MARK = '\u001a';

type Parsed = Papa.ParseResult<string[]>;

/** Rewrites as RFC 4180 has them the cells that people type: a space before the quote, and `"Best" yoghurt`. */
function quoteMender(separator: string): (row: string) => string {
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const [quoted, paired] = ['"[^"]*(?:""[^"]*)*"', `(?:"[^"${mark}]*"[^"${mark}]*)+`];
  const cell = new RegExp(`(?<=^|${mark}) *(?:(${quoted}) *|${paired})(?=${mark}|$)`, 'g');
  return (row) => row.replace(cell, (text, whole?: string) => whole ?? `"${text.replaceAll('"', '""')}"`);
}

export interface CsvOptions {
  readonly firstRow?: number;
  /** How many cells a row should have, where that is known. */
  readonly width?: number;
}

/** Every row, blank ones too, and its text with the line end. */
export function* csvRows(
  pieces: Iterable<string>,
  separator: string,
  { firstRow = 1, width = 0 }: CsvOptions = {},
): Generator<[row: Row, text: string]> {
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

  const source = linesIn(pieces);
  /** Lines that were looked at and given back, the next one last. */
  const returned: string[] = [];
  const nextLine = (): string | undefined => returned.pop() ?? source.next().value;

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

  for (let number = firstRow, line = nextLine(); line !== undefined; number++, line = nextLine()) {
    const text = line.includes(END_MARK) ? line.replaceAll(END_MARK, '') : line;
    yield text.includes('"') ? quotedRow(text, number) : [{ number, cells: withoutEnd(text).split(separator) }, text];
  }
}

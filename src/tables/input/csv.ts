import type { Row } from '../cell.ts';
import { MOST_PROBLEM_BYTES, requireRowInReach, rowTooLong } from '../limits.ts';

const UNCLOSED_QUOTE = 'A cell opens a quote that is never closed. Close it, or remove it.';

/** DOS programs end a file with Ctrl-Z. */
function withoutEndMark(text: string): string {
  const mark = text.indexOf('\u001a', text.length - 128);
  return mark >= 0 && text.slice(mark).replaceAll('\u001a', '').trim() === '' ? text.slice(0, mark) : text;
}

/** As `line.split`, which is slower on short cells. */
function split(line: string, separator: string): string[] {
  const code = separator.charCodeAt(0);
  const cells: string[] = [];
  let start = 0;
  for (let at = 0; at < line.length; at++) {
    if (line.charCodeAt(at) !== code) continue;
    cells.push(line.slice(start, at));
    start = at + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

/**
 * Reads rows as RFC 4180 has them, with any line end. csv-parse would do, but that a quote left open makes it swallow
 * the rest of the file, where here it spoils one row.
 */
export class CsvReader {
  private readonly pieces: Iterator<string>;
  private readonly separator: string;
  private readonly width: number;
  private readonly cellEnd: RegExp;
  private readonly bareCell: RegExp;
  private readonly line = /[^\r\n]*/y;
  private text = '';
  private at = 0;
  private rowStart = 0;
  private isExhausted = false;
  private holdsRows = false;
  private number: number;

  /** `width` is how many cells a row should have, where that is known. */
  constructor(pieces: Iterable<string>, separator: string, { firstRow = 1, width = 0 } = {}) {
    this.width = width;
    this.pieces = pieces[Symbol.iterator]();
    this.separator = separator;
    this.number = firstRow - 1;
    const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
    this.cellEnd = new RegExp(` *(?=${escaped}|[\\r\\n]|$)`, 'y');
    this.bareCell = new RegExp(`[^${escaped}\\r\\n]*`, 'y');
  }

  /** The next row, blank ones included. */
  next(): Row | undefined {
    this.fill();
    if (this.at >= this.text.length) return undefined;
    this.rowStart = this.at;
    const number = ++this.number;
    requireRowInReach(number);
    const line = this.match(this.line);
    this.holdsRows = false;
    const hasQuote = line.includes('"');
    const cells = hasQuote ? this.quotedRowOfRightWidth() : split(line, this.separator);
    if (!cells || !hasQuote) this.at = this.rowStart + line.length;
    if (this.at - this.rowStart > MOST_PROBLEM_BYTES) throw rowTooLong();
    this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
    if (!cells) return { number, cells: split(line, this.separator), flaw: UNCLOSED_QUOTE };
    return this.holdsRows ? { number, cells, oddity: 'holdsRows' } : { number, cells };
  }

  /** The text of the row that was read last, with its line end. */
  source(): string {
    return this.text.slice(this.rowStart, this.at);
  }

  /** Keeps more than the longest row ahead, so that no row is cut by the end of a piece. */
  private fill(): void {
    while (!this.isExhausted && this.text.length - this.at <= MOST_PROBLEM_BYTES + 2) {
      const piece = this.pieces.next();
      if (piece.done) [this.isExhausted, this.text] = [true, withoutEndMark(this.text)];
      else [this.text, this.at] = [this.text.slice(this.at) + piece.value, 0];
    }
  }

  private match(pattern: RegExp, start = this.at): string {
    pattern.lastIndex = start;
    pattern.test(this.text);
    return this.text.slice(start, pattern.lastIndex);
  }

  /** A cell that holds whole rows is taken at its word only in a row that RFC 4180 allows. */
  private quotedRowOfRightWidth(): string[] | undefined {
    const cells = this.quotedRow();
    return this.holdsRows && cells?.length !== this.width ? undefined : cells;
  }

  private quotedRow(): string[] | undefined {
    const cells: string[] = [];
    for (;;) {
      const bare = this.match(this.bareCell);
      const quoted = /^ *"/.test(bare) ? this.closedQuote(this.at + bare.indexOf('"')) : undefined;
      if (quoted === undefined) {
        // Quotes that pair up inside a cell are its own, as in: "Best" yoghurt.
        if (/^ *"/.test(bare) && bare.split('"').length % 2 === 0) return undefined;
        this.at += bare.length;
      }
      cells.push(quoted ?? bare);
      if (this.text[this.at] !== this.separator) return cells;
      this.at++;
    }
  }

  /** The cell that opens at `open`, if its quote closes where a cell can end. */
  private closedQuote(open: number): string | undefined {
    const { text } = this;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0 || close - this.rowStart > MOST_PROBLEM_BYTES) return undefined;
    this.cellEnd.lastIndex = close + 1;
    if (!this.cellEnd.test(text)) return undefined;
    const cell = text.slice(open + 1, close);
    this.holdsRows ||= this.joinsWholeRows(cell, close);
    this.at = this.cellEnd.lastIndex;
    return cell.replaceAll('""', '"');
  }

  /** Two stray quotes, such as ditto or inch marks, look like one cell that runs from a whole row into another. */
  private joinsWholeRows(cell: string, close: number): boolean {
    const lastBreak = Math.max(cell.lastIndexOf('\n'), cell.lastIndexOf('\r'));
    if (lastBreak < 0 || !/\d/.test(cell)) return false;
    const starts = [this.rowStart, close - cell.length + lastBreak + 1];
    return starts.every(
      (start) => this.match(this.line, start).split(this.separator, this.width + 1).length === this.width,
    );
  }
}

import { MOST_PROBLEM_BYTES, rowTooLong } from '../limits.ts';

const [FEED, CARRIAGE] = [0x0a, 0x0d];

function placeOf(text: string, sought: string, from: number): number {
  const place = text.indexOf(sought, from);
  return place < 0 ? text.length : place;
}

/** The lines of a text that comes in pieces, each with its end, of whichever kind. */
export class Lines {
  private readonly pieces: Iterator<string>;
  private text = '';
  private start = 0;
  /** Where the next of each is, or the text's end. */
  private feed = -1;
  private carriage = -1;

  constructor(pieces: Iterable<string>) {
    this.pieces = pieces[Symbol.iterator]();
  }

  next(): string | undefined {
    for (;;) {
      const { text, start } = this;
      if (this.feed < start) this.feed = placeOf(text, '\n', start);
      if (this.carriage < start) this.carriage = placeOf(text, '\r', start);
      // The other half of a Windows line end may be in the next piece.
      const end = (this.carriage + 1 < this.feed ? this.carriage : this.feed) + 1;
      this.start = Math.min(end, text.length);
      if (this.start - start > MOST_PROBLEM_BYTES) throw rowTooLong();
      const line = text.slice(start, end);
      if (end <= text.length) return line;
      const piece = this.pieces.next();
      if (piece.done) return line || undefined;
      // `+` would leave a pair of strings, through which each later look would have to go.
      [this.text, this.start, this.feed, this.carriage] = [[line, piece.value].join(''), 0, -1, -1];
    }
  }
}

export function* linesIn(pieces: Iterable<string>): Generator<string> {
  const lines = new Lines(pieces);
  for (let line = lines.next(); line !== undefined; line = lines.next()) yield line;
}

export function lengthWithoutEnd(line: string): number {
  const end = line.charCodeAt(line.length - 1) === FEED ? line.length - 1 : line.length;
  return end > 0 && line.charCodeAt(end - 1) === CARRIAGE ? end - 1 : end;
}

export const withoutEnd = (line: string): string => line.slice(0, lengthWithoutEnd(line));

import { tooManyRows } from '../tables/limits.ts';
import type { Chunk } from './job.ts';

/** Some milliseconds of work: long against the trip to a worker, short against another caller's wait. */
const ITEMS_PER_CHUNK = 250;
const CHARACTERS_PER_CHUNK = 256 * 1024;

/** Gathers lines into chunks, and holds a batch to its limit. */
export class Chunker {
  items = 0;
  private readonly limit: number;
  private readonly chunks: Chunk[] = [];
  private text = '';
  private firstRow = 0;
  private offset = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** `line` includes its end. Blank ones are kept, so that a chunk can number its own rows. */
  add(line: string, row: number, isItem: boolean): void {
    if (this.text === '') this.firstRow = row;
    this.text += line;
    if (isItem && ++this.items > this.limit) throw tooManyRows(this.limit);
    if (this.items - this.offset >= ITEMS_PER_CHUNK || this.text.length >= CHARACTERS_PER_CHUNK) this.flush();
  }

  finish(): Chunk[] {
    this.flush();
    return this.chunks;
  }

  private flush(): void {
    const { text, firstRow, offset } = this;
    if (this.items > offset) this.chunks.push({ bytes: new TextEncoder().encode(text), firstRow, offset });
    this.text = '';
    this.offset = this.items;
  }
}

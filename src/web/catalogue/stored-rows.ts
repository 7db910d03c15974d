import type { TableCell } from '../../catalogue/schema.ts';
import type { Coded } from '../messages.ts';
import type { RowError } from './notes.ts';

export type Cells = readonly TableCell[];

export interface StoredRow {
  readonly cells: Cells;
  readonly warnings: readonly Coded[];
  readonly error?: RowError;
}

const ROWS_PER_PAGE = 2000;

const through = (blob: Blob, stream: CompressionStream | DecompressionStream): Response =>
  new Response(blob.stream().pipeThrough(stream));

/** All the rows of an answer. They may be a million, so they are kept compressed and outside the heap. */
export class StoredRows {
  private readonly stored: Blob[] = [];
  private latest: StoredRow[] = [];

  add(row: StoredRow): void {
    this.latest.push(row);
  }

  /** Puts the latest rows away, once they fill a page. */
  async tidy(): Promise<void> {
    if (this.latest.length < ROWS_PER_PAGE) return;
    const page = new Blob([JSON.stringify(this.latest)]);
    this.latest = [];
    this.stored.push(await through(page, new CompressionStream('gzip')).blob());
  }

  async *pages(): AsyncGenerator<readonly StoredRow[]> {
    for (const page of this.stored) yield (await through(page, new DecompressionStream('gzip')).json()) as StoredRow[];
    yield this.latest;
  }
}

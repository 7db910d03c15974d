import { MIB } from '../../tables/limits.ts';

/** Most parts of a form are tiny. */
const FIRST_BLOCK = 64 * 1024;

/** Gathers a file's bytes into blocks that can be moved to a worker. */
export class BlockWriter {
  size = 0;
  private readonly full: Uint8Array<ArrayBuffer>[] = [];
  private block = new Uint8Array(FIRST_BLOCK);
  private filled = 0;

  add(bytes: Buffer): void {
    this.size += bytes.length;
    for (let rest = bytes; rest.length > 0; ) {
      const copied = rest.copy(this.block, this.filled);
      rest = rest.subarray(copied);
      this.filled += copied;
      if (this.filled < this.block.length) continue;
      this.full.push(this.block);
      [this.block, this.filled] = [new Uint8Array(MIB), 0];
    }
  }

  finish(): Uint8Array<ArrayBuffer>[] {
    return this.filled > 0 ? [...this.full, this.block.subarray(0, this.filled)] : this.full;
  }
}

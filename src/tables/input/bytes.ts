import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { Gunzip } from 'minizlib';
import { type LotwiseError, refusal } from '../../contract/errors.ts';
import { sumOf } from '../../numerics/statistics.ts';

/** A file of the command's. Each pass reads it anew, so no limit on size is needed. */
export interface DiskFile {
  readonly path: string;
  readonly isGzipped: boolean;
}

/** A file's bytes: the pieces that it was received in, or its place on disk. Either can go to a worker. */
export type Blocks = readonly Uint8Array[] | DiskFile;

export const isOnDisk = (blocks: Blocks): blocks is DiskFile => 'path' in blocks;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** For a `catch`: a path that the user gave cannot be read. */
export const unreadable =
  (path: string) =>
  ({ code }: NodeJS.ErrnoException): never => {
    const cause = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw refusal('unreadable-file', `"${path}" ${cause}. Check the path.`);
  };

/** Opened each time, since most passes stop early and would leave it open. */
function readAt(path: string, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  try {
    const file = openSync(path, 'r');
    try {
      return bytes.subarray(0, readSync(file, bytes, 0, length, start));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    return unreadable(path)(error as NodeJS.ErrnoException);
  }
}

/** The text of a piece stays in the processor's cache, and gzip makes at most 64 MiB of one. */
const PIECE_BYTES = 64 * 1024;

function* piecesAt(path: string): Generator<Buffer> {
  for (let start = 0; ; start += PIECE_BYTES) {
    const piece = readAt(path, start, PIECE_BYTES);
    if (piece.length > 0) yield piece;
    if (piece.length < PIECE_BYTES) return;
  }
}

/** Node's own streams unpack only between turns of the event loop. */
function* unpackedAt(path: string): Generator<Buffer> {
  const unpacked: Buffer[] = [];
  let isDamaged = false;
  const gunzip = new Gunzip({}).on('data', (piece) => unpacked.push(piece)).on('error', () => (isDamaged = true));
  const taken = (): Buffer[] => {
    if (isDamaged) throw refusal('unreadable-file', `"${path}" is not a whole gzip file. Pack or copy it again.`);
    return unpacked.splice(0).filter(({ length }) => length > 0);
  };
  for (const piece of piecesAt(path)) {
    gunzip.write(piece);
    yield* taken();
  }
  gunzip.end();
  yield* taken();
}

export function piecesOf(blocks: Blocks): Iterable<Uint8Array> {
  if (!isOnDisk(blocks)) return blocks;
  return blocks.isGzipped ? unpackedAt(blocks.path) : piecesAt(blocks.path);
}

/** Enough to tell what kind of file it is. */
export function startOf(blocks: Blocks): Buffer {
  const [first = new Uint8Array()] = piecesOf(blocks);
  return asBuffer(first).subarray(0, 4096);
}

/** Of the bytes, after any `name`. */
export function digestOf(blocks: Blocks, name = ''): string {
  const hash = createHash('sha256').update(name);
  for (const piece of piecesOf(blocks)) hash.update(piece);
  return hash.digest('hex');
}

/** For what cannot be read in pieces. */
export function wholeOf(blocks: Blocks, mostBytes: number, tooLarge: () => LotwiseError): Buffer {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (const piece of piecesOf(blocks)) {
    size += piece.length;
    if (size > mostBytes) throw tooLarge();
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** A file that is read here and there. */
export interface Ranges {
  readonly size: number;
  read(start: number, end: number): Buffer;
}

/** Not of a file that is gzipped. */
export function rangesOf(blocks: Blocks): Ranges {
  if (isOnDisk(blocks))
    return { size: statSync(blocks.path).size, read: (start, end) => readAt(blocks.path, start, end - start) };
  return {
    size: sumOf(blocks.map(({ length }) => length)),
    read(start, end) {
      const parts: Uint8Array[] = [];
      let offset = 0;
      for (const block of blocks) {
        if (offset < end && offset + block.length > start)
          parts.push(block.subarray(Math.max(start - offset, 0), end - offset));
        offset += block.length;
      }
      return Buffer.concat(parts);
    },
  };
}

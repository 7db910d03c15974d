import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { LotwiseError, refusal } from '../../../contract/errors.ts';
import { MOST_BATCH_BYTES, tooLargeUnpacked } from '../../limits.ts';
import { plainXml } from './plain-xml.ts';

const MOST_PARTS = 10_000;

/** A workbook's XML parts, unpacked, by their paths in lower case. */
export type Parts = ReadonlyMap<string, readonly Buffer[]>;

export function damagedWorkbook(): LotwiseError {
  return refusal(
    'unreadable-file',
    'The file is not a whole XLSX workbook. Open it, and save it again as XLSX or CSV.',
  );
}

/** The sizes that an archive declares allow a quick refusal; the bytes are counted too, because it may lie. */
export async function unpack(file: Buffer): Promise<Parts> {
  try {
    const zip = await yauzl.fromBufferPromise(file, { validateEntrySizes: false, autoClose: false });
    if (zip.entryCount > MOST_PARTS) throw refusal('too-large', 'The workbook is over the limit of 10,000 parts.');
    const entries: yauzl.Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MOST_BATCH_BYTES) throw tooLargeUnpacked();

    const parts = new Map<string, Buffer[]>();
    let unpacked = 0;
    for (const entry of entries.filter(({ fileName }) => /\.(xml|rels)$/i.test(fileName))) {
      const pieces: Buffer[] = [];
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        unpacked += piece.length;
        if (unpacked > MOST_BATCH_BYTES) throw tooLargeUnpacked();
        pieces.push(piece);
      }
      // A digit that changed on the way would be a plausible wrong number.
      if (pieces.reduce((sum, piece) => crc32(piece, sum), 0) !== entry.crc32) throw damagedWorkbook();
      parts.set(entry.fileName.toLowerCase(), plainXml(pieces));
    }
    return parts;
  } catch (error) {
    throw error instanceof LotwiseError ? error : damagedWorkbook();
  }
}

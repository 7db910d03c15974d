import iconv from 'iconv-lite';
import { refusal } from '../../contract/errors.ts';

/** A request's body, in the pieces that it was received in. */
export type Blocks = Uint8Array[];

const BYTE_ORDER_MARKS = [
  ['utf-8', 'efbbbf'],
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** `signature` is in hexadecimal. */
export function startsWith([first]: Blocks, signature: string): boolean {
  return first !== undefined && asBuffer(first).toString('hex', 0, signature.length / 2) === signature;
}

/** A ZIP archive, as every XLSX workbook is. */
export function isWorkbook(blocks: Blocks): boolean {
  return startsWith(blocks, '504b0304');
}

export function markedEncoding(blocks: Blocks): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => startsWith(blocks, mark))?.[0];
}

function isUtf8(blocks: Blocks): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const block of blocks) decoder.decode(block, { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** UTF-16 without a mark shows in its zeros: digits and separators have one in every other byte. */
function unmarkedUtf16([first = new Uint8Array()]: Blocks): string | undefined {
  const sample = first.subarray(0, 400);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= sample.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Many clients declare UTF-8 whatever they send, so that is tested and not believed. */
export function encodingOf(blocks: Blocks, charset: string | undefined): string {
  const evident = markedEncoding(blocks) ?? unmarkedUtf16(blocks);
  if (evident) return evident;
  if (isUtf8(blocks)) return 'utf-8';
  if (!charset || /^(utf-?8|(us-)?ascii|iso-8859-1|latin1)$/.test(charset)) return 'windows-1252';
  if (iconv.encodingExists(charset)) return charset as string;
  throw refusal('unreadable-file', 'The charset in Content-Type is not known. Save the file as UTF-8.');
}

/** The text, a piece at a time and without its byte-order mark. Takes the blocks out of the list, to free them. */
export function* decode(blocks: Blocks, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  for (let block = blocks.shift(); block; block = blocks.shift()) yield decoder.write(asBuffer(block));
  yield decoder.end() ?? '';
}

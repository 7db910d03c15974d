import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { detectAll, type IDetectedMap } from 'jschardet';
import { LotwiseError, refusal } from '../../contract/errors.ts';
import { worked } from '../../contract/work.ts';
import type { Blocks } from './bytes.ts';
import { asBuffer, piecesOf, startOf } from './bytes.ts';
import { linesIn } from './lines.ts';

export function hasUtf8Mark(blocks: Blocks): boolean {
  return startOf(blocks).toString('hex', 0, 3) === 'efbbbf';
}

/** The text, a piece at a time and without its byte-order mark. */
export function* decode(blocks: Blocks, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  for (const block of piecesOf(blocks)) {
    worked(block.length);
    yield decoder.write(asBuffer(block));
  }
  yield decoder.end() ?? '';
}

function isUtf8(blocks: Blocks): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    // Of a block of ASCII, only the first byte can be wrong: after half a character.
    for (const block of piecesOf(blocks))
      decoder.decode(isAscii(block) ? block.subarray(0, 1) : block, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof LotwiseError) throw error;
    return false;
  }
}

/** What Windows saves text in. With the DOS, Mac and ISO pages too, a short file often fits a wrong one best. */
const CODE_PAGES = ['cp1250', 'cp1251', 'cp1252', 'cp1253', 'cp1254', 'cp1255', 'cp1256', 'cp932', 'gb18030', 'cp949'];
/** In the detector's confidence. Without it, one short Western file in seven is taken for a Central European one. */
const WESTERN_HEAD_START = 0.005;
/** Plain lines help to show the language, but many of them drown the rest. */
const CONTEXT_LINES = 4;
const SAMPLE_BYTES = 32 * 1024;

/** A few lines from the top, and from each line beyond ASCII, with a character for each byte. */
function sampleOf(blocks: Blocks): string {
  let sample = '';
  let wanted = CONTEXT_LINES;
  for (const line of linesIn(decode(blocks, 'latin1'))) {
    if (/\P{ASCII}/u.test(line)) wanted = CONTEXT_LINES;
    if (wanted-- > 0) sample += line;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return sample;
}

function codePageOf(blocks: Blocks): string {
  // The detector takes control characters, and a start such as "BM", for signs of a binary file.
  const sample = ` ${sampleOf(blocks).replace(/[^ -\xff]+/g, '\n')}`;
  // It has learnt from prose, and tills write in capitals.
  const guesses = [sample, sample.toLowerCase()].flatMap((text) =>
    detectAll(text, { detectEncodings: CODE_PAGES, minimumThreshold: 0 }),
  );
  const scoreOf = ({ encoding, confidence }: IDetectedMap): number =>
    confidence + (encoding === 'Windows-1252' ? WESTERN_HEAD_START : 0);
  return guesses.sort((one, other) => scoreOf(other) - scoreOf(one))[0]?.encoding?.toLowerCase() ?? 'windows-1252';
}

/** A mark, or the zeros between digits and separators. iconv-lite finds the byte order, which the detector gets wrong. */
const UTF_16 = /^(?:\xff\xfe|\xfe\xff)|(?:\0[ -~]){3}/;
const UTF_32 = /^(?:\xff\xfe\0\0|\0\0\xfe\xff)/;
/** Many clients declare one of these whatever they send. */
const DEFAULT_CHARSETS = /^(?:utf-?8|(?:us-)?ascii|iso-8859-1|latin1)$/;

/** Unicode shows in the bytes. For a code page, the declared `charset` counts before a guess. */
export function encodingOf(blocks: Blocks, charset: string | undefined): string {
  const start = startOf(blocks).toString('latin1');
  if (UTF_32.test(start)) return 'utf-32';
  if (UTF_16.test(start)) return 'utf-16';
  if (hasUtf8Mark(blocks) || isUtf8(blocks)) return 'utf-8';
  if (!charset || DEFAULT_CHARSETS.test(charset)) return codePageOf(blocks);
  if (iconv.encodingExists(charset)) return charset as string;
  throw refusal('unreadable-file', 'The charset in Content-Type is not known. Save the file as UTF-8.');
}

/** The text of a file that is no workbook, a piece at a time. */
export function textOfFile({ blocks, charset }: { blocks: Blocks; charset: string | undefined }): Generator<string> {
  return decode(blocks, encodingOf(blocks, charset));
}

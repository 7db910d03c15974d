import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { isBag } from '../contract/bag.ts';
import type { LotwiseError } from '../contract/errors.ts';
import { refusal } from '../contract/errors.ts';
import { BlockWriter } from '../http/upload/blocks.ts';
import type { Blocks } from '../tables/input/bytes.ts';
import { unreadable, wholeOf } from '../tables/input/bytes.ts';
import { textOfFile } from '../tables/input/decode.ts';
import { isGzip } from '../tables/input/signatures.ts';
import { MOST_BATCH_BYTES } from '../tables/limits.ts';

/** Gzip is told by the content. A pipe can be read only once, and so is held. */
export async function blocksAt(path: string): Promise<Blocks> {
  if ((await stat(path).catch(unreadable(path))).isFile())
    return { path, isGzipped: isGzip({ path, isGzipped: false }) };
  const writer = new BlockWriter();
  writer.add(await readFile(path).catch(unreadable(path)));
  return writer.finish();
}

/** In whatever encoding an editor saved it. */
export async function jsonAt(path: string): Promise<Record<string, unknown>> {
  const tooLarge = (): LotwiseError =>
    refusal('too-large', `"${path}" is over the limit of 256 MiB for settings or one problem.`);
  const blocks = [wholeOf(await blocksAt(path), MOST_BATCH_BYTES, tooLarge)];
  const text = [...textOfFile({ blocks, charset: undefined })].join('');
  try {
    const value: unknown = JSON.parse(text);
    if (isBag(value)) return value;
  } catch (error) {
    throw refusal('invalid-request', `"${path}" is not JSON: ${(error as Error).message}.`);
  }
  throw refusal('invalid-request', `"${path}" must hold one JSON object, in { }.`);
}

/** The file appears whole or not at all. */
export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFileAtomic(path, Buffer.from(content));
}

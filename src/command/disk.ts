import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { isBag } from '../contract/bag.ts';
import { refusal } from '../contract/errors.ts';
import { textOfFile } from '../tables/input/decode.ts';
import { MOST_BATCH_BYTES, tooManyBytes } from '../tables/limits.ts';

/** For a `catch`: a path that the user gave cannot be read. */
export const unreadable =
  (path: string) =>
  ({ code }: NodeJS.ErrnoException): never => {
    const cause = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw refusal('unreadable-file', `"${path}" ${cause}. Check the path.`);
  };

export async function bytesAt(path: string): Promise<Buffer> {
  if ((await stat(path).catch(unreadable(path))).size > MOST_BATCH_BYTES) throw tooManyBytes();
  return readFile(path).catch(unreadable(path));
}

/** In whatever encoding an editor saved it. */
export async function jsonAt(path: string): Promise<Record<string, unknown>> {
  const text = [...textOfFile({ blocks: [await bytesAt(path)], charset: undefined })].join('');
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

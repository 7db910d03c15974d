import { Check } from 'typebox/schema';
import { FirstShop, migrated } from './first-version.ts';
import { type KeptShop, StoredShop } from './shop.ts';

/* A shop as it is kept in the browser and saved in a file. Both have this envelope, and differ only in where the files' bytes lie. */

const [FORMAT, VERSION] = ['lotwise-shop', 2];

export interface Envelope {
  readonly format: string;
  readonly version: number;
  readonly shop: StoredShop;
}

/** Its message completes a sentence about the file or the kept shop. */
export class Unopenable extends Error {}

/** FNV-1a, started from the length. It tells a file from a changed or damaged one. */
export function checksumOf(content: Uint8Array): number {
  let checksum = content.length;
  for (const byte of content) checksum = Math.imul(checksum ^ byte, 16_777_619);
  return checksum;
}

export const checksumOfJson = (value: unknown): number => checksumOf(new TextEncoder().encode(JSON.stringify(value)));

export function envelopeOf({ files, ...rest }: KeptShop): Envelope {
  return { format: FORMAT, version: VERSION, shop: { ...rest, files: files.map(({ content: _, ...entry }) => entry) } };
}

/** The whole shop, or none of it. */
export function shopIn(stored: unknown, contentOf: (id: string) => Uint8Array<ArrayBuffer> | undefined): KeptShop {
  const { format, version, shop } = (stored ?? {}) as Partial<Record<keyof Envelope, unknown>>;
  if (format !== FORMAT) throw new Unopenable('is not a shop that lotwise saved');
  if (typeof version === 'number' && version > VERSION)
    throw new Unopenable('was saved by a newer lotwise. Open it there, or update this one');
  if ((version !== 1 && version !== VERSION) || !Check(version === 1 ? FirstShop : StoredShop, shop))
    throw new Unopenable('is damaged');
  const whole = version === 1 ? migrated(shop as FirstShop) : (shop as StoredShop);
  const files = whole.files.map((entry) => {
    const content = contentOf(entry.id);
    if (!content || checksumOf(content) !== entry.checksum)
      throw new Unopenable(`is damaged: it has lost "${entry.name}"`);
    return { ...entry, content };
  });
  return { ...whole, files };
}

const CHARACTERS_AT_ONCE = 8192;

function inBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + CHARACTERS_AT_ONCE)));
  return btoa(pieces.join(''));
}

export function savedText(shop: KeptShop): string {
  const contents = Object.fromEntries(shop.files.map(({ id, content }) => [id, inBase64(content)]));
  return JSON.stringify({ ...envelopeOf(shop), contents }, undefined, 1);
}

export function savedShopIn(text: string): KeptShop {
  try {
    const saved = JSON.parse(text) as { contents: Record<string, unknown> };
    return shopIn(saved, (id) => {
      const content = saved.contents[id];
      return typeof content === 'string' ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : undefined;
    });
  } catch (error) {
    throw error instanceof Unopenable ? error : new Unopenable('is damaged, or is not a shop that lotwise saved');
  }
}

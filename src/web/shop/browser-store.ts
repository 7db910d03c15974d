import { clear, createStore, entries, promisifyRequest } from 'idb-keyval';
import { envelopeOf, shopIn } from '../../kept/format.ts';
import type { KeptShop } from '../../kept/shop.ts';

const SHOP = 'shop';
const keyOf = (id: string): string => `file ${id}`;

/** Another tab has written or forgotten the kept shop since this one read it. */
export class Overtaken extends Error {}

/** The one shop that this browser keeps. Each file has its own entry, so that a keystroke does not write them all again. */
export class BrowserStore {
  private readonly store = createStore('lotwise', 'kept');
  /** What this tab last read or wrote, as JSON. */
  private known: unknown;

  async read(): Promise<KeptShop | undefined> {
    const kept = new Map(await entries<string, unknown>(this.store));
    const contentOf = (id: string): Uint8Array<ArrayBuffer> | undefined =>
      kept.get(keyOf(id)) as Uint8Array<ArrayBuffer> | undefined;
    const shop = kept.has(SHOP) ? shopIn(JSON.parse(String(kept.get(SHOP))), contentOf) : undefined;
    // One that cannot be opened stays unknown, and so is never written over.
    this.known = kept.get(SHOP);
    return shop;
  }

  /** All or nothing: after a failure the store holds the shop as it was before. */
  async write(shop: KeptShop): Promise<void> {
    const text = JSON.stringify(envelopeOf(shop));
    await this.store('readwrite', async (table) => {
      const [stored, keys] = await Promise.all([
        promisifyRequest(table.get(SHOP)),
        promisifyRequest(table.getAllKeys()),
      ]);
      if (stored !== this.known) throw new Overtaken();
      const contents = new Map(shop.files.map(({ id, content }) => [keyOf(id), content]));
      try {
        for (const key of keys) if (!contents.delete(String(key))) table.delete(key);
        for (const [key, content] of contents) table.put(content, key);
        table.put(text, SHOP);
      } catch (error) {
        table.transaction.abort();
        throw error;
      }
      await promisifyRequest(table.transaction);
    });
    this.known = text;
  }

  async forget(): Promise<void> {
    await clear(this.store);
    this.known = undefined;
  }
}

import { clear, createStore, promisifyRequest } from 'idb-keyval';
import { envelopeOf, shopIn } from '../../kept/format.ts';
import { type History, newId, type Step, type Way } from '../../kept/history.ts';
import type { ShopFile } from '../../kept/shop-file.ts';

/** All that a browser keeps. */
export interface Kept extends History {
  /** The day on which the shop last went into a file. */
  readonly savedOn?: string;
}

/** It is written with the shop, and is small enough to be read before each write. */
type Label = Record<Way, readonly string[]> & {
  readonly revision: string;
  /** Of the shop's format. Steps fit no other. */
  readonly version: number;
  readonly savedOn?: string;
};

type StoredStep = Omit<Step, 'contents'> & { readonly files: readonly string[] };

const [SHOP, LABEL] = ['shop', 'label'];
const fileKey = (id: string): string => `file ${id}`;
const stepKey = ({ key }: Step): string => `step ${key}`;

/** Another tab has written or forgotten the kept shop since this one read it. */
export class Overtaken extends Error {}

/** A shop that the first release kept has no label. */
async function revisionIn(table: IDBObjectStore): Promise<unknown> {
  const label = await promisifyRequest<Label | undefined>(table.get(LABEL));
  return label?.revision ?? promisifyRequest(table.get(SHOP));
}

/** The entries that never change, by their keys. */
function piecesOf({ shop, undo, redo }: History): Map<string, ShopFile['content'] | Step> {
  const pieces = new Map<string, ShopFile['content'] | Step>(
    shop.files.map(({ id, content }) => [fileKey(id), content]),
  );
  for (const step of [...undo, ...redo]) {
    pieces.set(stepKey(step), step);
    for (const [id, content] of step.contents) pieces.set(fileKey(id), content);
  }
  return pieces;
}

const asStored = ({ contents, ...step }: Step): StoredStep => ({ ...step, files: [...contents.keys()] });

function keptIn(entries: ReadonlyMap<string, unknown>): Kept {
  const contentOf = (id: string): ShopFile['content'] => entries.get(fileKey(id)) as ShopFile['content'];
  const shop = shopIn(JSON.parse(String(entries.get(SHOP))), contentOf);
  const label = entries.get(LABEL) as Label | undefined;
  const stepsOf = (keys: readonly string[]): Step[] => {
    const stored = keys.map((key) => entries.get(key) as StoredStep | undefined);
    const lastLost = stored.findLastIndex((step) => !step?.files.every(contentOf));
    return (stored.slice(lastLost + 1) as StoredStep[]).map(({ files, ...step }) => ({
      ...step,
      contents: new Map(files.map((id) => [id, contentOf(id)])),
    }));
  };
  const { undo = [], redo = [] } = label?.version === envelopeOf(shop).version ? label : {};
  return { shop, undo: stepsOf(undo), redo: stepsOf(redo), savedOn: label?.savedOn };
}

/** The one shop that this browser keeps. Each file and step has its own entry, so that a keystroke does not write them all again. */
export class BrowserStore {
  private readonly store = createStore('lotwise', 'kept');
  /** The revision that this tab last took or wrote, and the entries that it has with it. */
  private known: { revision?: unknown; pieces: ReadonlyMap<string, unknown> } = { pieces: new Map() };

  /** Whether the store holds something else than this tab last took or wrote. */
  isAhead(): Promise<boolean> {
    return this.store('readonly', async (table) => (await revisionIn(table)) !== this.known.revision);
  }

  /** A shop that cannot be opened, or that `take` declines, stays unknown, and so is never written over. */
  async read(take: (kept: Kept | undefined) => boolean): Promise<void> {
    const { revision, entries } = await this.store('readonly', async (table) => {
      const keys = (await promisifyRequest(table.getAllKeys())).map(String);
      const entryAt = async (key: string): Promise<[string, unknown]> => {
        const held = this.known.pieces.get(key);
        return [key, held instanceof Uint8Array ? held : await promisifyRequest(table.get(key))];
      };
      return { entries: new Map(await Promise.all(keys.map(entryAt))), revision: await revisionIn(table) };
    });
    const kept = entries.has(SHOP) ? keptIn(entries) : undefined;
    if (take(kept)) this.known = { revision, pieces: entries };
  }

  /** All or nothing: after a failure the store holds the shop as it was before. */
  async write(kept: Kept): Promise<void> {
    const [envelope, pieces] = [envelopeOf(kept.shop), piecesOf(kept)];
    const label: Label = {
      revision: newId(),
      version: envelope.version,
      savedOn: kept.savedOn,
      undo: kept.undo.map(stepKey),
      redo: kept.redo.map(stepKey),
    };
    await this.store('readwrite', async (table) => {
      if ((await revisionIn(table)) !== this.known.revision) throw new Overtaken();
      const { pieces: stored } = this.known;
      try {
        for (const key of stored.keys()) if (!pieces.has(key)) table.delete(key);
        for (const [key, piece] of pieces)
          if (!stored.has(key)) table.put(piece instanceof Uint8Array ? piece : asStored(piece), key);
        table.put(JSON.stringify(envelope), SHOP);
        table.put(label, LABEL);
      } catch (error) {
        table.transaction.abort();
        throw error;
      }
      await promisifyRequest(table.transaction);
    });
    this.known = { revision: label.revision, pieces };
  }

  async forget(): Promise<void> {
    await clear(this.store);
    this.known = { pieces: new Map() };
  }
}

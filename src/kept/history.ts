import { isSame, type Patch, patchBetween, patched } from './patches.ts';
import type { KeptShop } from './shop.ts';
import type { ShopFile } from './shop-file.ts';

/* Undo and redo, on whole states of a shop. Each is held as its difference from the next, whatever fields a shop has. */

/** Something that the buyer did. Changes with one id, such as the keystrokes in a field, are one step. */
export interface Deed {
  readonly id: string;
  /** They complete "Undo takes back". */
  readonly words: string;
}

export interface Step extends Deed {
  /** Another for each patch. */
  readonly key: string;
  /** As JSON, with each file's id in place of its bytes. */
  readonly patch: string;
  readonly contents: ReadonlyMap<string, ShopFile['content']>;
  /** An answer was written into the shop after this state was left. */
  readonly missesAnswer?: boolean;
}

export interface History {
  readonly shop: KeptShop;
  /** In both, the last is the nearest. */
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
}

export type Way = 'undo' | 'redo';

/** Enough for a count of every shelf, and the morning around it. */
export const MOST_STEPS = 1000;
/** In bytes, with the files that only earlier states have. The last step is kept whatever its size. */
export const MOST_HELD = 32 * 1024 * 1024;

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const historyOf = (shop: KeptShop): History => ({ shop, undo: [], redo: [] });

function stepBetween(from: KeptShop, to: KeptShop, { id, words, missesAnswer }: Deed & Partial<Step>): Step {
  const contents = new Map<string, ShopFile['content']>();
  const patch = JSON.stringify(patchBetween(from, to), function (this: ShopFile, _name, value: unknown) {
    if (!(value instanceof Uint8Array)) return value;
    contents.set(this.id, this.content);
    return { bytesOf: this.id };
  });
  return { id, words, missesAnswer, key: newId(), patch, contents };
}

function shopAfter(shop: KeptShop, { patch, contents }: Step): KeptShop {
  const withBytes = (name: string, value: { bytesOf?: string } | null): unknown =>
    (name === 'content' && contents.get(value?.bytesOf ?? '')) || value;
  return patched(shop, JSON.parse(patch, withBytes) as Patch) as KeptShop;
}

function bounded(steps: readonly Step[], { files }: KeptShop): Step[] {
  const counted = new Set(files.map(({ id }) => id));
  let held = 0;
  const tooOld = steps.findLastIndex(({ patch, contents }, at) => {
    held += patch.length;
    for (const [id, { length }] of contents) {
      if (!counted.has(id)) held += length;
      counted.add(id);
    }
    return at < steps.length - 1 && held > MOST_HELD;
  });
  return steps.slice(tooOld + 1).slice(-MOST_STEPS);
}

/** With another shop in the present one's place, and no step between the two. */
function withShop(history: History, shop: KeptShop, marks: Partial<Step> = {}): History {
  const ledFromShop = (steps: readonly Step[]): readonly Step[] => {
    const last = steps.at(-1);
    return last ? steps.with(-1, stepBetween(shop, shopAfter(history.shop, last), { ...last, ...marks })) : steps;
  };
  return isSame(shop, history.shop)
    ? history
    : { shop, undo: ledFromShop(history.undo), redo: ledFromShop(history.redo) };
}

/** What an answer shows of the shop is no step, and leaves what can be redone. */
export const withAnswer = (history: History, shop: KeptShop): History =>
  withShop(history, shop, { missesAnswer: true });

/** The clock is not put back, or a morning that was undone would start again by itself. */
const byClockOf = (shop: KeptShop, { workedOn }: KeptShop): KeptShop =>
  workedOn > shop.workedOn ? { ...shop, workedOn } : shop;

export function withEntry(history: History, shop: KeptShop, deed: Deed): History {
  if (isSame(byClockOf(history.shop, shop), shop)) return withShop(history, shop);
  const last = history.undo.at(-1);
  if (last?.id !== deed.id)
    return { shop, undo: bounded([...history.undo, stepBetween(shop, history.shop, deed)], shop), redo: [] };
  const before = { shop: shopAfter(history.shop, last), undo: history.undo.slice(0, -1), redo: [] };
  return withEntry(before, shop, last);
}

/** Undoes or redoes the nearest step. */
export function stepped(history: History, way: Way): History {
  const step = history[way].at(-1);
  if (!step) return history;
  const shop = shopAfter(history.shop, step);
  const back = way === 'undo' ? 'redo' : 'undo';
  const moved = {
    ...history,
    shop,
    [way]: history[way].slice(0, -1),
    [back]: [...history[back], stepBetween(shop, history.shop, step)],
  };
  return withShop(moved, byClockOf(shop, history.shop));
}

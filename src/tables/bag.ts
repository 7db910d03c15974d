import type { Bag } from '../contract/bag.ts';
import { isBag } from '../contract/bag.ts';
import type { Field } from './columns/fields.ts';

/* The nested object that a row of cells becomes. */

/** Returns false if the place is taken: by text, say, where this would make it an object. */
export function put(item: Bag, keys: Field['keys'], value: unknown): boolean {
  let node = item;
  const last = keys.length - 1;
  for (let at = 0; at < last; at++) {
    const key = keys[at] as string;
    node[key] ??= typeof keys[at + 1] === 'number' ? [] : {};
    if (typeof node[key] !== 'object') return false;
    node = node[key] as Bag;
  }
  const key = keys[last] as string;
  if (node[key] !== undefined) return false;
  node[key] = value;
  return true;
}

/** Closes the gaps that empty cells leave in numbered columns, in place. */
export function closeGaps(node: Bag): void {
  for (const [key, value] of Object.entries(node)) {
    if (Array.isArray(value)) node[key] = value.filter(() => true);
    else if (isBag(value)) closeGaps(value);
  }
}

import type { Static } from 'typebox';
import { Type } from 'typebox';
import { component, open } from './fields.ts';
import { groupedBy } from './lists.ts';

/* What the routes that take many items share. */

/** A longer number would lose digits on the way. As text, an id can be any length. */
export const LARGEST_ID = 1e15;

export const ItemId = Type.Unsafe<string | number>({
  description: 'Yours, and echoed as it came.',
  oneOf: [{ type: 'string' }, { type: 'number', minimum: -LARGEST_ID, maximum: LARGEST_ID }],
});

export type ItemId = string | number;

/** The same for a number and its text, and empty for none. */
export const idKey = (id: ItemId | undefined): string => String(id ?? '');

export const BatchSummary = open(
  { items: Type.Integer(), solved: Type.Integer(), failed: Type.Integer() },
  component('BatchSummary'),
);
export type BatchSummary = Static<typeof BatchSummary>;

/** An id of an item that may not have passed its check. */
export function idIn(item: unknown, field = 'id'): ItemId | undefined {
  const id = (item as Record<string, unknown> | null)?.[field];
  return typeof id === 'string' || (typeof id === 'number' && Math.abs(id) <= LARGEST_ID) ? id : undefined;
}

/** The same for ids that differ only as a hand or a spreadsheet makes them: in case, spaces, Unicode form or leading zeros. */
export const lookOf = (id: string): string =>
  id
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cc}\p{Cf}]/gu, '')
    .replace(/(?<=^\d+)\.0+$|\.$/, '')
    .replace(/^0+(?=.)/, '');

/** The ids that a person would read as one, in sets of two or more. */
export const lookalikesAmong = (ids: Iterable<string>): string[][] =>
  [...groupedBy([...ids], lookOf).values()].filter((alike) => alike.length > 1);

/** Finds the id that a text is or looks like. A list may tell lookalikes apart, so one that looks like several finds none. */
export function finderOfIds(ids: Iterable<string>): (text: string) => string | undefined {
  const known = new Set(ids);
  const byLook = groupedBy([...known], lookOf);
  return (text) => {
    if (known.has(text)) return text;
    const [only, other] = byLook.get(lookOf(text)) ?? [];
    return other === undefined ? only : undefined;
  };
}

/** Gives an id that is not known the Unicode form of one that is, or else of the first that it was asked about. */
export function formsOf(known: Iterable<ItemId | undefined>): <Id extends ItemId | undefined>(id: Id) => Id {
  const exact = new Set(known);
  const byForm = new Map([...exact].reverse().map((id) => [idKey(id).normalize(), id]));
  return (id) => {
    if (typeof id !== 'string' || exact.has(id) || !/\P{ASCII}/u.test(id)) return id;
    if (!byForm.has(id.normalize())) byForm.set(id.normalize(), id);
    return byForm.get(id.normalize()) as typeof id;
  };
}

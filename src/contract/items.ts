import type { Static } from 'typebox';
import { Type } from 'typebox';
import type { Failure } from './errors.ts';
import { failureOf, refusal } from './errors.ts';
import { component, open } from './fields.ts';
import { quoted } from './wording.ts';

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

/** The ids that a person would read as one, in sets of two or more. An ERP may still tell them apart. */
export function lookalikesAmong(ids: Iterable<string>): string[][] {
  const byLook = new Map<string, string[]>();
  for (const id of ids) {
    const look = id
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cc}\p{Cf}]/gu, '')
      .replace(/\.$/, '');
    if (!byLook.get(look)?.push(id)) byLook.set(look, [id]);
  }
  return [...byLook.values()].filter((alike) => alike.length > 1);
}

/** An id that comes twice in one store fails both times, since either could be the right one. */
export function withoutTwins<Entry extends { id: ItemId | undefined; location?: ItemId; error?: Failure }>(
  entries: readonly Entry[],
): Entry[] {
  const keyOf = ({ id, location }: Entry): string => JSON.stringify([String(id), idKey(location)]);
  const counts = new Map<string, number>();
  for (const key of entries.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return entries.map((entry) => {
    if (entry.error || counts.get(keyOf(entry)) === 1) return entry;
    const message = `Several items have the id ${quoted(String(entry.id))}. Give each its own, or merge them.`;
    return { ...entry, error: failureOf(refusal('invalid-request', message, '/id')) };
  });
}

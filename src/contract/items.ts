import Type, { type Static } from 'typebox';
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

export const BatchSummary = open(
  { items: Type.Integer(), solved: Type.Integer(), failed: Type.Integer() },
  component('BatchSummary'),
);
export type BatchSummary = Static<typeof BatchSummary>;

/** The id of an item that may not have passed its check. */
export function idIn(item: unknown): ItemId | undefined {
  const id = (item as { id?: unknown } | null)?.id;
  return typeof id === 'string' || (typeof id === 'number' && Math.abs(id) <= LARGEST_ID) ? id : undefined;
}

export function idTwice(id: ItemId | undefined): Failure {
  return failureOf(
    refusal(
      'invalid-request',
      `Several items have the id ${quoted(String(id))}. Give each its own, or merge them.`,
      '/id',
    ),
  );
}

import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Edit } from '../../kept/placed.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { someOf } from '../format.ts';
import { Trouble, Working } from '../notices.tsx';
import { useRemote } from '../remote.ts';
import { ask } from '../shop/call.ts';
import { narrowed } from '../shop/submission.ts';
import type { Context } from './context.ts';
import { type EditedOrder, editOf, keyOf, packsOf, typedFor } from './edited.ts';

interface Props {
  readonly edited: EditedOrder;
  readonly context: Context;
  onEdits(edits: readonly Edit[]): void;
}

/** Holds the buyer's own quantities, and has the service choose the other lines around them. */
export function Rechoose({ edited, context: { submission, schema }, onEdits }: Props): VNode | null {
  const { order, lines, edits } = edited;
  const fixed = lines.filter(
    ({ line }) => typedFor(line, edits) !== undefined && !edits.get(String(line.id))?.isChosen,
  );
  const quantities = Object.fromEntries(fixed.map(({ line, quantity }) => [`quantities[${line.id}]`, quantity]));
  const asked = narrowed(submission, { supplier: order.supplier ?? '', location: order.location, ...quantities });
  const [askedFor, setAskedFor] = useState<string>();

  const load = async (signal: AbortSignal): Promise<{ edits: Edit[]; moved: string[] }> => {
    const answer = await ask<Orders>(asked, 'order', signal);
    const chosen = answer.orders.find((one) => keyOf(one) === keyOf(order))?.lines ?? [];
    const units = new Map(chosen.flatMap((line) => ('error' in line ? [] : [[line.id, line.quantity]])));
    const others = lines.flatMap((one) =>
      fixed.includes(one) ? [] : { ...one, next: units.get(one.line.id) ?? one.quantity },
    );
    return {
      edits: [
        ...fixed.flatMap(({ line }) => edits.get(String(line.id)) ?? []),
        ...others.flatMap(({ line, next }) =>
          next === line.quantity ? [] : { ...editOf(order, line, packsOf(line, next)), isChosen: true },
        ),
      ],
      moved: others.flatMap(({ name, quantity, next }) =>
        next === quantity ? [] : `${next > quantity ? 'more' : 'less'} ${name}`,
      ),
    };
  };
  const remote = useRemote(askedFor === asked.key ? load : undefined, [asked.key]);
  const outcome = remote.isStale ? undefined : remote.data;
  useEffect(() => outcome && onEdits(outcome.edits), [outcome]);
  // The same quantities, typed again later, are a new question.
  useEffect(() => setAskedFor(undefined), [asked.key]);

  // A quantity that is sent fixes the item's usual line, and would take away its offer.
  const isOffered =
    !lines.some(({ line }) => line.isOffer) && edited.isChanged && fixed.length > 0 && fixed.length < lines.length;
  if (!isOffered) return null;
  return (
    <>
      <p class="actions">
        <button type="button" disabled={lines.some(({ fault }) => fault)} onClick={() => setAskedFor(asked.key)}>
          Choose the other lines again
        </button>
        <span class="help" role="status">
          {outcome
            ? outcome.moved.length > 0
              ? `Now with ${someOf(outcome.moved)}.`
              : 'The other lines are best as they are.'
            : 'Your own quantities stay.'}
        </span>
      </p>
      {remote.isStale && <Working label="Choosing…" onCancel={remote.cancel} />}
      <Trouble remote={remote} schema={schema} />
    </>
  );
}

import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { AnsweredLine } from '../../purchasing/answers.ts';
import { withSpokenDates } from '../dates.ts';
import { readingOf } from '../form/numbers.ts';
import { money, quantity as shown } from '../format.ts';
import { Warnings } from '../notices.tsx';
import { type EditedLine, packOf, stepped, tidy } from './edited.ts';
import { LineDetail } from './line-detail.tsx';
import { isAmong } from './wording.ts';

interface Props {
  readonly edited: EditedLine;
  readonly typed: string | undefined;
  readonly today: string;
  readonly schema: SchemaNode;
  /** The warnings that stand above all the lines. */
  readonly shared: readonly Warning[];
  onType(packs: string): void;
}

const packsOf = (line: AnsweredLine, quantity: number): string => String(tidy(quantity / packOf(line)));

/** What follows the number: "packs of 12, or 48 units". */
function packing({ line, quantity }: EditedLine): string {
  const { packSize = 1, unit } = line;
  // The user's word may be in any language, so it gets no plural.
  const units = unit ? `×\u00a0${unit}` : quantity === 1 ? 'unit' : 'units';
  if (packSize === 1) return units;
  const pack = `${quantity === packSize ? 'pack' : 'packs'} of ${shown(packSize)}`;
  return quantity > 0 ? `${pack}, or ${shown(quantity)}\u00a0${units}` : pack;
}

/** One item: its quantity to change, and its reasons to unfold. */
export function Line({ edited, typed, today, schema, shared, onType }: Props): VNode {
  const { line, name, quantity, value, isChanged, fault } = edited;
  const [isOpen, setOpen] = useState(false);
  const notes = useId();
  const kind = packOf(line) === 1 ? 'unit' : 'pack';
  const step = (direction: 1 | -1): VNode => (
    <button
      type="button"
      aria-label={`One ${kind} ${direction > 0 ? 'more' : 'less'} of ${name}`}
      onClick={() => onType(packsOf(line, stepped(line, quantity, direction)))}
    >
      {direction > 0 ? '+' : '−'}
    </button>
  );
  return (
    <li class={`line ${isChanged ? 'changed' : ''}`}>
      <button type="button" class="line-name" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {name}
      </button>
      {line.arrivesOn ? (
        <>
          <span class="stepper">
            {step(-1)}
            <input
              type="text"
              inputMode="decimal"
              autocomplete="off"
              aria-label={`${kind === 'pack' ? 'Packs' : 'Units'} of ${name}`}
              aria-invalid={fault !== undefined}
              aria-describedby={notes}
              value={typed ?? packsOf(line, quantity)}
              onInput={({ currentTarget }) => onType(currentTarget.value)}
            />
            {step(1)}
          </span>
          <span class="packing">{packing(edited)}</span>
          <span class="number">{quantity > 0 && money(value)}</span>
        </>
      ) : (
        <span class="packing not-today">{withSpokenDates(line.summary)}</span>
      )}
      <div class="line-notes" id={notes}>
        {isChanged && (
          <p class={fault ? 'field-error' : 'reading'}>
            {fault} {readingOf(typed ?? '')} The advice was {shown(line.quantity / packOf(line))}.
          </p>
        )}
        <Warnings warnings={line.warnings.filter((warning) => !isAmong(shared, warning, schema))} schema={schema} />
        {isOpen && <LineDetail edited={edited} today={today} />}
      </div>
    </li>
  );
}

import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Warning } from '../../contract/warnings.ts';
import { dayKey } from '../../kept/entries.ts';
import { readingOf } from '../../kept/numbers.ts';
import type { Plan } from '../../kept/plans.ts';
import { money, quantity as shown } from '../format.ts';
import { Warnings } from '../notices.tsx';
import { LinePlans } from '../shop/line-plans.tsx';
import type { Context } from './context.ts';
import { type EditedLine, packOf, packsOf, stepped } from './edited.ts';
import { LineDetail } from './line-detail.tsx';
import { isAmong, stockInWords, summaryOf } from './wording.ts';

interface Props {
  /** By this it is found again among the next orders. */
  readonly place: string;
  readonly edited: EditedLine;
  readonly typed: string | undefined;
  readonly location: string | undefined;
  readonly context: Context;
  /** The warnings that stand above all the lines. */
  readonly shared: readonly Warning[];
  readonly plans: readonly Plan[];
  readonly isOpen: boolean;
  onToggle(): void;
  onType(packs: string): void;
}

/** What follows the number, on two lines that are always there: "packs of 12", and "48 units, advised 3". */
function packing({ line, quantity, isChanged }: EditedLine): [string, string] {
  const { packSize = 1, unit } = line;
  // The user's word may be in any language, so it gets no plural.
  const units = unit ? `× ${unit}` : quantity === 1 ? 'unit' : 'units';
  const advice = isChanged ? `advised ${shown(line.quantity / packSize)}` : '';
  if (packSize === 1) return [units, advice];
  const pack = `${quantity === packSize ? 'pack' : 'packs'} of ${shown(packSize)}`;
  return quantity > 0
    ? [pack, advice ? `${shown(quantity)} in all; ${advice}` : `${shown(quantity)} ${units}`]
    : [pack, advice];
}

/** One item: its quantity to change, and its reasons to unfold. */
export function Line(props: Props): VNode {
  const { place, edited, typed, location, context, shared, plans, isOpen, onToggle, onType } = props;
  const { line, name, quantity, value, isChanged, fault } = edited;
  const { schema, today, stores, counts, change } = context;
  const count = counts.get(dayKey({ id: String(line.id), location, date: today }));
  const [size, total] = packing(edited);
  const reading = readingOf(typed ?? '');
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
    <li class={`line ${isChanged ? 'changed' : ''}`} data-place={place}>
      <div class="line-title">
        <button type="button" class="line-name" aria-expanded={isOpen} onClick={onToggle}>
          {name}
        </button>
        <p class="help line-stock">{stockInWords(line, today, count?.quantity)}</p>
      </div>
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
          <span class="packing sizes">
            <span>{size}</span>
            <span>{total}</span>
          </span>
          <span class="number">{quantity > 0 && money(value)}</span>
        </>
      ) : (
        <span class="packing not-today">{summaryOf(line, today)}</span>
      )}
      <div class="line-notes" id={notes}>
        {line.isOffer && !isOpen && (
          <p class="help">
            <span class="badge">Not the usual supplier</span> {isChanged && 'The advice: '}
            {summaryOf(line, today)}
          </p>
        )}
        {isChanged && (fault || reading) && (
          <p class={fault ? 'field-error' : 'reading'}>
            {fault} {reading}
          </p>
        )}
        <Warnings warnings={line.warnings.filter((warning) => !isAmong(shared, warning, schema))} schema={schema} />
        {isOpen && <LineDetail edited={edited} location={location} context={context} />}
        <LinePlans
          plans={plans}
          line={line}
          location={location}
          today={today}
          isOpen={isOpen}
          stores={stores}
          change={change}
        />
      </div>
    </li>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { shortDate } from '../dates.ts';
import { readNumber } from '../form/numbers.ts';
import { counted, quantity as shown } from '../format.ts';
import { Paged } from '../paged.tsx';
import { isDue } from './mornings.ts';
import type { ChangeShop, Coming } from './shop.ts';

interface Props {
  readonly lines: readonly Coming[];
  readonly today: string;
  readonly change: ChangeShop;
}

type Answer = (lines: readonly Coming[], toCome: (line: Coming) => number | undefined) => void;

/** The lines that come together: from one supplier, to one store, on one day. */
function deliveriesIn(lines: readonly Coming[]): [key: string, lines: Coming[]][] {
  const byKey = new Map<string, Coming[]>();
  for (const line of lines) {
    const key = JSON.stringify([line.arrivesOn ?? '', line.location, line.supplier]);
    byKey.set(key, [...(byKey.get(key) ?? []), line]);
  }
  return [...byKey].sort(([one], [other]) => one.localeCompare(other));
}

function PartLine({ line, onAnswer }: { line: Coming; onAnswer: Answer }): VNode {
  const { name = line.id, quantity, toCome } = line;
  const [typed, setTyped] = useState<string>();
  const unitsIn = (text: string): number | undefined => {
    const units = readNumber(text);
    return units !== undefined && units >= 0 ? units : undefined;
  };
  const text = typed !== undefined && unitsIn(typed) === toCome ? typed : String(toCome ?? '');
  return (
    <li>
      <label>
        <input
          type="text"
          inputMode="decimal"
          aria-invalid={text !== '' && toCome === undefined}
          value={text}
          onInput={({ currentTarget: { value } }) => {
            setTyped(value);
            onAnswer([line], () => unitsIn(value));
          }}
        />{' '}
        still to come, of {shown(quantity)} {name}
      </label>
    </li>
  );
}

function Delivery(props: { lines: Coming[]; today: string; namesStore: boolean; onAnswer: Answer }): VNode {
  const { lines, today, namesStore, onAnswer } = props;
  const { supplier = 'No supplier', location, arrivesOn } = lines[0] as Coming;
  const due = arrivesOn ? `due ${arrivesOn === today ? 'today' : shortDate(arrivesOn)}` : 'with no date';
  const title = `${supplier}${namesStore && location ? `, for ${location}` : ''}, ${due}`;
  const choice = (label: string, toCome: (line: Coming) => number): VNode => (
    <button
      type="button"
      aria-pressed={lines.every((line) => line.toCome === toCome(line))}
      onClick={() => onAnswer(lines, toCome)}
    >
      {label}
    </button>
  );
  return (
    <li>
      <fieldset class="delivery" aria-label={title}>
        <strong>{title}</strong>
        <span class="actions">
          {choice('Arrived', () => 0)}
          {choice('Still to come', ({ quantity }) => quantity)}
        </span>
        <details>
          <summary>{counted(lines.length, 'line')}, if only some came</summary>
          <Paged entries={lines}>{(line, at) => <PartLine key={at} line={line} onAnswer={onAnswer} />}</Paged>
        </details>
      </fieldset>
    </li>
  );
}

/** What was ordered on earlier mornings. Goods count either in the stock or here, and only the buyer knows which. */
export function Deliveries({ lines, today, change }: Props): VNode {
  const onAnswer: Answer = (answered, toCome) => {
    const own = new Set(answered);
    change((shop) => ({
      ...shop,
      onOrder: shop.onOrder.map((line) => (own.has(line) ? { ...line, toCome: toCome(line) } : line)),
    }));
  };
  const namesStore = new Set(lines.map(({ location }) => location)).size > 1;
  const list = (deliveries: ReturnType<typeof deliveriesIn>): VNode => (
    <Paged entries={deliveries} noun="order" first={20}>
      {([key, own]) => <Delivery key={key} lines={own} {...{ today, namesStore, onAnswer }} />}
    </Paged>
  );
  const dueLines = lines.filter((line) => isDue(line, today));
  const [due, later] = [deliveriesIn(dueLines), deliveriesIn(lines.filter((line) => !isDue(line, today)))];
  return (
    <div class="deliveries">
      {due.length > 0 && <p class="help">"Arrived" means that it is in today's count, or will never come.</p>}
      {due.length > 1 && (
        <button type="button" onClick={() => onAnswer(dueLines, () => 0)}>
          All {due.length} have arrived
        </button>
      )}
      {list(due)}
      {later.length > 0 && (
        <details>
          <summary>{counted(later.length, 'order')} due later</summary>
          {list(later)}
        </details>
      )}
    </div>
  );
}

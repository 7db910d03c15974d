import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { groupedBy } from '../../contract/lists.ts';
import { shortDate } from '../../kept/dates.ts';
import { readNumber } from '../../kept/numbers.ts';
import { type Expected, isInQuestion, withAnswers } from '../../kept/on-order.ts';
import type { ChangeShop } from '../../kept/shop.ts';
import { counted, quantity as shown, someOf } from '../format.ts';
import { Paged } from '../paged.tsx';

interface Props {
  readonly lines: readonly Expected[];
  readonly today: string;
  readonly change: ChangeShop;
}

type Answer = (lines: readonly Expected[], toCome: (line: Expected) => number | undefined) => void;

const DOUBTS = {
  twice: {
    text: 'A file of open orders has these items too, so this may be listed twice.',
    gone: 'Listed twice, or arrived',
  },
  missing: { text: "This is not in today's file of open orders.", gone: 'Arrived, or cancelled' },
};

/** The lines that come together: from one supplier, to one store, on one day. */
function deliveriesIn(lines: readonly Expected[]): [key: string, lines: Expected[]][] {
  const byKey = groupedBy(lines, (line) =>
    JSON.stringify([line.arrivesOn ?? '', line.location, line.supplier, line.doubt]),
  );
  return [...byKey].sort(([one], [other]) => one.localeCompare(other));
}

function PartLine({ line, onAnswer }: { line: Expected; onAnswer: Answer }): VNode {
  const { name = line.id, quantity, toCome } = line;
  const [typed, setTyped] = useState<string>();
  const unitsIn = (text: string): number | undefined => {
    const units = readNumber(text);
    return units !== undefined && units >= 0 && units <= quantity ? units : undefined;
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

function Delivery(props: { lines: Expected[]; today: string; namesStore: boolean; onAnswer: Answer }): VNode {
  const { lines, today, namesStore, onAnswer } = props;
  const { supplier = 'No supplier', location, store = location, arrivesOn, doubt } = lines[0] as Expected;
  const due = arrivesOn ? `due ${arrivesOn === today ? 'today' : shortDate(arrivesOn)}` : 'with no date';
  const title = `${supplier}${namesStore && location ? `, for ${store}` : ''}, ${due}`;
  const choice = (label: string, toCome: (line: Expected) => number): VNode => (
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
          {choice(doubt ? DOUBTS[doubt].gone : 'Arrived', () => 0)}
          {choice('Still to come', ({ quantity }) => quantity)}
        </span>
        <p class="help">
          {someOf(
            lines.map(({ id, name = id, quantity }) => `${shown(quantity)} ${name}`),
            4,
          )}
          . {doubt && <strong>{DOUBTS[doubt].text}</strong>}
        </p>
        <details>
          <summary>Only some came</summary>
          <Paged entries={lines}>{(line, at) => <PartLine key={at} line={line} onAnswer={onAnswer} />}</Paged>
        </details>
      </fieldset>
    </li>
  );
}

/** What was ordered on earlier mornings. Goods count either in the stock or here, and only the buyer knows which. */
export function Deliveries({ lines, today, change }: Props): VNode {
  const onAnswer: Answer = (answered, toCome) =>
    change((shop) =>
      withAnswers(
        shop,
        answered.map((line) => [line.key, toCome(line)]),
      ),
    );
  const namesStore = new Set(lines.map(({ location }) => location)).size > 1;
  const list = (deliveries: ReturnType<typeof deliveriesIn>): VNode => (
    <Paged entries={deliveries} noun="order" first={20}>
      {([key, own]) => <Delivery key={key} lines={own} today={today} namesStore={namesStore} onAnswer={onAnswer} />}
    </Paged>
  );
  const dueLines = lines.filter((line) => isInQuestion(line, today));
  const sure = dueLines.filter(
    ({ arrivesOn, doubt }) => doubt !== 'twice' && arrivesOn !== undefined && arrivesOn <= today,
  );
  const [due, later] = [deliveriesIn(dueLines), deliveriesIn(lines.filter((line) => !isInQuestion(line, today)))];
  return (
    <div class="deliveries">
      {due.length > 0 && <p class="help">"Arrived" means that it is in today's count, or will never come.</p>}
      {deliveriesIn(sure).length > 1 && (
        <p class="actions">
          <button type="button" onClick={() => onAnswer(sure, () => 0)}>
            All that were due have arrived
          </button>
          <button type="button" onClick={() => onAnswer(sure, ({ quantity }) => quantity)}>
            None has
          </button>
        </p>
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

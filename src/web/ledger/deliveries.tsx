import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { groupedBy } from '../../contract/lists.ts';
import { type Arrival, orderDayOf, withArrivals } from '../../kept/arrivals.ts';
import { dateAfter, shortDate } from '../../kept/dates.ts';
import type { DeliveryEntry } from '../../kept/entries.ts';
import { type Expected, isInQuestion } from '../../kept/on-order.ts';
import type { KeptShop } from '../../kept/shop.ts';
import { tidy } from '../../numerics/tidy.ts';
import { type Option, Select } from '../form/controls.tsx';
import { counted, quantity as shown, someOf } from '../format.ts';
import { Paged } from '../paged.tsx';
import { Choice, type StepProps, storeNameIn } from './step.tsx';
import { UnitsRow } from './units-row.tsx';

/** An open line with this morning's delivery of it. */
type Told = Expected & { readonly came: DeliveryEntry | undefined };
type Answer = (lines: readonly Told[], arrivalOf: (line: Told) => Arrival) => void;

const DOUBTS = {
  twice: 'A file of open orders has these items too, so this may be listed twice.',
  missing: "This is not in today's file of open orders.",
};
const MOST_DAYS_OFFERED = 31;

/** The lines that come together: from one supplier, to one store, on one day. */
function deliveriesIn(lines: readonly Told[]): [key: string, lines: Told[]][] {
  const byKey = groupedBy(lines, (line) =>
    JSON.stringify([line.arrivesOn ?? '', line.location, line.supplier, line.doubt]),
  );
  return [...byKey].sort(([one], [other]) => one.localeCompare(other));
}

const inFull =
  (date: string) =>
  ({ quantity }: Told): Arrival => ({ came: { date, quantity }, toCome: 0 });

/** What was typed stays, where only the day changes. */
const onDay =
  (date: string) =>
  (line: Told): Arrival =>
    line.came ? { came: { date, quantity: line.came.quantity }, toCome: line.toCome } : inFull(date)(line);

/** Goods that had not come on the last morning came that day at the earliest. */
function firstDayFor({ arrivesOn }: Expected, { morning, round }: KeptShop): string {
  const { previous = '' } = round ?? {};
  if (!arrivesOn || arrivesOn >= morning) return morning;
  return arrivesOn > previous ? arrivesOn : previous;
}

function daysFor(line: Expected, today: string): Option[] {
  const days = Array.from({ length: MOST_DAYS_OFFERED }, (_, back) => dateAfter(today, -back));
  const first = [orderDayOf(line) ?? '', line.arrivesOn ?? today, today].sort()[0] as string;
  return days.filter((date) => date >= first).map((date) => [date, date === today ? 'Today' : shortDate(date)]);
}

function CameRow({ line, date, onAnswer }: { line: Told; date: string; onAnswer: Answer }): VNode {
  const { name = line.id, quantity, came, toCome } = line;
  const rest = tidy(quantity - (came?.quantity ?? 0));
  const ofRest = (label: string, units: number): VNode => (
    <Choice
      label={label}
      isChosen={toCome === units}
      onClick={() => onAnswer([line], () => ({ came, toCome: units }))}
    />
  );
  return (
    <UnitsRow
      label={`Came of ${name}`}
      name={name}
      note={`${shown(quantity)} expected`}
      doubt={rest < -quantity ? 'That is over twice the order. Is this right?' : undefined}
      value={came?.quantity}
      isRequired
      onChange={(units = 0) =>
        onAnswer([line], () => ({ came: { date, quantity: units }, toCome: units < quantity ? undefined : 0 }))
      }
    >
      {came && rest > 0 && (
        <fieldset class="actions" aria-label={`The rest of ${name}`}>
          <span>The other {shown(rest)}:</span>
          {ofRest('Still coming', rest)}
          {ofRest('Not coming', 0)}
        </fieldset>
      )}
    </UnitsRow>
  );
}

function Delivery({ lines, shop, onAnswer }: { lines: Told[]; shop: KeptShop; onAnswer: Answer }): VNode {
  const id = useId();
  const { morning: today } = shop;
  const first = lines[0] as Told;
  const { supplier = 'No supplier', location, arrivesOn, doubt } = first;
  const store = storeNameIn(shop, location);
  const due = arrivesOn ? `due ${arrivesOn === today ? 'today' : shortDate(arrivesOn)}` : 'with no date';
  const title = `${supplier}${store ? `, for ${store}` : ''}, ${due}`;
  const isNever = lines.every(({ came, toCome }) => came?.quantity === 0 && toCome === 0);
  const cameOn = isNever ? undefined : lines.find(({ came }) => came)?.came?.date;
  const choice = (label: string, isChosen: boolean, arrivalOf: (line: Told) => Arrival): VNode => (
    <Choice key={label} label={label} isChosen={isChosen} onClick={() => onAnswer(lines, arrivalOf)} />
  );
  const isSaid = (rest: (line: Told) => number): boolean =>
    lines.every((line) => !line.came && line.toCome === rest(line));
  const missedOn = arrivesOn && arrivesOn < today ? arrivesOn : today;
  const isRestOpen = lines.some(({ came, toCome }) => came && toCome === undefined);
  return (
    <li>
      <fieldset class="delivery" aria-label={title}>
        <strong>{title}</strong>
        <span class="actions">
          {[...new Set([firstDayFor(first, shop), today])].map((date) =>
            choice(
              date === today ? 'Came today' : `Came on ${shortDate(date)}`,
              cameOn === date,
              cameOn ? onDay(date) : inFull(date),
            ),
          )}
          {choice(
            'Not yet',
            isSaid(({ quantity }) => quantity),
            ({ quantity }) => ({ toCome: quantity }),
          )}
          {choice('Never came', isNever, () => ({ came: { date: missedOn, quantity: 0 }, toCome: 0 }))}
          {choice(
            doubt === 'twice' ? 'Listed twice' : 'Cancelled',
            isSaid(() => 0),
            () => ({ toCome: 0 }),
          )}
        </span>
        <p class="help">
          {someOf(
            lines.map(({ id: item, name = item, quantity, came }) => {
              const part = came && came.quantity !== quantity ? `${shown(came.quantity)} of ` : '';
              return `${part}${shown(quantity)} ${name}`;
            }),
            4,
          )}
          . {doubt && <strong>{DOUBTS[doubt]}</strong>}{' '}
          {isRestOpen && <strong>Say below whether the rest is coming.</strong>}
        </p>
        {cameOn && (
          <details>
            <summary>Less came, or on another day</summary>
            <div class="fields">
              <Select
                id={id}
                label="Came on"
                options={daysFor(first, today)}
                value={cameOn}
                onChange={(date) => onAnswer(lines, onDay(date))}
              />
            </div>
            <Paged entries={lines}>
              {(line) => <CameRow key={line.key} line={line} date={cameOn} onAnswer={onAnswer} />}
            </Paged>
          </details>
        )}
      </fieldset>
    </li>
  );
}

/** What was ordered on earlier mornings. Each answer becomes a delivery in the ledger, from which a supplier's faults are learned. */
export function Deliveries({ expected, shop, change }: StepProps & { expected: readonly Expected[] }): VNode {
  const { morning: today } = shop;
  const entries = new Map(shop.ledger.deliveries.map((entry) => [entry.line, entry]));
  const lines = expected.map((line): Told => ({ ...line, came: entries.get(line.key) }));
  const onAnswer: Answer = (answered, arrivalOf) => change((latest) => withArrivals(latest, answered, arrivalOf));
  const list = (deliveries: ReturnType<typeof deliveriesIn>): VNode => (
    <Paged entries={deliveries} noun="order" first={20}>
      {([key, own]) => <Delivery key={key} lines={own} shop={shop} onAnswer={onAnswer} />}
    </Paged>
  );
  const dueLines = lines.filter((line) => isInQuestion(line, today));
  const mayBeOnTime = dueLines.filter((line) => line.doubt !== 'twice' && line.arrivesOn === firstDayFor(line, shop));
  const punctual = mayBeOnTime.filter(
    (line) => line.arrivesOn !== shop.round?.previous || orderDayOf(line) === line.arrivesOn,
  );
  const unanswered = punctual.filter(({ came, toCome }) => !came && toCome === undefined);
  const later = deliveriesIn(lines.filter((line) => !isInQuestion(line, today)));
  return (
    <div class="deliveries">
      {deliveriesIn(punctual).length > 1 && (
        <p class="actions">
          <button
            type="button"
            disabled={unanswered.length === 0}
            onClick={() => onAnswer(unanswered, (line) => inFull(line.arrivesOn ?? today)(line))}
          >
            {unanswered.length < punctual.length && unanswered.length > 0 ? 'The others' : 'All'} came when due, in full
          </button>
        </p>
      )}
      {dueLines.length === 0 && <p>Nothing is due today.</p>}
      {list(deliveriesIn(dueLines))}
      {later.length > 0 && (
        <details>
          <summary>{counted(later.length, 'order')} due later</summary>
          {list(later)}
        </details>
      )}
    </div>
  );
}

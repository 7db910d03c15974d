import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import { shortDate } from '../dates.ts';
import { counted, money, someOf } from '../format.ts';
import { Alert, Warnings } from '../notices.tsx';
import { BestDays } from './best-days.tsx';
import type { Submission } from './call.ts';
import {
  type EditedLine,
  type EditedOrder,
  type Edits,
  isSendable,
  nameOf,
  orderedIn,
  typedFor,
  withEdit,
} from './edited.ts';
import { Line } from './line.tsx';
import { Paged } from './paged.tsx';
import { download } from './sheet.tsx';
import { changesInWords, failuresIn, reasonFor, sharedWarnings, thresholdsOf } from './wording.ts';

interface Props {
  readonly order: EditedOrder;
  readonly today: string;
  readonly submission: Submission;
  readonly schema: SchemaNode;
  readonly edits: Edits;
  onEdits(edits: Edits): void;
  onPrint(): void;
}

/** One supplier's order, to read, change and send. */
export function Supplier({ order: edited, today, submission, schema, edits, onEdits, onPrint }: Props): VNode {
  const { order, lines, failed, value, deliveryCost, isChanged, isReadable, faults } = edited;
  const name = nameOf(edited);
  const ordered = orderedIn(edited);
  const arrivals = [...new Set(ordered.flatMap(({ line }) => line.arrivesOn ?? []))].sort();
  const hasTotal = isReadable && ordered.length > 0;
  const canSend = isSendable(edited);
  const shared = sharedWarnings(lines, schema);
  const setAside = lines.filter(({ line }) => edits.has(String(line.id)) && typedFor(line, edits) === undefined);
  // A line keeps its place while it is edited.
  const advised = lines.filter(({ line }) => line.quantity > 0);
  const others = lines.filter(({ line }) => line.quantity === 0);
  const added = others.filter(({ quantity }) => quantity > 0).length;
  // The page folds the lines' own warnings itself, where their words are the same.
  const isOfWholeOrder = ({ code }: { code: string }): boolean =>
    !order.lines.some((line) => 'warnings' in line && line.warnings.some((own) => own.code === code));
  const toCheck = others.filter(({ line }) => line.warnings.length > shared.length).length;

  const [startsOpen] = useState(
    added > 0 || (toCheck > 0 && advised.length === 0 && others.some(({ line }) => line.arrivesOn)),
  );

  const row = (one: EditedLine): VNode => (
    <Line
      key={one.line.id}
      edited={one}
      typed={typedFor(one.line, edits)}
      {...{ today, schema, shared }}
      onType={(text) => onEdits(withEdit(edits, one.line, text))}
    />
  );
  const reset = (): void => {
    const own = new Set(lines.map(({ line }) => String(line.id)));
    onEdits(new Map([...edits].filter(([id]) => !own.has(id))));
  };

  return (
    <section class="card supplier" aria-label={name}>
      <div class="supplier-head">
        <div>
          <h2>{name}</h2>
          {hasTotal && (
            <p class="help">
              {counted(ordered.length, 'line')}, arriving {arrivals.map(shortDate).join(' and ')}
            </p>
          )}
        </div>
        {hasTotal && (
          <p class="total">
            <strong>{money(value + deliveryCost)}</strong>
            {deliveryCost > 0 && <span class="help">with {money(deliveryCost)} for delivery</span>}
          </p>
        )}
      </div>
      {hasTotal && (
        <p class="actions thresholds">
          {thresholdsOf(edited).map(({ text, isMet }) => (
            <span class={`badge ${isMet ? '' : 'unmet'}`} key={text}>
              {text}
            </span>
          ))}
        </p>
      )}
      <p class="reason" role="status">
        {isChanged ? changesInWords(edited) : reasonFor(edited)}
      </p>
      <Warnings warnings={[...order.warnings.filter(isOfWholeOrder), ...shared]} schema={schema} />
      {setAside.length > 0 && (
        <p class="notice warning">
          The advice has changed for{' '}
          {someOf(setAside.map(({ line, name }) => `${name} (you had ${edits.get(String(line.id))?.typed})`))}, so your
          change no longer counts.
        </p>
      )}
      {failed.length > 0 && (
        <Paged entries={failuresIn(edited, schema)}>
          {([cause, ids]) => (
            <li class="notice error">
              <strong>
                {someOf(ids)} {ids.length > 1 ? 'are' : 'is'} not in the order.
              </strong>{' '}
              {cause}
            </li>
          )}
        </Paged>
      )}
      {advised.length > 0 && <Paged entries={advised}>{row}</Paged>}
      {others.length > 0 && (
        <details open={startsOpen}>
          <summary>
            {counted(others.length, 'item')} not to order today{' '}
            {added > 0 && <span class="badge">you added {added}</span>}
            {toCheck > 0 && <span class="badge unmet">{toCheck} to check</span>}
          </summary>
          <Paged entries={others}>{row}</Paged>
        </details>
      )}
      {faults.length > 0 && <Alert>The supplier may refuse this order. {faults.join(' ')}</Alert>}
      <BestDays submission={submission} order={order} schema={schema}>
        {ordered.length > 0 && (
          <>
            <button type="button" class="primary" disabled={!canSend} onClick={() => download(edited, today, 'xlsx')}>
              Download XLSX
            </button>
            <button type="button" disabled={!canSend} onClick={() => download(edited, today, 'csv')}>
              Download CSV
            </button>
            <button type="button" disabled={!canSend} onClick={onPrint}>
              Print
            </button>
          </>
        )}
        {(isChanged || setAside.length > 0) && (
          <button type="button" onClick={reset}>
            Undo my changes
          </button>
        )}
      </BestDays>
    </section>
  );
}

import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { shortDate } from '../../kept/dates.ts';
import type { Edit } from '../../kept/placed.ts';
import { withSettings } from '../../kept/shop.ts';
import { counted, someOf } from '../format.ts';
import { Alert, Warnings } from '../notices.tsx';
import { Paged } from '../paged.tsx';
import { BestDays } from './best-days.tsx';
import type { Context } from './context.ts';
import { type EditedLine, type EditedOrder, editOf, isSendable, keyOf, nameOf, orderedIn, typedFor } from './edited.ts';
import { Line } from './line.tsx';
import { withWritten } from './placed.ts';
import { Rechoose } from './rechoose.tsx';
import type { Search } from './search.ts';
import { TurnButton, type Turning } from './sent.tsx';
import { download } from './sheet.tsx';
import { Totals } from './totals.tsx';
import { paymentsInWords, reasonFor, sharedWarnings } from './wording.ts';

interface Props {
  readonly edited: EditedOrder;
  readonly context: Context;
  readonly search: Search | undefined;
  readonly turning: Turning;
  onPrint(): void;
}

/** Nothing here follows the buyer's changes, since it stands above the lines. */
function Head({ edited, context: { timeNow, change } }: Pick<Props, 'edited' | 'context'>): VNode {
  const { order, lines, failed } = edited;
  const { orderBy } = order;
  const arrivals = [...new Set(lines.flatMap(({ line }) => line.arrivesOn ?? []))].sort();
  const isLate = orderBy !== undefined && timeNow !== undefined && timeNow > orderBy && arrivals.length > 0;
  return (
    <>
      <div class="supplier-head">
        <h3>{nameOf(edited)}</h3>
        {arrivals.length > 0 && (
          <p>
            {orderBy && <strong>Order by {orderBy}. </strong>}
            {lines.some(({ line }) => line.quantity > 0) ? 'Arrives' : 'Would arrive'}{' '}
            {someOf(arrivals.map(shortDate), 3)}.
          </p>
        )}
      </div>
      {isLate && (
        <p class="notice warning">
          Today's cut-off has passed, so this order may come later than planned.{' '}
          <button type="button" onClick={() => change((shop) => withSettings(shop, { timeNow }))}>
            Leave out the orders that are too late
          </button>
        </p>
      )}
      <p class="reason">{reasonFor(edited)}</p>
      {failed.length > 0 && (
        <p class="field-error">
          Left out, for the reason at the top: {someOf(failed.map(({ id, name }) => `${name ?? id ?? 'a row'}`))}.
        </p>
      )}
    </>
  );
}

/** One supplier's order, to read, change and send. */
export function Supplier({ edited, context, search, turning, onPrint }: Props): VNode {
  const { order, lines, edits, isChanged, faults } = edited;
  const { today, schema, change } = context;
  const canSend = isSendable(edited);
  const shared = useMemo(() => sharedWarnings(lines, schema), [order]);
  const setAside = lines.filter(({ line }) => edits.has(String(line.id)) && typedFor(line, edits) === undefined);
  // A line keeps its place while it is edited.
  const found = search ? lines.filter(({ line }) => search(line, order)) : lines;
  const advised = found.filter(({ line }) => line.quantity > 0 || search);
  const others = search ? [] : found.filter(({ line }) => line.quantity === 0);
  const added = others.filter(({ quantity }) => quantity > 0).length;
  // The page folds the lines' own warnings itself, where their words are the same.
  const isOfWholeOrder = ({ code }: { code: string }): boolean =>
    !order.lines.some((line) => 'warnings' in line && line.warnings.some((own) => own.code === code));
  const toCheck = others.filter(({ line }) => line.warnings.length > shared.length).length;
  const canOrder = lines.some(({ line }) => line.arrivesOn);
  const [startsOpen] = useState(added > 0 || (toCheck > 0 && advised.length === 0 && canOrder));

  const key = keyOf(order);
  const onEdits = (own: readonly Edit[]): void =>
    change((shop) => ({ ...shop, edits: [...shop.edits.filter((edit) => edit.order !== key), ...own] }));
  const row = (one: EditedLine): VNode => (
    <Line
      key={one.line.id}
      edited={one}
      typed={typedFor(one.line, edits)}
      location={order.location?.toString()}
      context={context}
      shared={shared}
      onType={(text) => onEdits([...new Map(edits).set(String(one.line.id), editOf(order, one.line, text)).values()])}
    />
  );
  const place = (isSent: boolean): void => change((shop) => withWritten(shop, edited, isSent, context.tables));
  const writes = (label: string, write: () => void, kind?: string): VNode => (
    <button
      type="button"
      class={kind}
      disabled={!canSend}
      onClick={() => {
        write();
        place(false);
      }}
    >
      {label}
    </button>
  );

  return (
    <section class="card supplier" aria-label={nameOf(edited)}>
      <Head edited={edited} context={context} />
      <Warnings warnings={[...order.warnings.filter(isOfWholeOrder), ...shared]} schema={schema} />
      <div class="lines">
        {canOrder && <Totals edited={edited} />}
        {advised.length > 0 && <Paged entries={advised}>{row}</Paged>}
        {search && found.length < lines.length && (
          <p class="help">
            The search hides {counted(lines.length - found.length, 'line')}. The total and the files have them all.
          </p>
        )}
        {others.length > 0 && (
          <details open={startsOpen}>
            <summary>
              {counted(others.length, 'item')} not to order today{' '}
              {toCheck > 0 && <span class="badge unmet">{toCheck} to check</span>}
              {added > 0 && <span class="badge">you added {added}</span>}
            </summary>
            <Paged entries={others}>{row}</Paged>
          </details>
        )}
      </div>
      <p class="payment">{canSend && paymentsInWords(edited)}</p>
      {setAside.length > 0 && (
        <p class="notice warning">
          The advice has changed for{' '}
          {someOf(setAside.map(({ line, name }) => `${name} (you had ${edits.get(String(line.id))?.typed})`))}, so your
          change no longer counts.
        </p>
      )}
      {faults.length > 0 && <Alert>The supplier may refuse this order. {faults.join(' ')}</Alert>}
      <Rechoose edited={edited} context={context} onEdits={onEdits} />
      <BestDays order={order} context={context}>
        {orderedIn(edited).length > 0 && (
          <>
            {writes('Download XLSX', () => download(edited, today, 'xlsx'), 'primary')}
            {writes('Download CSV', () => download(edited, today, 'csv'))}
            {writes('Print', onPrint)}
            <TurnButton turning={turning} label="Mark as sent" isDisabled={!canSend} onClick={() => place(true)} />
          </>
        )}
        {(isChanged || setAside.length > 0) && (
          <button type="button" onClick={() => onEdits([])}>
            Undo my changes
          </button>
        )}
      </BestDays>
    </section>
  );
}

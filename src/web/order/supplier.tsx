import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { ItemId } from '../../contract/items.ts';
import { shortDate } from '../../kept/dates.ts';
import type { Edit } from '../../kept/placed.ts';
import { withSettings } from '../../kept/shop.ts';
import { counted, someOf } from '../format.ts';
import { Alert, Warnings } from '../notices.tsx';
import { Paged } from '../paged.tsx';
import { useRemembered } from '../remembered.ts';
import { BestDays } from './best-days.tsx';
import { type EditedLine, editOf, isSendable, keyOf, nameOf, typedFor } from './edited.ts';
import { Line } from './line.tsx';
import { Rechoose } from './rechoose.tsx';
import type { Search } from './search.ts';
import { EarlierVersion, SendButtons, type Sending } from './sending.tsx';
import { Totals } from './totals.tsx';
import { paymentsInWords, reasonFor, sharedWarnings } from './wording.ts';

const FIRST_LINES = 50;

interface Props extends Sending {
  readonly search: Search | undefined;
}

/** Nothing here follows the buyer's changes, since it stands above the lines. */
function Head({ edited, context: { today, timeNow, change } }: Pick<Props, 'edited' | 'context'>): VNode {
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
            {lines.some(({ line }) => line.quantity > 0) ? 'Arrives' : 'An order would arrive'}{' '}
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
      <p class="reason">{reasonFor(edited, today)}</p>
      {failed.length > 0 && (
        <p class="field-error">
          Left out, for the reason at the top: {someOf(failed.map(({ id, name }) => `${name ?? id ?? 'a row'}`))}.
        </p>
      )}
    </>
  );
}

/** One supplier's order, to read, change and send. */
export function Supplier({ search, ...sending }: Props): VNode {
  const { edited, shop, context, isOutdated } = sending;
  const { order, lines, edits, isChanged, faults } = edited;
  const { schema, change } = context;
  const canSend = isSendable(edited);
  const shared = useMemo(() => sharedWarnings(lines, schema), [order]);
  const setAside = lines.filter(({ line }) => edits.has(String(line.id)) && typedFor(line, edits) === undefined);
  const key = keyOf(order);
  const [opened, setOpened] = useRemembered<readonly string[]>(`opened ${key}`, []);
  const isOpen = ({ line }: EditedLine): boolean => opened.includes(String(line.id));
  // A line keeps its place while it is edited, and an open one even when its advice falls to 0.
  const listed = useRef(new Set<ItemId>());
  listed.current = useMemo(() => {
    const stays = (one: EditedLine): boolean =>
      one.line.quantity > 0 || (isOpen(one) && listed.current.has(one.line.id));
    return new Set(lines.filter(stays).map(({ line }) => line.id));
  }, [order]);
  const found = search ? lines.filter(({ line }) => search(line, order)) : lines;
  const advised = found.filter(({ line }) => listed.current.has(line.id) || search);
  const others = search ? [] : found.filter(({ line }) => !listed.current.has(line.id));
  const added = others.filter(({ quantity }) => quantity > 0).length;
  // The page folds the lines' own warnings itself, where their words are the same.
  const isOfWholeOrder = ({ code }: { code: string }): boolean =>
    !order.lines.some((line) => 'warnings' in line && line.warnings.some((own) => own.code === code));
  const toCheck = others.filter(({ line }) => line.warnings.length > shared.length).length;
  const canOrder = lines.some(({ line }) => line.arrivesOn);
  const [startsOpen] = useState(added > 0 || others.some(isOpen) || (toCheck > 0 && advised.length === 0 && canOrder));

  const onEdits = (own: readonly Edit[]): void =>
    change((latest) => ({ ...latest, edits: [...latest.edits.filter((edit) => edit.order !== key), ...own] }));
  const row = (one: EditedLine): VNode => (
    <Line
      key={one.line.id}
      place={`${key} ${one.line.id}`}
      edited={one}
      plans={shop.plans}
      isOpen={isOpen(one)}
      onToggle={() =>
        setOpened(isOpen(one) ? opened.filter((id) => id !== String(one.line.id)) : [...opened, String(one.line.id)])
      }
      typed={typedFor(one.line, edits)}
      location={order.location?.toString()}
      context={context}
      shared={shared}
      onType={(text) => onEdits([...new Map(edits).set(String(one.line.id), editOf(order, one.line, text)).values()])}
    />
  );
  const list = (entries: readonly EditedLine[], name: string): VNode => (
    <Paged entries={entries} name={`${name} ${key}`} first={Math.max(FIRST_LINES, entries.findLastIndex(isOpen) + 1)}>
      {row}
    </Paged>
  );

  return (
    <section class="card supplier" aria-label={nameOf(edited)}>
      <Head edited={edited} context={context} />
      <Warnings warnings={[...order.warnings.filter(isOfWholeOrder), ...shared]} schema={schema} />
      <div class="lines">
        {canOrder && <Totals edited={edited} isOutdated={isOutdated} />}
        {advised.length > 0 && list(advised, 'advised')}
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
            {list(others, 'others')}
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
      {!isOutdated && <Rechoose edited={edited} context={context} onEdits={onEdits} />}
      <EarlierVersion {...sending} />
      <BestDays order={order} context={context}>
        <SendButtons {...sending} />
        {(isChanged || setAside.length > 0) && (
          <button type="button" onClick={() => onEdits([])}>
            Undo my changes
          </button>
        )}
      </BestDays>
    </section>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Warning } from '../../contract/warnings.ts';
import { shortDate, withSpokenDates } from '../dates.ts';
import { forPage } from '../form/schema.ts';
import { counted, money } from '../format.ts';
import { Alert, Warnings } from '../notices.tsx';
import { BestDays } from './best-days.tsx';
import type { Shop } from './call.ts';
import { type EditedLine, type EditedOrder, type Edits, orderedIn, supplierOf } from './edited.ts';
import { Line } from './line.tsx';
import { download } from './sheet.tsx';

interface Props {
  readonly order: EditedOrder;
  readonly today: string;
  readonly shop: Shop;
  readonly schema: SchemaNode;
  readonly edits: Edits;
  onEdits(edits: Edits): void;
  onPrint(): void;
}

const PAGE = 50;

/** A list that grows on request, so that thousands of lines do not slow each keystroke. */
function Paged<T>({ entries, children }: { entries: readonly T[]; children(entry: T): VNode }): VNode {
  const [count, setCount] = useState(PAGE);
  return (
    <>
      <ul class="lines">{entries.slice(0, count).map(children)}</ul>
      {entries.length > count && (
        <button type="button" onClick={() => setCount(4 * count)}>
          Show more of the other {counted(entries.length - count, 'line')}
        </button>
      )}
    </>
  );
}

/** How far the order is from each of the supplier's thresholds. */
function thresholdsOf({ value, order: { limits } }: EditedOrder): { text: string; isMet: boolean }[] {
  const { deliveryCost = 0, freeDeliveryFrom, minOrderValue = 0 } = limits;
  const against = (limit: number, name: string): { text: string; isMet: boolean } => ({
    text: `${money(Math.abs(value - limit))} ${value < limit ? 'short of' : 'past'} ${name} ${money(limit)}`,
    isMet: value >= limit,
  });
  return [
    ...(deliveryCost > 0 && freeDeliveryFrom !== undefined ? [against(freeDeliveryFrom, 'free delivery at')] : []),
    ...(minOrderValue > 0 ? [against(minOrderValue, 'the minimum of')] : []),
  ];
}

/** The summary, without the total that already stands above it. */
function reasonFor({ order }: EditedOrder): string {
  return withSpokenDates(order.summary.replace(/^Order \d[\d,]* items? for .*?\.(?: |$)/, ''));
}

function changesInWords({ extraLoss, faults, lines, order }: EditedOrder): string {
  const advised = `The advised order came to ${money(order.value + order.deliveryCost)}.`;
  if (faults.length > 0 || lines.some(({ fault }) => fault)) return advised;
  if (extraLoss === undefined)
    return `A quantity is far beyond those that were weighed, so its loss is not known. ${advised}`;
  return `${extraLoss < 0.005 ? 'Your changes lose nothing' : `Your changes lose about ${money(extraLoss)}`}. ${advised}`;
}

/** Warnings that every line has are said once. */
function sharedWarnings(lines: readonly EditedLine[]): Warning[] {
  const isOnAll = ({ message }: Warning): boolean =>
    lines.every(({ line }) => line.warnings.some((one) => one.message === message));
  return lines.length > 1 ? (lines[0]?.line.warnings.filter(isOnAll) ?? []) : [];
}

/** One supplier's order, to read, change and send. */
export function Supplier({ order: edited, today, shop, schema, edits, onEdits, onPrint }: Props): VNode {
  const { order, lines, failed, value, deliveryCost, isChanged, isReadable, faults } = edited;
  const name = supplierOf(edited);
  const ordered = orderedIn(edited);
  const arrivals = [...new Set(ordered.flatMap(({ line }) => line.arrivesOn ?? []))].sort();
  const canSend = isReadable && ordered.length > 0;
  const shared = sharedWarnings(lines);
  // A line keeps its place while it is edited.
  const advised = lines.filter(({ line }) => line.quantity > 0);
  const others = lines.filter(({ line }) => line.quantity === 0);
  const added = others.filter(({ quantity }) => quantity > 0).length;
  const toCheck = others.filter(({ line }) => line.warnings.length > shared.length).length;

  const row = (one: EditedLine): VNode => {
    const id = String(one.line.id);
    return (
      <Line
        key={id}
        edited={one}
        typed={edits.get(id)}
        {...{ today, schema, shared }}
        onType={(text) => onEdits(new Map(edits).set(id, text))}
      />
    );
  };
  const reset = (): void => {
    const own = new Set(lines.map(({ line }) => String(line.id)));
    onEdits(new Map([...edits].filter(([id]) => !own.has(id))));
  };

  return (
    <section class="card supplier" aria-label={name}>
      <div class="supplier-head">
        <div>
          <h2>{name}</h2>
          {canSend && (
            <p class="help">
              {counted(ordered.length, 'line')}, arriving {arrivals.map(shortDate).join(' and ')}
            </p>
          )}
        </div>
        {canSend && (
          <p class="total">
            <strong>{money(value + deliveryCost)}</strong>
            {deliveryCost > 0 && <span class="help">with {money(deliveryCost)} for delivery</span>}
          </p>
        )}
      </div>
      {canSend && (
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
      <Warnings warnings={[...order.warnings, ...shared]} schema={schema} />
      {failed.length > 0 && (
        <Paged entries={failed}>
          {({ id, error }) => (
            <li class="notice error">
              <strong>{id ?? 'A row'} is not in the order.</strong> {forPage(schema, error.detail)}
            </li>
          )}
        </Paged>
      )}
      {advised.length > 0 && <Paged entries={advised}>{row}</Paged>}
      {others.length > 0 && (
        <details>
          <summary>
            {counted(others.length, 'item')} not to order today{' '}
            {added > 0 && <span class="badge">you added {added}</span>}
            {toCheck > 0 && <span class="badge unmet">{toCheck} to check</span>}
          </summary>
          <Paged entries={others}>{row}</Paged>
        </details>
      )}
      {faults.length > 0 && <Alert>The supplier may refuse this order. {faults.join(' ')}</Alert>}
      <BestDays shop={shop} supplier={order.supplier} schema={schema}>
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
        {isChanged && (
          <button type="button" onClick={reset}>
            Undo my changes
          </button>
        )}
      </BestDays>
    </section>
  );
}

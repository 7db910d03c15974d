import { type ComponentChildren, Fragment, type VNode } from 'preact';
import { groupedBy } from '../../contract/lists.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { someOf } from '../format.ts';
import { forPage, type Vocabulary } from '../messages.ts';
import type { Context } from '../order/context.ts';
import { Paged } from '../paged.tsx';
import { heldBackAmong, nameAmong, StoreChoice, usePickedStore } from '../shop/stores.tsx';
import {
  basisInWords,
  costInWords,
  faultsInWords,
  headlineOf,
  isKnown,
  recordsOf,
  type SupplierRecord,
} from './records.ts';

interface CardProps {
  readonly record: SupplierRecord;
  readonly schema: Vocabulary;
}

/** A supplier who is always a day late has no late share: its lead time is longer instead. */
function Corrections({ record, schema }: CardProps): VNode {
  const byWords = groupedBy(record.corrected, ({ warning }) => forPage(schema, warning));
  return (
    <Paged entries={[...byWords]} noun="note" first={3}>
      {([words, own]) => (
        <li class="notice warning" key={words}>
          <strong>{someOf([...new Set(own.map(({ line }) => line.name ?? String(line.id)))], 3)}:</strong> {words}
        </li>
      )}
    </Paged>
  );
}

function Card({ record, schema }: CardProps): VNode {
  return (
    <li class="card" aria-label={record.name}>
      <h2>{record.name}</h2>
      {isKnown(record) ? (
        <>
          <p>
            <strong>{costInWords(record)}</strong>
          </p>
          <dl class="faults">
            {faultsInWords(record).map(([label, words]) => (
              <Fragment key={label}>
                <dt>{label}</dt>
                <dd>{words}</dd>
              </Fragment>
            ))}
          </dl>
          <p class="help">{basisInWords(record)}</p>
        </>
      ) : (
        <p>
          {record.hasAnsweredLine
            ? 'No delivery says yet whether it came as ordered, so this supplier is taken never to fail.'
            : 'Not known, since none of its items could be answered. The orders say why.'}
        </p>
      )}
      {record.corrected.length > 0 && <Corrections record={record} schema={schema} />}
    </li>
  );
}

interface Props {
  /** Nothing while they are held back. */
  readonly orders: Orders | undefined;
  readonly context: Context;
  readonly isShown: boolean;
  /** Why there are no orders. */
  readonly children: ComponentChildren;
}

/** How each supplier really delivers, and what that costs. The morning's orders have it all. */
export function Suppliers({ orders, context: { stores, schema }, isShown, children }: Props): VNode | null {
  const [store, setStore] = usePickedStore(stores);
  if (!isShown) return null;
  const records =
    orders && recordsOf(orders.orders.filter(({ location }) => store === '' || String(location) === store));
  const heldBack = orders ? heldBackAmong(stores, store, orders) : [];
  return (
    <div class="shop-view suppliers">
      <div class="fields">
        <StoreChoice id="suppliers-store" label="Store" stores={stores} value={store} onChange={setStore} />
      </div>
      {children}
      {heldBack.length > 0 && (
        <p class="notice" role="status">
          The orders of {someOf(heldBack)} are held back, so no cost is counted there.
        </p>
      )}
      {records && records.length > 0 && (
        <>
          <div class="verdict" role="status">
            <h2>How they deliver{store && ` to ${nameAmong(stores, store)}`}</h2>
            <p>{headlineOf(records)}</p>
          </div>
          <Paged entries={records} noun="supplier" first={12}>
            {(record) => <Card key={record.name} record={record} schema={schema} />}
          </Paged>
          <p class="help">
            lotwise learns this from your deliveries, as far as they say what was ordered, for which day, and when it
            expires. Recent ones count the most{stores.length > 1 && ', and those of all stores count'}. The orders
            allow for these faults. The cost is what is lost all the same, against a supplier who never fails.
          </p>
        </>
      )}
    </div>
  );
}

import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Orders, PurchaseOrder } from '../../purchasing/answers.ts';
import { longDate } from '../dates.ts';
import { counted, money, sumOf } from '../format.ts';
import type { Vocabulary } from '../messages.ts';
import { Warnings } from '../notices.tsx';
import type { Submission } from './call.ts';
import { type EditedOrder, type Edits, type EditsByStore, editedOrder, isSendable, storeKeyOf } from './edited.ts';
import { PrintedOrder } from './sheet.tsx';
import { Supplier } from './supplier.tsx';

interface Props {
  readonly answer: Orders;
  readonly submission: Submission;
  readonly schema: Vocabulary;
  readonly edits: EditsByStore;
  onEdits(edits: EditsByStore): void;
}

function headlineOf(orders: readonly EditedOrder[], toSend: readonly EditedOrder[]): string {
  if (orders.length === 0) return 'Your files list no items. Fill in a row for each, and drop them again.';
  if (orders.some(({ isReadable }) => !isReadable)) return 'A quantity below is not a number.';
  if (orders.some(({ lines }) => lines.some(({ fault }) => fault))) return 'A quantity below cannot be ordered.';
  const total = sumOf(toSend.map(({ value, deliveryCost }) => value + deliveryCost));
  const failed = sumOf(orders.map((order) => order.failed.length));
  const lacking = failed > 0 ? `${counted(failed, 'item')} could not be answered.` : '';
  if (toSend.length > 0) return `Send ${counted(toSend.length, 'order')}, for ${money(total)} in all. ${lacking}`;
  return orders.some(({ lines }) => lines.length > 0) || !lacking ? `There is nothing to order. ${lacking}` : lacking;
}

export function OrderList({ answer, submission, schema, edits, onEdits }: Props): VNode {
  const { today, warnings } = answer;
  const editsOf = (order: PurchaseOrder): Edits => edits.get(storeKeyOf(order)) ?? new Map();
  const withEdits = (order: PurchaseOrder, own: Edits): EditsByStore =>
    new Map([...new Map(edits).set(storeKeyOf(order), own)].filter(([, { size }]) => size > 0));
  const orders = answer.orders.map((order) => editedOrder(order, editsOf(order), answer.locations));
  const toSend = orders.filter(isSendable);

  // A supplier's button prints its own order. The browser's prints all that can be sent.
  const [printing, setPrinting] = useState<{ at: number }>();
  useEffect(() => {
    if (!printing) return;
    addEventListener('afterprint', () => setPrinting(undefined), { once: true });
    print();
  }, [printing]);

  return (
    <>
      <div class="verdict" role="status">
        <h2>{longDate(today)}</h2>
        <p>{headlineOf(orders, toSend)}</p>
      </div>
      <Warnings warnings={warnings} schema={schema} />
      {orders.map((order, at) => (
        <Supplier
          key={at}
          {...{ order, today, submission, schema }}
          edits={editsOf(order.order)}
          onEdits={(own) => onEdits(withEdits(order.order, own))}
          onPrint={() => setPrinting({ at })}
        />
      ))}
      <div class="printed">
        {(printing ? orders.slice(printing.at, printing.at + 1) : toSend).map((order, at) => (
          <PrintedOrder key={at} order={order} today={today} />
        ))}
      </div>
    </>
  );
}

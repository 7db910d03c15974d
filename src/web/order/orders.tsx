import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isQuestion } from '../../kept/assumptions.ts';
import { longDate } from '../../kept/dates.ts';
import type { Edit, Placed } from '../../kept/placed.ts';
import type { KeptShop } from '../../kept/shop.ts';
import type { Orders, PurchaseOrder } from '../../purchasing/answers.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { Input } from '../form/controls.tsx';
import { counted, money, sumOf } from '../format.ts';
import { Paged } from '../paged.tsx';
import { StoreChoice } from '../shop/stores.tsx';
import { Attention } from './attention.tsx';
import type { Context } from './context.ts';
import { type EditedOrder, editedOrder, isSendable, keyOf } from './edited.ts';
import { withWritten } from './placed.ts';
import { Questions } from './questions.tsx';
import { searchFor } from './search.ts';
import { SentOrder, type Turning } from './sent.tsx';
import { PrintedOrder } from './sheet.tsx';
import { Supplier } from './supplier.tsx';

interface Props {
  readonly answer: Orders;
  readonly shop: KeptShop;
  readonly context: Context;
  /** What each sent order says about keeping the shop. */
  readonly onKeeping: ComponentChildren;
  /** The warnings about the whole shop. */
  readonly children: ComponentChildren;
}

const isHeld = ({ error }: FailedLine): boolean => isQuestion(error.code);

function headlineOf(orders: readonly EditedOrder[], sent: readonly Placed[]): string {
  if (orders.length + sent.length === 0)
    return 'Your files list no items. Fill in a row for each, and drop them again.';
  if (orders.some(({ isReadable }) => !isReadable)) return 'A quantity below is not a number.';
  if (orders.some(({ lines }) => lines.some(({ fault }) => fault))) return 'A quantity below cannot be ordered.';
  const toSend = orders.filter(isSendable);
  const total = money(sumOf(toSend.map(({ value, deliveryCost }) => value + deliveryCost)));
  const failed = sumOf(orders.map((order) => order.failed.length));
  const lacking = failed > 0 ? `${counted(failed, 'item')} could not be answered.` : '';
  const done =
    sent.length > 0 ? `${counted(sent.length, 'order')} sent, for ${money(sumOf(sent.map((one) => one.total)))}.` : '';
  if (toSend.length > 0)
    return `Send ${counted(toSend.length, done ? 'more order' : 'order')}, for ${total} in all. ${lacking}`;
  if (done) return `${done} There is nothing more to order. ${lacking}`;
  return orders.some(({ lines }) => lines.length > 0) || !lacking ? `There is nothing to order. ${lacking}` : lacking;
}

/** An order stays the same object until its own edits change, so a keystroke works out only one again. */
function useEdited({ orders, locations }: Orders, edits: readonly Edit[]): EditedOrder[] {
  const known = useMemo(() => new Map<PurchaseOrder, EditedOrder>(), [orders]);
  return orders.map((order) => {
    const key = keyOf(order);
    const own = edits.filter((edit) => edit.order === key);
    const before = known.get(order);
    const isSame = before?.edits.size === own.length && own.every((edit) => before.edits.get(edit.id) === edit);
    const edited = isSame ? before : editedOrder(order, own, locations);
    known.set(order, edited);
    return edited;
  });
}

function Printable({ order, today }: { order: EditedOrder; today: string }): VNode {
  return useMemo(() => <PrintedOrder order={order} today={today} />, [order, today]);
}

export function OrderList({ answer, shop, context, onKeeping, children }: Props): VNode {
  const { today, stores, change } = context;
  const orders = useEdited(answer, shop.edits);
  const sent = new Map(shop.placed.flatMap((one) => (one.isSent ? [[one.order, one]] : [])));
  const unsent = orders.filter(({ order }) => !sent.has(keyOf(order)));

  const failed = orders.flatMap((order) => order.failed);

  const [store, setStore] = useState('');
  const [text, setText] = useState('');
  const search = useMemo(() => searchFor(text), [text]);
  const isOfStore = ({ location }: Pick<PurchaseOrder, 'location'>): boolean =>
    store === '' || String(location) === store;
  const ofStore = orders.filter(({ order }) => isOfStore(order));
  const found = useMemo(
    () => search && new Set(answer.orders.filter((order) => order.lines.some((line) => search(line, order)))),
    [answer.orders, search],
  );
  const shown = ofStore.filter(({ order }) => found?.has(order) ?? true);
  const keys = new Set(orders.map(({ order }) => keyOf(order)));

  // A supplier's button prints its own order. The browser's prints all that are still to be sent.
  const [printing, setPrinting] = useState<{ order: EditedOrder }>();
  const printed = printing ? [printing.order] : unsent.filter((one) => isOfStore(one.order) && isSendable(one));
  useEffect(() => {
    if (!printing) return;
    addEventListener('afterprint', () => setPrinting(undefined), { once: true });
    print();
  }, [printing]);
  useEffect(() => {
    const note = (): void =>
      change((latest) => printed.reduce((next, order) => withWritten(next, order, false, context.tables), latest));
    if (!printing) addEventListener('beforeprint', note);
    return () => removeEventListener('beforeprint', note);
  });

  // The button that was pressed goes with its card, so the card in its place takes the focus.
  const turned = useRef<string>(undefined);
  // The second half of a double click would land on whatever has moved into that place.
  const wasTurned = useRef(false);
  const dropSecondClick = (event: MouseEvent): void => {
    wasTurned.current &&= event.detail > 1;
    if (!wasTurned.current) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const card = (edited: EditedOrder, at: number): VNode => {
    const key = keyOf(edited.order);
    const placed = sent.get(key);
    const turning: Turning = {
      onTurn(): void {
        turned.current = key;
        wasTurned.current = true;
      },
      focusIfTurned(button): void {
        if (turned.current !== key) return;
        turned.current = undefined;
        button?.focus();
      },
    };
    const startsStore = stores.length > 1 && shown[at - 1]?.order.location !== edited.order.location;
    return (
      <li key={key}>
        {startsStore && <h2 class="store">{edited.store}</h2>}
        {placed ? (
          <SentOrder placed={placed} context={context} turning={turning}>
            {onKeeping}
          </SentOrder>
        ) : (
          <Supplier
            edited={edited}
            context={context}
            search={search}
            turning={turning}
            onPrint={() => setPrinting({ order: edited })}
          />
        )}
      </li>
    );
  };

  return (
    <>
      <div class="verdict" role="status">
        <h2>{longDate(today)}</h2>
        <p>{headlineOf(unsent, [...sent.values()])}</p>
      </div>
      <Questions questions={answer.questions} held={failed.filter(isHeld)} schema={context.schema} />
      {children}
      <Attention
        actions={answer.actions.filter(isOfStore)}
        failed={ofStore.flatMap((order) => order.failed).filter((line) => !isHeld(line))}
        context={context}
      />
      <search class="fields">
        <StoreChoice id="shown-store" label="Orders of" stores={stores} value={store} onChange={setStore} />
        <Input id="search" label="Find an item or a supplier" value={text} onChange={setText} />
      </search>
      {search && shown.length === 0 && <p role="status">No line has "{text.trim()}".</p>}
      <div class="orders" onClickCapture={dropSecondClick}>
        <Paged entries={shown} noun="order" first={8}>
          {card}
        </Paged>
        {[...sent.values()].map(
          (placed) => !keys.has(placed.order) && <SentOrder key={placed.order} placed={placed} context={context} />,
        )}
      </div>
      <div class="printed">
        {printed.map((order) => (
          <Printable key={keyOf(order.order)} order={order} today={today} />
        ))}
      </div>
    </>
  );
}

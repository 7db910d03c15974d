import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isQuestion } from '../../kept/assumptions.ts';
import { longDate } from '../../kept/dates.ts';
import { idsWith } from '../../kept/parts.ts';
import type { Edit } from '../../kept/placed.ts';
import type { KeptShop } from '../../kept/shop.ts';
import type { Orders, PurchaseOrder } from '../../purchasing/answers.ts';
import type { FailedLine } from '../../shop/failures.ts';
import { Input } from '../form/controls.tsx';
import { Paged } from '../paged.tsx';
import { useRemembered } from '../remembered.ts';
import type { WithReadings } from '../shop/call.ts';
import { heldBackAmong, StoreChoice } from '../shop/stores.tsx';
import { Attention } from './attention.tsx';
import type { Context } from './context.ts';
import { type EditedOrder, editedOrder, isSendable, keyOf } from './edited.ts';
import { headlineOf } from './headline.ts';
import { withWritten } from './placed.ts';
import { Printout } from './printing.tsx';
import { Questions } from './questions.tsx';
import { adviceSince, type NewAdvice } from './revisions.ts';
import { searchFor } from './search.ts';
import type { Turning } from './sending.tsx';
import { SentOrder } from './sent.tsx';
import { Supplier } from './supplier.tsx';

interface Props {
  readonly answer: WithReadings<Orders>;
  readonly shop: KeptShop;
  readonly context: Context;
  /** The shop has changed since this answer. */
  readonly isOutdated: boolean;
  /** What each sent order says about keeping the shop. */
  readonly onKeeping: ComponentChildren;
  /** The warnings about the whole shop. */
  readonly children: ComponentChildren;
}

const isHeld = ({ error }: FailedLine): boolean => isQuestion(error.code);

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

export function OrderList({ answer, shop, context, isOutdated, onKeeping, children }: Props): VNode {
  const { today, stores, tables, change } = context;
  const [picked, setStore] = useRemembered('store', '');
  const store = stores.length > 1 ? stores.find(([id]) => id === picked) : undefined;
  const isOfStore = ({ location }: Pick<PurchaseOrder, 'location'> = {}): boolean =>
    !store || String(location) === store[0];

  const all = useEdited(answer, shop.edits);
  const orders = all.filter(({ order }) => isOfStore(order));
  const sent = new Map(shop.placed.flatMap((one) => (one.isSent && isOfStore(one.lines[0]) ? [[one.order, one]] : [])));
  const isUnsent = ({ order }: EditedOrder): boolean => !sent.has(keyOf(order));
  const newAdviceOn = (edited: EditedOrder): NewAdvice | undefined => {
    const placed = sent.get(keyOf(edited.order));
    if (!placed) return undefined;
    const hasLaterFile = idsWith(shop.files, 'openOrders', tables).some((id) => !placed.olderFiles.includes(id));
    return adviceSince(placed, edited, (hasLaterFile && answer.openLines) || []);
  };
  const failed = orders.flatMap((order) => order.failed);
  const headline = headlineOf({
    unsent: orders.filter(isUnsent),
    sent: [...sent.values()],
    short: orders.filter((one) => newAdviceOn(one)?.needsMore),
    failed: failed.length,
    heldBack: heldBackAmong(stores, store?.[0] ?? '', answer),
  });

  const [text, setText] = useRemembered('search', '');
  const search = useMemo(() => searchFor(text), [text]);
  const found = useMemo(
    () => search && new Set(answer.orders.filter((order) => order.lines.some((line) => search(line, order)))),
    [answer.orders, search],
  );
  const shown = orders.filter(({ order }) => found?.has(order) ?? true);
  const keys = new Set(orders.map(({ order }) => keyOf(order)));

  // A supplier's button prints its own order. The browser's prints those on the screen that are still to be sent.
  const [printing, setPrinting] = useState<{ key: string }>();
  const printed = shown.filter(
    (one) => !isOutdated && isUnsent(one) && isSendable(one) && (!printing || printing.key === keyOf(one.order)),
  );
  useEffect(() => {
    if (!printing) return;
    addEventListener('afterprint', () => setPrinting(undefined), { once: true });
    print();
  }, [printing]);
  const notePrinted = (): void =>
    change((latest) => printed.reduce((next, order) => withWritten(next, order, false, tables), latest));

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
      <li key={key} data-place={key}>
        {startsStore && <h2 class="store">{edited.store}</h2>}
        {placed ? (
          <SentOrder placed={placed} context={context} advice={newAdviceOn(edited)} turning={turning}>
            {onKeeping}
          </SentOrder>
        ) : (
          <Supplier
            edited={edited}
            context={context}
            shop={shop}
            isOutdated={isOutdated}
            search={search}
            turning={turning}
            onPrint={() => setPrinting({ key })}
          />
        )}
      </li>
    );
  };

  return (
    <>
      <div class="verdict" role="status">
        <h2>{store ? `${longDate(today)}: ${store[1]}` : longDate(today)}</h2>
        <p>{isOutdated ? 'The orders below are out of date.' : headline}</p>
      </div>
      <StoreChoice id="shown-store" label="Orders of" stores={stores} value={store?.[0] ?? ''} onChange={setStore} />
      <Questions
        questions={answer.questions}
        held={all.flatMap((order) => order.failed).filter(isHeld)}
        schema={context.schema}
      />
      {children}
      <Attention
        actions={answer.actions.filter(isOfStore)}
        failed={failed.filter((line) => !isHeld(line))}
        context={context}
      />
      <search class="fields">
        <Input id="search" label="Find an item or a supplier" value={text} onChange={setText} />
      </search>
      {search && shown.length === 0 && <p role="status">No line has "{text.trim()}".</p>}
      <div class="orders" onClickCapture={dropSecondClick}>
        <Paged entries={shown} noun="order" name="orders" first={8}>
          {card}
        </Paged>
        {[...sent.values()].map(
          (placed) => !keys.has(placed.order) && <SentOrder key={placed.order} placed={placed} context={context} />,
        )}
      </div>
      <Printout orders={printed} today={today} onPrint={notePrinted} />
    </>
  );
}

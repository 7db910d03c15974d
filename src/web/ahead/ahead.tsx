import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { KeptShop } from '../../kept/shop.ts';
import type { Orders } from '../../purchasing/answers.ts';
import type { Plan } from '../../purchasing/plan/answers.ts';
import { type Option, Select } from '../form/controls.tsx';
import { someOf } from '../format.ts';
import { Alert } from '../notices.tsx';
import type { Context } from '../order/context.ts';
import { nameOf } from '../order/edited.ts';
import type { Asked } from '../shop/call.ts';
import { heldBackAmong, StoreChoice, usePickedStore } from '../shop/stores.tsx';
import { narrowed, type Submission } from '../shop/submission.ts';
import { useViewAnswer } from '../views/answer.ts';
import { Wait } from '../views/notices.tsx';
import { Outlook } from './outlook.tsx';
import { fixedLinesOf, type OwnOrder, ownOrdersOf } from './own-orders.ts';

interface Props {
  /** Nothing while they are held back. */
  readonly orders: Orders | undefined;
  readonly shop: KeptShop;
  readonly context: Context;
  readonly isShown: boolean;
  /** Why there are no orders. */
  readonly children: ComponentChildren;
}

const SPANS: readonly Option[] = ['4', '6', '13', '26'].map((weeks) => [weeks, `${weeks} weeks`]);

const isUnreadable = ({ edited, isSent }: OwnOrder): boolean => !isSent && !edited.isReadable;

function withOwnOrders(asked: Submission, own: readonly OwnOrder[]): Asked {
  const fixedLines = JSON.stringify(fixedLinesOf(own));
  return { ...asked, fields: { fixedLines }, key: `${asked.key} ${fixedLines}` };
}

/** What will be ordered and paid, after today's orders as the buyer has them. */
export function WeeksAhead({ orders, shop, context, isShown, children }: Props): VNode | null {
  const { submission, schema, stores, tables } = context;
  const [weeks, setWeeks] = useState('6');
  const [store, setStore] = usePickedStore(stores);
  const heldBack = orders && isShown ? heldBackAmong(stores, store, orders) : [];
  // Out of sight, a keystroke in the orders costs nothing here. The last question stands until the view is shown again.
  const last = useRef<{ own: OwnOrder[]; asked: Asked | undefined }>({ own: [], asked: undefined });
  if (isShown) {
    const own = orders ? ownOrdersOf(orders, shop, tables, store) : [];
    const plain = narrowed(submission, { detail: 'false', weeks, location: store || undefined });
    const canAsk = orders && heldBack.length === 0 && !own.some(isUnreadable);
    last.current = { own, asked: canAsk ? withOwnOrders(plain, own) : undefined };
  }
  const { own, asked } = last.current;
  const remote = useViewAnswer<Plan>(asked, 'plan', isShown);
  if (!isShown) return null;
  const unreadable = own.find(isUnreadable);
  return (
    <div class="shop-view ahead">
      <div class="fields">
        <Select id="ahead-weeks" label="Look ahead" value={weeks} options={SPANS} onChange={setWeeks} />
        <StoreChoice id="ahead-store" label="Store" stores={stores} value={store} onChange={setStore} />
      </div>
      {children}
      {heldBack.length > 0 && (
        <p class="notice" role="status">
          The orders of {someOf(heldBack)} are held back, and these figures go by them. Pick another store.
        </p>
      )}
      {unreadable && (
        <Alert>A quantity in today's order to {nameOf(unreadable.edited)} is not a number. Mend it first.</Alert>
      )}
      <Wait label="Working out the weeks ahead…" remote={remote} schema={schema} />
      {remote.data && <Outlook plan={remote.data} own={own} store={store} context={context} />}
    </div>
  );
}

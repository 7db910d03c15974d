import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { KeptShop } from '../../kept/shop.ts';
import { WeeksAhead } from '../ahead/ahead.tsx';
import type { Morning } from '../order/answer.ts';
import type { Context } from '../order/context.ts';
import { ShopReplay } from '../replay/replay.tsx';
import { Suppliers } from '../suppliers/suppliers.tsx';
import { Wait } from '../views/notices.tsx';
import '../views/views.css';

const VIEWS = {
  orders: 'The orders',
  ahead: 'The weeks ahead',
  suppliers: 'Suppliers',
  replay: 'What would it have saved me?',
};
type View = keyof typeof VIEWS;

interface Props {
  readonly shop: KeptShop;
  readonly morning: Morning;
  readonly context: Context;
  /** The files can be read, and have not been refused. */
  readonly isReadable: boolean;
  /** A question must be answered before the orders can be trusted. */
  readonly isHeldBack: boolean;
  /** The orders. */
  readonly children: ComponentChildren;
}

/** What stands in a view that goes by the morning's orders, while there are none. */
function UntilOrders({ morning: { asking }, context }: Pick<Props, 'morning' | 'context'>): VNode {
  return asking.isStale || asking.problem ? (
    <Wait label="Working out today's orders first…" remote={asking} schema={context.schema} />
  ) : (
    <p class="notice" role="status">
      This goes by today's orders, which are waiting for you. See to what is asked above first.
    </p>
  );
}

/** What can be asked of the shop in hand. */
export function ShopViews({ shop, morning, context, isReadable, isHeldBack, children }: Props): VNode {
  const [picked, setView] = useState<View>('orders');
  const view = isReadable ? picked : 'orders';
  const orders = isHeldBack ? undefined : morning.orders;
  const waiting = !orders && <UntilOrders morning={morning} context={context} />;
  return (
    <>
      {isReadable && (
        <nav class="actions tabs" aria-label="This shop">
          {(Object.keys(VIEWS) as View[]).map((one) => (
            <button type="button" key={one} aria-pressed={view === one} onClick={() => setView(one)}>
              {VIEWS[one]}
            </button>
          ))}
        </nav>
      )}
      <div class="view" hidden={view !== 'orders'}>
        {children}
      </div>
      <WeeksAhead orders={orders} shop={shop} context={context} isShown={view === 'ahead'}>
        {waiting}
      </WeeksAhead>
      <Suppliers orders={orders} context={context} isShown={view === 'suppliers'}>
        {waiting}
      </Suppliers>
      <ShopReplay context={context} isShown={view === 'replay'} />
    </>
  );
}

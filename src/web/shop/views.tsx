import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Morning } from '../order/answer.ts';
import type { Context } from '../order/context.ts';
import { ShopReplay } from '../replay/replay.tsx';

const VIEWS = { orders: 'The orders', replay: 'What would it have saved me?' };
type View = keyof typeof VIEWS;

interface Props {
  readonly morning: Morning;
  readonly context: Context;
  /** The files can be read, and have not been refused. */
  readonly isReadable: boolean;
  /** The orders. */
  readonly children: ComponentChildren;
}

/** What can be asked of the shop in hand. */
export function ShopViews({ context, isReadable, children }: Props): VNode {
  const { submission, today, schema, stores } = context;
  const [view, setView] = useState<View>('orders');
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
      {isReadable && (
        <ShopReplay submission={submission} today={today} schema={schema} stores={stores} isShown={view === 'replay'} />
      )}
    </>
  );
}

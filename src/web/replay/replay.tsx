import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { dateAfter } from '../../kept/dates.ts';
import type { Replay } from '../../purchasing/replay/answers.ts';
import { type Option, Select } from '../form/controls.tsx';
import type { Context } from '../order/context.ts';
import { StoreChoice, usePickedStore } from '../shop/stores.tsx';
import { narrowed } from '../shop/submission.ts';
import { useViewAnswer } from '../views/answer.ts';
import { Wait } from '../views/notices.tsx';
import { Outcome } from './outcome.tsx';

const SPANS: readonly Option[] = [
  ['', '12 weeks'],
  ['26', '26 weeks'],
  ['52', '52 weeks'],
];

/** What lotwise would have done with the shop's own past. */
export function ShopReplay({ context, isShown }: { context: Context; isShown: boolean }): VNode | null {
  const { submission, today, schema, stores } = context;
  const [weeks, setWeeks] = useState('');
  const [store, setStore] = usePickedStore(stores);
  const asked = narrowed(submission, {
    detail: 'false',
    from: weeks ? dateAfter(today, -7 * Number(weeks)) : undefined,
    location: store || undefined,
  });
  const remote = useViewAnswer<Replay>(asked, 'replay', isShown);
  if (!isShown) return null;
  return (
    <div class="shop-view replay">
      <div class="fields">
        <Select id="replay-weeks" label="Replay the last" value={weeks} options={SPANS} onChange={setWeeks} />
        <StoreChoice id="replay-store" label="Store" stores={stores} value={store} onChange={setStore} />
      </div>
      <Wait label="Ordering again on each past morning…" remote={remote} schema={schema} />
      {remote.data && <Outcome replay={remote.data} store={store} context={context} />}
    </div>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { dateAfter } from '../../kept/dates.ts';
import type { Replay } from '../../purchasing/replay/answers.ts';
import { type Option, Select } from '../form/controls.tsx';
import type { Vocabulary } from '../messages.ts';
import { Trouble, Working } from '../notices.tsx';
import { type Progress, useUpload } from '../remote.ts';
import { ask } from '../shop/call.ts';
import { StoreChoice } from '../shop/stores.tsx';
import { narrowed, type Submission } from '../shop/submission.ts';
import { Outcome } from './outcome.tsx';

interface Props {
  readonly submission: Submission;
  readonly today: string;
  readonly schema: Vocabulary;
  readonly stores: readonly Option[];
  /** Out of sight, it keeps its answer and starts no other. */
  readonly isShown: boolean;
}

const SPANS: readonly Option[] = [
  ['', '12 weeks'],
  ['26', '26 weeks'],
  ['52', '52 weeks'],
];

/** What lotwise would have done with the shop's own past. */
export function ShopReplay({ submission, today, schema, stores, isShown }: Props): VNode {
  const [weeks, setWeeks] = useState('');
  const [store, setStore] = useState('');
  const asked = narrowed(submission, {
    detail: 'false',
    from: weeks ? dateAfter(today, -7 * Number(weeks)) : undefined,
    location: store || undefined,
  });
  const [started, setStarted] = useState<string>();
  const load = (signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<Replay> => {
    setStarted(asked.key);
    return ask<Replay>(asked, 'replay', signal, onProgress);
  };
  const remote = useUpload(isShown || started === asked.key ? load : undefined, [asked.key]);
  return (
    <div class="view replay" hidden={!isShown}>
      <div class="fields">
        <Select id="replay-weeks" label="Replay the last" value={weeks} options={SPANS} onChange={setWeeks} />
        <StoreChoice id="replay-store" label="In" stores={stores} value={store} onChange={setStore} />
      </div>
      {remote.isStale && (
        <Working
          label="Ordering again on each past morning…"
          progress={remote.progress}
          isShare
          onCancel={remote.cancel}
        />
      )}
      <Trouble remote={remote} schema={schema} />
      {remote.data && !remote.isStale && <Outcome replay={remote.data} schema={schema} stores={stores} />}
    </div>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Replay } from '../../purchasing/replay/answers.ts';
import { dateAfter } from '../dates.ts';
import { type Option, Select } from '../form/controls.tsx';
import type { Vocabulary } from '../messages.ts';
import { type Progress, Trouble, Working } from '../notices.tsx';
import { useRemote } from '../remote.ts';
import { ask } from '../shop/call.ts';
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
const PAUSE = 500;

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
  const [progress, setProgress] = useState<Progress>();
  const load = (signal: AbortSignal): Promise<Replay> => {
    setStarted(asked.key);
    setProgress(undefined);
    return ask<Replay>(asked, 'replay', signal, setProgress);
  };
  const remote = useRemote(isShown || started === asked.key ? load : undefined, [asked.key], PAUSE);
  return (
    <div class="view replay" hidden={!isShown}>
      <div class="fields">
        <Select id="replay-weeks" label="Replay the last" value={weeks} options={SPANS} onChange={setWeeks} />
        {stores.length > 1 && (
          <Select
            id="replay-store"
            label="In"
            value={store}
            options={[['', 'All stores'], ...stores]}
            onChange={setStore}
          />
        )}
      </div>
      {remote.isStale && (
        <Working label="Ordering again on each past morning…" progress={progress} isShare onCancel={remote.cancel} />
      )}
      <Trouble remote={remote} schema={schema} />
      {remote.data && !remote.isStale && <Outcome replay={remote.data} schema={schema} stores={stores} />}
    </div>
  );
}

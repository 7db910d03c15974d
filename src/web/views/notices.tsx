import type { VNode } from 'preact';
import type { LeftOut } from '../../purchasing/replay/answers.ts';
import { someOf } from '../format.ts';
import type { Vocabulary } from '../messages.ts';
import { Said, Trouble, Working } from '../notices.tsx';
import { failuresIn } from '../order/wording.ts';
import { Paged } from '../paged.tsx';
import type { Upload } from '../remote.ts';

interface WaitProps {
  readonly label: string;
  readonly remote: Upload<unknown>;
  readonly schema: Vocabulary;
}

/** The progress of a call, or why it has no answer. */
export function Wait({ label, remote, schema }: WaitProps): VNode {
  return remote.isStale ? (
    <Working label={label} progress={remote.progress} isShare onCancel={remote.cancel} />
  ) : (
    <Trouble remote={remote} schema={schema} />
  );
}

export function LeftOutItems({ leftOut, schema }: { leftOut: readonly LeftOut[]; schema: Vocabulary }): VNode | null {
  if (leftOut.length === 0) return null;
  return (
    <div class="card">
      <Paged entries={failuresIn(leftOut, schema)} noun="fault" first={5}>
        {({ cause, names }) => (
          <li key={cause.message}>
            <strong>Left out: {someOf(names)}.</strong> <Said message={cause} schema={{}} />
          </li>
        )}
      </Paged>
    </div>
  );
}

import type { ComponentChildren, VNode } from 'preact';
import type { SchemaNode } from '../contract/fields.ts';
import { failureForPage } from './messages.ts';
import { Retry } from './notices.tsx';
import type { Remote } from './remote.ts';

interface Props {
  readonly remote: Remote<unknown>;
  readonly schema: SchemaNode;
  readonly title?: string;
  readonly summary: string | undefined;
  /** Buttons that lead on from a refusal. */
  readonly children?: ComponentChildren;
}

/** The answer in a sentence or two, or why there is none. */
export function Verdict({
  remote,
  schema,
  title = 'Recommendation',
  summary = 'Working it out…',
  children,
}: Props): VNode {
  const { problem, isStale } = remote;
  return (
    <div class={`verdict ${problem ? 'refused' : ''}`} role="status" aria-busy={isStale}>
      <h2>{problem ? 'No answer yet' : title}</h2>
      <p>
        {problem ? failureForPage(schema, problem) : summary} <Retry remote={remote} />
      </p>
      {children}
    </div>
  );
}

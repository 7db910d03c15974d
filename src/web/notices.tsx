import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import { isPassing } from './api.ts';
import { amount } from './format.ts';
import type { Coded, Vocabulary } from './messages.ts';
import { failureForPage, forPage } from './messages.ts';
import type { Progress, Remote } from './remote.ts';

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="notice error" role="alert">
      {children}
    </div>
  );
}

/** Gives buttons for the settings that would settle a message, where the view has such settings. */
export const Remedies = createContext<(message: Coded) => VNode | undefined>(() => undefined);

/** A message of the service's, with its remedies. */
export function Said({ message, schema }: { message: Coded; schema: Vocabulary }): VNode {
  const remedies = useContext(Remedies)(message);
  return (
    <>
      {forPage(remedies ? { ...schema, wayOut: undefined } : schema, message)} {remedies}
    </>
  );
}

export function Warnings({ warnings, schema = {} }: { warnings: readonly Coded[]; schema?: Vocabulary }): VNode {
  return (
    <>
      {warnings.map((one) => (
        <p class="notice warning" key={one.message}>
          <strong>Check:</strong> <Said message={one} schema={schema} />
        </p>
      ))}
    </>
  );
}

/** Offered where the same request may yet succeed. */
export function Retry({ remote: { problem, retry } }: { remote: Remote<unknown> }): VNode | null {
  const button = useRef<HTMLButtonElement>(null);
  // It takes the place of the Cancel button, and so the focus.
  useEffect(() => {
    if (problem?.code === 'cancelled') button.current?.focus();
  }, [problem]);
  return problem && isPassing(problem) ? (
    <button type="button" ref={button} onClick={retry}>
      Try again
    </button>
  ) : null;
}

/** Why a call has no answer, if it has none. */
export function Trouble({ remote, schema = {} }: { remote: Remote<unknown>; schema?: Vocabulary }): VNode | null {
  const { problem, isStale } = remote;
  if (!problem || isStale || problem.code === 'unauthorized') return null;
  return (
    <div class={`notice ${problem.code === 'cancelled' ? '' : 'error'}`} role="alert">
      {failureForPage(schema, problem)} <Retry remote={remote} />
    </div>
  );
}

export function Working({
  label,
  progress,
  isShare,
  onCancel,
}: {
  label: string;
  progress?: Progress;
  /** Its steps mean nothing to the user. */
  isShare?: boolean;
  onCancel(): void;
}): VNode {
  const inWords = ({ done, total }: Progress): string =>
    isShare ? `${Math.floor((100 * done) / (total || 1))}%` : `${amount(done)} of ${amount(total)}`;
  return (
    <p class="progress">
      <span>{progress ? `${label} ${inWords(progress)}` : label}</span>
      {progress ? (
        <progress aria-label="Progress" value={progress.done} max={progress.total} />
      ) : (
        <progress key="unknown" aria-label="Progress" />
      )}
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </p>
  );
}

import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { SchemaNode } from '../contract/fields.ts';
import { isPassing } from './api.ts';
import { amount } from './format.ts';
import type { Coded } from './messages.ts';
import { failureForPage, forPage } from './messages.ts';
import type { Remote } from './remote.ts';

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="notice error" role="alert">
      {children}
    </div>
  );
}

export function Warnings({ warnings, schema = {} }: { warnings: readonly Coded[]; schema?: SchemaNode }): VNode {
  return (
    <>
      {warnings.map((one) => (
        <p class="notice warning" key={one.message}>
          <strong>Check:</strong> {forPage(schema, one)}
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
export function Trouble({ remote, schema = {} }: { remote: Remote<unknown>; schema?: SchemaNode }): VNode | null {
  const { problem, isStale } = remote;
  if (!problem || isStale || problem.code === 'unauthorized') return null;
  return (
    <div class={`notice ${problem.code === 'cancelled' ? '' : 'error'}`} role="alert">
      {failureForPage(schema, problem)} <Retry remote={remote} />
    </div>
  );
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export function Working({
  label,
  progress,
  onCancel,
}: {
  label: string;
  progress?: Progress;
  onCancel(): void;
}): VNode {
  return (
    <p class="progress">
      <span>{progress ? `${label} ${amount(progress.done)} of ${amount(progress.total)}` : label}</span>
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

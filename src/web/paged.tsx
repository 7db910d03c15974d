import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from './format.ts';

interface Props<T> {
  readonly entries: readonly T[];
  readonly noun?: string;
  /** How many are shown at first. */
  readonly first?: number;
  children(entry: T, at: number): VNode;
}

/** A list that grows on request, so that thousands of lines do not slow each keystroke. */
export function Paged<T>({ entries, noun = 'line', first = 50, children }: Props<T>): VNode {
  const [count, setCount] = useState(first);
  return (
    <>
      <ul class="paged">{entries.slice(0, count).map(children)}</ul>
      {entries.length > count && (
        <button type="button" class="more" onClick={() => setCount(4 * count)}>
          Show more: {counted(entries.length - count, `other ${noun}`)}
        </button>
      )}
    </>
  );
}

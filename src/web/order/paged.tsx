import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../format.ts';

const PAGE = 50;

/** A list that grows on request, so that thousands of lines do not slow each keystroke. */
export function Paged<T>({ entries, children }: { entries: readonly T[]; children(entry: T): VNode }): VNode {
  const [count, setCount] = useState(PAGE);
  return (
    <>
      <ul class="lines">{entries.slice(0, count).map(children)}</ul>
      {entries.length > count && (
        <button type="button" onClick={() => setCount(4 * count)}>
          Show more of the other {counted(entries.length - count, 'line')}
        </button>
      )}
    </>
  );
}

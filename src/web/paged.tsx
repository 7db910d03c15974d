import type { VNode } from 'preact';
import { counted } from './format.ts';
import { useRemembered } from './remembered.ts';

interface Props<T> {
  readonly entries: readonly T[];
  readonly noun?: string;
  /** How many are shown at first. */
  readonly first?: number;
  /** Under which a view remembers how many were asked for. */
  readonly name?: string;
  children(entry: T, at: number): VNode;
}

/** A list that grows on request, so that thousands of lines do not slow each keystroke. */
export function Paged<T>({ entries, noun = 'line', first = 50, name, children }: Props<T>): VNode {
  const [asked, setCount] = useRemembered(name, 0);
  const count = Math.max(first, asked);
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
